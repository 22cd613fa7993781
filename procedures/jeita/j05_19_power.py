"""JEITA CP-5131B 5.19: the power that a converter draws."""

from collections.abc import Iterator

from procedures.blt_tv.converters.bench import TERMINATED, measure_supply, powered
from procedures.blt_tv.converters.tv09_converter_gain import consumption
from procedures.blt_tv.dishes.unit import Dish
from testexec.api import Measurement, Record, Run, Text

TITLE = Text("Power consumption", "消費電力")


def measure(run: Run, unit: Dish) -> None:
    measure_supply(run, powered(run.station, TERMINATED))


def evaluate(record: Record, unit: Dish) -> Iterator[Measurement]:
    yield consumption(unit, record["supply"])
