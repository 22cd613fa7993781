"""GF-02, 03, 09 and 10 on the simulated bench."""

import math

import pytest

from testexec.api import Refused
from tests.procedures.gap_filler.conftest import CABLE, conditions, file, rows, station_for
from tests.support import cli, failed, measurements, simulate

CERTIFIED = {"purpose": "certification", "temperature": "-10 to 50 degC", "humidity": "20 to 90 %"}
REGULATED = {"voltage": "100 V", "frequency": "50 Hz", "regulated": True}


def verdicts(stored):
    return {str(m.verdict) for m in measurements(stored)}


def off_db(measurement, planted):
    return 10 * math.log10(measurement.value / planted)


@pytest.mark.parametrize(
    ("declared", "error_hz", "verdict"),
    [
        ({}, -19_876.54, "pass"),
        ({}, 20_100, "fail"),
        ({"sfn": True}, 0.8, "pass"),
        ({"sfn": True}, -1.2, "fail"),
        ({"sfn": True, "sfn_stations": 4, "overdrive": "shutdown"}, 2.3, "pass"),
    ],
)
def test_frequency_error_comes_back_within_a_tenth_of_a_hertz(run, declared, error_hz, verdict):
    result = run("GF-03", {"frequency_error": f"{error_hz} Hz"}, **declared).results[0]
    (m,), (row,) = result.measurements, rows(result)
    assert (m.value, m.verdict, row["Verdict"]) == (pytest.approx(error_hz, abs=0.1), verdict, verdict)
    assert 1e6 * (row["Counted (MHz)"] - row["Assigned (MHz)"]) == pytest.approx(error_hz, abs=0.1)
    signed = row["Deviation (Hz)"] if declared else row["Deviation (kHz)"]
    assert signed.startswith("+" if error_hz > 0 else "-")
    assert float(signed) == pytest.approx(error_hz if declared else error_hz / 1e3, abs=0.1)
    if declared:
        assert conditions(result)["Stations in the SFN"] == str(declared.get("sfn_stations", "Not stated"))


def test_a_converter_is_counted_from_three_inputs_to_three_outputs(run):
    result = run(
        "GF-03", {"frequency_error": "7 Hz"}, channels="20-24", input_channels="13-20", simultaneous=1
    ).results[0]
    pairs = [(m.where.get("input_channel", 20), m.where["channel"]) for m in result.measurements]
    assert pairs == [(source, output) for source in (13, 16, 20) for output in (20, 22, 24)]
    assert [m.value for m in result.measurements] == pytest.approx([7] * 9, abs=0.1)
    assert [row["Judged (Hz)"] for row in rows(result)] == list(result.measurements)
    assert conditions(result)["Channels"] == "13-20 → 20-24"


def test_a_fault_at_one_supply_voltage_is_found(run):
    truth = {"frequency_error": "0.5 Hz", "frequency_pushing": "0.1 Hz"}
    found = measurements(run("GF-03", truth, purpose="certification", relay="amplifier", sfn=True))
    assert {m.where["supply_v"]: m.verdict for m in found} == {100: "pass", 90: "pass", 110: "fail"}


@pytest.mark.parametrize("counter", [{"unlocked": True, "timebase_error": 0}, {"timebase_error": 1e-9}])
def test_an_sfn_needs_the_common_reference(run, counter):
    assert verdicts(run("GF-03", bench={"instruments": {"counter": counter}}, sfn=True)) == {"inconclusive"}


def test_drift_shows_at_the_temperature_that_causes_it(run):
    stored = run("GF-02", {"frequency_drift": "0.035 Hz"}, sfn=True, supply=REGULATED, **CERTIFIED)
    found = {m.where["exposure"]: (m.value, m.verdict) for m in measurements(stored)}
    assert found == {
        "low": (pytest.approx(-33 * 0.035, abs=0.05), "fail"),
        "high": (pytest.approx(27 * 0.035, abs=0.05), "pass"),
        "humid": (pytest.approx(0, abs=0.05), "pass"),
    }
    assert stored.header["bench_seconds"] > (1 + 1 + 4) * 3600 + (33 + 60 + 15 + 12 - 7) * 60


def test_the_unit_soaks_with_its_power_off_and_is_not_powered_wet(run, monkeypatch):
    from simulators.instruments.espec import Espec

    powered_at, handle = [], Espec.handle

    def watched(chamber, message):
        if chamber.world.devices["mains"].active():
            powered_at.append(chamber.celsius())
        return handle(chamber, message)

    monkeypatch.setattr(Espec, "handle", watched)
    stored = run("GF-02", {"condensation": True}, supply=REGULATED, **CERTIFIED | {"temperature": "5 to 35 degC"})
    assert verdicts(stored) == {"inconclusive"}
    assert max(powered_at) == 23
    assert "Dry it, and go on only once" in [each.text for each in stored.events if each.kind == "operator"][-1]


def test_after_a_resume_the_unit_soaks_again_with_its_power_off(tmp_path, monkeypatch, capsys):
    from simulators.instruments.espec import Espec

    def interrupt(*_):
        raise KeyboardInterrupt

    declared = CERTIFIED | {"temperature": "0 to 35 degC", "humidity": "45 to 85 %", "supply": REGULATED}
    with monkeypatch.context() as patch:
        patch.setattr("procedures.gap_filler.gf03_frequency.read_unit", interrupt)
        stored = simulate(tmp_path, "GF-02", file(None, declared), station_for("GF-02", declared))
    assert stored.results[0].verdict == "incomplete"
    cooling_powered, handle = [], Espec.handle

    def watched(chamber, message):
        if 1 < chamber.celsius() < 22:
            cooling_powered.append(chamber.world.devices["mains"].active())
        return handle(chamber, message)

    monkeypatch.setattr(Espec, "handle", watched)
    monkeypatch.setattr("testexec.reports.output.html.write_report", lambda *_, **__: None)
    assert cli(capsys, "resume", next(tmp_path.rglob("run.h5")).parent, "--json")[0] == 0
    assert set(cooling_powered) == {False}


@pytest.mark.parametrize("overdrive", ["saturation", "shutdown"])
def test_planted_power_comes_back(run, overdrive):
    """Shoulders as high as these take their power from the signal, however hard the unit is driven."""
    planted = {"power": "8.7 mW", "gain_error": "-1.3 dB", "lower_shoulder": "-49 dB", "upper_shoulder": "-49 dB"}
    power, deviation = measurements(run("GF-09", planted, overdrive=overdrive))
    assert abs(off_db(power, 8.7)) < 0.05
    assert (deviation.value, deviation.verdict) == (pytest.approx(-13, abs=1), "pass")
    assert ("shut down" in str(power.note)) == (overdrive == "shutdown")


def test_a_person_restarts_a_unit_that_stays_off_after_it_shuts_down(run):
    stored = run(["GF-09", "GF-03"], {"power": "8.7 mW", "latching": True}, overdrive="shutdown")
    assert [result.verdict for result in stored.results] == ["pass", "pass"]
    assert abs(off_db(measurements(stored, "antenna_power")[0], 8.7)) < 0.05


def test_a_unit_that_cannot_be_restarted_has_no_verdict_on_its_power(run, monkeypatch):
    monkeypatch.setattr("simulators.units.gap_filler.GapFiller.answer", lambda *_: None)
    assert verdicts(run("GF-09", {"latching": True}, overdrive="shutdown")) == {"inconclusive"}


@pytest.mark.parametrize(
    ("rated", "planted", "fails"),
    [
        ("10 mW", "11.2 mW", "power_deviation"),
        ("52 mW", "49 mW", "antenna_power"),
    ],
)
def test_power_out_of_bounds_fails(run, rated, planted, fails):
    assert failed(run("GF-09", {"power": planted}, rated_power=rated, overdrive="saturation")) == {fails}


@pytest.mark.parametrize(("rated", "planted"), [("50 mW", "54.7 mW"), ("10 mW", "8.05 mW")])
def test_the_tolerance_alone_bounds_the_measured_power(run, rated, planted):
    stored = run("GF-09", {"power": planted, "agc_time": "1 s"}, rated_power=rated)
    assert stored.results[0].verdict == "pass"
    assert abs(off_db(measurements(stored)[0], float(planted.split()[0]))) < 0.05


def test_the_overshoot_of_a_slow_agc_is_not_taken_for_its_power(run):
    slow = {"power": "7.5 mW", "agc_time": "4 s", "gain_error": "-1.3 dB"}
    stored = run(["GF-09", "GF-04"], slow, gain_range="30 to 50 dB", severest_input=None)
    assert abs(off_db(measurements(stored, "antenna_power")[0], 7.5)) < 0.05
    assert [result.verdict for result in stored.results] == ["fail", "pass"]


@pytest.mark.parametrize("seconds", [0.1, 1.2, 5, 10])
def test_the_power_is_the_same_however_slow_the_agc(run, lowest_channel_only, seconds):
    truth = {"power": "9.8 mW", "agc_time": f"{seconds} s", "multi_channel_drop": "1.1 dB"}
    found = measurements(run("GF-09", truth, channels="20-21", gain_range="40 to 60 dB"), "antenna_power")
    assert [off_db(m, 9.8) for m in found] == pytest.approx([0, -1.1], abs=0.15)
    cable = CABLE | {"transmitter": {"gain": "30 dB", "gain_range": "20 to 40 dB"}}
    found = measurements(run("GF-10", truth, cable=cable, severest_input=None), "antenna_power")
    assert [off_db(m, 9.8) for m in found] == pytest.approx([0, 0, 0], abs=0.15)


@pytest.mark.parametrize(("test", "seconds"), [("GF-05", 0.5), ("GF-05", 10), ("GF-07", 10)])
def test_a_good_unit_with_a_slow_agc_passes(run, short_search, test, seconds):
    truth = {"agc_time": f"{seconds} s", "upper_shoulder": "-80 dB"}
    assert run(test, truth, gain_range="40 to 60 dB", severest_input=None).verdict == "pass"


def test_a_loss_ahead_of_the_meter_cannot_pass_a_unit_that_is_too_strong(run):
    slip = {"kind": "drift", "what": "gf_meter", "by": -1.5, "lasting": True}
    assert verdicts(run("GF-09", {"power": "13 mW"}, {"slips": [slip]})) == {"inconclusive"}


def test_power_among_other_channels_is_summed_over_the_ports(run, lowest_channel_only):
    stored = run("GF-09", {"power": "9 mW", "multi_channel_drop": "0.7 dB"}, channels="20-21", antenna_ports=2)
    found = measurements(stored, "antenna_power")
    assert [m.where["signal"] for m in found] == ["single", "ch 20-21"]
    assert [off_db(m, 9) for m in found] == pytest.approx([0, -0.7], abs=0.2)
    assert {m.where["signal"] for m in measurements(stored) if m.verdict == "fail"} == {"ch 20-21"}
    terms = [row for row in rows(stored.results[0], "Terms") if row["Ps (dBm)"] is not None]
    worked_mw = [10 ** ((r["Meter (dBm)"] + r["Loss (dB)"] + r["Ps (dBm)"] - r["Ps1 (dBm)"]) / 10) for r in terms]
    assert [row["P (mW)"] for row in terms] == pytest.approx(worked_mw)
    assert (len(terms), sum(worked_mw)) == (2, pytest.approx(found[1].value))
    assert [row["Verdict"] for row in rows(stored.results[0], "Antenna power")] == ["pass", "fail"]


def test_independent_channels_are_measured_only_alone(run, lowest_channel_only):
    stored = run("GF-09", channels="20-21", independent_control=True)
    assert {m.where["signal"] for m in measurements(stored)} == {"single"}


def test_on_a_cable_system_power_is_also_measured_between_neighbours(run):
    found = measurements(run("GF-10", {"power": "9 mW"}, cable=CABLE), "antenna_power")
    assert [m.where["signal"] for m in found] == ["single", "adjacent +10 dB", "adjacent -10 dB"]
    assert [off_db(m, 9) for m in found] == pytest.approx([0] * 3, abs=0.2)
    assert {m.verdict for m in found} == {"recorded"}


def test_an_output_that_has_not_saturated_is_neither_passed_nor_failed(run):
    weak = {"instruments": {"generator": {"driver": "keysight-mxg", "max_level": "-28 dBm"}}}
    assert verdicts(run("GF-09", {"gain_error": "-8 dB"}, station=weak)) == {"inconclusive"}


def test_the_drive_stops_before_a_runaway_unit_harms_the_meter(run):
    power, deviation = measurements(run("GF-09", {"power": "100 W"}, overdrive="saturation", gain="40 dB"))
    assert deviation.verdict == "fail"
    assert 10 * math.log10(power.value) - 20.7 + 10 <= 20  # less the path, plus the crest factor


@pytest.mark.parametrize(("test", "path"), [("GF-03", "gf_counter"), ("GF-09", "gf_meter"), ("GF-09", "gf_drive")])
def test_a_cable_left_off_is_inconclusive(run, test, path):
    assert verdicts(run(test, bench={"left_off": [path]})) == {"inconclusive"}


@pytest.mark.parametrize(
    ("test", "path", "role"),
    [("GF-09", "gf_meter", "power_meter"), ("GF-03", "gf_counter", "counter"), ("GF-07", "gf_analyzer", "analyzer")],
)
def test_a_drive_beyond_an_instruments_rating_is_refused_before_anything_is_on(run, monkeypatch, test, path, role):
    monkeypatch.setattr("drivers.base.Driver.open", lambda *_: pytest.fail("an instrument was opened"))
    with pytest.raises(Refused, match=f"the {role} is rated for .* Add an attenuator"):
        run(test, station={"paths": {path: {"loss": "1 dB"}}}, rated_power="50 mW", channels="13-52")


def test_a_drive_beyond_the_generator_is_refused(run):
    with pytest.raises(Refused, match="the generator gives at most 18 dBm"):
        run("GF-04", gain="0 dB")
