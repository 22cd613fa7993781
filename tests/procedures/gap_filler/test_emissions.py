"""GF-05, 06 and 11 on the simulated bench, and the whole record."""

import math
import shutil
from pathlib import Path

import pytest

from drivers.keysight.x_series import XSeries
from procedures.gap_filler import search
from simulators import world
from simulators.physics.signals import Noise
from simulators.units.gap_filler import GapFiller
from testexec.store.folders import open_run
from tests.procedures.gap_filler.conftest import CABLE, conditions, file, rows, station_for
from tests.support import cli, measurements, simulate

CARRIER_HZ = 557e6 + 1e6 / 7
NOTCH = {
    "5 MHz": "11 dB",
    "530 MHz": "11 dB",
    "555 MHz": "50 dB",
    "559 MHz": "50 dB",
    "585 MHz": "11 dB",
    "4 GHz": "14 dB",
}
WITH_NOTCH = {"paths": {"gf_notch_27": {"loss": NOTCH, "close": 582}}}


def tones(unit, planted):
    return [{"frequency": hz, "power": f"{power} {unit}"} for hz, power in planted.items()]


def near(stored, hz, within_hz=0.3e6):
    (found,) = (m for m in measurements(stored) if m.frequency_hz and abs(m.frequency_hz - hz) < within_hz)
    return found


def off_db(measurement, planted):
    return 10 * math.log10(measurement.value / planted)


def test_spurs_anywhere_come_back_from_a_stitched_search_and_meet_the_limit_of_their_domain(run, monkeypatch):
    monkeypatch.setattr(XSeries, "max_points", 751)
    planted = {30.025e6: 5, 301.2345e6: 28, CARRIER_HZ - 15.3e6: 22, 1114.2857e6: 0.5, 2987.76e6: 27}
    planted |= {CARRIER_HZ - 4e6: 90, CARRIER_HZ + 14.5e6: 110}
    stored = run("GF-05", {"spurs": tones("uW", planted)})
    found = [near(stored, hz) for hz in planted]
    assert [off_db(m, power) for m, power in zip(found, planted.values(), strict=True)] == pytest.approx(
        [0] * 7, abs=0.2
    )
    assert [m.verdict for m in found] == ["pass", "fail", "pass", "pass", "fail", "pass", "fail"]
    assert len(measurements(stored)) == 7


def test_noise_is_judged_by_its_mean_power_and_not_its_peaks(run, short_search):
    # -48 dB of 9.8 mW in 10 kHz is 1.6 µW in 100 kHz, less 5 dB of AGC. Its peaks are about nine times that.
    quiet = measurements(run("GF-05", {"noise": "-48 dB"}))
    assert {m.verdict for m in quiet} == {"pass"}
    loud = [m for m in measurements(run("GF-05", {"noise": "-30 dB"})) if m.where["domain"] == "spurious"]
    failing = [m for m in loud if m.verdict == "fail"]
    assert [off_db(m, 98 * 1.064 / 10**0.5) for m in failing] == pytest.approx([0] * len(failing), abs=0.5)
    assert not failing or "pass" not in {m.verdict for m in loud}


def test_emissions_are_summed_over_the_ports_and_each_port_is_given_for_reference(run, short_search):
    spurs = [*tones("uW", {600e6: 14}), {"frequency": 500e6, "power": "20 uW", "port": 2}]
    truth = {"spurs": spurs, "receiver_spurs": tones("nW", {614e6: 2.2})}
    stored = run(["GF-05", "GF-11"], truth, antenna_ports=2, receiving_ports=2)
    found = [near(stored, hz) for hz in (600e6, 500e6, 614e6)]
    assert [m.value for m in found] == pytest.approx([28, 20, 4.4], rel=0.03)
    assert [m.verdict for m in found] == ["fail", "pass", "fail"]
    listed = rows(stored.results[0], "Unwanted")
    assert [(str(row["Port"]), str(row["Verdict"])) for row in listed] == [
        ("sum", "fail"),
        ("sum", "pass"),
        ("1", "for reference"),
        ("2", "for reference"),
    ]
    assert [row["Power (µW)"] for row in listed[2:]] == pytest.approx([14, 20], rel=0.03)


def test_the_notch_and_an_analyzer_that_reads_low_are_corrected_as_the_page_shows(run):
    """575 MHz is on the notch's slope. 400 MHz is a frequency of the level check, and must not correct itself away."""
    low = {"instruments": {"analyzer": {"level_error": -1.5}}}
    stored = run("GF-05", {"spurs": tones("uW", {575e6: 30, 400e6: 28})}, low, WITH_NOTCH)
    for row, hz, power_uw, loss_db in zip(rows(stored.results[0]), (575e6, 400e6), (30, 28), (26, 11), strict=False):
        m = row["Power (µW)"]
        assert (m, off_db(m, power_uw), m.verdict) == (near(stored, hz), pytest.approx(0, abs=0.2), "fail")
        assert row["Correction (dB)"] == pytest.approx(loss_db + 1.5, abs=0.2)
        assert 1e3 * 10 ** ((row["Reading (dBm)"] + row["Correction (dB)"]) / 10) == pytest.approx(m.value)
    assert "400 MHz: -1.5" in conditions(stored.results[0])["Analyzer − meter, notch for channel 27"]


@pytest.mark.parametrize(
    ("test", "truth", "bench", "station"),
    [
        ("GF-05", {}, {"instruments": {"analyzer": {"level_error": -3}}}, {}),
        ("GF-05", {}, {"left_off": ["gf_analyzer"]}, {}),
        ("GF-05", {}, {"left_off": ["gf_notch_27"]}, WITH_NOTCH),
        ("GF-11", {}, {"left_off": ["gf_receiver"]}, {}),
        ("GF-11", {"dead": True}, {}, {}),
        ("GF-11", {}, {"instruments": {"analyzer": {"noise_figure": 52}}}, {}),
        ("GF-11", {}, {}, {"paths": {"gf_receiver": {"loss": "45 dB", "close": 577}}}),
    ],
)
def test_a_bench_that_could_miss_an_emission_gives_no_verdict(run, short_search, test, truth, bench, station):
    assert run(test, truth, bench, station).results[0].verdict == "inconclusive"


def test_a_loss_in_the_measuring_path_that_its_table_lacks_cannot_hide_a_spur(run, monkeypatch):
    carry = world.Path.carry

    def lossy(path, signal):
        return world.through(carry(path, signal), lambda _: 0.4 if 574 in path.channels else 1.0)

    monkeypatch.setattr(world.Path, "carry", lossy)
    assert run("GF-05", {"spurs": tones("uW", {800e6: 50})}).results[0].verdict == "inconclusive"


@pytest.mark.parametrize("station", [{}, WITH_NOTCH])
def test_a_unit_that_stops_during_the_search_cannot_pass(run, short_search, monkeypatch, station):
    searching = search.search

    def stopping(*arguments):
        monkeypatch.setattr(GapFiller, "emits", lambda *_: [])
        return searching(*arguments)

    monkeypatch.setattr(search, "search", stopping)
    assert {m.verdict for m in measurements(run("GF-05", station=station))} == {"inconclusive"}


@pytest.mark.parametrize(("test", "channel"), [("GF-05", 574), ("GF-11", 577)])
def test_after_a_resume_the_path_and_the_unit_are_proved_again(
    tmp_path, short_search, monkeypatch, capsys, test, channel
):
    def interrupt(*_):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(search, "search", interrupt)
        stopped = simulate(tmp_path, test, file(None, {}), station_for(test, {}))
    monkeypatch.setattr("testexec.reports.output.html.write_report", lambda *_, **__: None)
    carry = world.Path.carry
    for fault in ("none", "cable", "unit"):
        folder = shutil.copytree(stopped.path.parent, tmp_path / fault)
        with monkeypatch.context() as patch:
            if fault == "cable":
                patch.setattr(world.Path, "carry", lambda p, signal: [] if channel in p.channels else carry(p, signal))
            if fault == "unit":
                patch.setattr(GapFiller, "emits", lambda *_: [])
            cli(capsys, "resume", folder, "--json")
        assert {m.verdict for m in measurements(open_run(folder))} == {"pass" if fault == "none" else "inconclusive"}


def test_on_a_cable_system_the_search_starts_at_5_mhz_and_a_second_signal_must_be_rejected(run):
    truth = {"spurs": tones("uW", {7e6: 10}), "rejection": "23 dB"}
    stored = run("GF-06", truth, cable=CABLE, record={"converters": "EO-1"})
    found, stated = measurements(stored), conditions(stored.results[0])
    assert (stated["E/O and O/E converters"], stated["Loss of the converters"]) == ("EO-1", "Not stated")
    assert stated["Analyzer: 5 to 30 MHz"].startswith("RBW 10 kHz, VBW 10 kHz, positive peak")
    assert [off_db(m, 10) for m in found if m.frequency_hz < 8e6] == pytest.approx([0] * 4, abs=0.2)
    # The second signal is as strong as the first, so it comes out 23 dB under 9.8 mW: 49 µW.
    leaks = [m for m in found if abs(m.frequency_hz - m.where.get("second_signal_hz", 0)) < 0.3e6]
    assert [off_db(m, 49.1) for m in leaks] == pytest.approx([0] * 5, abs=0.2)
    assert [m.verdict for m in leaks] == ["fail", "fail", "fail", "pass", "pass"]


def test_in_a_faster_search_too_only_the_greatest_receiver_emission_under_a_tenth_of_the_limit_is_given(run):
    faster = {"sites": {"gap_filler": {"slowest_repetition": "50 Hz"}}}
    stored = run("GF-11", {"receiver_spurs": tones("nW", {100e6: 0.1, 614e6: 0.3})}, station=faster)
    (m,) = measurements(stored)
    assert (m.frequency_hz, off_db(m, 0.3)) == (pytest.approx(614e6, abs=0.1e6), pytest.approx(0, abs=0.5))
    assert "repeat at 50 Hz or faster" in conditions(stored.results[0])["The search covers"]
    assert stored.header["bench_seconds"] < 60 + 30 + 2970 / 6 / 50  # the visit, the checks, and 6 MHz to a period


@pytest.mark.parametrize(
    ("planted", "verdicts"),
    [
        ({614e6: 2.0, 2456.7e6: 0.6}, ["pass", "pass", "pass"]),
        ({614e6: 3.0, 1228e6: 2.0}, ["pass", "pass", "fail"]),
    ],
)
def test_over_a_tenth_all_receiver_emissions_are_given_with_their_total(run, planted, verdicts):
    found = measurements(run("GF-11", {"receiver_spurs": tones("nW", planted | {100e6: 0.1})}))
    assert [m.value for m in found] == pytest.approx([*planted.values(), sum(planted.values())], rel=0.05)
    assert [m.verdict for m in found] == verdicts


def bursts(unit, hz, mean, repetition_hz, duty):
    return {"frequency": hz, "power": f"{mean / duty} {unit}", "repetition": f"{repetition_hz} Hz", "duty": duty}


@pytest.mark.parametrize(("factor", "verdict"), [(1.15, "fail"), (0.87, "pass")])
def test_bursts_down_to_1_hz_are_found_and_judged_by_their_mean_power(run, factor, verdict):
    trains = {30.2e6: (1, 0.3), 301.23e6: (1, 0.001), 930.1e6: (1.3, 0.1), 1000.9e6: (47, 0.01), 2999.7e6: (1, 0.02)}
    spurs = [bursts("uW", hz, 25 * factor, *train) for hz, train in trains.items()]
    peak = {"frequency": CARRIER_HZ + 7.77e6, "power": f"{100 * factor} uW", "repetition": "1 Hz", "duty": 0.01}
    received = [bursts("nW", 1711.1e6, 4 * factor, 1, 0.25)]
    stored = run(["GF-05", "GF-11"], {"spurs": [*spurs, peak], "receiver_spurs": received})
    assert [result.verdict for result in stored.results] == [verdict, verdict]
    assert off_db(near(stored, 1711.1e6), 4 * factor) == pytest.approx(0, abs=0.3)
    if verdict == "fail":  # a peak under the limit is not followed up
        assert [off_db(near(stored, hz), 25 * factor) for hz in trains] == pytest.approx([0] * 5, abs=0.3)
        assert off_db(near(stored, peak["frequency"]), 100 * factor) == pytest.approx(0, abs=0.3)
    assert all("repeat at 1 Hz or faster" in str(result.sheets) for result in stored.results)


def test_a_noise_like_emission_is_reported_where_its_mean_was_read(run, monkeypatch):
    emits, read_hz, zero_span = GapFiller.emits, [], search._mean
    band = Noise(lambda hz: 1.5e-15, 1500e6, 1512e6)
    monkeypatch.setattr(GapFiller, "emits", lambda unit, port: [*emits(unit, port), band])
    monkeypatch.setattr(
        search, "_mean", lambda bench, sweep: read_hz.append(sweep.center_hz) or zero_span(bench, sweep)
    )
    found = [m.frequency_hz for m in measurements(run("GF-11")) if m.frequency_hz]
    assert len(found) > 1
    assert set(found) <= set(read_hz)


def test_a_span_that_is_changed_at_the_front_panel_cannot_hide_a_spur(run):
    slip = {"kind": "key", "what": "analyzer", "command": "FREQ:SPAN 100000000", "at": "in 27 27 single"}
    stored = run("GF-11", {"receiver_spurs": tones("nW", {614e6: 4.5})}, {"slips": [slip]})
    assert [(m.value, m.verdict) for m in measurements(stored)] == [(pytest.approx(4.5, rel=0.05), "fail")] * 2


def test_the_example_gives_the_whole_record_and_passes(capsys, monkeypatch, short_search, lowest_channel_only):
    monkeypatch.setattr("testexec.reports.output.html.write_report", lambda *_, **__: None)
    monkeypatch.setattr("procedures.gap_filler.channels.MOST_AT_ONCE", 2)
    status, out, _ = cli(capsys, "run", "all", "--dut", "gap-filler.yaml", "--json")
    assert (status, out["operator_actions"]) == (0, 2)  # the cabling, and the look for condensation
    results = {result.procedure[3:]: result for result in open_run(Path(out["file"])).results}
    assert list(results) == ["02", "03", "04", "05", "07", "09", "11"]
    for number in ("02", "03", "04", "05", "07"):
        levels = [value[:9] for name, value in conditions(results[number]).items() if name.startswith("Input level")]
        assert levels == ["-35.0 dBm", "-25.0 dBm", "-45.0 dBm"]
    assert [number for number, result in results.items() if "unverified has not" in str(result.sheets)] == ["07"]
    assert conditions(results["02"])["Low temperature"].startswith("-10.0 °C")
    assert "measured gain 45." in conditions(results["04"])["Input level: declared gain"]  # the AGC takes off 5 dB
    for row in rows(results["04"]):
        assert row["Upper edge (MHz)"] - row["Lower edge (MHz)"] == pytest.approx(row["Width (MHz)"].value)
        assert row["Width (MHz)"].value == pytest.approx(5.52, abs=0.01)
    plots = [sheet for result in results.values() for sheet in result.sheets if sheet.kind == "plot"]
    assert {"limit" in [curve.style for curve in plot.curves] for plot in plots} == {True}


def test_other_vendors_instruments_find_the_same_unit(run, short_search):
    vendors = {"analyzer": {"driver": "anritsu-ms2830a"}, "generator": {"driver": "rs-smcv100b"}}
    stored = run(["GF-05", "GF-07"], {"spurs": tones("uW", {600e6: 30})}, station={"instruments": vendors})
    assert off_db(near(stored, 600e6), 30) == pytest.approx(0, abs=0.2)
    assert [result.verdict for result in stored.results] == ["fail", "pass"]
