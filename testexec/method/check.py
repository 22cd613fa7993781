"""A check of the bench: a reading that shows whether the steps around it can be believed."""

from collections.abc import Iterable
from dataclasses import dataclass, field, fields
from functools import cache
from typing import Any, ClassVar, Literal, get_type_hints

from pydantic import TypeAdapter

from testexec.method.bench import Bench
from testexec.method.setup import Setup
from testexec.method.unit import Unit
from testexec.station.station import Station
from testexec.verdicts.checks import CheckResult

Moment = Literal["before", "each step", "after"]
_KINDS: dict[str, type["Check"]] = {}


@dataclass(frozen=True, kw_only=True)
class Check:
    """A kind of check is a frozen dataclass with a `NAME` of its own.

    Its fields are plain data, and are stored with the run, so that the run can be judged again with other tables.
    """

    NAME: ClassVar[str]

    setup: Setup = field(default_factory=Setup)
    when: tuple[Moment, ...] = ("before", "after")
    """With "each step" it is read after every step in the bracket, so its set-up should need no person."""

    def __init_subclass__(cls) -> None:
        if "NAME" in vars(cls):
            other = _KINDS.setdefault(cls.NAME, cls)
            if (other.__module__, other.__name__) != (cls.__module__, cls.__name__):
                raise TypeError(f"{other.__module__} has a check called {cls.NAME!r} already. Choose another NAME")

    def read(self, bench: Bench, setup: Setup) -> Any:
        """An acquisition. After a step, `setup` has that step's polarization, and the axes stay where they are."""
        raise NotImplementedError

    def judge(self, reading: Any, station: Station, unit: Unit) -> Iterable[CheckResult]:
        """Pure, like `evaluate`."""
        return ()

    def compare(self, first: Any, reading: Any) -> Iterable[CheckResult]:
        """A later reading against the first of the bracket. Pure."""
        return ()


def describe(check: Check) -> dict[str, Any]:
    kind: Any = type(check)
    data = {name: each.dump_python(getattr(check, name)) for name, each in _stored_fields(kind).items()}
    return {"name": check.NAME, "fields": data}


def described(stored: dict[str, Any]) -> Check:
    """The check again, without its set-up."""
    kind: Any = _KINDS[stored["name"]]
    check: Check = kind(
        **{name: _stored_fields(kind)[name].validate_python(data) for name, data in stored["fields"].items()}
    )
    return check


@cache
def _stored_fields(kind: Any) -> dict[str, TypeAdapter[Any]]:
    hints = get_type_hints(kind)
    return {each.name: TypeAdapter(hints[each.name]) for each in fields(kind) if each.name != "setup"}
