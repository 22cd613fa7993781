"""A report as every format prints it. Its words are in one language already, and none of them is markup."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from testexec import __version__
from testexec.files.pictures import Printable
from testexec.reports.dossier import Dossier
from testexec.reports.drawing import Diagram
from testexec.reports.layout import letters
from testexec.store.stored import StoredRun
from testexec.verdicts.measurement import Verdict
from testexec.verdicts.sheets import Plot

COLOURS = {"pass": "1A7F37", "fail": "C62828", "error": "C62828", "recorded": "57606A"}
AMBER, GREY, RULE, SHADE = "9A6700", "57606A", "9AA1A9", "F1F3F5"
LINE_LETTERS = 115


@dataclass(frozen=True)
class Cell:
    text: str
    number: float | None = None
    """The unrounded figure, if the text is nothing but that."""
    figure: bool = False
    """Set to the right, and never broken."""
    verdict: str = ""
    """The verdict whose colour it has."""
    small: str = ""
    """A remark under the text."""
    link: str = ""
    """The anchor of the section that it leads to."""

    @property
    def colour(self) -> str:
        return COLOURS.get(self.verdict, AMBER)

    @property
    def is_filled(self) -> bool:
        """A verdict that does not pass, so that it stands out on paper without colour."""
        return self.verdict not in ("", "pass", "recorded")


@dataclass(frozen=True)
class Fields:
    """Named entries, two to a line where they are short."""

    entries: Sequence[tuple[str, str]]
    kind: Literal["fields"] = "fields"
    title: str = ""

    @property
    def lines(self) -> list[list[tuple[str, str]]]:
        lines: list[list[tuple[str, str]]] = []
        has_room, half_line = False, LINE_LETTERS * (0.5 - self.name_share)
        for entry in self.entries:
            is_short = letters(entry[1]) <= 1.5 * half_line
            if has_room and is_short:
                lines[-1].append(entry)
                has_room = False
            else:
                lines.append([entry])
                has_room = is_short
        return lines

    @property
    def name_share(self) -> float:
        """The part of a line's width that a name takes."""
        longest = max((letters(name) for name, _ in self.entries), default=0)
        return min(0.27, max(0.13, 0.01 * longest + 0.025))


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    kind: Literal["table"] = "table"
    fields: Fields | None = None
    """A form's own, between its title and its columns."""

    @property
    def figures(self) -> list[bool]:
        """For each column, whether it holds nothing but figures."""
        return [all(row[n].figure or not row[n].text for row in self.rows) for n in range(len(self.columns))]


@dataclass(frozen=True)
class Prose:
    """Without a title, paragraphs. With one, a list."""

    lines: Sequence[str]
    title: str = ""
    kind: Literal["prose"] = "prose"


@dataclass(frozen=True)
class Warn:
    text: str
    kind: Literal["warn"] = "warn"


@dataclass(frozen=True)
class Graph:
    title: str
    plot: Plot
    simulated: bool = False
    kind: Literal["graph"] = "graph"
    across: int = 1
    """How many such graphs stand side by side."""


@dataclass(frozen=True)
class Picture:
    """A photograph or drawing of the lab's. It is read only when it is printed."""

    title: str
    load: Callable[[], Printable]
    kind: Literal["picture"] = "picture"


@dataclass(frozen=True)
class Drawing:
    """Of a set-up."""

    title: str
    diagram: Diagram
    kind: Literal["drawing"] = "drawing"


@dataclass(frozen=True)
class Part:
    """Begins one test's part of a sheet that several tests fill."""

    title: str
    verdict: Cell
    kind: Literal["part"] = "part"


Block = Table | Fields | Prose | Warn | Graph | Picture | Drawing | Part


def side_by_side(blocks: Sequence[Block]) -> list[Block | list[Graph]]:
    """The same blocks, with the graphs that share a line in a list."""
    found: list[Block | list[Graph]] = []
    for block in blocks:
        if not isinstance(block, Graph) or block.across == 1:
            found.append(block)
        elif found and isinstance(found[-1], list) and len(found[-1]) < block.across:
            found[-1].append(block)
        else:
            found.append([block])
    return found


@dataclass(frozen=True)
class Section:
    anchor: str
    name: str
    """Short, for a worksheet's tab."""
    title: str
    blocks: Sequence[Block]
    verdict: Cell | None = None
    one_page: bool = False
    """It is set smaller, if it then fits one page."""


@dataclass(frozen=True)
class Report:
    """Of one unit."""

    language: str
    unit: str
    verdict: Verdict
    simulated: str
    """The mark that every page bears if any run was simulated; otherwise empty."""
    cover: Section
    sections: Sequence[Section] = ()
    signatures: Sequence[str] = ()
    """Those who sign the cover."""
    maker: str = f"testexec {__version__}"
    """The program that made it."""
    runs: Sequence[StoredRun] = ()
    dossier: Dossier | None = None
    letterhead: str = ""
    """The lab's name and the report's number, for the head of every page."""
    logo: Picture | None = None
    facts: Mapping[str, str] = field(default_factory=dict)
    """What a lab's Word template may name."""
    forms_only: bool = False
