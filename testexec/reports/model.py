"""A report as every format prints it. Its words are in one language already, and none of them is markup."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from testexec.reports.dossier import Dossier
from testexec.store.stored import StoredRun
from testexec.verdicts.measurement import Verdict
from testexec.verdicts.sheets import Plot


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


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    kind: Literal["table"] = "table"

    @property
    def figures(self) -> list[bool]:
        """For each column, whether it holds nothing but figures."""
        return [all(row[n].figure or not row[n].text for row in self.rows) for n in range(len(self.columns))]


@dataclass(frozen=True)
class Fields:
    """The named entries that head a form."""

    entries: Sequence[tuple[str, str]]
    kind: Literal["fields"] = "fields"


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


Block = Table | Fields | Prose | Warn | Graph


@dataclass(frozen=True)
class Section:
    anchor: str
    name: str
    """Short, for a worksheet's tab."""
    title: str
    blocks: Sequence[Block]
    verdict: Cell | None = None


@dataclass(frozen=True)
class Report:
    """Of one unit."""

    language: str
    unit: str
    verdict: Verdict
    simulated: str
    """The mark that every page bears if any run was simulated; otherwise empty."""
    cover: Section
    sections: Sequence[Section]
    signatures: Sequence[str]
    maker: str
    """The program that made it."""
    runs: Sequence[StoredRun]
    dossier: Dossier | None
