"""From a procedure's stored readings to its result."""

from dataclasses import replace

from testexec.method.procedure import Procedure
from testexec.method.record import MissingStep, Record
from testexec.method.unit import Unit
from testexec.verdicts.decision import decide
from testexec.verdicts.measurement import Measurement, Verdict
from testexec.verdicts.result import Result

UNJUDGED, NO_VALUE = "the readings could not be judged", "the procedure gave no value"


def judge(procedure: Procedure, record: Record, unit: Unit, stopped: Verdict | None = None, reason: str = "") -> Result:
    """A procedure that `stopped` early keeps that verdict, with whatever its readings so far can show."""
    result = Result(procedure.id, procedure.title, procedure.clause, readings=procedure.readings)
    measurements: list[Measurement] = []
    try:
        budgets, rule = record.station.budgets(procedure.id), record.station.file.decision_rule
        for measurement in procedure.evaluate(record, unit):
            measurements.append(decide(measurement, budgets, rule))
        if procedure.present and not stopped:
            result = replace(result, sheets=tuple(procedure.present(record, unit, measurements)))
    except MissingStep as missing:
        stopped, reason = stopped or Verdict.INCOMPLETE, reason or str(missing)
    except Exception as error:
        stopped, reason = stopped or Verdict.ERROR, reason or f"{UNJUDGED}: {error!r}"
    given = {measurement.quantity for measurement in measurements}
    absent = [quantity for quantity in procedure.quantities if quantity in unit.limits and quantity not in given]
    if not stopped and (absent or not given):
        stopped, reason = Verdict.ERROR, f"{NO_VALUE} for {', '.join(absent) or 'anything'}"
    return replace(result, measurements=tuple(measurements), stopped=stopped, reason=reason)


def stop_of_measuring(result: Result) -> tuple[Verdict | None, str]:
    """How measuring ended, which holds however the readings are judged. A fault in judging them does not."""
    return (None, "") if result.reason.startswith((UNJUDGED, NO_VALUE)) else (result.stopped, result.reason)
