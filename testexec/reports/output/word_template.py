"""The Word document that a report is written into: a blank one, or the lab's own with its {{fields}} filled in."""

import io
import re
import zipfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor

from testexec.files.errors import Place, Refused, nearest
from testexec.files.sources import Sources
from testexec.files.typed import narrow

FIELD = re.compile(r"[{｛]{2}([^{}｛｝]*)[}｝]{2}")
REPORT = "report"
"""The field that the report takes the place of."""
TABLE_TEXT = "TableText"
HEADINGS = {level: " ".join(("Heading", str(level))) for level in (1, 2)}
"""Word stores these names in English, whatever its language."""
STYLES = {HEADINGS[1]: (13, True), HEADINGS[2]: (9.5, True), TABLE_TEXT: (8, False)}
"""The size of each, and whether it is a heading. A template's own are used as they are."""
LARGEST_UNPACKED = 100 << 20


def blank() -> Any:
    document = docx.Document()
    page, normal = document.sections[0], document.styles["Normal"]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin = page.right_margin = Mm(15)
    page.top_margin, page.bottom_margin, page.header_distance, page.footer_distance = Mm(22), Mm(17), Mm(8), Mm(9)
    normal.font.size, normal.paragraph_format.space_after, normal.paragraph_format.line_spacing = Pt(8.5), Pt(2), 1
    normal.font.name = "Arial"
    normal.element.rPr.rFonts.set(qn("w:eastAsia"), "ＭＳ ゴシック")
    normal.element.rPr.append(normal.element.makeelement(qn("w:lang"), {qn("w:eastAsia"): "ja-JP"}))
    for name in STYLES:
        if name in document.styles:
            document.styles[name].delete()
    return _with_styles(document)


def opened(template: Path) -> Any:
    content, place = Sources().read(str(template)), Place(str(template))
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as package, zipfile.ZipFile(repacked := io.BytesIO(), "w") as copy:
            if sum(part.file_size for part in package.infolist()) > LARGEST_UNPACKED:
                raise Refused(
                    f"this unpacks to more than {LARGEST_UNPACKED >> 20} MB. Make its pictures smaller.", place
                )
            for name in package.namelist():
                part = package.read(name)
                if name == "[Content_Types].xml":  # a .dotx differs from a .docx only in this
                    part = part.replace(b"template.main+xml", b"document.main+xml")
                copy.writestr(name, part)
        return _with_styles(docx.Document(repacked))
    except Refused:
        raise
    except Exception:  # python-docx lets through whatever a damaged file causes in its parsers
        raise Refused("this is no Word file. Save it as .docx or .dotx, with no password or macro.", place) from None


def _with_styles(document: Any) -> Any:
    for name, (size, is_heading) in STYLES.items():
        if name not in document.styles:
            style = document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=is_heading)
            style.base_style = document.styles.default(WD_STYLE_TYPE.PARAGRAPH)
            style.font.size, style.font.bold, style.font.color.rgb = Pt(size), is_heading, RGBColor(0, 0, 0)
            spacing = style.paragraph_format
            spacing.space_before, spacing.space_after = Pt(6 if is_heading else 1), Pt(3 if is_heading else 1)
            spacing.keep_with_next, spacing.line_spacing = is_heading, 1
            properties = style.element.pPr
            # Japanese Word would give each line a whole line of the page's grid.
            off_grid = properties.makeelement(qn("w:snapToGrid"), {qn("w:val"): "0"})
            properties.find(qn("w:spacing")).addprevious(off_grid)
            if is_heading:
                properties.append(properties.makeelement(qn("w:outlineLvl"), {qn("w:val"): str(int(name[-1]) - 1)}))
    return document


def fill(document: Any, facts: Mapping[str, str], template: Path) -> Any:
    """Returns the paragraph that holds {{report}}, if one does."""
    marker = None
    for paragraph in _paragraphs(document):
        texts = [text for text in paragraph.iter(qn("w:t")) if next(text.iterancestors(qn("w:p"))) is paragraph]
        for found in reversed(list(FIELD.finditer("".join(text.text or "" for text in texts)))):
            name = narrow(found[1]).lower()
            if name == REPORT and paragraph.getparent() is document.element.body:
                marker = paragraph
            elif name == REPORT:
                raise Refused(
                    "the field `report` is in a table, a box or a header. Put it in the text.", Place(str(template))
                )
            elif name not in facts:
                cure = nearest(name, [*facts, REPORT])
                raise Refused(f"a report has no field `{name}`. {cure}", Place(str(template)))
            _replace(texts, found.start(), found.end(), facts.get(name, ""))
    return marker


def _paragraphs(document: Any) -> Iterator[Any]:
    """Of the body, with its tables and text boxes, and of the headers and footers."""
    margins = [rel.target_part for rel in document.part.rels.values() if rel.reltype.endswith(("/header", "/footer"))]
    for part in (document.part, *margins):
        yield from list(part.element.iter(qn("w:p")))


def _replace(texts: list[Any], start: int, end: int, value: str) -> None:
    """Word may have cut a field into several runs. The value takes the look of the first."""
    for text in texts:
        own = text.text or ""
        if start < len(own) and end > 0:
            text.text, value = own[: max(0, start)] + value + own[end:], ""
            text.set(qn("xml:space"), "preserve")
        start, end = start - len(own), end - len(own)
