"""init, check and baseline."""

from pathlib import Path
from typing import Annotated, Any

import typer

from testexec.cli import options as o

MOST_REASONS = 2


def init(
    type_name: Annotated[str, typer.Argument(metavar="[TYPE]", help="The unit's type.")] = "SH-UF-1",
    type_option: Annotated[str, typer.Option("--type", hidden=True)] = "",
    bench: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Only this shipped station, such as chamber.")
    ] = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where the files go.")] = Path(),
) -> None:
    """Write a commented station file, a DUT file, and JSON Schemas for editors."""
    from testexec.cli.output import show
    from testexec.workflows.init import write_first_files

    show(*(f"Wrote {path}" for path in write_first_files(out, type_option or type_name, bench or ())))
    show("Fill in the addresses and the serial number, then run `testexec check --dut dut.yaml`.")


def check(
    station: o.StationFile = None,
    dut: Annotated[Path | None, typer.Option(metavar="FILE", help="Judge the station for this unit.")] = None,
    self_test: Annotated[
        bool, typer.Option("--self-test", help="Also exercise each driver, with every output off.")
    ] = False,
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where the self-test's transcript goes.")] = Path("runs"),
    as_json: o.Json = False,
) -> None:
    """Contact each instrument, and say what the station can run. Exit status 4 if anything is wrong."""
    from testexec.cli.output import print_json
    from testexec.planning.work import Where, load_example_or_own
    from testexec.store.folders import new_folder, stamp
    from testexec.workflows import check as checking

    bench = Where(station).real_or_served()
    unit = load_example_or_own(dut)[0] if dut else None
    found = checking.check(bench, unit, new_folder(out, stamp(), "self-test") / "transcript.log" if self_test else None)
    print_json(found) if as_json else _print_findings(found)
    raise typer.Exit(0 if found["ok"] else 4)


def _print_findings(found: dict[str, Any]) -> None:
    from testexec.cli.output import plain, show, table
    from testexec.cli.voice import said
    from testexec.text import Text, hertz

    def span(range_hz: Any, otherwise: str = "") -> str:
        return said(Text(" to ", "～")).join(map(hertz, range_hz)) if range_hz else otherwise

    instruments, procedures = found["instruments"], found["procedures"]
    show(f"Station {found['station']}" + " (SIMULATED)" * found["simulated"] + "\n")
    rows = (
        (i["role"], i["driver"], i["identity"], span(i["range_hz"]), "PROBLEM" if i["problems"] else "ok")
        for i in instruments
    )
    show(table(("Role", "Driver", "Identity", "Range", ""), rows), "")
    show(
        table(("Correction", "Covers"), ((t["name"], span(t["range_hz"], "every frequency")) for t in found["tables"])),
        "",
    )
    if found["calibration"]:
        dates = ((c["name"], c["asset"], c["due"], "OVERDUE" * c["overdue"]) for c in found["calibration"])
        show(table(("Item", "Asset", "Calibration due", ""), dates), "")
    runnable = ", ".join(each["id"] for each in procedures if each["runnable"])
    show(f"It can run: {runnable}" if runnable else "It can run: nothing yet")
    lacking: dict[str, list[str]] = {}
    for each in procedures:
        if not each["runnable"]:
            lacking.setdefault("\n    ".join(each["reasons"][:MOST_REASONS]), []).append(each["id"])
    show(*(f"Not {', '.join(ids)}:\n    {reasons}" for reasons, ids in lacking.items()))
    show(
        *(plain(f"The {i['role']} lacks the option for {what}.", "yellow") for i in instruments for what in i["lacks"])
    )
    show(*(plain(f"The {i['role']}: {problem}", "bold red") for i in instruments for problem in i["problems"]))
    for each in (each for each in instruments if "tried" in each):
        show(f"\nThe {each['role']}. Tried: {'; '.join(each['tried'])}")
        if each["not_tried"]:
            show(plain(f"Not tried, since nothing may go on or move: {'; '.join(each['not_tried'])}", "yellow"))
    if found["transcript"]:
        show(f"Transcript of the self-test: {found['transcript']}")


def baseline(
    names: Annotated[
        list[str] | None,
        typer.Argument(metavar="[NAME]...", help="Such as chamber. Default: all that the station can make."),
    ] = None,
    station: o.StationFile = None,
    operator: o.Operator = "",
    allow_overdue: o.AllowOverdue = None,
    as_json: o.Json = False,
) -> None:
    """Measure a sound, empty bench, so that later runs can check themselves against it with nobody there."""
    from testexec.cli.attending import Attending
    from testexec.cli.outcome import complain_of_unsafe
    from testexec.cli.output import print_json, show, table, warn
    from testexec.cli.results import remarks
    from testexec.planning.attendance import Attendance
    from testexec.planning.work import Where
    from testexec.workflows import baseline as workflow

    work = workflow.plan(Where(station).real_or_served(), names or (), Attendance.given(operator, "", allow_overdue))
    for notice in work.notices:
        warn(notice)
    with Attending().options() as options:
        made = workflow.make(work, options)
    run = made.run
    complain_of_unsafe(run.unsafe)
    if as_json:
        checks = [check.as_json() for result in run.results for check in result.checks]
        found = {"format": 1, "verdict": run.verdict, "simulated": run.simulated, "file": made.file and str(made.file)}
        print_json(found | {"changes": made.changes, "checks": checks, "remarks": remarks(run)})
    elif made.file:
        rows = ((name, "the first" if change is None else f"{change:+.2f} dB") for name, change in made.changes.items())
        show(table(("Baseline", "Greatest change"), rows), *remarks(run))
        show(f"Wrote {made.file}" + (" (SIMULATED)" if run.simulated else ""))
    else:
        show(*remarks(run), "No baseline was written. Put that right, and make it again.")
    raise typer.Exit(run.verdict.exit_status)


def register(app: typer.Typer) -> None:
    app.command()(init)
    app.command()(check)
    app.command()(baseline)
