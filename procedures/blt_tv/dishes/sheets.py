"""The pieces of the forms of a dish and its converter."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from procedures.blt_tv.antennas import charts
from procedures.blt_tv.dishes.unit import LEFT, Dish, Hand
from procedures.techniques import network
from procedures.techniques.forms import FREQUENCY_GHZ, FREQUENCY_MHZ, LIMIT, MEASURED, gigahertz, limit_curves
from testexec.api import (
    Array,
    Conditions,
    Curve,
    Figure,
    Form,
    LimitLine,
    LimitOf,
    Measurement,
    Plot,
    Record,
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
VOLTS_SET = Text("Supply voltage, as set", "電源電圧（設定値）")
DETECTORS: Mapping[Any, Text] = {"peak": Text("peak", "尖頭値検波"), "average": Text("average", "平均値検波")}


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
    if not (np.size(values) and np.isfinite(values).all()):
        return "–"
    ends = dict.fromkeys(f"{each:z.{decimals}f}" for each in (np.min(values), np.max(values)))
    return f"{' … '.join(ends)} {unit}"


def steps(hz: Array) -> Text:
    swept, step = f"{hertz(hz[0])} – {hertz(hz[-1])}", hertz(np.diff(hz).max())
    return Text(f"{swept}, in steps of {step}", f"{swept}、{step} ステップ")


def _settings(trace: Trace, **names: str) -> str:
    """Those that were stored with a trace. One that came from a file may lack some."""
    stored: dict[str, Any] = {key: trace.settings[key] for key in names if trace.settings.get(key) is not None}
    values = (hertz(value) if key.endswith("_hz") else f"{value:g}" for key, value in stored.items())
    return ", ".join(names[key].format(value) for key, value in zip(stored, values, strict=True))


def analyzer(trace: Trace, purpose: Words = "") -> Field:
    filters = _settings(trace, rbw_hz="RBW {}", vbw_hz="VBW {}", span_hz="SPAN {}", attenuation_db="ATT {} dB")
    name, detector = Text("Analyzer", "アナライザ"), DETECTORS.get(trace.settings.get("detector"), Text("–", "–"))
    return titled(name, purpose) if purpose else name, Text(f"{filters}, {detector.en}", f"{filters}, {detector.ja}")


def vna(*traces: Trace) -> Iterator[Field]:
    yield Text("Sweep", "掃引"), steps(np.concatenate([trace.x for trace in traces]))
    yield "VNA", _settings(traces[0], reference_ohms="{} Ω", level_dbm="{} dBm", bandwidth_hz="IFBW {}")


def table(
    title: Words, heading: Sequence[Any], terms: Terms, results: Mapping[Any, Found], number: str = "", *fields: Field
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


def swept(title: Words, label: Words, hz: Array, y: Array, limit: LimitLine, number: str, found: Found) -> Plot:
    """With a point for each of `found`."""
    scale_hz, x_label = (1e9, FREQUENCY_GHZ) if hz[-1] > 5e9 else (1e6, FREQUENCY_MHZ)
    curves = [Curve.of(Text("Swept", "掃引"), hz / scale_hz, y), charts.dots(MEASURED, found, scale_hz)]
    return Plot(title, x_label, label, curves + limit_curves(hz / scale_hz, *limit.bounds(hz)), number=number)


def vswr_plot(title: Words, traces: Sequence[Trace], limit: LimitLine, number: str, found: Found) -> Plot:
    hz, reflection = np.concatenate([each.x for each in traces]), np.concatenate([each.y for each in traces])
    return swept(title, "VSWR", hz, network.vswr(reflection), limit, number, found)


def presenting(
    conditions: Callable[[Record, Dish], Iterable[Field]], forms: Callable[[Record, Dish, Hand, Found], Iterable[Sheet]]
) -> Callable[[Record, Dish, Found], Iterator[Sheet]]:
    """A test's conditions, and then its forms for each polarization."""

    def present(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
        yield Conditions(list(conditions(record, unit)))
        for hand in unit.hands:
            yield from forms(record, unit, hand, [m for m in found if m.where.get("polarization") == hand.name])

    return present
