"""Which roles a person can stand in for."""

import inspect
from collections.abc import Callable
from typing import Any, Literal

ANSWERS: dict[Any, Literal["done", "number", "yes_no"]] = {None: "done", float: "number", bool: "yes_no"}


def methods(protocol: type) -> dict[str, Callable[..., Any]]:
    return {name: member for name, member in inspect.getmembers(protocol, inspect.isfunction) if name[0] != "_"}


def workable_by_hand(protocol: type) -> bool:
    """Whether each of the role's results is something that a person can type."""
    return all(inspect.signature(method).return_annotation in ANSWERS for method in methods(protocol).values())
