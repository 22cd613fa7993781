"""The `Run` of a procedure at a bench: it takes each step, and commits it to the journal."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Concatenate, ParamSpec, TypeVar, cast

from drivers.errors import InstrumentError
from testexec.engine.bench import LiveBench
from testexec.engine.operator import Question
from testexec.engine.stops import Parked
from testexec.files.json_text import to_json
from testexec.method.bench import Bench
from testexec.method.keys import Key, key_text
from testexec.method.setup import Setup
from testexec.planning.job import Job
from testexec.store import codec
from testexec.store.journal import Journal
from testexec.text import Text, say
from testexec.verdicts.measurement import Measurement

if TYPE_CHECKING:
    from testexec.engine.session import Session

P = ParamSpec("P")
T = TypeVar("T")


class LiveRun:
    def __init__(self, session: "Session", job: Job, journal: Journal, procedure: str, sitting: int) -> None:
        self.station = job.station
        self.sitting = sitting
        self._session, self._job, self._journal, self._procedure = session, job, journal, procedure
        self._bench = LiveBench(job.station, session.instruments, session.clock, session.operator)
        self._stored = set(journal.keys(procedure))
        self._seen: set[str] = set()
        self._expected: int | None = None
        self._taken, self._started = 0, session.clock.now()

    def expect(self, steps: int) -> None:
        self._expected = steps

    def watch(self, measurement: Measurement) -> None:
        self._session.view.watch(measurement)

    def done(self, key: Key | str) -> bool:
        return key_text(key) in self._stored

    def step(
        self,
        key: Key | str,
        setup: Setup,
        acquire: Callable[Concatenate[Bench, P], T],
        *args: P.args,
        **named: P.kwargs,
    ) -> T:
        text, session = key_text(key), self._session
        if text in self._seen:
            raise ValueError(f"two steps have the key {text}")
        self._seen.add(text)
        if text in self._stored:
            return cast(T, self._journal.reading(self._procedure, text))
        session.check_deadline()
        self._show(key)

        def take() -> Any:
            reading = acquire(self._bench, *args, **named)
            session.rig.confirm(setup)
            return reading

        def bring() -> None:
            session.rig.bring(self._job, setup, self._bench)

        if setup.hazard:
            session.retrying(bring, setup.held())
            reading = self._hazardous(text, setup, take)
        else:
            reading = session.retrying(lambda: (bring(), take())[1], setup.held())  # type: ignore[func-returns-value]
        blob = codec.encode(reading)
        with session.signals.deferred():
            session.commit(self._journal, self._procedure, text, to_json(setup.describe()), blob)
            self._stored.add(text)
        session.retrying(lambda: session.instruments.quiet(setup.held()), setup.held())
        self._taken += 1
        return cast(T, codec.decode(blob))

    def _hazardous(self, key: str, setup: Setup, take: Callable[[], Any]) -> Any:
        session, mark = self._session, f"{self._procedure} {key}"
        again = any(event.kind == "armed" and event.text == mark for event in self._journal.events())
        warning = Text(
            say(setup.hazard, "en") + " This step was armed before, and may have been applied already." * again,
            say(setup.hazard, "ja") + " この手順は以前にも開始されており、既に印加された可能性があります。" * again,
        )
        if not session.operator.ask(Question(warning, "arm")):
            raise Parked(f"it was not armed: {setup.hazard}")
        session.log("armed", mark, must_keep=True)
        try:
            return take()
        except InstrumentError as error:
            role = session.instruments.blame(error)
            raise InstrumentError(f"the {role} failed in a hazardous step, which is never retried: {error}") from None

    def _show(self, key: Key | str) -> None:
        done, left_s = len(self._stored), None
        if self._expected and self._taken >= 3:
            left_s = (self._session.clock.now() - self._started) / self._taken * max(self._expected - done, 1)
        label = (
            " ".join(f"{part:.10g}" if isinstance(part, float) else str(part) for part in key)
            if isinstance(key, tuple)
            else key
        )
        self._session.view.step(label, done, self._expected, left_s)
