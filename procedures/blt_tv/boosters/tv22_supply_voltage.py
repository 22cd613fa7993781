"""BLT TV-22: the DC voltage that a booster supplies to a converter, at full load."""

from collections.abc import Iterator

from drivers.roles.multimeter import Multimeter
from drivers.roles.supply import PowerSupply
from procedures.blt_tv.boosters import checks, controls
from procedures.blt_tv.boosters.unit import Booster
from testexec.api import Bench, CheckResult, Link, Measurement, Record, Run, Setup

MAINS_VOLTS = (90.0, 110.0)  # ①
LOAD_OHMS = 37.5  # ②
METER = "dmm"


def measure(run: Run, unit: Booster) -> None:
    links = controls.dummy_load(unit), Link(controls.direct(unit, unit.if_input), METER)
    with run.checked():
        unpowered = Setup(wiring=(*links, controls.POWER), settings=(controls.SUPPLY_OFF, controls.FEEDING_INPUT))
        ohms = run.step("load", unpowered, lambda bench: bench.get(METER, Multimeter).ohms())
        run.check(checks.load_is_there(ohms, LOAD_OHMS))
        for volts in MAINS_VOLTS:
            run.step(("output", volts), controls.powered(run.station, unit, links, volts=volts, feeding=True), read)
    run.step("switched off", Setup(settings=(controls.SUPPLY_OFF,)), lambda _: True)  # before any RF cable goes on


def read(bench: Bench) -> dict[str, float]:
    return {"mains_v": bench.get(controls.MAINS, PowerSupply).volts(), "dc_v": bench.get(METER, Multimeter).dc_volts()}


def evaluate(record: Record, unit: Booster) -> Iterator[Measurement | CheckResult]:
    for volts in MAINS_VOLTS:
        reading = record["output", volts]
        yield unit.limits["supply_voltage"].judge(reading["dc_v"], mains_v=volts)  # data ①
        yield checks.mains_is_at(reading["mains_v"], volts)
