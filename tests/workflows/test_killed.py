"""`kill -9` in the middle of `lot`, of `redo` and of a shared wait."""

import json
import subprocess

from testexec.store.folders import open_run
from testexec.store.journal import Journal
from tests.cli.program import AS_JSON, obedient
from tests.support import cli, dut, started, write


def killed_at(*arguments, request):
    """Answers the requests before that one."""
    with started(*arguments, *AS_JSON, stdin=subprocess.PIPE) as process:
        for message in (each for each in map(json.loads, process.stderr) if "kind" in each):
            if message["request"] == request:
                return
            print(
                json.dumps({"request": message["request"], "answer": obedient(message)}), file=process.stdin, flush=True
            )
    raise AssertionError("it ended by itself")


def readings(folder):
    with Journal(folder) as journal:
        return {step.number: step.reading for step in journal.steps()}


def test_a_lot_goes_on_with_the_unit_that_it_was_at(capsys, tmp_path):
    write("dut.yaml", dut("SH-D2"))
    write("lot.txt", "01\n02\n03\n")
    killed_at("lot", "TV-31", "--serials", "lot.txt", "--sim", request=7)
    before = {journal.parent: readings(journal.parent) for journal in tmp_path.glob("runs/*/*/journal.sqlite")}
    assert len({len(each) for each in before.values()}) > 1  # some units have come further than others
    status = cli(capsys, "resume", "runs")[0]
    assert (status, [open_run(each).verdict for each in sorted(tmp_path.glob("runs/*/*/run.h5"))]) == (0, ["pass"] * 3)
    assert all(kept.items() <= readings(folder).items() for folder, kept in before.items())


def test_a_redo_is_finished_by_resume(capsys, tmp_path):
    write("dut.yaml", dut("SH-D2"))
    cli(capsys, "run", "TV-31", "--sim")
    folder = next(tmp_path.glob("runs/*"))
    before = readings(folder)
    killed_at("redo", folder, "--reason", "a loose load", request=3)
    assert cli(capsys, "show", folder, "--json")[1]["verdict"] == "incomplete"
    assert cli(capsys, "resume", folder)[0] == 0
    assert before.items() < readings(folder).items()
    assert "a loose load" in (folder / "report.html").read_text(encoding="utf-8")


def test_a_shared_burn_in_starts_again_and_keeps_what_it_had(capsys, tmp_path):
    write("booster.yaml", dut("SH-1", {"burn_in_change": "0.3 dB"}))
    write("splitter.yaml", dut("SH-D2"))
    jobs = [
        {"dut": "booster.yaml", "procedures": "TV-21", "serials": ["1", "2"]},
        {"dut": "splitter.yaml", "procedures": "TV-32"},
    ]
    killed_at(
        "batch", write("plan.yaml", {"jobs": jobs}), "--sim", request=8
    )  # the splitter's first, with the board live
    before = {journal.parent: readings(journal.parent) for journal in sorted(tmp_path.glob("runs/*/*/journal.sqlite"))}
    assert cli(capsys, "status", "runs", "--json")[1]["state"] == "stopped"
    status, summary, _ = cli(capsys, "resume", "runs", "--json")
    assert (status, 48 < summary["bench_seconds"] / 3600 < 49) == (0, True)
    assert all(kept.items() <= readings(folder).items() for folder, kept in before.items())
    for folder in list(before)[:2]:
        with Journal(folder) as journal:
            log = [journal.reading("BLT-TV-21", key) for key in journal.keys("BLT-TV-21") if key.startswith('["log"')]
        assert [entry["sitting"] for entry in log[:2]] == [1, 2]
        assert log[-1]["ended"] - log[1]["began"] >= 48 * 3600
