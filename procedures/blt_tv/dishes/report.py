"""Forms 6 to 10 and 17 of BLT TV."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from procedures.blt_tv.antennas import charts
from procedures.blt_tv.dishes import horn, pointing
from procedures.blt_tv.dishes.turns import Pattern
from procedures.blt_tv.dishes.unit import BAND_HZ, LEFT, RIGHT, Hand
from procedures.techniques.forms import FREQUENCY_GHZ, LIMIT, MEASURED, VERDICT, gigahertz
from testexec.api import Curve, Form, LimitLine, Measurement, Note, Plot, Sheet, Station, Text, Words, hertz

GAIN = Text("Antenna gain (dBi)", "アンテナ利得 (dBi)")
WORST_ANGLE = Text("Worst angle (deg)", "最悪点の角度 (度)")
ENVELOPE, EXCESS = Text("Envelope (dB)", "基準パターン (dB)"), Text("Excess (dB)", "超過量 (dB)")
WIDTH = Text("Half-power width (deg)", "半値幅 (度)")
LOAD_COLUMNS = (
    Text("Part", "部位"),
    Text("Area (m²)", "受風面積 (m²)"),
    Text("Coefficient", "風圧係数"),
    Text("Load (kg)", "静止荷重 (kg)"),
    VERDICT,
)


def by_hand(found: Sequence[Measurement], quantity: str) -> dict[Hand, list[Measurement]]:
    hands: dict[Hand, list[Measurement]] = {}
    for m in found:
        if m.quantity == quantity and "polarization" in m.where:
            hands.setdefault(RIGHT if m.where["polarization"] == "right" else LEFT, []).append(m)
    return hands


def over_frequency(
    title: Text, limit: LimitLine, found: Sequence[Measurement], terms: Mapping[Hand, Mapping[Words, Any]], number: str
) -> Iterator[Sheet]:
    """A form for each hand of `terms`, with a column for each of its terms, and one graph."""
    curves = []
    for hand, columns in terms.items():
        own = by_hand(found, limit.quantity)[hand]
        values = np.transpose(list(columns.values())).tolist() if columns else [()] * len(own)
        rows = [(gigahertz(m), *each, m.value, m.min, m.verdict) for m, each in zip(own, values, strict=True)]
        yield Form(charts.of_hand(title, hand.title), (FREQUENCY_GHZ, *columns, title, LIMIT, VERDICT), rows, number)
        curves.append(charts.dots(hand.title, own, 1e9))
    yield charts.against_frequency(title, curves, limit, BAND_HZ, number)


def g_over_t(
    limit: LimitLine, found: Sequence[Measurement], terms: Mapping[Hand, Mapping[str, Any]]
) -> Iterator[Sheet]:
    yield from over_frequency(Text("G/T (dB/K)", "G/T (dB/K)"), limit, found, {hand: {} for hand in terms}, "17")
    for hand, columns in terms.items():
        rows = np.transpose([pointing.hop(hand).hz / 1e9, *columns.values()]).tolist()
        title = charts.of_hand(Text("Readings (dB, dBm)", "測定値 (dB、dBm)"), hand.title)
        yield Form(title, (FREQUENCY_GHZ, *columns), rows, "17")


def kind_of_horn(station: Station) -> Note:
    if horn.is_linear(station):
        return Note(
            Text("The standard horn is linear: 3 dB is taken off.", "標準ホーンは直線偏波で、3 dB を差し引く。")
        )
    return Note(Text("The standard horn is circular.", "標準ホーンは円偏波である。"))


def excesses(title: Text, found: Sequence[Measurement], quantity: str, number: str) -> Iterator[Form]:
    columns = (FREQUENCY_GHZ, WORST_ANGLE, charts.RELATIVE_LEVEL, ENVELOPE, EXCESS, VERDICT)
    for hand, own in by_hand(found, quantity).items():
        keys = ("azimuth_deg", "level_db", "envelope_db")
        rows = [(gigahertz(m), *map(m.where.get, keys), m.value, m.verdict) for m in own]
        yield Form(charts.of_hand(title, hand.title), columns, rows, number)


def beamwidths(found: Sequence[Measurement]) -> Form:
    rows = [(hand.title, gigahertz(m), m.value) for hand, own in by_hand(found, "beamwidth").items() for m in own]
    return Form(WIDTH, (Text("Polarization", "偏波"), FREQUENCY_GHZ, WIDTH), rows, "8")


def plot(title: Text, hand: Hand, pattern: Pattern, reach_deg: float, number: str, depth_db: float = 70) -> Plot:
    near, at = np.abs(pattern.angles_deg) <= reach_deg, hertz(pattern.hz)
    order = np.argsort(pattern.angles_deg[near])
    angles_deg = np.union1d(np.linspace(-reach_deg, reach_deg, 361), np.linspace(-6, 6, 241))
    curves = [
        Curve.of(MEASURED, pattern.angles_deg[near][order], pattern.levels_db[near][order]),
        Curve.of("ITU-R BO.1213", angles_deg, pattern.allowed_db(angles_deg), "limit"),
    ]
    title = Text(
        f"{title.en}, ±{reach_deg:g}°: {hand.title.en}, {at}", f"{title.ja} ±{reach_deg:g} 度: {hand.title.ja}、{at}"
    )
    graph = Plot(title, charts.ANGLE, charts.RELATIVE_LEVEL, curves, number=number)
    return replace(graph, x_range=(-reach_deg, reach_deg), x_step=reach_deg / 6, y_range=(-depth_db, 0), y_step=10)
