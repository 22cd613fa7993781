"""Options that always go together. A command under `@grouped` takes each group as one argument."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, is_dataclass
from functools import wraps
from typing import TYPE_CHECKING, Any

from testexec.cli import options as o

if TYPE_CHECKING:
    from testexec.cli.attending import Attending
    from testexec.planning.attendance import Attendance
    from testexec.planning.work import Where


@dataclass(frozen=True)
class WhichStation:
    station: o.StationFile = None
    sim: o.Sim = False
    like: o.Like = None

    def where(self, practice: bool) -> "Where":
        from testexec.planning.work import Where

        return Where.given(self.station, self.sim, self.like, practice)


@dataclass(frozen=True)
class Sitting:
    """Who is at the bench, in what room, and how requests reach them."""

    unattended: o.Unattended = False
    operator: o.Operator = ""
    room: o.Room = ""
    allow_overdue: o.AllowOverdue = None
    practice: o.Practice = False
    requests: o.Requests = o.Channel.TERMINAL
    panel: o.Panel = None

    def attending(self) -> "Attending":
        from testexec.cli.attending import Attending

        return Attending(self.unattended, self.practice, self.requests, self.panel)

    def attendance(self) -> "Attendance":
        from testexec.planning.attendance import Attendance

        return Attendance.given(self.operator, self.room, self.allow_overdue)


def grouped(command: Callable[..., None]) -> Callable[..., None]:
    """typer has no groups, so it is shown the fields of each dataclass among the arguments, in that one's place."""
    groups: dict[str, Any] = {}
    shown: list[inspect.Parameter] = []
    for name, parameter in inspect.signature(command).parameters.items():
        if is_dataclass(parameter.annotation):
            groups[name] = parameter.annotation
            shown += inspect.signature(groups[name]).parameters.values()
        else:
            shown.append(parameter)

    @wraps(command)
    def with_groups(**given: Any) -> None:
        for name, group in groups.items():
            given[name] = group(**{field: given.pop(field) for field in group.__dataclass_fields__})
        command(**given)

    with_groups.__signature__ = inspect.Signature(  # type: ignore[attr-defined]
        [each.replace(kind=inspect.Parameter.KEYWORD_ONLY) for each in shown]
    )
    with_groups.__annotations__ = {each.name: each.annotation for each in shown}
    return with_groups
