"""A lab's first files: a station, a DUT file, and JSON Schemas that let an editor check them."""

import json
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import yaml
from pydantic import BaseModel

from testexec.files.errors import Refused, nearest
from testexec.files.sources import Sources
from testexec.method.unit import DutFile, Unit
from testexec.planning import catalog
from testexec.planning.work import PlanFile
from testexec.plugins import driver_classes
from testexec.station.schema import MANUAL, StationFile
from testexec.station.station import SHIPPED, TRANSDUCER_TABLES, Station, load_station, shipped
from testexec.verdicts.types import shipped_types
from testexec.workflows.check import example_units

STATION_HEAD = """\
# yaml-language-server: $schema=schemas/station.json
# Fill in each address, remove what your bench lacks, then run `testexec check`.
# An address looks like TCPIP0::HOST::5025::SOCKET, TCPIP0::HOST::inst0::INSTR or GPIB0::18::INSTR.
name: My station
# visa_library: "@ivi"    # the vendor's VISA, which GPIB needs
# transcript: true        # record every exchange in the run's folder
"""
TABLES_NOTE = """\
# No correction is filled in for you, since a borrowed one would give a wrong result.
# Take the # off each entry that you use, and name its calibration file, or give `0.5 dB` or points.\
"""
SCALAR_RULES = ("type", "minimum", "maximum", "exclusiveMinimum", "minItems", "maxItems", "prefixItems", "uniqueItems")


def write_first_files(folder: Path, type_name: str, benches: Sequence[str]) -> list[Path]:
    """Returns the files written. A station or DUT file that exists is never replaced."""
    unit_type = shipped_types().find(type_name)
    kind = catalog.unit_kinds()[unit_type.kind]
    known = [path.stem for path in sorted(SHIPPED.glob("*.yaml"))]
    for bench in set(benches) - set(known):
        raise Refused(f"no station called {bench} ships. {nearest(bench, known)}")
    station = load_station([shipped(name) for name in benches or kind.STATIONS], Sources(), twin=True)
    own = {"station.yaml": "\n".join(_station(station)), "dut.yaml": "\n".join(_dut(unit_type.name, kind))}
    new = {name: text for name, text in own.items() if not (folder / name).exists()}
    if not new:
        raise Refused(
            f"station.yaml and dut.yaml are in {folder} already. Move them, or choose another folder with --out."
        )
    models: dict[str, type[BaseModel]] = {"station": StationFile, "plan": PlanFile, kind.KIND: kind.file_model()}
    new |= {f"schemas/{name}.json": json.dumps(schema(model), indent=1) for name, model in models.items()}
    try:
        (folder / "schemas").mkdir(parents=True, exist_ok=True)
        for name, text in new.items():
            (folder / name).write_text(text + "\n", encoding="utf-8")
    except OSError as error:
        raise Refused(f"cannot write in {folder}: {error.strerror}. Choose another folder with --out.") from None
    return [folder / name for name in new]


def _flow(value: Any) -> str:
    return str(
        yaml.safe_dump([value], default_flow_style=True, allow_unicode=True, width=10**6, sort_keys=False)
    ).strip()[1:-1]


def _remark(station: Station, *key: str) -> str:
    """The comment on an entry's first line in the shipped station."""
    place = station.document.place(*key)
    line = station.sources.read(place.file).decode("utf-8").splitlines()[(place.line or 1) - 1]
    return f"    # {line.partition('# ')[2]}" if "# " in line else ""


def _station(station: Station) -> Iterator[str]:
    data = station.document.data
    yield STATION_HEAD
    yield "instruments:"
    for role, entry in data["instruments"].items():
        driver = station.driver(role)
        others = [
            each.NAME
            for each in driver_classes().values()
            if driver and each is not driver and driver.ROLES[0] in each.ROLES
        ]
        yield f"  {role}:{_remark(station, 'instruments', role)}"
        yield f"    driver: {entry['driver']}" + (f"    # or {', '.join(others)}" if others else "")
        if entry["driver"] != MANUAL:
            yield "    address:"
        yield from (f"    {key}: {_flow(value)}" for key, value in entry.items() if key != "driver")
    yield f"\n{TABLES_NOTE}"
    for section in ("paths", "transducers"):
        yield f"{section}:"
        for name, entry in data.get(section, {}).items():
            blank = {
                key: f"tables/{name}-{key}.csv" if key in TRANSDUCER_TABLES else item for key, item in entry.items()
            }
            yield f"#  {name}: {_flow(blank)}{_remark(station, section, name)}"
    if data.get("sites"):
        yield "\n# These figures are examples. Measure your own, then take the # off.\nsites:"
        yield from (f"#  {name}: {_flow(site)}" for name, site in data["sites"].items())


def _dut(type_name: str, kind: type[Unit]) -> Iterator[str]:
    example: dict[str, Any] = next((unit.document.data for unit in example_units() if type(unit) is kind), {})
    yield f"# yaml-language-server: $schema=schemas/{kind.KIND}.json"
    yield f"type: {type_name}\nserial:    # required\nmaker:\nmodel:"
    for name, field in kind.FILE.model_fields.items():
        if name not in DutFile.model_fields:
            hint = f"    # such as {_flow(example[name])}" if name in example else ""
            yield f"{name}:{hint or '    # required'}" if field.is_required() else f"# {name}:{hint}"
    yield "# limits: house-limits.yaml    # tighter limits of your own"


def schema(model: type[BaseModel]) -> dict[str, Any]:
    """Keys and choices only: in a file a number is text with a unit, and one item may stand for a list."""
    whole: dict[str, Any] = _loosened(model.model_json_schema())
    definitions = whole.get("$defs", {})
    if "InstrumentEntry" in definitions:
        definitions["InstrumentEntry"]["properties"]["driver"]["examples"] = [*driver_classes(), MANUAL]
        definitions["TableEntry"].pop("additionalProperties")  # its keys may be frequencies
    return whole


def _loosened(node: Any, names: bool = False) -> Any:
    """With `names`, the node's keys are the names of fields, not rules."""
    if isinstance(node, list):
        return [_loosened(item) for item in node]
    if not isinstance(node, dict) or node == {"type": "null"}:
        return node
    kept = {key: value for key, value in node.items() if names or key not in SCALAR_RULES}
    return {key: _loosened(value, not names and key == "properties") for key, value in kept.items()}
