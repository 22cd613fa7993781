"""The field at one frequency, from the position at which the run found most of it."""

from dataclasses import replace

import numpy as np

from procedures.blt_tv import tv36_leakage as clause
from procedures.blt_tv.equipment import Equipment
from procedures.blt_tv.leakage.placing import Layout
from procedures.techniques.stepped import stepped_traces
from testexec.api import Bench, Measurement, Probe, Record, Refused, hertz


def probe(record: Record, unit: Equipment, point: Measurement) -> Probe:
    hz, spans = point.frequency_hz or 0.0, [each for each in clause.ranges(unit) if record.keys("scan", each.name)]
    span = next((each for each in spans if any(band.start_hz <= hz <= band.stop_hz for band in each.bands)), None)
    if span is None or not span.span_hz[0] <= hz <= span.span_hz[1]:
        raise Refused(f"the run has not measured at {hertz(hz)}. Give another frequency.")
    found, nearest = clause.survey(record, unit, span), int(np.argmin(np.abs(span.frequencies_hz - hz)))
    best = max(found.readings, key=lambda each: np.nan_to_num(each.fields[nearest], nan=-np.inf))
    facing = (best.placing, best.polarization, best.azimuth_deg)
    scans = [
        each
        for each in found.readings
        if each.along_mast and (each.placing, each.polarization, each.azimuth_deg) == facing
    ]
    if scans and not best.along_mast:  # that of another frequency is the best guess of the height
        best = scans[0]
    antenna = clause.receiving_antenna(record.station, span.name, span.frequencies_hz, record)
    layout = Layout(record.station, unit, span, best.placing, antenna)
    level_dbm = np.interp(hz, span.frequencies_hz, layout.levels_dbm)
    to_field_db = np.interp(hz, span.frequencies_hz, antenna.field_at_0_dbm - layout.excess_db)
    where, limit = found.where(best), clause.limit(unit)

    def read(bench: Bench) -> Measurement:
        rows = stepped_traces(bench, [hz], [level_dbm], antenna.sweep)
        return limit.judge(np.nan if rows.overloaded else rows.y.max() + to_field_db, hz, **where)

    setup = layout.at("vertical", best.azimuth_deg, best.height_m - layout.height_m)
    return Probe(replace(setup, polarization=best.polarization), read)  # type: ignore[arg-type]
