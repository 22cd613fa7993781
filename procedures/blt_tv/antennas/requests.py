"""What a person is asked to do with a terrestrial antenna."""

from procedures.blt_tv.antennas.loads import Part
from procedures.blt_tv.antennas.site import POSITION, ROTATOR, Hop
from procedures.checks.retyping import ask_millimetres
from testexec.api import Bench, Setting, Setup, Span, Text

ARM_END_MM = (20.0, 4500.0)  # from the clamp
ON_THE_ROTATOR = Text(
    "Mount the unit on the rotator with its elements horizontal, like the source antenna's. Put its radiator (the "
    "fed element) on the axis, and face the source antenna at 0°. Keep the support and the feeder out of the beam.",
    "供試アンテナの素子を送信アンテナと同じく水平にし、放射器（給電素子）が回転軸上に来るように取り付け、"
    "0° で送信アンテナに正対させてください。支持物と給電線は影響の少ない位置にしてください。",
)
IN_THE_OPEN = Text(
    "Fix the antenna at least 4 m above the ground, facing away from anything that reflects.",
    "アンテナを地上高 4 m 以上で、反射物体のない方向に向けて固定してください。",
)
TIPS = {
    "reflector": Text("each tip of the reflector element", "反射素子の両側の先端"),
    "front": Text("the front tip of the arm", "アームの前側の先端"),
    "rear": Text("the rear tip of the arm", "アームの後側の先端"),
}
ARM, CLAMP = Text("the arm", "アーム"), Text("the mast clamp", "マスト固定部分")


def unit_mounted(hop: Hop) -> Setup:
    mounted = Setting(POSITION, "unit", ON_THE_ROTATOR)
    return Setup(wiring=hop.wiring("dut.out"), settings=(mounted,), positions={ROTATOR: 0})


def ask_length(bench: Bench, part: Part, possible_mm: Span | None) -> float:
    root = ARM if part == "reflector" else CLAMP
    text = Text(
        f"With the antenna level, note the height of {TIPS[part].en}. How far is the tip from {root.en}?",
        f"アンテナを水平にして{TIPS[part].ja}の高さを記録し、{root.ja}から先端までの長さを入力してください。",
    )
    return ask_millimetres(bench, "length", text, None, possible_mm=possible_mm or ARM_END_MM, part=part)


def hang(bench: Bench, loads_kg: dict[Part, float], hold_s: float) -> dict[str, float]:
    en = " and ".join(f"{kg:g} kg within 10 mm of {TIPS[part].en}" for part, kg in loads_kg.items())
    ja = "、".join(f"{TIPS[part].ja}から 10 mm 以内に {kg:g} kg" for part, kg in loads_kg.items())
    text = Text(f"Hang {en}, at the same time.", f"{ja} のおもりを同時につるしてください。")
    bench.request("load", text, kg=loads_kg)
    bench.wait(hold_s)
    bench.request("unload", Text("The time is up. Take the weights off.", "時間になりました。おもりを外してください。"))
    return {f"{part}_kg": kg for part, kg in loads_kg.items()}


def ask_deflection(bench: Bench, part: Part, permitted_mm: float) -> float:
    text = Text(
        f"How far is {TIPS[part].en} from its height before the load? Of two tips, give the greater.",
        f"{TIPS[part].ja}の、荷重前からの変位量を入力してください (両側ある場合は大きい方)。",
    )
    limit_mm = (-round(permitted_mm, 1), round(permitted_mm, 1))
    return ask_millimetres(bench, "deflection", text, (0, permitted_mm / 10), limit_mm=limit_mm, part=part)
