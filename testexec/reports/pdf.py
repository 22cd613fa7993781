"""The report as a PDF with its fonts embedded. Words reach the template as JSON strings, so none is read as markup."""

import json
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import matplotlib
import typst
from matplotlib.ft2font import FT2Font

from testexec.reports import charts
from testexec.reports.model import Graph, Report, Section, Table

TEMPLATE = Path(__file__).with_name("templates") / "report.typ"
LATIN = ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf")


def pdf(report: Report) -> bytes:
    fonts = [charts.japanese_font(), *(Path(matplotlib.get_data_path(), "fonts", "ttf", name) for name in LATIN)]
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        data = {
            **{name: getattr(report, name) for name in ("language", "unit", "simulated", "signatures", "maker")},
            "sections": [_section(section, report.language, folder) for section in (report.cover, *report.sections)],
        }
        text = json.dumps(data, default=vars, ensure_ascii=False)
        (folder / "report.json").write_text(text, encoding="utf-8")
        for file in (TEMPLATE, *fonts):
            (folder / file.name).write_bytes(file.read_bytes())
        # The PC's own fonts are searched only for a letter that these lack, as in a rare name.
        known = {code for font in fonts for code in FT2Font(str(font)).get_charmap()}
        covered = known.issuperset(map(ord, text))
        return bytes(
            typst.compile(str(folder / TEMPLATE.name), root=scratch, font_paths=[scratch], ignore_system_fonts=covered)
        )


def _section(section: Section, language: str, folder: Path) -> dict[str, Any]:
    blocks: list[Any] = []
    for index, block in enumerate(section.blocks):
        if isinstance(block, Graph):
            name = f"{section.anchor}-{index}.svg"
            (folder / name).write_text(charts.svg(block, language), encoding="utf-8")
            blocks.append({"kind": block.kind, "title": block.title, "file": name})
        else:
            blocks.append({**vars(block), "figures": block.figures} if isinstance(block, Table) else block)
    return {**vars(section), "blocks": blocks}
