"""What an acquisition has to work with."""

import math
from collections.abc import Callable
from typing import Any, Protocol, TypeVar

from drivers.roles.analyzer import Analyzer
from drivers.roles.generator import Generator
from testexec.station.station import Station
from testexec.text import Words

R = TypeVar("R")
ANY_NUMBER = (-math.inf, math.inf)


class Bench(Protocol):
    station: Station

    def get(self, role: str, protocol: type[R]) -> R:
        """An instrument that the procedure has declared in its needs."""

    @property
    def analyzer(self) -> Analyzer: ...

    @property
    def generator(self) -> Generator: ...

    def now(self) -> float: ...

    def wait(self, seconds: float) -> None: ...

    def request(self, name: str, text: Words, device: str = "dut", **details: Any) -> None:
        """Have a person do something that does not touch the cabling. Sources stay as they are."""

    def recable(self, name: str, text: Words, device: str, **details: Any) -> None:
        """Have a person take cables off and put them back, as for a calibration. Everything but `device` goes off
        first. The set-up's supply comes on again afterwards."""

    def ask_yes_no(self, name: str, text: Words, device: str = "dut", **details: Any) -> bool: ...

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
        """A value outside `possible` is refused at the prompt, and one outside `limit` must be confirmed."""

    def adjust(
        self, control: str, text: Words, read: Callable[[], float], target: float, tolerance: float, unit: str = "dB"
    ) -> float:
        """Have a person turn a knob against a live reading. Returns the last reading, which may be off target."""
