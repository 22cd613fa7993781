"""run, batch, plan, resume and safe."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from testexec.cli import options as o
from testexec.files.errors import Refused

RUNS = Path("runs")


def run(
    ids: Annotated[list[str], typer.Argument(metavar="ID...", help="Procedures, or `all`.")],
    dut: o.Dut,
    station: o.StationFile = None,
    sim: o.Sim = False,
    like: o.Like = None,
    slot: o.Slot = "",
    out: o.Out = RUNS,
    unattended: o.Unattended = False,
    operator: o.Operator = "",
    room: o.Room = "",
    allow_overdue: o.AllowOverdue = None,
    lang: o.Lang = "en",
    as_json: o.Json = False,
) -> None:
    """Test one unit."""
    from testexec.cli.outcome import carry_out
    from testexec.planning.attendance import Attendance
    from testexec.planning.work import Where, for_run

    attendance = Attendance.given(operator, room, allow_overdue)
    carry_out(for_run(ids, dut, Where(station, sim, like), slot, attendance), out, unattended, lang, as_json)


def batch(
    plan: Annotated[Path, typer.Argument(help="The plan file.")],
    station: o.StationFile = None,
    sim: o.Sim = False,
    like: o.Like = None,
    out: o.Out = RUNS,
    unattended: o.Unattended = False,
    operator: o.Operator = "",
    room: o.Room = "",
    allow_overdue: o.AllowOverdue = None,
    lang: o.Lang = "en",
    as_json: o.Json = False,
) -> None:
    """Carry out a plan of several jobs."""
    from testexec.cli.outcome import carry_out
    from testexec.planning.attendance import Attendance
    from testexec.planning.work import Where, for_batch

    attendance = Attendance.given(operator, room, allow_overdue)
    carry_out(for_batch(plan, Where(station, sim, like), attendance=attendance), out, unattended, lang, as_json)


def plan(
    what: Annotated[list[str], typer.Argument(metavar="ID... | PLAN", help="Procedures with --dut, or a plan file.")],
    dut: o.OptionalDut = None,
    station: o.StationFile = None,
    sim: o.Sim = False,
    like: o.Like = None,
    slot: o.Slot = "",
    out: Annotated[Path, typer.Option(hidden=True)] = RUNS,
    unattended: o.Unattended = False,
    as_json: o.Json = False,
) -> None:
    """Rehearse a run or a batch: when a person is needed, and when it ends. No instrument is touched."""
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
    found = rehearse(work, unattended)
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


def resume(
    path: o.RunPath,
    station: Annotated[Path | None, typer.Option(metavar="FILE", help="If the station file has moved.")] = None,
    unattended: o.Unattended = False,
    operator: o.Operator = "",
    room: o.Room = "",
    allow_overdue: o.AllowOverdue = None,
    lang: o.Lang = "en",
    as_json: o.Json = False,
) -> None:
    """Finish what was stopped. No step that was committed is taken again."""
    from testexec.cli.outcome import conduct
    from testexec.cli.output import warn
    from testexec.planning.attendance import Attendance
    from testexec.workflows.resume import resume as finish

    attendance = Attendance.given(operator, room, allow_overdue)
    conduct(partial(finish, path, station_file=station, attendance=attendance, warn=warn), unattended, lang, as_json)


def safe(
    station: o.StationFile = None,
    force: Annotated[bool, typer.Option("--force", help="Even while a run holds the station.")] = False,
    as_json: o.Json = False,
) -> None:
    """Switch every source off, stop all motion, and read the result back."""
    from testexec.cli.output import plain, print_json, show
    from testexec.planning.work import Where
    from testexec.workflows.safe import make_safe

    found = Where(station).real_or_served()
    unsafe, by_hand = make_safe(found, force)
    if as_json:
        print_json({"safe": not unsafe, "simulated": found.simulated, "unsafe": unsafe, "manual": by_hand})
    else:
        show(*(plain(f"The {role} could NOT be made safe: {why}", "bold white on red") for role, why in unsafe.items()))
        show(*(f"The {role} is worked by hand: switch it off yourself." for role in by_hand))
        show("NOT SAFE." if unsafe else "Every source is off and nothing moves." + " (SIMULATED)" * found.simulated)
    raise typer.Exit(4 if unsafe else 0)


def register(app: typer.Typer) -> None:
    for command in (run, batch, plan, resume, safe):
        app.command()(command)
