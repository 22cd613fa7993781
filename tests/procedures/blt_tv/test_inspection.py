"""BLE TV's dimensions and structural requirements, answered by the simulated person."""

import pytest

from procedures.blt_tv.checklist import checklists, items
from testexec.files.sources import Sources
from testexec.planning.catalog import load_unit
from testexec.verdicts.types import shipped_types
from tests.procedures.blt_tv.sheets import conditions, forms
from tests.support import dut, failed, measurements, simulate, write

ID = "BLE-TV-INSPECTION"
DESK = {"include": "vna-bench"}


@pytest.mark.parametrize(
    ("type_name", "dimensions", "asked", "not_asked"),
    [
        ("SH-UF-1", 3, {"converter_supply", "c15", "ports"}, {"rain"}),
        ("CATV-1E", 3, {"ports", "monitor"}, {"converter_supply", "c15"}),
        ("SH-MC", 0, {"rain", "dc_pass", "mast"}, {"mounting", "dc_block"}),
        ("SH-D8", 0, {"dc_block", "mounting"}, {"rain", "outlet"}),
        ("CS-77F-7SWE", 4, {"plate", "switch", "outlet"}, {"dc_block"}),
        ("SH-7F", 4, {"outlet"}, {"plate", "switch"}),
        ("SHA-75", 0, {"converter", "mast"}, {"lamp"}),
    ],
)
def test_a_good_unit_meets_the_items_of_its_type(tmp_path, type_name, dimensions, asked, not_asked):
    run = simulate(tmp_path, ID, dut(type_name), DESK)
    names = {m.where["item"] for m in measurements(run, "structure")}
    assert run.verdict == "pass"
    assert {*asked, "parts"} <= names and not not_asked & names
    assert len(measurements(run)) - len(names) == dimensions
    assert ("brackets" in conditions(run.results[0])["Method"]) == (dimensions == 3)
    assert [row[1] for form in forms(run.results[0]) for row in form.rows] == measurements(run)


@pytest.mark.parametrize(
    ("type_name", "planted", "quantities"),
    [
        ("CS-BS-UF-2W", {"dimensions": {"depth": "71 mm"}}, {"depth"}),
        ("SH-1", {"dimensions": {"depth": "90 mm"}}, set()),
        ("SH-1", {"dimensions": {"height": "301 mm", "width": "301 mm"}}, {"height", "width"}),
        ("SH-7F", {"dimensions": {"screw_pitch": "83 mm"}}, {"screw_pitch"}),
        ("SH-7F", {"dimensions": {"screw_pitch": "83.9 mm"}}, set()),
        ("SH-D2", {"defects": ["dc_block"]}, {"structure"}),
        ("SH-1", {"dimensions": {"height": "70 mm", "width": "60 mm", "depth": "20 mm"}}, set()),
        ("SH-7F", {"dimensions": {"depth": "150 mm", "screw_pitch": "46 mm"}}, {"depth", "screw_pitch"}),
        ("CATV-1E", {"tilt": "0 dB"}, {"structure"}),
        ("SH-P1", {"tilt": "0 dB"}, set()),
    ],
)
def test_a_unit_fails_on_what_is_wrong_with_it(tmp_path, type_name, planted, quantities):
    run = simulate(tmp_path, ID, dut(type_name, planted), DESK)
    assert (failed(run), run.verdict) == (quantities, "fail" if quantities else "pass")


def test_the_checklist_names_only_types_of_its_kind():
    named = [(kind, name) for kind, items in checklists().items() for item in items for name in item.types + item.but]
    assert named and all(shipped_types().find(name).kind == kind for kind, name in named)


@pytest.mark.parametrize("height", ["0 mm", "31 mm", "1800 mm"])
def test_a_height_that_no_booster_has_gives_no_verdict(tmp_path, height):
    assert simulate(tmp_path, ID, dut("SH-1", {"dimensions": {"height": height}}), DESK).verdict == "inconclusive"


@pytest.mark.parametrize(("height_mm", "factor"), [(310, 0.1), (600, 0.1), (120, 10)])
def test_a_slipped_decimal_is_put_right_by_asking_again(tmp_path, height_mm, factor):
    desk = {**DESK, "simulate": {"slips": [{"kind": "mistype", "factor": factor}]}}
    run = simulate(tmp_path, ID, dut("SH-1", {"dimensions": {"height": f"{height_mm} mm"}}), desk)
    assert measurements(run, "height")[0].value == height_mm


def test_only_a_type_with_no_tilt_in_its_table_may_lack_one(tmp_path):
    boosters = [each.name for each in shipped_types().by_spelling.values() if each.kind == "booster"]
    units = [load_unit(str(write(tmp_path / "dut.yaml", dut(name))), Sources()) for name in boosters]
    asked = [(unit.type, item.question(unit).en) for unit in units for item in items(unit) if item.name == "tilt"]
    assert [name for name, _ in asked] == boosters
    assert [name for name, question in asked if "if it has no tilt" in question] == ["SH-P1"]
    assert "10–55 MHz, 70–770 MHz" in dict(asked)["CATV-1E"]
