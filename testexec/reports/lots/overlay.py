"""The graphs that several runs stored for one procedure, laid over each other."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from testexec.reports.charts import COLOURS, DASHES, MARKERS, StyledCurve
from testexec.reports.dossier import Attempt
from testexec.text import Text, Words, say
from testexec.verdicts.measurement import Verdict
from testexec.verdicts.sheets import Curve, Plot

MOST_DASHED = 12
"""Entries in the legend, if each curve of each run is named."""
LONGEST_SERIAL = 20
FAILING = (COLOURS[1], COLOURS[3], COLOURS[5], "#c2419a", COLOURS[4])
"""None is green."""
CROWD = {"linewidth": 0.6, "markersize": 2.5, "alpha": 0.45}


class Layer(NamedTuple):
    attempt: Attempt
    plot: Plot


def overlays(attempts: Sequence[Attempt]) -> tuple[list[tuple[Plot, bool]], int]:
    """Each graph, with whether it holds a simulated run; and how many are left out, since too few runs have them."""
    groups = _matched(attempts)
    drawn = {layer.attempt.number for group in groups for layer in group}
    least = min(len(drawn), max(2, math.ceil(len(drawn) / 10)))
    kept = [group for group in groups if len(group) >= least] or groups[: len(COLOURS)]
    plots = [(_overlay(group), any(layer.attempt.run.simulated for layer in group)) for group in kept]
    return plots, len(groups) - len(kept)


def _matched(attempts: Sequence[Attempt]) -> list[list[Layer]]:
    groups: dict[tuple[object, ...], list[Layer]] = {}
    for attempt in sorted(attempts, key=lambda each: each.run.partial):
        seen: Counter[object] = Counter()
        for plot in attempt.result.sheets:
            if not isinstance(plot, Plot):
                continue
            name = (str(plot.title), *_axes(plot))
            seen[name] += 1
            key: tuple[object, ...] = (*name, seen[name])
            if key not in groups and attempt.run.partial:
                free = (other for other, group in groups.items() if group[-1].attempt is not attempt)
                key = next((other for other in free if _is_part_of(plot, groups[other][0].plot)), key)
            groups.setdefault(key, []).append(Layer(attempt, plot))
    return [sorted(group, key=lambda layer: layer.attempt.number) for group in groups.values()]


def _axes(plot: Plot) -> tuple[str, str, bool]:
    return str(plot.x_label), str(plot.y_label), plot.axes == "polar"


def _is_part_of(part: Plot, whole: Plot) -> bool:
    """Whether the two differ only in the range of frequencies that their titles name."""
    ranges = r"[\d.]+( ?[kMG]?Hz)? ?(to|[-–～]) ?[\d.]+ ?[kMG]?Hz"
    titles = {re.sub(ranges, "", str(plot.title)) for plot in (part, whole)}
    if len(titles) > 1 or _axes(part) != _axes(whole):
        return False
    inner, outer = (_span(curve.x for curve in plot.curves) for plot in (part, whole))
    return inner is not None and outer is not None and outer[0] <= sum(inner) / 2 <= outer[1]


def _span(series: Iterable[Sequence[float]]) -> tuple[float, float] | None:
    values = np.concatenate([[], *series])
    values = values[np.isfinite(values)]
    return (float(values.min()), float(values.max())) if values.size else None


def _widest(ranges: Sequence[tuple[float, float] | None]) -> tuple[float, float] | None:
    if len(set(ranges)) == 1:
        return ranges[0]
    return None if None in ranges else _span(each for each in ranges if each)


def _overlay(layers: Sequence[Layer]) -> Plot:
    whole = [layer for layer in layers if not layer.attempt.run.partial] or layers
    faint = [curve for layer in layers for curve in layer.plot.curves if curve.style == "faint"]
    measured = _one_by_one(layers) if len(layers) <= len(COLOURS) else _as_a_crowd(layers)
    return replace(
        whole[0].plot,
        curves=[*(_styled(each, each.label, CROWD) for each in faint), *measured, *_limits(whole)],
        x_range=_widest([layer.plot.x_range for layer in whole]),
        y_range=_widest([layer.plot.y_range for layer in layers]),
    )


def _measured(layer: Layer) -> list[Curve]:
    return [curve for curve in layer.plot.curves if curve.style in ("line", "points")]


def _styled(curve: Curve, label: Words, look: dict[str, Any]) -> Curve:
    return StyledCurve(label, curve.x, curve.y, curve.style, look)


def _joined(first: Words, second: Words) -> Text:
    return Text(f"{say(first, 'en')}, {say(second, 'en')}", f"{say(first, 'ja')}、{say(second, 'ja')}")


def _name(attempt: Attempt) -> Text:
    serial = attempt.run.header["dut"]["serial"]
    if len(serial) > LONGEST_SERIAL:
        serial = "…" + serial[-LONGEST_SERIAL:]
    name = Text(f"Run {attempt.number} ({serial})", f"測定 {attempt.number}（{serial}）")
    return _joined(name, Text("partial", "部分測定")) if attempt.run.partial else name


def _one_by_one(layers: Sequence[Layer]) -> Iterator[Curve]:
    """A colour for each run, and while the legend has room, a dash or a marker for each of its curves."""
    labels = list(dict.fromkeys(curve.label for layer in layers for curve in _measured(layer)))
    named = 1 < len(labels) <= len(DASHES) and len(labels) * len(layers) <= MOST_DASHED
    by_number = layers[-1].attempt.number <= len(COLOURS)  # so that a run has one colour throughout the page
    for place, layer in enumerate(layers):
        colour = COLOURS[layer.attempt.number - 1 if by_number else place]
        for curve in _measured(layer):
            kind = labels.index(curve.label) if named else 0
            look = MARKERS[kind] if curve.style == "points" else {"linestyle": DASHES[kind], "linewidth": 1.0}
            label = _joined(_name(layer.attempt), curve.label) if named and curve.label else _name(layer.attempt)
            yield _styled(curve, label, {"color": colour, **look})


def _as_a_crowd(layers: Sequence[Layer]) -> Iterator[Curve]:
    """Thin lines, and over them the runs that fail, by name if they are few."""
    failed = [layer for layer in layers if layer.attempt.failed]
    rest = [layer for layer in layers if not layer.attempt.failed]
    passed = [layer for layer in rest if _passed(layer.attempt)]
    others = [layer for layer in rest if not _passed(layer.attempt)]
    yield from _crowd(passed, Text("Pass", "合格"), COLOURS[0])
    yield from _crowd(others, Text("Neither pass nor fail", "合否なし"), COLOURS[-1])
    if len(failed) > len(FAILING):
        yield from _crowd(failed, Text("Fail", "不合格"), FAILING[0])
        return
    for layer, colour in zip(failed, FAILING, strict=False):
        label = _joined(_name(layer.attempt), Text("fail", "不合格"))
        yield from (_styled(curve, label, {"color": colour, **_plain(curve)}) for curve in _measured(layer))


def _passed(attempt: Attempt) -> bool:
    return attempt.result.verdict is Verdict.PASS and not attempt.run.partial


def _plain(curve: Curve) -> dict[str, Any]:
    return MARKERS[0] if curve.style == "points" else {"linestyle": "-"}


def _crowd(layers: Sequence[Layer], name: Text, colour: str) -> Iterator[Curve]:
    label = Text(f"{name.en} ({len(layers)})", f"{name.ja}（{len(layers)} 件）")
    for curve in (curve for layer in layers for curve in _measured(layer)):
        yield _styled(curve, label, {"color": colour, **_plain(curve), **CROWD})


def _limits(layers: Sequence[Layer]) -> list[Curve]:
    """Each line once. Those of different types are named apart."""
    several = len({layer.attempt.run.header["dut"]["type"] for layer in layers}) > 1
    lines: dict[object, Curve] = {}
    for attempt, plot in layers:
        for curve in plot.curves:
            if curve.style == "limit":
                label = _joined(curve.label, attempt.run.header["dut"]["type"]) if several else curve.label
                shape = np.asarray([curve.x, curve.y], float).round(6).tobytes()
                lines.setdefault((label, shape), replace(curve, label=label))
    return list(lines.values())
