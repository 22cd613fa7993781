"""BLE TV's dimensions and structural requirements: a person measures and looks, guided by a checklist."""

from collections.abc import Iterator, Sequence
from functools import cache

from pydantic import Field, RootModel

import configs
from procedures.techniques.forms import VERDICT
from testexec.api import (
    Bench,
    Form,
    Measurement,
    Model,
    Needs,
    Procedure,
    Record,
    Run,
    Setup,
    Sheet,
    Text,
    Unit,
    read_yaml,
    spelling,
)

DEVICE = "inspection"
DIMENSIONS = {
    "height": Text("Height", "縦寸法"),
    "width": Text("Width", "横寸法"),
    "depth": Text("Depth", "深さ寸法"),
    "screw_pitch": Text("Distance between the mounting screws", "取付けネジ間隔"),
}
BOOSTER_OUTLINE = Text(
    " with its brackets, without connectors and cord", "（取付金具を含み、コネクタ・電源コードを除く）"
)


class Item(Model):
    name: str
    clause: str
    en: str
    ja: str
    note: str = ""
    types: list[str] = Field(default_factory=list)
    but: list[str] = Field(default_factory=list)
    forms: list[str] = Field(default_factory=list)
    switch: bool = False

    @property
    def question(self) -> Text:
        return Text(self.en, self.ja)

    def applies(self, unit: Unit) -> bool:
        name, facts = spelling(unit.type), getattr(unit, "facts", None)
        return (
            (not self.types or name in map(spelling, self.types))
            and name not in map(spelling, self.but)
            and (not self.forms or getattr(facts, "form", "") in self.forms)
            and (not self.switch or getattr(facts, "switch", False))
        )


@cache
def checklists() -> dict[str, list[Item]]:
    whole = read_yaml(configs.ROOT / "inspection.yaml")
    return whole.parse(RootModel[dict[str, list[Item]]]).root


def items(unit: Unit) -> list[Item]:
    return [item for item in checklists().get(unit.KIND, ()) if item.applies(unit)]


def dimensions(unit: Unit) -> list[str]:
    return [name for name in DIMENSIONS if name in unit.limits]


def measure(run: Run, unit: Unit) -> None:
    run.expect(len(dimensions(unit)) + len(items(unit)))
    outline = BOOSTER_OUTLINE if unit.KIND == "booster" else Text("", "")
    for name in dimensions(unit):
        words = DIMENSIONS[name]
        request = Text(f"Measure the unit{outline.en}. {words.en}:", f"{words.ja}を測定してください{outline.ja}。")
        run.step(("dimension", name), Setup(), millimetres, name, request)
    for item in items(unit):
        run.step(("item", item.name), Setup(), look, item)


def millimetres(bench: Bench, name: str, request: Text) -> float:
    return bench.ask_number("millimetres", request, "mm", DEVICE, dimension=name)


def look(bench: Bench, item: Item) -> bool:
    return bench.ask_yes_no("look", item.question, DEVICE, item=item.name)


def evaluate(record: Record, unit: Unit) -> Iterator[Measurement]:
    for name in dimensions(unit):
        found = unit.limits.optional(name, "mm").judge(record["dimension", name])
        if found.value < 1:  # as when metres are typed
            found = found.inconclusive(Text("This is no length in millimetres.", "ミリメートルの寸法ではありません。"))
        yield found
    for item in items(unit):
        met, source = float(record["item", item.name]), f"BLE TV:2018 II {item.clause}"
        yield Measurement("structure", met, "", min=1, where={"item": item.name}, source=source, note=item.note)


def present(record: Record, unit: Unit, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    asked = {item.name: item.question for item in items(unit)}
    yes, no = Text("Yes", "はい"), Text("No", "いいえ")
    rows = [
        (asked[m.where["item"]], yes if m.value else no, m.source, m.verdict)
        if m.where
        else (DIMENSIONS[m.quantity], f"{m.value:g} mm", m.source, m.verdict)
        for m in measurements
    ]
    columns = (Text("Item", "項目"), Text("Finding", "結果"), Text("Clause", "根拠"), VERDICT)
    yield Form(PROCEDURE.title, columns, rows)


PROCEDURE = Procedure(
    id="BLE-TV-INSPECTION",
    title=Text("Dimensions and structure", "寸法・構造の検査"),
    clause="BLE TV:2018, I 6 and II 1.1",
    units=(Unit,),
    needs=lambda unit, station: Needs(),
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=tuple(DIMENSIONS),
    exempt=lambda unit: None if items(unit) else f"BLE TV has no checklist for a {unit.KIND}",
    bench="desk",
    readings=(
        Text(
            "These are a person's findings. Materials, environmental care and the maker's services are outside this inspection.",
            "結果は検査者の確認による。材料、環境配慮、供給体制はこの検査の対象外とする。",
        ),
    ),
)
