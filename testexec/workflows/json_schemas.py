"""JSON Schemas of a lab's files, by which an editor completes and checks them.

They hold keys and choices only: in a file a number is text with a unit, and one item may stand for a list.
"""

import json
from typing import Any

from pydantic import BaseModel

from testexec.budget.building import BuildingFile
from testexec.planning import catalog
from testexec.planning.plan_file import PlanFile
from testexec.plugins import driver_classes
from testexec.station.schema import MANUAL, StationFile
from testexec.station.station import shipped_names
from testexec.verdicts.types import shipped_types

Schema = dict[str, Any]
DIALECT = "https://json-schema.org/draft/2020-12/schema"
LEFT_OUT = {
    *("type", "minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "format"),
    *("minItems", "maxItems", "prefixItems", "uniqueItems"),
    "default",  # it is in SI units, and not as a file writes it
    "title",
}


def texts() -> dict[str, str]:
    """By file name. They name the drivers, procedures and kinds of unit that are installed."""
    schemas = {"dut": _dut(), "station": _station(), "plan": _plan(), "building": _of(BuildingFile)}
    return {
        f"{name}.json": json.dumps({"$schema": DIALECT, "type": "object", **schema}, indent=1, ensure_ascii=False)
        + "\n"
        for name, schema in schemas.items()
    }


def _station() -> Schema:
    whole = _of(StationFile)
    whole["properties"]["include"]["examples"] = shipped_names()
    whole["$defs"]["InstrumentEntry"]["properties"]["driver"]["examples"] = [*sorted(driver_classes()), MANUAL]
    whole["$defs"]["TableEntry"].pop("additionalProperties")  # its keys may be frequencies
    return whole


def _plan() -> Schema:
    whole = _of(PlanFile)
    ids = ["all", *(each.id for each in catalog.procedures().values())]
    whole["$defs"]["JobEntry"]["properties"]["procedures"]["items"]["examples"] = ids
    return whole


def _dut() -> Schema:
    """A shipped type has the keys of its kind. One that is spelt otherwise, or is the lab's own, has those of some kind."""
    definitions: Schema = {}
    by_type, types = [], shipped_types().by_spelling
    for name, kind in sorted(catalog.unit_kinds().items()):
        schema = _of(kind.file_model(), prefix=f"{name}.")
        definitions |= {f"{name}.{part}": each for part, each in schema.pop("$defs", {}).items()}
        definitions[name] = schema
        if spellings := sorted({word for key, each in types.items() if each.kind == name for word in (key, each.name)}):
            is_of_kind = {"properties": {"type": {"enum": spellings}}, "required": ["type"]}
            by_type.append({"if": is_of_kind, "then": {"$ref": f"#/$defs/{name}"}})
    return {
        "properties": {"type": {"examples": [each.name for each in types.values()]}},
        "anyOf": [{"$ref": f"#/$defs/{name}"} for name in sorted(catalog.unit_kinds())],
        "allOf": by_type,
        "$defs": definitions,
    }


def _of(model: type[BaseModel], prefix: str = "") -> Schema:
    schema: Schema = _loosened(model.model_json_schema(ref_template=f"#/$defs/{prefix}{{model}}"))
    return schema


def _loosened(node: Any, names: bool = False) -> Any:
    """With `names`, the node's keys are the names of fields, not rules."""
    if isinstance(node, list):
        return [_loosened(item) for item in node]
    if not isinstance(node, dict) or node == {"type": "null"}:
        return node
    kept = {key: value for key, value in node.items() if names or key not in LEFT_OUT}
    if not names and "required" in kept:
        kept["required"] = [key for key in kept["required"] if key != "unit"]  # it is written with the figure
    if not names and "enum" in kept:
        kept["enum"] = [*kept["enum"], None]  # a key that is left blank counts as not given
    return {key: _loosened(value, not names and key in ("properties", "$defs")) for key, value in kept.items()}
