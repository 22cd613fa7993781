"""The report as a PDF with its fonts embedded. Words reach the template as JSON strings, so none is read as markup."""

import json
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import matplotlib
import typst
from matplotlib.ft2font import FT2Font

from testexec.files.pictures import digest
from testexec.reports import charts, drawing_formats
from testexec.reports.model import Block, Drawing, Fields, Graph, Picture, Report, Section, Table, side_by_side

TEMPLATE = Path(__file__).parent.with_name("templates") / "report.typ"
LATIN = ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf")


def pdf(report: Report) -> bytes:
    fonts = [charts.japanese_font(), *(Path(matplotlib.get_data_path(), "fonts", "ttf", name) for name in LATIN)]
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        data = {
            **{
                name: getattr(report, name)
                for name in ("language", "unit", "simulated", "signatures", "maker", "letterhead")
            },
            "logo": report.logo and _block(report.logo, report.language, folder),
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
    blocks = [_block(block, language, folder) for block in side_by_side(section.blocks)]
    return {**vars(section), "blocks": blocks}


def _block(block: Block | list[Graph], language: str, folder: Path) -> Any:
    if isinstance(block, list):
        return {"kind": "row", "across": block[0].across, "graphs": [_block(each, language, folder) for each in block]}
    if isinstance(block, Fields):
        return {**vars(block), "lines": block.lines, "share": block.name_share}
    if isinstance(block, Table):
        fields = block.fields and _block(block.fields, language, folder)
        return {**vars(block), "figures": block.figures, "fields": fields}
    if isinstance(block, Picture):
        printable = block.load()
        name = _written(folder, printable.content, printable.format)
        return {"kind": block.kind, "title": block.title, "file": name, "aspect": printable.width / printable.height}
    if isinstance(block, Graph | Drawing):
        svg = charts.svg(block, language) if isinstance(block, Graph) else drawing_formats.svg(block.diagram)
        return {"kind": block.kind, "title": block.title, "file": _written(folder, svg.encode("utf-8"), "svg")}
    return block


def _written(folder: Path, content: bytes, ending: str) -> str:
    name = f"{digest(content)}.{ending}"
    (folder / name).write_bytes(content)
    return name
