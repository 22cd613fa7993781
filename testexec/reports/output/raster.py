"""Graphs, drawings and photographs as pixels, for Word and Excel."""

import io

from PIL import Image

from testexec.files.pictures import Printable
from testexec.reports import charts, drawing_formats
from testexec.reports.model import Drawing, Graph, Picture


def pixels(block: Graph | Drawing | Picture, language: str) -> Printable:
    if isinstance(block, Picture):
        return block.load()
    if isinstance(block, Graph):
        content = charts.png(block, language, dpi=150)
    else:
        content = drawing_formats.png(block.diagram, charts.japanese_font())
    with Image.open(io.BytesIO(content)) as image:
        return Printable(content, "png", *image.size)
