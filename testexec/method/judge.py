"""From a procedure's stored readings to its result."""

import math
from dataclasses import replace

from testexec.method.procedure import Procedure
from testexec.method.record import MissingStep, Record
from testexec.method.unit import Unit
from testexec.text import Text
from testexec.verdicts import checks
from testexec.verdicts.checks import CheckResult
from testexec.verdicts.decision import decide
from testexec.verdicts.measurement import Measurement, Verdict
from testexec.verdicts.result import Result

UNJUDGED, NO_VALUE = "the readings could not be judged", "the procedure gave no value"
UNMEASURED = Text(
    "A failed check ended the test before everything was measured.",
    "測定系の確認が不成立となり、試験を途中で打ち切りました。",
)


def judge(procedure: Procedure, record: Record, unit: Unit, stopped: Verdict | None = None, reason: str = "") -> Result:
    """A procedure that `stopped` early keeps that verdict, with whatever its readings so far can show."""
    measurements: list[Measurement] = []
    found: list[CheckResult] = []
    try:
        budgets, rule = record.station.budgets(procedure.id), record.station.file.decision_rule
        found += record.checks
        for each in procedure.evaluate(record, unit):
            if isinstance(each, CheckResult):
                found.append(each)
            else:
                measurements.append(decide(each, budgets, rule))
    except MissingStep as missing:
        if not record.abandoned:
            stopped, reason = stopped or Verdict.INCOMPLETE, reason or str(missing)
    except Exception as error:
        stopped, reason = stopped or Verdict.ERROR, reason or f"{UNJUDGED}: {error!r}"
    if record.unclosed and not stopped:
        stopped, reason = Verdict.INCOMPLETE, "it has not come to its end"
    found = checks.summarised(found)
    if record.abandoned:
        measurements.append(_unmeasured(procedure, unit, found))
    measurements = [replace(each, partial=bool(unit.part)) for each in checks.apply(found, measurements)]
    given = {measurement.quantity for measurement in measurements}
    absent = [quantity for quantity in procedure.quantities if quantity in unit.limits and quantity not in given]
    if not stopped and not record.abandoned and (not given or (absent and not unit.part)):
        stopped, reason = Verdict.ERROR, f"{NO_VALUE} for {', '.join(absent) or 'anything'}"
    result = Result(
        procedure.id,
        procedure.title,
        procedure.clause,
        tuple(measurements),
        readings=procedure.readings,
        stopped=stopped,
        reason=reason,
        checks=tuple(found),
        partial=bool(unit.part),
    )
    return result if stopped else _presented(result, procedure, record, unit)


def _unmeasured(procedure: Procedure, unit: Unit, found: list[CheckResult]) -> Measurement:
    """Stands for the steps that were never taken, so that no later judgement can pass without them."""
    quantity = next((name for name in procedure.quantities if name in unit.limits), None)
    quantity = quantity or next(iter(procedure.quantities), "reading")
    cause = next((check.complaint() for check in reversed(found) if check.failed and not check.at_one_frequency), None)
    its_unit = unit.limits[quantity].unit if quantity in unit.limits else ""
    return Measurement(quantity, math.nan, its_unit, note=UNMEASURED if cause else "", doubt=cause or UNMEASURED)


def _presented(result: Result, procedure: Procedure, record: Record, unit: Unit) -> Result:
    if not procedure.present:
        return result
    try:
        return replace(result, sheets=tuple(procedure.present(record, unit, list(result.measurements))))
    except MissingStep as missing:
        return result if record.abandoned else replace(result, stopped=Verdict.INCOMPLETE, reason=str(missing))
    except Exception as error:
        return replace(result, stopped=Verdict.ERROR, reason=f"{UNJUDGED}: {error!r}")


def stop_of_measuring(result: Result) -> tuple[Verdict | None, str]:
    """How measuring ended, which holds however the readings are judged. A fault in judging them does not."""
    return (None, "") if result.reason.startswith((UNJUDGED, NO_VALUE)) else (result.stopped, result.reason)
