"""CISPR 13, 5.8.3: a horn and a generator take the unit's place."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from drivers.roles.generator import Generator
from procedures.checks.bounds import act_on_failures, near, only_at
from procedures.checks.level import beyond_scatter
from procedures.cispr13 import checks, horns, scans, texts
from procedures.cispr13.peaks import Final, Peaks
from procedures.cispr13.receiver import Receiver
from procedures.cispr13.room import WantedSignal
from procedures.cispr13.search import Search
from procedures.techniques.field import DIPOLE_DBI, field_dbuv_per_m
from testexec.api import Bench, CheckResult, Record, Run, Station

FIELD_OF_1_PW_DBUV_PER_M = 10 * math.log10(30 * 1.64 / 3**2)  # at 3 m from a half-wave dipole in free space
LEAST_GENERATOR_DBM, MOST_GENERATOR_DBM = -110.0, 0.0
SAME_DB, MOST_TRIES = 0.1, 4


def beam_gain_db(unit: Receiver) -> float:
    """Table 7, note 1: what the unit's own antenna adds to the power at its input."""
    return float(unit.file.antenna_gain - DIPOLE_DBI)


def estimate_dbpw(station: Station, less_db: float, reading_dbm: Any, factor_db: Any, feeder_db: Any) -> Any:
    """By the receiving horn's factor. It chooses the peaks, whose values then come from the substitution."""
    open_circuit = station.file.transducers["emc_horn"].voltage == "open-circuit"
    field = field_dbuv_per_m(reading_dbm, factor_db, feeder_db, horns.site(station).distance, open_circuit)
    return field - FIELD_OF_1_PW_DBUV_PER_M - less_db


def sent_dbpw(unit: Receiver, search: Search, hz: float, generator_dbm: float) -> float:
    """The power into the horn, plus its gain over a half-wave dipole."""
    cable_db, horn_dbi = (search.station.correction(name).at(hz) for name in horns.SENDING)
    radiated_dbpw = float(generator_dbm + 90 - cable_db + horn_dbi - DIPOLE_DBI)
    return radiated_dbpw - beam_gain_db(unit) if "beam" in search.where else radiated_dbpw


def measure(run: Run, unit: Receiver, found: Sequence[Peaks]) -> None:
    """For the searches of one polarization."""
    setup = horns.substituted(unit, run.station, found[0].search.where["polarization"])
    with run.checked(*checks.receiving_path(found[0].search, setup)):
        for peaks in found:
            search = replace(peaks.search, signal=WantedSignal())
            run.step((*search.key, "unit off"), setup, scans.scan_once, search)
            for number, final in enumerate(peaks.finals):
                off = run.step((*search.key, "ambient", number), setup, scans.read_detectors, search, final["hz"])
                step = run.step((*search.key, "substitution", number), setup, _substitute, unit, search, final)
                act_on_failures(run, [_agrees(unit, search, final, off, step)])


def _substitute(bench: Bench, unit: Receiver, search: Search, final: Final) -> dict[str, Any]:
    """The generator is adjusted until the receiver shows what the unit gave."""
    hz, target_dbm = final["hz"], float(final["readings"]["peak"].y[0])
    level_dbm = target_dbm + search.correction_db(hz) - sent_dbpw(unit, search, hz, 0)
    for _ in range(MOST_TRIES):
        set_dbm = round(min(MOST_GENERATOR_DBM, max(LEAST_GENERATOR_DBM, level_dbm)), 2)  # the least, for a NaN
        bench.get(horns.generator_role(unit), Generator).cw(hz, set_dbm)
        reading = scans.read_detectors(bench, search, hz)["peak"]
        level_dbm = set_dbm + target_dbm - float(reading.y[0])
        if abs(level_dbm - set_dbm) <= SAME_DB:
            break
    return {"generator_dbm": set_dbm, "reading": reading}


def _power_dbpw(unit: Receiver, search: Search, final: Final, step: Any) -> float:
    left_db = float(final["readings"]["peak"].y[0] - step["reading"].y[0])
    return sent_dbpw(unit, search, final["hz"], step["generator_dbm"]) + left_db


def power_dbpw(record: Record, unit: Receiver, search: Search, number: int) -> float:
    return _power_dbpw(unit, search, record[*search.key, "final", number], record[*search.key, "substitution", number])


def _agrees(unit: Receiver, search: Search, final: Final, off: Any, step: Any) -> CheckResult:
    """The pre-scan rests on the estimate, so this bounds what it can have missed. A site may lose what no table knows,
    but it has no gain: a substitution under the estimate, less the noise in that, needs as much margin."""
    hz, within_db, reading_dbm = final["hz"], search.allowance.margin_db, float(final["readings"]["peak"].y[0])
    above_db = _power_dbpw(unit, search, final, step) - reading_dbm - float(search.correction_db(hz))
    result = only_at(hz, near("cispr13-substitution", texts.AGREEMENT, above_db, within_db, advice=texts.DISAGREES))
    if step["reading"].overloaded:
        return replace(result, value=math.nan)
    under_db = 20 * math.log10(max(1 - 10 ** ((float(off["peak"].y[0]) - reading_dbm) / 20), 0.01)) - above_db
    return replace(result, margin_to_pass_db=beyond_scatter(under_db))


def agreement(record: Record, unit: Receiver, search: Search) -> Iterator[CheckResult]:
    for *key, name, number in record.keys(*search.key):
        if name == "substitution":
            final, off, step = (record[*key, each, number] for each in ("final", "ambient", name))
            yield _agrees(unit, search, final, off, step)
