"""What the lab adds to a report. The DUT file's part is inside the run; what `report` adds lies beside it."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path, PureWindowsPath
from typing import Annotated

from pydantic import Field

from testexec.files import document, pictures
from testexec.files.document import Model
from testexec.files.errors import Refused
from testexec.files.sources import Sources
from testexec.method.unit import Paperwork, Remark
from testexec.planning import catalog
from testexec.store.outline import stored_file
from testexec.store.stored import StoredRun
from testexec.text import Text

INDEX = "index.json"


class Entry(Model):
    """A picture."""

    origin: str
    """The file that it was read from."""
    stored: Annotated[str, Field(pattern=r"^[0-9a-f]{32}(\.[a-z]{3,4})?$")]
    """Its digest, with its ending: the name of its copy."""
    caption: str = ""
    test: str = ""

    @classmethod
    def of(cls, origin: str, content: bytes, caption: str = "", test: str = "") -> "Entry":
        ending = PureWindowsPath(origin).suffix.lower()
        ending = ending if ending in (".jpg", ".jpeg", ".png", ".tif", ".tiff", ".bmp") else ""
        return cls(origin=origin, stored=pictures.digest(content) + ending, caption=caption, test=test)

    @property
    def name(self) -> str:
        return PureWindowsPath(self.origin).name


class Index(Model):
    lab: str = ""
    number: str = ""
    logo: Entry | None = None
    remarks: list[Remark] = Field(default_factory=list)
    statements: dict[str, str] = Field(default_factory=dict)
    pictures: list[Entry] = Field(default_factory=list)

    def then(self, later: "Index", retaken: bool = False) -> "Index":
        """A picture that is given again keeps its place. So does, if `retaken`, a new one from the same file."""
        shown = list(self.pictures)
        for new in later.pictures:
            for index, old in enumerate(shown):
                if old.test == new.test and (old.stored == new.stored or (retaken and old.origin == new.origin)):
                    shown[index] = new.model_copy(update={"caption": new.caption or old.caption})
                    break
            else:
                shown.append(new)
        return Index(
            lab=later.lab or self.lab,
            number=later.number or self.number,
            logo=later.logo or self.logo,
            remarks=list(dict.fromkeys([*self.remarks, *later.remarks])),
            statements=self.statements | later.statements,
            pictures=shown,
        )

    @property
    def entries(self) -> list[Entry]:
        return [*self.pictures, *([self.logo] if self.logo else [])]


@dataclass(frozen=True)
class Attachments:
    index: Index = field(default_factory=Index)
    readers: dict[str, Callable[[], bytes]] = field(default_factory=dict)
    """By `Entry.stored`. No picture is held in memory."""
    lost: tuple[Text, ...] = ()
    afresh: bool = False
    """Of what a command adds: it stands in place of what earlier commands added."""

    def then(self, later: "Attachments", retaken: bool = False) -> "Attachments":
        return Attachments(self.index.then(later.index, retaken), self.readers | later.readers, self.lost + later.lost)

    def printable(self, entry: Entry) -> pictures.Printable:
        return pictures.for_print(entry.name, self.readers[entry.stored]())


def folder(run: StoredRun) -> Path:
    return run.path.with_name(f"{run.path.stem}-attachments")


def gather(runs: Sequence[StoredRun], added: Attachments | None = None) -> Attachments:
    """A later run has the last word over an earlier one, and `report` over a DUT file."""
    added, declared, kept = added or Attachments(), Attachments(), Attachments()
    for run in runs:
        declared = declared.then(_of_dut_file(run))
        if not added.afresh:
            kept = kept.then(beside(run), retaken=True)
    whole = declared.then(kept.then(added, retaken=True))
    missing = [entry for entry in whole.index.entries if entry.stored not in whole.readers]
    return replace(whole, lost=(*whole.lost, *(_lost(entry.name) for entry in missing)))


def _lost(name: str) -> Text:
    return Text(
        f"The attachment {name} is missing from the run's folder, or has been changed. It is not in this report.",
        f"添付の {name} が測定のフォルダにないか、変更されています。この成績書には含まれていません。",
    )


def _of_dut_file(run: StoredRun) -> Attachments:
    name = run.header["dut_file"]
    content = None if run.altered else stored_file(run, name)
    if content is None:
        return Attachments()
    sources = Sources({name: content}, run.header["links"])
    try:
        section = document.load(name, sources).part("report")
    except Refused:  # only an earlier version, which had no such section, can have taken this file
        return Attachments()
    paperwork = section.parse(Paperwork)
    readers: dict[str, Callable[[], bytes]] = {}

    def entry(reference: str, caption: str = "", test: str = "") -> Entry:
        origin = sources.follow(reference, section.place())
        found = Entry.of(origin, _stored(run, origin), caption, _procedure(test))
        readers[found.stored] = partial(_stored, run, origin)
        return found

    index = Index(
        lab=paperwork.lab,
        number=paperwork.number,
        logo=entry(paperwork.logo) if paperwork.logo else None,
        remarks=[Remark(text=each.text, test=_procedure(each.test)) for each in paperwork.remarks],
        statements=paperwork.statements,
        pictures=[entry(each.file, each.caption, each.test) for each in paperwork.pictures],
    )
    return Attachments(index, readers)


def _stored(run: StoredRun, name: str) -> bytes:
    return stored_file(run, name) or b""


def _procedure(test: str) -> str:
    with suppress(Refused):
        return test and catalog.find(test).id
    return test


def beside(run: StoredRun) -> Attachments:
    """A picture that is gone, or is not the one that was attached, has no reader."""
    path = folder(run) / INDEX
    if not folder(run).is_dir():
        return Attachments()
    try:
        index = Index.model_validate_json(path.read_bytes())
    except (OSError, ValueError):
        return Attachments(lost=(_lost(f"{path.parent.name}/{INDEX}"),))
    readers: dict[str, Callable[[], bytes]] = {}
    for entry in index.entries:
        with suppress(OSError):
            if entry.stored.startswith(pictures.digest(path.with_name(entry.stored).read_bytes())):
                readers[entry.stored] = path.with_name(entry.stored).read_bytes
    return Attachments(index, readers)
