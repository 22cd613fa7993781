"""JEITA CP-5131B 5.19: the power that a converter draws."""

from collections.abc import Iterator, Sequence

from procedures.blt_tv.converters import power
from procedures.blt_tv.converters.bench import TERMINATED, USES_SUPPLY, powered
from procedures.blt_tv.converters.unit import WithConverter
from procedures.blt_tv.dishes.unit import Dish
from procedures.jeita.practice import ORDINARY_PRACTICE
from procedures.techniques.forms import VERDICT
from testexec.api import Form, Measurement, Needs, Procedure, Record, Run, Sheet, Station, Text

TITLE = Text("Power consumption", "消費電力")


def needs(unit: WithConverter, station: Station) -> Needs:
    powered(station)
    return Needs([USES_SUPPLY])


def measure(run: Run, unit: WithConverter) -> None:
    run.step("supply", powered(run.station, TERMINATED), power.read_supply)


def evaluate(record: Record, unit: WithConverter) -> Iterator[Measurement]:
    yield power.consumption(unit, record["supply"])


def present(record: Record, unit: WithConverter, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    reading, (found,) = record["supply"], measurements
    columns = Text("Voltage (V)", "電圧 (V)"), Text("Current (mA)", "電流 (mA)"), Text("Power (W)", "電力 (W)")
    row = reading["volts"], reading["amperes"] * 1e3, found.value, found.verdict
    yield Form(TITLE, (*columns, VERDICT), [row])


PROCEDURE = Procedure(
    id="JEITA-5.19",
    title=TITLE,
    clause="JEITA CP-5131B, 5.19",
    units=(Dish,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("power_consumption",),
    in_all=False,
    bench="converter",
    readings=(
        ORDINARY_PRACTICE,
        Text(
            "The voltage and the current are read at the supply, at 15 V, after the warm-up.",
            "15 V でウォームアップした後、電源の電圧と電流を読む。",
        ),
    ),
)
