"""What `plan` prints."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from itertools import groupby
from typing import Any

from testexec.cli.output import plain, show, table, warn
from testexec.cli.voice import voice
from testexec.reports.bench_names import in_words
from testexec.station.hours import DAYS, JAPANESE_DAYS
from testexec.text import duration

MOST_ACTIONS = 40
"""More than these are left to --json."""
MOST_PROCEDURES = 3


def print_plan(found: Mapping[str, Any]) -> None:
    actions = found["actions"]
    show("A SIMULATED rehearsal: its times are estimates.\n")
    show(table(("Role", "Driver"), found["instruments"].items()), "")
    for day, entries in groupby(found["timetable"], key=lambda entry: entry["start"][:10]):
        show(plain(_day(day), "bold"), table(("Time", "Units", "Procedure", "Requests"), _rows(list(entries))), "")
    if not actions:
        show("No person is needed.", "")
    elif len(actions) <= MOST_ACTIONS:
        show(_actions(actions), "")
    else:
        show(f"It makes {len(actions)} requests, which --json lists. The first:", plain(actions[0]["text"]), "")
    if forced := [each for each in actions if each["off_hours"]]:
        show("The tests' own timing forces these requests outside the working hours:", _actions(forced), "")
    for each in found["unfinished"]:
        show(f"{each['unit']}, {each['procedure']} would be {each['verdict']}: {each['reason']}")
    show(*found["advice"])
    show(f"The work starts at {found['start']}.", f"The last request ends at {found['leave']}.")
    show(f"The work ends at {found['end']}, after {duration(found['bench_seconds'])}.")
    if found["misses_deadline"]:
        warn("That is after the deadline: the rest would be left for `resume`.")


def _day(text: str) -> str:
    weekday = date.fromisoformat(text).weekday()
    return f"{text} ({JAPANESE_DAYS[weekday] if voice.language == 'ja' else DAYS[weekday][:3].title()})"


def _rows(entries: Sequence[Mapping[str, Any]]) -> Iterator[tuple[str, ...]]:
    """A unit's tests that follow each other have one row."""
    for units, group in groupby(entries, key=lambda entry: entry["units"]):
        own = list(group)
        start, end = own[0]["start"], own[-1]["end"]
        ids = list(dict.fromkeys(entry["procedure"] for entry in own))
        shown = ids if len(ids) <= MOST_PROCEDURES else [ids[0], f"(+{len(ids) - 2})", ids[-1]]
        yield (
            f"{start[-5:]}-{end[-5:]}" if start[:10] == end[:10] else f"{start[-5:]}-{end[5:]}",
            "\n".join(in_words(unit, voice.language) for unit in units),
            " ".join(shown),
            str(sum(entry["requests"] for entry in own)),
        )


def _actions(actions: Sequence[Mapping[str, Any]]) -> Any:
    rows = [(each["time"][5:], duration(each["seconds"]), each["procedure"], each["text"]) for each in actions]
    return table(("Time", "After", "Procedure", "Operator action"), rows)
