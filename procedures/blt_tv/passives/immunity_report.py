"""The sheets of BLT TV-37, for which the standard has no form."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from procedures.techniques import forms
from testexec.api import Conditions, Curve, Figure, Form, LimitLine, Measurement, Plot, Sheet, Text, Trace

TITLE = Text("Immunity (reference test)", "イミュニティ（参考試験）")
IMMUNITY = Text("Immunity (dB)", "イミュニティ (dB)")
IM = Text("Im = Po − P1 − K; a vertical K includes its 3 dB", "Im = Po − P1 − K（垂直偏波の K は 3 dB 加算済み）")


def sheets(
    found: Sequence[Measurement], terms: Callable[..., Sequence[float]], trace: Trace, limit: LimitLine
) -> Iterator[Sheet]:
    yield Conditions([forms.analyzer_settings(trace), forms.FREE_PORTS, (forms.FORMULA, IM)])
    rows: list[Sequence[Any]] = []
    curves = []
    for side, name in forms.POLARIZATIONS.items():
        own = [m for m in found if m.where.get("polarization") == side]
        for m in own:
            figures = (Figure(float(term), 2) for term in terms(side, m.frequency_hz))
            rows.append((name, forms.mhz_text(m.frequency_hz), *figures, m))
        curves.append(Curve.of(name, [(m.frequency_hz or 0) / 1e6 for m in own], [m.value for m in own], "points"))
    yield Form(TITLE, (forms.POLARIZATION, forms.FREQUENCY_MHZ, "Po (dBm)", "P1 (dBm)", "K (dB)", IMMUNITY), rows)
    mhz = np.arange(0, 701, 10)
    curves += forms.limit_curves(mhz, *limit.bounds(mhz * 1e6))
    yield Plot(TITLE, forms.FREQUENCY_MHZ, IMMUNITY, curves, x_range=(0, 700))
