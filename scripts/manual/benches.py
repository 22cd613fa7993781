"""The drawings in docs/benches/: the cables of benches.yaml, with the pads, amplifiers and switch channels of the shipped station."""

from pathlib import Path
from types import SimpleNamespace
from unittest.mock import patch

import yaml

from scripts.manual.shipped import station_of
from testexec.panel.cabling import MATCHING_PAD_DB
from testexec.reports import drawing
from testexec.reports.drawing_formats import svg
from testexec.station.wiring import Link

PIXELS_A_POINT = 1.6


def cables():
    """By shipped station, and then by drawing."""
    written = yaml.load(Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8"), yaml.BaseLoader)
    return {
        bench: {name: [Link.chain(*line.split(" > ")) for line in lines] for name, lines in drawings.items()}
        for bench, drawings in written.items()
    }


def drawings():
    for bench, by_name in cables().items():
        for name, links in by_name.items():
            yield f"benches/{name}.svg", _picture(links, station_of(bench))


def _picture(links, station):
    # A report gives the words of the bench. Here the reader needs the names of the station file.
    as_in_the_file = SimpleNamespace(bench=lambda name, _: _label(name, station), port=lambda name, _: name)
    with patch.object(drawing, "glossary", as_in_the_file):
        diagram = drawing.draw(links, "en")
    diagram.width = max(box.x + box.width for box in diagram.boxes) + drawing.MARGIN
    size = f'width="{diagram.width * PIXELS_A_POINT:.0f}" height="{diagram.height * PIXELS_A_POINT:.0f}"'
    diagram.width, diagram.height = round(diagram.width, 1), round(diagram.height, 1)
    return svg(diagram).replace("<svg ", f'<svg {size} style="background:white" ', 1) + "\n"


def _label(name, station):
    if not (path := station.paths.get(name)):
        return name
    parts = []
    if path.gain:
        parts.append("amplifier")
    if any(loss.value == MATCHING_PAD_DB for loss in path.loss):
        parts.append("pad")
    parts += [f"#{channel}" for channel in sorted(path.close)]
    return f"{name} ({', '.join(parts)})" if parts else name
