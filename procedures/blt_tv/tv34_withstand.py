"""BLT TV-34: a booster withstands 1000 V AC for a minute between each pole of its mains plug and its housing."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from drivers.roles.hipot import Hipot
from procedures.blt_tv import high_voltage
from procedures.blt_tv.boosters.unit import Booster
from procedures.blt_tv.high_voltage import POLES, ROLE, applied
from procedures.checks.bounds import act_on_failures
from procedures.checks.idle_limits import refuse_idle_rows
from procedures.declaring import blt_test
from testexec.api import Bench, CheckResult, Measurement, Needs, Record, Refused, Run, Station, Text, Use

VOLTS = 1000.0  # ①
SECONDS = 60.0  # ②
HERTZ = 60.0
TRIP_MA = 15.0  # above the method's 10 mA, so that a current near the limit is read and not merely tripped on
TITLE = Text("Withstand voltage", "絶縁耐力試験")
TRIPPED = Text("The tester tripped: the current was at least this.", "試験器が遮断しました。電流はこの値以上です。")
CONDITIONS = high_voltage.conditions(
    f"AC {VOLTS:g} V ({HERTZ:g} Hz)", SECONDS, (Text("The tester trips at", "遮断電流"), f"{TRIP_MA:g} mA")
)


def needs(unit: Booster, station: Station) -> Needs:
    refuse_idle_rows(unit, "leakage_current")
    if not unit.limits.optional("leakage_current", "mA").bounds(0.0)[1] < TRIP_MA:
        raise Refused(f"{unit.type} needs a limit of leakage_current below {TRIP_MA:g} mA. Add one to its limit file.")
    return Needs([Use(ROLE, Hipot)])


def measure(run: Run, unit: Booster) -> None:
    run.expect(len(POLES))
    for pole in POLES:  # ③, ④
        with run.checked():
            reading = run.step(pole, applied(pole, "AC 1000 V", SECONDS), withstand)
            if not reading["tripped"]:
                act_on_failures(run, [high_voltage.current_flows(reading["milliamperes"])])
        if reading["tripped"]:
            return  # insulation that has broken down is not stressed again


def withstand(bench: Bench) -> dict[str, Any]:
    tester = bench.get(ROLE, Hipot)
    tester.start_withstand(VOLTS, HERTZ, SECONDS, TRIP_MA)
    return {"milliamperes": tester.milliamperes(), "tripped": tester.tripped(), "trip_ma": TRIP_MA}


def evaluate(record: Record, unit: Booster) -> Iterator[Measurement | CheckResult]:
    limit = unit.limits["leakage_current"]
    for pole in POLES:
        reading = record[pole]
        if reading["tripped"]:
            yield replace(limit.judge(max(reading["trip_ma"], reading["milliamperes"]), port=pole), note=TRIPPED)
            return
        yield limit.judge(reading["milliamperes"], port=pole)
        yield high_voltage.current_flows(reading["milliamperes"])


PROCEDURE = blt_test(
    "34",
    title=TITLE,
    units=(Booster,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=lambda record, unit, found: [CONDITIONS, high_voltage.form_26(TITLE, "mA", found)],
    quantities=("leakage_current",),
    bench="safety",
)
