"""A real person answers, and the simulated bench does what they say that they have done."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from testexec.engine.operator import TAKE_AGAIN, Knob, Operator, Question, Visit
from testexec.engine.simulation import SimulatedOperator


class Practice(Operator):
    present = True

    def __init__(self, person: Operator, call: Callable[..., Any]) -> None:
        self._person, self._simulated, self._call = person, SimulatedOperator(call), call

    def visit(self, visit: Visit) -> None:
        self._person.visit(visit)
        self._simulated.visit(visit)

    def ask(self, question: Question) -> Any:
        if question.answer in ("number", "yes_no") and question.name != TAKE_AGAIN:  # there is no unit to look at
            return self._person.ask(replace(question, simulated=self._simulated.ask(question)))
        answer = self._person.ask(question)
        if answer is not False:
            self._simulated.ask(question)
        return answer

    def turn(self, knob: Knob) -> float:
        turn_by = partial(self._call, "turn", knob.control)
        return self._person.turn(replace(knob, turn_by=turn_by, turn_to_target=partial(self._simulated.turn, knob)))

    def wants_pause(self) -> bool:
        return self._person.wants_pause()
