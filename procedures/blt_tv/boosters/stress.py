"""What BLT TV-20 and 21 share: the response before and after a stress."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain

from procedures.blt_tv.boosters import checks, controls, response
from procedures.blt_tv.boosters.unit import Band, Booster
from procedures.techniques import network
from testexec.api import CheckResult, Measurement, Record, Run, Setting, Text

PASSED = {"in": ("UHF", "470-710 MHz"), "in_fm": ("FM", "76-90 MHz")}
"""What is swept from an input that feeds no amplifier. A CATV input holds the UHF band too."""
END_STOPS = Text(
    "Check that every gain is fully up, and every tilt at its least.",
    "利得がすべて最大、チルトがすべて最小であることを確認してください。",
)


def separate_inputs(unit: Booster) -> dict[str, list[Band]]:
    """The bands behind each input terminal, of a unit that has several."""
    inputs: dict[str, list[Band]] = {each: [] for each in unit.terminals if each.startswith("in")}
    for band in unit.bands:
        own = {"IF": "in_if", "FM": "in_fm"}.get(band.name)
        inputs.setdefault(own if own in inputs else "in", []).append(band)
    for terminal, (name, span) in PASSED.items():
        if inputs.get(terminal) == []:
            passed = {"name": name, "range": span, "input_level": "66 dBuV", "gain": "0 dB", "passive": True}
            inputs[terminal] = [Band.model_validate(passed)]
    return {terminal: bands for terminal, bands in inputs.items() if bands} if len(inputs) > 1 else {}


def sweep_bands(run: Run, unit: Booster, quantity: str, moment: str, bands: Sequence[Band], *terminal: str) -> None:
    """From the input that the other tests use, or from a separate `terminal`.

    The knobs are at their end stops. Setting the standard gain again would hide the very change that is looked for.
    """
    confirmed = Setting("end_stops", f"{moment}: {quantity}", guide=lambda bench: bench.request("end_stops", END_STOPS))
    wiring, selector = network.wiring(*terminal or ["in"], "out"), controls.SEPARATE_INPUTS if terminal else None
    setup = controls.powered(run.station, unit, wiring, (*controls.end_stops(unit.bands), confirmed), selector=selector)
    steady = [checks.steady(setup, band) for band in bands]
    if moment == "after":  # a unit that has died fails
        steady = [replace(each, least_db=None) for each in steady]
    with run.checked(checks.warm(setup, bands[-1]), *steady, quantities=(quantity,)):
        for band in bands:
            run.step((moment, band.name, *terminal), setup, response.sweep_with_match, band.range, band.upstream)


def spared(record: Record, unit: Booster, *quantities: str) -> list[Measurement | CheckResult]:
    """With no sound response to compare with, the unit was not stressed. Empty if it was."""
    swept = [band for band in unit.bands if ("before", band.name) in record]
    results = (checks.sound_sweep(record["before", band.name], checks.least_db(band)) for band in swept)
    if unfit := [each for each in chain(*results) if each.failed]:
        return [*unfit, *(unit.limits[quantity].judge(math.nan) for quantity in quantities if quantity in unit.limits)]
    return []


def changes(record: Record, unit: Booster, quantity: str) -> Iterator[Measurement | CheckResult]:
    """The greatest change in each sweep."""
    for _, band, *terminal in record.keys("before"):
        before, after = (record[moment, band, *terminal] for moment in ("before", "after"))
        change_db = network.gain_db(after["through"]).y - network.gain_db(before["through"]).y
        where = {"band": band, "terminal": terminal[0]} if terminal else {"band": band}
        yield unit.limits[quantity].worst(change_db, after["through"].x, **where)
        for traces in (before, after):
            yield from (replace(each, quantities=(quantity,)) for each in checks.sound_sweep(traces, None))
