"""BLT TV-31 and TV-32 on a simulated network analyzer."""

from itertools import combinations, pairwise
from pathlib import Path

import numpy as np
import pytest
import skrf

from procedures.blt_tv.passives import hookups
from procedures.blt_tv.passives.tv31_losses import SWEEP
from testexec.files.errors import Refused
from testexec.files.sources import Sources
from testexec.planning.catalog import load_unit
from testexec.store.folders import open_run
from testexec.verdicts.types import shipped_types
from tests.procedures.blt_tv.sheets import conditions, forms
from tests.support import cli, dut, failed, measurements, simulate, write

BOTH = ["BLT-TV-31", "BLT-TV-32"]
PASSIVES = [each.name for each in shipped_types().by_spelling.values() if each.kind == "passive"]


def bench(ports=2, entry=None, **truth):
    vna = {"driver": "keysight-ena", "options": {"ports": ports}, **(entry or {})}
    return {"instruments": {"vna": vna}, "simulate": {"instruments": {"vna": truth}}}


def unit_of(tmp_path, type_name, **more):
    return load_unit(str(write(tmp_path / "dut.yaml", dut(type_name, **more))), Sources())


def failures(run):
    return [m for m in measurements(run) if m.verdict == "fail"]


@pytest.mark.parametrize(
    ("type_name", "ports", "quantities"),
    [
        ("M-UV-7E", 2, {"passband_loss", "stopband_loss"}),
        ("SH-MC", 4, {"passband_loss", "stopband_loss"}),
        ("CS-D4WE", 4, {"distribution_loss", "isolation"}),
        ("SH-C2", 2, {"insertion_loss", "coupling_loss", "reverse_isolation", "isolation"}),
        ("CS-77F-RSWE", 2, {"coupling_loss", "isolation"}),
        ("CS-7F-7SWE", 4, {"insertion_loss", "coupling_loss", "reverse_isolation"}),
        ("SH-7FS (1)", 4, {"insertion_loss"}),
    ],
)
def test_a_good_unit_passes(tmp_path, type_name, ports, quantities):
    run = simulate(tmp_path, BOTH, dut(type_name), bench(ports))
    assert {m.verdict for m in measurements(run)} == {"pass"}
    assert {m.quantity for m in measurements(run)} == quantities | {"vswr"}


@pytest.mark.parametrize(
    ("type_name", "quantity", "between", "band", "loss_db", "mode", "limit"),
    [
        ("SH-C2", "insertion_loss", ["in", "out"], "100-200 MHz", 2.2, None, 2.0),
        ("SH-C2", "coupling_loss", ["in", "tap2"], "2700-3224 MHz", 16.7, None, 16.5),
        ("SH-C2", "reverse_isolation", ["out", "tap2"], "100-200 MHz", 24.8, None, 25),
        ("SH-C2", "isolation", ["tap", "tap2"], "10-20 MHz", 12.8, None, 13),
        ("SH-D4", "distribution_loss", ["in", "out4"], "770-770 MHz", 8.2, None, 8.0),
        ("SH-D4", "isolation", ["out3", "out4"], "76-76 MHz", 19.8, None, 20),
        ("SH-M", "passband_loss", ["common", "high"], "2681-2681 MHz", 3.2, None, 3.0),
        ("SH-M", "stopband_loss", ["common", "high"], "700-770 MHz", 19.8, None, 20),
        ("CS-7FSWE(3)", "insertion_loss", ["in", "out"], "50-55 MHz", 39.8, "one-way", 40),
        ("CS-7FSWE(3)", "insertion_loss", ["in", "out"], "70-80 MHz", 1.2, "two-way", 1.0),
    ],
)
def test_one_fault_fails_one_quantity_and_comes_back(
    tmp_path, type_name, quantity, between, band, loss_db, mode, limit
):
    fault = {"between": between, "range": band, "loss": f"{loss_db} dB", "mode": mode}
    run = simulate(tmp_path, BOTH, dut(type_name, {"losses": [fault]}), bench(4))
    (found,) = failures(run)
    assert (found.quantity, found.min or found.max, found.where.get("mode")) == (quantity, limit, mode)
    assert [found.where["from"], found.where["to"]] == between
    assert found.value == pytest.approx(loss_db, abs=0.1)


@pytest.mark.parametrize(
    ("type_name", "port", "band", "mode", "fails"),
    [
        ("SH-D4", "out4", "3000-3010 MHz", None, True),
        ("SH-D2", "in", "800-990 MHz", None, False),
        ("CS-7F-7SWE", "out", "10-55 MHz", "one-way", True),
        ("CS-7F-7SWE", "tap", "10-55 MHz", "one-way", False),
        ("CS-7F-7SWE", "tap", "10-55 MHz", "two-way", True),
        ("CS-MWE", "low", "1000-2602 MHz", None, False),
        ("CS-MWE", "high", "1000-1010 MHz", None, True),
    ],
)
def test_a_mismatch_fails_where_the_table_has_a_limit(tmp_path, type_name, port, band, mode, fails):
    fault = {"port": port, "range": band, "vswr": 2.6, "mode": mode}
    run = simulate(tmp_path, "BLT-TV-32", dut(type_name, {"mismatches": [fault]}), bench())
    assert run.verdict == ("fail" if fails else "pass")
    assert [(m.where["port"], round(m.value, 2)) for m in failures(run)] == [(port, 2.6)] * fails


@pytest.mark.parametrize("mhz", [10.5, 769.5, 1610.5, 3223.5])
def test_a_notch_10_mhz_wide_is_caught(tmp_path, mhz):
    notch = {"frequency": f"{mhz} MHz", "depth": "1.5 dB", "port": "out2"}
    run = simulate(tmp_path, "BLT-TV-31", dut("SH-D2", {"notches": [notch]}), bench(4))
    assert failed(run) == {"distribution_loss"}
    assert failures(run)[0].frequency_hz == pytest.approx(mhz * 1e6, abs=1e6)


@pytest.mark.parametrize("type_name", PASSIVES)
def test_every_pair_port_and_frequency_is_visited(tmp_path, type_name):
    unit = unit_of(tmp_path, type_name)
    pairs = {frozenset((way.source, way.sink)) for way in unit.ways()}
    every = set(map(frozenset, combinations(unit.ports, 2)))
    assert pairs == every - {frozenset(("low", "high"))}
    assert {way.quantity for way in unit.ways()} <= {row.quantity for row in unit.limits}
    for size in (2, 4):
        losses, reflections = hookups.for_losses(unit, size), hookups.for_reflections(unit, size)
        assert all(len(set(each.ports)) == len(each.ports) <= size for each in losses + reflections)
        for mode in unit.modes:
            for way in hookups.ways_in(unit, mode):
                assert any(each.mode == mode and {way.source, way.sink} <= set(each.ports) for each in losses)
            for plan in (reflections, hookups.among_losses(unit, size)):
                assert {port for each in plan if each.mode == mode for port in each.ports} == set(unit.ports)
    hz = np.unique(np.concatenate([np.linspace(s.start_hz, s.stop_hz, s.points) for s in SWEEP.parts(unit)]))
    assert (hz[0], np.diff(hz).max()) == (10e6, pytest.approx(1e6))
    assert hz[-1] in (2150e6, 2602e6, 3224e6) and hz[-1] >= unit.bands[-1][1]


@pytest.mark.parametrize(
    ("type_name", "on_two", "on_four"),
    [("SH-D2", 3, 1), ("SH-D4", 10, 3), ("SH-C4", 15, 3), ("SH-D6", 21, 5), ("SH-D8", 36, 8)],
)
def test_the_hookups_are_the_fewest_possible(tmp_path, type_name, on_two, on_four):
    """n(n − 1)/2 pairs, and the covering numbers C(n, 4, 2)."""
    unit = unit_of(tmp_path, type_name)
    assert [len(hookups.for_losses(unit, size)) for size in (2, 4)] == [on_two, on_four]
    for before, after in pairwise(hookups.for_losses(unit, 2)):
        assert sum(a != b for a, b in zip(before.ports, after.ports, strict=True)) == 1


def test_the_forms_and_the_visits_of_a_switched_outlet(tmp_path):
    run = simulate(tmp_path, BOTH, dut("SH-7FS(3)"), bench())
    assert run.operator_actions == 2  # cable it, and switch it
    titles = {str(sheet.title) for result in run.results for sheet in result.sheets[1:]}
    assert {"Insertion loss, one-way, 10 to 100 MHz", "Insertion loss, one-way: worst values (dB)"} <= titles
    assert "VSWR, two-way: worst values" in titles
    assert conditions(run.results[0])["VNA"] == "75 Ω, -10 dBm (98.8 dBµV), IFBW 3 kHz"


@pytest.mark.parametrize(("procedures", "visits", "source"), [(BOTH, 3, "BLT-TV-31"), (BOTH[1:], 2, "this test")])
def test_the_vswr_needs_no_hookup_after_the_losses_and_each_port_has_one_row(tmp_path, procedures, visits, source):
    run = simulate(tmp_path, procedures, dut("SH-D2", {"mismatches": [{"port": "out2", "vswr": 2.6}]}), bench())
    result = run.results[-1]
    assert (run.operator_actions, source in conditions(result)["Readings"]) == (visits, True)
    assert {(m.where["port"], round(m.value, 1)) for m in result.measurements} == {("out2", 2.6)}
    assert len({check.title for check in result.checks if check.state == "held"}) == 2 + 2 * 3 + 3
    _, *rows = forms(result, "24")[0].rows
    assert [(label.ja, {m.verdict for m in cells}) for label, *cells in rows] == [
        ("入力", {"pass"}),
        ("出力", {"pass"}),
        ("出力 2", {"fail"}),
    ]
    assert tuple(rows[-1][1:]) == result.measurements


def test_the_vswr_is_swept_anew_by_redo(capsys, monkeypatch):
    monkeypatch.setattr("testexec.reports.output.html.write_report", lambda *_: None)
    write("dut.yaml", dut("SH-7F"))
    assert cli(capsys, "run", *BOTH, "--dut", "dut.yaml")[0] == 0
    (folder,) = Path("runs").iterdir()
    assert "BLT-TV-31" in conditions(open_run(folder).results[1])["Readings"]
    assert cli(capsys, "redo", folder, "--only", "BLT-TV-32", "--reason", "a loose load")[0] == 0
    assert "this test" in conditions(open_run(folder).results[1])["Readings"]


def test_an_adapter_in_place_of_one_output_cannot_hide_its_loss_and_its_sweeps_are_not_shared(tmp_path):
    adapter = {"between": ["in", "out"], "loss": "0.2 dB"}
    losses, vswr = simulate(tmp_path, BOTH, dut("SH-D2", {"losses": [adapter]}), bench()).results
    assert (losses.verdict, conditions(vswr)["Readings"]) == ("inconclusive", "Swept for this test")


@pytest.mark.parametrize(
    "truth",
    [{"correction": False}, {"reference": 50}, {"calibrated": ["10 MHz", "3 GHz"]}, {"calibrated_ports": [1, 2]}],
    ids=["off", "50 ohm", "too narrow", "two of four ports"],
)
def test_a_wrong_calibration_is_put_right_once(tmp_path, truth):
    fault = {"between": ["in", "out2"], "range": "3100-3224 MHz", "loss": "7.7 dB"}
    run = simulate(tmp_path, BOTH, dut("SH-D2", {"losses": [fault]}), bench(4, **truth))
    assert run.operator_actions == 2
    assert [m.value for m in failures(run)] == [pytest.approx(7.7, abs=0.02)]


@pytest.mark.parametrize(
    ("planted", "truth", "words"),
    [
        ({}, {"loose": 2}, "cable is on the unit"),
        ({"dead": True}, {}, "cable is on the unit"),
        ({}, {"correction": False, "calibration_fails": True}, "without calibration"),
        ({}, {"reference": 50, "calibration_fails": True}, "without calibration"),
        (
            {"losses": [{"between": ["in", "out"], "loss": "-0.5 dB", "range": "100-200 MHz"}]},
            {},
            "gain of a passive unit",
        ),
    ],
)
def test_a_bench_that_cannot_see_gives_no_verdict(tmp_path, planted, truth, words):
    run = simulate(tmp_path, "BLT-TV-31", dut("SH-D2", planted), bench(4, **truth))
    assert {m.verdict for m in measurements(run)} == {"inconclusive"}
    assert all(words in str(m.doubt) for m in measurements(run))


def touchstone(path, s, mhz=(10, 1000, 4000), ohms=50):
    rows = "\n".join(" ".join(f"{value} 0" for value in row) for row in s)
    path.write_text(f"# MHz S RI R {ohms}\n" + "".join(f"{each} {rows}\n" for each in mhz), encoding="ascii")
    return str(path)


def test_a_50_ohm_touchstone_file_is_measured_at_75_ohm(tmp_path):
    """A resistive splitter is a star of 50/3 Ω. With 75 Ω loads it shows 62.5 Ω, and passes 6/11 of the wave."""
    s = (np.ones((3, 3)) - np.eye(3)) / 2
    file = touchstone(tmp_path / "star.s3p", s)
    run = simulate(tmp_path, BOTH, dut("SH-D2", {"touchstone": file}), bench())
    assert failed(run) == {"distribution_loss", "isolation"}
    assert [m.value for m in measurements(run, "vswr")] == pytest.approx([75 / 62.5] * 5, abs=0.002)
    reference = skrf.Network(f=[1], f_unit="MHz", s=s[None], z0=50)
    reference.renormalize(75)
    assert -reference.s_db[0, 1, 0] == pytest.approx(-20 * np.log10(6 / 11), abs=1e-3)
    assert [m.value for m in measurements(run, "distribution_loss")] == pytest.approx([5.265] * 7, abs=0.01)


@pytest.mark.parametrize(
    ("type_name", "mhz", "words"),
    [("SH-D4", (10, 4000), "has 3 ports, but this type has 5"), ("SH-D2", (10, 3000), "covers 10 MHz to 3000 MHz")],
)
def test_a_touchstone_file_that_does_not_fit_is_refused(tmp_path, type_name, mhz, words):
    file = touchstone(tmp_path / "x.s3p", np.eye(3) / 9, mhz)
    with pytest.raises(Refused, match=words):
        unit_of(tmp_path, type_name, simulate={"touchstone": file})


def test_what_cannot_be_done_is_refused_up_front(tmp_path):
    with pytest.raises(Refused, match="covers 1 MHz to 3000 MHz, but 10 MHz to 3224 MHz is needed"):
        simulate(tmp_path, BOTH, dut("SH-D2"), bench(entry={"range": "1-3000 MHz"}))
    with pytest.raises(Refused, match="give `ports` as 2 or 4"):
        simulate(tmp_path, BOTH, dut("SH-D2"), bench(3))
    with pytest.raises(Refused, match="does not apply to SH-1"):
        simulate(tmp_path, BOTH, dut("SH-1"), bench())
    with pytest.raises(Refused, match="no port `tap`"):
        unit_of(tmp_path, "SH-D2", simulate={"notches": [{"frequency": "1 GHz", "port": "tap"}]})


@pytest.mark.parametrize(("procedure", "reflection"), [("BLT-TV-31", 0), ("BLT-TV-32", 0), ("BLT-TV-32", 0.03)])
def test_the_calibration_through_is_no_outlet(tmp_path, procedure, reflection):
    """Not even once the cables have been bent, so that it shows a VSWR of 1.06."""
    file = touchstone(tmp_path / "through.s2p", [[reflection, 0.999, 0.999, reflection]], ohms=75)
    assert simulate(tmp_path, procedure, dut("SH-7F", {"touchstone": file}), bench()).verdict == "inconclusive"


def test_an_outlet_as_good_as_can_be_made_passes(tmp_path):
    """A loss of 0.18 dB and a VSWR of 1.04."""
    file = touchstone(tmp_path / "best.s2p", [[0.02, 0.98, 0.98, 0.02]], ohms=75)
    assert simulate(tmp_path, BOTH, dut("SH-7F", {"touchstone": file}), bench()).verdict == "pass"


def test_each_quantity_is_on_its_own_form(tmp_path):
    run = simulate(tmp_path, BOTH, dut("CS-77F-7SWE"), bench(4))
    sheets = [sheet for result in run.results for sheet in result.sheets if hasattr(sheet, "number")]
    assert {(str(sheet.title).split(",")[0], sheet.number) for sheet in sheets} == {
        ("Insertion loss", "24"),
        ("VSWR", "24"),
        ("Coupling loss", "25"),
        ("Isolation between outputs", "25"),
        ("Reverse isolation", "25"),
    }


def with_house(tmp_path, type_name, limits, planted=None):
    house = write(tmp_path / "house.yaml", {"types": [{"names": [type_name], "source": "House", "limits": limits}]})
    return dut(type_name, planted, limits=str(house))


def test_a_house_limit_of_leakage_between_two_frequencies_of_the_grid_acts(tmp_path, high, coarse_turns):
    limits = {"leakage": [{"range": "1005-1035 MHz", "max": "36 dBuV/m"}]}
    unit = with_house(tmp_path, "SH-D2", limits, {"leaks": [{"frequency": "1035 MHz", "field": "38 dBuV/m"}]})
    (found,) = failures(simulate(tmp_path, "BLT-TV-36", unit))
    assert (found.frequency_hz, found.source) == (1035e6, "House")


@pytest.mark.parametrize(
    ("type_name", "limits", "words"),
    [
        ("SH-D2", {"leakage": [{"range": "800-900 MHz", "max": "20 dBuV/m"}]}, "none of the frequencies"),
        ("SH-D2", {"leakage": [{"range": "10-55 MHz", "max": "20 dBuV/m"}]}, "none of the frequencies"),
        ("SH-D2", {"immunity": [{"min": "60 dB"}]}, "measured by no test"),
        ("CS-7FWE", {"immunity": [{"range": "300-500 MHz", "min": "60 dB"}]}, "50 MHz, 200 MHz, 600 MHz"),
    ],
)
def test_a_house_limit_that_no_test_reaches_is_refused(tmp_path, type_name, limits, words):
    with pytest.raises(Refused, match=words):
        simulate(tmp_path, "all", with_house(tmp_path, type_name, limits))
