"""Forms 24 and 25: the graphs of BLT TV-31 and TV-32, and the worst value at each port."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import product

import numpy as np

from procedures.blt_tv.passives.readings import Reading, worst_by_range
from procedures.blt_tv.passives.unit import Passive, port_name
from procedures.paperwork.settings import vna_settings
from procedures.paperwork.tables import Found, beside
from procedures.paperwork.words import FORMULA, FREE_PORTS, FREQUENCY_MHZ, LIMIT, with_unit
from testexec.api import Conditions, Curve, Form, LimitOf, Measurement, Plot, Sheet, Span, Text, Trace, Words, worst

MHZ = 1e6
MOST_CURVES = 8
SCALES_DB = (10, 20, 50)  # TV-31, data ④
ZOOM_MHZ = (10.0, 100.0)  # TV-31, data ⑤
MODES = {None: Text("", ""), "two-way": Text(", two-way", "（双方向）"), "one-way": Text(", one-way", "（片方向）")}
OUTLETS = Text("out is the line output, and tap an outlet", "出力は幹線出力、分岐はアウトレット")
LOSS = FORMULA, Text("Loss = −20 log |S21|, with the through as 0 dB", "損失 = −20 log |S21|（スルーを 0 dB とする）")
VSWR = (FORMULA, "VSWR = (1 + |S11|) / (1 − |S11|)")
SHARED = Text("The sweeps of BLT-TV-31 in this run", "同じ測定の BLT-TV-31 の掃引による")
OWN = Text("Swept for this test", "本試験で掃引")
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


def conditions(unit: Passive, trace: Trace, *more: tuple[Words, Words]) -> Conditions:
    entries = [*vna_settings(trace), FREE_PORTS, *more]
    if unit.form == "series-unit" and unit.taps:
        entries.append((Text("Ports", "端子"), OUTLETS))
    return Conditions(entries)


def sheets(readings: Sequence[Reading], found: Found) -> Iterator[Sheet]:
    """`found` is what `worst_by_range` gave, in its order and judged."""
    judged = dict(zip(worst_by_range(readings), found, strict=False))
    groups: dict[tuple[str, str | None], list[Reading]] = {}
    for reading in readings:
        groups.setdefault((reading.limit.quantity, reading.mode), []).append(reading)
    for quantity, mode in (key for key in product(QUANTITIES, MODES) if key in groups):
        group = groups[quantity, mode]
        name, top, form = QUANTITIES[quantity]
        title = Text(name.en + MODES[mode].en, name.ja + MODES[mode].ja)
        axis = name if quantity == "vswr" else with_unit(name, "dB")
        yield _table(title, group, {key[2]: m for key, m in judged.items() if key[:2] == (quantity, mode)}, form)
        width_mhz = 50.0 * (math.floor(group[0].hz[-1] / MHZ / 50) + 1)  # 2200, 2650 or 3250
        if quantity != "vswr":  # a curve that leaves its scale takes the next one
            highest = max(each.values[each.in_band & (each.hz >= 70e6)].max(initial=0) for each in group)
            top = next((each for each in SCALES_DB if each >= max(top, highest)), SCALES_DB[-1])
        scale = (1.0 if quantity == "vswr" else 0.0, float(top))
        yield Plot(title, FREQUENCY_MHZ, axis, _curves(group, 0, width_mhz), "linear", (0, width_mhz), scale, form)
        if mode == "one-way" and quantity != "vswr":
            title = Text(f"{title.en}, 10 to 100 MHz", f"{title.ja} 10～100 MHz")
            yield Plot(title, FREQUENCY_MHZ, axis, _curves(group, *ZOOM_MHZ), "linear", ZOOM_MHZ, (0, 50), form)


def _label(reading: Reading) -> Text:
    ports = [port_name(port) for port in reading.where.values()]
    return Text(" → ".join(port.en for port in ports), " → ".join(port.ja for port in ports))


def _table(title: Text, group: list[Reading], judged: Mapping[Span, Measurement], form: str) -> Form:
    """A port that was read in several hookups has one row, with the worst of them."""
    ports: dict[Text, dict[Span, Measurement]] = {}
    for reading in group:
        row = ports.setdefault(_label(reading), {})
        for span, m in reading.judged():
            row[span] = worst((row.get(span, m), m))
    rows: list[list[Text | Measurement | LimitOf | None]] = [[LIMIT, *map(LimitOf, judged.values())]]
    for label, row in ports.items():
        rows.append([label, *(beside(m, row[span]) if span in row else None for span, m in judged.items())])
    title = Text(f"{title.en}: worst values", f"{title.ja} 最悪値")
    columns: list[Words] = [Text("Ports", "端子"), *(f"{low / MHZ:g}–{high / MHZ:g} MHz" for low, high in judged)]
    return Form(with_unit(title, "dB") if group[0].limit.unit else title, columns, rows, form)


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
