"""Corrections: sums of tables, interpolated in dB and never extrapolated."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, overload

import numpy as np

from drivers.trace import Array
from testexec.files.document import Document
from testexec.files.errors import Place, Refused
from testexec.files.sources import Sources
from testexec.files.tables import Kind, Table, read_table
from testexec.station.schema import PathEntry, TableEntry, TransducerEntry
from testexec.station.unfilled import Fault, is_template
from testexec.text import hertz

TRANSDUCER_TABLES: dict[str, Kind] = {"factor": "antenna", "gain": "gain", "loss": "loss", "enr": "enr"}


@dataclass(frozen=True)
class Correction:
    """For a path, its net loss: losses less gains. For a transducer, its one table."""

    name: str
    terms: tuple[tuple[Kind, Table], ...]
    is_path: bool

    @overload
    def at(self, frequency_hz: float) -> float: ...
    @overload
    def at(self, frequency_hz: Array) -> Array: ...
    def at(self, frequency_hz: Any) -> Any:
        self.require(np.min(frequency_hz), np.max(frequency_hz))
        total = np.zeros(np.shape(frequency_hz))
        for kind, table in self.terms:
            value = table.at(frequency_hz)
            total = total - value if self.is_path and kind == "gain" else total + value
        return total if total.ndim else float(total)

    def unfilled(self) -> list[str]:
        """A message for each of its tables that is still a template."""
        problem = "this table is not filled in yet. Put your own calibration's figures in it."
        return [str(Refused(problem, Place(table.name))) for _, table in self.terms if table.is_template]

    def require_filled_in(self) -> None:
        if unfilled := self.unfilled():
            raise Refused("\n".join(unfilled))

    def require(self, start_hz: float, stop_hz: float) -> None:
        self.require_filled_in()
        if not self.terms:
            raise Refused(f"`{self.name}` has no table, and this procedure does not measure it. Give its `loss`.")
        for _, table in self.terms:
            if not table.covers(start_hz, stop_hz):
                low, high = table.span_hz
                raise Refused(
                    f"{table.name}: the table of `{self.name}` covers {hertz(low)} to {hertz(high)}, but "
                    f"{hertz(start_hz)} to {hertz(stop_hz)} is needed. A table is never extrapolated: extend it."
                )

    def describe(self) -> list[dict[str, Any]]:
        return [
            {
                "kind": kind,
                "source": table.name,
                "hz": list(table.frequencies_hz),
                "db": list(table.values_db),
                "log_frequency": table.log_frequency,
                "understood": list(table.understood),
            }
            for kind, table in self.terms
        ]


def of_paths(
    paths: Mapping[str, PathEntry], part: Document, sources: Sources, faults: list[Fault]
) -> dict[str, Correction]:
    found = {}
    for name, path in paths.items():
        losses = _terms("loss", path.loss, part.part(name, "loss"), sources, faults)
        gains = _terms("gain", path.gain, part.part(name, "gain"), sources, faults)
        found[name] = Correction(name, (*losses, *gains), is_path=True)
    return found


def of_transducers(
    transducers: Mapping[str, TransducerEntry], part: Document, sources: Sources, faults: list[Fault]
) -> dict[str, Correction]:
    found = {}
    for name, entry in transducers.items():
        key = next(key for key in TRANSDUCER_TABLES if getattr(entry, key))
        tables = _terms(TRANSDUCER_TABLES[key], getattr(entry, key), part.part(name, key), sources, faults)
        found[name] = Correction(name, tuple(tables), is_path=False)
    return found


def _terms(
    kind: Kind, entries: Iterable[TableEntry], document: Document, sources: Sources, faults: list[Fault]
) -> list[tuple[Kind, Table]]:
    """The tables that one key of the station file lists. One that cannot be read is a fault, and NaN at every frequency."""
    found = []
    for entry in entries:
        try:
            found.append((kind, _table(kind, entry, document, sources)))
        except Refused as refused:
            faults.append(Fault(document.at, str(refused)))
            found.append((kind, Table(str(document.place()), (), (np.nan,))))
    return found


def _table(kind: Kind, entry: TableEntry, document: Document, sources: Sources) -> Table:
    place = document.place()
    if entry.file is not None:
        name = sources.follow(entry.file, place)
        content = sources.read(name, place)
        if is_template(content):
            return Table(name, (), (np.nan,), is_template=True)
        return read_table(name, content, kind, entry)
    points = sorted(entry.points.items()) if entry.points else []
    values_db = tuple(db for _, db in points) or (entry.value or 0.0,)
    if kind == "loss" and min(values_db) < 0:
        raise document.refuse("a loss is positive. Drop the minus sign, or list an amplifier under `gain`.")
    return Table(str(place), tuple(hz for hz, _ in points), values_db)
