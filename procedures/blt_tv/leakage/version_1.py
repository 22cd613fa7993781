"""Runs that were stored with version 1 of the procedure. Their scans are as today's, but their checks were plain steps."""

import math
from collections.abc import Iterator

import numpy as np

from procedures.blt_tv import tv36_leakage as clause
from procedures.blt_tv.equipment import Equipment
from procedures.blt_tv.leakage.path import TITLE, WIRE_HEARD
from procedures.blt_tv.leakage.placing import check_positioner
from procedures.blt_tv.leakage.ranges import Range
from procedures.checks.bounds import none_of
from procedures.checks.gain import TOO_LOW
from procedures.checks.receiving_path import DEAF, KIND, NO_NOISE
from procedures.techniques.levels import THERMAL_DBM_PER_HZ
from procedures.techniques.stepped import peaks_dbm
from testexec.api import CheckResult, Measurement, Record, Refused, Text

# The bounds with which that version decided whether to go on.
PASSIVE_LOSS_DB, PASSIVE_SHORTFALL_DB = 25.0, 2.0
KNOB_SHORTFALL_DB, BOOSTER_SHORTFALL_DB = 1.0, 6.0
HEARD_ONCE_DB, HEARD_MOSTLY_DB = 10.0, 1.5
NOISE_READS_LOW_DB = 3.0

NOT_YET = Text("The run was measured before this check existed.", "この確認の導入前に測定された結果です。")


def evaluate(record: Record, unit: Equipment) -> Iterator[Measurement | CheckResult]:
    yield CheckResult(name=KIND, title=TITLE, not_made=NOT_YET)
    for span in clause.ranges(unit):
        found, deciding = clause.survey(record, unit, span), [*_through(record, span), *_wire(record, span)]
        failed = next((each for each in deciding if each.failed), None)
        if not failed:
            for face in clause.angles_deg(unit, span):
                record["placing done", span.name, face]
        yield from (*deciding, *_noise(record, span), *_planes(record, unit, span))
        yield from clause.results(found)
        if failed:
            yield clause.limit(unit).judge(math.nan, span.span_hz[1]).inconclusive(failed.complaint())
            return


def _result(name: str, title: Text, spare_db: float, advice: Text, span: Range) -> CheckResult:
    return CheckResult(name=name, title=title, value=spare_db, min=0, side="pass", advice=advice, range_hz=span.span_hz)


def _through(record: Record, span: Range) -> Iterator[CheckResult]:
    at_knob = np.full(len(span.bands), False)
    for band in set(span.bands):
        at_knob[np.argmin(np.abs(span.frequencies_hz - (band.knob_hz or band.stop_hz)))] = True
    shortfall_db = PASSIVE_LOSS_DB if span.passive else np.where(at_knob, KNOB_SHORTFALL_DB, BOOSTER_SHORTFALL_DB)
    title = Text("Gain through the unit, over the least allowed", "供試機の利得（下限との差）")
    for key in record.keys("through", span.name):
        rows, station = record[key]["traces"], record.station
        loss_db = station.correction("drive").at(rows.x) + station.correction("monitor").at(rows.x)
        gain_db = peaks_dbm(rows) + loss_db - record[key]["generator_dbm"]
        spare_db = np.min(gain_db - (span.standard_gain_db() - shortfall_db)[span.monitored])
        if span.passive:
            over_db = np.sort(gain_db - span.least_gain_db[span.monitored] + PASSIVE_SHORTFALL_DB)
            spare_db = min(spare_db, over_db[len(over_db) // 2])
        yield _result("gain", title, float(spare_db), TOO_LOW, span)


def _wire(record: Record, span: Range) -> Iterator[CheckResult]:
    for key in record.keys("wire", span.name):
        rise_db = np.nan_to_num(peaks_dbm(record[key]["traces"]) - peaks_dbm(record["ambient", span.name, key[3]]))
        spare_db = max(rise_db.max() - HEARD_ONCE_DB, np.median(rise_db) - HEARD_MOSTLY_DB)
        yield _result(KIND, WIRE_HEARD, float(spare_db), DEAF, span)


def _noise(record: Record, span: Range) -> Iterator[CheckResult]:
    loss_db = clause.receiving_antenna(record.station, span.name, span.frequencies_hz, record).feeder_loss_db
    title = Text("Noise, over the least that the feeder brings", "アナライザの雑音（給電線の最小雑音との差）")
    for key in record.keys("scan", span.name):
        rows = record[key]["traces"]
        least_dbm = THERMAL_DBM_PER_HZ + 10 * math.log10(rows.settings["rbw_hz"]) - loss_db - NOISE_READS_LOW_DB
        yield _result(KIND, title, float(np.median(np.median(rows.y, axis=1) - least_dbm)), NO_NOISE, span)


def _planes(record: Record, unit: Equipment, span: Range) -> Iterator[CheckResult]:
    try:
        check_positioner(record.station, list(clause.angles_deg(unit, span)))
    except Refused:
        advice = Text(
            "The positioner showed one plane twice. Measure the unit again.",
            "ポジショナが同じ面を 2 回向けています。測定し直してください。",
        )
        title = Text("Planes that were not measured", "測定されなかった面の数")
        yield none_of("planes", title, 1, advice, range_hz=span.span_hz)
