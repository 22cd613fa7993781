"""What a person is asked to do to a booster, and to see on it."""

from testexec.api import Bench, Setting, Text

POLARITIES = {"positive": "正", "negative": "負"}
TERMINALS = {
    "in": Text("the UHF or CATV input", "UHF または CATV の入力端子"),
    "in_fm": Text("the FM input", "FM 入力端子"),
    "in_if": Text("the CS・BS-IF input", "CS・BS-IF 入力端子"),
    "out": Text("the output", "出力端子"),
    "power": Text("one blade of the mains plug, against the functional earth", "AC プラグの片端子と機能アース端子の間"),
}
SURGE_HAZARD = Text(
    "15 kV. Check that no instrument, no DC block, no AC source and no mains is connected to the unit, that its free "
    "terminals are terminated, and that everyone stands clear.",
    "15 kV を印加します。測定器、DC ブロック、交流電源、商用電源が供試器につながっていないこと、"
    "空き端子が終端されていること、人が離れていることを確認してください。",
)
CONTROLS = {
    "continuous gain": Text("Is each gain control continuously variable?", "各利得調整器は連続可変ですか。"),
    "continuous tilt": Text("Is the IF tilt continuously variable?", "CS・BS-IF のチルトは連続可変ですか。"),
    "input tilt": Text(
        "Has the IF band an input tilt, fixed or variable?", "CS・BS-IF に入力チルト（固定又は連続）がありますか。"
    ),
}
IN_THE_CHAMBER = Setting(
    "place",
    "climatic chamber",
    Text(
        "Put the booster in the climatic chamber. Once its gain is set, leave its knobs alone until this test ends.",
        "ブースタを恒温槽に入れてください。利得設定後は、この試験が終わるまで調整器に触れないでください。",
    ),
)


def strike(bench: Bench, terminal: str, pulse: str, polarities: tuple[str, ...], count: int) -> float:
    place = TERMINALS[terminal]
    for polarity in polarities:
        request = Text(
            f"Apply {count} {polarity} surges of {pulse} to {place.en}. Then discharge the generator and switch it off.",
            f"{place.ja}に{POLARITIES[polarity]}極性の衝撃波（{pulse}）を {count} 回印加し、発生器を放電して高圧を切ってください。",
        )
        bench.request("surge", request, count=count)
    return bench.now()


def is_damaged(bench: Bench, terminal: str) -> bool:
    question = Text("Is any part other than the fuse damaged?", "ヒューズ以外に損傷した部品はありますか。")
    return bench.ask_yes_no("surge_damage", question, terminal=terminal)


def inspect_fuse(bench: Bench) -> dict[str, bool]:
    blown = bench.ask_yes_no("fuse_blown", Text("Has a fuse blown?", "ヒューズは溶断しましたか。"))
    question = Text(
        "Is the fuse easy to change, with a spare in a holder on the housing? If so, fit the spare.",
        "ヒューズは容易に交換でき、筐体のホルダーに予備がありますか。あれば交換してください。",
    )
    return {"blown": blown, "spare": blown and bench.ask_yes_no("spare_fuse", question)}


def looks_changed(bench: Bench) -> bool:
    question = Text(
        "Has the unit's appearance changed: discoloured, deformed, scorched, or its lamp out?",
        "外観に変化（変色、変形、焦げ、表示灯の消灯）はありますか。",
    )
    return bench.ask_yes_no("burn_in_damage", question)


def has_control(bench: Bench, control: str) -> bool:
    return bench.ask_yes_no("control_fitted", CONTROLS[control], control=control)
