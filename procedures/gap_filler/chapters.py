"""The ten procedures. Each chapter's module gives its `cases`, and the `needs`, `measure` and `evaluate` of those."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from procedures.checks.room import room_within
from procedures.gap_filler import (
    gf02_climate as gf02,
    gf03_frequency as gf03,
    gf04_bandwidth as gf04,
    gf05_spurious as gf05,
    gf06_spurious_cable as gf06,
    gf07_spectrum_mask as gf07,
    gf08_spectrum_mask_cable as gf08,
    gf09_antenna_power as gf09,
    gf10_antenna_power_cable as gf10,
    gf11_receiver_emissions as gf11,
    texts,
    watch,
)
from procedures.gap_filler.applicability import exemption
from procedures.gap_filler.conditions import NORMAL_C, NORMAL_PERCENT, lacks_gain_range
from procedures.gap_filler.reports import common, emissions, frequency, power, spectrum
from procedures.gap_filler.unit import GapFiller
from testexec.api import CheckResult, Measurement, Probe, Procedure, Record, Sheet, Station, Text

RECEIVER_CHAPTER = 11  # it has no input level


def chapter(number: int, module: Any, present: Callable, quantities: tuple[str, ...], *readings: Text) -> Procedure:
    def needs(unit: GapFiller, station: Station) -> Any:
        cases = module.cases(unit)
        if number != RECEIVER_CHAPTER and any(lacks_gain_range(unit.file, case.feed) for case in cases):
            place = " to `cable.transmitter`" if unit.file.cable else ""
            raise unit.document.refuse(
                "an AGC is also tested at its least and its greatest gain (1.4(2), (6)). "
                f"Add{place}, with its own figures, `gain_range: 40 to 60 dB`.",
                "overdrive",
            )
        return module.needs(station, cases)

    def earlier_needs(unit: GapFiller, station: Station) -> Any:
        """Version 1 took an AGC with no range, and left the pattern off at ±10 dB."""
        return module.needs(station, [replace(c, others=()) if c.adjacent_db else c for c in module.cases(unit)])

    def evaluate(record: Record, unit: GapFiller) -> Iterator[Measurement | CheckResult]:
        yield from room_within(record, NORMAL_C, NORMAL_PERCENT)  # 1.1
        yield from module.evaluate(record, module.cases(unit))

    def probe(record: Record, unit: GapFiller, point: Measurement) -> Probe:
        return watch.mask_probe(record, module.cases(unit), point)

    def sheets(record: Record, unit: GapFiller, results: Sequence[Measurement]) -> Iterator[Sheet]:
        yield from common.heading(module.cases(unit), *quantities)
        if not record.abandoned:
            yield from present(record, module.cases(unit), results)

    return Procedure(
        id=f"GF-{number:02}",
        title=texts.TITLES[number],
        clause=f"Gap-filler test methods (2018), chapter {number}",
        units=(GapFiller,),
        needs=needs,
        measure=lambda run, unit: module.measure(run, module.cases(unit)),
        evaluate=evaluate,
        present=sheets,
        watch=probe if "spectrum_mask" in quantities else None,
        quantities=quantities,
        exempt=lambda unit: exemption(unit.file, number),
        bench="gap-filler",
        readings=readings,
        version=2,
        earlier={1: {"needs": earlier_needs}},
    )


POWERS = ("antenna_power", "power_deviation")
PROCEDURES = (
    chapter(2, gf02, frequency.in_chamber, ("frequency_error",), *texts.FREQUENCY, texts.SOAK),
    chapter(3, gf03, frequency.in_room, ("frequency_error",), *texts.FREQUENCY),
    chapter(4, gf04, spectrum.bandwidth, ("occupied_bandwidth",), texts.EDGES),
    chapter(5, gf05, emissions.transmitter, ("spurious",), *texts.SEARCH),
    chapter(6, gf06, emissions.transmitter, ("spurious",), *texts.SEARCH, *texts.SECOND_GENERATOR),
    chapter(7, gf07, spectrum.masks, ("spectrum_mask",), *texts.MASK),
    chapter(8, gf08, spectrum.masks, ("spectrum_mask",), *texts.MASK, texts.NEIGHBOURS),
    chapter(9, gf09, power.powers, POWERS, *texts.POWER),
    chapter(10, gf10, power.powers, POWERS, *texts.POWER, texts.REFERENCE_POWER),
    chapter(11, gf11, emissions.receiver, ("receiver_emission",), *texts.SEARCH, texts.TOTAL),
)
