"""The pieces of the forms of a dish and its converter."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from procedures.blt_tv.dishes.unit import LEFT, Dish, Hand
from procedures.techniques import network
from procedures.techniques.forms import FREQUENCY_GHZ, FREQUENCY_MHZ, LIMIT, MEASURED, gigahertz, limit_curves
from testexec.api import (
    Curve,
    Figure,
    Form,
    LimitLine,
    LimitOf,
    Measurement,
    Plot,
    Sheet,
    Text,
    Trace,
    Words,
    hertz,
    say,
)

Found = Sequence[Measurement]
Field = tuple[Words, Words | Figure]
Terms = Mapping[Any, Any]
"""A row of numbers for each heading. They are printed to two decimals, unless they are figures already."""

FORMULA = Text("Formula", "算出式")
TERMS = Text("Terms of the formula", "算出に用いた値")
DETECTORS = {"peak": "尖頭値", "average": "平均値"}


def of_hand(found: Found, quantity: str, hand: Hand) -> list[Measurement]:
    return [m for m in found if m.quantity == quantity and m.where.get("polarization") == hand.name]


def titled(title: Words, which: Words) -> Text:
    return Text(f"{say(title, 'en')}: {say(which, 'en')}", f"{say(title, 'ja')} <{say(which, 'ja')}>")


def kind(unit: Dish) -> Field:
    """As in BLE TV table 3."""
    cm = f"{100 * unit.facts.diameter:.0f}"
    hands = Text("both hands", "右左旋共用") if LEFT in unit.hands else Text("right-hand", "右旋用")
    return Text("Kind", "種類"), Text(
        f"Dish with converter, {hands.en}, {cm} cm", f"パラボラ型 コンバータ付 {hands.ja} {cm}cm型"
    )


def between(values: Any, unit: str, decimals: int = 1) -> str:
    """From the least to the greatest, or one figure if they are the same."""
    ends = dict.fromkeys(f"{each:z.{decimals}f}" for each in (np.min(values), np.max(values)))
    return f"{' … '.join(ends)} {unit}"


def analyzer(trace: Trace, purpose: Words = "") -> Field:
    """The settings that were stored with a trace."""
    got: Mapping[str, Any] = trace.settings
    filters = (
        f"RBW {hertz(got['rbw_hz'])}, VBW {hertz(got['vbw_hz'] or got['rbw_hz'])}, ATT {got['attenuation_db']:g} dB"
    )
    span, detector, name = hertz(got["span_hz"]), got["detector"], Text("Analyzer", "アナライザ")
    text = Text(f"{filters}, span {span}, {detector} detector", f"{filters}, スパン {span}, {DETECTORS[detector]}検波")
    return titled(name, purpose) if purpose else name, text


def vna(*traces: Trace) -> Iterator[Field]:
    got: Mapping[str, Any] = traces[0].settings
    swept = f"{hertz(traces[0].x[0])} – {hertz(traces[-1].x[-1])}"
    step = hertz(max(np.diff(trace.x).max() for trace in traces))
    yield Text("Sweep", "掃引"), Text(f"{swept}, in steps of {step}", f"{swept}、{step} ステップ")
    yield Text("Reference impedance", "基準インピーダンス"), f"{got['reference_ohms']:g} Ω"
    yield Text("Test level", "測定信号レベル"), Figure(got["level_dbm"], 1, "dBm")
    yield Text("IF bandwidth", "IF 帯域幅"), hertz(got["bandwidth_hz"])


def table(
    title: Words, heading: Sequence[Words], terms: Terms, results: Mapping[Any, Found], number: str = "", *fields: Field
) -> Form:
    """As the standard's forms are laid out, with a column for each frequency. Results that share a limit have one row of it."""
    rows: list[Sequence[Any]] = []
    for name, values in terms.items():
        rows.append([name, *(each if isinstance(each, Figure) else Figure(float(each), 2) for each in values)])
    rows += [[name, *found] for name, found in results.items()]
    shared = len({tuple((m.min, m.max) for m in found) for found in results.values()}) == 1
    for name, found in list(results.items())[: 1 if shared else None]:
        if any(m.min is not None or m.max is not None for m in found):
            rows.append([LIMIT if shared else titled(LIMIT, name), *map(LimitOf, found)])
    return Form(title, heading, rows, number, fields=fields)


def in_gigahertz(found: Found, decimals: int = 2) -> list[Words]:
    return [FREQUENCY_GHZ, *(f"{gigahertz(m):.{decimals}f}" for m in found)]


def points(title: Words, x_label: Words, y_label: Words, x: Any, found: Found, number: str, scale: float = 1.0) -> Plot:
    """A limit that differs from point to point is a dash at each."""
    x, curves = np.array(x, float), [Curve.of(MEASURED, x, [m.value * scale for m in found], "points")]
    for side in ("min", "max") if found else ():
        bounds = np.array([getattr(m, side) for m in found], float) * scale
        if (bounds == bounds[0]).all():
            curves += limit_curves(x, bounds)
        else:
            dashes = x[:, None] + np.array([-1, 1, 1]) * np.ptp(x) / 30
            curves += limit_curves(dashes.ravel(), np.outer(bounds, [1, 1, np.nan]).ravel())
    return Plot(title, x_label, y_label, curves, number=number)


def over_frequency(
    title: Words, label: Words, terms: Terms, found: Found, number: str, *fields: Field
) -> Iterator[Sheet]:
    yield table(title, in_gigahertz(found), terms, {label: found}, number, *fields)
    yield points(title, FREQUENCY_GHZ, label, [gigahertz(m) for m in found], found, number)


def swept_vswr(title: Words, traces: Sequence[Trace], limit: LimitLine, number: str = "") -> Plot:
    hz, vswr = np.concatenate([each.x for each in traces]), network.vswr(np.concatenate([each.y for each in traces]))
    x, x_label = (hz / 1e9, FREQUENCY_GHZ) if hz[0] > 5e9 else (hz / 1e6, FREQUENCY_MHZ)
    return Plot(
        title, x_label, "VSWR", [Curve.of(MEASURED, x, vswr), *limit_curves(x, *limit.bounds(hz))], number=number
    )
