"""From the words of `--only` to a part, and to the procedures that have it."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from testexec.files import quantities as q
from testexec.files.errors import Refused, nearest
from testexec.method.part import Part, Parts, spelt
from testexec.method.procedure import Procedure
from testexec.method.unit import Unit
from testexec.text import hertz


def parse(only: Sequence[str], quick: bool = False) -> Part:
    procedures, ranges_hz = [], []
    where: dict[str, tuple[str, ...]] = {}
    for typed in only:
        text = q.normalise(typed)
        key, equals, value = (word.strip().casefold() for word in text.partition("="))
        if equals and key and value:
            where[key] = (*where.get(key, ()), value)
        elif re.match(r"[\d.]", text):
            try:
                ranges_hz.append(q.parse_range(text, q.FREQUENCY))
            except ValueError as error:
                raise Refused(f"--only: {error}.") from None
        elif re.fullmatch(r"[A-Za-z][\w.]*-[\w.-]+", text):
            procedures.append(text)
        else:
            raise Refused(f"--only: {typed!r} is no part. Write it as in BLT-TV-36, 600-630MHz or face=elevation.")
    return Part(quick=quick, only=tuple(only), procedures=tuple(procedures), ranges_hz=tuple(ranges_hz), where=where)


def stored(header: Mapping[str, Any]) -> Part:
    return parse(**header["part"]) if header.get("part") else Part()


def offered(procedure: Procedure, unit: Unit) -> Parts:
    return procedure.parts(unit) if procedure.parts else Parts()


def having(part: Part, procedures: Sequence[Procedure], whole: Unit) -> tuple[tuple[Procedure, ...], list[str]]:
    """The procedures that have the part, and a notice for each that must be measured whole. `whole` is the uncut unit."""
    offers = {each.id: offered(each, whole) for each in procedures}
    for key, values in part.where.items():
        known = [spelt(value) for each in offers.values() for value in each.where.get(key, ())]
        if not known:
            keys = sorted({name for each in offers.values() for name in each.where})
            raise Refused(f"--only: none of these tests can be taken by `{key}`. {nearest(key, keys)}")
        for value in values:
            if value not in known:
                raise Refused(f"--only: there is no {key} {value}. {nearest(value, known)}")
    chosen = [each for each in procedures if _has(part, offers[each.id])]
    if not chosen:
        edges_hz = [hz for each in offers.values() for span in each.ranges_hz for hz in span]
        if part.ranges_hz and edges_hz:
            nearest_hz = min(edges_hz, key=lambda hz: abs(hz - part.ranges_hz[0][0]))
            raise Refused(f"--only: no test measures in this range. The nearest frequency is {hertz(nearest_hz)}.")
        raise Refused("--only: no one test has all of these parts. Give fewer.")
    uncut = [each.id for each in chosen if part.ranges_hz and not offers[each.id].ranges_hz]
    slow = [each.id for each in chosen if part.quick and not offers[each.id].quick]
    notices = []
    if uncut:
        notices.append(f"{', '.join(uncut)} cannot be cut by frequency, so the whole range is measured.")
    if slow:
        notices.append(f"{', '.join(slow)} has no coarser form, and takes its usual time.")
    return tuple(chosen), notices


def _has(part: Part, parts: Parts) -> bool:
    if parts.ranges_hz and not any(part.overlaps(*span) for span in parts.ranges_hz):
        return False
    return all(any(part.keeps(**{key: value}) for value in parts.where.get(key, ())) for key in part.where)
