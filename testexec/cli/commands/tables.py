"""table."""

from pathlib import Path
from typing import Annotated

import typer

from testexec.cli import options as o
from testexec.files.errors import Place, Refused, nearest

UNITS = {"antenna": "dB/m", "loss": "dB", "gain": "dB", "enr": "dB"}


def table(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="CSV, text, xlsx or Touchstone.")],
    kind: Annotated[str, typer.Option(metavar="antenna|loss|gain|enr", help="What the table holds.")],
    at: Annotated[str | None, typer.Option(metavar="FREQUENCY", help="Give the value here, such as 425MHz.")] = None,
    frequency_unit: Annotated[str | None, typer.Option(metavar="Hz|kHz|MHz|GHz", help="If the file has none.")] = None,
    column: Annotated[str | None, typer.Option(metavar="NAME", help="A heading, a number, or such as S31.")] = None,
    sign: Annotated[str | None, typer.Option(metavar="as-written|reversed", help="If it is in doubt.")] = None,
    decimal: Annotated[str | None, typer.Option(metavar="point|comma", help="If 1,250 has two readings.")] = None,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="Of a workbook.")] = None,
    as_json: o.Json = False,
) -> None:
    """Show how a calibration file is understood."""
    from testexec.cli import output
    from testexec.files import quantities as q
    from testexec.files.document import Document
    from testexec.files.sources import Sources
    from testexec.files.tables import Settings, read_table
    from testexec.text import hertz

    if kind.lower() not in UNITS:
        raise Refused(f"--kind: there is no kind {kind}. {nearest(kind, UNITS)}")
    try:
        at_hz = None if at is None else q.parse(at, q.FREQUENCY)
    except ValueError as error:
        raise Refused(f"--at: {error}.") from None
    given = {"frequency_unit": frequency_unit, "column": column, "sign": sign, "decimal": decimal, "sheet": sheet}
    settings = Document(given, {(): Place("the command line")}).parse(Settings)
    name, kind = str(file), kind.lower()
    found = read_table(name, Sources().read(name), kind, settings)  # type: ignore[arg-type]
    span, unit = " to ".join(map(hertz, found.span_hz)), UNITS[kind]
    if at_hz is not None and not found.covers(at_hz, at_hz):
        raise Refused(f"the table covers {span}, and is never extrapolated to {hertz(at_hz)}.", Place(name))
    value = None if at_hz is None else float(found.at(at_hz))
    points = list(zip(found.frequencies_hz, found.values_db, strict=True))
    if as_json:
        output.print_json(
            {
                "value": value,
                "frequency_hz": at_hz,
                "unit": unit,
                "kind": kind,
                "start_hz": found.span_hz[0],
                "stop_hz": found.span_hz[1],
                "understood": found.understood,
                "points": points,
            }
        )
        return
    output.show(f"{name}: {len(points)} points, {span}", *(f"  {line}" for line in found.understood))
    if at_hz is None:
        heading = output.plain("Frequency")
        heading.align("right", 16)
        output.show(f"\n{heading}  {unit:>9}")
        print("\n".join(f"{hertz(hz):>16}  {db:9.3f}" for hz, db in points))
    else:
        output.show(f"At {hertz(at_hz)}: {value:.2f} {unit}")


def register(app: typer.Typer) -> None:
    app.command()(table)
