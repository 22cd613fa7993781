"""Options that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from testexec.cli import completion
from testexec.files.errors import Refused

RUNS, DUT = Path("runs"), Path("dut.yaml")


class Channel(StrEnum):
    TERMINAL = "terminal"
    JSON = "json"


Ids = Annotated[
    list[str],
    typer.Argument(metavar="ID...", help="Procedures, such as TV-36, or `all`.", autocompletion=completion.ids),
]
Dut = Annotated[Path, typer.Option("--dut", metavar="FILE", help="The DUT file.")]
UsualDut = Annotated[Path | None, typer.Option("--dut", metavar="FILE", help="The DUT file. Default: ./dut.yaml.")]
StationFile = Annotated[
    Path | None,
    typer.Option(
        "--station",
        metavar="FILE",
        help="Or a shipped station's name. Default: TESTEXEC_STATION, then ./station.yaml.",
        autocompletion=completion.stations,
    ),
]
Sim = Annotated[bool, typer.Option("--sim", help="Use simulated instruments.")]
Like = Annotated[
    Path | None,
    typer.Option(
        "--like",
        metavar="FILE",
        help="Simulate this station, with its tables, or a shipped one by its name.",
        autocompletion=completion.stations,
    ),
]
Out = Annotated[Path, typer.Option("--out", metavar="DIR", help="Where the new folder is made.")]
Unattended = Annotated[bool, typer.Option("--unattended", help="Park whatever needs a person.")]
SetUp = Annotated[bool, typer.Option("--set-up", help="As --unattended, with the unit set up as `plan` first asks.")]
Slot = Annotated[str, typer.Option("--slot", metavar="NAME", help="The station's slot in which the unit is cabled.")]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON value and nothing else.")]
RunPath = Annotated[Path, typer.Argument(metavar="PATH", help="A run's folder, its run.h5, or a folder of runs.")]
OneRun = Annotated[Path, typer.Argument(metavar="RUN", help="A run's folder, or its run.h5.")]
RunPaths = Annotated[
    list[Path], typer.Argument(metavar="RUN...", help="Runs' folders or run.h5 files, or folders of runs.")
]
Serial = Annotated[str | None, typer.Option("--serial", metavar="TEXT", help="In place of the DUT file's.")]
Only = Annotated[
    list[str] | None,
    typer.Option(
        "--only",
        metavar="PART",
        help="Such as TV-36, 600-630MHz or face=elevation. May be repeated.",
        autocompletion=completion.procedures,
    ),
]
Practice = Annotated[bool, typer.Option("--practice", help="You answer the requests, and a simulated bench follows.")]
Requests = Annotated[
    Channel, typer.Option("--requests", help="With json, a program answers on standard input.", case_sensitive=False)
]
Panel = Annotated[
    str | None,
    typer.Option("--panel", metavar="[HOST:]PORT", help="Serve a page that shows the work and takes answers."),
]
Operator = Annotated[
    str, typer.Option("--operator", envvar="TESTEXEC_OPERATOR", metavar="NAME", help="Who does the test.")
]
Room = Annotated[str, typer.Option("--room", metavar="TEXT", help='Such as "23 C, 45 %, 1013 hPa".')]
AllowOverdue = Annotated[
    str | None,
    typer.Option(
        "--allow-overdue",
        metavar="REASON",
        help="Use equipment whose calibration is overdue, and say so in the report.",
    ),
]


def frequency_of_at(typed: str | None) -> float | None:
    """What --at gives, in Hz."""
    from testexec.files import quantities as q

    try:
        return None if typed is None else q.parse(typed, q.FREQUENCY)
    except ValueError as error:
        raise Refused(f"--at: {error}.") from None
