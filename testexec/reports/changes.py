"""What differs between two judgements of the same readings."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest
from typing import Any

import numpy as np

from testexec.files.json_text import to_json
from testexec.files.tables import Table
from testexec.station.station import Station
from testexec.text import Text, hertz
from testexec.verdicts.measurement import Measurement
from testexec.verdicts.result import Result

Header = Mapping[str, Any]


def of_inputs(old: Header, new: Header, before: Station, after: Station) -> Iterator[Text]:
    """`old` and `new` hold what a run's header does of corrections, limits and decision rules."""
    for name in dict.fromkeys([*old["corrections"], *new["corrections"]]):
        yield from _of_correction(name, *(each["corrections"].get(name, []) for each in (old, new)))
        was, now = (each.file.transducers.get(name) or each.paths.get(name) for each in (before, after))
        settings = ("voltage", "options", "measured")
        if was and now and any(getattr(was, key, None) != getattr(now, key, None) for key in settings):
            yield Text(f"The settings of `{name}` differ.", f"{name} の設定が異なります。")
        if was and now and was.certificate != now.certificate:
            both = f"{was.certificate or '–'} → {now.certificate or '–'}"
            yield Text(f"The certificate of `{name}`: {both}.", f"{name} の校正証明書: {both}。")
    for site in dict.fromkeys([*before.file.sites, *after.file.sites]):
        if site in before.file.sites and before.file.sites[site] != after.file.sites.get(site):
            yield Text(f"The site `{site}` differs.", f"サイト {site} の設定が異なります。")
    rows = [{to_json(row): row["quantity"] for row in each["limits"]} for each in (old, new)]
    if quantities := sorted({(rows[0] | rows[1])[row] for row in rows[0].keys() ^ rows[1].keys()}):
        yield Text(f"The limits of {', '.join(quantities)} differ.", f"{', '.join(quantities)} の規格値が異なります。")
    if any(old.get(name) != new[name] for name in ("uncertainty", "decision_rule")):
        yield Text("An uncertainty budget or the decision rule differs.", "不確かさまたは判定ルールが異なります。")


def _of_correction(name: str, old: Sequence[Header], new: Sequence[Header]) -> Iterator[Text]:
    """The difference is taken at each point of the tables that all of them cover."""
    was, now = (
        [(t["kind"], Table("", tuple(t["hz"]), tuple(t["db"]), t.get("log_frequency", False))) for t in each]
        for each in (old, new)
    )
    if was == now:
        return
    tables = [table for _, table in (*was, *now)]
    low, high = max(table.span_hz[0] for table in tables), min(table.span_hz[1] for table in tables)
    hz = np.array([each for table in tables for each in table.frequencies_hz if low <= each <= high] or [low])
    then, since = (
        sum((table.at(hz) * (-1 if kind == "gain" else 1) for kind, table in terms), 0 * hz) for terms in (was, now)
    )
    moved = np.abs(since - then)
    most = f"{moved.max():.2f} dB"
    at = f" ({hertz(hz[np.argmax(moved)])})" if np.ptp(moved) > 0.005 else ""
    yield Text(f"The correction `{name}` differs by up to {most}{at}.", f"補正 {name} が最大 {most}{at} 異なります。")


def of_results(old: Sequence[Result], new: Sequence[Result]) -> list[dict[str, Any]]:
    """Each measurement that differs, as it was and as it is. One side is None for one that came or went."""
    return [
        {"procedure": after.procedure, "before": was and was.as_json(), "after": now and now.as_json()}
        for before, after in zip(old, new, strict=True)
        for was, now in pairs(before, after)
    ]


def pairs(before: Result, after: Result) -> Iterator[tuple[Measurement | None, Measurement | None]]:
    """Matched by quantity and place; or, as the worst point may move, by quantity and order."""
    moved: dict[str, tuple[list[Measurement], list[Measurement]]] = {}
    waiting: dict[str, list[Measurement]] = {}
    for was in before.measurements:
        waiting.setdefault(_place(was), []).append(was)
    for now in after.measurements:
        if not waiting.get(_place(now)):
            moved.setdefault(now.quantity, ([], []))[1].append(now)
        elif to_json((was := waiting[_place(now)].pop(0)).as_json()) != to_json(now.as_json()):
            yield was, now
    for was in (each for left in waiting.values() for each in left):
        moved.setdefault(was.quantity, ([], []))[0].append(was)
    for gone, come in moved.values():
        yield from zip_longest(gone, come)


def _place(measurement: Measurement) -> str:
    return to_json([measurement.quantity, measurement.frequency_hz, measurement.where])
