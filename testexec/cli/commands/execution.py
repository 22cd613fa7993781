"""run, batch, lot, resume and safe."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from testexec.cli import options as o
from testexec.cli.option_groups import Sitting, WhichStation, grouped
from testexec.files.errors import Refused


@grouped
def run(
    ids: o.Ids,
    *,
    dut: o.Dut = o.DUT,
    serial: o.Serial = None,
    only: o.Only = None,
    quick: Annotated[bool, typer.Option("--quick", help="A coarse pre-check, which cannot give a pass.")] = False,
    bench: WhichStation,
    slot: o.Slot = "",
    out: o.Out = o.RUNS,
    set_up: o.SetUp = False,
    sitting: Sitting,
    as_json: o.Json = False,
) -> None:
    """Test one unit."""
    from testexec.cli.outcome import carry_out
    from testexec.files import serials
    from testexec.planning import parts
    from testexec.planning.work import for_run

    if set_up:
        sitting = replace(sitting, unattended=True)
    attending, attendance = sitting.attending(), sitting.attendance()
    where, part = bench.where(sitting.practice), parts.parse(only or (), quick)
    work = for_run(ids, dut, where, slot, attendance, "" if serial is None else serials.checked(serial), part)
    carry_out(replace(work, set_up=set_up), out, attending, as_json)


@grouped
def lot(
    ids: o.Ids,
    *,
    dut: o.Dut = o.DUT,
    listed: Annotated[
        Path | None, typer.Option("--serials", metavar="FILE", help="Text, CSV or xlsx. Default: ask for each.")
    ] = None,
    into: Annotated[Path | None, typer.Option(metavar="DIR", help="Add units to this lot, one after another.")] = None,
    bench: WhichStation,
    out: o.Out = o.RUNS,
    sitting: Sitting,
    as_json: o.Json = False,
) -> None:
    """Test many units of one DUT file, each under its own serial number."""
    from testexec.cli.attending import next_serial
    from testexec.cli.outcome import carry_out, conduct, introduce
    from testexec.cli.output import warn
    from testexec.files import serials
    from testexec.files.sources import Sources
    from testexec.planning.work import for_run
    from testexec.workflows import lot as workflow

    attending, attendance = sitting.attending(), sitting.attendance()
    if listed and into:
        raise Refused("--into is for serial numbers that are given one after another. Leave --serials out.")
    work = for_run(ids, dut, bench.where(sitting.practice), attendance=attendance, serial="1")
    if listed:
        found = serials.each_once(serials.read(str(listed), Sources().read(str(listed))), warn)
        carry_out(workflow.of_listed(work, found, out), out, attending, as_json)
    introduce(work, attending)
    conduct(partial(workflow.one_after_another, work, out, into, next_serial), attending, as_json)


@grouped
def batch(
    plan: Annotated[Path, typer.Argument(help="The plan file.")],
    *,
    bench: WhichStation,
    out: o.Out = o.RUNS,
    sitting: Sitting,
    as_json: o.Json = False,
) -> None:
    """Carry out a plan of several jobs."""
    from testexec.cli.outcome import carry_out
    from testexec.planning.work import for_batch

    attending, attendance = sitting.attending(), sitting.attendance()
    carry_out(for_batch(plan, bench.where(sitting.practice), attendance=attendance), out, attending, as_json)


@grouped
def resume(
    path: o.RunPath,
    *,
    station: Annotated[Path | None, typer.Option(metavar="FILE", help="If the station file has moved.")] = None,
    sitting: Sitting,
    as_json: o.Json = False,
) -> None:
    """Finish what was stopped. A part whose closing checks had not been read is taken again."""
    from testexec.cli.attending import keep_language_of
    from testexec.cli.outcome import conduct
    from testexec.cli.output import warn
    from testexec.workflows.resume import resume as finish

    attending, attendance = sitting.attending(), sitting.attendance()
    attending.require_simulation(keep_language_of(path).simulated)
    conduct(partial(finish, path, station_file=station, attendance=attendance, warn=warn), attending, as_json)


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
        mark = " (SIMULATED)" if found.simulated else ""
        show("NOT SAFE." if unsafe else "Every source is off and nothing moves." + mark)
    raise typer.Exit(4 if unsafe else 0)


def register(app: typer.Typer) -> None:
    for command in (run, batch, lot, resume, safe):
        app.command()(command)
