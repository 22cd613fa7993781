"""The station of an imported run: the lab's own, if it gives one, between two files that the run stores.

The one under it has every path that the procedure names, with no loss. The one over it has the instruments.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import yaml

from testexec.files.sources import Sources
from testexec.station.consistency import require_real_tables
from testexec.station.station import Station, load_station, shipped

PATHS, INSTRUMENTS = "import-paths.yaml", "import-instruments.yaml"


def stand_ins(like: str, sites: Mapping[str, Any]) -> dict[str, bytes]:
    """The two files, modelled on a shipped station."""
    model = load_station([shipped(like)], Sources(), twin=True).file
    instruments = {role: {"driver": entry.driver} for role, entry in model.instruments.items() if role != "switch"}
    files = {
        PATHS: {"paths": {name: {"loss": "0 dB"} for name in model.paths}},
        INSTRUMENTS: {"instruments": instruments, "sites": dict(sites)},
    }
    return {name: yaml.safe_dump(data).encode("utf-8") for name, data in files.items()}


def load(own: str | None, files: Mapping[str, bytes]) -> Station:
    """`files` holds the two stand-ins."""
    sources = Sources({name: files[name] for name in (PATHS, INSTRUMENTS)})
    names = [PATHS, own, INSTRUMENTS] if own else [PATHS, INSTRUMENTS]
    station = replace(load_station(names, sources, twin=True), twin=False)  # as a twin it needs no addresses
    require_real_tables(station)
    return station


def has_no_table(station: Station, path: str) -> bool:
    return path in station.file.paths and station.document.place("paths", path).file == PATHS
