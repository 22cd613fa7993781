import re
from pathlib import Path

from scripts.generate_docs import HEAD, pages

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
