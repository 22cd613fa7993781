"""table."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from testexec.cli import options as o
from testexec.files.errors import Place, Refused, nearest

if TYPE_CHECKING:
    from testexec.files.traces import TraceOptions

UNITS = {"antenna": "dB/m", "loss": "dB", "gain": "dB", "enr": "dB"}
KINDS = (*UNITS, "trace")


def table(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="CSV, text, xlsx or Touchstone.")],
    kind: Annotated[str, typer.Option(metavar="antenna|loss|gain|enr|trace", help="What the table holds.")],
    at: Annotated[str | None, typer.Option(metavar="FREQUENCY", help="Give the value here, such as 425MHz.")] = None,
    frequency_unit: Annotated[str | None, typer.Option(metavar="Hz|kHz|MHz|GHz", help="If the file has none.")] = None,
    column: Annotated[str | None, typer.Option(metavar="NAME", help="A heading, a number, or such as S31.")] = None,
    sign: Annotated[str | None, typer.Option(metavar="as-written|reversed", help="If it is in doubt.")] = None,
    decimal: Annotated[str | None, typer.Option(metavar="point|comma", help="If 1,250 has two readings.")] = None,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="Of a workbook, or a section.")] = None,
    trace: Annotated[str | None, typer.Option(metavar="NAME", help="Of several traces. Default: the first.")] = None,
    unit: Annotated[str | None, typer.Option("--unit", metavar="UNIT", help="Of a trace that states none.")] = None,
    as_json: o.Json = False,
) -> None:
    """Show how a calibration file, or an analyzer's trace, is understood."""
    from testexec.cli import output
    from testexec.files import quantities as q
    from testexec.files.document import Document
    from testexec.files.sources import Sources
    from testexec.files.tables import Settings, read_table
    from testexec.files.traces import TraceOptions
    from testexec.text import hertz

    if kind.lower() not in KINDS:
        raise Refused(f"--kind: there is no kind {kind}. {nearest(kind, KINDS)}")
    try:
        at_hz = None if at is None else q.parse(at, q.FREQUENCY)
    except ValueError as error:
        raise Refused(f"--at: {error}.") from None
    name, kind, places = str(file), kind.lower(), {(): Place("the command line")}
    given = {"frequency_unit": frequency_unit, "decimal": decimal, "sheet": sheet}
    if kind == "trace":
        if sign or column:
            raise Refused("--sign and --column are for tables. Choose among traces with --trace.")
        options = Document(given | {"trace": trace, "unit": unit}, places).parse(TraceOptions)  # type: ignore[arg-type]
        return _trace(name, options, at_hz, as_json)
    if trace or unit:
        raise Refused("--trace and --unit are for --kind trace. Leave them out.")
    settings = Document(given | {"column": column, "sign": sign}, places).parse(Settings)  # type: ignore[arg-type]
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


def _trace(name: str, options: "TraceOptions", at_hz: float | None, as_json: bool) -> None:
    from testexec.cli import output
    from testexec.files.sources import Sources
    from testexec.files.traces import describe, read_traces
    from testexec.text import hertz

    found, *others = read_traces(name, Sources().read(name), options)
    points = list(zip(found.frequencies_hz.tolist(), found.levels.tolist(), strict=True))
    span, index = f"{hertz(points[0][0])} to {hertz(points[-1][0])}", None if at_hz is None else found.nearest(at_hz)
    if at_hz is not None and index is None:
        raise Refused(f"the table covers {span}, and is never extrapolated to {hertz(at_hz)}.", Place(name))
    point_hz, value = (None, None) if index is None else points[index]
    understood = [f"trace {found.label}, with the settings: {describe(found.settings) or '–'}"]
    if found.unit is None:
        understood.append("the file states no unit for its levels: give it with --unit")
    if others:
        understood.append(f"other traces, which --trace chooses: {', '.join(each.label for each in others)}")
    if as_json:
        output.print_json(
            {
                "value": value,
                "frequency_hz": at_hz,
                "point_hz": point_hz,
                "unit": found.unit,
                "kind": "trace",
                "start_hz": points[0][0],
                "stop_hz": points[-1][0],
                "trace": found.label,
                "traces": [each.label for each in (found, *others)],
                "settings": found.settings,
                "understood": understood,
                "points": points,
            }
        )
        return
    output.show(f"{name}: {len(points)} points, {span}", *(f"  {line}" for line in understood))
    if point_hz is None:
        heading = output.plain("Frequency")
        heading.align("right", 16)
        output.show(f"\n{heading}  {found.unit or '?':>9}")
        print("\n".join(f"{hertz(hz):>16}  {level:9.5g}" for hz, level in points))
    else:
        output.show(f"At {hertz(point_hz)}: {value:.5g} {found.unit or '?'}")


def register(app: typer.Typer) -> None:
    app.command()(table)
