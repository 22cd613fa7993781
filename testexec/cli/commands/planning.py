"""plan."""

from pathlib import Path
from typing import Annotated

import typer

from testexec.cli import options as o
from testexec.files.errors import Refused


def plan(
    what: Annotated[list[str], typer.Argument(metavar="ID... | PLAN", help="Procedures with --dut, or a plan file.")],
    dut: o.OptionalDut = None,
    station: o.StationFile = None,
    sim: o.Sim = False,
    like: o.Like = None,
    slot: o.Slot = "",
    out: Annotated[Path, typer.Option(hidden=True)] = Path("runs"),
    unattended: o.Unattended = False,
    as_json: o.Json = False,
) -> None:
    """Rehearse a run or a batch: when a person is needed, and when it ends. No instrument is touched."""
    from testexec.cli.bench_words import request_in_words
    from testexec.cli.live import TerminalView
    from testexec.cli.output import print_json, show, table, warn
    from testexec.planning.attendance import Attendance
    from testexec.planning.work import Where, for_batch, for_run
    from testexec.text import duration
    from testexec.workflows.rehearse import rehearse

    where = Where(station, sim or (Where(station).station_file() is None), like)
    if dut is None and (what[1:] or not what[0].lower().endswith((".yaml", ".yml"))):
        raise Refused("give procedures with --dut FILE, or one plan file.")
    attendance = Attendance(override="a rehearsal")
    work = (
        for_run(what, dut, where, slot, attendance) if dut else for_batch(Path(what[0]), where, attendance=attendance)
    )
    for notice in work.notices:
        warn(notice)
    with TerminalView() as progress:
        found = rehearse(work, unattended, request_in_words, progress)
    if as_json:
        print_json(found)
        return
    show(
        "A SIMULATED rehearsal: its times are estimates.\n", table(("Role", "Driver"), found["instruments"].items()), ""
    )
    rows = [
        (each["time"][-5:], duration(each["seconds"]), each["procedure"], each["text"]) for each in found["actions"]
    ]
    show(table(("Time", "After", "Procedure", "Operator action"), rows) if rows else "No person is needed.", "")
    show(
        *(
            f"{each['unit']}, {each['procedure']} would be {each['verdict']}: {each['reason']}"
            for each in found["unfinished"]
        )
    )
    show(f"The work starts at {found['start']}.", f"The person may leave at {found['leave']}.")
    show(f"The work ends at {found['end']}, after {duration(found['bench_seconds'])}.")
    if found["misses_deadline"]:
        warn("That is after the deadline: the rest would be left for `resume`.")


def register(app: typer.Typer) -> None:
    app.command()(plan)
