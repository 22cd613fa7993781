"""An RF switch."""

from collections.abc import Set
from typing import Protocol


class Switch(Protocol):
    def route(self, closed: Set[int], among: Set[int]) -> None:
        """Close the channels `closed`, after opening the others of `among`, and read the result back."""
