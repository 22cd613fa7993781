"""sim serve."""

from pathlib import Path
from typing import Annotated

import typer

from testexec.cli import completion, options as o


def serve(
    dut: o.Dut = o.DUT,
    station_out: Annotated[
        Path, typer.Option(metavar="FILE", help="The station file to write, once it listens.")
    ] = Path("served.yaml"),
    like: Annotated[
        Path | None,
        typer.Option(
            "--like",
            "--station",
            metavar="FILE",
            help="Simulate this station, with its tables, or a shipped one by its name.",
            autocompletion=completion.stations,
        ),
    ] = None,
    tables_out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write the tables of its cables and antennas here.")
    ] = None,
) -> None:
    """Keep simulated instruments up on 127.0.0.1, for `run --station`, until Ctrl-C."""
    from contextlib import closing, suppress

    from drivers.clock import RealClock
    from testexec.cli.output import warn
    from testexec.engine.stops import Signals, Stopped
    from testexec.files.sources import name_of
    from testexec.planning.work import load_example_or_own, simulated_station
    from testexec.workflows.serve import start_serving, write_tables

    unit, notices = load_example_or_own(dut)
    station = simulated_station([unit], name_of(like) if like else None)
    if tables_out:
        write_tables(station, tables_out)
    with Signals() as signals, closing(start_serving(station, unit, station_out)), suppress(Stopped):
        for notice in (
            *notices,
            f"Serving a SIMULATED station for {unit}. Use --station {station_out}. Ctrl-C ends it.",
        ):
            warn(notice)
        warn(f"To try a station of your own on it: testexec init --served {station_out}")
        with signals.interruptible():
            RealClock().sleep(float("inf"))


def register(app: typer.Typer) -> None:
    group = typer.Typer(help="The simulator on its own.", no_args_is_help=True, rich_markup_mode=None)
    group.command()(serve)
    app.add_typer(group, name="sim")
