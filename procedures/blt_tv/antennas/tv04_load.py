"""BLT TV-04: whether a terrestrial antenna springs back from the weights that stand for the wind."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from procedures.blt_tv.antennas import loads
from procedures.blt_tv.antennas.unit import Part, TerrestrialAntenna
from procedures.techniques.forms import VERDICT
from testexec.api import Bench, Form, Measurement, Needs, Procedure, Record, Run, Setup, Sheet, Text

HOLD_S = 60.0  # ①
LOADINGS: dict[str, tuple[Part, ...]] = {"reflector": ("reflector",), "arm": ("front", "rear")}
"""②: one place at a time, and ①: both of its ends at once."""
LENGTH_MM = (20.0, 3000.0)
DEFLECTION_MM = (0.0, 3000.0)
CLAUSE = "1.2.1 a)"
NAMES = {
    "reflector": Text("Reflector element", "反射素子"),
    "front": Text("Arm, front", "アーム (前)"),
    "rear": Text("Arm, rear", "アーム (後)"),
}
TIPS = {
    "reflector": Text("each tip of the reflector element", "反射素子の両側の先端"),
    "front": Text("the front tip of the arm", "アームの前側の先端"),
    "rear": Text("the rear tip of the arm", "アームの後側の先端"),
}
ROOTS = {
    "reflector": Text("the arm", "アーム"),
    **dict.fromkeys(("front", "rear"), Text("the mast clamp", "マスト固定部分")),
}
IMPLAUSIBLE = Text(
    "The length or the deflection that was typed cannot be right.", "入力された長さまたは変位量が範囲外です。"
)


def permitted_deflection_mm(length_mm: float, angle_deg: float) -> float:
    """D = L × tan 10°."""
    return length_mm * math.tan(math.radians(angle_deg))


def measure(run: Run, unit: TerrestrialAntenna) -> None:
    setup = Setup(settings=(loads.ON_THE_FRAME,))
    run.expect(2 * len(NAMES) + 2 * len(LOADINGS) + 1)
    for place, parts in LOADINGS.items():
        for part in parts:
            run.step(("length", part), setup, ask_length, part)
        run.step(("loaded", place), setup, hang, {part: unit.facts.loads[part] for part in parts})
        for part in parts:
            run.step(("deflection", part), setup, ask_deflection, part)
        run.step(("intact", place), setup, loads.ask_intact, place)
    run.step("secure", setup, loads.ask_secure)


def ask_length(bench: Bench, part: Part) -> float:
    text = Text(
        f"With the antenna level, note the height of {TIPS[part].en}. How far is the tip from {ROOTS[part].en}?",
        f"アンテナを水平にして{TIPS[part].ja}の高さを記録し、{ROOTS[part].ja}から先端までの長さを入力してください。",
    )
    return loads.ask_within(bench, "length", text, "mm", LENGTH_MM, part=part)


def hang(bench: Bench, loads_kg: dict[Part, float]) -> dict[str, float]:
    en = " and ".join(f"{kg:g} kg within 10 mm of {TIPS[part].en}" for part, kg in loads_kg.items())
    ja = "、".join(f"{TIPS[part].ja}から 10 mm 以内に {kg:g} kg" for part, kg in loads_kg.items())
    bench.request(
        "load", Text(f"Hang {en}, at the same time.", f"{ja} のおもりを同時につるしてください。"), kg=loads_kg
    )
    bench.wait(HOLD_S)
    bench.request(
        "unload", Text("The minute is over. Take the weights off.", "1 分経過しました。おもりを外してください。")
    )
    return {f"{part}_kg": kg for part, kg in loads_kg.items()}


def ask_deflection(bench: Bench, part: Part) -> float:
    text = Text(
        f"How far is {TIPS[part].en} from its height before the load? Of two tips, give the greater.",
        f"{TIPS[part].ja}の、荷重前からの変位量を入力してください (両側ある場合は大きい方)。",
    )
    return loads.ask_within(bench, "deflection", text, "mm", DEFLECTION_MM, part=part)


def evaluate(record: Record, unit: TerrestrialAntenna) -> Iterator[Measurement]:
    recovery = unit.limits["recovery_angle"].judge(0)
    assert recovery.max is not None
    for place, parts in LOADINGS.items():
        for part in parts:
            length_mm, d_mm = record["length", part], record["deflection", part]
            where = {"part": part, "length_mm": length_mm, "load_kg": record["loaded", place][f"{part}_kg"]}
            permitted_mm = permitted_deflection_mm(length_mm, recovery.max)
            found = replace(recovery, quantity="deflection", value=d_mm, unit="mm", max=permitted_mm, where=where)
            plausible = LENGTH_MM[0] <= length_mm <= LENGTH_MM[1] and DEFLECTION_MM[0] <= d_mm <= DEFLECTION_MM[1]
            yield found if plausible else found.inconclusive(IMPLAUSIBLE)
        yield loads.finding("load_intact", record["intact", place], CLAUSE, part=place)
    yield loads.finding("load_secure", record["secure"], CLAUSE)


def present(record: Record, unit: TerrestrialAntenna, found: Sequence[Measurement]) -> Iterator[Sheet]:
    rows = [
        (NAMES[m.where["part"]], m.where["load_kg"], m.where["length_mm"], m.max, m.value, m.verdict)
        for m in found
        if m.quantity == "deflection"
    ]
    columns = (Text("Part", "部位"), Text("Load (kg)", "静荷重 (kg)"), "L (mm)", "D (mm)", "d (mm)", VERDICT)
    yield Form(PROCEDURE.title, columns, rows, "5")


PROCEDURE = Procedure(
    id="BLT-TV-04",
    title=Text("Load test (terrestrial antenna)", "荷重試験 (地上放送用アンテナ)"),
    clause="BLT TV:2018, 4",
    units=(TerrestrialAntenna,),
    needs=lambda unit, station: Needs(),
    measure=measure,
    evaluate=evaluate,
    present=present,
    bench=loads.BENCH,
    readings=(
        Text(
            "The reflector element is loaded at both tips at once, and then the arm at both ends at once.",
            "反射素子の両側に同時に、次にアームの前後に同時に荷重を加える。",
        ),
    ),
)
