"""The order of work, which decides how often a person is called."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

T = TypeVar("T")


def starting_with(first: Any, items: Iterable[T]) -> list[T]:
    """The others keep their order."""
    items = list(items)
    return [each for each in items if each == first] + [each for each in items if each != first]


def grouped(items: Iterable[T], by: Callable[[T], Any]) -> list[list[T]]:
    groups: dict[Any, list[T]] = {}
    for item in items:
        groups.setdefault(by(item), []).append(item)
    return list(groups.values())
