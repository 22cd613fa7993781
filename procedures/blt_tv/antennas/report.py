"""Forms 1 to 5: the sheets of a terrestrial antenna."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from procedures.blt_tv.antennas import charts
from procedures.blt_tv.antennas.unit import TerrestrialAntenna
from procedures.techniques.forms import FREQUENCY_MHZ, LIMIT, MEASURED, VERDICT
from testexec.api import Array, Curve, Form, Measurement, Plot, Sheet, Text, Trace, Verdict, hertz

PLOT_FLOOR_DB = -40.0
GAIN = Text("Working gain (dB)", "動作利得 (dB)")
PATTERN = Text("Half-power width and front-to-back ratio", "半値幅・前後比")
WIDTH = Text("Half-power width (deg)", "半値幅 (度)")
RATIO = Text("Front-to-back ratio (dB)", "前後比 (dB)")
NO_FLANK = Text(
    "The pattern has no −3 dB point on one side or both. The width is at least this.",
    "指向性の片側または両側に −3 dB 点がありません。半値幅はこの値以上です。",
)
LOAD = Text("Load test (terrestrial antenna)", "荷重試験 (地上放送用アンテナ)")
NAMES = {
    "reflector": Text("Reflector element", "反射素子"),
    "front": Text("Arm, front", "アーム (前)"),
    "rear": Text("Arm, rear", "アーム (後)"),
}


def _plot(unit: TerrestrialAntenna, label: Text, found: Sequence[Measurement]) -> Plot:
    limit = unit.limits[found[0].quantity]
    return charts.against_frequency(label, [charts.dots(MEASURED, found, 1e6)], limit, unit.facts.range, unit.form)


def gain(
    unit: TerrestrialAntenna, found: Sequence[Measurement], gs_db: Array, difference_db: Array, lf_db: float
) -> Iterator[Sheet]:
    gains = [m for m in found if m.frequency_hz]
    terms = zip(unit.frequencies_hz, gs_db.tolist(), difference_db.tolist(), gains, strict=True)
    rows = [(f"{hz / 1e6:g}", gs, difference, lf_db, m.value, m.min, m.verdict) for hz, gs, difference, m in terms]
    yield Form(GAIN, (FREQUENCY_MHZ, "Gs (dB)", "α2 − α1 (dB)", "Lf (dB)", GAIN, LIMIT, VERDICT), rows, unit.form)
    yield _plot(unit, GAIN, gains)


def pattern(unit: TerrestrialAntenna, found: Sequence[Measurement], turns: Mapping[float, Trace]) -> Iterator[Sheet]:
    widths, ratios = (
        [m for m in found if m.quantity == name and m.frequency_hz] for name in ("beamwidth", "front_to_back")
    )
    rows = [
        (f"{hz / 1e6:g}", width.value, width.max, width.verdict, ratio.value, ratio.min, ratio.verdict)
        for hz, width, ratio in zip(turns, widths, ratios, strict=True)
    ]
    yield Form(PATTERN, (FREQUENCY_MHZ, WIDTH, LIMIT, VERDICT, RATIO, LIMIT, VERDICT), rows, unit.form)
    yield _plot(unit, WIDTH, widths)
    yield _plot(unit, RATIO, ratios)
    curves = [Curve.of(hertz(hz), p.x, np.maximum(p.y - p.y.max(), PLOT_FLOOR_DB)) for hz, p in turns.items()]
    title = Text("Pattern", "指向性")
    yield Plot(title, charts.ANGLE, charts.RELATIVE_LEVEL, curves, "polar", None, (PLOT_FLOOR_DB, 0), unit.form)


def load(found: Sequence[Measurement]) -> Iterator[Sheet]:
    """A part passes if it has sprung back, and nothing broke under its load."""
    intact = {m.where["part"]: m.verdict for m in found if m.quantity == "load_intact"}
    rows: list[Sequence[Text | Verdict | float | None]] = []
    for m in (m for m in found if m.quantity == "deflection"):
        part, load_kg, length_mm = m.where["part"], m.where["load_kg"], m.where["length_mm"]
        unbroken = intact["reflector" if part == "reflector" else "arm"]
        rows.append((NAMES[part], load_kg, length_mm, m.max, m.value, unbroken, Verdict.of((m.verdict, unbroken))))
    rows.append(
        (Text("No play in the fixings", "固定部のガタツキなし"), None, None, None, None, None, found[-1].verdict)
    )
    columns = (Text("Part", "部位"), Text("Load (kg)", "静荷重 (kg)"), "L (mm)", "D (mm)", "d (mm)")
    yield Form(LOAD, (*columns, Text("Unbroken", "破壊なし"), VERDICT), rows, "5")
