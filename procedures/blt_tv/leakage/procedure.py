"""BLT TV-36 as the executive knows it: what it needs of a station, and how the standard is read."""

from drivers.roles.analyzer import Analyzer
from drivers.roles.generator import Generator
from drivers.roles.motion import Mast, Turntable
from procedures.blt_tv import tv36_leakage as clause
from procedures.blt_tv.boosters.unit import Booster
from procedures.blt_tv.equipment import Equipment
from procedures.blt_tv.leakage import antenna, version_1, watch
from procedures.blt_tv.leakage.placing import check_positioner, table_deg
from procedures.blt_tv.leakage.report import present
from procedures.blt_tv.passives.unit import Passive
from procedures.checks.idle_limits import refuse_idle_rows
from procedures.techniques.spans import span_of
from testexec.api import Needs, Parts, Procedure, Span, Station, Text, Use


def tables(unit: Equipment, station: Station) -> Needs:
    spans = clause.ranges(unit)
    corrections: dict[str, Span | None] = dict.fromkeys(("drive", "monitor"), span_of(span.span_hz for span in spans))
    for span in spans:
        corrections |= antenna.corrections(station, span.name, span.span_hz)
    return Needs(corrections=corrections)


def needs(unit: Equipment, station: Station) -> Needs:
    height_m, spans = antenna.chamber(station).unit_height, clause.ranges(unit)
    corrections, whole_hz = tables(unit, station).corrections, span_of(span.span_hz for span in spans)
    if not unit.part:
        refuse_idle_rows(unit, "leakage", [hz for span in spans for hz in span.frequencies_hz])
    angles_deg, heights_m = [], [height_m]
    for span in spans:
        faces = clause.angles_deg(unit, span)
        check_positioner(station, list(faces))
        angles_deg += [table_deg(station, face, angle) for face, angles in faces.items() for angle in angles]
        heights_m += [height_m + above_m for above_m in clause.HEIGHTS_M[span.name] or ()]
    instruments = (
        Use("analyzer", Analyzer, whole_hz),
        Use("generator", Generator, whole_hz, level_dbm=max(span.generator_dbm(station).max() for span in spans)),
        Use("turntable", Turntable, travel=(0, max(angles_deg))),
        Use("mast", Mast, travel=(min(heights_m), max(heights_m))),
    )
    return Needs(instruments, corrections)


def parts(unit: Equipment) -> Parts:
    spans = clause.ranges(unit)
    faces = [face for span in spans if not span.passive for face in clause.BOOSTER_ANGLES_DEG]
    if any(span.passive for span in spans):
        faces += [face for sides in clause.PASSIVE_FACES.values() for face in sides.values()]
    points_hz = [(hz, hz) for span in spans for hz in span.frequencies_hz.tolist()]
    placings = {face: placing for placing, sides in clause.PASSIVE_FACES.items() for face in sides.values()}
    where = {"face": faces, "polarization": clause.POLARIZATIONS}
    return Parts(where=where, ranges_hz=points_hz, quick=True, known_as=placings)


PROCEDURE = Procedure(
    id="BLT-TV-36",
    title=Text("Leakage field strength", "漏洩電界強度"),
    clause="BLT TV:2018, 36",
    units=(Booster, Passive),
    needs=needs,
    measure=clause.measure,
    evaluate=clause.evaluate,
    present=present,
    quantities=("leakage",),
    exempt=lambda unit: None if clause.ranges(unit) else "it has no band from 70 to 770 MHz or from 1000 to 3224 MHz",
    bench="chamber",
    parts=parts,
    watch=watch.probe,
    version=2,
    earlier={1: {"needs": tables, "evaluate": version_1.evaluate}},
    readings=(
        Text(
            "The grids start at 70, 95 and 1000 MHz, are cut to the type's bands, and have each band edge added.",
            "周波数は 70、95、1000 MHz を起点とし、型式の帯域内に限り、帯域端を加える。",
        ),
        Text(
            "Ambient and noise must be 6 dB under the limit; otherwise that frequency is inconclusive.",
            "潜在電界と雑音は規格値より 6 dB 以上低いこと。満たさない周波数は判定不能とする。",
        ),
        Text(
            "Height is scanned at the worst frequency of each polarization, and at up to five other peaks within 6 dB of the limit.",
            "アンテナ高は各偏波の最大周波数に加え、規格値まで 6 dB 以内のピーク最大 5 点でも走査する。",
        ),
        Text(
            "A reading counts as the unit's where it is 3 dB above the ambient. The greatest and the height scan are chosen among those.",
            "潜在電界より 3 dB 以上高い測定値を供試機の漏洩とし、最大値とアンテナ高の走査はその中から選ぶ。",
        ),
        Text(
            "A passive band is measured from 70 MHz, and judged where the table has a limit.",
            "受動帯域は 70 MHz から測定し、規格値のある範囲で判定する。",
        ),
    ),
)
