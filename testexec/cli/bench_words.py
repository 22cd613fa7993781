"""A request on the terminal: on one line, or with its cables drawn."""

from collections.abc import Sequence

from rich.cells import cell_len

from testexec.cli.voice import voice
from testexec.engine.operator import Request, Visit
from testexec.reports import glossary
from testexec.reports.bench_names import in_words
from testexec.station.wiring import Link


def request_in_words(request: Request) -> str:
    """On one line, in the command's language."""
    lines = request.lines if isinstance(request, Visit) else (request.text,)
    return " ".join(in_words(line, voice.language) for line in lines)


def diagram(links: Sequence[Link], language: str, width: int) -> list[str]:
    """What goes where, a line for each cable, in characters that every code page has. Nothing if it does not fit."""
    rows = [
        (
            f"[{glossary.bench(link.source, language)}]",
            " + ".join(glossary.bench(each, language) for each in link.via),
            glossary.bench(link.sink, language),
        )
        for link in links
    ]
    left, middle = (max((cell_len(row[column]) for row in rows), default=0) for column in (0, 1))
    lines = []
    for source, cable, sink in rows:
        wire = f"-- {cable} " if cable else ""
        lines.append(f"{' ' * (left - cell_len(source))}{source}{wire}{'-' * (middle + 6 - cell_len(wire))}>[{sink}]")
    return lines if all(cell_len(line) <= width for line in lines) else []
