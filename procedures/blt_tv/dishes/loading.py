"""What a person is asked in BLT TV-08, and which answers can be right."""

import math

from procedures.blt_tv.antennas import loads
from procedures.blt_tv.dishes.unit import Dish
from procedures.checks.bounds import possible
from procedures.checks.retyping import ask_twice
from testexec.api import Bench, CheckResult, Span, Text

GREATEST_ARM_M2_PER_M = 0.155  # of the reflector's diameter: a wide arm with two stays
ARM_RATIO = 9.5  # of the greatest area to the least; under 10, so that a slipped decimal always falls outside

AREAS = {
    "A1": Text("the reflector", "反射鏡"),
    "A2": Text("the feed, converter and arm, seen vertically", "一次放射器・コンバータ・支持アームの垂直方向"),
    "A3": Text("the feed, converter and arm, seen horizontally", "一次放射器・コンバータ・支持アームの水平方向"),
}
HOW = {
    "reflector_front": Text("evenly over the front of the reflector", "反射鏡の正面全体に均等に"),
    "reflector_back": Text("evenly over the back of the reflector", "反射鏡の裏面全体に均等に"),
    "arm_vertical": Text("to the feed arm, vertically", "一次放射器支持アームの垂直方向に"),
    "arm_horizontal": Text("to the feed arm, horizontally", "一次放射器支持アームの水平方向に"),
}
MEASURE_AGAIN = Text(
    "Measure it again, in m². For an unusual arm, give `greatest_arm_area` in the DUT file.",
    "m² 単位で測り直してください。特殊な支持アームでは、DUT ファイルに `greatest_arm_area` を指定してください。",
)


def possible_m2(unit: Dish, area: str) -> Span:
    """Too small an area would lighten the test. A reflector is hardly smaller than a disc of its type's diameter."""
    if area == "A1":
        disc_m2 = math.pi / 4 * unit.facts.diameter**2
        return round(0.9 * disc_m2, 2), round(2 * disc_m2, 2)
    greatest_m2 = unit.file.greatest_arm_area or round(GREATEST_ARM_M2_PER_M * unit.facts.diameter, 3)
    return round(greatest_m2 / ARM_RATIO, 4), greatest_m2


def area_is_possible(unit: Dish, area: str, area_m2: float) -> CheckResult:
    title, (least_m2, most_m2) = Text(f"Area {area}", f"受風面積 {area}"), possible_m2(unit, area)
    return possible(title, 1e4 * area_m2, "cm²", MEASURE_AGAIN, min=1e4 * least_m2, max=1e4 * most_m2)


def ask_area(bench: Bench, unit: Dish, area: str) -> float:
    text = Text(
        f"What is {area}, the greatest area to the wind of {AREAS[area].en}?",
        f"{AREAS[area].ja}の最大受風面積 {area} を入力してください。",
    )
    return ask_twice(bench, "area", text, "m2", possible=possible_m2(unit, area), area=area)


def apply(bench: Bench, part: str, kg: float) -> dict[str, float]:
    how, shown_kg = HOW[part], math.ceil(round(kg * 10, 6)) / 10
    text = Text(
        f"Keep everyone clear of where a load could fall. Apply {shown_kg:g} kg {how.en}, and take it off again.",
        f"荷重の落下範囲に人がいないことを確認し、{how.ja} {shown_kg:g} kg の静止荷重を加えてから取り除いてください。",
    )
    bench.request("load", text, part=part, kg=shown_kg)
    return {"load_kg": shown_kg, "intact": loads.ask_intact(bench, part)}
