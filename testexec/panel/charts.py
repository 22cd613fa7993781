"""The panel's charts, as coordinates for an SVG. Matplotlib would take too much of the engine's time."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from drivers.trace import Array, Trace
from testexec.panel.traces import Judged
from testexec.reports import cells, glossary
from testexec.text import Text, say
from testexec.verdicts.measurement import Measurement

LEFT, RIGHT, TOP, BOTTOM = 48, 468, 10, 200
MOST_POINTS = 840
FEW_POINTS = 40
"""So few are marked as dots."""


@dataclass(frozen=True)
class Chart:
    title: str
    x_unit: str
    lines: dict[str, str]
    """By kind, which is `limit`, `held` or `now`: an SVG path."""
    dots: list[tuple[float, float]]
    x_ticks: list[tuple[float, str]]
    y_ticks: list[tuple[float, str]]


def of_judged(judged: Judged, language: str) -> Chart | None:
    low, high = judged.limit.bounds(judged.hz)
    curves = [("limit", low), ("limit", high)]
    if judged.held is not judged.values and not np.isfinite(low).any():
        curves.append(("held", judged.held))
    title = _title(glossary.quantity(judged.limit.quantity, language), judged.limit.unit)
    return _chart(title, judged.hz / 1e6, "MHz", [*curves, ("now", judged.values)])


def of_values(measurements: Sequence[Measurement], language: str) -> Chart | None:
    """In the order in which they were read, each with its own limit."""
    values, low, high = np.array([(m.value, m.min, m.max) for m in measurements], float).T
    last = measurements[-1]
    title = f"{glossary.quantity(last.quantity, language)} {cells.value(last, language)}"
    x_unit = say(Text("latest readings", "直近の測定"), language)
    # Half a place before and after, so that even one reading has a limit line.
    places = np.array([0.5, *range(1, len(values) + 1), len(values) + 0.5])
    limits = [("limit", np.pad(bound, 1, mode="edge")) for bound in (low, high)]
    chart = _chart(title, places, x_unit, [*limits, ("now", np.pad(values, 1, constant_values=np.nan))])
    return chart and replace(chart, x_ticks=[])


def of_raw(name: str, trace: Trace, language: str) -> Chart | None:
    x, x_unit, y, unit = np.asarray(trace.x, float), trace.x_unit, np.asarray(trace.y), trace.unit
    title = say(Text("Last trace as read, uncorrected", "直近のトレース（補正前）"), language)
    if np.iscomplexobj(y):
        y, unit, title = 20 * np.log10(np.maximum(np.abs(y), 1e-15)), "dB", f"{title} {name}"
    if len(y) != len(x):
        return None
    if x_unit == "Hz":
        x, x_unit = x / 1e6, "MHz"
    return _chart(_title(title, unit), x, glossary.unit(x_unit), [("now", y.reshape(len(x), -1).max(axis=1))])


def _title(words: str, unit: str) -> str:
    return f"{words} ({glossary.unit(unit)})" if unit else words


def _chart(title: str, x: Array, x_unit: str, curves: Sequence[tuple[str, Array]]) -> Chart | None:
    """The last curve is the reading."""
    finite = np.concatenate([y[np.isfinite(y)] for _, y in curves])
    if not finite.size or not np.isfinite(x).all() or x.min() == x.max():
        return None
    room = 0.08 * (finite.max() - finite.min()) or 1.0
    x_span, y_span = (x.min(), x.max()), (finite.min() - room, finite.max() + room)
    across = np.interp(x, x_span, (LEFT, RIGHT))
    lines: dict[str, str] = {}
    for kind, y in curves:
        down = np.where(np.isfinite(y), np.interp(y, y_span, (BOTTOM, TOP)), np.nan)
        lines[kind] = lines.get(kind, "") + _path(across, down)
    dots = []
    if len(x) <= FEW_POINTS:
        dots = [(round(a, 1), round(b, 1)) for a, b in zip(across, down, strict=True) if math.isfinite(b)]
    return Chart(title, x_unit, lines, dots, _ticks(x_span, (LEFT, RIGHT)), _ticks(y_span, (BOTTOM, TOP)))


def _path(across: Array, down: Array) -> str:
    """With a gap where there is no value."""
    pieces, pen = [], "M"
    for index in _thinned(down):
        if math.isnan(down[index]):
            pen = "M"
        else:
            pieces.append(f"{pen}{across[index]:.1f} {down[index]:.1f}")
            pen = "L"
    return "".join(pieces)


def _thinned(y: Array) -> Sequence[int]:
    """The highest and the lowest point of each stretch, so that no narrow peak is lost."""
    if len(y) <= MOST_POINTS:
        return range(len(y))
    kept = set()
    for stretch in np.array_split(np.arange(len(y)), MOST_POINTS // 2):
        values = y[stretch]
        if np.isnan(values).all():
            kept.add(stretch[0])
        else:
            kept |= {stretch[np.nanargmin(values)], stretch[np.nanargmax(values)]}
    return sorted(kept)


def _ticks(span: tuple[float, float], ends: tuple[float, float]) -> list[tuple[float, str]]:
    low, high = span
    decade = 10.0 ** math.floor(math.log10((high - low) / 6))
    step = next(decade * factor for factor in (1, 2, 5, 10) if (high - low) / (decade * factor) <= 6.001)
    values = (count * step for count in range(math.ceil(low / step), math.floor(high / step) + 1))
    return [(round(float(np.interp(value, span, ends)), 1), f"{value:.9g}") for value in values]
