"""The ten procedures. Each chapter's module gives its `cases`, and the `needs`, `measure` and `evaluate` of those."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from procedures.checks.room import room_within
from procedures.declaring import declared, together
from procedures.gap_filler import (
    emission_forms,
    forms,
    gf02_climate as gf02,
    gf03_frequency as gf03,
    gf04_bandwidth as gf04,
    gf05_06_spurious as gf05,
    gf07_08_spectrum_mask as gf07,
    gf09_10_antenna_power as gf09,
    gf11_receiver_emissions as gf11,
    level_check,
    report,
    watch,
)
from procedures.gap_filler.conditions import NORMAL_C, NORMAL_PERCENT
from procedures.gap_filler.unit import GapFiller
from procedures.paperwork.tables import Found
from testexec.api import CheckResult, Measurement, Needs, Procedure, Record, Sheet, Station


def exemption(unit: GapFiller, number: int) -> str | None:
    if number in (5, 7, 9) and unit.file.cable:
        return f"a unit on a cable system is tested by chapter {number + 1}"
    if number in (6, 8, 10) and not unit.file.cable:
        return f"a stand-alone unit is tested by chapter {number - 1}"
    if number == 2 and unit.file.purpose != "certification":
        return "temperature and humidity are tested only for a type certification (2.4(1))"
    if number == 2 and unit.file.keeps_frequency:
        return "the unit does not change the frequency (2.4(5))"
    if number == 2 and not gf02.exposures(unit.file):
        return "the unit's temperature and humidity ranges reach none of the tests (2.4(2), (4))"
    return None


def chapter(number: int, module: Any, present: Callable, *quantities: str) -> Procedure:
    def needs(unit: GapFiller, station: Station) -> Needs:
        cases = module.cases(unit)
        if module is not gf11 and any(case.lacks_gain_range for case in cases):  # chapter 11 has no input level
            place = " to `cable.transmitter`" if unit.file.cable else ""
            raise unit.document.refuse(
                "an AGC is also tested at its least and its greatest gain (1.4(2), (6)). "
                f"Add{place}, with its own figures, `gain_range: 40 to 60 dB`.",
                "overdrive",
            )
        if module in (gf05, gf11):
            level_check.refuse_idle_limits(cases, module.bands, *quantities)
        return together(*module.needs(station, cases))

    def earlier_needs(unit: GapFiller, station: Station) -> Needs:
        """It refuses nothing that was once taken. Version 1 left the pattern off at ±10 dB."""
        cases = [replace(case, others=()) if case.adjacent_db else case for case in module.cases(unit)]
        return together(*module.needs(station, cases))

    def evaluate(record: Record, unit: GapFiller) -> Iterator[Measurement | CheckResult]:
        yield from room_within(record, NORMAL_C, NORMAL_PERCENT)  # 1.1
        yield from module.evaluate(record, module.cases(unit))

    def sheets(record: Record, unit: GapFiller, results: Found) -> Iterator[Sheet]:
        if record.abandoned:
            yield report.conditions(record, module.cases(unit))
        else:
            yield from present(record, module.cases(unit), results)
        if any("unverified" in row.source for row in unit.limits if row.quantity in quantities):
            yield report.UNVERIFIED

    return declared(
        f"GF-{number:02}",
        f"Gap-filler test methods (2018), chapter {number}",
        version=3,
        title=report.TITLES[number],
        units=(GapFiller,),
        needs=needs,
        measure=lambda run, unit: module.measure(run, module.cases(unit)),
        evaluate=evaluate,
        present=sheets,
        watch=watch.mask_probe if module is gf07 else None,
        quantities=quantities,
        exempt=lambda unit: exemption(unit, number),
        bench="gap-filler",
        earlier={1: {"needs": earlier_needs}, 2: {"needs": earlier_needs, "evaluate": evaluate}},
    )


PROCEDURES = (
    chapter(2, gf02, forms.frequencies, "frequency_error"),
    chapter(3, gf03, forms.frequencies, "frequency_error"),
    chapter(4, gf04, forms.bandwidth, "occupied_bandwidth"),
    chapter(5, gf05, emission_forms.transmitter, "spurious"),
    chapter(6, gf05, emission_forms.transmitter, "spurious"),
    chapter(7, gf07, forms.masks, "spectrum_mask"),
    chapter(8, gf07, forms.masks, "spectrum_mask"),
    chapter(9, gf09, forms.powers, "antenna_power", "power_deviation"),
    chapter(10, gf09, forms.powers, "antenna_power", "power_deviation"),
    chapter(11, gf11, emission_forms.receiver, "receiver_emission"),
)
