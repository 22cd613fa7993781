"""The drawing of a set-up as SVG, and as PNG for the formats that take only pixels."""

import io
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement, tostring

from testexec.reports.drawing import FONT, Diagram

INK, SHADE = "#1c2128", "#dfe4ea"
FONTS = ("DejaVu Sans", "IPAexGothic", "sans-serif")


def svg(diagram: Diagram) -> str:
    look = {"font-family": ",".join(FONTS), "font-size": str(FONT), "text-anchor": "middle", "fill": INK}
    root = Element("svg", look, xmlns="http://www.w3.org/2000/svg", viewBox=f"0 0 {diagram.width} {diagram.height}")

    def add(tag: str, **attributes: str | float) -> Element:
        texts = {name: each if isinstance(each, str) else f"{each:.1f}" for name, each in attributes.items()}
        return SubElement(root, tag, {name.replace("_", "-"): text for name, text in texts.items()})

    for x, y, width, height, is_unit in diagram.boxes:
        fill, thickness = (SHADE, 1.2) if is_unit else ("white", 0.6)
        add("rect", x=x, y=y, width=width, height=height, fill=fill, stroke=INK, stroke_width=thickness)
    for arrow in diagram.arrows:
        add("line", x1=arrow.start, y1=arrow.y, x2=arrow.end, y2=arrow.y, stroke=INK, stroke_width=0.6)
        add("polygon", points=" ".join(f"{x:.1f},{y:.1f}" for x, y in arrow.head))
    for x, y, text in diagram.labels:
        add("text", x=x, y=y).text = text
    return tostring(root, "unicode")


def png(diagram: Diagram, font: Path, scale: int = 3) -> bytes:
    from PIL import Image, ImageDraw, ImageFont

    image = Image.new("L", (round(diagram.width * scale), round(diagram.height * scale)), "white")
    pen, face = ImageDraw.Draw(image), ImageFont.truetype(str(font), FONT * scale)
    for x, y, width, height, is_unit in diagram.boxes:
        corners = [each * scale for each in (x, y, x + width, y + height)]
        pen.rectangle(corners, SHADE if is_unit else "white", INK, 4 if is_unit else 2)
    for arrow in diagram.arrows:
        pen.line([each * scale for each in (arrow.start, arrow.y, arrow.end, arrow.y)], INK, 2)
        pen.polygon([(x * scale, y * scale) for x, y in arrow.head], INK)
    for x, y, text in diagram.labels:
        pen.text((x * scale, y * scale), text.replace("µ", "μ"), INK, face, anchor="ms")
    image.save(saved := io.BytesIO(), "PNG")
    return saved.getvalue()
