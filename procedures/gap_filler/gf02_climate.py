"""GF-02: the frequency deviation after cold, heat and damp."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import timedelta

from drivers.roles.climate import ClimateChamber
from procedures.gap_filler import frequency
from procedures.gap_filler.chapter import chapter
from procedures.gap_filler.conditions import Exposure, exposures
from procedures.gap_filler.stand import Stand, joined
from procedures.gap_filler.unit import GapFiller
from testexec.api import Bench, Climate, Measurement, Needs, Record, Run, Sheet, Station, Text, Use

ROOM_C, ROOM_PERCENT = 23.0, 55.0
DRYING = timedelta(minutes=30)
MOST_DRYINGS = 4
NAMES = {
    "low": Text("Low temperature", "低温試験"),
    "high": Text("High temperature", "高温試験"),
    "humid": Text("After humidity", "湿度試験"),
}
IS_DRY = Text("Is the unit free of condensation?", "受験機器に結露はありませんか。")
WET = Text("The unit did not dry, so it was not powered.", "結露が消えないため、電源を加えていません。")


def needs(unit: GapFiller, station: Station) -> Needs:
    return joined(frequency.needs(unit, station), Needs([Use("climate", ClimateChamber)]))


def measure(run: Run, unit: GapFiller) -> None:
    stand = frequency.stand_for(unit, run.station)
    run.expect(1 + sum(2 + len(stand.drives) for _ in exposures(unit.file)))
    frequency.check_generator(run, stand)
    for exposure in exposures(unit.file):
        left = [drive for drive in stand.drives if not run.done((exposure.name, *drive.case.key))]
        if not left or not (climate := expose(run, stand, exposure)):
            continue
        for drive in left:
            setup = replace(stand.on(drive.case, "counter"), climate=climate)
            run.step((exposure.name, *drive.case.key), setup, frequency.count, stand, drive)


def expose(run: Run, stand: Stand, exposure: Exposure) -> Climate | None:
    """2.2(1): the unit soaks with its power off, and does so again after a resume.

    Returns the climate to measure in, or None if the unit stays wet.
    """
    climate = Climate(exposure.celsius, timedelta(hours=exposure.hours), exposure.humidity_percent)
    unpowered = replace(stand.on(stand.drives[0].case, "counter"), supply=None, climate=climate)
    run.step(("soak", exposure.name, run.sitting), unpowered, read_chamber)
    if exposure.name != "humid":
        return climate
    low_c, high_c = stand.file.temperature or (ROOM_C, ROOM_C)
    room = Climate(min(max(ROOM_C, low_c), high_c), timedelta(0), ROOM_PERCENT)
    return room if run.step(("dry", run.sitting), replace(unpowered, climate=room), dries) else None


def read_chamber(bench: Bench) -> dict[str, float]:
    chamber = bench.get("climate", ClimateChamber)
    return {"celsius": chamber.celsius(), "humidity_percent": chamber.humidity_percent()}


def dries(bench: Bench) -> bool:
    """2.3(3)ウ."""
    for _ in range(MOST_DRYINGS):
        if bench.ask_yes_no("dry", IS_DRY):
            return True
        bench.wait(DRYING.total_seconds())
    return bench.ask_yes_no("dry", IS_DRY)


def stayed_wet(record: Record, exposure: Exposure) -> bool:
    checks = record.keys("dry")
    return exposure.name == "humid" and bool(checks) and not record[checks[-1]]


def evaluate(record: Record, unit: GapFiller) -> Iterator[Measurement]:
    for exposure in exposures(unit.file):
        where = {"exposure": exposure.name, "celsius": exposure.celsius}
        if stayed_wet(record, exposure):
            yield unit.limits["frequency_error"].judge(float("nan"), None, **where).inconclusive(WET)
        else:
            yield from frequency.deviations(record, unit, exposure.name, **where)


def present(record: Record, unit: GapFiller, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    yield from frequency.heading(record, unit)
    for exposure in exposures(unit.file):
        if not stayed_wet(record, exposure):
            damp = "" if exposure.humidity_percent is None else f", {exposure.humidity_percent:g} %"
            name, held = NAMES[exposure.name], f"{exposure.celsius:g} °C{damp}, {exposure.hours:g} h"
            results = [each for each in measurements if each.where["exposure"] == exposure.name]
            title = Text(f"{name.en} ({held})", f"{name.ja}（{held}）")
            yield from frequency.table(record, unit, exposure.name, title, results)


PROCEDURE = chapter(
    2,
    Text("Temperature and humidity", "温湿度試験"),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("frequency_error",),
    readings=(
        *frequency.READINGS,
        Text(
            "A soak is counted from when the chamber is at its set point. Normal humidity at the high temperature is 65 %.",
            "放置時間は槽が設定値に達してから数える。高温試験の常湿は 65 % とする。",
        ),
    ),
)
