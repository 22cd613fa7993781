"""The limits of the passive types, and a lab's own limit file."""

import math

import pytest

from testexec.files.errors import Refused
from testexec.verdicts.types import shipped_types
from tests.support import cli, dut, failed, measurements, simulate, write

PASSIVES = [each for each in shipped_types().by_spelling.values() if each.kind == "passive"]
VNA = {"include": "vna-bench"}


@pytest.mark.parametrize(
    ("type_name", "quantity", "mode", "mhz", "bound", "table"),
    [
        ("MC-UV-7E", "vswr", None, 500, 1.8, 20),
        ("CS-MWE", "passband_loss", None, 500, 1.3, 20),
        ("SH-M", "passband_loss", None, 2682, 3.5, 21),
        ("CS-D2WE", "distribution_loss", None, 50, 4.0, 22),
        ("SH-D2", "distribution_loss", None, 50, 4.3, 23),
        ("SH-D2", "distribution_loss", None, 76, 3.8, 23),
        ("CS-C4WE", "coupling_loss", None, 2602, 16.5, 24),
        ("SH-C1", "reverse_isolation", None, 3224, 16, 25),
        ("CS-7F-7WE", "reverse_isolation", None, 100, 23, 26),
        ("CS-7F-RSWE", "coupling_loss", "two-way", 1200, 10, 27),
        ("CS-77F-RSWE", "coupling_loss", "one-way", 55, 40, 27),
        ("CS-77FWE", "insertion_loss", None, 2000, 6.0, 28),
        ("SH-7F", "vswr", None, 3224, 2.0, 29),
        ("cs-7fswe (3)", "leakage", None, 70, 34, 30),
        ("SH-77FS", "insertion_loss", "two-way", 2000, 7.0, 31),
    ],
)
def test_a_cell_of_each_table(type_name, quantity, mode, mhz, bound, table):
    found = shipped_types().find(type_name).limits[quantity].only(mode).judge(0, mhz * 1e6)
    assert (found.min or found.max, found.source) == (bound, f"BLE TV:2018 table {table}")


def test_39_types_have_a_limit_throughout_their_bands():
    assert len(PASSIVES) == 39
    for each in PASSIVES:
        bands = [[float(end) * 1e6 for end in band[:-4].split("-")] for band in each.facts.data["bands"]]
        hz = [low + (high - low) * step / 50 for low, high in bands for step in range(51)]
        for quantity, mode in {(row.quantity, row.mode) for row in each.limits if row.start_hz}:
            low, high = (
                each.limits[quantity].only(mode).bounds([at for at in hz if quantity != "leakage" or at >= 76e6])
            )
            assert all(math.isfinite(a) != math.isfinite(b) for a, b in zip(low, high, strict=True)), each.name


def test_only_the_two_ambiguous_rows_have_a_note(capsys):
    noted = {(each.name, row.quantity) for each in PASSIVES for row in each.limits if row.note}
    assert noted == {("CS-MWE", "passband_loss"), ("CS-MCWE", "passband_loss"), ("CS-7F-RSWE", "coupling_loss")}
    status, rows, _ = cli(capsys, "limits", "CS-MWE", "--json")
    assert status == 0 and any("merged cell" in row["note"] for row in rows)


def house(tmp_path, limits, name="SH-D2", **entry):
    content = {"types": [{"names": [name], "source": "House rule 7", "limits": limits, **entry}]}
    return str(write(tmp_path / "house.yaml", content))


def test_a_tighter_house_limit_fails_a_unit_that_meets_the_standard(tmp_path):
    file = house(tmp_path, {"distribution_loss": [{"range": "470.5-600.25 MHz", "max": "3.6 dB"}]})
    planted = {"losses": [{"between": ["in", "out"], "range": "600.2-601 MHz", "loss": "3.9 dB"}]}
    run = simulate(tmp_path, "BLT-TV-31", dut("SH-D2", planted, limits=file), VNA)
    (found,) = (m for m in measurements(run) if m.verdict == "fail")
    assert (found.max, found.source, found.frequency_hz) == (3.6, "House rule 7", 600.25e6)


def test_a_looser_house_limit_changes_nothing(tmp_path):
    file = house(tmp_path, {"vswr": [{"max": "9"}]})
    planted = {"mismatches": [{"port": "in", "vswr": 2.6}]}
    assert failed(simulate(tmp_path, "BLT-TV-32", dut("SH-D2", planted, limits=file), VNA)) == {"vswr"}


def test_a_labs_own_type_is_judged_where_it_has_limits_and_recorded_elsewhere(tmp_path):
    facts = {"form": "splitter", "outputs": 3, "bands": ["5-1218 MHz"], "input_level": "113 dBuV"}
    file = house(tmp_path, {"distribution_loss": [{"max": "6.5 dB"}]}, "XS-3", kind="passive", facts=facts)
    planted = {"losses": [{"between": ["in", "out3"], "range": "5-6 MHz", "loss": "6.7 dB"}]}
    run = simulate(tmp_path, ["BLT-TV-31", "BLT-TV-32"], dut("xs-3", planted, limits=file), VNA)
    verdicts = {m.quantity: m.verdict for m in measurements(run)}
    assert verdicts == {"distribution_loss": "fail", "isolation": "recorded", "vswr": "recorded"}


@pytest.mark.parametrize(
    ("limits", "entry", "words"),
    [
        ({"isolaton": [{"min": "22 dB"}]}, {}, "measured by no test.*isolation"),
        ({"insertion_loss": [{"max": "3 dB"}]}, {}, "measured by no test"),
        ({"isolation": [{"min": "22 dB", "range": "800-900 MHz"}]}, {}, "outside the bands"),
        ({"isolation": [{"min": "22 dB", "mode": "one-way"}]}, {}, "has no switch"),
        ({"vswr": [{"max": "1.5", "when": {"port": "input"}}]}, {}, "never holds"),
        ({"isolation": [{"min": "22"}]}, {}, "write isolation in dB"),
        ({"isolation": [{"min": "22 dB", "max": "20 dB"}]}, {}, "min is above max"),
        ({}, {"kind": "passive"}, "defined already"),
    ],
)
def test_a_limit_that_could_never_act_is_refused(tmp_path, limits, entry, words):
    with pytest.raises(Refused, match=words):
        simulate(tmp_path, "BLT-TV-31", dut("SH-D2", limits=house(tmp_path, limits, **entry)), VNA)
