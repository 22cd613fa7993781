"""Which unit is to be tested, and by which tests."""

import re
from dataclasses import dataclass
from functools import partial
from typing import Any

from testexec.files import serials
from testexec.files.document import Document
from testexec.files.errors import Place, Refused
from testexec.files.sources import Sources
from testexec.method.procedure import Procedure
from testexec.method.unit import DutFile, Unit
from testexec.planning import catalog
from testexec.planning.work import example_units
from testexec.text import Text, say
from testexec.verdicts.types import shipped_types
from testexec.workflows.first_files.answers import NONE, Answers, Question, check_value, leaves, put

USUAL_TYPE = "SH-UF-1"


@dataclass(frozen=True)
class Declared:
    unit: Unit
    """For choosing what the station needs. Until the declaration is whole, it is the shipped example of its type."""
    data: dict[str, Any]
    """The DUT file, with "" for what has not been said."""
    examples: dict[tuple[str, ...], str]


def ask_unit(answers: Answers) -> Declared:
    default = "" if answers.ask else USUAL_TYPE
    question = Question("dut.type", Text("The unit's type", "供試機の型式"), default, example=USUAL_TYPE)
    while not (type_name := answers.to(question, shipped_types().find)):
        if "dut.type" in answers.given:
            raise Refused("the unit's type is empty. Give one, such as SH-UF-1.")
    unit_type = shipped_types().find(type_name)
    kind = catalog.unit_kinds()[unit_type.kind]
    data: dict[str, Any] = {"type": unit_type.name}
    data["serial"] = answers.to(Question("dut.serial", Text("Its serial number", "製造番号")), serials.checked)
    data["maker"] = answers.to(Question("dut.maker", Text("Its maker", "製造者")))
    data["model"] = answers.to(Question("dut.model", Text("The maker's name for it", "製造者の型名")))

    example = next((unit for unit in example_units() if unit.type == unit_type.name), None)
    shown = example.document.data if example else {}
    examples = leaves({key: value for key, value in shown.items() if key not in DutFile.model_fields})
    fields = kind.FILE.model_fields
    required = [name for name in fields if fields[name].is_required() and name not in DutFile.model_fields]
    examples |= {(name,): "" for name in required if name not in shown}
    declared: dict[str, Any] = {"type": unit_type.name, "serial": data["serial"] or "-"}
    for key, value in examples.items():
        name = ".".join(key)
        question = Question(f"dut.{name}", Text(f"Its declared `{name}`", f"申告値 `{name}`"), example=value)
        answer = answers.to(question, partial(_check_declared, kind, key))
        put(data, key, "" if answer == NONE else answer)
        if answer not in ("", NONE):
            put(declared, key, answer)
    try:
        return Declared(kind(unit_type, Document(declared, {(): Place("dut.yaml")}), Sources()), data, examples)
    except Refused:  # `check` will say what the declaration lacks
        if example is None:
            raise
        return Declared(example, data, examples)


def _check_declared(kind: type[Unit], key: tuple[str, ...], answer: str) -> None:
    if answer != NONE:
        check_value(kind.FILE, key, answer)


def ask_tests(answers: Answers, unit: Unit, usual: list[Procedure]) -> list[Procedure]:
    """`usual` are those that the answer `all` means."""

    def select(typed: str) -> list[Procedure]:
        return (
            usual if typed.lower() == "all" else list(catalog.select(re.split(r"[\s,、]+", typed.strip(",、")), unit))
        )

    if answers.ask and "tests" not in answers.given:
        for each in catalog.applicable(unit):
            answers.tell(Text(*(f"  {each.id:18} {say(each.title, language)}" for language in ("en", "ja"))))
    text = Text("Which tests? Give their IDs, with spaces between", "行う試験の ID（複数は空白で区切ります）")
    return select(answers.to(Question("tests", text, "all"), select))
