"""JEITA CP-5131B 5.19: the power that a converter draws."""

from collections.abc import Iterator, Sequence

from procedures.blt_tv.converters.bench import TERMINATED, powered
from procedures.blt_tv.converters.checks import measure_supply
from procedures.blt_tv.converters.tv09_converter_gain import consumption
from procedures.blt_tv.converters.unit import WithConverter
from procedures.jeita.converter_items import item
from procedures.techniques.forms import VERDICT
from testexec.api import Form, Measurement, Needs, Record, Run, Sheet, Text

TITLE = Text("Power consumption", "消費電力")


def measure(run: Run, unit: WithConverter) -> None:
    measure_supply(run, powered(run.station, TERMINATED))


def evaluate(record: Record, unit: WithConverter) -> Iterator[Measurement]:
    yield consumption(unit, record["supply"])


def present(record: Record, unit: WithConverter, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    reading, found = record["supply"], measurements[0]
    columns = Text("Voltage (V)", "電圧 (V)"), Text("Current (mA)", "電流 (mA)"), Text("Power (W)", "電力 (W)")
    yield Form(TITLE, (*columns, VERDICT), [(reading["volts"], reading["amperes"] * 1e3, found.value, found.verdict)])


PROCEDURE = item(
    "5.19",
    TITLE,
    "power_consumption",
    measure=measure,
    evaluate=evaluate,
    present=present,
    needs_of=lambda *_: Needs(),
    judged_hz=lambda _: [],
    bench="converter",
    reading=Text(
        "The voltage and the current are read at the supply, at 15 V, after the warm-up.",
        "15 V でウォームアップした後、電源の電圧と電流を読む。",
    ),
)
