"""A set-up as boxes and cables: what feeds the unit on its left, and what it feeds on its right.

Every run writes a report, so this is laid out by arithmetic, with no plotting library.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from testexec.reports import glossary
from testexec.reports.layout import letters, wrapped
from testexec.station.wiring import Link
from testexec.text import printable

UNIT = "dut"
# In points.
PAGE, FONT, LETTER, LINE, ROW, GAP, MARGIN = 510, 7, 4.1, 8.2, 27, 4, 2
BOX_LETTERS, CABLE_LETTERS = 22, 26


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    is_unit: bool


class Arrow(NamedTuple):
    """From left to right."""

    start: float
    end: float
    y: float

    @property
    def head(self) -> list[tuple[float, float]]:
        return [(self.end, self.y), (self.end - 5, self.y - 2), (self.end - 5, self.y + 2)]


class Label(NamedTuple):
    x: float
    """Of its middle."""
    y: float
    """Of its baseline."""
    text: str


@dataclass
class Diagram:
    width: float = PAGE
    height: float = 0.0
    boxes: list[Box] = field(default_factory=list)
    arrows: list[Arrow] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    def write(self, x: float, last_baseline: float, lines: Sequence[str]) -> None:
        self.labels += [Label(x, last_baseline - LINE * n, text) for n, text in enumerate(reversed(lines)) if text]


@dataclass
class _Branch:
    """A cable, and what is at its far end from the middle of the drawing."""

    box: list[str]
    is_unit: bool
    above: list[str]
    """The station's paths."""
    below: str
    """The unit's port."""
    beyond: list["_Branch"]

    @property
    def rows(self) -> int:
        return max(1, sum(each.rows for each in self.beyond))


def _device(end: str) -> str:
    """The unit is one box. Each port of anything else is a box of its own, so that no cable runs backwards."""
    return UNIT if end.partition(".")[0] == UNIT else end


def draw(links: Sequence[Link], language: str) -> Diagram:
    left_over, diagram = list(links), Diagram()

    def named(device: str) -> list[str]:
        return wrapped(printable(glossary.bench(device, language)), BOX_LETTERS)

    def branches(device: str, upstream: bool) -> list[_Branch]:
        own = [link for link in left_over if _device(link.sink if upstream else link.source) == device]
        left_over[:] = [link for link in left_over if link not in own]
        found = []
        for link in own:
            far = _device(link.source if upstream else link.sink)
            paths = printable(" + ".join(glossary.bench(name, language) for name in link.via))
            ports = " → ".join(_port(end, language) for end in (link.source, link.sink) if _device(end) == UNIT)
            beyond = [] if far == device else branches(far, upstream)
            found.append(_Branch(named(far), far == UNIT, wrapped(paths, CABLE_LETTERS), printable(ports), beyond))
        return found

    groups = []
    while left_over:
        ends = Counter(_device(end) for link in left_over for end in (link.source, link.sink))
        middle = UNIT if UNIT in ends else ends.most_common(1)[0][0]
        groups.append((middle, branches(middle, upstream=True), branches(middle, upstream=False)))
    for middle, feeding, fed in groups:
        _place(diagram, named(middle), middle == UNIT, feeding, fed)
    return diagram


def _port(end: str, language: str) -> str:
    return " ".join(glossary.port(name, language) for name in end.split(".")[1:])


def _columns(branches: Sequence[_Branch]) -> Iterator[tuple[float, float]]:
    """From the middle outwards, the length of the cables and the width of the boxes."""
    while branches:
        cable = _width([text for each in branches for text in (*each.above, each.below)]) + 10
        yield max(cable, 26), _width([text for each in branches for text in each.box])
        branches = [further for each in branches for further in each.beyond]


def _width(lines: Sequence[str]) -> float:
    return LETTER * max(map(letters, lines)) + 10


def _place(diagram: Diagram, name: list[str], is_unit: bool, feeding: list[_Branch], fed: list[_Branch]) -> None:
    """Below what is there."""
    left, right = list(_columns(feeding)), list(_columns(fed))
    everything = list(_walk([*feeding, *fed]))
    row = max(ROW, *(LINE * max(len(each.box) + 1, 2 * len(each.above)) + GAP for each in everything))
    x, width = MARGIN + sum(map(sum, left)), max(44, _width(name))
    rows = [sum(each.rows for each in side) for side in (feeding, fed)]
    top, height = diagram.height, row * max(rows)

    def box(x: float, y: float, width: float, height: float, lines: list[str], is_unit: bool) -> None:
        diagram.boxes.append(Box(x, y + GAP / 2, width, height - GAP, is_unit))
        diagram.write(x + width / 2, y + height / 2 + LINE * (len(lines) - 1) / 2 + FONT * 0.35, lines)

    def side(branches: list[_Branch], columns: list[tuple[float, float]], edge: float, y: float, way: int) -> None:
        for each in branches:
            (cable, wide), tall = columns[0], row * each.rows
            start, end = sorted((edge, edge + way * cable))
            diagram.arrows.append(Arrow(start, end, y + tall / 2))
            diagram.write((start + end) / 2 - 1, y + tall / 2 - 3, each.above)
            diagram.write((start + end) / 2 - 1, y + tall / 2 + LINE, [each.below])
            box(end if way > 0 else start - wide, y, wide, tall, each.box, each.is_unit)
            side(each.beyond, columns[1:], edge + way * (cable + wide), y, way)
            y += tall

    box(x, top, width, height, name, is_unit)
    side(feeding, left, x, top + (height - row * rows[0]) / 2, way=-1)
    side(fed, right, x + width, top + (height - row * rows[1]) / 2, way=1)
    diagram.height += height + GAP
    diagram.width = max(diagram.width, x + width + sum(map(sum, right)) + MARGIN)


def _walk(branches: Sequence[_Branch]) -> Iterator[_Branch]:
    for each in branches:
        yield each
        yield from _walk(each.beyond)
