"""BLT TV-21: a booster is unchanged after 48 hours on end at 110 V."""

from collections.abc import Iterator

from procedures.blt_tv.boosters import controls, questions, stress, supply_log
from procedures.blt_tv.boosters.unit import Booster
from testexec.api import CheckResult, Measurement, Record, Run

VOLTS = 110.0  # ①
DURATION_S = 48 * 3600.0  # ③


def measure(run: Run, unit: Booster) -> None:
    stress.sweep_bands(run, unit, "burn_in_change", "before", unit.bands)  # ④
    load = [controls.dummy_load(unit)] if unit.feeds_converter else []  # ⑤
    run.keep_on("log", controls.powered(run.station, unit, load, volts=VOLTS, feeding=True), DURATION_S)
    run.step("inspection", controls.powered(run.station, unit, load, feeding=True), questions.looks_changed)
    stress.sweep_bands(run, unit, "burn_in_change", "after", unit.bands)  # ④


def evaluate(record: Record, unit: Booster) -> Iterator[Measurement | CheckResult]:
    """Data ①: no change in appearance or performance."""
    if spared := stress.spared(record, unit, "burn_in_undamaged", "burn_in_change"):
        yield from spared
        return
    stretch = supply_log.last_stretch(supply_log.stored(record))
    hours = round(supply_log.seconds(stretch) / 3600, 1)
    yield unit.limits.optional("burn_in_undamaged", "").judge(not record["inspection"], hours=hours)
    yield from supply_log.checks(stretch, VOLTS, DURATION_S)
    yield from stress.changes(record, unit, "burn_in_change")
