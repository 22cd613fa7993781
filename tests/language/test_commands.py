"""Real commands with --lang ja leave no English sentence."""

import json
import re
import shlex
from pathlib import Path

import pytest
import typer

from testexec.cli.main import build, invoke
from testexec.cli.voice import voice
from testexec.language import translate
from tests.support import dut, write

NOT_PROSE = re.compile(r"`[^`]*`|testexec:? \w*|\S*[/_.-]\w\S*")
TWO_WORDS = re.compile(r"\b[A-Za-z][a-z]+[,:]? +[a-z]{2,}\b")


@pytest.fixture
def japanese(capsys, monkeypatch):
    monkeypatch.setattr(voice, "language", "en")
    monkeypatch.setattr(voice, "chosen", False)
    write("dut.yaml", dut("SH-D2"))
    write("empty.yaml", {"name": "x", "instruments": {}})
    Path("loss.csv").write_text("MHz,dB\n100,1\n200,2\n", encoding="utf-8")

    def command(line, status=0):
        found = invoke([*shlex.split(line), "--lang", "ja"])
        printed = "".join(capsys.readouterr())
        assert found == status, printed
        assert re.search("[ぁ-ヿ一-鿿]", printed)
        assert TWO_WORDS.findall(NOT_PROSE.sub("#", printed)) == [], printed
        return printed

    return command


@pytest.mark.parametrize(
    "line",
    [
        "run BLT-TV-99",
        "run BLT-TV-24",
        "run BLT-TV-31 --dut absent.yaml",
        "run BLT-TV-31 --only face=top",
        "run BLT-TV-31 --sim --room warm",
        "run BLT-TV-31 --station empty.yaml",
        "run BLT-TV-36 --station empty.yaml",
        "limits SH-D99",
        "show nowhere",
        "runs --since yesterday",
        "table loss.csv --kind loss --at 150",
        "table loss.csv --kind loss --at 1GHz",
        "table loss.csv --kind loss --sign up",
    ],
)
def test_a_wrong_command(japanese, line):
    japanese(line, 2)


@pytest.mark.parametrize("text", ["type: SH-D2\nserail: 1\nsimulate: {seed: x}", "type: [SH-D2", "a: b: c", "- 1"])
def test_a_wrong_file(japanese, text):
    write("dut.yaml", text)
    assert " 行目: " in japanese("run BLT-TV-31 --sim", 2)


@pytest.mark.parametrize("line", ["run", "run x --bogus", "run x --dut", "rn", "report x --format doc", "show a b"])
def test_the_catalogue_knows_the_mistakes_of_a_command_line(line):
    command = typer.main.get_command(build())
    with pytest.raises(Exception, match=r"\w") as mistake, command.make_context("testexec", line.split()) as context:
        command.invoke(context)
    assert not TWO_WORDS.search(translate(mistake.value.format_message(), "ja"))


@pytest.mark.parametrize(
    "line",
    [
        "list --dut dut.yaml",
        "limits SH-UF-1",
        "table loss.csv --kind loss",
        "init SH-D2 --out new",
        "check --station empty.yaml --dut dut.yaml",
        "safe --station empty.yaml",
        "plan BLT-TV-31 --dut dut.yaml --unattended",
    ],
)
def test_a_command_that_stores_no_run(japanese, line):
    japanese(line, 4 if line.startswith("check") else 0)  # the empty station can run none of the unit's tests


def test_a_lot_and_what_follows_it(japanese):
    Path("serials.txt").write_text("pass\nA2\nA2\nA3\n", encoding="utf-8")
    japanese("lot BLT-TV-31 --sim --serials serials.txt")
    run = min(Path("runs").rglob("run.h5")).parent.as_posix()
    assert " pass " in japanese("runs")
    for line in (f"show {run}", "compare runs", f"compare {run} {run}"):
        japanese(line)
    japanese("sample runs", 2)
    japanese(f"watch {run} --at 9GHz --seconds 0.1", 2)
    japanese(f"redo {run} --only BLT-TV-31 --reason 緩み --operator 山田")


def test_a_parked_run_is_stored_in_english(japanese, capsys):
    assert "作業者の操作を待っています" in japanese("run BLT-TV-31 --sim --unattended", 5)
    invoke(["show", str(next(Path("runs").iterdir())), "--json", "--lang", "ja"])
    assert json.loads(capsys.readouterr().out)["results"][0]["reason"].startswith("it needs a person")
