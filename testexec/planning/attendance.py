"""Who works at the station, in what room, and whether its equipment may be used that day."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from testexec.files import quantities as q
from testexec.files.errors import Refused
from testexec.station.calibration import Item, overdue

ROOM: dict[str, tuple[q.Units, float, float]] = {
    "temperature_c": (q.TEMPERATURE | {"度": 1}, -40, 60),
    "humidity_percent": ({"%": 1, "%RH": 1}, 0, 100),
    "pressure_hpa": ({"hPa": 1, "kPa": 10}, 500, 1200),
}


def parse_room(text: str) -> dict[str, float]:
    """`23 °C, 45 %, 1013 hPa`, or any part of it."""
    room: dict[str, float] = {}
    for part in filter(None, re.split(r"(?<![\d.])\s*[,;、/ ]\s*(?=[-+]?\d)", q.normalise(text))):
        for name, (units, low, high) in ROOM.items():
            try:
                value = q.parse(part, units)
            except ValueError:
                continue
            if name not in room and low <= value <= high:
                room[name] = value
                break
        else:
            raise Refused(
                f"--room: {part!r} is not a room's temperature, humidity or pressure, or is given twice. "
                'Write it as in --room "23 C, 45 %, 1013 hPa".'
            )
    return room


@dataclass(frozen=True)
class Attendance:
    operator: str = ""
    room: dict[str, float] = field(default_factory=dict)
    override: str | None = None
    """Why equipment that is overdue for calibration may be used."""
    day: date = field(default_factory=date.today)

    @classmethod
    def given(cls, operator: str, room: str, override: str | None) -> "Attendance":
        if override is not None and (not override.strip() or override.startswith("--")):
            raise Refused('--allow-overdue needs a reason, which the report prints: --allow-overdue "REASON".')
        return cls(operator.strip(), parse_room(room), override)

    def admit(self, equipment: Iterable[Item]) -> list[str]:
        """Refuses overdue equipment, or with an override returns a warning for each item."""
        late = overdue(dict.fromkeys(equipment), self.day)
        lines = [f"{item.place}: {item} is OVERDUE: its calibration was due on {item.due}." for item in late]
        if late and self.override is None:
            cure = 'Correct `calibration_due` once it is calibrated, or give --allow-overdue "REASON", which the report prints.'
            raise Refused("\n".join([*lines, cure]))
        return lines

    def describe(self, equipment: Iterable[Item]) -> dict[str, Any]:
        equipment = list(equipment)
        late = overdue(equipment, self.day)
        return {
            "date": self.day.isoformat(),
            "operator": self.operator,
            "room": self.room,
            "equipment": [{**item.describe(), "overdue": item in late} for item in equipment],
            "override": self.override if late else None,
        }
