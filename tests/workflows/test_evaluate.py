"""`evaluate`, and the checksum."""

import shutil
import sqlite3
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import h5py
import pytest

from testexec.engine.session import Options
from testexec.files.errors import Refused
from testexec.files.json_text import to_json
from testexec.planning.work import Where, for_run
from testexec.reports import traceability
from testexec.station.unfilled import SIMULATED_TABLE
from testexec.store import archive
from testexec.store.folders import open_run
from testexec.workflows.evaluate import judge_again
from testexec.workflows.run import execute
from tests.support import cli, dut, first_step, simulate, write

ADDRESS = "TCPIP::127.0.0.1::5025::SOCKET"
LEAK = {"frequency": "617 MHz", "field": "32 dBuV/m", "polarization": "horizontal", "azimuth": "90 deg"}
STATION = {"include": "chamber", "transducers": {"antenna_low": {"site": "chamber", "factor": "af.csv"}}}


def lab(folder, offset_db=0, stop_mhz=1000, **more):
    write(folder / "af.csv", f'"F, MHz","AF, dBuV/m"\n30,{12 + offset_db}\n{stop_mhz},{22 + offset_db}')
    return write(folder / "station.yaml", STATION | more)


def limits(most_dbuv_per_m):
    entry = {"names": ["SH-D2"], "source": "House rule", "limits": {"leakage": [{"max": f"{most_dbuv_per_m} dBuV/m"}]}}
    return write("limits.yaml", {"types": [entry]})


def measure(folder, **options):
    work = for_run(
        ["BLT-TV-36"], write(folder / "dut.yaml", dut("SH-D2", {"leaks": [LEAK]})), Where(sim=True, like=lab(folder))
    )
    return execute(work, folder / "runs", Options(report=False, **options)).folder


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    """A run that passes by 2 dB, and whose DUT, station and table files have gone."""
    folder = tmp_path_factory.mktemp("lab")
    run = measure(folder)
    for file in folder.glob("*.*"):
        file.unlink()
    return run


@pytest.fixture
def run(original, tmp_path):
    return Path(shutil.copytree(original, tmp_path / "run"))


def stored(run):
    return to_json([result.to_stored() for result in run.results])


def leak(run):
    return next(m for m in run.results[0].measurements if m.frequency_hz == 617e6)


def test_with_nothing_changed_run_h5_alone_gives_the_same_results(run):
    old, new = judge_again(Path(shutil.copy(run / "run.h5", "alone.h5")), Path("out"))
    reopened = open_run(new.path.parent)
    assert stored(reopened) == stored(old)
    assert (reopened.verdict, reopened.simulated, reopened.altered) == ("pass", True, "")
    assert new.path.parent.name.endswith("_SIM")
    assert (new.header["judged_again"]["inputs"], new.header["judged_again"]["measurements"]) == ([], [])
    with archive.opened(old.path) as before, archive.opened(new.path) as after:
        assert list(before.steps()) == list(after.steps())


def test_a_yes_or_no_that_is_the_same_is_no_change(tmp_path):
    old = simulate(tmp_path, "BLE-TV-INSPECTION", dut("SH-D2"))
    assert judge_again(old.path, Path("out"))[1].header["judged_again"]["measurements"] == []


def test_a_corrected_antenna_factor_moves_the_field_by_as_much(run, tmp_path, capsys):
    untouched = {file: file.read_bytes() for file in run.iterdir()}
    status, out, _ = cli(capsys, "evaluate", run, "--station", lab(tmp_path, 3), "--out", "out")
    assert status == 1
    assert all(part in out for part in ("`antenna_low` differs by up to 3.00 dB", "was PASS, and is FAIL", "SIMULATED"))
    (folder,) = Path("out").iterdir()
    assert leak(open_run(folder)).value == pytest.approx(leak(open_run(run)).value + 3)
    assert leak(open_run(folder)).value == pytest.approx(35, abs=0.5)
    assert "SIMULATED" in (folder / "report.html").read_text(encoding="utf-8")
    assert {file: file.read_bytes() for file in run.iterdir()} == untouched
    (tmp_path / "af.csv").unlink()
    second, third = judge_again(folder, Path("more"))
    assert stored(third) == stored(second)
    assert "3.00 dB" in traceability.warnings(third)[0].en


def test_other_limits_stand_in_place_of_earlier_ones(run):
    _, tight = judge_again(run, Path("out"), limit_files=[limits(30)])
    assert (tight.verdict, leak(tight).max, leak(tight).source) == ("fail", 30, "House rule")
    change = next(
        each for each in tight.as_json()["judged_again"]["measurements"] if each["after"]["verdict"] == "fail"
    )
    assert (change["before"]["max"], change["before"]["verdict"]) == (34, "pass")
    loose = limits(50)
    assert leak(judge_again(tight.path, Path("out"))[1]).max == 30
    assert leak(judge_again(tight.path, Path("out"), limit_files=[loose])[1]).max == 34  # the standard's stays


@pytest.mark.parametrize(
    ("budget", "verdict"),
    [({}, "pass"), ({"rule": "guard-band"}, "inconclusive"), ({"rule": "cispr", "u_cispr": "1 dB"}, "fail")],
)
def test_a_decision_rule_reaches_the_stored_verdict(run, tmp_path, budget, verdict):
    station = lab(tmp_path, uncertainty={"BLT-TV-36": {"expanded": "4 dB", **budget}})
    new = open_run(judge_again(run, Path("out"), station)[1].path)
    assert (new.verdict, leak(new).uncertainty) == (verdict, 4)


def test_a_table_that_falls_short_is_refused(run, tmp_path):
    with pytest.raises(Refused, match="never extrapolated"):
        judge_again(run, Path("out"), lab(tmp_path, stop_mhz=500))
    assert not Path("out").exists()


@pytest.mark.parametrize(
    ("header", "message"),
    [({"simulated": False}, "simulated station"), ({"procedures": [{"id": "BLT-TV-36", "version": 0}]}, "version 0")],
)
def test_a_simulated_station_or_another_version_cannot_judge_a_run(run, tmp_path, header, message):
    old = open_run(run)
    with archive.opened(old.path) as contents:
        archive.write(replace(old, path=Path("other.h5"), header=old.header | header), contents)
    with pytest.raises(Refused, match=message):
        judge_again(Path("other.h5"), Path("out"), lab(tmp_path))


def test_a_simulators_table_cannot_judge_a_real_run(run, tmp_path):
    old, real = open_run(run), {"instruments": {"analyzer": {"driver": "keysight-x-series", "address": ADDRESS}}}
    with archive.opened(old.path) as contents:
        archive.write(replace(old, path=Path("real.h5"), header=old.header | {"simulated": False}), contents)
    write("af.csv", f"{SIMULATED_TABLE}\nMHz,dB/m\n30,12\n1000,22")
    write("real.yaml", real | {"transducers": {"antenna_low": {"factor": "af.csv"}}})
    with pytest.raises(Refused, match="of a simulated bench"):
        judge_again(Path("real.h5"), Path("out"), Path("real.yaml"))


def test_an_unfinished_run_stays_unfinished(tmp_path):
    assert judge_again(measure(tmp_path, unattended=True), Path("out"))[1].verdict == "incomplete"


def lower_a_trace(file):
    first_step(file, "scan")["reading/traces/y"][0, 0] -= 0.01


def drop_the_checksum(file):
    del file["sha256"]


def drop_the_mark(file):
    header = file["header"][()].replace(b'"simulated": true', b'"simulated": false')
    del file["header"]
    file["header"] = header


@pytest.mark.parametrize("alter", [lower_a_trace, drop_the_checksum, drop_the_mark])
def test_an_altered_run_never_passes(run, capsys, alter):
    assert cli(capsys, "show", run)[0] == 0
    with h5py.File(run / "run.h5", "r+") as file:
        alter(file)
    status, out, err = cli(capsys, "show", run, "--json")
    assert (status, out["verdict"], out["altered"], "ALTERED" in err) == (4, "error", True, True)
    assert '"pass"' not in to_json(out)
    assert "ALTERED" in traceability.sheets(open_run(run))[0].text.en
    for command in ("evaluate", "resume"):
        status, _, err = cli(capsys, command, run)
        assert (status, "ALTERED" in err) == (2, True)


def test_an_altered_journal_cannot_stand_in_for_run_h5(run, capsys):
    (run / "run.h5").unlink()
    assert open_run(run).verdict == "pass"
    with closing(sqlite3.connect(run / "journal.sqlite")) as db, db:
        db.execute("UPDATE steps SET reading = (SELECT reading FROM steps WHERE number = 4) WHERE number = 3")
    assert [cli(capsys, command, run)[0] for command in ("show", "resume", "evaluate")] == [4, 2, 2]


def test_a_file_that_is_cut_short_is_refused(run, capsys):
    (run / "run.h5").write_bytes((run / "run.h5").read_bytes()[:50_000])
    assert cli(capsys, "show", run)[0] == 2
