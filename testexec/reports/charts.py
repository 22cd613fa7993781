"""Plots as SVG. Letters are drawn as outlines, so a page needs no font."""

import io
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib import font_manager
from matplotlib.figure import Figure

from testexec.text import say
from testexec.verdicts.sheets import Plot

COLOURS = ("#1f5fa8", "#d9822b", "#2a8c5a", "#7a4fb0", "#1c9aa8", "#8a6d3b")
STYLES: dict[str, dict[str, Any]] = {
    "line": {"linewidth": 1.3},
    "points": {"linestyle": "none", "marker": "o", "markersize": 4},
    "limit": {"color": "#c62828", "linewidth": 1.6},
    "faint": {"color": "#8a8f98", "linewidth": 0.9},
}


@cache
def japanese_font() -> Path:
    package = find_spec("matplotlib_fontja")  # importing it would change matplotlib's settings for everyone
    assert package and package.origin
    path = next(Path(package.origin).parent.rglob("*.ttf"))
    font_manager.fontManager.addfont(path)
    return path


def svg(plot: Plot, language: str) -> str:
    japanese_font()
    settings: Any = {"font.family": ["DejaVu Sans", "IPAexGothic"], "font.size": 9, "text.parse_math": False}
    with matplotlib.rc_context({**settings, "svg.hashsalt": "testexec"}):
        polar = plot.axes == "polar"
        figure = Figure(figsize=(7.2, 3.6), layout="constrained")
        axes: Any = figure.add_subplot(projection="polar" if polar else None)
        axes.set_prop_cycle(color=COLOURS)
        for curve in plot.curves:
            x = np.radians(curve.x) if polar else curve.x
            axes.plot(x, curve.y, label=say(curve.label, language), **STYLES[curve.style])
        if polar:
            axes.set_theta_zero_location("N")
            axes.set_theta_direction(-1)
            axes.set_title(say(plot.y_label, language), fontsize=9)
        else:
            axes.set(xscale=plot.axes, xlabel=say(plot.x_label, language), ylabel=say(plot.y_label, language))
            axes.xaxis.set_major_formatter(lambda value, _: f"{value:.10g}")
            axes.xaxis.set_minor_formatter(lambda *_: "")
            axes.set_xlim(plot.x_range)
        axes.set_ylim(plot.y_range)
        axes.grid(color="#dfe2e6", which="both")
        if axes.get_legend_handles_labels()[0]:
            axes.legend(loc="upper left", bbox_to_anchor=(1.15 if polar else 1.01, 1), frameon=False)
        drawn = io.StringIO()
        figure.savefig(drawn, format="svg", metadata={"Date": None, "Creator": None})
    return drawn.getvalue()
