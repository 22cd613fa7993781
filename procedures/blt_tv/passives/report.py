"""Forms 24 and 25, with the graphs of BLT TV-31 and TV-32 and the worst value at each port; and the sheet of TV-37."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import product

import numpy as np

from drivers.roles.motion import Polarization
from procedures.blt_tv.passives.readings import Reading
from procedures.techniques.forms import FREQUENCY_MHZ, LIMIT, limit_text
from testexec.api import Curve, Form, Measurement, Note, Plot, Sheet, Text, Words, worst

MHZ = 1e6
MOST_CURVES = 8
SCALES_DB = (10, 20, 50)  # TV-31, data ④
ZOOM_MHZ = (10.0, 100.0)  # TV-31, data ⑤
MODES = {None: Text("", ""), "two-way": Text(", two-way", "（双方向）"), "one-way": Text(", one-way", "（片方向）")}
PORTS = Text(
    "`in` is the input, `out` an output or the through line, and `tap` a branch or a through unit's outlet. "
    "A mixer has `common`, `low` and `high`. Every free port is terminated in 75 Ω.",
    "in は入力、out は出力または幹線側、tap は分岐端子または中間用直列ユニットのアウトレット。"
    "混合器は common（混合）、low（低域）、high（高域）。空き端子は全て 75 Ω で終端する。",
)
QUANTITIES = {  # each with the least scale that data ④ gives it, and its form
    "insertion_loss": (Text("Insertion loss", "挿入損失"), 10, "24"),
    "distribution_loss": (Text("Distribution loss", "分配損失"), 10, "25"),
    "coupling_loss": (Text("Coupling loss", "結合損失"), 20, "25"),
    "isolation": (Text("Isolation between outputs", "端子間結合損失"), 50, "25"),
    "reverse_isolation": (Text("Reverse isolation", "逆結合損失"), 50, "25"),
    "passband_loss": (Text("Pass-band loss", "通過帯域減衰量"), 10, "24"),
    "stopband_loss": (Text("Stop-band loss", "阻止帯域減衰量"), 50, "25"),
    "vswr": (Text("VSWR", "電圧定在波比"), 3, "24"),
}
IMMUNITY = Text("Immunity (reference test)", "イミュニティ（参考試験）")
POLARIZATIONS = {"horizontal": Text("Horizontal", "水平偏波"), "vertical": Text("Vertical", "垂直偏波")}


def sheets(readings: Iterable[Reading]) -> Iterator[Sheet]:
    groups: dict[tuple[str, str | None], list[Reading]] = {}
    for reading in readings:
        groups.setdefault((reading.limit.quantity, reading.mode), []).append(reading)
    yield Note(PORTS)
    for quantity, mode in (key for key in product(QUANTITIES, MODES) if key in groups):
        group = groups[quantity, mode]
        name, top, form = QUANTITIES[quantity]
        title = Text(name.en + MODES[mode].en, name.ja + MODES[mode].ja)
        axis = name if quantity == "vswr" else Text(f"{name.en} (dB)", f"{name.ja} (dB)")
        yield _table(title, group, form)
        width_mhz = 50.0 * (math.floor(group[0].hz[-1] / MHZ / 50) + 1)  # 2200, 2650 or 3250
        if quantity != "vswr":  # a curve that leaves its scale takes the next one
            highest = max(each.values[each.in_band & (each.hz >= 70e6)].max(initial=0) for each in group)
            top = next((each for each in SCALES_DB if each >= max(top, highest)), SCALES_DB[-1])
        scale = (1.0 if quantity == "vswr" else 0.0, float(top))
        yield Plot(title, FREQUENCY_MHZ, axis, _curves(group, 0, width_mhz), "linear", (0, width_mhz), scale, form)
        if mode == "one-way" and quantity != "vswr":
            title = Text(f"{title.en}, 10 to 100 MHz", f"{title.ja} 10～100 MHz")
            yield Plot(title, FREQUENCY_MHZ, axis, _curves(group, *ZOOM_MHZ), "linear", ZOOM_MHZ, (0, 50), form)


def _label(reading: Reading) -> str:
    return " → ".join(reading.where.values())


def _table(title: Text, group: list[Reading], form: str) -> Form:
    cells = [dict(reading.judged()) for reading in group]
    spans = sorted({span for row in cells for span in row})
    limits = [limit_text(worst(row[span] for row in cells if span in row)) or "" for span in spans]
    rows = [
        (_label(reading), *(row[span].value if span in row else None for span in spans))
        for reading, row in zip(group, cells, strict=True)
    ]
    columns: list[Words] = [Text("Ports", "端子"), *(f"{low / MHZ:g}–{high / MHZ:g} MHz" for low, high in spans)]
    return Form(Text(f"{title.en}: worst values", f"{title.ja} 最悪値"), columns, [(LIMIT, *limits), *rows], form)


def _curves(group: list[Reading], low_mhz: float, high_mhz: float) -> list[Curve]:
    mhz = group[0].hz / MHZ
    shown = (mhz >= low_mhz) & (mhz <= high_mhz)
    if len(group) <= MOST_CURVES:
        curves = [Curve.of(_label(each), mhz[shown], each.values[shown]) for each in group]
    else:
        values = np.array([each.values[shown] for each in group])
        curves = [
            Curve.of(Text("Least of all ports", "全端子の最小値"), mhz[shown], values.min(axis=0)),
            Curve.of(Text("Greatest of all ports", "全端子の最大値"), mhz[shown], values.max(axis=0)),
        ]
    lows, highs = zip(*(each.limit.bounds(each.hz) for each in group), strict=True)
    inside = np.any([each.in_band for each in group], axis=0)
    for bound in (np.max(lows, axis=0), np.min(highs, axis=0)):
        if np.isfinite(bound[shown & inside]).any():
            line = np.where(inside, bound, np.inf)[shown]
            corners = np.r_[True, (line[1:-1] != line[:-2]) | (line[1:-1] != line[2:]), True]
            curves.append(Curve.of(LIMIT, mhz[shown][corners], line[corners], "limit"))
    return curves


def immunity_sheets(
    found: Sequence[Measurement], terms: Callable[[Polarization, float], tuple[float, float, float]]
) -> Iterator[Sheet]:
    immunity = Text("Immunity (dB)", "イミュニティ (dB)")
    points = [(m.where["polarization"], m.frequency_hz or 0.0, m.value) for m in found if m.where]
    rows = [(POLARIZATIONS[side], f"{hz / 1e6:g}", *terms(side, hz), value) for side, hz, value in points]
    yield Form(
        IMMUNITY, (Text("Polarization", "偏波"), FREQUENCY_MHZ, "Po (dBm)", "P1 (dBm)", "K (dB)", immunity), rows
    )
    curves = []
    for side, name in POLARIZATIONS.items():
        own = [(hz / 1e6, value) for at, hz, value in points if at == side]
        curves.append(Curve.of(name, [mhz for mhz, _ in own], [value for _, value in own], "points"))
    yield Plot(IMMUNITY, FREQUENCY_MHZ, immunity, curves, x_range=(0, 700))
