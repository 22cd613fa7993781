"""BLT TV-08: whether a dish bears the static loads that stand for a wind of 60 m/s."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from procedures.blt_tv.antennas import loads
from procedures.blt_tv.dishes.unit import Dish
from procedures.techniques.forms import VERDICT
from testexec.api import Bench, Form, Measurement, Needs, Procedure, Record, Run, Setup, Sheet, Text

PRESSURE_KG_PER_M2 = 320.0  # ③, at a height of 50 m
CLAUSE = "1.2.1 b)"
AREAS = {
    "A1": Text("the reflector", "反射鏡"),
    "A2": Text("the feed, converter and arm, seen vertically", "一次放射器・コンバータ・支持アームの垂直方向"),
    "A3": Text("the feed, converter and arm, seen horizontally", "一次放射器・コンバータ・支持アームの水平方向"),
}
ARM_AREA_M2 = (0.002, 0.5)
IMPLAUSIBLE = Text(
    "The area that was typed cannot be right, so no load was applied.",
    "入力された受風面積が範囲外のため、荷重を加えていません。",
)


class Loading(NamedTuple):
    area: str
    coefficient: float
    name: Text
    how: Text


LOADINGS = {
    "reflector_front": Loading(
        "A1",
        1.4,
        Text("Reflector, front", "反射鏡 正面方向"),
        Text("evenly over the front of the reflector", "反射鏡の正面全体に均等に"),
    ),
    "reflector_back": Loading(
        "A1",
        1.4,
        Text("Reflector, back", "反射鏡 裏面方向"),
        Text("evenly over the back of the reflector", "反射鏡の裏面全体に均等に"),
    ),
    "arm_vertical": Loading(
        "A2",
        1.0,
        Text("Feed arm, vertical", "支持アーム 垂直方向"),
        Text("to the feed arm, vertically", "一次放射器支持アームの垂直方向に"),
    ),
    "arm_horizontal": Loading(
        "A3",
        1.0,
        Text("Feed arm, horizontal", "支持アーム 水平方向"),
        Text("to the feed arm, horizontally", "一次放射器支持アームの水平方向に"),
    ),
}


def load_kg(loading: Loading, area_m2: float) -> float:
    """③: W = 320 × C × A."""
    return PRESSURE_KG_PER_M2 * loading.coefficient * area_m2


def plausible_m2(unit: Dish, area: str) -> tuple[float, float]:
    """Too small an area would lighten the test. A reflector is hardly smaller than a disc of its type's diameter."""
    disc_m2 = math.pi / 4 * unit.facts.diameter**2
    return (round(0.9 * disc_m2, 2), round(2 * disc_m2, 2)) if area == "A1" else ARM_AREA_M2


def measure(run: Run, unit: Dish) -> None:
    frame = Setup(settings=(loads.ON_THE_FRAME,))
    run.expect(len(AREAS) + len(LOADINGS) + 1)
    areas_m2 = {area: run.step(("area", area), frame, ask_area, area, plausible_m2(unit, area)) for area in AREAS}
    for part, loading in LOADINGS.items():
        low_m2, high_m2 = plausible_m2(unit, loading.area)
        if low_m2 <= areas_m2[loading.area] <= high_m2:
            run.step(("load", part), frame, apply_load, part, load_kg(loading, areas_m2[loading.area]))
    run.step("secure", frame, loads.ask_secure)


def ask_area(bench: Bench, area: str, span_m2: tuple[float, float]) -> float:
    text = Text(
        f"What is {area}, the greatest area to the wind of {AREAS[area].en}?",
        f"{AREAS[area].ja}の最大受風面積 {area} を入力してください。",
    )
    return loads.ask_within(bench, "area", text, "m2", span_m2, area=area)


def apply_load(bench: Bench, part: str, kg: float) -> dict[str, float]:
    how, shown_kg = LOADINGS[part].how, math.ceil(round(kg * 10, 6)) / 10
    text = Text(
        f"Keep everyone clear of where a load could fall. Apply {shown_kg:g} kg {how.en}, and take it off again.",
        f"荷重の落下範囲に人がいないことを確認し、{how.ja} {shown_kg:g} kg の静止荷重を加えてから取り除いてください。",
    )
    bench.request("load", text, part=part, kg=shown_kg)
    return {"load_kg": shown_kg, "intact": loads.ask_intact(bench, part)}


def evaluate(record: Record, unit: Dish) -> Iterator[Measurement]:
    for part, loading in LOADINGS.items():
        area_m2, (low_m2, high_m2) = record["area", loading.area], plausible_m2(unit, loading.area)
        if low_m2 <= area_m2 <= high_m2:
            seen = record["load", part]
            yield loads.finding("load_intact", seen["intact"], CLAUSE, part=part, load_kg=seen["load_kg"])
        else:
            yield loads.finding("load_intact", False, CLAUSE, part=part).inconclusive(IMPLAUSIBLE)
    yield loads.finding("load_secure", record["secure"], CLAUSE)


def present(record: Record, unit: Dish, found: Sequence[Measurement]) -> Iterator[Sheet]:
    rows = [
        (each.name, f"{record['area', each.area]:g}", each.coefficient, m.where.get("load_kg"), m.verdict)
        for each, m in zip(LOADINGS.values(), found, strict=False)
    ]
    columns = (
        Text("Part", "部位"),
        Text("Area (m²)", "受風面積 (m²)"),
        Text("Coefficient", "風圧係数"),
        Text("Load (kg)", "静止荷重 (kg)"),
        VERDICT,
    )
    yield Form(PROCEDURE.title, columns, rows, "10")


PROCEDURE = Procedure(
    id="BLT-TV-08",
    title=Text("Load test (satellite antenna)", "荷重試験 (衛星放送用アンテナ)"),
    clause="BLT TV:2018, 8",
    units=(Dish,),
    needs=lambda unit, station: Needs(),
    measure=measure,
    evaluate=evaluate,
    present=present,
    bench=loads.BENCH,
    readings=(
        Text(
            "The velocity pressure is 120 times the fourth root of the height: 320 kg/m² at 50 m. Loads are rounded up to 0.1 kg.",
            "速度圧は地上高の 4 乗根の 120 倍 (50 m で 320 kg/m²) とする。荷重は 0.1 kg 単位に切り上げる。",
        ),
    ),
)
