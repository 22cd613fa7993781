from datetime import datetime

import pytest
from pydantic import ValidationError

from testexec.station.hours import WorkingHours

LAB = {"days": "Mon-Fri", "hours": "9:00-12:00, 13:00-17:00", "days_off": ["2026-12-29 to 2027-01-03"]}


def at(text):
    return datetime.fromisoformat(text).timestamp()


@pytest.mark.parametrize(
    ("moment", "opens"),
    [
        ("2026-12-21 10:00", "2026-12-21 10:00"),
        ("2026-12-21 12:00", "2026-12-21 13:00"),
        ("2026-12-21 17:00", "2026-12-22 09:00"),
        ("2026-12-25 18:00", "2026-12-28 09:00"),  # Friday
        ("2026-12-28 18:00", "2027-01-04 09:00"),  # the days off
    ],
)
def test_when_a_person_next_comes(moment, opens):
    hours = WorkingHours(**LAB)
    assert hours.next_open(at(moment)) == at(opens)
    assert WorkingHours(**hours.as_written()) == hours


@pytest.mark.parametrize(
    "text", ["Mon-Fri 9:00-17:00", "9-17", "weekdays, 09:00 to 17:00", "月〜金 ９時〜１７時", "平日 9:00~17:00"]
)
def test_one_line_will_do(text):
    assert WorkingHours.model_validate(text) == WorkingHours(
        days=["mon", "tue", "Wed", "thurs", "Friday"], hours="9-17"
    )


@pytest.mark.parametrize(
    "wrong",
    [
        {"hours": "17:00-9:00"},
        {"hours": "9-12, 11-17"},
        {"hours": "9-25"},
        {"hours": []},
        {"days": "Mo"},
        {"days": []},
        {"days_off": "2027-01-03 to 2026-12-29"},
    ],
)
def test_hours_that_cannot_be_are_refused(wrong):
    with pytest.raises(ValidationError):
        WorkingHours(**LAB | wrong)
