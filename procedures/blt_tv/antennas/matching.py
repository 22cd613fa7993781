"""An antenna's VSWR, swept over its whole band."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from procedures.blt_tv.antennas import charts
from procedures.blt_tv.antennas.site import POSITION
from procedures.techniques import network
from procedures.techniques.forms import LIMIT, MEASURED, VERDICT
from testexec.api import Curve, Form, LimitLine, Measurement, Setting, Sheet, Text, Trace, Words

VSWR = Text("VSWR", "電圧定在波比")
IN_THE_OPEN = Setting(
    POSITION,
    "in the open",
    Text(
        "Fix the antenna at least 4 m above the ground, facing away from anything that reflects.",
        "アンテナを地上高 4 m 以上で、反射物体のない方向に向けて固定してください。",
    ),
)
NOT_CONNECTED = Text(
    "The port reflects everything, as a cable with nothing on it does. Check the connection.",
    "全反射しており、ケーブルが開放されているようです。接続を確認してください。",
)
WHOLE_BAND = Text(
    "Besides the reference frequencies, the worst point of the band is judged, since BLE TV sets the limit for the band.",
    "BLE TV は帯域全体に規格値を定めているため、測定基準周波数に加えて帯域内の最悪点も判定する。",
)


def judge(
    reflection: Trace, limit: LimitLine, frequencies_hz: Sequence[float], ohms: float, **where: str
) -> Iterator[Measurement]:
    """At each reference frequency, and then at the worst point of the sweep."""
    vswr = replace(reflection, y=network.vswr(reflection.y))
    spots = [limit.judge(vswr.at(hz), hz, **where) for hz in frequencies_hz]
    for found in (*spots, limit.worst(vswr.y, vswr.x, point="worst", **where)):
        found = network.unless_loaded(network.judged(found, reflection, ohms=ohms), reflection)
        yield found.inconclusive(NOT_CONNECTED) if network.is_open(reflection) else found


def present(
    title: Text, reflection: Trace, limit: LimitLine, found: Sequence[Measurement], form: str
) -> Iterator[Sheet]:
    band_hz = (float(reflection.x[0]), float(reflection.x[-1]))
    scale_hz, heading = charts.frequency_axis(band_hz)
    *spots, worst = (f"{(m.frequency_hz or 0) / scale_hz:g}" for m in found)
    labels: list[Words] = [*spots, Text(f"{worst} (worst)", f"{worst} (最悪点)")]
    rows = [(label, m.value, m.max, m.verdict) for label, m in zip(labels, found, strict=True)]
    yield Form(title, [heading, VSWR, LIMIT, VERDICT], rows, form)
    swept = Curve.of(
        Text("Sweep", "掃引"), reflection.x / scale_hz, np.minimum(network.vswr(reflection.y), 10), "faint"
    )
    curves = [swept, charts.dots(MEASURED, found[:-1], scale_hz)]
    yield replace(charts.against_frequency(VSWR, curves, limit, band_hz, form), title=title)
