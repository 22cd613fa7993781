"""A simulated station that stays up, and the station file that points to it."""

from copy import deepcopy
from pathlib import Path
from typing import Any

import yaml

from simulators.lab import Lab
from simulators.transports.tcp import HOST
from testexec.engine.simulation import start_lab
from testexec.files.document import Document
from testexec.files.errors import Refused
from testexec.files.replace import replace
from testexec.method.unit import Unit
from testexec.station.schema import MANUAL, SERIAL_KEYS
from testexec.station.station import Station

HEADING = "# A SIMULATED station, written by `testexec sim serve`. It answers while that command runs.\n"


def start_serving(station: Station, unit: Unit, station_out: Path) -> Lab:
    if station_out.exists() and not (station_out.is_file() and _replaceable(station_out.read_bytes())):
        raise Refused(f"{station_out} exists and was not written by `sim serve`. Choose another name.")
    lab = start_lab(station, unit.truth().get("seed", 0), unit.twin())
    data = _with_absolute_files(deepcopy(station.document.data), station.document, station)
    for key in ("include", "notify", "visa_library"):
        data.pop(key, None)
    for role, keys in lab.addresses.items():
        entry = data["instruments"][role]
        if entry["driver"] != MANUAL:
            for key in ("adapter", *SERIAL_KEYS):
                entry.pop(key, None)
            entry.update(keys)
    data |= {"name": station.name, "simulator": f"{HOST}:{lab.desk_server.port}"}
    draft = station_out.with_name(station_out.name + ".part")
    try:
        station_out.parent.mkdir(parents=True, exist_ok=True)
        draft.write_text(HEADING + yaml.safe_dump(data, allow_unicode=True, sort_keys=False), encoding="utf-8")
        replace(draft, station_out)
    except OSError as error:
        lab.close()
        raise Refused(f"cannot write {station_out}: {error.strerror}. Choose another place.") from None
    return lab


def _replaceable(content: bytes) -> bool:
    return not content or content.startswith(HEADING[:40].encode("ascii"))


def _with_absolute_files(data: Any, part: Document, station: Station) -> Any:
    """The new file lies elsewhere, so each reference that reading the station followed is written in full."""
    if isinstance(data, dict):
        return {key: _with_absolute_files(value, part.part(key), station) for key, value in data.items()}
    if isinstance(data, list):
        return [_with_absolute_files(value, part.part(index), station) for index, value in enumerate(data)]
    in_table = bool({"loss", "gain", "factor", "enr"} & set(part.at[2:]))
    return station.sources.links.get(f"{part.place().file}\n{data}", data) if in_table else data
