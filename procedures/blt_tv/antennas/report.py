"""Forms 1 to 5: the sheets of a terrestrial antenna."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from procedures.blt_tv.antennas import site
from procedures.blt_tv.antennas.unit import TerrestrialAntenna
from procedures.paperwork.graphs import against_frequency, limit_curves, vswr_plot
from procedures.paperwork.settings import analyzer_settings, vna_settings
from procedures.paperwork.tables import Found, by_rows, figures
from procedures.paperwork.words import (
    ANGLE,
    DISTANCE,
    FORMULA,
    FREQUENCY_MHZ,
    LIMIT,
    POLARIZATION,
    POLARIZATIONS,
    RELATIVE_LEVEL,
    TERMS,
    mark,
    mhz_text,
    range_text,
    with_unit,
)
from procedures.techniques.patterns import main_beam, rear_peak
from testexec.api import Conditions, Curve, Figure, Form, LimitOf, Plot, Record, Sheet, Text, Trace, Verdict, Words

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
G = Text(
    "G = Gs + α2 − α1 + Lf; α is the level received, over the generator's",
    "G = Gs + α2 − α1 + Lf（α は SG 出力に対する受信レベル）",
)
WIDTH_AND_RATIO = Text(
    "Width = θ2 − θ1, the −3 dB points; ratio = Ef − Eb, the levels at 0° and θb",
    "半値幅 = θ2 − θ1（−3 dB 点）、前後比 = Ef − Eb（0° と θb のレベル）",
)
SIGNS = (Text("Signs", "凡例"), Text("○ good; × did not spring back, or broke", "○は良、×は復元せず、または破壊"))
FAULTS = {
    "reflector": Text("The reflector broke.", "反射素子が破壊。"),
    "arm": Text("The arm broke.", "アームが破壊。"),
    "": Text("Fail: a fixing has play.", "否：固定部にガタツキあり。"),
}
NAMES = {
    "reflector": Text("Reflector element", "反射素子"),
    "front": Text("Arm, front", "アーム (前)"),
    "rear": Text("Arm, rear", "アーム (後)"),
}


def _fields(unit: TerrestrialAntenna) -> list[tuple[Text, Text]]:
    return [(Text("For", "区分"), unit.use), (Text("Band", "周波数帯域"), range_text(unit.facts.range))]


def _on_the_range(record: Record, reading: Mapping[str, Any], formula: Text) -> Conditions:
    levels = " / ".join(f"{level_dbm:.1f}" for level_dbm in reading["generator_dbm"])
    return Conditions(
        [
            (DISTANCE, f"{site.site(record.station).distance:g} m"),
            (POLARIZATION, POLARIZATIONS["horizontal"]),
            (Text("Generator, at each frequency", "SG 出力（周波数順）"), f"{levels} dBm"),
            analyzer_settings(reading["level"]),
            (FORMULA, formula),
        ]
    )


def _plot(unit: TerrestrialAntenna, label: Text, found: Found) -> Plot:
    hz = np.linspace(*unit.facts.range, 241)
    return against_frequency(label, label, hz, unit.limits[found[0].quantity], unit.form, found)


def gain(record: Record, unit: TerrestrialAntenna, found: Found, terms: Any) -> Iterator[Sheet]:
    """`terms` are Gs, α1, α2 and Lf."""
    gains = [m for m in found if m.frequency_hz]
    rows: list[Sequence[Any]] = []
    for m, own in zip(gains, np.transpose(np.broadcast_arrays(*terms)).tolist(), strict=True):
        rows.append((mhz_text(m.frequency_hz), *figures(own), m, LimitOf(m)))
    yield _on_the_range(record, record["unit"], G)
    columns = (FREQUENCY_MHZ, "Gs (dB)", "α1 (dB)", "α2 (dB)", "Lf (dB)", GAIN, with_unit(LIMIT, "dB"))
    yield Form(GAIN, columns, rows, unit.form, fields=_fields(unit))
    yield _plot(unit, GAIN, gains)


def pattern(record: Record, unit: TerrestrialAntenna, found: Found, turns: Mapping[float, Trace]) -> Iterator[Sheet]:
    widths = [m for m in found if m.quantity == "beamwidth" and m.frequency_hz]
    ratios = [m for m in found if m.quantity == "front_to_back"]
    terms: list[Sequence[Any]] = []
    rows, curves, sector_deg = [], [], np.arange(120, 241, 5)
    for (hz, turn), width, ratio in zip(turns.items(), widths, ratios, strict=True):
        beam, (back_deg, eb_db) = main_beam(turn), rear_peak(turn)
        rows.append((mhz_text(hz), width, LimitOf(width), ratio, LimitOf(ratio)))
        terms.append(
            (mhz_text(hz), *figures((beam.low_deg, beam.high_deg, back_deg), 1), *figures((turn.at(0), eb_db)))
        )
        curves.append(Curve.of(f"{mhz_text(hz)} MHz", turn.x, np.maximum(turn.y - turn.y.max(), PLOT_FLOOR_DB)))
        curves += limit_curves(sector_deg, np.full(len(sector_deg), turn.at(0) - turn.y.max() - (ratio.min or np.inf)))
    yield _on_the_range(record, record["before"], WIDTH_AND_RATIO)
    columns = (FREQUENCY_MHZ, WIDTH, Text("Limit (deg)", "規格値 (度)"), RATIO, with_unit(LIMIT, "dB"))
    yield Form(PATTERN, columns, rows, unit.form, fields=_fields(unit))
    angle_columns = (Text(f"{name} (deg)", f"{name} (度)") for name in ("θ1", "θ2", "θb"))
    yield Form(TERMS, (FREQUENCY_MHZ, *angle_columns, "Ef (dB)", "Eb (dB)"), terms)
    yield _plot(unit, WIDTH, widths)
    yield _plot(unit, RATIO, ratios)
    yield Plot(Text("Pattern", "指向性"), ANGLE, RELATIVE_LEVEL, curves, "polar", y_range=(PLOT_FLOOR_DB, 0))


def vswr(record: Record, unit: TerrestrialAntenna, found: Found) -> Iterator[Sheet]:
    place = (Text("Antenna", "設置"), Text("At least 4 m above the ground", "地上高 4 m 以上"))
    yield Conditions([*vna_settings(record["reflection"]), place])
    title, found = Text("VSWR", "電圧定在波比"), [m for m in found if m.frequency_hz]
    *spots, worst = (mhz_text(m.frequency_hz) for m in found)
    labels: list[Words] = [*spots, Text(f"{worst} (worst)", f"{worst} (最悪点)")]
    rows = ({FREQUENCY_MHZ: label, title: m, LIMIT: LimitOf(m)} for label, m in zip(labels, found, strict=True))
    yield by_rows(title, unit.form, rows, _fields(unit))
    yield vswr_plot(title, [record["reflection"]], unit.limits["vswr"], unit.form, found[:-1])


def load(unit: TerrestrialAntenna, found: Found, hold_s: float) -> Iterator[Sheet]:
    """A part passes if it has sprung back, and nothing broke under its load."""
    intact, secure = {m.where["part"]: m for m in found if m.quantity == "load_intact"}, found[-1]
    rows, marks = [], []
    for m in (m for m in found if m.quantity == "deflection"):
        unbroken = intact["reflector" if m.where["part"] == "reflector" else "arm"]
        sizes = (Figure(m.where["load_kg"], 1), Figure(m.where["length_mm"], 0))
        rows.append((NAMES[m.where["part"]], *sizes, m, LimitOf(m), unbroken))
        marks.append(mark(Verdict.of((m.verdict, unbroken.verdict)), "○", "×"))
    faults = [FAULTS[m.where.get("part", "")] for m in (*intact.values(), secure) if not m.value]
    remarks = Text(" ".join(each.en for each in faults), "".join(each.ja for each in faults))
    angle = f"{unit.limits['recovery_angle'].judge(0).max:g}°"
    formula = Text(f"d must be at most D = L × tan {angle}", f"判定規格 D = L × tan {angle}（d は変位量）")
    yield Conditions([(Text("Time under load", "荷重時間"), f"{hold_s:g} s"), (FORMULA, formula)])
    names = (Text(name, name) for name in (unit.type, unit.file.model))  # as they are, in either language
    columns = Text("BL type", "BL型式"), Text("Maker's model", "メーカー型名"), *NAMES.values()
    yield Form(LOAD, (*columns, Text("Remarks", "備考")), [(*names, *marks, remarks)], "5", fields=[SIGNS])
    headings = (Text("Part", "部位"), Text("Load (kg)", "静荷重 (kg)"), "L (mm)", "d (mm)", "D (mm)")
    yield Form(
        Text("Deflection left after the load", "荷重後の変位量"), (*headings, Text("Unbroken", "破壊なし")), rows
    )
