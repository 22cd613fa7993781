"""The ten procedures. Each chapter's module gives its `cases`, and the `needs`, `measure` and `evaluate` of those."""

from collections.abc import Callable, Iterator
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
    readings,
)
from procedures.gap_filler.applicability import exemption
from procedures.gap_filler.conditions import NORMAL_C, NORMAL_PERCENT, lacks_gain_range
from procedures.gap_filler.reports import emissions, frequency, power, spectrum
from procedures.gap_filler.unit import GapFiller
from testexec.api import CheckResult, Measurement, Needs, Procedure, Record, Station, Text

RECEIVER_CHAPTER = 11  # it has no input level


def chapter(
    number: int, module: Any, title: Text, present: Callable, quantities: tuple[str, ...], *read: Text
) -> Procedure:
    def needs(unit: GapFiller, station: Station) -> Needs:
        cases = module.cases(unit)
        if number != RECEIVER_CHAPTER and any(lacks_gain_range(unit.file, case.feed) for case in cases):
            place = " to `cable.transmitter`" if unit.file.cable else ""
            raise unit.document.refuse(
                "an AGC is also tested at its least and its greatest gain (1.4(2), (6)). "
                f"Add{place}, with its own figures, `gain_range: 40 to 60 dB`.",
                "overdrive",
            )
        found: Needs = module.needs(station, cases)
        return found

    def earlier_needs(unit: GapFiller, station: Station) -> Any:
        """Version 1 took an AGC with no range, and left the pattern off at ±10 dB."""
        return module.needs(station, [replace(c, others=()) if c.adjacent_db else c for c in module.cases(unit)])

    def evaluate(record: Record, unit: GapFiller) -> Iterator[Measurement | CheckResult]:
        yield from room_within(record, NORMAL_C, NORMAL_PERCENT)  # 1.1
        yield from module.evaluate(record, module.cases(unit))

    return Procedure(
        id=f"GF-{number:02}",
        title=title,
        clause=f"Gap-filler test methods (2018), chapter {number}",
        units=(GapFiller,),
        needs=needs,
        measure=lambda run, unit: module.measure(run, module.cases(unit)),
        evaluate=evaluate,
        present=lambda record, unit, results: [] if record.abandoned else present(record, module.cases(unit), results),
        quantities=quantities,
        exempt=lambda unit: exemption(unit.file, number),
        bench="gap-filler",
        readings=read,
        version=2,
        earlier={1: {"needs": earlier_needs}},
    )


def _both(
    number: int, modules: tuple[Any, Any], title: Text, more: tuple[Text, ...], *rest: Any
) -> tuple[Procedure, ...]:
    """A chapter for stand-alone units, and the next for those on a cable system, which has `more` readings."""
    return (
        chapter(number, modules[0], Text(f"{title.en} (stand-alone)", f"{title.ja}（1）"), *rest),
        chapter(number + 1, modules[1], Text(f"{title.en} (on a cable system)", f"{title.ja}（2）"), *rest, *more),
    )


CLIMATE, SPURIOUS = (
    Text("Temperature and humidity", "温湿度試験"),
    Text("Spurious and unwanted emissions", "スプリアス発射又は不要発射の強度"),
)
MASK, POWER = Text("Spectrum mask", "スペクトルマスク"), Text("Antenna power", "空中線電力の偏差")
PROCEDURES = (
    chapter(2, gf02, CLIMATE, frequency.in_chamber, ("frequency_error",), *readings.FREQUENCY, readings.SOAK),
    chapter(3, gf03, frequency.TITLE, frequency.in_room, ("frequency_error",), *readings.FREQUENCY),
    chapter(4, gf04, spectrum.BANDWIDTH, spectrum.bandwidth, ("occupied_bandwidth",), readings.EDGES),
    *_both(
        5, (gf05, gf06), SPURIOUS, readings.SECOND_GENERATOR, emissions.transmitter, ("spurious",), *readings.SEARCH
    ),
    *_both(7, (gf07, gf08), MASK, (readings.NEIGHBOURS,), spectrum.masks, ("spectrum_mask",), *readings.MASK),
    *_both(
        9,
        (gf09, gf10),
        POWER,
        (readings.REFERENCE_POWER,),
        power.powers,
        ("antenna_power", "power_deviation"),
        *readings.POWER,
    ),
    chapter(
        11,
        gf11,
        emissions.RECEIVER_EMISSIONS,
        emissions.receiver,
        ("receiver_emission",),
        *readings.SEARCH,
        readings.TOTAL,
    ),
)
