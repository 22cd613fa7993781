"""Carries out one job in its folder: measure, make safe, judge, save."""

import sqlite3
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext, suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from drivers.errors import InstrumentError, OutOfRange
from testexec.engine import locks
from testexec.engine.bench_time import BenchTime
from testexec.engine.climate import ClimateNotReached
from testexec.engine.instruments import WrongInstrument
from testexec.engine.rig import NotSafe
from testexec.engine.run import Turns, measure
from testexec.engine.session import Session
from testexec.engine.stops import Parked, Stopped, Waiting
from testexec.files.errors import Refused
from testexec.files.replace import HeldOpen
from testexec.method.judge import judge
from testexec.method.procedure import Procedure
from testexec.method.record import Record
from testexec.planning.job import Job
from testexec.store.journal import Journal
from testexec.store.stored import StoredRun, rooms
from testexec.verdicts.measurement import Verdict
from testexec.verdicts.result import Result

EXPLAINED = (InstrumentError, OutOfRange, WrongInstrument, NotSafe, ClimateNotReached, Refused)
Stop = tuple[Verdict, str]


class Runner:
    def __init__(self, session: Session, job: Job, folder: Path, publish: Callable[[StoredRun, Journal], None]) -> None:
        self._session, self._job, self._folder, self._publish = session, job, folder, publish
        self._unsaved: dict[str, Result] = {}
        self._unsafe: dict[str, str] = {}
        self._rooms: list[Mapping[str, float]] = []
        self._stack = ExitStack()
        self._not_ready: Stop | None = None
        self._turns: dict[str, Turns] = {}
        self.pending: list[Procedure] = []
        self.stopped = ""
        """Why no further work may start, if that is so."""

    def begin(self, first: Callable[[Journal], None] | None = None) -> None:
        """Raises `Refused`, with the run untouched, if it was begun with other instruments.

        `first` is called once the instruments have answered, and may make steps void.
        """
        session = self._session
        with ExitStack() as stack:
            stack.enter_context(locks.hold_run(self._folder))
            self.journal = journal = stack.enter_context(Journal(self._folder))
            header, began = journal.header(), session.clock.now()
            self._rooms, self._sitting = rooms(header), header["sittings"] + 1
            self.bench_time = BenchTime(journal)
            with self._transcribing():
                stop = self._guarded(self._connect)
            if not stop:
                self._compare_instruments(header)
            elif first:
                raise Refused(f"the run is unchanged, since the station is not ready: {stop[1]}")
            session.journal = journal
            try:
                stop = (
                    self._guarded(partial(self._begin, journal, header, connected=not stop), interruptible=False)
                    or stop
                )
                if first and not stop:
                    with session.signals.deferred():
                        first(journal)
            finally:
                session.journal = None
            self.pending = unfinished(self._job, journal)  # only now, since `first` may have taken results back
            self._not_ready, self._stack = stop, stack.pop_all()
            self.bench_time.add(session.clock.now() - began)

    def _transcribing(self) -> AbstractContextManager[None]:
        wanted = self._session.station.file.transcript
        return self._session.transcribing(self._folder / "transcript.log") if wanted else nullcontext()

    @contextmanager
    def in_hand(self) -> Iterator[None]:
        """The session works for this run meanwhile."""
        session = self._session
        session.journal, began = self.journal, session.clock.now()
        session.instruments.want(self._job.roles)
        session.guard(self._folder)
        session.view.take_up(self._folder)
        self.bench_time.begin_turn(began)
        try:
            with self._transcribing():
                yield
        finally:
            session.journal = None
            self.bench_time.add(session.clock.now() - began)

    def turns(self, procedure: Procedure) -> Turns:
        return self._turns.setdefault(procedure.id, Turns())

    def take_turn(self, procedure: Procedure, seen_as: Job | None = None) -> Waiting | None:
        """To the procedure's end, or up to a shared wait. `seen_as` is the job in the slot that it has for that."""
        stop = (Verdict.INCOMPLETE, self.stopped) if self.stopped else self._not_ready
        last = len(self.pending) == 1 and self._session.rig.company is None
        with self.in_hand():
            try:
                self._procedure(procedure, seen_as or self._job, stop, last)
            except Waiting as waiting:
                self.turns(procedure).has_waited = True
                return waiting
        self.pending.remove(procedure)
        return None

    def attempt(self, action: Callable[[], None]) -> None:
        """Something between its procedures. If the bench fails in it, the next step meets that failure again."""
        with self.in_hand():
            self._guarded(action)

    def finish(self) -> StoredRun:
        with self._stack:
            for procedure in list(self.pending):
                self.take_turn(procedure)
            with self.in_hand():
                self._secure()
                self._session.guard(None)
            self._session.journal = self.journal
            try:
                run = self._save(self.journal)
            finally:
                self._session.journal = None
        self._session.view.put_down(self._folder, run)
        return run

    def close(self) -> None:
        self._stack.close()

    def _connect(self) -> None:
        session = self._session
        session.check_deadline()
        session.instruments.want(self._job.roles)
        session.make_safe()
        session.retrying(session.instruments.restore)

    def _compare_instruments(self, header: dict[str, Any]) -> None:
        for role, now in self._session.instruments.identities().items():
            then = header["instruments"].get(role, now)
            if (then["driver"], then["serial"]) != (now["driver"], now["serial"]):
                raise Refused(
                    f"{self._folder} cannot be resumed: its {role} was {then['identity']}, and is now "
                    f"{now['identity']}. Put that instrument back, or start a new run."
                )

    def _begin(self, journal: Journal, header: dict[str, Any], connected: bool) -> None:
        session = self._session
        identities = session.instruments.identities() if connected else header["instruments"]
        simulated = header["simulated"] or any(each["serial"].startswith("SIM-") for each in identities.values())
        journal.start_writing()
        journal.note(
            archived=False,
            sittings=header["sittings"] + 1,
            sitting_began=session.clock.now(),
            bench_seconds=self.bench_time.seconds,
            instruments=identities,
            simulated=simulated,
        )
        session.log("resume" if header["sittings"] else "start", f"{self._job.unit} on {self._job.station.name}")

    def _procedure(self, procedure: Procedure, seen_as: Job, stop: Stop | None, last: bool) -> None:
        session, job, journal = self._session, self._job, self.journal
        session.view.begin(str(job.unit), procedure.id)

        def to_its_end() -> None:
            measure(procedure, session, seen_as, journal, self._sitting, turns=self.turns(procedure))
            if last:  # with a person's help, if an instrument is worked by hand
                session.retrying(session.instruments.quiet)

        stop = stop or self._guarded(to_its_end)
        if stop or last:
            self._secure()
        if stop:
            session.log("stop", f"{procedure.id}: {stop[1]}")
            if stop[1].startswith("it needs a person"):
                session.notify("needs_person", f"{job.unit}, {procedure.id}: {stop[1]}", run=str(self._folder))
        keys, fetch = journal.keys(procedure.id), partial(journal.reading, procedure.id)
        record = Record(keys, fetch, job.station, job.unit, self._rooms)
        result = judge(procedure, record, job.unit, *(stop or ()))
        try:
            journal.keep_result(result)
        except sqlite3.Error as error:
            result = self._unsaved[procedure.id] = replace(result, stopped=Verdict.ERROR, reason=_cannot_write(error))
        session.view.result(result)

    def _guarded(self, action: Callable[[], None], interruptible: bool = True) -> Stop | None:
        """Why an action ended early, or None."""
        try:
            with self._session.signals.interruptible() if interruptible else nullcontext():
                action()
        except Parked as parked:
            return Verdict.INCOMPLETE, str(parked)
        except (Stopped, KeyboardInterrupt) as stopped:
            self.stopped = str(stopped) or "stopped by Ctrl-C"
            return Verdict.INCOMPLETE, self.stopped
        except sqlite3.Error as error:
            return Verdict.ERROR, _cannot_write(error)
        except EXPLAINED as error:
            return Verdict.ERROR, str(error)
        except (Exception, SystemExit) as error:
            self._secure()
            self._session.log("traceback", traceback.format_exc())
            return Verdict.ERROR, f"a fault in the program: {error!r}. The run's event log has the traceback"
        return None

    def _secure(self) -> None:
        self._unsafe = self._session.make_safe()

    def _save(self, journal: Journal) -> StoredRun:
        ending = {"bench_seconds": self.bench_time.seconds, "sitting_began": None, "unsafe": self._unsafe}
        with suppress(sqlite3.Error):
            journal.note(**ending)
        run = StoredRun.from_journal(journal, self._unsaved)
        run = replace(run, header={**run.header, **ending})
        try:
            self._publish(run, journal)
        except Exception as error:  # the journal has every reading, and the next job must still run
            full = isinstance(error, OSError | sqlite3.Error)
            reason = _cannot_write(error) if full else f"its files could not be made: {error!r}"
            self._session.log("error", reason)
            return replace(run, results=[replace(each, stopped=Verdict.ERROR, reason=reason) for each in run.results])
        return run


def unfinished(job: Job, journal: Journal) -> list[Procedure]:
    finished = journal.finished()
    return [procedure for procedure in job.procedures if procedure.id not in finished]


def _cannot_write(error: Exception) -> str:
    if isinstance(error, HeldOpen):
        return f"{error.strerror}, then resume the run"
    return f"the run cannot be written ({error}). Free some space, then resume it"
