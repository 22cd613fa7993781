"""init, check and baseline."""

from pathlib import Path
from typing import Annotated

import typer

from testexec.cli import completion, options as o


def init(
    type_name: Annotated[
        str, typer.Argument(metavar="[TYPE]", help="The unit's type.", autocompletion=completion.types)
    ] = "",
    type_option: Annotated[str, typer.Option("--type", hidden=True)] = "",
    serial: Annotated[str, typer.Option(metavar="TEXT", help="The unit's serial number.")] = "",
    tests: Annotated[
        list[str] | None,
        typer.Option("--tests", metavar="ID", help="Such as TV-36. Default: all.", autocompletion=completion.ids),
    ] = None,
    bench: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME", help="Only this shipped station, such as chamber.", autocompletion=completion.benches
        ),
    ] = None,
    driver: Annotated[list[str] | None, typer.Option(metavar="ROLE=MODEL", help="Such as analyzer=rs-fsv.")] = None,
    address: Annotated[
        list[str] | None, typer.Option(metavar="ROLE=ADDRESS", help="An instrument's VISA address.")
    ] = None,
    by_hand: Annotated[
        list[str] | None, typer.Option(metavar="ROLE", help="A person works it, such as the mast.")
    ] = None,
    without: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME", help="The lab lacks it: an instrument such as the switch, or radiator, slots or burn-in."
        ),
    ] = None,
    settings: Annotated[
        list[str] | None,
        typer.Option(
            "--set", metavar="KEY=VALUE", help="Such as chamber.distance=3m, drive.close=301 or dut.maker=Acme."
        ),
    ] = None,
    served: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The file of a `sim serve` that stands for the lab.")
    ] = None,
    ask: Annotated[bool, typer.Option(help="At a terminal, ask for what the options do not say.")] = True,
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where the files go.")] = Path(),
) -> None:
    """Ask what the lab has, and write its station file, a DUT file and a template for each table."""
    from testexec.cli import interview, keyboard
    from testexec.cli.output import plain, show
    from testexec.cli.voice import voice
    from testexec.workflows.first_files.answers import NONE, Answers
    from testexec.workflows.first_files.bench import EXTRAS
    from testexec.workflows.init import write_first_files

    given = {"dut.type": type_option or type_name, "dut.serial": serial, "tests": " ".join(tests or ())}
    given = {key: value for key, value in given.items() if value} | interview.pairs("--set", settings)
    given |= {f"{role}.driver": model for role, model in interview.pairs("--driver", driver).items()}
    given |= {f"{role}.address": each for role, each in interview.pairs("--address", address).items()}
    given |= {f"{role}.driver": "manual" for role in by_hand or ()}
    given |= {name if name in EXTRAS else f"{name}.driver": NONE for name in without or ()}
    asking = ask and keyboard.at_a_terminal()
    if asking:
        show(plain(interview.OPENING), stderr=True)
    answers = Answers(given, interview.ask if asking else None, lambda words: show(plain(words), stderr=True))
    written = write_first_files(out, bench or (), answers, served, voice.language)
    show(*(f"Wrote {path}" for path in written if path.suffix != ".json"), f"Wrote {out / 'schemas'}")
    show("Fill in whatever is blank or says FILL IN. `testexec check` lists what is left.")


def check(
    station: o.StationFile = None,
    dut: o.UsualDut = None,
    self_test: Annotated[
        bool, typer.Option("--self-test", help="Also exercise each driver, with every output off.")
    ] = False,
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where the self-test's transcript goes.")] = o.RUNS,
    as_json: o.Json = False,
) -> None:
    """Say whether the unit can be tested on the station, and list every fault.

    Exit status 2 for a fault in a file, and 4 for one of an instrument, for a table that is too short, or if none of the unit's tests can run.
    """
    from testexec.cli.findings import print_findings
    from testexec.cli.output import print_json, warn
    from testexec.planning.work import DEFAULT_DUT, Where, example_or_own
    from testexec.store.folders import new_folder, stamp
    from testexec.workflows import check as checking

    def transcript() -> Path:
        return new_folder(out, stamp(), "self-test") / "transcript.log"

    station_file = Where(station).required_file()
    dut_file = example_or_own(dut or DEFAULT_DUT, warn) if dut or DEFAULT_DUT.exists() else None
    found = checking.check(station_file, dut_file, transcript if self_test else None)
    if as_json:
        print_json(found)
        for fault in found["faults"]:
            warn(fault)
    else:
        print_findings(found, for_a_unit=dut_file is not None)
    if found["faults"]:
        raise typer.Exit(2)
    raise typer.Exit(0 if found["ok"] else 4)


def baseline(
    names: Annotated[
        list[str] | None,
        typer.Argument(metavar="[NAME]...", help="Such as chamber. Default: all that the station can make."),
    ] = None,
    station: o.StationFile = None,
    operator: o.Operator = "",
    allow_overdue: o.AllowOverdue = None,
    practice: o.Practice = False,
    requests: o.Requests = o.Channel.TERMINAL,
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

    attending = Attending(practice=practice, requests=requests)
    work = workflow.plan(Where(station).real_or_served(), names or (), Attendance.given(operator, "", allow_overdue))
    attending.require_simulation(work.station.simulated)
    for notice in work.notices:
        warn(notice)
    with attending.options() as options:
        made = workflow.make(work, options)
    run = made.run
    complain_of_unsafe(run.unsafe)
    if as_json:
        checks = [check.as_json() for result in run.results for check in result.checks]
        found = {"format": 1, "verdict": run.verdict, "simulated": run.simulated, "file": made.file and str(made.file)}
        print_json(found | {"changes": made.changes, "checks": checks, "remarks": remarks(run)})
    elif made.changes:
        rows = ((name, "the first" if change is None else f"{change:+.2f} dB") for name, change in made.changes.items())
        show(table(("Baseline", "Greatest change"), rows), *remarks(run))
        if made.file:
            show(f"Wrote {made.file}" + (" (SIMULATED)" if run.simulated else ""))
        else:
            show(
                "A shipped station keeps the baseline that it came with. For one of your own, `include` it in a station file."
            )
    else:
        show(*remarks(run), "No baseline was written. Put that right, and make it again.")
    raise typer.Exit(run.verdict.exit_status)


def register(app: typer.Typer) -> None:
    app.command()(init)
    app.command()(check)
    app.command()(baseline)
