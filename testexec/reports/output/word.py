"""The report as a Word document, for a lab to finish. Tables are tables, and headings have Word's own styles."""

import io
from collections.abc import Sequence
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor
from docx.text.paragraph import Paragraph

from testexec.reports import layout, model
from testexec.reports.model import AMBER, COLOURS, GREY, RULE, SHADE, Cell, Report, Section
from testexec.reports.output import raster, word_template

LETTER = Pt(4.4)
"""The width of a letter in a table."""


def docx(report: Report, template: Path | None = None) -> bytes:
    """A template's own text is the cover. The report's follows it, since a signer needs its verdicts and warnings."""
    document = word_template.opened(template) if template else word_template.blank()
    marker = word_template.fill(document, report.facts, template) if template else None
    body = document.element.body
    before, has_cover = set(body), bool(list(body.iter(qn("w:t"), qn("w:drawing"), qn("w:pict"))))
    writer = _Writer(document, report.language)
    writer.section(report.cover, report.signatures, new_page=has_cover and marker is None)
    for section in report.sections:
        writer.section(section)
    if marker is not None:
        for element in [each for each in body if each not in before]:
            marker.addprevious(element)
    writer.margins(report, own=template is None)
    properties = document.core_properties
    properties.title, properties.author, properties.comments = report.cover.title[:255], report.maker, ""
    properties.created = properties.modified = datetime.now(UTC)
    document.save(saved := io.BytesIO())
    return saved.getvalue()


def _element(tag: str, **attributes: object) -> Any:
    return OxmlElement(f"w:{tag}", {qn(f"w:{name}"): str(value) for name, value in attributes.items()})


def _shading(colour: str) -> Any:
    return _element("shd", val="clear", color="auto", fill=colour)


def _run(paragraph: Any, text: str, colour: str = "", bold: bool = False) -> Any:
    run = paragraph.add_run(text)
    if bold:
        run.bold = True
    if colour:
        run.font.color.rgb = RGBColor.from_string(colour)
    return run


def _verdict(paragraph: Any, cell: Cell) -> None:
    if cell.is_filled:
        _run(paragraph, f"\xa0{cell.text}\xa0", "FFFFFF", bold=True).element.rPr.append(_shading(cell.colour))
    else:
        _run(paragraph, cell.text, cell.colour, bold=True)


class _Writer:
    def __init__(self, document: Any, language: str) -> None:
        self._document, self._language, page = document, language, document.sections[-1]
        self._width = (page.page_width or Mm(210)) - (page.left_margin or Mm(25)) - (page.right_margin or Mm(25))
        self._table_text = document.styles[word_template.TABLE_TEXT].style_id

    def section(self, section: Section, signatures: Sequence[str] = (), new_page: bool = True) -> None:
        self._heading(section.title, 1, section.verdict).paragraph_format.page_break_before = new_page
        if signatures:
            names, boxes = self._grid([Mm(26)] * len(signatures), rows=2, at_right=True)
            for name, cell in zip(signatures, names.cells, strict=True):
                self._fill(cell, Cell(name), shaded=True)
            boxes.height = Mm(14)
            self._gap()
        for block in model.side_by_side(section.blocks):
            self._block(block)

    def _heading(self, title: str, level: int, verdict: Cell | None = None) -> Any:
        paragraph = self._document.add_paragraph(title, word_template.HEADINGS[level])
        if verdict:
            paragraph.add_run("　")
            _verdict(paragraph, verdict)
        return paragraph

    def _gap(self) -> None:
        """Word joins two tables with nothing between them."""
        spacing = self._document.add_paragraph().paragraph_format
        spacing.line_spacing, spacing.space_before, spacing.space_after = Pt(3), 0, 0

    def _block(self, block: model.Block | list[model.Graph]) -> None:
        if isinstance(block, list):
            (row,) = self._grid([self._width // block[0].across] * block[0].across, rows=1, ruled=False)
            for graph, cell in zip(block, row.cells, strict=False):
                self._fill(cell, Cell(graph.title), bold=True)
                self._picture(cell.add_paragraph(), graph, cell.width - Mm(3), Mm(105))
        elif isinstance(block, model.Warn):
            _run(self._document.add_paragraph(), block.text, COLOURS["fail"], bold=True)
        elif isinstance(block, model.Part):
            self._heading(block.title, 2, block.verdict)
        else:
            if block.title:
                self._heading(block.title, 2)
            if isinstance(block, model.Prose):
                for line in block.lines:
                    self._document.add_paragraph(f"• {line}" if block.title else line)
            elif isinstance(block, model.Fields):
                self._fields(block)
            elif isinstance(block, model.Table):
                self._table(block)
            else:
                self._picture(self._document.add_paragraph(), block, self._width, Mm(105))

    def _picture(
        self, paragraph: Any, block: model.Graph | model.Drawing | model.Picture, widest: int, tallest: int
    ) -> None:
        pixels = raster.pixels(block, self._language)
        width, height = (max(1, round(each)) for each in pixels.fitted(widest, tallest))
        shape = paragraph.add_run().add_picture(io.BytesIO(pixels.content), width, height)
        shape._inline.docPr.set("descr", block.title)
        paragraph.paragraph_format.line_spacing = 1  # an exact spacing would cut it off

    def _grid(self, widths: Sequence[float], rows: int, ruled: bool = True, at_right: bool = False) -> list[Any]:
        table = self._document.add_table(0, len(widths))
        table.autofit = False
        if at_right:
            table.alignment = WD_ALIGN_PARAGRAPH.RIGHT
        borders, margins = _element("tblBorders"), _element("tblCellMar")
        if ruled:
            sides = ("top", "left", "bottom", "right", "insideH", "insideV")
            borders.extend(_element(side, val="single", sz=4, color=RULE) for side in sides)
        margins.extend(_element(side, w=60, type="dxa") for side in ("left", "right"))
        fixed = table._tbl.tblPr.find(qn("w:tblLayout"))
        fixed.addprevious(borders)
        fixed.addnext(margins)
        for column, width in zip(table.columns, widths, strict=True):
            column.width = round(width)
        added = [table.add_row() for _ in range(rows)]
        for row in added:
            row._tr.get_or_add_trPr().append(_element("cantSplit"))
        return added

    def _fill(self, target: Any, cell: Cell, shaded: bool = False, bold: bool = False, at_right: bool = False) -> Any:
        paragraph = target.paragraphs[0]
        paragraph._p.style = self._table_text  # by its name, python-docx would search all the styles for each cell
        if at_right:
            paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
        if shaded:
            target._tc.get_or_add_tcPr().append(_shading(SHADE))
        if cell.verdict:
            _verdict(paragraph, cell)
        elif cell.text:
            _run(paragraph, cell.text, bold=bold)
        if cell.small:
            _run(paragraph, f"\n{cell.small}" if cell.text else cell.small, GREY).font.size = Pt(7)
        return paragraph

    def _fields(self, fields: model.Fields) -> None:
        if not (lines := fields.lines):
            return
        widths = [self._width * fields.name_share, self._width * (0.5 - fields.name_share)] * 2
        for row, line in zip(self._grid(widths, len(lines)), lines, strict=True):
            if len(line) == 1:
                row.cells[1].merge(row.cells[3])
            cells = row.cells
            for column, (name, value) in zip((0, 2), line, strict=False):
                self._fill(cells[column], Cell(name), shaded=True)
                self._fill(cells[column + 1], Cell(value))
        self._gap()

    def _table(self, table: model.Table) -> None:
        if table.fields:
            self._fields(table.fields)
        if not table.columns:
            return
        shares, figures = layout.shares(layout.needs(table), self._width / LETTER), table.figures
        head, *rows = self._grid([self._width * share for share in shares], 1 + len(table.rows))
        head._tr.trPr.append(_element("tblHeader"))
        for target, name, at_right in zip(head.cells, table.columns, figures, strict=True):
            paragraph = self._fill(target, Cell(name), shaded=True, bold=True, at_right=at_right)
            paragraph.paragraph_format.keep_with_next = True
        for row, cells in zip(rows, table.rows, strict=True):
            for target, cell, at_right in zip(row.cells, cells, figures, strict=True):
                self._fill(target, cell, at_right=at_right)
        self._gap()

    def margins(self, report: Report, own: bool) -> None:
        """A template's header and footer stay as they are, but every header says so if the report is simulated."""
        sections = self._document.sections
        if own or all(each.header.is_linked_to_previous for each in sections):
            paragraph = sections[0].header.paragraphs[0]
            if report.logo:
                self._picture(paragraph, report.logo, Mm(40), Mm(9))
                paragraph.add_run("　")
            _run(paragraph, report.letterhead, bold=True)
        if own or all(each.footer.is_linked_to_previous for each in sections):
            self._footer(sections[0].footer.paragraphs[0], f"{report.unit} · {report.maker}")
        if report.simulated:
            for number, section in enumerate(sections):
                for header in (section.header, section.first_page_header, section.even_page_header):
                    if number == 0 or not header.is_linked_to_previous:
                        _run(header.add_paragraph(), report.simulated, AMBER, bold=True)

    def _footer(self, paragraph: Paragraph, text: str) -> None:
        paragraph._p.style = self._table_text
        paragraph.paragraph_format.tab_stops.add_tab_stop(self._width, WD_TAB_ALIGNMENT.RIGHT)
        for before, name in ((f"{text}\t", "PAGE"), (" / ", "NUMPAGES")):
            paragraph.add_run(before)
            paragraph._p.append(field := _element("fldSimple", instr=name))
            field.append(paragraph.add_run("1").element)
