"""BLE TV's dimensions and structural requirements, answered by the simulated person."""

import pytest

from procedures.blt_tv.inspection import checklists
from testexec.verdicts.types import shipped_types
from tests.support import dut, failed, measurements, simulate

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
    items = {m.where["item"] for m in measurements(run, "structure")}
    assert run.verdict == "pass"
    assert asked <= items and not not_asked & items
    assert len(measurements(run)) - len(items) == dimensions


@pytest.mark.parametrize(
    ("type_name", "planted", "quantities"),
    [
        ("CS-BS-UF-2W", {"dimensions": {"depth": "71 mm"}}, {"depth"}),
        ("SH-1", {"dimensions": {"depth": "90 mm"}}, set()),
        ("SH-1", {"dimensions": {"height": "301 mm", "width": "301 mm"}}, {"height", "width"}),
        ("SH-7F", {"dimensions": {"screw_pitch": "83 mm"}}, {"screw_pitch"}),
        ("SH-7F", {"dimensions": {"screw_pitch": "83.9 mm"}}, set()),
        ("SH-D2", {"defects": ["dc_block"]}, {"structure"}),
    ],
)
def test_a_unit_fails_on_what_is_wrong_with_it(tmp_path, type_name, planted, quantities):
    assert failed(simulate(tmp_path, ID, dut(type_name, planted), DESK)) == quantities


def test_a_length_of_nothing_does_not_pass(tmp_path):
    assert simulate(tmp_path, ID, dut("SH-1", {"dimensions": {"depth": "0 mm"}}), DESK).verdict == "inconclusive"


def test_the_checklist_names_only_types_of_its_kind():
    named = [(kind, name) for kind, items in checklists().items() for item in items for name in item.types + item.but]
    assert named and all(shipped_types().find(name).kind == kind for kind, name in named)
