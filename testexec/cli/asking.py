"""What each kind of request takes for an answer, whether that comes from the terminal, the panel or a program."""

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import count
from typing import Any

from testexec.cli.typed_values import value_in
from testexec.engine.operator import Knob, Operator, Question, Visit
from testexec.engine.prompt import Answer, Prompt, Wrong
from testexec.engine.session import Session
from testexec.engine.stops import Back, Parked
from testexec.files import serials
from testexec.files.errors import Refused
from testexec.method import brackets
from testexec.panel.desk import Desk
from testexec.reports import glossary
from testexec.reports.bench_names import in_words
from testexec.text import Text

FEW_STEPS = 3
NOT_AT_THE_TERMINAL = "it needs a person: only someone at the terminal can arm a hazardous step"
EXPECTED = {
    "done": Text(
        "This asks for something to be done, and takes no other answer.",
        "これは作業の依頼です。ほかの回答はできません。",
    ),
    "yes_no": Text("This is a question of yes or no.", "「はい」か「いいえ」で答える質問です。"),
    "arm": Text(
        "Only the word for arming starts a dangerous step.", "危険な手順は、開始の語を入力したときだけ始まります。"
    ),
    "knob": Text(
        "Say whether the knob is on target, or at its end stop.", "目標に達したか、回しきったかを答えてください。"
    ),
}
_numbers = count(1)


class Asker(Operator):
    present = True

    def __init__(self, session: Session, language: str, desk: Desk | None = None) -> None:
        """`desk` is the panel's, if there is one."""
        self._session, self._language, self._desk = session, language, desk

    def converse(self, prompt: Prompt, take: Callable[[Answer], Any]) -> Any:
        """Show the request, and pass answers to `take` until it raises no `Wrong`. The end of input is "later"."""
        raise NotImplementedError

    def wants_pause(self) -> bool:
        return bool(self._desk and self._desk.wants_halt())

    def _ask(self, prompt: Prompt, take: Callable[[Answer], Any]) -> Any:
        prompt = replace(prompt, number=next(_numbers))
        try:
            self._session.view.asking(prompt)
            return self.converse(prompt, take)
        finally:
            self._session.view.asking(None)

    def _put(self, prompt: Prompt, english: object) -> Any:
        def take(answer: Answer) -> Any:
            if answer == "later":
                raise Parked(f"it needs a person: {english}")
            if answer != "back":
                return prompt.take(answer)
            if (undone := self._session.trail.undone_by_going_back()) is None:
                raise Wrong(
                    Text(
                        "This test has no earlier request. `redo` takes a finished part again.",
                        "この試験にこれより前の依頼はありません。終わった部分は redo で測定し直せます。",
                    )
                )
            raise _GoingBack(sum(not brackets.is_check(key) for key in undone))

        while True:
            try:
                return self._ask(prompt, take)
            except _GoingBack as going:
                steps = going.args[0]
            cost = Text(
                f"Going back makes {steps} steps void, to be taken again. Go back?",
                f"戻ると {steps} ステップが無効になり、測定し直しになります。戻りますか。",
            )
            if steps <= FEW_STEPS or self._confirms(cost):
                raise Back

    def _confirms(self, text: Text) -> bool:
        def take(answer: Answer) -> bool:
            if answer == "later":
                raise Parked(f"it needs a person: {text}")
            return answer != "back" and _yes_or_no(answer)

        return bool(self._ask(Prompt("yes_no", (text,), take, {"name": "confirm"}), take))

    def _lines(self, prompt: Prompt) -> list[str]:
        return [in_words(line, self._language) for line in prompt.lines]

    def _knob_reading(self, knob: Knob) -> float:
        reading = knob.read()
        if self._desk:
            self._desk.show_reading(reading)
        return reading

    def visit(self, visit: Visit) -> None:
        fields = {
            "connect": [[link.source, *link.via, link.sink] for link in visit.connect],
            "disconnect": [[link.source, *link.via, link.sink] for link in visit.disconnect],
            "settings": {**visit.by_hand, **visit.settings},
            "dut": visit.unit.describe() if visit.mounting and visit.unit.KIND else None,
        }
        self._put(Prompt("visit", visit.lines, _done, fields, visit), visit)

    def ask(self, question: Question) -> Any:
        fields: dict[str, Any] = {"name": question.name, "details": dict(question.details)}
        if question.simulated is not None:
            fields["simulated"] = question.simulated
        if question.answer == "number":
            return self._number(question, fields)
        take = {"done": _done, "yes_no": _yes_or_no, "arm": _armed}[question.answer]
        return self._put(Prompt(question.answer, (question.text,), take, fields), question)

    def _number(self, question: Question, fields: dict[str, Any]) -> float:
        unit = glossary.unit(question.unit)
        fields |= {"unit": question.unit, "possible": _ends(question.possible), "limit": _ends(question.limit)}

        def take(answer: Answer) -> float:
            value = value_in(answer, question.unit)
            if not question.possible[0] <= value <= question.possible[1]:
                typed, bounds = f"{value:g} {unit}", _between(question.possible, unit)
                raise Wrong(
                    Text(
                        f"{typed} is not possible here ({bounds.en}). Check the decimal point and the unit.",
                        f"{typed} はあり得ない値です（{bounds.ja}）。小数点と単位を確認してください。",
                    )
                )
            return value

        while True:
            value: float = self._put(Prompt("number", (question.text,), take, fields), question)
            typed, bounds = f"{value:g} {unit}", _between(question.limit, unit)
            doubt = Text(
                f"{typed} is outside the limit ({bounds.en}), and fails the unit. Is it right?",
                f"{typed} は規格値（{bounds.ja}）を外れ、不合格になります。この値で間違いありませんか。",
            )
            if question.limit[0] <= value <= question.limit[1] or self._confirms(doubt):
                return value

    def turn(self, knob: Knob) -> float:
        def take(answer: Answer) -> float:
            if answer not in ("done", "end"):
                if knob.turn_by is None or isinstance(answer, bool):
                    raise Wrong(EXPECTED["knob"])
                knob.turn_by(max(-100.0, min(100.0, value_in(answer, knob.unit))))
                raise Wrong("")
            if knob.turn_to_target:  # or to its end stop
                knob.turn_to_target()
                return knob.read()
            reading = knob.read()
            if answer == "end" or math.isinf(knob.target) or abs(reading - knob.target) <= knob.tolerance:
                return reading
            raise Wrong(
                Text(
                    "The reading is not on target. If the knob goes no further, answer end.",
                    "まだ目標値に達していません。つまみを回しきった場合は end と答えてください。",
                )
            )

        fields = {
            "name": knob.control,
            "target": knob.target if math.isfinite(knob.target) else None,
            "tolerance": knob.tolerance,
            "unit": knob.unit,
        }
        return float(self._put(Prompt("knob", (knob.text,), take, fields, knob=knob), knob))

    def serial(self) -> str | None:
        """Of a lot's next unit, or None at its end."""

        def take(answer: Answer) -> str | None:
            if answer in ("end", "later"):
                return None
            try:
                return serials.checked("" if isinstance(answer, bool) else str(answer))
            except Refused as refused:
                raise Wrong(str(refused)) from None

        text = Text("Give the serial number of the next unit.", "次の供試機の製造番号を入力してください。")
        found: str | None = self._ask(Prompt("serial", (text,), take, {"name": "serial"}), take)
        return found


class _GoingBack(Exception):
    pass


def _done(answer: Answer) -> None:
    if answer != "done":
        raise Wrong(EXPECTED["done"])


def _yes_or_no(answer: Answer) -> bool:
    if not isinstance(answer, bool):
        raise Wrong(EXPECTED["yes_no"])
    return answer


def _armed(answer: Answer) -> bool:
    if not isinstance(answer, bool):
        raise Wrong(EXPECTED["arm"])
    return answer


def _ends(span: tuple[float, float]) -> dict[str, float | None]:
    return {name: end if math.isfinite(end) else None for name, end in zip(("min", "max"), span, strict=True)}


def _between(span: tuple[float, float], unit: str) -> Text:
    low, high = span
    if math.isinf(low):
        return Text(f"at most {high:g} {unit}", f"{high:g} {unit} 以下")
    if math.isinf(high):
        return Text(f"at least {low:g} {unit}", f"{low:g} {unit} 以上")
    return Text(f"{low:g} to {high:g} {unit}", f"{low:g}～{high:g} {unit}")
