"""From stored pre-scans and final readings to measurements."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np

from procedures.checks.linearity import not_overloaded
from procedures.cispr13 import checks, texts
from procedures.cispr13.criteria import limit_for, origin_of, stray_origin
from procedures.cispr13.peaks import SLACK_DB, Final, Peaks, highest, line_hz
from procedures.cispr13.prescan import Prescan
from procedures.cispr13.room import room
from procedures.cispr13.search import Search
from testexec.api import CheckResult, Measurement, Record, Trace, Verdict

Findings = Iterator[Measurement | CheckResult]
Substituted = Callable[[Search, int], float]
"""The level of a search's final reading, by its number, where it does not come from the station's tables."""

QUANTITY = "disturbance"
RECEPTION = "reception"
POSITIONS = {"turntable": "azimuth_deg", "mast": "height_m", "slide": "clamp_m"}
UNCHANGED_DB = 1.0
NEGLIGIBLE_DB = 20.0
BESIDE = (3, 6)  # bandwidths from a carrier, where its skirt has ended


def by_visit(searches: Sequence[Search]) -> list[list[Search]]:
    """The searches that follow each visit of a person."""
    return [list(together) for _, together in groupby(searches, lambda search: search.settings)]


def ended_early(record: Record) -> bool:
    return record.abandoned or (RECEPTION in record and not record[RECEPTION])


def measured_lines_hz(found: Iterable[Peaks]) -> list[float]:
    return [hz for peaks in found for final in peaks.finals if (hz := line_hz(final))]


def judged(search: Search, final: Final, lines_hz: Sequence[float], level: float | None = None) -> list[Measurement]:
    """The verdict: the level by each detector against that detector's column, in the row for the emission's origin."""
    hz, top_hz, found = final["hz"], line_hz(final), []
    origin, sure = origin_of(top_hz, search.sources_hz, lines_hz)
    where = {**search.where, **{POSITIONS[role]: value for role, value in final["positions"].items()}}
    where |= {"spectrum": "broadband" if top_hz is None else "narrowband", **({"origin": origin} if origin else {})}
    for column, reading in final["readings"].items():
        value = float(reading.y[0] + search.correction_db(hz)) if level is None else level
        each = limit_for(search.limit, hz, origin, column).judge(value, hz, **where, detector=column, limit=column)
        if not sure and limit_for(search.limit, hz, "other", column).judge(value, hz).verdict is Verdict.FAIL:
            each = each.cannot_pass(texts.CLASS_DECIDES)
        if origin == "other" and each.verdict is Verdict.FAIL:
            stray = limit_for(search.limit, hz, stray_origin(top_hz, search.sources_hz, lines_hz), column)
            if stray.judge(value, hz).verdict is not Verdict.FAIL:
                each = each.inconclusive(texts.CLASS_DECIDES)
        found.append(replace(each, quantity=QUANTITY))
    return found


def stored_peaks(record: Record, search: Search, by_peak: Peaks | None = None) -> list[Peaks]:
    """A search as it was carried out, and then any that followed it with the average detector."""
    peaks = Peaks(Prescan(search, {name: record[*search.key, name] for name in search.sweeps}), by_peak)
    while (key := (*search.key, "final", len(peaks.finals))) in record:
        peaks.add(record[key])
    if (average := peaks.average_search()) and (key := (*average.key, search.sweeps[0])) in record:
        hz, (low_hz, high_hz) = record[key]["rows"].x, average.band_hz  # with other corrections it may be too short
        if hz[0] - search.detection.bandwidth_hz <= low_hz and high_hz <= hz[-1] + search.detection.bandwidth_hz:
            as_taken = replace(average, band_hz=(low_hz, min(search.band_hz[1], float(hz[-1]))))
            return [peaks, *stored_peaks(record, as_taken, peaks)]
    return [peaks]


def assess(record: Record, searches: Sequence[Search], substituted: Substituted | None = None) -> Findings:
    if record.abandoned:  # a reading over its limit has not been told from the ambient
        return
    if ended_early(record):
        yield Measurement(QUANTITY, math.nan, searches[0].limit.unit, doubt=texts.NO_RECEPTION)
        return
    stored = {search.key: stored_peaks(record, search) for search in searches}
    lines_hz = measured_lines_hz(peaks for found in stored.values() for peaks in found)
    for together in by_visit(searches):
        asked = (*together[-1].key, "confirmed")
        answer = bool(record[asked]) if asked in record else None
        yield checks.unit_runs([stored[each.key][0].prescan for each in together], answer)
    for found in stored.values():
        first = found[0]
        yield checks.repetition(first.prescan)
        if (again := (*first.search.key, "again")) in record:
            yield from checks.both_sweeps_hear(first.prescan)
            yield from checks.same_afterwards(first, record[again]["rows"])
        for peaks in found:
            search, traces = peaks.search, peaks.prescan.traces("rows", "slow")
            yield not_overloaded(*traces, range_hz=search.band_hz)
            for number, final in enumerate(peaks.finals):
                off = (*search.key, "ambient", number)
                for each in judged(search, final, lines_hz, substituted(search, number) if substituted else None):
                    yield from checks.of_final(peaks, final, each)
                    yield _told_from_ambient(peaks, final, each, record[off]) if off in record else each
            unfinished = peaks.higher is not None or (len(found) == 1 and peaks.average_search() is not None)
            yield from (each for each in _rest(peaks, unfinished) if peaks is first or each.verdict != Verdict.PASS)


def _rest(peaks: Peaks, unfinished: bool) -> Iterator[Measurement]:
    """What no final reading accounts for. A peak reading under a limit proves that limit for every detector."""
    search, prescan, index = peaks.search, peaks.prescan, highest(peaks.excess_db, peaks.unread)
    if index is None and not unfinished:
        return
    index = int(np.argmin(peaks.excess_db)) if index is None else index
    hz, note = float(prescan.hz[index]), texts.REST_OF_POSITIONS if search.travel else texts.REST
    level = float(prescan.expected_dbm[index] + search.correction_db(hz))
    unread = unfinished or peaks.excess_db[index] > -search.allowance.margin_db
    for column in search.detection.detectors:
        line = search.limit.only(detector=column)
        found = line.judge(level, hz, **search.where, detector=search.prescan_detector, limit=column)
        yield replace(found.inconclusive(texts.UNREAD) if unread else found, quantity=QUANTITY, note=note)


def _told_from_ambient(peaks: Peaks, final: Final, found: Measurement, off: Mapping[str, Trace]) -> Measurement:
    column = found.where["limit"]
    rise_db = float(final["readings"][column].y[0] - off[column].y[0])
    if rise_db < SLACK_DB:
        found = replace(found, where={**found.where, "ambient": True})
    if found.verdict is not Verdict.FAIL:
        return replace(found, quantity="ambient") if rise_db < UNCHANGED_DB and found.verdict is Verdict.PASS else found
    share = 1 - 10 ** (-rise_db / 20)  # the least that can be the unit's, were the two in phase
    if rise_db >= NEGLIGIBLE_DB or (share > 0 and found.value + 20 * math.log10(share) > (found.max or 0)):
        return found
    lone_carrier = rise_db < UNCHANGED_DB and found.where.get("origin") == "other" and line_hz(final) is not None
    if lone_carrier and "mast" in peaks.search.sweeps and room(peaks.search.station).interpolate_under_ambient:
        return _interpolated(peaks, found)
    return found.inconclusive(texts.MASKED)


def _interpolated(peaks: Peaks, found: Measurement) -> Measurement:
    """5.7.5: from the frequencies beside an ambient carrier."""
    search, prescan = peaks.search, peaks.prescan
    off = np.abs(prescan.hz - found.frequency_hz) / search.detection.bandwidth_hz
    beside = (off >= BESIDE[0]) & (off <= BESIDE[1])
    level = float(np.max(prescan.seen_dbm[beside] + search.correction_db(prescan.hz[beside])))
    estimate = replace(found, value=level, where={**found.where, "detector": "peak"}, note=texts.INTERPOLATED)
    return estimate if estimate.verdict is Verdict.PASS else found.inconclusive(texts.MASKED)
