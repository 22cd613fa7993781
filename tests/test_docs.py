import re
import runpy
import shlex
from dataclasses import dataclass, replace
from pathlib import Path

import pytest
import typer

from scripts.generate_docs import WITH_KEYS, pages
from scripts.manual import benches, keys
from scripts.manual.shipped import station_of
from testexec import api
from testexec.cli.main import build
from testexec.planning import catalog
from testexec.station.station import shipped_names
from tests.support import dut, simulate

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"
PAGES = [*ROOT.glob("README*.md"), *DOCS.glob("**/*.md")]
CODE = re.compile(r"^```.*?^```", re.S | re.M)


def read(path):
    return path.read_text(encoding="utf-8")


def anchors(page):
    """As GitHub makes them of the headings."""
    text = CODE.sub("", read(page))
    headings = (re.sub(r"\]\(.*?\)", "", each) for each in re.findall(r"^#+ (.*)", text, re.M))
    return {re.sub(r"[^\w\- ]", "", each.lower()).replace(" ", "-") for each in headings} | set(
        re.findall(r'<a id="(.*?)"', text)
    )


def test_the_generated_pages_are_current():
    written = dict(pages())
    assert [name for name, text in written.items() if read(DOCS / name) != text] == [], "run scripts/generate_docs.py"
    assert {f"benches/{path.name}" for path in DOCS.glob("benches/*")} <= written.keys()


def test_a_table_of_keys_keeps_its_meanings_and_follows_its_model():
    page = "<!-- keys: procedures.blt_tv.antennas.site.Site -->\n| Key | Meaning |\n|---|---|\n| `{}` | Upwards |\n"
    assert keys.filled(page.format("sky_elevation"), []).splitlines()[3:] == [
        "| `sky_elevation` | `30 deg` | Upwards |",
        "| `distance` | length; **required** |  |",
    ]
    with pytest.raises(ValueError, match="has no key height"):
        keys.filled(page.format("height"), [])


def test_keys_that_are_alike_share_a_row_and_keep_their_meaning():
    page = "<!-- keys: testexec.station.schema.Traceable -->\n| Key | Meaning |\n|---|---|\n"
    page += "| `asset` | A number |\n| `certificate` | A number |\n"
    once = keys.filled(page, [])
    assert once.splitlines()[3:] == ["| `asset`, `certificate` | text | A number |", "| `calibration_due` | date |  |"]
    assert keys.filled(once, []) == once


def test_the_generated_pages_hold_every_procedure_and_reading():
    listed, readings = read(DOCS / "procedures.md"), read(DOCS / "readings.md")
    shipped = [each for each in catalog.procedures().values() if each.id.startswith(("BL", "GF", "CISPR", "JEITA"))]
    assert [each.id for each in shipped if f"| {each.id} |" not in listed] == []
    left_out = {str(one) for each in shipped for one in each.readings if str(one) not in readings}
    assert all(
        "was not used: this test is BLT-TV-" in reading for reading in left_out
    )  # the list of other names says so
    assert "| JEITA-5.1 | G/T | BLT-TV-19 |" in listed


def test_every_option_is_under_its_command():
    shared, *sections = read(DOCS / "commands.md").split("\n## ")[1:]
    bench_options = shared[shared.index("| Bench option") :]
    top = typer.main.get_command(build())
    for section in sections:
        command = top
        for word in section.splitlines()[0].split():
            command = command.commands[word]
        if "bench options" in section:
            section += bench_options
        options = {each.opts[0] for each in command.params if each.param_type_name == "option" and not each.hidden}
        assert options - set(re.findall(r"--[\w-]+", section)) <= {"--json"}, command.name
    assert len(sections) > 20


def test_each_kind_of_unit_has_its_keys_in_the_manual():
    listed = {model for name in WITH_KEYS for model in keys.models_of(read(DOCS / name))}
    kinds = [kind for kind in catalog.unit_kinds().values() if kind.__module__.startswith("procedures.")]
    assert {model for kind in kinds for model in (kind.FILE, kind.TWIN.TRUTH)} <= listed


def test_the_drawings_show_the_shipped_benches():
    drawn = set()
    for bench, drawings in benches.cables().items():
        links = [link for each in drawings.values() for link in each]
        assert {name for link in links for name in link.via} <= station_of(bench).paths.keys()
        drawn |= {name for link in links for name in (link.source, *link.via, link.sink)}
    shipped = {name for bench in benches.cables() for name in station_of(bench).corrections}
    assert shipped - drawn == {"reference", "emc_wanted_radiated"}  # which only some labs and units need
    manual = "".join(map(read, PAGES))
    assert [name for name in shipped_names() if f"`{name}`" not in manual] == []
    assert [path.name for path in DOCS.glob("benches/*") if f"benches/{path.name})" not in manual] == []


def test_every_link_leads_to_a_file_and_a_heading():
    known = {page.resolve(): anchors(page) for page in PAGES}
    links = [
        (page, "".join(target))
        for page in PAGES
        for target in re.findall(r'\]\(([^)]+)\)|<img src="(.*?)"', CODE.sub("", read(page)))
    ]
    broken = []
    for page, link in links:
        name, _, anchor = link.partition("#")
        target = (page.parent / name if name else page).resolve()
        if "://" not in link and not (target.exists() and (not anchor or anchor in known.get(target, ()))):
            broken.append(f"{page.name}: {link}")
    assert len(links) > 100
    assert broken == []


def test_every_command_in_the_manual_has_the_options_that_it_is_given():
    top = typer.main.get_command(build())
    lines = [line for page in PAGES for line in re.findall(r"(?:^|`)testexec ([a-z][^`#\n]*)", read(page), re.M)]
    unknown = []
    for line in lines:
        command, words = top, shlex.split(line)
        while words and hasattr(command, "commands") and words[0] in command.commands:
            command = command.commands[words.pop(0)]
        options = {
            "--lang",
            "--help",
            *(name for each in command.params for name in (*each.opts, *each.secondary_opts)),
        }
        if command is top or any(word.startswith("--") and word not in options for word in words):
            unknown.append(line)
    assert len(lines) > 50
    assert unknown == []


def test_the_code_in_the_manual_sees_a_drift_and_fills_a_form(tmp_path, monkeypatch):
    lab = runpy.run_path(str(ROOT / "examples/lab_extension/mylab/cable_loss.py"))
    lab |= {name: getattr(api, name) for name in api.__all__} | {"dataclass": dataclass, "__name__": __name__}
    for block in re.findall(r"```python\n(.*?)```", read(DOCS / "extending.md"), re.S):
        exec(block, lab)
    monkeypatch.setitem(
        catalog.procedures(), "MYLAB-01", replace(lab["PROCEDURE"], measure=lab["measure"], present=lab["present"])
    )
    slip = {"kind": "drift", "what": "generator", "by": -0.3, "at": "level", "lasting": True}
    stations = ({"include": "chamber", "simulate": {"slips": slips}} for slips in ([], [slip]))
    runs = [simulate(tmp_path, "MYLAB-01", dut("SH-D2"), each) for each in stations]
    assert [run.verdict for run in runs] == ["pass", "inconclusive"]
    conditions, form = runs[0].results[0].sheets
    assert conditions.entries[0][1] == api.Figure(-20, 1, "dBm")
    assert [(row[0].number, row[2].limit_of.max) for row in form.rows] == [(100, 0.5), (1000, 0.5), (2000, 0.5)]
