"""BLT TV-08: whether a dish bears the static loads that stand for a wind of 60 m/s."""

from collections.abc import Iterator
from typing import NamedTuple

from procedures.blt_tv.antennas import loads
from procedures.blt_tv.dishes import loading, pointing
from procedures.blt_tv.dishes.unit import Dish
from procedures.checks.bounds import act_on_failures
from testexec.api import CheckResult, Measurement, Needs, Record, Run, Setup, Station, Text


class Loading(NamedTuple):
    area: str
    coefficient: float
    name: Text


PRESSURE_KG_PER_M2 = 320.0  # ③, at a height of 50 m
LOADINGS = {
    "reflector_front": Loading("A1", 1.4, Text("Reflector, front", "反射鏡 正面方向")),  # ①: W1
    "reflector_back": Loading("A1", 1.4, Text("Reflector, back", "反射鏡 裏面方向")),
    "arm_vertical": Loading("A2", 1.0, Text("Feed arm, vertical", "支持アーム 垂直方向")),  # ②: W2
    "arm_horizontal": Loading("A3", 1.0, Text("Feed arm, horizontal", "支持アーム 水平方向")),  # ②: W3
}
REQUIREMENT = "1.2.1 b)"  # of BLE TV


def needs(unit: Dish, station: Station) -> Needs:
    return Needs()


def measure(run: Run, unit: Dish) -> None:
    frame, areas_m2 = Setup(settings=(pointing.CONVERTER_ON, loads.ON_THE_FRAME)), {}
    run.expect(len(loading.AREAS) + len(LOADINGS) + 1)
    for area in loading.AREAS:  # ③
        with run.checked():
            areas_m2[area] = run.step(("area", area), frame, loading.ask_area, unit, area)
            act_on_failures(run, [loading.area_is_possible(unit, area, areas_m2[area])])
    for part, each in LOADINGS.items():  # ①, ②
        run.step(("load", part), frame, loading.apply, part, load_kg(each, areas_m2[each.area]))
    run.step("secure", frame, loads.ask_secure)


def load_kg(each: Loading, area_m2: float) -> float:
    """③: W = 320 × C × A."""
    return PRESSURE_KG_PER_M2 * each.coefficient * area_m2


def evaluate(record: Record, unit: Dish) -> Iterator[Measurement | CheckResult]:
    for part, each in LOADINGS.items():
        area = loading.area_is_possible(unit, each.area, record["area", each.area])
        yield area
        if area.failed:
            yield loads.finding("load_intact", False, REQUIREMENT, part=part)
        else:
            seen = record["load", part]
            yield loads.finding("load_intact", seen["intact"], REQUIREMENT, part=part, load_kg=seen["load_kg"])
    yield loads.finding("load_secure", record["secure"], REQUIREMENT)
