"""Tables of dB against frequency: antenna factors, losses, gains and ENR, from a lab's files as they are."""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from testexec.files.encoding import decode
from testexec.files.errors import Place, Refused
from testexec.files.quantities import normalise
from testexec.files.sources import Stored
from testexec.files.tabular import headings, layouts, signs, workbook
from testexec.files.tabular.columns import Columns, find_columns
from testexec.files.tabular.points import in_order, read_points
from testexec.files.tabular.rows import SEPARATORS, SPACES, Row, text_rows
from testexec.files.tabular.settings import Kind, Settings, advice
from testexec.files.touchstone import is_filler, is_touchstone, read_touchstone
from testexec.text import hertz

__all__ = ["Kind", "Settings", "Table", "read_table"]

SLACK_HZ = 1e-3  # for a frequency that has been through floating-point arithmetic


@dataclass(frozen=True)
class Table:
    """Points in rising order. A table with no frequencies holds one value, which stands at all of them."""

    name: str
    frequencies_hz: tuple[float, ...]
    values_db: tuple[float, ...]
    log_frequency: bool = False
    """Whether the file asks for straight lines on a logarithmic frequency axis."""
    understood: tuple[str, ...] = ()
    """How the file was read."""
    filler: str = ""
    """The S-parameter or column, if it was never measured."""
    is_template: bool = False
    """A file that is still to be filled in. Its value is NaN."""

    @property
    def span_hz(self) -> tuple[float, float]:
        return (self.frequencies_hz[0], self.frequencies_hz[-1]) if self.frequencies_hz else (0, np.inf)

    def covers(self, start_hz: float, stop_hz: float) -> bool:
        return bool(self.span_hz[0] - SLACK_HZ <= start_hz and stop_hz <= self.span_hz[1] + SLACK_HZ)

    def at(self, frequency_hz: Any) -> Any:
        """Interpolated in dB, never as complex numbers: the phase of a long cable turns far between two points."""
        if self.log_frequency:
            wanted, known = (np.log(np.maximum(hz, SLACK_HZ)) for hz in (frequency_hz, self.frequencies_hz))
            return np.interp(wanted, known, self.values_db)
        return np.interp(frequency_hz, self.frequencies_hz or (0,), self.values_db)


def read_table(name: str, content: bytes, kind: Kind, settings: Settings | None = None) -> Table:
    """Raises `Refused`, naming the setting that settles it, if the file can be read in more than one way."""
    settings = settings or Settings()
    table = _read(name, content, kind, settings)
    if table.filler and not isinstance(content, Stored):
        raise Refused(
            f"{table.filler} is {abs(table.values_db[0]):g} dB at every frequency, which is what an analyzer writes for "
            "a parameter that it has not swept. Measure it, or name another with `column`. "
            "For a path that has no loss, write `0 dB` in place of the file.",
            Place(name),
        )
    return table


def _read(name: str, content: bytes, kind: Kind, settings: Settings) -> Table:
    if workbook.is_workbook(content):
        rows, title = workbook.sheet_rows(name, content, settings.sheet)
        return _from_rows(name, rows, kind, settings, f"xlsx, sheet `{title}`")
    # A Western code page garbles at worst a heading, and the numbers are ASCII in all of them.
    text = decode(content, name, last_resort="latin-1")
    if is_touchstone(name, text):
        return _from_touchstone(name, content, kind, settings)
    rows, separator = text_rows(name, text)
    rows, title = layouts.section(name, rows, settings.sheet)
    form = f"section `{title}`" if title else f"columns parted by {SEPARATORS[separator]}"
    return _from_rows(name, rows, kind, settings, form, separator == SPACES)


def _from_rows(name: str, rows: list[Row], kind: Kind, settings: Settings, form: str, spaced: bool = False) -> Table:
    layout = layouts.recognise(name, rows) or layouts.Layout(form, rows)
    columns = find_columns(name, layout.rows, kind, settings.column, spaced)
    as_written, understood = read_points(name, columns, settings)
    if layout.points not in (None, str(len(as_written))):
        problem = f"the file says that it has {layout.points} points, and has {len(as_written)}."
        raise Refused(f"{problem} Export it again, or correct the count.", Place(name))
    points, label = in_order(name, as_written), columns.label(columns.value)
    values_db, sign = _signed(name, kind, _meaning(columns), [point.db for point in points], label, settings)
    understood = [layout.name, *understood, f"{kind}: {label}, {sign}"]
    if repeats := len(as_written) - len(points):
        understood.append(f"rows that repeat another exactly, and count once: {repeats}")
    if lines := [str(row.line) for row in columns.words if row.line > columns.rows[0].line]:
        listed = ", ".join([*lines[:20], "…"] if len(lines) > 20 else lines)
        understood.append(f"comments or text below the first row, on line {listed}")
    if layout.log_frequency:
        understood.append("interpolated on a logarithmic frequency axis")
    swept = _meaning(columns) in ("transmission", "transmission loss", "reverse")
    filler = label if swept and is_filler(10 ** (np.array([point.db for point in points]) / 20)) else ""
    hz = tuple(point.hz for point in points)
    return Table(name, hz, values_db, layout.log_frequency, tuple(understood), filler)


def _meaning(columns: Columns) -> str:
    """That of the column's heading; or, if it has none, of a title that names S21 and nothing else."""
    heading = columns.heading(columns.value)
    if heading.startswith(layouts.CORRECTION):
        return "correction"
    titles = {headings.meaning(row.text) for row in columns.words} - {"", "aside"}
    return headings.meaning(heading) or ("transmission" if titles == {"transmission"} else "")


def _from_touchstone(name: str, content: bytes, kind: Kind, settings: Settings) -> Table:
    network, place = read_touchstone(name, content), Place(name)
    ports, wanted = len(network.z0_ohm), normalise(settings.column or "S21").upper()
    if kind not in ("loss", "gain") and not settings.column:
        problem = f"a Touchstone file holds a loss or a gain. If a parameter of this one is the {kind} table, name it."
        raise Refused(f"{problem} {advice('column', 'S21')}", place)
    pair = re.fullmatch(r"S([1-9])([1-9])|S([1-9][0-9]?)[,_]([1-9][0-9]?)", wanted)
    to, driven = (int(port) for port in pair.groups() if port) if pair else (0, 0)
    if not pair or max(to, driven) > ports:
        raise Refused(f"this {ports}-port file has no {wanted}. {advice('column', f'S{ports}1')}", place)
    size = np.abs(network.s[:, to - 1, driven - 1])
    for hz in network.frequencies_hz[size == 0]:
        raise Refused(f"{wanted} is zero at {hertz(hz)}, so it was not measured. {advice('column', 'S12')}", place)
    written_db = np.round(20 * np.log10(size), 12).tolist()
    values_db, sign = _signed(name, kind, "network", written_db, wanted, settings)
    ohms = " and ".join(f"{z0:g}" for z0 in dict.fromkeys(network.z0_ohm))
    understood = [f"Touchstone, {ports} ports of {ohms} ohm", f"{kind}: |{wanted}| in dB, {sign}"]
    if ports > 2 and not settings.column:
        understood.append(f"S21 is the path from port 1 to port 2; for another, set `column`, such as S{ports}1")
    filler = wanted if is_filler(network.s[:, to - 1, driven - 1]) else ""
    return Table(name, tuple(network.frequencies_hz.tolist()), values_db, understood=tuple(understood), filler=filler)


def _signed(
    name: str, kind: Kind, meaning: str, values_db: list[float], label: str, settings: Settings
) -> tuple[tuple[float, ...], str]:
    if settings.sign == "reversed" or (not settings.sign and signs.is_reversed(name, kind, meaning, values_db, label)):
        return tuple(0.0 - db for db in values_db), "with its sign reversed"
    return tuple(values_db), "as written"
