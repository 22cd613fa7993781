"""One sitting at a station: it holds the station, and leaves it safe however it ends."""

import sqlite3
import warnings
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from drivers.clock import Clock, RealClock
from drivers.errors import InstrumentError
from simulators.affinity import one_core
from testexec.engine import locks
from testexec.engine.guardian import Guardian
from testexec.engine.instruments import Instruments
from testexec.engine.job_clock import JobClock
from testexec.engine.notify import notify
from testexec.engine.operator import LoggedOperator, Operator, Request
from testexec.engine.practice import Practice
from testexec.engine.presence import Presence
from testexec.engine.rig import Rig
from testexec.engine.set_up import SetUpBeforehand
from testexec.engine.simulation import SimulatedOperator, Simulation
from testexec.engine.slips import Slips
from testexec.engine.stops import OffHours, Signals, Stopped
from testexec.engine.stopwatch import Lap, Stopwatch
from testexec.engine.trail import Trail
from testexec.engine.transcript import Transcript
from testexec.engine.view import View
from testexec.planning.job import Job
from testexec.station.station import Station
from testexec.store.journal import Event, Journal

T = TypeVar("T")
ATTEMPTS = 6
"""For each instrument in one step. The waits between them double from 2 s, which gives an instrument a minute to restart."""
AWAY_S = 300.0
"""A person who has had no request for this long may have left, and is notified."""


@dataclass(frozen=True)
class Options:
    unattended: bool = False
    view: View = field(default_factory=View)
    person: Callable[["Session"], Operator] | None = None
    """Makes the operator of a real station. Without it there is nobody."""
    report: bool = True
    deadline: float | None = None
    locking: bool = True
    practice: bool = False
    """On a simulated station, `person` answers in place of the simulator's operator."""
    language: str = "en"
    """Of a new run's report."""
    set_up: bool = False
    """The user's word that the first unit is on the bench, as the first requests would have it."""


class Session:
    def __init__(self, station: Station, options: Options, seed: int = 0) -> None:
        self.station, self.options, self.view = station, options, options.view
        self.signals = Signals()
        self.journal: Journal | None = None
        """Where events go: that of the run in hand."""
        self.simulation: Simulation | None = None
        self.clock: Clock = RealClock()
        self.secured = False
        """Whether everything has been made safe since anything was last done."""
        self._seed, self._commits, self._asked_at = seed, 0, 0.0
        self.unsafe: dict[str, str] = {}
        self._stack = ExitStack()
        self._guardian: Guardian | None = None
        self.trail = Trail()

    def __enter__(self) -> "Session":
        with ExitStack() as stack:
            if self.options.locking:
                stack.enter_context(locks.hold_station(self.station))
            stack.enter_context(self.signals)
            if self.station.simulated:
                if self.station.twin or not self.station.file.simulator:  # they run in this process
                    stack.enter_context(one_core())
                self.clock = self.simulation = Simulation(self.station, self._seed)
                stack.callback(self.simulation.close)
            else:
                _keep_awake(stack)
            self._last_request = self.clock.now()
            self.job_clock, self.presence = JobClock(self.clock), Presence(self.clock)
            self.stopwatch = Stopwatch(self.clock)
            self.operator = LoggedOperator(self._choose_operator(), self._before_request, self._after_request)
            addresses = self.simulation.addresses if self.simulation else {}
            self.instruments = Instruments(self.station, self.clock, self.operator, addresses)
            transcript = Transcript(self.instruments, self.clock, from_the_start=self.station.file.transcript)
            self.transcribing = transcript.added_to
            truth = self.station.file.simulate
            self.slips = Slips(truth.slips if truth else (), self.simulation.call if self.simulation else None)
            self.rig = Rig(self.instruments, self.operator, self.job_clock, self.stopwatch, self.log)
            if not addresses:  # simulators in this process die with it
                self._guardian = Guardian(self.station, partial(self.log, "warning"))
                stack.callback(self._guardian.dismiss)
            stack.callback(self.instruments.close)
            stack.callback(self.make_safe)
            stack.callback(self._release_all)
            self._stack = stack.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        self._stack.close()

    def guard(self, folder: Path | None) -> None:
        """From now on, have everything made safe if this program dies, and that logged with the run in `folder`."""
        if self._guardian:
            self._guardian.follow(folder)

    def _choose_operator(self) -> Operator:
        options = self.options
        self.person = options.person(self) if options.person else None
        if options.unattended and options.set_up:
            return SetUpBeforehand(self.log, SimulatedOperator(self.simulation.call) if self.simulation else None)
        if options.unattended:
            return Operator()
        if self.simulation and options.practice and self.person:
            return Practice(self.person, self.simulation.call)
        if self.simulation:
            return SimulatedOperator(self.simulation.call)
        return self.person or Operator()

    def _before_request(self, request: Request) -> None:
        self.presence.admit(request)
        self._asked_at = self.clock.now()
        if self.clock.now() - self._last_request > AWAY_S:
            self.notify("needs_person", str(request))
        self.view.event(Event(self.clock.now(), "request", str(request)))

    def _after_request(self, request: Request, answer: Any) -> None:
        self._last_request = self.clock.now()
        self.stopwatch.note(
            Lap("request", self._last_request - self._asked_at, request, self.presence.can_wait(request))
        )
        self.trail.note(request, self.rig.guiding)
        shown = f"{answer:.6g}" if type(answer) is float else answer
        self.log("operator", str(request) if answer is None else f"{request} → {shown}")
        if self.simulation and not self.options.practice:
            self.view.simulated_answer(request, answer)

    def notify(self, event: str, text: str, **details: object) -> None:
        for problem in notify(self.station, event, text, **details):
            self.log("warning", problem)

    def log(self, kind: str, text: str, must_keep: bool = False, journals: Sequence[Journal] = ()) -> None:
        """To the run in hand, unless `journals` are given."""
        event = Event(self.clock.now(), kind, text.encode("utf-8", "replace").decode("utf-8"))
        self.view.event(event)
        for journal in journals or filter(None, [self.journal]):
            try:
                journal.log(event)
            except sqlite3.Error:
                if must_keep:
                    raise

    def commit(self, journal: Journal, procedure: str, key: str, setup: str, reading: bytes) -> None:
        truth = self.station.file.simulate
        if truth and truth.disk_full_after == self._commits:
            journal.fill_disk()
        journal.commit(procedure, key, self.clock.now(), setup, reading)
        self._commits += 1
        if self._guardian:
            self._guardian.keep_up()

    def declare_slots(self, jobs: Sequence[Job]) -> None:
        """Take the plan's word for the units that wait in slots. In simulation, put them there."""
        for job in {id(job): job for job in jobs if job.station.slot}.values():
            self.rig.state.declare(job)
            if self.simulation:
                with suppress(InstrumentError):  # the first job reports a simulator that has gone
                    self.simulation.call("load", "", None, {})
                    self.simulation.call("load", job.station.slot, job.unit.twin(), job.prepared)

    def check_deadline(self) -> None:
        """Whatever waits calls this often, a request too. So it also keeps the times of a shared burn-in."""
        if self.options.deadline is not None and self.clock.now() >= self.options.deadline:
            raise Stopped("the deadline has passed")
        self.job_clock.tend()

    def retrying(self, action: Callable[[], T], held: Collection[str] = ()) -> T:
        """Carry out an action, and after an instrument's fault connect to that instrument again and repeat it."""
        self.secured = False
        failures: Counter[str] = Counter()
        while True:
            try:
                return action()
            except InstrumentError as error:
                role = self.instruments.blame(error)
                failures[role] += 1
                attempt = failures[role]
                if attempt == ATTEMPTS or not self._has_answered(role, attempt):
                    address = f" at {self.instruments.drivers[role].config.address}" if role != "station" else ""
                    raise InstrumentError(f"the {role}{address} failed {attempt} times: {error}") from None
                self.log("retry", f"{role}: {error} (attempt {attempt} of {ATTEMPTS})")
            self.instruments.make_safe(spared=held, only_live=True)
            self.clock.sleep(2.0**attempt)

    def in_working_hours(self, action: Callable[[], T], *can_wait: type) -> T:
        """If it comes to a request of these kinds while nobody is at work, begin it again when somebody is."""
        try:
            with self.presence.putting_off(*can_wait):
                return action()
        except OffHours:
            self.retrying(self.instruments.quiet)  # with a person's help, if an instrument is worked by hand
            self.close_for_the_day(self.presence.next_open())
            self.job_clock.sleep(self.presence.next_open() - self.clock.now())
            self.check_deadline()
        return action()

    def close_for_the_day(self, until: float) -> None:
        self.make_safe()
        self.log("off_hours", f"waiting for a person until {datetime.fromtimestamp(until):%Y-%m-%d %H:%M}")

    def release(self, role: str) -> None:
        """Switch off a supply that has fed units off the bench. A failure comes up again in each unit's run."""
        self.instruments.reserved.discard(role)
        self.rig.state.board_is_live = self.secured = False
        with self.signals.deferred():
            self.instruments.make_safe(spared=self.station.file.instruments.keys() - {role})

    def _release_all(self) -> None:
        if self.instruments.reserved:
            self.instruments.reserved.clear()
            self.secured = False

    def _has_answered(self, role: str, attempt: int) -> bool:
        """An instrument that has never answered is given one more try, not a minute of them."""
        return attempt < 2 or role not in self.instruments.drivers or bool(self.instruments.drivers[role].identity)

    def make_safe(self) -> dict[str, str]:
        """Everything off and at rest. Names each instrument that could not be made safe, and returns those in play."""
        with self.signals.deferred():
            if not self.secured:
                self.unsafe = self.instruments.make_safe()
                self.rig.forget_power()
                self.secured = True
                for role, reason in self.unsafe.items():
                    self.log("unsafe", f"The {role} could NOT be made safe: {reason}. Check it by hand.")
        return {role: reason for role, reason in self.unsafe.items() if self.instruments.in_play(role)}


def _keep_awake(stack: ExitStack) -> None:
    with suppress(Exception), warnings.catch_warnings():  # a PC with no power manager does not sleep either
        warnings.simplefilter("ignore")
        from wakepy import keep

        stack.enter_context(keep.running(on_fail="pass"))
