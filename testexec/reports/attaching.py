"""What the options of `report` add: checking it, and keeping it beside the run."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import zip_longest
from pathlib import Path

from testexec.files import pictures
from testexec.files.errors import Refused
from testexec.files.sources import Sources, name_of
from testexec.method.unit import Remark
from testexec.planning import catalog
from testexec.reports.attachments import INDEX, Attachments, Entry, Index, beside, folder
from testexec.reports.saving import backup_name, write_whole
from testexec.store.stored import StoredRun
from testexec.text import printable


def given(
    runs: Sequence[StoredRun],
    *,
    lab: str = "",
    logo: Path | None = None,
    number: str = "",
    remarks: Sequence[str] = (),
    statements: Sequence[str] = (),
    files: Sequence[Path] = (),
    captions: Sequence[str] = (),
    test: str = "",
    afresh: bool = False,
) -> Attachments:
    if captions and len(captions) != len(files):
        raise Refused('give one --caption for each --picture, in the same order. --caption "" leaves one without.')
    if test:
        if not (files or remarks):
            raise Refused("--test says which test a --picture or a --remark belongs to. Give one of them.")
        if not any(_holds(run, test) for run in runs):
            test = catalog.find(test).id
        if not any(_holds(run, test) for run in runs):
            raise Refused(f"--test: none of these runs holds {test}. Name its run too, or leave --test out.")
    readers: dict[str, Callable[[], bytes]] = {}

    def entry(path: Path, caption: str = "", test: str = "") -> Entry:
        name = name_of(path)
        content = _read(name)
        pictures.for_print(name, content)
        found = Entry.of(printable(name), content, printable(caption), test)
        readers[found.stored] = partial(_read, name)
        return found

    index = Index(
        lab=printable(lab),
        number=printable(number),
        logo=entry(logo) if logo else None,
        remarks=[Remark(text="\n".join(map(printable, text.splitlines())), test=test) for text in remarks if text],
        statements=dict(map(_statement, statements)),
        pictures=[entry(path, caption or "", test) for path, caption in zip_longest(files, captions)],
    )
    return Attachments(index, readers, afresh=afresh)


def _read(name: str) -> bytes:
    return Sources().read(name)


def _holds(run: StoredRun, test: str) -> bool:
    return any(result.procedure == test for result in run.results)


def _statement(text: str) -> tuple[str, str]:
    subject, _, statement = printable(text).partition("=" if "=" in text else "＝")
    if not (subject.strip() and statement.strip()):
        raise Refused(f'--statement: `{text}` is not SUBJECT=TEXT. Write it as in --statement "Picture=Colour bars".')
    return subject.strip(), statement.strip()


def keep(added: Attachments, runs: Sequence[StoredRun], warn: Callable[[str], None]) -> None:
    """Beside one unit's newest run, or for a test the newest that holds it. run.h5 is not touched."""
    index = added.index
    test = next(iter({each.test for each in index.remarks} | {each.test for each in index.pictures}), "")
    holder = next((run for run in reversed(runs) if not test or _holds(run, test)), None)
    of_unit = index.model_copy(update={"remarks": [], "pictures": []})
    of_test = Index(remarks=index.remarks, pictures=index.pictures)
    try:
        if added.afresh:
            for run in runs:
                _put_aside(folder(run), warn)
        for part, keeper in ((of_unit, runs[-1]), (of_test, holder)):
            if keeper and part != Index():
                _add(replace(added, index=part), keeper, warn)
    except OSError as error:
        warn(f"What was added cannot be kept beside {runs[-1].path}: {error.strerror}. Give it again next time.")


def _add(added: Attachments, run: StoredRun, warn: Callable[[str], None]) -> None:
    earlier, place = beside(run), folder(run)
    if earlier.lost:
        _put_aside(place, warn)
    if not place.exists():
        place.mkdir()
        write_whole(place / INDEX, Index().model_dump_json())
    for entry in added.index.entries:
        if entry.stored not in earlier.readers:
            write_whole(place / entry.stored, added.readers[entry.stored]())
    write_whole(place / INDEX, earlier.index.then(added.index, retaken=True).model_dump_json(indent=2))


def _put_aside(place: Path, warn: Callable[[str], None]) -> None:
    """It may hold the only copy of a photograph."""
    if place.exists():
        kept = place.rename(backup_name(place))
        warn(f"The earlier {place} is kept as {kept.name}.")
