"""Dates and times in their usual spellings. One that can be read in two ways is refused."""

import calendar
import re
from contextlib import suppress
from datetime import date, datetime, time
from typing import Annotated, Any

from pydantic import BeforeValidator, PlainSerializer

from testexec.files.quantities import normalise

MONTHS = "january february march april may june july august september october november december".split()  # noqa: SIM905
ERAS = {"令和": 2018, "r": 2018, "平成": 1988, "h": 1988}
"""The year before each era's first."""
WEEKDAY = r"\([月火水木金土日]曜?日?\)|[月火水木金土日]曜日?|\(?\b(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\b\)?"
CLOCK = re.compile(
    r"(?P<before>午前|午後)?\s*(?<!\d)(?P<h>\d{1,2})(?::(?P<m>\d\d)(?::(?P<s>\d\d)(?:\.0+)?)?"
    r"|時\s*(?:(?P<jm>\d{1,2})分\s*(?:(?P<js>\d{1,2})秒)?)?)\s*(?P<after>am|pm)?$"
)


def parse_date(text: Any) -> date:
    """A time of day after the date, as a spreadsheet adds it, is ignored."""
    return _date(CLOCK.sub("", _tidy(text)).rstrip("t ,"), text)


def parse_moment(text: Any) -> datetime | time:
    """A time of day, with or without its date."""
    words = _tidy(text)
    if found := CLOCK.search(words):
        hour, half = int(found["h"]), found["before"] or found["after"]
        if half and hour <= 12:
            # 午後0時 and 12:00 pm are noon. 午後12時 is used for noon and for midnight, so it is left to be refused.
            hour = 99 if found["before"] and hour == 12 else hour % 12
            if half in ("午後", "pm"):
                hour += 12
        minute, second = (int(found[name] or found["j" + name] or 0) for name in "ms")
        if hour < 24 and minute < 60 and second < 60:
            clock, day = time(hour, minute, second), words[: found.start()].rstrip("t ,")
            return datetime.combine(_date(day, text), clock) if day else clock
    raise ValueError(f"{text!r} is not a time. Write `18:00` or `2026-12-21 18:00`, in the PC's own time zone")


def _tidy(text: Any) -> str:
    return re.sub(WEEKDAY, " ", normalise(str(text)).lower()).strip(" ,")


def _date(words: str, text: Any) -> date:
    found = set()
    for year, month, day in _readings(words):
        with suppress(ValueError):
            if 1950 <= year <= 9999:
                found.add(date(year, month, calendar.monthrange(year, month)[1] if day is None else day))
    if len(found) > 1:
        raise ValueError(f"{text!r} may mean {' or '.join(map(str, sorted(found)))}. Write it year first")
    if not found:
        raise ValueError(f"{text!r} is not a date. Write its year, month and day, as in `2027-03-31`")
    return found.pop()


def _readings(words: str) -> list[tuple[int, int, int | None]]:
    """Each year, month and day that the words may mean. No day stands for the end of the month."""
    if era := re.fullmatch(r"(令和|平成|r|h)\.?\s*(\d{1,2}|元)(\D.*)", words):
        words = f"{ERAS[era[1]] + int(era[2].replace('元', '1'))}{era[3]}"
    if found := re.fullmatch(r"(\d{4})(\d\d)(\d\d)", words) or re.fullmatch(
        r"(\d{4})\s*[-/.年 ]\s*(\d{1,2})\s*[-/.月 ]\s*(\d{1,2}|末)\s*日?", words
    ):
        return [(int(found[1]), int(found[2]), None if found[3] == "末" else int(found[3]))]
    if found := re.fullmatch(r"(\d{1,2})[-/.]\s*(\d{1,2})[-/.]\s*(\d{4})", words):
        first, second, year = map(int, found.groups())
        return [(year, first, second), (year, second, first)]
    parts = re.findall(r"[a-z]+|\d+", re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", words))
    months = [n for n, name in enumerate(MONTHS, 1) for part in parts if len(part) > 2 and name.startswith(part)]
    numbers = sorted((part for part in parts if part.isdecimal()), key=len)
    if len(parts) == 3 and len(months) == 1 and len(numbers) == 2 and len(numbers[0]) <= 2 and len(numbers[1]) == 4:
        return [(int(numbers[1]), months[0], int(numbers[0]))]
    return []


Date = Annotated[date, BeforeValidator(parse_date), PlainSerializer(date.isoformat)]
Moment = Annotated[datetime | time, BeforeValidator(parse_moment)]
