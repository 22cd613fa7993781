"""The instruments, the clock and the operator, as the `Bench` of an acquisition."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from drivers.clock import Clock
from drivers.roles.analyzer import Analyzer
from drivers.roles.generator import Generator
from testexec.engine.instruments import Instruments
from testexec.engine.operator import Knob, Operator, Question
from testexec.engine.rig import Rig
from testexec.method.bench import ANY_NUMBER
from testexec.station.station import Station
from testexec.text import Words

R = TypeVar("R")


class LiveBench:
    def __init__(self, station: Station, instruments: Instruments, clock: Clock, operator: Operator, rig: Rig) -> None:
        self.station, self._rig = station, rig
        self._instruments, self._clock, self._operator = instruments, clock, operator

    def get(self, role: str, protocol: type[R]) -> R:
        return cast(R, self._instruments[role])

    @property
    def analyzer(self) -> Analyzer:
        return self.get("analyzer", Analyzer)

    @property
    def generator(self) -> Generator:
        return self.get("generator", Generator)

    def now(self) -> float:
        return self._clock.now()

    def wait(self, seconds: float) -> None:
        self._clock.sleep(seconds)

    def request(self, name: str, text: Words, device: str = "dut", **details: Any) -> None:
        self._operator.ask(Question(text, "done", name, details, device))

    def recable(self, name: str, text: Words, device: str, **details: Any) -> None:
        with self._rig.handled(spared=device):
            self._operator.ask(Question(text, "done", name, details, device, touches_cables=True))

    def ask_yes_no(self, name: str, text: Words, device: str = "dut", **details: Any) -> bool:
        return bool(self._operator.ask(Question(text, "yes_no", name, details, device)))

    def ask_number(
        self,
        name: str,
        text: Words,
        unit: str,
        device: str = "dut",
        *,
        possible: tuple[float, float] = ANY_NUMBER,
        limit: tuple[float, float] = ANY_NUMBER,
        **details: Any,
    ) -> float:
        question = Question(text, "number", name, details, device, unit, possible=possible, limit=limit)
        return float(self._operator.ask(question))

    def adjust(
        self, control: str, text: Words, read: Callable[[], float], target: float, tolerance: float, unit: str = "dB"
    ) -> float:
        return self._operator.turn(Knob(text, control, read, target, tolerance, unit))
