"""table."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from testexec.cli import options as o
from testexec.files.errors import Place, Refused, nearest
from testexec.text import hertz

if TYPE_CHECKING:
    from testexec.files.tables import Settings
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
    from testexec.files.document import Document
    from testexec.files.tables import Settings
    from testexec.files.traces import TraceOptions

    if kind.lower() not in KINDS:
        raise Refused(f"--kind: there is no kind {kind}. {nearest(kind, KINDS)}")
    name, kind, at_hz, places = str(file), kind.lower(), o.frequency_of_at(at), {(): Place("the command line")}
    given = {"frequency_unit": frequency_unit, "decimal": decimal, "sheet": sheet}
    if kind == "trace":
        if sign or column:
            raise Refused("--sign and --column are for tables. Choose among traces with --trace.")
        options = Document(given | {"trace": trace, "unit": unit}, places).parse(TraceOptions)  # type: ignore[arg-type]
        found = _trace(name, options, at_hz)
    else:
        if trace or unit:
            raise Refused("--trace and --unit are for --kind trace. Leave them out.")
        settings = Document(given | {"column": column, "sign": sign}, places).parse(Settings)  # type: ignore[arg-type]
        found = _table(name, kind, settings, at_hz)
    found |= {"kind": kind, "frequency_hz": at_hz, "start_hz": found["points"][0][0], "stop_hz": found["points"][-1][0]}
    if at_hz is not None and found["value"] is None:
        raise Refused(f"the table covers {_span(found)}, and is never extrapolated to {hertz(at_hz)}.", Place(name))
    if as_json:
        output.print_json(found)
    else:
        _print(name, found)


def _table(name: str, kind: Any, settings: "Settings", at_hz: float | None) -> dict[str, Any]:
    from testexec.files.sources import Sources
    from testexec.files.tables import read_table

    found = read_table(name, Sources().read(name), kind, settings)
    return {
        "value": float(found.at(at_hz)) if at_hz is not None and found.covers(at_hz, at_hz) else None,
        "unit": UNITS[kind],
        "understood": found.understood,
        "points": list(zip(found.frequencies_hz, found.values_db, strict=True)),
    }


def _trace(name: str, options: "TraceOptions", at_hz: float | None) -> dict[str, Any]:
    """A trace is not interpolated: its value is that of the nearest point."""
    from testexec.files.sources import Sources
    from testexec.files.traces import describe, read_traces

    found, *others = read_traces(name, Sources().read(name), options)
    points = list(zip(found.frequencies_hz.tolist(), found.levels.tolist(), strict=True))
    index = None if at_hz is None else found.nearest(at_hz)
    point_hz, value = (None, None) if index is None else points[index]
    understood = [f"trace {found.label}, with the settings: {describe(found.settings) or '–'}"]
    if found.unit is None:
        understood.append("the file states no unit for its levels: give it with --unit")
    if others:
        understood.append(f"other traces, which --trace chooses: {', '.join(each.label for each in others)}")
    return {
        "value": value,
        "point_hz": point_hz,
        "unit": found.unit,
        "trace": found.label,
        "traces": [each.label for each in (found, *others)],
        "settings": found.settings,
        "understood": understood,
        "points": points,
    }


def _span(found: dict[str, Any]) -> str:
    return f"{hertz(found['start_hz'])} to {hertz(found['stop_hz'])}"


def _print(name: str, found: dict[str, Any]) -> None:
    from testexec.cli import output

    points, unit = found["points"], found["unit"] or "?"
    # A trace may be in volts or watts, where a fixed number of decimals would show nothing.
    in_list, alone = (".5g", ".5g") if found["kind"] == "trace" else (".3f", ".2f")
    output.show(f"{name}: {len(points)} points, {_span(found)}", *(f"  {line}" for line in found["understood"]))
    if found["value"] is None:
        heading = output.plain("Frequency")
        heading.align("right", 16)
        output.show(f"\n{heading}  {unit:>9}")
        print("\n".join(f"{hertz(hz):>16}  {value:9{in_list}}" for hz, value in points))
    else:
        output.show(f"At {hertz(found.get('point_hz', found['frequency_hz']))}: {found['value']:{alone}} {unit}")


def register(app: typer.Typer) -> None:
    app.command()(table)
