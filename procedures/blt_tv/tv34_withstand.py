"""BLT TV-34: a booster withstands 1000 V AC for a minute between each pole of its mains plug and its housing."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from drivers.roles.hipot import Hipot
from procedures.blt_tv import high_voltage
from procedures.blt_tv.boosters.unit import Booster
from procedures.blt_tv.high_voltage import POLES, ROLE, applied
from procedures.techniques.forms import LIMIT, VERDICT, limit_text
from testexec.api import Bench, Form, Measurement, Needs, Procedure, Record, Refused, Run, Sheet, Station, Text

VOLTS = 1000.0  # ①
SECONDS = 60.0  # ②
HERTZ = 60.0
TRIP_MA = 15.0  # above the method's 10 mA, so that a current near the limit is read and not merely tripped on
LEAST_MA = 0.01  # 27 pF at this voltage, which is less than any mains transformer has


def needs(unit: Booster, station: Station) -> Needs:
    if not unit.limits.optional("leakage_current", "mA").bounds(0.0)[1] < TRIP_MA:
        raise Refused(f"{unit.type} needs a limit of leakage_current below {TRIP_MA:g} mA. Add one to its limit file.")
    return high_voltage.needs(unit, station)


def measure(run: Run, unit: Booster) -> None:
    run.expect(len(POLES))
    for pole in POLES:
        if run.step(pole, applied(pole, "AC 1000 V", SECONDS), withstand)["tripped"]:
            return  # insulation that has broken down is not stressed again


def withstand(bench: Bench) -> dict[str, Any]:
    tester = bench.get(ROLE, Hipot)
    tester.start_withstand(VOLTS, HERTZ, SECONDS, TRIP_MA)
    return {"milliamperes": tester.milliamperes(), "tripped": tester.tripped(), "trip_ma": TRIP_MA}


def evaluate(record: Record, unit: Booster) -> Iterator[Measurement]:
    limit = unit.limits["leakage_current"]
    for pole in POLES:
        reading = record[pole]
        if reading["tripped"]:
            note = Text(
                "The tester tripped: the current was at least this.", "試験器が遮断しました。電流はこの値以上です。"
            )
            yield replace(limit.judge(max(reading["trip_ma"], reading["milliamperes"]), port=pole), note=note)
            return
        found = limit.judge(reading["milliamperes"], port=pole)
        if found.value < LEAST_MA:
            found = found.cannot_pass(
                Text(
                    "No current flows, as with a lead off. Check both leads.",
                    "電流が流れていません。リード線を確認してください。",
                )
            )
        yield found


def present(record: Record, unit: Booster, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    columns = (
        Text("Terminals", "測定端子"),
        Text("Applied", "印加電圧・時間"),
        Text("Leakage current (mA)", "漏れ電流 (mA)"),
        LIMIT,
        VERDICT,
    )
    rows = [(POLES[m.where["port"]], "AC 1000 V, 60 s", m.value, limit_text(m), m.verdict) for m in measurements]
    yield Form(PROCEDURE.title, columns, rows, "26")


PROCEDURE = Procedure(
    id="BLT-TV-34",
    title=Text("Withstand voltage", "絶縁耐力試験"),
    clause="BLT TV:2018, 34",
    units=(Booster,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("leakage_current",),
    bench="safety",
    readings=(
        Text(
            "The voltage is applied once to each pole, at 60 Hz, which draws more current than 50 Hz. "
            "The tester trips at 15 mA; after a trip the other pole is not tested.",
            "電圧は各極に 1 回ずつ、50 Hz より電流の大きい 60 Hz で印加する。遮断電流は 15 mA とし、遮断後は他方の極を試験しない。",
        ),
    ),
)
