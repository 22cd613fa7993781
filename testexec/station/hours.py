"""When a person is at work, in the PC's own time zone."""

import re
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, model_validator

from testexec.files.dates import parse_date
from testexec.files.document import Model
from testexec.files.quantities import normalise

DAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
JAPANESE_DAYS = "月火水木金土日"
WEEKDAYS = (0, 1, 2, 3, 4)
MOST_DAYS_OFF = 366
TO = r"\s*(?:-|~|\bto\b)\s*"


def _items(value: Any) -> list[str]:
    listed = value if isinstance(value, list) else re.split("[,、]", str(value))
    return [normalise(str(each)).lower().strip() for each in listed]


def _weekday(word: str) -> int:
    for number, name in enumerate(DAYS):
        if (len(word) > 2 and name.startswith(word)) or re.fullmatch(f"{JAPANESE_DAYS[number]}(曜日?)?", word):
            return number
    raise ValueError(f"`{word}` is not a day of the week. Write them as in `Mon-Fri` or `[Mon, Wed]`")


def _days(value: Any) -> list[int]:
    days: list[int] = []
    for item in _items(value):
        ends = ["mon", "fri"] if item in ("weekdays", "平日") else re.split(TO, item, maxsplit=1)
        first, last = _weekday(ends[0]), _weekday(ends[-1])
        days += [(first + later) % 7 for later in range((last - first) % 7 + 1)]
    return days


def _stretches(value: Any) -> list[tuple[int, int]]:
    """In minutes after midnight."""
    stretches: list[tuple[int, int]] = []
    for item in _items(value):
        ends = [re.fullmatch(r"(\d\d?)(?::([0-5]\d)|時(?:([0-5]?\d)分)?)?", end) for end in re.split(TO, item)]
        minutes = [60 * int(end[1]) + int(end[2] or end[3] or 0) for end in ends if end]
        if not (len(ends) == len(minutes) == 2 and minutes[0] + 30 <= minutes[1] <= 24 * 60):
            raise ValueError(f"`{item}` is not half an hour or more of one day. Write it as in `9:00-17:00`")
        if stretches and minutes[0] <= stretches[-1][1]:
            raise ValueError(f"`{item}` does not begin after the hours before it. Join them, or put them in order")
        stretches.append((minutes[0], minutes[1]))
    return stretches


def _days_off(value: Any) -> list[date]:
    days: list[date] = []
    for item in _items(value if isinstance(value, list) else [value]):
        ends = [parse_date(end) for end in re.split(r"\s*(?:~|\bto\b| - )\s*", item, maxsplit=1)]
        length = (ends[-1] - ends[0]).days + 1
        if not 0 < length <= MOST_DAYS_OFF:
            raise ValueError(f"`{item}` must run forwards, for at most a year. Correct its dates")
        days += [ends[0] + timedelta(days=later) for later in range(length)]
    return days


class WorkingHours(Model):
    hours: Annotated[tuple[tuple[int, int], ...], BeforeValidator(_stretches), Field(min_length=1)]
    days: Annotated[frozenset[int], BeforeValidator(_days), Field(min_length=1)] = frozenset(WEEKDAYS)
    days_off: Annotated[frozenset[date], BeforeValidator(_days_off)] = frozenset()

    @model_validator(mode="before")
    @classmethod
    def _in_one_line(cls, value: Any) -> Any:
        """`Mon-Fri 9:00-17:00`, or the hours alone."""
        if not isinstance(value, str):
            return value
        days, digit, rest = re.split(r"(\d|$)", normalise(value), maxsplit=1)
        return {"hours": digit + rest, "days": days.strip(" ,") or "weekdays"}

    def as_written(self) -> dict[str, list[str]]:
        return {
            "hours": ["-".join(f"{end // 60}:{end % 60:02}" for end in each) for each in self.hours],
            "days": [DAYS[number] for number in sorted(self.days)],
            "days_off": [day.isoformat() for day in sorted(self.days_off)],
        }

    def _stretches_from(self, moment: float) -> Iterator[tuple[float, float, float]]:
        """Each that has not ended: when it begins, when it ends, and when its day's work ends."""
        day = date.fromtimestamp(moment)
        while True:
            if day.weekday() in self.days and day not in self.days_off:
                midnight = datetime.combine(day, time())
                spans = [[(midnight + timedelta(minutes=end)).timestamp() for end in each] for each in self.hours]
                yield from ((start, end, spans[-1][1]) for start, end in spans if end > moment)
            day += timedelta(days=1)

    def next_open(self, moment: float, for_s: float = 0.0) -> float:
        """The moment itself if a person is there, and will be `for_s` later. Otherwise when they next come."""
        return max(moment, next(self._stretches_from(moment + for_s))[0])

    def day_ends(self, moment: float) -> float:
        """Of the working day that is under way, or else of the next."""
        return next(self._stretches_from(moment))[2]

    def holds(self, moment: float, for_s: float = 0.0) -> bool:
        return self.next_open(moment, for_s) == moment
