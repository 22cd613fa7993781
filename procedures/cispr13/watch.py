"""One emission, read again and again while a person works on the unit."""

import math
from collections.abc import Sequence
from dataclasses import replace

from procedures.cispr13 import scans
from procedures.cispr13.assessment import POSITIONS, QUANTITY
from procedures.cispr13.search import Search
from testexec.api import Bench, Measurement, Probe, Refused, hertz


def probe(searches: Sequence[Search], point: Measurement) -> Probe:
    """A quasi-peak reading takes a second, so the peak stands for it. That reads a carrier the same, and pulses higher."""
    hz, column = point.frequency_hz or 0.0, point.where["limit"]
    alike = [each for each in searches if each.where.items() <= point.where.items()]
    search = next((each for each in alike if each.band_hz[0] <= hz <= each.band_hz[1]), None)
    if search is None or column not in search.detection.detectors:
        raise Refused(f"the run has not measured at {hertz(hz)}. Give another frequency.")
    scan = replace(search.scan(hz, 0, 1, scans.FOLLOW_DWELL_S), detector="average" if column == "average" else "peak")
    limit = search.criteria.limit(hz, point.where.get("origin", "other"), column)
    positions = {role: point.where[name] for role, name in POSITIONS.items() if name in point.where}

    def read(bench: Bench) -> Measurement:
        scans.prepare(bench, search)
        trace = scans.read(bench, scan)
        level = math.nan if trace.overloaded else float(trace.y[0] + search.correction_db(hz))
        return replace(limit.judge(level, hz, **{**point.where, "detector": scan.detector}), quantity=QUANTITY)

    return Probe(replace(search.setup, positions=positions), read)
