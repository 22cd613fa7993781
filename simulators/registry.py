"""Finds the models in a package, so that a new one needs no entry anywhere."""

import importlib
import pkgutil
from functools import cache
from typing import Any


@cache
def models(package_name: str, key: str) -> dict[str, Any]:
    """The classes of a package that themselves define the attribute `key`, by its value."""
    package = importlib.import_module(package_name)
    found = {}
    for info in pkgutil.walk_packages(package.__path__, package_name + "."):
        for member in vars(importlib.import_module(info.name)).values():
            if isinstance(member, type) and key in vars(member):
                found[getattr(member, key)] = member
    return found
