"""BLT TV-33: the insulation resistance between each pole of a booster's mains plug and its housing."""

from collections.abc import Iterator
from typing import Any

from drivers.roles.hipot import Hipot
from procedures.blt_tv import high_voltage
from procedures.blt_tv.boosters.unit import Booster
from procedures.blt_tv.high_voltage import POLES, ROLE, applied
from procedures.checks.bounds import act_on_failures
from procedures.checks.idle_limits import refuse_idle_rows
from procedures.declaring import blt_test
from testexec.api import Bench, CheckResult, Measurement, Needs, Record, Run, Station, Text, Use

VOLTS = 500.0  # ①
VOLTAGE = f"DC {VOLTS:g} V"
SECONDS = 60.0
TITLE = Text("Insulation resistance", "絶縁抵抗試験")
CONDITIONS = high_voltage.conditions(VOLTAGE, SECONDS)


def needs(unit: Booster, station: Station) -> Needs:
    refuse_idle_rows(unit, "insulation_resistance")
    return Needs([Use(ROLE, Hipot)])


def measure(run: Run, unit: Booster) -> None:
    run.expect(len(POLES))
    with run.checked(high_voltage.LeadsReadAShort(setup=applied("housing", VOLTAGE, 1))):
        for pole in POLES:  # ②, ③
            reading = run.step(pole, applied(pole, VOLTAGE, SECONDS), insulation, pole)
            act_on_failures(run, [high_voltage.stayed_in_place(reading["in_place"])])


def insulation(bench: Bench, pole: str) -> dict[str, Any]:
    tester = bench.get(ROLE, Hipot)
    tester.start_insulation(VOLTS, SECONDS)
    return {"megohms": tester.megohms(), "in_place": high_voltage.ask_leads_in_place(bench, pole)}


def evaluate(record: Record, unit: Booster) -> Iterator[Measurement | CheckResult]:
    for pole in POLES:
        yield unit.limits.optional("insulation_resistance", "Mohm").judge(record[pole]["megohms"], port=pole)
        yield high_voltage.stayed_in_place(record[pole]["in_place"])


PROCEDURE = blt_test(
    "33",
    title=TITLE,
    units=(Booster,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=lambda record, unit, found: [CONDITIONS, high_voltage.form_26(TITLE, "MΩ", found)],
    quantities=("insulation_resistance",),
    bench="safety",
)
