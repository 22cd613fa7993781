"""plan."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from testexec.cli import completion, options as o
from testexec.files.errors import Refused


def plan(
    what: Annotated[
        list[str],
        typer.Argument(metavar="ID... | PLAN", help="Procedures, or a plan file.", autocompletion=completion.ids),
    ],
    dut: o.UsualDut = None,
    station: o.StationFile = None,
    sim: o.Sim = False,
    like: o.Like = None,
    slot: o.Slot = "",
    out: Annotated[Path, typer.Option(hidden=True)] = o.RUNS,
    unattended: o.Unattended = False,
    set_up: o.SetUp = False,
    as_json: o.Json = False,
) -> None:
    """Rehearse a run or a batch: when a person is needed, and when it ends. No instrument is touched."""
    from testexec.cli.bench_words import request_in_words
    from testexec.cli.live import TerminalView
    from testexec.cli.output import print_json, warn
    from testexec.cli.timetable import print_plan
    from testexec.planning.attendance import Attendance
    from testexec.planning.work import DEFAULT_DUT, Where, for_batch, for_run
    from testexec.workflows.rehearse import rehearse

    where = Where(station, sim or (Where(station).station_file() is None), like)
    if not any(word.lower().endswith((".yaml", ".yml")) for word in what):
        dut = dut or DEFAULT_DUT
    elif what[1:] or dut:
        raise Refused("give procedures with --dut FILE, or one plan file.")
    attendance = Attendance(override="a rehearsal")
    work = (
        for_run(what, dut, where, slot, attendance) if dut else for_batch(Path(what[0]), where, attendance=attendance)
    )
    for notice in work.notices:
        warn(notice)
    with TerminalView() as progress:
        found = rehearse(replace(work, set_up=work.set_up or set_up), unattended or set_up, request_in_words, progress)
    if as_json:
        print_json(found)
    else:
        print_plan(found)


def register(app: typer.Typer) -> None:
    app.command()(plan)
