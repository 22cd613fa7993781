"""BLT TV-20: a booster withstands surges of 15 kV on each terminal. A person works the surge generator."""

from collections.abc import Iterator

from procedures.blt_tv.boosters import controls, questions, response, stress
from procedures.blt_tv.boosters.unit import Booster
from testexec.api import CheckResult, Link, Measurement, Needs, Record, Refused, Run, Setup, Station

PULSE = "15 kV, 1.2/50 µs"  # ①
POLARITIES = ("positive", "negative")  # ②
COUNT = 2  # ③
# ④: each type's terminals stand with its limits, in configs/limits/ble_tv.


def needs(unit: Booster, station: Station) -> Needs:
    for link in sorted(station.cabled(), key=str):
        if "dut" in (link.source.partition(".")[0], link.sink.partition(".")[0]):
            raise Refused(f"the surge would reach an instrument by the fixed cable {link}. Test the unit off any slot.")
    return response.needs(unit, station)


def measure(run: Run, unit: Booster) -> None:
    sweep_every_input(run, unit, "before")
    switches = [controls.UNPLUGGED]
    if unit.feeds_converter:
        switches.append(controls.SUPPLY_ON)  # ⑥
    for terminal in unit.terminals:  # ④, ⑤
        wiring = (Link("surge_generator", controls.direct(unit, terminal)),)
        armed = Setup(wiring=wiring, settings=tuple(switches), hazard=questions.SURGE_HAZARD)
        run.step(("surge", terminal), armed, questions.strike, terminal, PULSE, POLARITIES, COUNT)
        run.step(("damage", terminal), Setup(wiring=wiring), questions.is_damaged, terminal)
    run.step("fuse", Setup(), questions.inspect_fuse)
    sweep_every_input(run, unit, "after")


def sweep_every_input(run: Run, unit: Booster, moment: str) -> None:
    inputs = stress.separate_inputs(unit)
    if controls.rf_input(unit) == controls.IF_INPUT:  # which the first sweep is from
        inputs.pop("in_if", None)
    stress.sweep_bands(run, unit, "surge_change", moment, unit.bands)
    for terminal, bands in inputs.items():
        stress.sweep_bands(run, unit, "surge_change", moment, bands, terminal)


def evaluate(record: Record, unit: Booster) -> Iterator[Measurement | CheckResult]:
    if spared := stress.spared(record, unit, "surge_undamaged", "surge_fuse", "surge_change"):
        yield from spared
        return
    for terminal in unit.terminals:  # data ②
        yield unit.limits.optional("surge_undamaged", "").judge(not record["damage", terminal], terminal=terminal)
    fuse = record["fuse"]  # BLE TV lets a fuse blow if it is easy to change and a spare is held on the housing
    yield unit.limits.optional("surge_fuse", "").judge(not fuse["blown"] or fuse["spare"], blown=fuse["blown"])
    yield from stress.changes(record, unit, "surge_change")  # data ①
