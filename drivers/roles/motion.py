"""Turntables, masts and slides. Positions are in degrees or metres."""

from typing import Literal, Protocol

Polarization = Literal["vertical", "horizontal"]


class Axis(Protocol):
    def start(self, position: float) -> None:
        """Move to {position}."""

    def finish(self) -> None:
        """Wait until the move has ended where it should."""

    def moving(self) -> bool: ...

    def position(self) -> float:
        """Read the position."""


class Turntable(Axis, Protocol):
    """An axis in degrees."""


class Mast(Axis, Protocol):
    """An axis in metres above the floor, which may also turn its antenna."""

    def polarize(self, polarization: Polarization) -> None:
        """Turn the antenna to {polarization}."""
