"""A status in words, the same on the terminal and on the panel."""

from collections.abc import Iterable
from datetime import datetime

from testexec.reports import cells, glossary
from testexec.store.status import State, Status, Worst
from testexec.text import Text, Words, duration, hertz, say
from testexec.verdicts.measurement import Measurement

STATES: dict[str, Text] = {
    State.RUNNING: Text("RUNNING", "実行中"),
    State.WAITING: Text("WAITING for a person", "作業者待ち"),
    State.STOPPED: Text("STOPPED", "停止"),
    State.ENDED: Text("ENDED", "終了"),
}
WEEKDAYS = Text("Mon Tue Wed Thu Fri Sat Sun", "月 火 水 木 金 土 日")


def joined(parts: Iterable[Words], language: str) -> str:
    return say(Text(", ", "、"), language).join(say(part, language) for part in parts if part)


def moment(seconds: float) -> Text:
    at = datetime.fromtimestamp(seconds)
    english, japanese = (names.split()[at.weekday()] for names in (WEEKDAYS.en, WEEKDAYS.ja))
    return Text(f"{english} {at:%m-%d %H:%M}", f"{at.month}/{at.day}（{japanese}）{at:%H:%M}")


def unit(label: str, language: str) -> str:
    """The type and the serial number stay as they are. Units that share a wait come with commas between them."""
    if language != "ja":
        return label
    return ", ".join(each.replace(" no. ", " 製造番号 ", 1) for each in label.split(", "))


def job(status: Status) -> Words:
    if status.job is None or status.jobs < 2:
        return ""
    return Text(f"job {status.job} of {status.jobs}", f"ジョブ {status.job}/{status.jobs}")


def step(status: Status) -> Words:
    if status.step is None:
        return ""
    if status.steps is None:
        return Text(f"step {status.step}", f"ステップ {status.step}")
    return Text(f"step {status.step} of about {status.steps}", f"ステップ {status.step}/約 {status.steps}")


def end(status: Status) -> Words:
    ends_at = status.expected_end()
    if ends_at is None:
        return Text("its end is not known yet", "終了時刻は未定") if status.live else ""
    at = moment(ends_at)
    if not status.live:
        return Text(f"it ended {at.en}", f"{at.ja} に終了")
    left = duration(max(0.0, ends_at - (status.at if status.simulated else datetime.now().timestamp())))
    return Text(f"the work ends about {at.en} (in {left})", f"終了予定 {at.ja}（あと {left}）")


def measurement(stored: Measurement, language: str) -> str:
    """The value and its limit come before where it was found, since the end of a long line is cut."""
    m = cells.legible(stored)
    limit = "" if cells.is_finding(m) or m.margin is None else f" ({cells.limit(m, language)})"
    places = [] if m.frequency_hz is None else [hertz(m.frequency_hz)]
    places += cells.conditions(m, language, terse=True)
    return f"{glossary.quantity(m.quantity, language)} {cells.value(m, language)}{limit}  {', '.join(places)}".strip()


def margin(stored: Measurement) -> str:
    m = cells.legible(stored)
    if m.margin is None:
        return cells.NOTHING
    return f"{cells.margin(m)} {'dB' if m.unit.startswith('dB') else glossary.unit(m.unit)}".strip()


def worst(found: Worst, language: str) -> str:
    """Whose it is, and what."""
    return f"{unit(found.unit, language)}  {found.procedure}  {measurement(found.measurement, language)}"
