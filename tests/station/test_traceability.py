"""Calibration dates, the operator and the room, from the command line to the report's sheets."""

from datetime import date, timedelta
from pathlib import Path

import pytest

from testexec.files.errors import Refused
from testexec.planning.attendance import parse_room
from testexec.planning.work import Where, for_batch, for_run
from testexec.reports import traceability
from testexec.store.folders import find_runs, open_run
from testexec.text import say
from testexec.workflows import run as running
from tests.support import cli, dut, write

TODAY = date.today()
PAST, FUTURE = (str(TODAY + timedelta(days=days)) for days in (-2, 30))
ENTRIES = {
    "instruments": {"analyzer": {"driver": "keysight-x-series"}},
    "paths": {"drive": {"loss": "6 dB"}},
    "transducers": {"antenna_high": {"site": "chamber", "factor": "25 dB"}},
}
RUN = ("run", "BLT-TV-36", "--dut", "dut.yaml", "--sim", "--like", "station.yaml")
WHERE = Where(sim=True, like=Path("station.yaml"))


@pytest.fixture(autouse=True)
def _files(_own_folder, monkeypatch):
    write("dut.yaml", dut("SH-D2"))
    publish = running.publish
    monkeypatch.setattr(running, "publish", lambda run, journal, report: publish(run, journal, False))


def station(due, section="instruments", **more):
    record = {"asset": "007", "certificate": "C-12", "calibration_due": due}
    entries = {name: entry | record for name, entry in ENTRIES[section].items()}
    write("station.yaml", {"include": "chamber", section: entries, **more})


def printed(language="en"):
    lines = []
    for sheet in traceability.sheets(open_run(find_runs(Path("runs"))[0])):
        rows = [[sheet.text]] if sheet.kind == "note" else sheet.rows
        lines += ["|".join(say(cell or "", language) for cell in row) for row in rows]
    return "\n".join(lines)


@pytest.mark.parametrize("section", ENTRIES)
def test_an_overdue_item_stops_a_run_and_a_batch(capsys, section):
    station(PAST, section)
    write("plan.yaml", {"jobs": [{"dut": "dut.yaml", "procedures": "BLT-TV-36"}]})
    for command in (RUN, ("batch", "plan.yaml", *RUN[-3:])):
        status, _, err = cli(capsys, *command)
        assert status == 2
        assert all(part in err for part in (*ENTRIES[section], "(007)", PAST, "--allow-overdue", "station.yaml, line"))
    assert not Path("runs").exists()


def test_an_item_holds_through_its_due_date_and_an_unused_one_does_not_count():
    station(str(date.today()), paths={"spare": {"loss": "1 dB", "calibration_due": PAST}})
    assert for_run(["BLT-TV-36"], Path("dut.yaml"), WHERE).notices == ()


def test_a_batch_is_checked_for_the_day_on_which_it_starts():
    station(FUTURE)
    start = f"{TODAY + timedelta(days=31)} 18:00"
    write("plan.yaml", {"start": start, "jobs": [{"dut": "dut.yaml", "procedures": "BLT-TV-36"}]})
    with pytest.raises(Refused, match="OVERDUE"):
        for_batch(Path("plan.yaml"), WHERE)


def test_each_sitting_is_checked_and_the_report_prints_the_override(capsys):
    parts = [{"name": "Site", "value": "30 dB", "distribution": "normal", "k": 2}]
    budgets = {"uncertainty": {"blt-tv-36": {"rule": "guard-band", "contributions": parts}}}
    station(FUTURE, **budgets)
    assert cli(capsys, *RUN, "--unattended", "--operator", "山田", "--room", "２３．５℃、４５％")[0] == 5
    assert "OVERDUE" not in printed()
    station(FUTURE)
    status, _, err = cli(capsys, "resume", "runs")
    assert (status, "decision rule has changed" in err) == (2, True)
    station(PAST, **budgets)
    status, _, err = cli(capsys, "resume", "runs")
    assert (status, "OVERDUE" in err) == (2, True)
    assert cli(capsys, "resume", "runs", "--allow-overdue", " ")[0] == 2
    status, _, err = cli(capsys, "resume", "runs", "--allow-overdue", "checked against No. 8", "--operator", "Sato")
    assert status == 3  # a good unit, but no margin reaches 30 dB
    assert "OVERDUE" in err
    assert "CALIBRATION OVERDUE" in cli(capsys, "show", find_runs(Path("runs"))[0])[1]
    for part in ("override: checked against No. 8", "|山田|23.5|45|", "|Sato|", f"analyzer|007|C-12|{PAST}|OVERDUE"):
        assert part in printed()
    assert "BLT-TV-36|All|30 dB|2||Guard band" in printed()
    assert "Site|30 dB|Normal|2|1|15 dB" in printed()
    assert "校正期限切れ" in printed("ja")


@pytest.mark.parametrize("text", ["23 C, 45 %, 1013 hPa", "23°C 45%RH 101.3kPa", "45%/23度/1013hPa"])
def test_room_conditions(text):
    assert parse_room(text) == {"temperature_c": 23, "humidity_percent": 45, "pressure_hpa": 1013}


@pytest.mark.parametrize("text", ["23", "23,5 C", "230 C", "20 C, 21 C"])
def test_room_conditions_in_doubt_are_refused(text):
    with pytest.raises(Refused, match="--room"):
        parse_room(text)
