"""BLT TV-04: whether a terrestrial antenna springs back from the weights that stand for the wind."""

import math
from collections.abc import Iterator
from dataclasses import replace

from procedures.blt_tv.antennas import checks, loads, report, requests
from procedures.blt_tv.antennas.loads import Part
from procedures.blt_tv.antennas.unit import TerrestrialAntenna
from procedures.checks.idle_limits import refuse_idle_rows
from procedures.declaring import blt_test
from testexec.api import CheckResult, Measurement, Needs, Record, Run, Setup, Station

# Each type's weights stand with its limits, in configs/limits/ble_tv.
HOLD_S = 60.0  # ①
PLACES: dict[str, tuple[Part, ...]] = {"reflector": ("reflector",), "arm": ("front", "rear")}
"""②: one place at a time, and ①: both of its ends at once."""
CLAUSE = "1.2.1 a)"


def permitted_mm(unit: TerrestrialAntenna, length_mm: float) -> float:
    """D = L × tan 10°."""
    return abs(length_mm) * math.tan(math.radians(unit.limits["recovery_angle"].bounds(0.0)[1]))


def needs(unit: TerrestrialAntenna, station: Station) -> Needs:
    refuse_idle_rows(unit, "recovery_angle")
    return Needs()


def measure(run: Run, unit: TerrestrialAntenna) -> None:
    level = Setup(settings=(loads.ON_THE_FRAME,))
    run.expect(sum(2 * len(parts) + 2 for parts in PLACES.values()) + 1)
    for place, parts in PLACES.items():
        possible_mm = checks.reflector_mm(unit) if place == "reflector" else None
        lengths_mm = {part: run.step(("length", part), level, requests.ask_length, part, possible_mm) for part in parts}
        run.step(("loaded", place), level, requests.hang, {part: unit.facts.loads[part] for part in parts}, HOLD_S)
        for part in parts:
            run.step(("deflection", part), level, requests.ask_deflection, part, permitted_mm(unit, lengths_mm[part]))
        run.step(("intact", place), level, loads.ask_intact, place)
    run.step("secure", level, loads.ask_secure)


def evaluate(record: Record, unit: TerrestrialAntenna) -> Iterator[Measurement | CheckResult]:
    recovery = replace(unit.limits["recovery_angle"].judge(0), quantity="deflection", unit="mm")
    for place, parts in PLACES.items():
        for part in parts:
            length_mm, d_mm = record["length", part], abs(record["deflection", part])
            where = {"part": part, "length_mm": length_mm, "load_kg": record["loaded", place][f"{part}_kg"]}
            yield replace(recovery, value=d_mm, max=permitted_mm(unit, length_mm), where=where)
        yield loads.finding("load_intact", record["intact", place], CLAUSE, part=place)
    yield loads.finding("load_secure", record["secure"], CLAUSE)
    yield from checks.possible_lengths(record, unit)


PROCEDURE = blt_test(
    "04",
    title=report.LOAD,
    units=(TerrestrialAntenna,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=lambda record, unit, found: report.load(unit, found, HOLD_S),
    bench=loads.BENCH,
    version=1,
)
