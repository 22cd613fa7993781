"""watch and redo."""

import getpass
import math
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from testexec.cli import options as o
from testexec.cli.option_groups import Sitting, grouped
from testexec.files.errors import Refused

OtherStation = Annotated[Path | None, typer.Option("--station", metavar="FILE", help="Default: the run's own.")]
UNWATCHED_S = 10.0
FROM_THE_PANEL_S = 600.0
"""With no terminal. A tablet may be carried off, and the source must not stay on for good."""


def watch(
    path: o.OneRun,
    at: Annotated[str | None, typer.Option(metavar="FREQUENCY", help="Default: that of the worst result.")] = None,
    only: Annotated[str, typer.Option(metavar="ID", help="Which of the run's procedures.")] = "",
    seconds: Annotated[float | None, typer.Option(metavar="N", help="Default: until Enter or Ctrl-C.")] = None,
    station: OtherStation = None,
    sim: o.Sim = False,
    like: o.Like = None,
    practice: o.Practice = False,
    requests: o.Requests = o.Channel.TERMINAL,
    panel: o.Panel = None,
    as_json: o.Json = False,
) -> None:
    """Put the bench back at a run's worst point, and show the value live. Nothing is stored."""
    from testexec.cli import keyboard, output
    from testexec.cli.attending import Attending, keep_language_of
    from testexec.cli.meter import Meter, summary
    from testexec.cli.outcome import SIMULATED, complain_of_unsafe
    from testexec.engine.stops import Parked
    from testexec.planning.work import Where
    from testexec.workflows import watch as workflow

    attending = Attending(practice=practice, requests=requests, panel=panel)
    keep_language_of(path)
    at_hz = o.frequency_of_at(at)
    if seconds is not None and not seconds > 0:
        raise Refused("--seconds must be more than 0.")
    prepared = workflow.prepare(path, Where(station, sim, like), at_hz, only)
    simulated = prepared.job.station.simulated
    attending.require_simulation(simulated)
    if simulated:
        output.warn(SIMULATED)
    if seconds is None:
        seconds = UNWATCHED_S if panel is None else FROM_THE_PANEL_S
        if keyboard.at_a_terminal():
            seconds = math.inf
    paced = simulated and (panel is not None or not as_json)
    try:
        with attending.options(watching=True) as options, Meter(options.view, paced, attending.desk) as meter:
            found = workflow.watch(prepared, options, seconds, meter.show)
    except Parked as parked:
        output.warn(parked)
        raise typer.Exit(5) from None
    complain_of_unsafe(found.unsafe)
    if found.error:
        output.warn(found.error)
    if as_json:
        output.print_json(found.as_json())
    else:
        output.show(*summary(found))
    raise typer.Exit(4 if found.error or found.unsafe else 0)


@grouped
def redo(
    path: o.OneRun,
    *,
    reason: Annotated[str, typer.Option(metavar="TEXT", help="Why. The report prints it.")],
    only: o.Only = None,
    station: OtherStation = None,
    sim: Annotated[bool, typer.Option("--sim", hidden=True)] = False,
    sitting: Sitting,
    as_json: o.Json = False,
) -> None:
    """Make a part of a run void, on the record, and take it again. Nothing is deleted."""
    from testexec.cli.attending import keep_language_of
    from testexec.cli.outcome import conduct
    from testexec.cli.output import warn
    from testexec.planning import parts
    from testexec.workflows.redo import redo as take_again

    attending, simulated = sitting.attending(), keep_language_of(path).simulated
    attending.require_simulation(simulated)
    if sim and not simulated:
        raise Refused("a real run cannot be taken again on a simulator. Leave --sim out.")
    operator = sitting.operator.strip()
    with suppress(OSError, KeyError):
        operator = operator or getpass.getuser()
    if not operator:
        raise Refused("the report says who made steps void. Give --operator NAME.")
    attendance, part = replace(sitting, operator=operator).attendance(), parts.parse(only or ())
    conduct(partial(take_again, path, part, reason, attendance, station_file=station, warn=warn), attending, as_json)


def register(app: typer.Typer) -> None:
    app.command()(watch)
    app.command()(redo)
