"""What the shipped procedures declare alike."""

from functools import cache
from pathlib import Path
from typing import Any

import yaml

from procedures.techniques.spans import span_of
from testexec.api import Needs, Procedure, Span, Text


@cache
def all_readings() -> list[dict[str, Any]]:
    """Of each family's `readings.yaml`."""
    files, loader = sorted(Path(__file__).parent.rglob("readings.yaml")), getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    return [entry for path in files for entry in yaml.load(path.read_text(encoding="utf-8"), loader)]


def readings_of(test: str) -> tuple[Text, ...]:
    return tuple(Text(entry["en"], entry["ja"]) for entry in all_readings() if test in entry["tests"])


def declared(test: str, clause: str, version: int = 2, **fields: Any) -> Procedure:
    """With its readings. It judges the runs of its earlier versions too. From version 2 on, those hold their own checks."""
    earlier = {1: {}, **{number: {"evaluate": fields["evaluate"]} for number in range(2, version)}}
    fields["earlier"] = earlier | fields.get("earlier", {})
    fields.setdefault("readings", readings_of(test))
    return Procedure(id=test, clause=clause, version=version, **fields)


def blt_test(number: str, **fields: Any) -> Procedure:
    return declared(f"BLT-TV-{number}", f"BLT TV:2018, {number.lstrip('0')}", **fields)


def together(*parts: Needs) -> Needs:
    """A table must cover all the ranges that are asked of it."""
    corrections: dict[str, Span | None] = {}
    for name, span in (each for part in parts for each in part.corrections.items()):
        known = corrections.get(name)
        corrections[name] = span_of((known, span)) if known and span else known or span
    return Needs([use for part in parts for use in part.instruments], corrections)
