"""Marks on the methods of a driver that may be tried on a real instrument outside a test.

A rehearsal on the simulator notes the calls to them. Neither kind may switch an output on or move anything.
"""

from collections.abc import Callable
from functools import wraps
from inspect import signature
from typing import Any, NamedTuple, TypeVar, cast

F = TypeVar("F", bound=Callable[..., Any])


class Call(NamedTuple):
    method: str
    arguments: tuple[Any, ...]
    reads: bool


def setting(method: F) -> F:
    """It only sets the instrument up, so it is tried before a run."""
    return _noted(method, reads=False)


def reading(method: F) -> F:
    """It takes a reading, or works a relay, so only the self-test tries it."""
    return _noted(method, reads=True)


def _noted(method: F, reads: bool) -> F:
    @wraps(method)
    def noting(driver: Any, *arguments: Any, **named: Any) -> Any:
        if driver.note_call:
            driver.note_call(Call(method.__name__, signature(method).bind(driver, *arguments, **named).args[1:], reads))
        return method(driver, *arguments, **named)

    return cast(F, noting)
