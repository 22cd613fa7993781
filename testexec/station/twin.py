"""A station described for the simulator, whose cables and transducers then are what the station's tables say."""

from collections.abc import Iterable
from functools import cache
from typing import Any

import numpy as np

from simulators.lab import instrument_models
from testexec.files.quantities import parse_any
from testexec.files.sources import Sources
from testexec.files.tables import Table
from testexec.station.bench_truth import BenchTruth
from testexec.station.schema import MANUAL
from testexec.station.station import SHIPPED, Station, load_station
from testexec.station.wiring import Link

UNKNOWN_CABLE = Table("", (1e6, 1e8, 1e9, 4e9, 20e9), (0.2, 1.1, 3.6, 7.9, 19.0))
"""The truth about a path that is measured on the bench and has no table."""


def describe(station: Station, seed: int) -> dict[str, Any]:
    file = station.file
    return {
        "seed": seed,
        "truth": _truth(station),
        "instruments": {role: _instrument(station, role) for role in file.instruments},
        "paths": {name: _path(station, name) for name in file.paths},
        "transducers": {
            name: {
                "site": entry.site,
                "kind": station.corrections[name].terms[0][0],
                "voltage": entry.voltage,
                "options": parse_any(entry.options),
                "table": _summed(table for _, table in station.corrections[name].terms),
            }
            for name, entry in file.transducers.items()
        },
        "sites": {entry.site: {} for entry in file.transducers.values()} | parse_any(file.sites),
        "cabled": _cables(file.cabled),
        "slots": {
            name: {
                "close": sorted(slot.close),
                "cabled": _cables(slot.cabled),
                "paths": {path: _path(station.for_slot(name), path) for path in slot.paths},
            }
            for name, slot in file.slots.items()
        },
    }


def _truth(station: Station) -> dict[str, Any]:
    """The generator stores the wanted signals under the names that the station gives them."""
    truth = (station.file.simulate or BenchTruth()).model_dump()
    named = station.file.sites.get("emc_room", {}).get("waveforms")
    if isinstance(named, dict) and "generator" in station.file.instruments:
        stored = {str(name): f"WANTED_{str(system).removeprefix('digital-')}" for system, name in named.items()}
        truth["instruments"]["generator"] = {"waveforms": stored, **truth["instruments"].get("generator", {})}
    return truth


def cable(link: Link) -> list[Any]:
    return [link.source, link.sink, list(link.via)]


def _cables(chains: list[list[str]]) -> list[Any]:
    return [cable(Link.chain(*names)) for names in chains]


def _instrument(station: Station, role: str) -> dict[str, Any]:
    entry = station.file.instruments[role]
    driver = station.driver(role)
    model = driver.SIMULATED_AS or driver.NAME if driver else _usual_driver(role)
    if model not in instrument_models():
        raise station.document.refuse(f"there is no simulator for this {role}.", "instruments", role, "driver")
    return entry.model_dump() | {"model": model}


@cache
def _usual_driver(role: str) -> str:
    """What stands in for an instrument that a person works: the model that the shipped stations use for the role."""
    stations = (load_station([str(path)], Sources(), twin=True) for path in sorted(SHIPPED.glob("*.yaml")))
    drivers = (each.file.instruments[role].driver for each in stations if role in each.file.instruments)
    return next((driver for driver in drivers if driver != MANUAL), "")


def _path(station: Station, name: str) -> dict[str, Any]:
    terms = station.corrections[name].terms or (("loss", UNKNOWN_CABLE),)
    curves = {wanted: _summed(table for kind, table in terms if kind == wanted) for wanted in ("loss", "gain")}
    return {"close": sorted(station.paths[name].close), **curves}


def _summed(tables: Iterable[Table]) -> dict[str, list[float]]:
    """A template counts as 0 dB: no test that reads it can start."""
    tables = [table for table in tables if not table.is_template]
    between = (np.geomspace(max(t.span_hz[0], 1), t.span_hz[1], 400).tolist() for t in tables if t.log_frequency)
    hz = sorted(set().union(*(table.frequencies_hz for table in tables), *between)) or [0.0]
    db = sum((table.at(hz) for table in tables), np.zeros(len(hz)))
    return {"hz": hz, "db": db.tolist()}
