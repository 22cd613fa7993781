"""BLT TV-33: the insulation resistance between each pole of a booster's mains plug and its housing."""

from collections.abc import Iterator
from typing import Any

from drivers.roles.hipot import Hipot
from procedures.blt_tv import high_voltage
from procedures.blt_tv.boosters.unit import Booster
from procedures.blt_tv.high_voltage import POLES, ROLE, applied
from procedures.checks.bounds import act_on_failures
from testexec.api import Bench, CheckResult, Measurement, Needs, Procedure, Record, Run, Text, Use

VOLTS = 500.0  # ①
VOLTAGE = f"DC {VOLTS:g} V"
SECONDS = 60.0
TITLE = Text("Insulation resistance", "絶縁抵抗試験")
CONDITIONS = high_voltage.conditions(VOLTAGE, SECONDS)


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


PROCEDURE = Procedure(
    id="BLT-TV-33",
    title=TITLE,
    clause="BLT TV:2018, 33",
    units=(Booster,),
    needs=lambda unit, station: Needs([Use(ROLE, Hipot)]),
    measure=measure,
    evaluate=evaluate,
    present=lambda record, unit, found: [CONDITIONS, high_voltage.form_26(TITLE, "MΩ", found)],
    quantities=("insulation_resistance",),
    bench="safety",
    version=2,
    earlier={1: {}},
    readings=(
        Text(
            "The method gives no time. The resistance is read after one minute; over range, the top of the range is given.",
            "印加時間の規定がないため 1 分後の値を読む。測定範囲を超える場合はその上限値を示す。",
        ),
    ),
)
