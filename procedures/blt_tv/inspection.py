"""BLE TV's dimensions and structural requirements: a person measures and looks, guided by a checklist."""

import math
from collections.abc import Iterator

from procedures.blt_tv.checklist import Item, items
from procedures.checks.bounds import possible
from procedures.checks.idle_limits import refuse_idle_rows
from procedures.checks.retyping import ask_millimetres
from procedures.declaring import declared
from procedures.paperwork.tables import Found
from procedures.paperwork.words import ITEM, LIMIT, MEASURED, with_unit
from testexec.api import (
    Bench,
    CheckResult,
    Conditions,
    Form,
    LimitOf,
    Measurement,
    Needs,
    Parts,
    Record,
    Run,
    Setup,
    Sheet,
    Span,
    Station,
    Text,
    Unit,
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
TRUSTED_SHARE = 1 / 3  # of its limit. A smaller dimension may be one that fails, typed ten times too small
POSSIBLE_SHARES = (1 / 6, 5.0)


def dimensions(unit: Unit) -> list[str]:
    wanted = [name for name in DIMENSIONS if name in unit.limits and unit.part.keeps(quantity=name)]
    return [] if "item" in unit.part.where else wanted


def questions(unit: Unit) -> list[Item]:
    return [item for item in items(unit) if unit.part.keeps(quantity="structure", item=item.name)]


def parts(unit: Unit) -> Parts:
    where = {"quantity": [*dimensions(unit), "structure"], "item": [item.name for item in items(unit)]}
    return Parts(where=where, known_as={"structure": "item"})


def needs(unit: Unit, station: Station) -> Needs:
    for name in DIMENSIONS:
        refuse_idle_rows(unit, name)
    return Needs()


def measure(run: Run, unit: Unit) -> None:
    run.expect(len(dimensions(unit)) + len(questions(unit)))
    for name in dimensions(unit):  # I 6
        run.step(("dimension", name), Setup(), ask_dimension, unit, name)
    for item in questions(unit):  # I 3, II 1.1
        run.step(("item", item.name), Setup(), look, item.name, item.question(unit))


def ask_dimension(bench: Bench, unit: Unit, name: str) -> float:
    outline, words = BOOSTER_OUTLINE if unit.KIND == "booster" else Text("", ""), DIMENSIONS[name]
    request = Text(f"Measure the unit{outline.en}. {words.en}:", f"{words.ja}を測定してください{outline.ja}。")
    limit = unit.limits[name].judge(0)
    limit_mm = (limit.min or 0.0, limit.max or math.inf)
    trusted_mm = (limit.min or TRUSTED_SHARE * limit.max, limit.max) if limit.max else None
    return ask_millimetres(
        bench, name, request, trusted_mm, DEVICE, possible_mm=possible_mm(limit), limit_mm=limit_mm, dimension=name
    )


def possible_mm(limit: Measurement) -> Span:
    if limit.max is None:
        return 1.0, math.inf
    return round(POSSIBLE_SHARES[0] * limit.max), POSSIBLE_SHARES[1] * limit.max


def look(bench: Bench, name: str, question: Text) -> bool:
    return bench.ask_yes_no("look", question, DEVICE, item=name)


def evaluate(record: Record, unit: Unit) -> Iterator[Measurement | CheckResult]:
    for name in dimensions(unit):
        found = unit.limits.optional(name, "mm").judge(record["dimension", name])
        yield found
        if found.max:
            least_mm, most_mm = possible_mm(found)
            yield possible(DIMENSIONS[name], found.value, "mm", min=least_mm, max=most_mm, quantities=(name,))
    for item in questions(unit):
        if item.name != "parts" or ("item", "parts") in record:  # version 1 did not ask it
            met, source = float(record["item", item.name]), f"BLE TV:2018 {item.part} {item.clause}"
            yield Measurement("structure", met, "", min=1, where={"item": item.name}, source=source, note=item.note)


def present(record: Record, unit: Unit, measurements: Found) -> Iterator[Sheet]:
    method = Text("A person looks, and measures any dimensions", "目視、および規定された寸法の実測")
    outline = BOOSTER_OUTLINE if unit.KIND == "booster" else Text("", "")
    yield Conditions([(Text("Method", "検査方法"), Text(method.en + outline.en, method.ja + outline.ja))])
    clause = Text("Clause", "根拠")
    if sizes := [(DIMENSIONS[m.quantity], m, LimitOf(m), m.source) for m in measurements if not m.where]:
        yield Form(Text("Dimensions", "寸法"), (ITEM, with_unit(MEASURED, "mm"), with_unit(LIMIT, "mm"), clause), sizes)
    asked = {each.name: each.question(unit) for each in items(unit)}
    if findings := [(asked[m.where["item"]], m, m.source) for m in measurements if m.where]:
        yield Form(Text("Structure", "構造"), (ITEM, Text("Finding", "結果"), clause), findings)


PROCEDURE = declared(
    "BLE-TV-INSPECTION",
    "BLE TV:2018, I 3, I 6 and II 1.1",
    title=Text("Dimensions and structure", "寸法・構造の検査"),
    units=(Unit,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=tuple(DIMENSIONS),
    exempt=lambda unit: None if items(unit) else f"BLE TV has no checklist for a {unit.KIND}",
    bench="desk",
    parts=parts,
)
