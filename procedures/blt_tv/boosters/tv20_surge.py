"""BLT TV-20: a booster withstands surges of 15 kV on each terminal. A person works the surge generator."""

from collections.abc import Iterator, Sequence

from procedures.blt_tv.boosters import controls, forms, response
from procedures.blt_tv.boosters.unit import Booster
from testexec.api import Bench, Link, Measurement, Needs, Procedure, Record, Refused, Run, Setup, Sheet, Station, Text

PULSE = "15 kV, 1.2/50 µs"  # ①
POLARITIES = {"positive": "正", "negative": "負"}  # ②
COUNT = 2  # ③
TERMINALS = {
    "in": Text("the UHF or CATV input", "UHF または CATV の入力端子"),
    "in_fm": Text("the FM input", "FM 入力端子"),
    "in_if": Text("the CS・BS-IF input", "CS・BS-IF 入力端子"),
    "out": Text("the output", "出力端子"),
    "power": Text(
        "one blade of the mains plug, against the functional earth", "AC プラグの片端子と機能アース端子の間"
    ),  # ⑤
}
HAZARD = Text(
    "15 kV. Check that no instrument, no AC source and no mains is connected to the unit, that its free terminals are "
    "terminated, and that everyone stands clear.",
    "15 kV を印加します。測定器、交流電源、商用電源が供試器につながっていないこと、"
    "空き端子が終端されていること、人が離れていることを確認してください。",
)


def exempt(unit: Booster) -> str | None:
    return None if "surge_change" in unit.limits else "it has no limit on surge_change"


def needs(unit: Booster, station: Station) -> Needs:
    for link in sorted(station.cabled(), key=str):
        if "dut" in (link.source.partition(".")[0], link.sink.partition(".")[0]):
            raise Refused(f"the surge would reach an instrument by the fixed cable {link}. Test the unit off any slot.")
    return response.needs(unit, station)


def measure(run: Run, unit: Booster) -> None:
    run.expect(2 * len(unit.bands) + 2 * len(unit.terminals) + 1)
    if not response.survey(run, unit, "before"):
        return
    settings = (controls.UNPLUGGED, *[controls.converter_supply(on=True)] * unit.feeds_converter)  # ⑥
    for terminal in unit.terminals:
        wiring = (Link("surge_generator", f"dut.{terminal}"),)
        run.step(("surge", terminal), Setup(wiring=wiring, settings=settings, hazard=HAZARD), strike, terminal)
        run.step(("damage", terminal), Setup(wiring=wiring), inspect, terminal)
    run.step("fuse", Setup(), inspect_fuse)
    response.survey(run, unit, "after")


def strike(bench: Bench, terminal: str) -> float:
    place = TERMINALS[terminal]
    for polarity, japanese in POLARITIES.items():
        request = Text(
            f"Apply {COUNT} {polarity} surges of {PULSE} to {place.en}. Then discharge the generator and switch it off.",
            f"{place.ja}に{japanese}極性の衝撃波（{PULSE}）を {COUNT} 回印加し、発生器を放電して高圧を切ってください。",
        )
        bench.request("surge", request, count=COUNT)
    return bench.now()


def inspect(bench: Bench, terminal: str) -> bool:
    question = Text("Is any part other than the fuse damaged?", "ヒューズ以外に損傷した部品はありますか。")
    return bench.ask_yes_no("surge_damage", question, terminal=terminal)


def inspect_fuse(bench: Bench) -> dict[str, bool]:
    """BLE TV lets a fuse blow if it is easy to change and a spare is held on the housing."""
    blown = bench.ask_yes_no("fuse_blown", Text("Has a fuse blown?", "ヒューズは溶断しましたか。"))
    question = Text(
        "Is the fuse easy to change, with a spare in a holder on the housing? If so, fit the spare.",
        "ヒューズは容易に交換でき、筐体のホルダーに予備がありますか。あれば交換してください。",
    )
    return {"blown": blown, "spare": blown and bench.ask_yes_no("spare_fuse", question)}


def evaluate(record: Record, unit: Booster) -> Iterator[Measurement]:
    if unfit := response.unfit_before(record, unit):
        yield from response.not_stressed(unit, PROCEDURE.quantities, unfit)
        return
    undamaged, fuse_limit = (unit.limits.optional(quantity, "") for quantity in ("surge_undamaged", "surge_fuse"))
    for terminal in unit.terminals:
        yield undamaged.judge(not record["damage", terminal], terminal=terminal)
    fuse = record["fuse"]
    yield fuse_limit.judge(not fuse["blown"] or fuse["spare"], blown=fuse["blown"])
    yield from response.changes(record, unit, "surge_change")


def present(record: Record, unit: Booster, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    title = Text(f"Surge: {PULSE}, {COUNT} of each polarity", f"耐衝撃波試験：{PULSE}、正負各 {COUNT} 回")
    yield forms.findings(title, "18", forms.of("surge_undamaged", measurements), "terminal", Text("Terminal", "端子"))
    fuse = forms.of("surge_fuse", measurements)
    yield forms.findings(Text("Fuse", "ヒューズ"), "18", fuse, "blown", Text("Blown", "溶断"))
    yield from response.before_and_after(record, unit, forms.of("surge_change", measurements))


PROCEDURE = Procedure(
    id="BLT-TV-20",
    title=Text("Surge withstand", "耐衝撃波試験"),
    clause="BLT TV:2018, 20",
    units=(Booster,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("surge_undamaged", "surge_fuse", "surge_change"),
    exempt=exempt,
    bench="vna",
    readings=(
        response.NO_CHANGE,
        controls.END_STOPS,
        Text(
            "The circuit's figure is not at hand. The unit is unplugged during the surges, and the converter supply "
            "switch is on in every type that has one.",
            "測定回路図は参照できない。印加中は電源プラグを抜き、送電スイッチのある型式はすべて ON とする。",
        ),
    ),
)
