"""BLT TV-36 as the executive knows it: what it needs of a station, its parts, and how a point is watched."""

import numpy as np

from drivers.roles.analyzer import Analyzer
from drivers.roles.generator import Generator
from drivers.roles.motion import Mast, Turntable
from procedures.blt_tv import tv36_leakage as clause
from procedures.blt_tv.boosters.unit import Booster
from procedures.blt_tv.equipment import Equipment
from procedures.blt_tv.leakage import antenna, version_1
from procedures.blt_tv.leakage.placing import Placing, check_positioner, table_deg
from procedures.blt_tv.leakage.report import present
from procedures.blt_tv.passives.unit import Passive
from procedures.checks.idle_limits import refuse_idle_rows
from procedures.declaring import blt_test
from procedures.techniques.spans import span_of
from procedures.techniques.stepped import stepped_traces
from testexec.api import Bench, Measurement, Needs, Parts, Probe, Record, Refused, Station, Text, Use, hertz


def tables(unit: Equipment, station: Station) -> Needs:
    frequencies_hz = {span.name: span.frequencies_hz for span in clause.ranges(unit)}
    return Needs(corrections=antenna.corrections(station, frequencies_hz, "drive", "monitor"))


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


def watch(record: Record, unit: Equipment, point: Measurement) -> Probe:
    """The field at one frequency, from the position at which the run found most of it."""
    hz, spans = point.frequency_hz or 0.0, [each for each in clause.ranges(unit) if record.keys("scan", each.name)]
    span = next((each for each in spans if any(band.start_hz <= hz <= band.stop_hz for band in each.bands)), None)
    if span is None or not span.span_hz[0] <= hz <= span.span_hz[1]:
        raise Refused(f"the run has not measured at {hertz(hz)}. Give another frequency.")
    found, nearest = clause.survey(record, unit, span), int(np.argmin(np.abs(span.frequencies_hz - hz)))
    best = max(found.readings, key=lambda each: np.nan_to_num(each.fields[nearest], nan=-np.inf))
    if not best.along_mast:  # a scan at another frequency is the best guess of the height
        best = next((each for each in found.readings if each.along_mast and each.facing == best.facing), best)
    placing = Placing(record.station, unit, span, best.placing, found.antenna)
    level_dbm = np.interp(hz, span.frequencies_hz, placing.levels_dbm)
    to_field_db = np.interp(hz, span.frequencies_hz, found.antenna.field_at_0_dbm - placing.excess_db)

    def read(bench: Bench) -> Measurement:
        rows = stepped_traces(bench, [hz], [level_dbm], found.antenna.sweep)
        return found.limit.judge(np.nan if rows.overloaded else rows.y.max() + to_field_db, hz, **found.where(best))

    return Probe(placing.at(best.polarization, best.azimuth_deg, best.height_m - placing.height_m), read)


PROCEDURE = blt_test(
    "36",
    title=Text("Leakage field strength", "漏洩電界強度"),
    units=(Booster, Passive),
    needs=needs,
    measure=clause.measure,
    evaluate=clause.evaluate,
    present=present,
    quantities=("leakage",),
    exempt=lambda unit: None if clause.ranges(unit) else "it has no band from 70 to 770 MHz or from 1000 to 3224 MHz",
    bench="chamber",
    parts=parts,
    watch=watch,
    earlier={1: {"needs": tables, "evaluate": version_1.evaluate}},
)
