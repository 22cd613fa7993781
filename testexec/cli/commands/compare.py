"""compare."""

from collections.abc import Iterator, Sequence
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from testexec.cli import options as o
from testexec.files.errors import Place, Refused

if TYPE_CHECKING:
    from testexec.store.stored import StoredRun


def compare(
    paths: o.RunPaths,
    out: Annotated[
        Path | None,
        typer.Option("--out", "-o", metavar="PATH", help="The page, or its folder. Default: the present folder."),
    ] = None,
    lang: Annotated[
        str, typer.Option("--lang", envvar="TESTEXEC_LANG", metavar="en|ja", help="The page's language.")
    ] = "en",
    as_json: o.Json = False,
) -> None:
    """Lay runs over each other: before and after, or a whole lot."""
    from testexec.cli import output
    from testexec.reports.lots import comparison, comparison_page, comparison_screen
    from testexec.reports.saving import save

    runs = list(_in_order(paths))
    file = _file(runs, out, lang)
    save(file, comparison_page.page(runs, lang), output.warn)
    if as_json:
        output.print_json(comparison.as_json(runs, file))
        return
    for line in comparison_screen.lines(runs, output.console().width, lang):
        text = output.plain(line)
        text.highlight_regex(r"\b(FAIL|ERROR|ALTERED|不合格|エラー)\b", "bold red")
        text.highlight_regex(r"\b(SIMULATED|INCONCLUSIVE|INCOMPLETE|判定不能|未完了)\b", "bold yellow")
        output.show(text)
    output.show(f"Page: {file}")


def _in_order(paths: Sequence[Path]) -> Iterator["StoredRun"]:
    """As they are given, and within a folder the oldest first."""
    from testexec.reports.dossier import created, judged_again
    from testexec.store.folders import find_runs, open_run

    for path in paths:
        yield from sorted(map(open_run, find_runs(path)), key=lambda run: (created(run), judged_again(run)))


def _file(runs: Sequence["StoredRun"], out: Path | None, language: str) -> Path:
    """The one that is named, or else a new one."""
    from testexec.store.folders import stamp

    if out and out.suffix and not out.is_dir():
        if out.suffix.lower() not in (".html", ".htm"):
            raise Refused("this is no name for a page. End it with .html.", Place(str(out)))
        return out
    stem = f"compare_{stamp()}_SIM" if any(run.simulated for run in runs) else f"compare_{stamp()}"
    ending = "-ja.html" if language == "ja" else ".html"
    names = (stem + ending if number == 1 else f"{stem}_{number}{ending}" for number in count(1))
    return next(file for name in names if not (file := (out or Path()) / name).exists())


def register(app: typer.Typer) -> None:
    app.command()(compare)
