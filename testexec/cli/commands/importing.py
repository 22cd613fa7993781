"""import."""

from pathlib import Path
from typing import Annotated

import typer

from testexec.cli import options as o
from testexec.files.errors import Place, Refused

ANSWERS = {"yes": True, "no": False, "はい": True, "いいえ": False}


def import_(
    ids: Annotated[list[str], typer.Argument(metavar="ID...", help="Procedures, or `all` that can be imported.")],
    files: Annotated[
        list[Path],
        typer.Option("--from", metavar="FILE", help="Touchstone, a trace, or an export's folder. May be repeated."),
    ],
    dut: o.Dut = o.DUT,
    ports: Annotated[
        list[str] | None, typer.Option(metavar="in,out", help="The unit's port on each test port. One for each file.")
    ] = None,
    state: Annotated[
        list[str] | None, typer.Option(metavar="NAME=VALUE", help="Such as switch=one-way. One, or one for each file.")
    ] = None,
    settings: Annotated[
        list[str] | None, typer.Option(metavar="NAME=VALUE", help="What a trace leaves out, such as rbw=10kHz.")
    ] = None,
    answer: Annotated[
        list[str] | None, typer.Option(metavar="NAME=yes|no", help="To a question of the test. May be repeated.")
    ] = None,
    trace: Annotated[str | None, typer.Option(metavar="NAME", help="Of several traces in a file.")] = None,
    unit: Annotated[str | None, typer.Option("--unit", metavar="UNIT", help="Of a trace that states none.")] = None,
    frequency_unit: Annotated[str | None, typer.Option(metavar="Hz|kHz|MHz|GHz", help="If the file has none.")] = None,
    decimal: Annotated[str | None, typer.Option(metavar="point|comma", help="If 1,250 has two readings.")] = None,
    serial: o.Serial = None,
    station: o.StationFile = None,
    out: o.Out = o.RUNS,
    operator: o.Operator = "",
    room: o.Room = "",
    allow_overdue: o.AllowOverdue = None,
    as_json: o.Json = False,
) -> None:
    """Judge measurements that an instrument has saved. No instrument is touched."""
    from testexec.cli.outcome import conclude
    from testexec.cli.output import warn
    from testexec.cli.voice import said, voice
    from testexec.files import serials
    from testexec.files.document import Document
    from testexec.files.sources import Sources, name_of
    from testexec.files.traces import TraceOptions
    from testexec.planning import catalog
    from testexec.planning.attendance import Attendance
    from testexec.planning.work import Where, example_or_own
    from testexec.workflows.importing import given, workflow

    own_serial = "" if serial is None else serials.checked(serial)
    tested = catalog.load_unit(example_or_own(dut, warn), Sources(), serial=own_serial)
    answers = given.entries(",".join(answer or ()).casefold(), "--answer")
    for name, word in answers.items():
        if word not in ANSWERS:
            raise Refused(f"--answer: write {name}=yes or {name}=no.")
    typed = {"trace": trace, "unit": unit, "frequency_unit": frequency_unit, "decimal": decimal}
    station_file = Where(station).station_file()
    work = workflow.Import(
        tested,
        workflow.select(ids, tested),
        given.pair_up(files, ports or (), state or (), settings or ()),
        name_of(station_file) if station_file else None,
        {name: ANSWERS[word] for name, word in answers.items()},
        Document(typed, {(): Place("the command line")}).parse(TraceOptions),
        Attendance.given(operator, room, allow_overdue),
    )
    run, wants = workflow.carry_out(work, out, voice.language)
    for notice in wants:
        warn(said(notice))
    conclude(run.path.parent, [run], as_json)


def register(app: typer.Typer) -> None:
    app.command("import")(import_)
