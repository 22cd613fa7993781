"""A status on the terminal, and for a program."""

from datetime import datetime
from typing import Any

from rich.text import Text as Styled

from testexec.cli.output import plain, show, verdict_text
from testexec.cli.voice import said, voice
from testexec.files.json_text import strictly_json
from testexec.reports import glossary, progress_words as words
from testexec.reports.bench_names import in_words
from testexec.store.status import State, Status
from testexec.store.stored import JSON_FORMAT
from testexec.text import Text

STYLES = {State.RUNNING: "bold blue", State.WAITING: "bold yellow", State.STOPPED: "bold yellow", State.ENDED: "bold"}


def print_status(status: Status) -> None:
    language = voice.language
    head = plain(words.STATES[status.state], STYLES[status.state])
    if status.state is State.ENDED and status.verdict:
        head = Styled.assemble(head, "  ", verdict_text(status.verdict))
    whole = words.joined([words.job(status), words.end(status)], language)
    show(Styled.assemble(head, f" {said('(SIMULATED)')}" if status.simulated else "", f"  {whole}".rstrip()))
    if status.procedure:
        step = f"{said(words.step(status))}  {glossary.step(status.label, language)}"
        show(f"{words.unit(status.unit, language)}  {status.procedure}  {step}".rstrip())
    if status.reason:
        show(status.reason)
    if status.worst:
        margin, whose = words.margin(status.worst.measurement), words.worst(status.worst, language)
        show(plain(Text(f"Worst margin {margin}: {whose}", f"最小余裕 {margin}：{whose}")))
    if status.request:
        show(*(plain(f"> {in_words(line, language)}", "yellow") for line in status.request.lines))


def as_json(status: Status) -> dict[str, Any]:
    ends_at, worst, request = status.expected_end(), status.worst, status.request
    found: dict[str, Any] = {
        "format": JSON_FORMAT,
        "state": status.state,
        "simulated": status.simulated,
        "job": status.job,
        "jobs": status.jobs,
        "unit": status.unit or None,
        "procedure": status.procedure or None,
        "step": status.step,
        "steps": status.steps,
        "ends_at": None,
        "request": None,
        "reason": status.reason,
        "worst": None,
        "verdict": status.verdict,
    }
    if ends_at is not None:
        found["ends_at"] = datetime.fromtimestamp(ends_at).astimezone().isoformat(timespec="seconds")
    if request:
        text = "\n".join(in_words(line, voice.language) for line in request.lines)
        found["request"] = {"request": request.number, "kind": request.kind, "text": text, **request.fields}
    if worst:
        found["worst"] = {"dut": worst.unit, "procedure": worst.procedure, **worst.measurement.as_json()}
    return dict(strictly_json(found))
