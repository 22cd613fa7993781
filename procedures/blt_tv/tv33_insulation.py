"""BLT TV-33: the insulation resistance between each pole of a booster's mains plug and its housing."""

from collections.abc import Iterator, Sequence
from typing import Any

from drivers.roles.hipot import Hipot
from procedures.blt_tv import high_voltage
from procedures.blt_tv.boosters.unit import Booster
from procedures.blt_tv.high_voltage import POLES, ROLE, applied
from procedures.techniques.forms import LIMIT, VERDICT, limit_text
from testexec.api import Bench, Form, Measurement, Procedure, Record, Run, Sheet, Text

VOLTS = 500.0  # ①
SECONDS = 60.0
LEAD_CHECK_S = 1.0
SHORT_MEGOHMS = 0.1
NO_SHORT = Text(
    "With both leads on the housing the tester does not read a short. Check the leads and their contact.",
    "両方のリード線を筐体に当てても短絡を示しません。リード線と接触を確認してください。",
)
CAME_OFF = Text("A lead came off during the test.", "試験中にリード線が外れました。")


def measure(run: Run, unit: Booster) -> None:
    """An open lead reads as perfect insulation, so both leads on the housing must read a short, first and last."""
    run.expect(2 + len(POLES))
    shorted = applied("housing", "DC 500 V", LEAD_CHECK_S)
    if run.step("leads", shorted, megohms, LEAD_CHECK_S) <= SHORT_MEGOHMS:
        for pole in POLES:
            run.step(pole, applied(pole, "DC 500 V", SECONDS), read_pole, pole)
        run.step("leads after", shorted, megohms, LEAD_CHECK_S)


def read_pole(bench: Bench, pole: str) -> dict[str, Any]:
    """No reading at DC shows a clip that has slipped off the plug, so the person looks."""
    found = megohms(bench, SECONDS)
    bench.get(ROLE, Hipot).off()
    question = Text(
        f"Look, without touching: are the leads still on `{pole}` and on the housing?",
        f"触れずに確認してください。リード線は {pole} と筐体に付いたままですか。",
    )
    return {"megohms": found, "in_place": bench.ask_yes_no("leads_in_place", question, ROLE)}


def megohms(bench: Bench, seconds: float) -> float:
    tester = bench.get(ROLE, Hipot)
    tester.start_insulation(VOLTS, seconds)
    return tester.megohms()


def evaluate(record: Record, unit: Booster) -> Iterator[Measurement]:
    limit = unit.limits.optional("insulation_resistance", "Mohm")
    if not record["leads"] <= SHORT_MEGOHMS:
        yield limit.judge(float("nan")).inconclusive(NO_SHORT)
        return
    for pole in POLES:
        found = limit.judge(record[pole]["megohms"], port=pole)
        found = found.cannot_pass("" if record[pole]["in_place"] else CAME_OFF)
        # A run that stops before the last check still shows its readings.
        yield (
            found if "leads after" in record and record["leads after"] <= SHORT_MEGOHMS else found.cannot_pass(NO_SHORT)
        )


def present(record: Record, unit: Booster, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    columns = (
        Text("Terminals", "測定端子"),
        Text("Voltage", "測定電圧"),
        Text("Insulation resistance (MΩ)", "絶縁抵抗 (MΩ)"),
        LIMIT,
        VERDICT,
    )
    rows = [(POLES[m.where["port"]], "DC 500 V", m.value, limit_text(m), m.verdict) for m in measurements if m.where]
    yield Form(PROCEDURE.title, columns, rows, "26")


PROCEDURE = Procedure(
    id="BLT-TV-33",
    title=Text("Insulation resistance", "絶縁抵抗試験"),
    clause="BLT TV:2018, 33",
    units=(Booster,),
    needs=high_voltage.needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("insulation_resistance",),
    bench="safety",
    readings=(
        Text(
            "The method gives no time. The resistance is read after one minute; over range, the top of the range is given.",
            "印加時間の規定がないため 1 分後の値を読む。測定範囲を超える場合はその上限値を示す。",
        ),
    ),
)
