"""A run that an earlier release left unfinished. Its finished tests stand. One that has changed since is begun again."""

from collections.abc import Mapping
from typing import Any

from testexec.planning.job import Job
from testexec.store import checksum, folders
from testexec.store.journal import Journal


def changed(header: Mapping[str, Any], job: Job) -> dict[str, str]:
    """The procedures whose steps are no longer those of the run, each with the words that say so."""
    return {
        procedure.id: f"{procedure.id} was version {stored['version']} and is now version {procedure.version}"
        for stored, procedure in zip(header["procedures"], job.procedures, strict=True)
        if stored["version"] != procedure.version
    }


def to_begin_again(journal: Journal, job: Job) -> dict[str, str]:
    finished = journal.finished()
    return {name: why for name, why in changed(journal.header(), job).items() if name not in finished}


def begin_again(journal: Journal, job: Job, now: float) -> None:
    """The earlier steps become void. Their readings stay."""
    header, again = journal.header(), to_begin_again(journal, job)
    versions = {each.id: each.version for each in job.procedures if each.id in again}
    with journal.all_or_nothing():
        for name, why in again.items():
            journal.void(name, journal.keys(name), why, now)
            journal.drop_result(name)
        journal.note(
            procedures=[
                {**each, "version": versions.get(each["id"], each["version"])} for each in header["procedures"]
            ],
            corrections=header["corrections"] | folders.judged_with(job)["corrections"],
        )
        journal.note(checksum=checksum.of_journal(journal))
