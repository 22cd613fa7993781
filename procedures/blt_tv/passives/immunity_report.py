"""The sheets of BLT TV-37, for which the standard has no form."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from procedures.paperwork.graphs import limit_curves
from procedures.paperwork.settings import analyzer_settings
from procedures.paperwork.tables import Found, figures
from procedures.paperwork.words import FORMULA, FREE_PORTS, FREQUENCY_MHZ, POLARIZATION, POLARIZATIONS, mhz_text
from testexec.api import Conditions, Curve, Form, LimitLine, Plot, Sheet, Text, Trace

TITLE = Text("Immunity (reference test)", "イミュニティ（参考試験）")
IMMUNITY = Text("Immunity (dB)", "イミュニティ (dB)")
IM = Text("Im = Po − P1 − K; a vertical K includes its 3 dB", "Im = Po − P1 − K（垂直偏波の K は 3 dB 加算済み）")


def sheets(found: Found, terms: Callable[..., Sequence[float]], trace: Trace, limit: LimitLine) -> Iterator[Sheet]:
    yield Conditions([analyzer_settings(trace), FREE_PORTS, (FORMULA, IM)])
    rows: list[Sequence[Any]] = []
    curves = []
    for side, name in POLARIZATIONS.items():
        own = [m for m in found if m.where.get("polarization") == side]
        for m in own:
            rows.append((name, mhz_text(m.frequency_hz), *figures(terms(side, m.frequency_hz)), m))
        curves.append(Curve.of(name, [(m.frequency_hz or 0) / 1e6 for m in own], [m.value for m in own], "points"))
    yield Form(TITLE, (POLARIZATION, FREQUENCY_MHZ, "Po (dBm)", "P1 (dBm)", "K (dB)", IMMUNITY), rows)
    mhz = np.arange(0, 701, 10)
    curves += limit_curves(mhz, *limit.bounds(mhz * 1e6))
    yield Plot(TITLE, FREQUENCY_MHZ, IMMUNITY, curves, x_range=(0, 700))
