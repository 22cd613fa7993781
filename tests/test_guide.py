"""The technician's guide, carried out: its commands run, and the messages that it quotes exist."""

import re
import shlex
import shutil
from pathlib import Path

import pytest
import typer
from PIL import Image

from testexec.cli.main import build
from tests.support import cli, dut, started, wait_for, write

ROOT = Path(__file__).parents[1]
IN_THE_READERS_LANGUAGE = ("--operator", "--reason", "--caption")
PRACTISE, FIRST_RUN = "Practise", "The first run on a real bench"
LEAK = {"frequency": "617 MHz", "field": "37 dBuV/m", "face": "elevation", "polarization": "horizontal"}
ANSWERS_TO_INIT = ["SH-UF-1", "0012", "Example Works", "XB-45", "TV-36"]


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def blocks(text, kind):
    return re.findall(rf"^```{kind}\n(.*?)^```", text, re.S | re.M)


def commands(text):
    """The arguments of each command in the code blocks."""
    lines = [line for block in blocks(text, "sh") for line in block.splitlines()]
    assert all(line.startswith("testexec ") for line in lines)
    return [shlex.split(line)[1:] for line in lines]


def sections():
    parts = page("guide.md").split("\n## ")[1:]
    return {part.splitlines()[0]: commands(part) for part in parts}


def test_both_languages_give_the_same_commands_and_plan():
    def without_words(arguments):
        return [
            word
            for before, word in zip(["", *arguments], arguments, strict=False)
            if before not in IN_THE_READERS_LANGUAGE
        ]

    english, japanese = page("guide.md"), page("guide.ja.md")
    assert len(commands(english)) > 20
    assert list(map(without_words, commands(japanese))) == list(map(without_words, commands(english)))
    assert blocks(japanese, "yaml") == blocks(english, "yaml")


def test_the_first_run_takes_at_most_six_commands():
    on_a_real_bench = [words[0] for words in sections()[FIRST_RUN] if words[:2] != ["sim", "serve"]]
    assert (on_a_real_bench[0], on_a_real_bench[-1]) == ("init", "report")
    assert len(on_a_real_bench) <= 6


@pytest.mark.parametrize("name", ["guide.md", "guide.ja.md", "troubleshooting.md", "troubleshooting.ja.md"])
def test_commands_within_sentences_are_parsed(name):
    """These are not run: `resume`, `safe` and `check --self-test`."""
    program = typer.main.get_command(build())
    found = [shlex.split(line) for line in re.findall(r"`testexec ([^`]+)`", page(name)) if "…" not in line]
    assert found
    for command, *arguments in found:
        program.commands[command].make_context(command, arguments)


@pytest.fixture
def person(monkeypatch):
    """Does what is asked, finds what the simulated unit shows, and has one unit for a lot."""
    typed, serials = list(ANSWERS_TO_INIT), ["0301", "end"]

    def converse(_, prompt, take):
        return take(serials.pop(0) if prompt.kind == "serial" else prompt.fields.get("simulated", "done"))

    monkeypatch.setattr("testexec.cli.person.Person.converse", converse)
    monkeypatch.setattr("testexec.cli.person.Person.wants_pause", lambda _: False)
    monkeypatch.setattr("testexec.cli.keyboard.at_a_terminal", lambda: True)
    monkeypatch.setattr("testexec.cli.keyboard.typing", lambda _: False)
    monkeypatch.setattr("testexec.cli.keyboard.line", lambda: typed.pop(0) + "\n" if typed else "\n")


@pytest.fixture
def _short(monkeypatch):
    """BLT-TV-36 in one plane, at three frequencies and two angles. No HTML reports and no schemas."""
    leakage = "procedures.blt_tv.tv36_leakage"
    monkeypatch.setattr(f"{leakage}.GRIDS_MHZ", {"low": ((611, 623, 6),)})
    monkeypatch.setattr(f"{leakage}.BOOSTER_ANGLES_DEG", {"elevation": range(0, 360, 180)})
    monkeypatch.setattr("testexec.reports.output.html.write_report", lambda runs, path, language: path.touch())
    monkeypatch.setattr("testexec.workflows.json_schemas.texts", dict)


def newest(pattern):
    return max(Path().glob(pattern), key=lambda path: path.stat().st_mtime_ns)


def first_run(capsys, lines):
    """Against `sim serve`, with what the guide says to add for that."""
    *steps, serve = lines
    more = {"init": ["--served", "served.yaml"], "baseline": ["--practice"], "run": ["--practice"]}
    with started(*serve):
        wait_for(Path("served.yaml").exists)
        for words in steps:
            status, shown, messages = cli(capsys, *words, *more.get(words[0], []))
            assert status == 0, (words, shown, messages)
            if words == ["init"]:
                shutil.copytree("certificates", "tables", dirs_exist_ok=True)
    assert "PASS" in shown
    assert newest("runs/*/report.pdf").read_bytes().startswith(b"%PDF")


def the_readers_files(capsys, splitter_run):
    write("booster.yaml", dut("SH-UF-1", {"leaks": [LEAK]}))
    write("splitter.yaml", dut("SH-D2"))
    write("serials.csv", "0302\n")
    write("night.yaml", blocks(page("guide.md"), "yaml")[0])
    Image.new("RGB", (40, 30)).save("front.jpg")
    assert cli(capsys, "export", splitter_run)[0] == 0
    for name, ports in {"a": "in-out", "b": "in-out2", "c": "out-out2"}.items():
        (saved,) = splitter_run.glob(f"export*/*/*_{ports}_SIM.s2p")
        shutil.copy(saved, f"{name}.s2p")


def on_the_simulator(words):
    """With the placeholders filled in. The booster leaks, so `RUN` is a run that fails."""
    places = {"RUN": "runs/*0013_BLT-TV-36_SIM", "NEW": "runs/*0013_BLT-TV-36_PART_SIM", "LOT": "runs/*batch*"}
    words = [newest(places[word]) if word in places else word for word in words]
    if words[0] == "lot":
        return [*words, "--sim", "--practice"]
    if words[0] == "watch":
        return [*words, "--seconds", "0.2"]
    if words[0] == "batch":  # `plan` has rehearsed the guide's burn-ins, which are too slow to carry out as well
        write("night.yaml", {"jobs": [{"dut": "splitter.yaml", "procedures": ["TV-32"]}]})
        return [*("0" if word == "8080" else word for word in words), "--sim"]
    return [*words, "--sim"] if words[0] in ("run", "plan") else words


@pytest.mark.usefixtures("person", "_short")
def test_the_guide_from_top_to_bottom(capsys):
    guide = sections()
    for words in guide.pop(PRACTISE):
        assert cli(capsys, *words)[0] == 0, words
    Path("runs").rename("practice")  # the first run begins with no runs

    first_run(capsys, guide.pop(FIRST_RUN))
    Path("runs").rename("first")

    the_readers_files(capsys, newest("practice/*TV-31*"))
    for words in (words for lines in guide.values() for words in lines):
        status, shown, messages = cli(capsys, *on_the_simulator(words))
        gives_the_boosters_verdict = words[0] in ("run", "redo", "resume")
        assert status == (1 if gives_the_boosters_verdict else 0), (words, shown, messages)
    assert Path("lot.xlsx").exists()
    assert {"report-ja.pdf", "forms.pdf", "report.docx"} <= {path.name for path in Path().glob("runs/*0013*/*")}


def quoted(name):
    return re.findall(r"^\| `([^`]+)` \|", page(name), re.M)


def test_every_message_of_the_troubleshooting_pages_exists():
    files = [
        path
        for part in ("testexec", "procedures")
        for path in (ROOT / part).rglob("*")
        if path.suffix in (".py", ".yaml")
    ]
    source = "\n".join(path.read_text(encoding="utf-8") for path in files)
    english, japanese = quoted("troubleshooting.md"), quoted("troubleshooting.ja.md")
    assert len(english) == len(japanese) > 25
    patterns = {message: ".{1,40}".join(map(re.escape, message.split(" … "))) for message in english + japanese}
    assert [message for message, pattern in patterns.items() if not re.search(pattern, source)] == []
