import re
import runpy
from dataclasses import dataclass, replace
from pathlib import Path

from scripts.generate_docs import HEAD, pages
from testexec.api import Check, CheckResult
from testexec.planning import catalog
from tests.support import dut, simulate

ROOT = Path(__file__).parents[1]


def test_the_generated_pages_are_current():
    for name, text in pages():
        assert (ROOT / "docs" / name).read_text(encoding="utf-8") == HEAD + text, "run scripts/generate_docs.py"


def test_every_link_leads_to_a_file():
    links = [
        page.parent / target
        for page in (ROOT / "README.md", *ROOT.glob("docs/**/*.md"))
        for target in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8"))
    ]
    assert len(links) > 20
    assert [link for link in links if not link.exists()] == []


def test_the_check_in_the_manual_runs_and_sees_a_drift(tmp_path, monkeypatch):
    lab = runpy.run_path(str(ROOT / "examples/lab_extension/mylab/cable_loss.py"))
    lab |= {"dataclass": dataclass, "Check": Check, "CheckResult": CheckResult, "__name__": __name__}
    exec(re.findall(r"```python\n(.*?)```", (ROOT / "docs/extending.md").read_text(encoding="utf-8"), re.S)[0], lab)
    monkeypatch.setitem(catalog.procedures(), "MYLAB-01", replace(lab["PROCEDURE"], measure=lab["measure"]))
    slip = {"kind": "drift", "what": "generator", "by": -0.3, "at": "level", "lasting": True}
    stations = ({"include": "chamber", "simulate": {"slips": slips}} for slips in ([], [slip]))
    assert [simulate(tmp_path, "MYLAB-01", dut("SH-D2"), each).verdict for each in stations] == ["pass", "inconclusive"]
