"""JEITA CP-5131B 5.19: the power that a converter draws."""

from collections.abc import Iterator, Sequence

from procedures.blt_tv.converters.bench import TERMINATED, measure_supply, powered
from procedures.blt_tv.converters.tv09_converter_gain import consumption
from procedures.blt_tv.dishes.unit import Dish
from procedures.techniques.forms import VERDICT
from testexec.api import Form, Measurement, Record, Run, Sheet, Text

TITLE = Text("Power consumption", "消費電力")


def measure(run: Run, unit: Dish) -> None:
    measure_supply(run, powered(run.station, TERMINATED))


def evaluate(record: Record, unit: Dish) -> Iterator[Measurement]:
    yield consumption(unit, record["supply"])


def present(record: Record, unit: Dish, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    reading, found = record["supply"], measurements[0]
    columns = Text("Voltage (V)", "電圧 (V)"), Text("Current (mA)", "電流 (mA)"), Text("Power (W)", "電力 (W)")
    yield Form(TITLE, (*columns, VERDICT), [(reading["volts"], reading["amperes"] * 1e3, found.value, found.verdict)])
