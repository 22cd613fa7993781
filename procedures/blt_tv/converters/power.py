"""What the converter draws from its supply."""

from collections.abc import Mapping

from drivers.roles.supply import PowerSupply
from procedures.blt_tv.converters.bench import SUPPLY, SUPPLY_V
from procedures.blt_tv.converters.unit import WithConverter
from testexec.api import Bench, Measurement, Text, Words

TOLERANCE = (0.88, 1.10)
LEAST_A = 0.01

NO_CURRENT = Text(
    "The converter draws no current. Check the supply's cable and the bias tee.",
    "コンバータに電流が流れていません。電源ケーブルとバイアスティーを確認してください。",
)
OFF_VOLTAGE = Text(
    "The supply is not at 15 V +10 % −12 %: it may be at its current limit.",
    "電源電圧が 15 V +10 % −12 % を外れています。電流制限が働いている可能性があります。",
)


def read_supply(bench: Bench) -> dict[str, float]:
    supply = bench.get(SUPPLY, PowerSupply)
    return {"volts": supply.volts(), "amperes": supply.amperes()}


def unpowered(reading: Mapping[str, float]) -> Words:
    """Why the converter may not be running."""
    if not TOLERANCE[0] <= reading["volts"] / SUPPLY_V <= TOLERANCE[1]:
        return OFF_VOLTAGE
    return "" if reading["amperes"] >= LEAST_A else NO_CURRENT


def consumption(unit: WithConverter, reading: Mapping[str, float]) -> Measurement:
    limit = unit.limits.optional("power_consumption", "W")
    found = limit.judge(reading["volts"] * reading["amperes"], supply_v=round(reading["volts"], 2))
    return found.cannot_pass(unpowered(reading))
