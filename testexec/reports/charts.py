"""Plots as pictures. The layout is fixed, since a layout engine would take longer than all the rest of a report."""

import io
import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib import font_manager, ticker
from matplotlib.figure import Figure

from testexec.reports.layout import letters
from testexec.reports.model import Graph
from testexec.text import Words, printable, say
from testexec.verdicts.sheets import Curve, Plot

COLOURS = ("#1f5fa8", "#d9822b", "#2a8c5a", "#7a4fb0", "#1c9aa8", "#8a6d3b", "#86a819", "#3b4450")
DASHES = ("-", "--", ":", "-.")
MARKERS: tuple[dict[str, Any], ...] = (
    {"marker": "o", "markersize": 4},
    *({"marker": shape, "markersize": 6.5, "fillstyle": "none"} for shape in "s^Dvx"),
)
STYLES: dict[str, dict[str, Any]] = {
    "line": {"linewidth": 1.2},
    "points": {"linestyle": "none"},
    "limit": {"color": "#c62828", "linewidth": 1.6},
    "faint": {"color": "#8a8f98", "linewidth": 0.9},
}
SETTINGS: Any = {
    "font.family": ["DejaVu Sans", "IPAexGothic", "sans-serif"],
    "font.sans-serif": ["DejaVu Sans"],
    "font.size": 8,
    "axes.ymargin": 0.12,
    "text.parse_math": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "testexec",
    "xtick.major.size": 0,
    "ytick.major.size": 0,
}
# In inches.
LEFT, RIGHT, TOP, BELOW, LEGEND_ROW, LETTER = 0.7, 0.3, 0.12, 0.45, 0.17, 0.066
SIZES = {1: (7.2, 2.2), 2: (4.7, 1.8), 3: (4.2, 1.6)}
"""The width of the picture and the height of its grid, by how many stand side by side."""
MOST_DIVISIONS = 40
VERTEX = re.compile(r" \nL (-?\d+\.\d\d)\d* (-?\d+\.\d\d)\d*")
"""A hundredth of a point is fine enough, and halves a page."""


@dataclass(frozen=True)
class StyledCurve(Curve):
    look: Mapping[str, Any] = field(default_factory=dict)
    """Matplotlib's properties of a line, in place of those that its style and label would give it."""


@cache
def japanese_font() -> Path:
    package = find_spec("matplotlib_fontja")  # importing it would change matplotlib's settings for everyone
    assert package and package.origin
    path = next(Path(package.origin).parent.rglob("*.ttf"))
    font_manager.fontManager.addfont(path)
    return path


def svg(graph: Graph, language: str) -> str:
    text = _picture(graph, language, format="svg", metadata={"Date": None, "Creator": None}).decode("utf-8")
    return VERTEX.sub(r"L\1 \2", text)


def png(graph: Graph, language: str, dpi: int = 120) -> bytes:
    return _picture(graph, language, format="png", dpi=dpi)


def _picture(graph: Graph, language: str, **options: Any) -> bytes:
    japanese_font()
    drawn = io.BytesIO()
    with matplotlib.rc_context(SETTINGS):
        figure = draw(graph.plot, language, graph.across)
        if graph.simulated:  # a picture may be copied out of its report
            figure.text(
                1 - RIGHT / figure.get_figwidth(), 1, "SIMULATED", color="#9a6700", size=6, ha="right", va="top"
            )
        figure.savefig(drawn, **options)
    return drawn.getvalue()


def draw(plot: Plot, language: str, across: int = 1) -> Figure:
    width, height = SIZES[across]

    def text(words: Words) -> str:
        return printable(say(words, language))

    labels = list(dict.fromkeys(filter(None, (text(curve.label) for curve in plot.curves))))
    widest = max(map(letters, labels), default=0)
    columns = max(1, min(len(labels), int((width - 0.4) / (widest * LETTER + 0.55))))
    polar = plot.axes == "polar"
    below = (0.28 if polar else BELOW) + LEGEND_ROW * math.ceil(len(labels) / columns) + 0.08
    tall = below + height + (0.45 if polar else TOP)
    figure = Figure(figsize=(width, tall))
    box = (LEFT / width, below / tall, 1 - (LEFT + RIGHT) / width, height / tall)
    axes: Any = figure.add_axes(box, projection="polar" if polar else None)
    lines = _curves(axes, plot, [text(curve.label) for curve in plot.curves])
    y_range = _y_range(plot)
    axes.set_ylim(y_range)
    if plot.y_step and y_range:
        _divide(axes.yaxis, y_range, plot.y_step, plot.y_range[0] if plot.y_range else 0)
    if polar:
        axes.set_theta_zero_location("N")
        axes.set_theta_direction(-1)
        axes.set_thetagrids(range(0, 360, 30))
        axes.set_rlabel_position(15)
        axes.yaxis.set_major_locator(ticker.MaxNLocator(4, steps=[1, 2, 5, 10]))
        figure.text(0.5 + (LEFT - RIGHT) / width / 2, 1 - 0.14 / tall, text(plot.y_label), ha="center")
    else:
        _abscissa(axes, plot)
        axes.set_xlabel(text(plot.x_label))
        axes.set_ylabel(text(plot.y_label))
        axes.xaxis.set_label_coords(0.5, -0.24 / height)
        axes.yaxis.set_label_coords(-0.5 / (width - LEFT - RIGHT), 0.5)
    axes.set_title("", y=1)  # spares matplotlib its search for the title's place
    axes.yaxis.set_major_formatter(_tick)
    axes.grid(color="#d5d9de", linewidth=0.6)
    axes.set_axisbelow(True)
    if labels:
        figure.legend(
            [lines[label] for label in labels],
            labels,
            loc="lower center",
            ncols=columns,
            frameon=False,
            borderaxespad=0,
        )
    return figure


def _tick(value: float, _: object = None) -> str:
    return f"{round(value, 9) + 0.0:.10g}".replace("-", "−")


def _curves(axes: Any, plot: Plot, labels: list[str]) -> dict[str, Any]:
    """Curves with one label look alike. Returns a line for each label."""
    lines: dict[str, Any] = {}
    coloured: dict[object, int] = {}  # each of these numbers its labels as they come
    limits: dict[str, int] = {}
    marked: dict[str, int] = {}
    for index, (curve, label) in enumerate(zip(plot.curves, labels, strict=True)):
        style = dict(STYLES[curve.style])
        if curve.style == "limit":
            style["linestyle"] = DASHES[limits.setdefault(label, len(limits)) % len(DASHES)]
        elif curve.style != "faint":
            turn, colour = divmod(coloured.setdefault(label or index, len(coloured)), len(COLOURS))
            style = {"color": COLOURS[colour], "linestyle": DASHES[turn % len(DASHES)], **style}
        if curve.style == "points":  # so that points which coincide can be told apart, in grey too
            style |= MARKERS[marked.setdefault(label, len(marked)) % len(MARKERS)]
        if isinstance(curve, StyledCurve):
            style |= curve.look
        x, y = np.asarray(curve.x, float), np.asarray(curve.y, float)
        if plot.axes == "polar":  # what lies under the scale belongs at the centre
            x, y = np.radians(x), np.maximum(y, min(span)) if (span := _y_range(plot)) else y
        if curve.style != "points" and (alone := _alone(y)).any():
            style |= {"marker": "_" if curve.style == "limit" else ".", "markevery": alone.tolist()}
        lines.setdefault(label, axes.plot(x, y, **style)[0])
    return lines


def _alone(y: Any) -> Any:
    """The points with a gap on both sides, which a line would not show."""
    there = np.pad(np.isfinite(y), 1)
    return there[1:-1] & ~there[:-2] & ~there[2:]


def _y_range(plot: Plot) -> tuple[float, float] | None:
    """The prescribed range, widened by whole divisions until it holds every marked point and some of every line."""
    if plot.y_range is None or not np.isfinite(plot.y_range).all():
        return None
    low, high = sorted(plot.y_range)
    step = plot.y_step or (high - low) / 10 or 1
    for curve in plot.curves:
        y = _finite(curve)
        unseen = curve.style == "line" and not ((low <= y) & (y <= high)).any()
        if plot.axes != "polar" and y.size and (curve.style == "points" or unseen):
            low -= step * max(0, math.ceil((low - y.min()) / step))
            high += step * max(0, math.ceil((y.max() - high) / step))
    return (low, high) if plot.y_range[0] <= plot.y_range[1] else (high, low)


def _finite(curve: Curve) -> Any:
    y = np.asarray(curve.y, float)
    return y[np.isfinite(y)]


def _divide(axis: Any, span: tuple[float, float], step: float, origin: float) -> None:
    first, last = (math.floor((end - origin) / step + 1e-9) for end in sorted(span))
    if last - first <= MOST_DIVISIONS:
        axis.set_major_locator(ticker.FixedLocator([origin + step * n for n in range(first, last + 1)]))


def _abscissa(axes: Any, plot: Plot) -> None:
    if plot.axes == "log" and any(
        x > 0 and math.isfinite(y) for curve in plot.curves for x, y in zip(curve.x, curve.y, strict=True)
    ):
        axes.set_xscale("log")
        axes.set_xlim(plot.x_range)
        low, high = axes.get_xlim()
        labelled = (1, 2, 3, 5, 7) if high < 30 * low else (1, 2, 5) if high < 3000 * low else (1,)
        axes.xaxis.set_major_locator(ticker.LogLocator(subs=labelled))
        axes.xaxis.set_minor_locator(ticker.NullLocator())
    else:
        axes.set_xlim(plot.x_range)
        if plot.x_step:
            _divide(axes.xaxis, axes.get_xlim(), plot.x_step, plot.x_range[0] if plot.x_range else 0)
    axes.xaxis.set_major_formatter(_tick)
    if plot.x_step and plot.axes != "log":
        ticks, room = list(axes.get_xticks()), axes.figure.get_figwidth() - LEFT - RIGHT
        if sum(len(_tick(each)) + 1 for each in ticks) * LETTER > room:  # every division keeps its line
            axes.xaxis.set_major_formatter(lambda value, place: "" if (place or 0) % 2 else _tick(value))
