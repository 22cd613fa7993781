"""GF-02: the frequency deviation after cold, heat and damp. It is counted as in GF-03."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import timedelta

from drivers.roles.climate import ClimateChamber
from procedures.gap_filler import gf03_frequency as gf03
from procedures.gap_filler.conditions import NORMAL_C, NORMAL_PERCENT, Case
from procedures.gap_filler.declaration import GapFillerFile
from procedures.gap_filler.setups import Setups, unpowered
from testexec.api import Bench, CheckResult, Climate, Measurement, Needs, Record, Run, Setting, Station, Text, Use

LOW_C, LOW_HOURS = (0, -10, -20), 1  # 2.3(1)
HIGH_C, HIGH_HOURS = (40, 50, 60), 1  # 2.3(2)
HUMID_C, HUMID_PERCENT, HUMID_HOURS = 35, 95, 4  # 2.3(3)
ROOM_C, ROOM_PERCENT = 23.0, 55.0
DRYING_S, MOST_DRYINGS = 1800, 4
IS_DRY = Text("Is the unit free of condensation?", "受験機器に結露はありませんか。")
WET = Text("The unit did not dry, so it was not powered.", "結露が消えないため、電源を加えていません。")
DRY_IT = Text(
    "The unit is still wet, and any further test will power it. Dry it, and go on only once it is free of condensation.",
    "受験機器に結露が残っています。以降の試験では電源が入るため、乾燥させ、結露がなくなってから続行してください。",
)

cases = gf03.cases


@dataclass(frozen=True)
class Exposure:
    name: str
    celsius: float
    humidity_percent: float | None
    hours: float


def exposures(file: GapFillerFile) -> list[Exposure]:
    """2.3, with 2.4(2) to (4): the tests that the declared ranges reach, with the other quantity kept in its range."""
    (coldest, hottest), (driest, dampest) = file.temperature or NORMAL_C, file.humidity or NORMAL_PERCENT
    found = []
    if lows := [celsius for celsius in LOW_C if celsius >= coldest]:
        found.append(Exposure("low", min(lows), None, LOW_HOURS))
    if highs := [celsius for celsius in HIGH_C if celsius <= hottest]:
        found.append(Exposure("high", max(highs), min(max(sum(NORMAL_PERCENT) / 2, driest), dampest), HIGH_HOURS))
    if dampest > NORMAL_PERCENT[1]:
        found.append(Exposure("humid", min(HUMID_C, hottest), min(HUMID_PERCENT, dampest), HUMID_HOURS))
    return found


def needs(station: Station, cases: list[Case]) -> list[Needs]:
    return [*gf03.needs(station, cases), Needs([Use("climate", ClimateChamber)])]


def measure(run: Run, cases: list[Case]) -> None:
    file, off = cases[0].file, unpowered(Setups(run.station, cases).to("counter", cases[0]))
    run.expect(1 + len(exposures(file)) * (2 + len(cases)))
    gf03.count_generator(run, cases)
    dry = True
    for exposure in exposures(file):
        climate = Climate(exposure.celsius, timedelta(hours=exposure.hours), exposure.humidity_percent)
        with run.checked():  # so that after a resume the unit soaks again
            run.step(("soak", exposure.name), replace(off, climate=climate), read_chamber)  # 2.2(1); ア, イ
            if exposure.name == "humid":  # (3)ウ
                low_c, high_c = file.temperature or NORMAL_C
                climate = Climate(min(max(ROOM_C, low_c), high_c), timedelta(0), ROOM_PERCENT)
                if not (dry := run.step("dry", replace(off, climate=climate), dries)):
                    continue
            gf03.count_unit(run, cases, exposure.name, climate)  # ウ, エ
    if not dry:
        run.step("left wet", replace(off, settings=(Setting("condensation", "dried", DRY_IT),)), read_chamber)


def read_chamber(bench: Bench) -> dict[str, float]:
    chamber = bench.get("climate", ClimateChamber)
    return {"celsius": chamber.celsius(), "humidity_percent": chamber.humidity_percent()}


def dries(bench: Bench) -> bool:
    for _ in range(MOST_DRYINGS):
        if bench.ask_yes_no("dry", IS_DRY):
            return True
        bench.wait(DRYING_S)
    return bench.ask_yes_no("dry", IS_DRY)


def evaluate(record: Record, cases: list[Case]) -> Iterator[Measurement | CheckResult]:
    asked = record.keys("dry")
    for exposure in exposures(cases[0].file):
        where = {"exposure": exposure.name, "celsius": exposure.celsius}
        if exposure.name == "humid" and asked and not record[asked[-1]]:
            yield Measurement("frequency_error", math.nan, "Hz", where=where, doubt=WET)
        else:
            yield from gf03.evaluate(record, cases, exposure.name, **where)
