"""The room is within the clause's conditions."""

from collections.abc import Iterator
from dataclasses import replace

from testexec.api import CheckResult, Record, Span, Text

CONDITIONS = {
    "temperature_c": (Text("Room temperature", "室温"), "degC"),
    "humidity_percent": (Text("Room humidity", "室内の湿度"), "%"),
}
OUTSIDE = Text("Bring the room within the clause's conditions.", "室内を規定の条件にしてください。")
NOT_GIVEN = Text("It was not given with --room.", "--room で入力されていません。")


def room_within(
    record: Record, temperature_c: Span | None = None, humidity_percent: Span | None = None
) -> Iterator[CheckResult]:
    """For `evaluate`: what `--room` gave at each sitting."""
    for key, allowed in (("temperature_c", temperature_c), ("humidity_percent", humidity_percent)):
        if allowed is None:
            continue
        title, unit = CONDITIONS[key]
        check = CheckResult(name="room", title=title, unit=unit, min=allowed[0], max=allowed[1], advice=OUTSIDE)
        for room in record.rooms or [{}]:
            yield replace(check, value=room[key]) if key in room else replace(check, not_made=NOT_GIVEN)
