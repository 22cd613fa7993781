"""Nobody is there, but the user has set the first unit up before leaving."""

from collections.abc import Callable

from testexec.engine.operator import Knob, Operator, Visit


class SetUpBeforehand(Operator):
    """Only the first visit is taken on the user's word. A knob counts as set if it reads so."""

    def __init__(self, log: Callable[[str, str], None], simulated: Operator | None) -> None:
        self._log, self._simulated = log, simulated
        self._visits = 0

    def visit(self, visit: Visit) -> None:
        self._visits += 1
        if self._visits > 1:
            return super().visit(visit)
        self._log("warning", "The first set-up was made beforehand, and is taken on the user's word.")
        if self._simulated:
            self._simulated.visit(visit)

    def turn(self, knob: Knob) -> float:
        if self._simulated and self._visits == 1:
            self._simulated.turn(knob)
        reading = knob.read()
        return reading if abs(reading - knob.target) <= knob.tolerance else super().turn(knob)
