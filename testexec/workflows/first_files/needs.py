"""What some tests need of a shipped bench, once that has been cut down to what the lab has."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from pydantic import BaseModel

from testexec.files.document import Document, M
from testexec.files.errors import Refused
from testexec.method.procedure import Procedure, Span
from testexec.method.unit import Unit
from testexec.station.schema import StationFile
from testexec.station.station import Station


@dataclass
class Needed:
    tests: list[Procedure] = field(default_factory=list)
    left_out: dict[str, str] = field(default_factory=dict)
    """The IDs of the tests that it cannot run, each with the reason."""
    roles: dict[str, set[type]] = field(default_factory=dict)
    tables: dict[str, Span | None] = field(default_factory=dict)
    sites: dict[str, type[BaseModel]] = field(default_factory=dict)


@dataclass(frozen=True)
class _Watched(Station):
    """Notes which sites a procedure reads, and with which model."""

    read: dict[str, type[BaseModel]] = field(default_factory=dict)

    def site(self, name: str, model: type[M]) -> M:
        self.read[name] = model
        return super().site(name, model)


def changed(bench: Station, data: Mapping[str, Any]) -> Station:
    """The same tables, with other entries around them."""
    whole = Document(data, bench.document.places)
    file = whole.parse(StationFile)
    return replace(bench, file=file, document=whole, paths=file.paths)


def needed(unit: Unit, tests: Sequence[Procedure], bench: Station) -> Needed:
    found = Needed()
    for test in tests:
        watched = _Watched(
            bench.names, bench.file, bench.document, bench.sources, bench.corrections, bench.paths, twin=True
        )
        try:
            needs = test.needs(unit, watched)
            for name in needs.corrections:
                bench.correction(name)
        except Refused as refused:
            found.left_out[test.id] = str(refused)
            continue
        if lacking := dict.fromkeys(use.role for use in needs.instruments if use.role not in bench.file.instruments):
            found.left_out[test.id] = f"the station has no {', '.join(lacking)}."
            continue
        found.tests.append(test)
        found.sites |= watched.read
        for use in needs.instruments:
            found.roles.setdefault(use.role, set()).add(use.protocol)
        for name, span in needs.corrections.items():
            edges_hz = [*(span or ()), *(found.tables.get(name) or ())]
            found.tables[name] = (min(edges_hz), max(edges_hz)) if edges_hz else None
    return found
