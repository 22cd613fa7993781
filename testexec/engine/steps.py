"""Takes one step at the bench, and commits it to the journal."""

import json
from collections.abc import Callable, Mapping
from functools import cached_property, partial
from typing import Any

from drivers.errors import InstrumentError
from testexec.engine.bench import LiveBench
from testexec.engine.operator import Knob, Question, Visit
from testexec.engine.session import Session
from testexec.engine.stops import Parked
from testexec.files.json_text import to_json
from testexec.method import brackets
from testexec.method.bench import Bench
from testexec.method.keys import Key, key_text
from testexec.method.setup import Setup
from testexec.planning.job import Job
from testexec.store import codec
from testexec.store.journal import Journal
from testexec.text import Text, say

TAKEN_OVER = "taken_over_from"
"""In the set-up of a step that is a copy: the procedure that took it."""


class Steps:
    """Those of one procedure, in one pass through its `measure`."""

    def __init__(self, session: Session, job: Job, journal: Journal, procedure: str) -> None:
        self.session, self.job = session, job
        self.journal, self._procedure = journal, procedure
        self._bench = LiveBench(job.station, session.instruments, session.job_clock, session.operator, session.rig)
        self._in_a_climate = False
        self.stored = set(journal.keys(procedure))
        self.redone = any(each["procedure"] == procedure for each in journal.header().get("redone", ()))
        """Later steps may rest on readings that have since been taken again."""

    def done(self, key: Key | str) -> bool:
        return key_text(key) in self.stored

    def reading(self, key: Key | str) -> Any:
        return self.journal.reading(self._procedure, key_text(key))

    def take(self, key: Key | str, setup: Setup, acquire: Callable[[Bench], Any]) -> Any:
        session = self.session
        session.check_deadline()
        session.trail.step = key_text(key)

        def bring() -> None:
            session.rig.bring(self.job, setup, self._bench)
            session.slips.before_step(key_text(key))

        def read() -> Any:
            reading = acquire(self._bench)
            session.rig.confirm(setup)
            return reading

        def bring_and_read() -> Any:
            bring()
            return read()

        def bring_and_arm() -> None:
            session.retrying(bring, setup.held())
            self._arm(key_text(key), setup)

        if setup.hazard:
            session.in_working_hours(bring_and_arm, *self._can_wait(setup))
            reading = self._hazardous(read)
        else:
            action = partial(session.retrying, bring_and_read, setup.held())
            reading = session.in_working_hours(action, *self._can_wait(setup))
        self._in_a_climate = setup.climate is not None
        reading = self.commit(key, setup, reading)
        session.trail.step = ""
        session.retrying(lambda: session.instruments.quiet(setup.held()), setup.held())
        return reading

    def _can_wait(self, setup: Setup) -> tuple[type, ...]:
        """The kinds of request that can be put off. A soak is timed by its clause, once the unit is in the chamber."""
        if setup.climate is None:
            return Visit, Question, Knob
        return () if self._in_a_climate else (Visit,)

    def bring(self, setup: Setup) -> None:
        self.session.in_working_hours(partial(self.session.rig.bring, self.job, setup, self._bench), Visit)

    def commit(self, key: Key | str, setup: Setup, reading: Any) -> Any:
        """Returns the reading as a resume would find it."""
        blob = codec.encode(reading)
        self._store(key, setup.describe(), blob)
        self.session.view.reading(reading)
        return codec.decode(blob)

    def can_take_over(self, procedure: str, key: Key | str) -> bool:
        if self.redone:  # it is to measure, and not to copy the same readings again
            return False
        return key_text(key) in self.journal.keys(procedure) and procedure in self._sound

    @cached_property
    def _sound(self) -> set[str]:
        """The procedures of this run that have ended with every check held."""
        results = self.journal.results().values()
        return {each.procedure for each in results if not (each.stopped or any(check.failed for check in each.checks))}

    def take_over(self, key: Key | str, procedure: str, its_key: Key | str) -> None:
        step = next(
            s for s in self.journal.steps() if (s.procedure, s.key, s.void) == (procedure, key_text(its_key), "")
        )
        self._store(key, {**json.loads(step.setup), TAKEN_OVER: procedure}, step.reading)

    def _store(self, key: Key | str, setup: Mapping[str, Any], blob: bytes) -> None:
        with self.session.signals.deferred():
            self.session.commit(self.journal, self._procedure, key_text(key), to_json(setup), blob)
            self.stored.add(key_text(key))

    def void_from(self, key: Key | str, reason: str) -> None:
        self.journal.void_from(self._procedure, key_text(key), reason, self.session.clock.now())

    def keep_japanese(self, logged: Text) -> None:
        """The log is in English. A Japanese report needs the other half of a text that no catalogue has."""
        english, japanese = (each.replace("\n", " ") for each in (logged.en, logged.ja))
        self.journal.note(japanese={**self.journal.header().get("japanese", {}), english: japanese})

    def void_bracket(self, key: Key | str, reason: str) -> None:
        """The outermost that holds a step."""
        keys = self.journal.keys(self._procedure)
        inside = [keys[place] for place in brackets.around(keys, keys.index(key_text(key)))]
        self.journal.void(self._procedure, inside, reason, self.session.clock.now())

    def _arm(self, key: str, setup: Setup) -> None:
        session, mark = self.session, f"{self._procedure} {key}"
        again = any(event.kind == "armed" and event.text == mark for event in self.journal.events())
        warning = setup.hazard
        if again:
            warning = Text(
                say(warning, "en") + " This step was armed before, and may have been applied already.",
                say(warning, "ja") + " この手順は以前にも開始されており、既に印加された可能性があります。",
            )
        if not session.operator.ask(Question(warning, "arm")):
            raise Parked(f"it was not armed: {setup.hazard}")
        session.log("armed", mark, must_keep=True)

    def _hazardous(self, take: Callable[[], Any]) -> Any:
        try:
            return take()
        except InstrumentError as error:
            role = self.session.instruments.blame(error)
            raise InstrumentError(f"the {role} failed in a hazardous step, which is never retried: {error}") from None
