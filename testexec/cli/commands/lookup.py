"""show, status, list and limits."""

from typing import Annotated

import typer

from testexec.cli import completion, options as o
from testexec.files.errors import Refused


def show(path: o.RunPath, as_json: o.Json = False) -> None:
    """Print a stored run's results, finished or not."""
    from testexec.cli.outcome import conclude
    from testexec.store.folders import find_runs, open_run
    from testexec.workflows.status import as_it_stands, at_work

    places, works = find_runs(path), at_work(path)
    runs = [as_it_stands(open_run(run), works) for run in places]
    conclude(path, runs, as_json, live=[work.status for work in works])


def status(path: o.RunPath, as_json: o.Json = False) -> None:
    """Tell whether a run or a batch is running, how far it has come and when it ends. It is not disturbed."""
    from testexec.cli.outcome import advise_resume
    from testexec.cli.output import print_json
    from testexec.cli.status import as_json as for_a_program, print_status
    from testexec.store.status import State
    from testexec.workflows.status import statuses

    first, *others = statuses(path)
    if as_json:
        print_json({**for_a_program(first), "others": [for_a_program(each) for each in others]})
        return
    for each in (first, *others):
        print_status(each)
    if first.state is State.STOPPED:
        advise_resume(path)


def list_procedures(
    dut: o.UsualDut = None,
    everything: Annotated[bool, typer.Option("--all", help="Every procedure, whatever the unit.")] = False,
    as_json: o.Json = False,
) -> None:
    """List the procedures that apply to a unit, or with no DUT file all of them."""
    from testexec.cli import output
    from testexec.files.sources import Sources
    from testexec.planning import catalog
    from testexec.planning.work import example_or_own

    procedures = list(catalog.procedures().values())
    if not everything and (dut or o.DUT.exists()):
        try:  # the tests do not depend on the serial number, which `init` may have left blank
            unit = catalog.load_unit(example_or_own(dut or o.DUT, output.warn), Sources(), serial="?")
        except Refused as refused:
            if dut:
                raise
            output.warn(refused)
            output.warn("Every procedure is listed, since ./dut.yaml cannot be used.")
        else:
            procedures = catalog.applicable(unit)
            if not dut:
                output.show(f"For the {unit.type} of ./dut.yaml. With --all, every procedure is listed.", stderr=True)
    if as_json:
        output.print_json([{"id": each.id, "title": str(each.title), "in_all": each.in_all} for each in procedures])
    else:
        rows = ((each.id, each.title, "" if each.in_all else "not in `all`") for each in procedures)
        output.show(output.table(("ID", "Title", ""), rows))


def limits(
    type_name: Annotated[str, typer.Argument(metavar="TYPE", help="Such as SH-UF-1.", autocompletion=completion.types)],
    own_file: Annotated[str | None, typer.Option("--with", metavar="FILE", help="A lab's own limit file.")] = None,
    as_json: o.Json = False,
) -> None:
    """Print a type's limits, each with its source."""
    from dataclasses import asdict
    from functools import partial

    from testexec.cli import output
    from testexec.cli.voice import voice
    from testexec.files import document
    from testexec.files.sources import Sources
    from testexec.reports import glossary
    from testexec.text import Text, hertz
    from testexec.verdicts.types import shipped_types

    own = [document.load(own_file, Sources())] if own_file else []
    rows = shipped_types().extended(own).find(type_name).limits.rows
    if as_json:
        output.print_json([asdict(row) for row in rows])
        return

    def bound(first: float | None, last: float | None) -> str:
        return "" if first is None else f"{first:g}" if last is None else f"{first:g} → {last:g}"

    def condition(name: str, value: str) -> str:
        return f"{name} {value}" if language == "en" else f"{glossary.key(name, language)} {word(value, under=name)}"

    language = voice.language
    word, cited = partial(glossary.word, language=language), partial(glossary.citation, language=language)
    cells = (
        (
            Text(row.quantity, glossary.quantity(row.quantity, "ja")),
            "" if row.start_hz is None or row.stop_hz is None else f"{hertz(row.start_hz)} – {hertz(row.stop_hz)}",
            bound(row.min, row.min_at_stop),
            bound(row.max, row.max_at_stop),
            row.unit,
            ", ".join(
                filter(None, (word(row.mode or ""), *(condition(name, str(value)) for name, value in row.when.items())))
            ),
            f"{cited(row.source)} {cited(row.note)}".strip(),
        )
        for row in rows
    )
    output.show(output.table(("Quantity", "Range", "Min", "Max", "Unit", "When", "Source"), cells))


def register(app: typer.Typer) -> None:
    app.command()(show)
    app.command()(status)
    app.command("list")(list_procedures)
    app.command()(limits)
