"""Saved measurements, judged with no bench. The files are written here, with values chosen against the limits."""

import hashlib
from pathlib import Path

import h5py
import numpy as np
import pytest

from testexec.store.folders import open_run
from testexec.workflows.importing import networks
from tests.support import cli, dut, measurements, simulate, write

MHZ = np.linspace(10, 3224, 1601)  # 2.009 MHz apart, so no point lies on the edge of a band
SPLITTER = {"type": "SH-D2", "serial": "1"}
LOSS_DB, ISOLATION_DB, MATCH_DB = -3.7, -25.0, -20.0  # a return loss of 20 dB is a VSWR of 11/9


@pytest.fixture(autouse=True)
def _no_charts(monkeypatch, request):
    if "report" not in request.node.name:
        monkeypatch.setattr("testexec.reports.output.html.write_report", lambda *_: None)


def touchstone(name, matrix_db, mhz=MHZ, ohms=75, comment=""):
    """`matrix_db` is in the file's order. The phase turns by 170° a point, as behind a long cable."""
    angle = np.arange(len(mhz)) * 170 % 360
    columns = [part for db in matrix_db for part in (np.broadcast_to(db, mhz.shape), angle)]
    np.savetxt(name, np.column_stack([mhz, *columns]), "%.9g", header=f"!{comment}\n# MHz S DB R {ohms}", comments="")
    return name


def three_port(forward_db=LOSS_DB, **more):
    rows = [MATCH_DB, LOSS_DB, LOSS_DB, LOSS_DB, MATCH_DB, ISOLATION_DB, forward_db, ISOLATION_DB, MATCH_DB]
    return touchstone("a.s3p", rows, **more)


def two_port(name, through_db=LOSS_DB, **more):
    return touchstone(name, [MATCH_DB, through_db, through_db, MATCH_DB], **more)


def imported(capsys, ids, *arguments, unit=SPLITTER):
    return cli(capsys, "import", *ids.split(), "--dut", write("dut.yaml", unit), *arguments, "--json")


def values(found, quantity):
    return [m for result in found["results"] for m in result["measurements"] if m["quantity"] == quantity]


def failed_checks(found):
    return {each["check"] for result in found["results"] for each in result["checks"] if each["state"] == "failed"}


def test_a_simulated_splitters_export_gives_the_same_values_and_verdicts(tmp_path, capsys):
    write(
        "limits.yaml",
        {
            "types": [
                {
                    "names": ["SH-D2"],
                    "source": "Own",
                    "limits": {"isolation": [{"range": "470-710 MHz", "min": "60 dB"}]},
                }
            ]
        },
    )
    unit = dut("SH-D2", limits=str(tmp_path / "limits.yaml"))
    run = simulate(tmp_path, ["BLT-TV-31", "BLT-TV-32"], unit)
    cli(capsys, "export", run.path, "--out", "out")
    status, found, _ = imported(capsys, "TV-31 TV-32", "--from", "out", unit=unit)
    again = open_run(Path(found["file"]))
    assert measurements(again) == measurements(run)
    assert [result.verdict for result in again.results] == ["fail", "pass"]
    assert (status, found["imported"], found["simulated"]) == (1, True, True)


def test_one_multiport_file_is_judged_stored_and_named_in_the_report(capsys):
    status, found, _ = imported(capsys, "TV-31 TV-32", "--from", three_port())
    assert (status, found["verdict"], found["imported"], found["simulated"]) == (0, "pass", True, False)
    for quantity, expected in (("distribution_loss", 3.7), ("isolation", 25), ("vswr", 11 / 9)):
        assert {round(m["value"], 6) for m in values(found, quantity)} == {round(expected, 6)}
    states = {each["check"]: each["state"] for each in found["results"][0]["checks"]}
    assert (states["calibrated"], states["possible"]) == ("not made", "held")
    path, content = Path(found["file"]), Path("a.s3p").read_bytes()
    (entry,) = open_run(path).header["imported"]
    assert (entry["sha256"], entry["ports"]) == (hashlib.sha256(content).hexdigest(), ["in", "out", "out2"])
    with h5py.File(path) as file:
        assert content in [each[()].tobytes() for each in file["files"].values()]
    page = path.with_name("report.html").read_text(encoding="utf-8")
    assert all(words in page for words in ("IMPORTED", "a.s3p", entry["sha256"][:16]))


def test_it_can_be_shown_exported_and_judged_again_but_not_taken_up(capsys):
    _, found, _ = imported(capsys, "TV-32", "--from", three_port())
    content, folder = Path("a.s3p").read_bytes(), Path(found["file"]).parent
    Path("a.s3p").unlink()
    assert "IMPORTED" in cli(capsys, "show", folder)[1]
    cli(capsys, "export", folder, "--out", "out")
    assert [each.read_bytes() for each in Path("out").rglob("*.s3p")] == [content]
    assert cli(capsys, "evaluate", folder, "--json")[1]["results"] == found["results"]
    # The least margin is 1.6 − 11/9 = 0.38.
    station = write("lab.yaml", {"decision_rule": "guard-band", "uncertainty": {"BLT-TV-32": {"expanded": "0.5"}}})
    status, again, _ = cli(capsys, "evaluate", folder, "--station", station, "--json")
    assert (status, again["imported"]) == (3, True)
    for command in (("redo", folder, "--reason", "x"), ("watch", folder)):
        status, _, message = cli(capsys, *command)
        assert (status, "was imported" in message) == (2, True)


def test_a_notch_of_one_point_is_found_at_that_point(capsys):
    forward_db = np.where(np.arange(1601) == 300, -9.0, LOSS_DB)
    status, found, _ = imported(capsys, "TV-31", "--from", three_port(forward_db))
    (worst,) = [m for m in values(found, "distribution_loss") if m["verdict"] == "fail"]
    assert (status, worst["value"], worst["frequency_hz"]) == (1, pytest.approx(9), pytest.approx(612.625e6))
    assert worst["where"]["to"] == "out2"


def test_the_edge_of_a_band_is_judged_though_no_point_lies_on_it(capsys):
    """The points about 770 MHz are 769.3075 MHz, at 3.7 dB, and 771.31625 MHz, at 5.7 dB. The limit is 4 dB."""
    _, found, _ = imported(capsys, "TV-31", "--from", three_port(np.where((MHZ > 770) & (MHZ < 900), -5.7, LOSS_DB)))
    (worst,) = [m for m in values(found, "distribution_loss") if m["verdict"] == "fail"]
    assert (worst["frequency_hz"], worst["value"]) == (770e6, pytest.approx(3.7 + 2 * 0.6925 / 2.00875))


@pytest.mark.parametrize(
    ("flaw", "check"),
    [
        ({"ohms": 50}, "imported_impedance"),
        ({"mhz": np.linspace(10, 3000, 1601)}, "imported_span"),
        ({"mhz": np.linspace(50, 3224, 1601)}, "imported_span"),
        ({"mhz": np.linspace(10, 3224, 401)}, "imported_step"),
        ({"mhz": np.delete(MHZ, range(300, 305))}, "imported_step"),
        ({"comment": "Correction: S11(Off) S21(Off)"}, "calibrated"),
        ({"forward_db": 2.0}, "possible"),
    ],
)
def test_a_flawed_file_never_passes(capsys, flaw, check):
    status, found, _ = imported(capsys, "TV-31", "--from", three_port(**flaw))
    assert (status, check in failed_checks(found)) == (3, True)
    assert "pass" not in {m["verdict"] for m in found["results"][0]["measurements"]}


def test_two_port_files_with_their_ports(capsys):
    first = ("--from", two_port("a.s2p"), "--ports", "in,out1")
    second = ("--from", two_port("b.s2p", mhz=np.linspace(5, 3300, 1500)), "--ports", "out2,in")
    third = ("--from", two_port("c.s2p", ISOLATION_DB), "--ports", "out,out2")
    assert imported(capsys, "TV-31", *first, *second, *third)[0] == 0
    status, found, message = imported(capsys, "TV-31 TV-32", *first, *second)
    assert (status, [result["verdict"] for result in found["results"]]) == (3, ["inconclusive", "pass"])
    assert "--ports out,out2" in message
    two_port("a.s2p", -6.0)
    assert imported(capsys, "TV-31", *first)[0] == 1  # a fail stands, whatever else is missing


def test_a_parameter_that_was_never_swept_is_missing(capsys):
    Path("a.s2p").write_text("# MHz S DB R 75\n" + "".join(f"{mhz} -20 9 0 0 0 0 0 0\n" for mhz in MHZ), "ascii")
    status, found, _ = imported(capsys, "TV-31", "--from", "a.s2p", "--ports", "in,out")
    assert (status, {m["value"] for m in values(found, "distribution_loss")}) == (3, {None})


@pytest.mark.parametrize(
    ("ids", "arguments", "words"),
    [
        ("TV-31", "--from a.s2p", "as in --ports in,out"),
        ("TV-31", "--from a.s2p --ports in,otu", "Did you mean out"),
        ("TV-31", "--from a.s2p --ports in,in", "named twice"),
        ("TV-31", "--from a.s2p --from b.s2p --ports in,out", "one for each file"),
        ("TV-31", "--from a.s2p --ports in,out --from b.s2p --ports in,out", "the same measurement"),
        ("TV-31", "--from a.s2p --ports in,out --state switch=one-way", "have no `switch`"),
        ("TV-36", "--from a.s2p", "These can: BLT-TV-03"),
    ],
)
def test_refusals_leave_no_run(capsys, ids, arguments, words):
    for name, loss_db in (("a.s2p", -3), ("b.s2p", -4)):
        two_port(name, loss_db, mhz=MHZ[::1600])
    status, _, message = imported(capsys, ids, *arguments.split())
    assert (status, words in message, Path("runs").exists()) == (2, True, False)


def test_each_state_of_the_unit_needs_its_own_file(capsys):
    unit, first = {"type": "CS-7FSWE(1)", "serial": "1"}, ("--from", two_port("a.s2p", -0.3))
    status, _, message = imported(capsys, "TV-32", *first, unit=unit)
    assert (status, "switch=two-way" in message) == (2, True)
    status, _, message = imported(capsys, "TV-32", *first, "--state", "switch=two-way", unit=unit)
    assert (status, "switch=one-way" in message, "switch=two-way" in message) == (3, True, False)
    both = (*first, "--state", "switch=two-way", "--from", two_port("b.s2p", -0.4), "--state", "switch=one-way")
    assert imported(capsys, "TV-32", *both, unit=unit)[0] == 0


def test_a_booster_must_show_its_standard_gain(capsys):
    """SH・UF-1 has 30 dB in FM, 40 dB in UHF and 35 to 45 dB in the IF."""
    gain_db = np.interp(MHZ, [10, 200, 400, 800, 1032, 3224], [30, 30, 40, 40, 35, 45])
    unit, arguments = {"type": "SH-UF-1", "serial": "1"}, ("--from", "a.s2p", "--ports", "in,out")
    touchstone("a.s2p", [MATCH_DB, gain_db, -60, MATCH_DB])
    status, found, _ = imported(capsys, "TV-27 TV-25", *arguments, unit=unit)
    assert [result["verdict"] for result in found["results"]] == ["pass", "inconclusive"]  # 2 MHz is coarse for TV-25
    touchstone("a.s2p", [MATCH_DB, gain_db - 6, -60, MATCH_DB])
    status, found, _ = imported(capsys, "TV-27", *arguments, unit=unit)
    assert (status, failed_checks(found)) == (3, {"gain"})
    status, found, message = imported(capsys, "TV-24", *arguments, "--state", "gain=standard,tilt=standard", unit=unit)
    assert (status, "gain:UHF=minimum" in message, "--answer continuous-gain=yes|no" in message) == (3, True, True)


def test_an_uneven_axis_is_made_even_and_keeps_every_value():
    hz, size = np.array([0, 0.1, 1.1, 2.1, 2.35, 3.35, 4]), np.array([1, 1, 5, 1, 0.2, 1, 1], complex)
    even_hz, found = networks.evenly(hz, size, 5)
    assert np.diff(even_hz) == pytest.approx(even_hz[1])
    assert (np.abs(found).min(), np.abs(found).max(), even_hz[-1]) == (0.2, 5, 4)


GAP_FILLER = {
    "type": "gap-filler",
    "serial": "1",
    "purpose": "certification",
    "channels": "20",
    "rated_power": "10 mW",
    "gain": "50 dB",
    "relay": "separate-oscillators",
    "supply": {"voltage": "100 V", "frequency": "50 Hz", "regulated": True},
    "temperature": "-10 to 50 degC",
    "humidity": "20 to 90 %",
}
CARRIER_HZ = 515e6 + 1e6 / 7
HEADER = "RBW,10000\nVBW,300\nDetector,Peak\nTrace Type,Maxhold\nY Axis Units,dBm\n"


def spectrum(name="a.csv", span_hz=20e6, points=2001, width_hz=5.57e6, header=HEADER, spur_dbm=-120):
    """A flat top of −37.5 dBm in 10 kHz: 10 mW behind a pad of 20 dB."""
    off_hz = np.linspace(-span_hz / 2, span_hz / 2, points)
    dbm = np.where(np.abs(off_hz) < width_hz / 2, -37.5, -120.0)
    dbm[np.argmin(np.abs(off_hz - 8e6))] = spur_dbm
    np.savetxt(name, np.column_stack([CARRIER_HZ + off_hz, dbm]), "%.3f", ",", header=header + "DATA", comments="")
    return name


@pytest.mark.parametrize(("width_hz", "status"), [(5.57e6, 0), (5.89e6, 1)])
def test_the_bandwidth_of_a_flat_signal_is_99_percent_of_its_width(capsys, width_hz, status):
    found = imported(capsys, "GF-04", "--from", spectrum(width_hz=width_hz), unit=GAP_FILLER)
    assert (found[0], values(found[1], "occupied_bandwidth")[0]["value"]) == (status, pytest.approx(0.99e-6 * width_hz))


@pytest.mark.parametrize(
    ("flaw", "check"),
    [
        ({"header": HEADER.replace("10000", "30000")}, "imported_settings"),
        ({"header": HEADER.replace("Peak", "Sample")}, "imported_settings"),
        ({"header": HEADER.replace("Maxhold", "Clearwrite")}, "imported_settings"),
        ({"header": "Y Axis Units,dBm\n"}, "imported_settings"),
        ({"span_hz": 10e6}, "imported_span"),
        ({"points": 401}, "imported_step"),
    ],
)
def test_a_flawed_trace_never_passes(capsys, flaw, check):
    status, found, _ = imported(capsys, "GF-04", "--from", spectrum(**flaw), unit=GAP_FILLER)
    assert (status, check in failed_checks(found)) == (3, True)


def test_settings_add_to_a_file_and_never_overrule_it(capsys):
    stated = ("--settings", "rbw=10kHz,vbw=300Hz,detector=peak,mode=max_hold")
    assert imported(capsys, "GF-04", "--from", spectrum(header=""), "--unit", "dBm", *stated, unit=GAP_FILLER)[0] == 0
    wide = spectrum(header=HEADER.replace("10000", "30000"))
    status, _, message = imported(capsys, "GF-04", "--from", wide, *stated, unit=GAP_FILLER)
    assert (status, "the file says rbw=30 kHz" in message) == (2, True)


def test_with_a_station_the_carrier_is_checked_against_the_declared_power(capsys):
    for loss, status in (("20 dB", 0), ("10 dB", 3)):
        station = write("lab.yaml", {"paths": {"gf_analyzer": {"loss": loss}}})
        assert imported(capsys, "GF-04", "--from", spectrum(), "--station", station, unit=GAP_FILLER)[0] == status


def test_a_simulated_table_is_refused_for_a_real_trace(capsys):
    Path("loss.csv").write_text("# SIMULATED\nMHz,Loss (dB)\n1,30\n4000,30\n", encoding="utf-8")
    station = write("lab.yaml", {"paths": {"gf_analyzer": {"loss": "loss.csv"}}})
    unit = {key: value for key, value in GAP_FILLER.items() if key != "serial"}
    options = ("--from", spectrum(), "--station", station, "--serial", "9")
    status, _, message = imported(capsys, "GF-04", *options, unit=unit)
    assert (status, "loss.csv: this table is of a simulated bench" in message) == (2, True)


def test_the_mask_from_two_traces(capsys):
    """The carrier is −37.5 + 10 log 557 = −10.04 dBm, so a spur of −60 dBm lies 49.96 dB under it."""
    near = ("--from", spectrum("near.csv", 10e6, 1001))
    assert imported(capsys, "GF-07", *near, unit=GAP_FILLER)[0] == 3
    assert imported(capsys, "GF-07", *near, "--from", spectrum("far.csv", 30e6, 1001), unit=GAP_FILLER)[0] == 0
    far = spectrum("far.csv", 30e6, 1001, spur_dbm=-60)
    status, found, _ = imported(capsys, "GF-07", *near, "--from", far, unit=GAP_FILLER)
    (worst,) = [m for m in values(found, "spectrum_mask") if m["verdict"] == "fail"]
    assert (status, worst["value"]) == (1, pytest.approx(-49.96, abs=0.02))
