"""Procedures, kinds of unit and drivers, found through entry points. An entry point names a module or a package."""

import importlib
import pkgutil
from collections.abc import Iterator
from functools import cache
from importlib.metadata import entry_points
from typing import Any

from drivers.base import Driver


def members(group: str) -> Iterator[Any]:
    """Every top-level object of the modules in a group, each once."""
    seen = set()
    for point in sorted(entry_points(group=group), key=lambda point: (point.name != "builtin", point.name)):
        root = importlib.import_module(point.module)
        below = pkgutil.walk_packages(getattr(root, "__path__", []), root.__name__ + ".")
        for module in (root, *(importlib.import_module(info.name) for info in below)):
            for member in list(vars(module).values()):
                if id(member) not in seen:
                    seen.add(id(member))
                    yield member


def defining(member: Any, base: type, attribute: str) -> bool:
    """Whether `member` is a subclass of `base` that itself defines the attribute."""
    return isinstance(member, type) and base in member.__mro__ and attribute in vars(member)


@cache
def driver_classes() -> dict[str, type[Driver]]:
    return {each.NAME: each for each in members("testexec.drivers") if defining(each, Driver, "NAME")}
