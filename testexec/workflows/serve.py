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
from testexec.station import twin
from testexec.station.corrections import TRANSDUCER_TABLES
from testexec.station.schema import MANUAL, SERIAL_KEYS
from testexec.station.station import Station
from testexec.station.unfilled import SIMULATED_TABLE, is_template
from testexec.workflows.first_files.writing import HEADINGS, table_file

HEADING = "# A SIMULATED station, written by `testexec sim serve`. It answers while that command runs.\n"
FLAT_HZ = (1.0, 100e9)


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


def write_tables(station: Station, folder: Path) -> None:
    """What a calibration of the simulated cables and antennas would give, under the names of `init`'s templates."""
    described, texts = twin.describe(station, seed=0), {}
    for name, entry in (*station.file.paths.items(), *station.file.transducers.items()):
        for key in (key for key in HEADINGS if getattr(entry, key, None)):
            table = described["paths"][name][key] if name in station.paths else described["transducers"][name]["table"]
            points = list(zip(table["hz"], table["db"], strict=True))
            if len(points) == 1:
                points = [(hz, table["db"][0]) for hz in FLAT_HZ]
            rows = "".join(f"{hz / 1e6:.10g},{db:.4f}\n" for hz, db in points)
            texts[folder / Path(table_file(name, key)).name] = f"{SIMULATED_TABLE}\n{HEADINGS[key].en}\n{rows}"
    try:
        for path in filter(Path.exists, texts):
            if not (is_template(content := path.read_bytes()) or content.startswith(SIMULATED_TABLE.encode())):
                raise Refused(f"{path} exists and was not written by `sim serve`. Choose another name.")
        folder.mkdir(parents=True, exist_ok=True)
        for path, text in texts.items():
            path.write_text(text, encoding="utf-8")
    except OSError as error:
        raise Refused(f"cannot write {folder}: {error.strerror}. Choose another place.") from None


def _replaceable(content: bytes) -> bool:
    return not content or content.startswith(HEADING[:40].encode("ascii"))


def _with_absolute_files(data: Any, part: Document, station: Station) -> Any:
    """The new file lies elsewhere, so each reference that reading the station followed is written in full."""
    if isinstance(data, dict):
        return {key: _with_absolute_files(value, part.part(key), station) for key, value in data.items()}
    if isinstance(data, list):
        return [_with_absolute_files(value, part.part(index), station) for index, value in enumerate(data)]
    in_table = not TRANSDUCER_TABLES.keys().isdisjoint(part.at[2:])
    return station.sources.links.get(f"{part.place().file}\n{data}", data) if in_table else data
