"""Fills the panel's templates. All that comes from a user's files or answers is escaped there."""

import math
import threading
import time
from collections import Counter
from dataclasses import replace
from functools import partial
from typing import Any

import jinja2

from testexec.language import translate
from testexec.panel import cabling, charts
from testexec.panel.desk import ONLY_AT_THE_TERMINAL, Desk, Posted
from testexec.panel.traces import Traces
from testexec.reports import glossary, progress_words
from testexec.reports.bench_names import in_words
from testexec.store.live import is_unfinished
from testexec.store.status import State, Status
from testexec.store.stored import StoredRun
from testexec.text import Text, Words, say
from testexec.verdicts.measurement import Verdict, worst
from testexec.workflows.progress import UNFINISHED, Progress

MOST_ROWS = 20
FRESH_S = 0.25
REST_FACTOR = 10
"""However many clients ask, what they all see is drawn anew only after this many times as long as that took."""


class Page:
    def __init__(self, progress: Progress, traces: Traces, desk: Desk, language: str, watching: bool = False) -> None:
        self._progress, self._traces, self._watching = progress, traces, watching
        self.desk, self.language = desk, language
        self.over = False
        self.end_was_seen = threading.Event()
        self.looked_at = -math.inf
        self._drawn: dict[tuple[str, bool], tuple[float, dict[str, str]]] = {}
        self._templates = jinja2.Environment(
            loader=jinja2.PackageLoader("testexec.panel"),
            autoescape=True,
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
        )

    def frame(self, language: str, token: str) -> str:
        return self._fill("frame", language, token=token)

    def state(self, language: str, may_answer: bool) -> dict[str, Any]:
        """The page's parts as HTML, each by the ID of its element."""
        self.looked_at, over, posted = time.monotonic(), self.over, self.desk.posted
        status = self._status(over)
        parts = {
            "progress": self._fill(
                "progress",
                language,
                status=status,
                halt=self.desk.halt,
                may_halt=may_answer and self.desk.can_halt and status.state is State.RUNNING,
                watching=self._watching,
            ),
            "request": self._request(posted, language, may_answer) if posted else "",
            "reply": self._fill("reply", language, posted=posted) if posted else "",
            **self._shared_parts(language, status, over),
        }
        if over:
            self.end_was_seen.set()
        return {"state": status.state, "request": posted.prompt.number if posted else None, "parts": parts}

    def _status(self, over: bool) -> Status:
        status = self._progress.status
        if self._watching:  # it measures no result, and has no end
            status = replace(status, ends_at=None)
        if not over:
            return status
        status = replace(status, state=State.ENDED, ends_at=None, procedure="", step=None, reason="")
        runs = self._progress.runs.copy().values()
        if self._watching:
            return status
        verdicts = [run.verdict for run in runs]
        if not runs or self._progress.unreadable or any(map(is_unfinished, runs)):
            return replace(status, state=State.STOPPED, verdict=Verdict.of([*verdicts, Verdict.INCOMPLETE]))
        return replace(status, verdict=Verdict.of(verdicts))

    def _request(self, posted: Posted, language: str, may_answer: bool) -> str:
        prompt, job = posted.prompt, self._progress.job
        return self._fill(
            "request",
            language,
            prompt=prompt,
            chains=cabling.chains(prompt.visit, job.station, language) if prompt.visit and job else [],
            by_hand=prompt.visit.by_hand if prompt.visit else {},
            may_answer=may_answer,
            only_at_the_terminal=ONLY_AT_THE_TERMINAL,
        )

    def _shared_parts(self, language: str, status: Status, over: bool) -> dict[str, str]:
        good_until, parts = self._drawn.get((language, over), (-math.inf, {}))
        if time.monotonic() > good_until:
            began, runs = time.thread_time(), list(self._progress.runs.copy().values())
            parts = {
                "trace": self._fill("trace", language, charts=self._charts(language)),
                "results": self._results(runs, language),
                "timetable": "" if over or self._watching else self._timetable(runs, status, language),
            }
            rest_s = max(FRESH_S, REST_FACTOR * (time.thread_time() - began))
            self._drawn[language, over] = time.monotonic() + rest_s, parts
        return parts

    def _charts(self, language: str) -> list[charts.Chart]:
        judged, values, raw = self._traces.judged, self._traces.values, self._traces.raw
        found = []
        if judged:
            found.append(charts.of_judged(judged, language))
        if values:
            found.append(charts.of_values(values, language))
        if raw and not judged:
            found.append(charts.of_raw(*raw, language))
        return [chart for chart in found if chart]

    def _results(self, runs: list[StoredRun], language: str) -> str:
        """What did not pass comes first, and then the latest."""
        found = [(run, result) for run in reversed(runs) for result in reversed(run.results)]
        found = [(run, result) for run, result in found if result.reason != UNFINISHED]
        found.sort(key=lambda pair: pair[1].verdict in (Verdict.PASS, Verdict.RECORDED))
        return self._fill(
            "results",
            language,
            rows=[(run, each, each.measurements and worst(each.measurements)) for run, each in found[:MOST_ROWS]],
            counts=Counter(result.verdict for _, result in found),
            more=max(0, len(found) - MOST_ROWS),
            unsafe=sorted({role for run in runs for role in run.unsafe}),
        )

    def _timetable(self, runs: list[StoredRun], status: Status, language: str) -> str:
        bookings = [each for each in self._progress.bookings if each.end >= status.at]
        to_come = [
            (run.label, [result.procedure for result in run.results if result.stopped])
            for run in runs
            if is_unfinished(run)
        ]
        return self._fill("timetable", language, bookings=bookings, to_come=to_come, most=MOST_ROWS)

    def _fill(self, name: str, language: str, **values: Any) -> str:
        def said(words: Words) -> str:
            return translate(words, language) if isinstance(words, str) else say(words, language)

        return (
            self._templates.get_template(f"{name}.html")
            .render(
                language=language,
                t=lambda english, japanese: say(Text(english, japanese), language),
                said=said,
                named=partial(in_words, language=language),
                glossary=glossary,
                words=progress_words,
                isfinite=math.isfinite,
                **values,
            )
            .strip()
        )
