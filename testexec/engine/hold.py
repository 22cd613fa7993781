"""Keeps one unit, or several on one supply, under power for a long time, and logs that supply with each unit's run."""

import json
import sqlite3
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from drivers.errors import InstrumentError, OutOfRange
from testexec.engine.instruments import WrongInstrument
from testexec.engine.session import Session
from testexec.engine.steps import Steps
from testexec.engine.stops import Parked
from testexec.engine.stopwatch import Lap
from testexec.method.keys import key_text
from testexec.method.setup import Setup, Supply
from testexec.text import duration

EVERY_S = 1800.0
BY_HAND_EVERY_S = 24 * 3600.0
MOST_BREAKS = 3  # in one sitting
MOST_FALL = 0.5
"""Of the least current of one unit. If the units together draw that much less, one of them may be off."""


@dataclass
class Stay:
    """What one procedure asks for."""

    steps: Steps
    name: str
    setup: Setup
    duration_s: float
    sitting: int
    own_a: float = 0.0
    """What the unit drew alone."""

    @property
    def supply(self) -> Supply:
        if self.setup.supply is None:
            raise ValueError("`keep_on` needs a set-up with a supply")
        return self.setup.supply

    def entries(self) -> int:
        return sum(json.loads(key)[0] == self.name for key in self.steps.stored)

    def is_over(self) -> bool:
        return bool(self.entries() and self.steps.reading((self.name, self.entries() - 1)).get("last"))


class Hold:
    """The time starts again from nothing wherever the power may have been off: after a fault, or a resume."""

    def __init__(self, session: Session, stays: Sequence[Stay], limit_a: float | None = None) -> None:
        """With `limit_a`, the units are off the bench, on a board that this current feeds."""
        self._session, self.stays, self._limit_a = session, stays, limit_a
        self._supply, self._duration_s = stays[0].supply, stays[0].duration_s
        self._every_s = EVERY_S if session.station.driver(self._supply.role) else BY_HAND_EVERY_S
        self._since: float | None = None
        self._read_at = 0.0
        self._breaks = 0
        self.over, self.ended_at = False, 0.0
        self.error: BaseException | None = None
        """What ended it, if it was tended from another job's step."""

    @property
    def ends_at(self) -> float:
        return (self._session.clock.now() if self._since is None else self._since) + self._duration_s

    @property
    def due_at(self) -> float:
        return 0.0 if self._since is None else min(self._read_at + self._every_s, self.ends_at)

    def see_out(self) -> None:
        """For one unit that stays on the bench."""
        session = self._session
        while not self.over:
            session.check_deadline()
            session.job_clock.sleep(self.due_at - session.clock.now())
            self._log(self.stays[0].setup.held())

    def tend(self) -> None:
        """For units on the board: log the supply if that is due, and switch it off once the time is over."""
        session = self._session
        if self.over or session.clock.now() < self.due_at:
            return
        try:
            if not session.operator.waiting:
                self._log(held=session.station.file.instruments)
            elif self._since is not None and session.station.driver(self._supply.role):  # by hand, it is the request
                self._log_during_a_request()
        except (InstrumentError, OutOfRange, WrongInstrument, sqlite3.Error, Parked) as error:
            self.error, self.over = error, True
        if self.over:
            self.end()

    def end(self) -> None:
        if not self.ended_at:
            self.over, self.ended_at = True, self._session.clock.now()
            self._session.release(self._supply.role)

    def _switch_on(self) -> None:
        session, supply = self._session, self._supply
        if self._since is not None:
            self._breaks += 1
            self._since = None
            self.tell("warning", "the supply has failed, so the time under power starts again")
        if self._limit_a is None:
            self.stays[0].steps.bring(self.stays[0].setup)
        else:
            session.instruments.reserve(supply.role).power(supply.volts, supply.hertz, self._limit_a)
            session.clock.sleep(supply.warm_up.total_seconds())
        self._since = self._read_at = session.clock.now()

    def _log(self, held: Collection[str]) -> None:
        sound = self._since is not None

        def read() -> tuple[float, float]:
            nonlocal sound
            if not sound:
                self._switch_on()
            sound = False  # if this attempt fails
            return self._read()

        self._commit(*self._session.retrying(read, held))

    def _log_during_a_request(self) -> None:
        """A fault is not retried: a person may be at the bench, and an answer must not wait for a new warm-up."""
        try:
            volts, amperes = self._read()
        except InstrumentError as error:
            self._session.instruments.blame(error)
            role = self._supply.role
            raise InstrumentError(
                f"the {role} failed during a request, which ends the time under power: {error}"
            ) from None
        self._commit(volts, amperes)

    def _read(self) -> tuple[float, float]:
        session, role = self._session, self._supply.role
        session.slips.before_step(key_text((self.stays[0].name, self.stays[0].entries())))
        source = session.instruments[role]
        volts, amperes = source.volts(), source.amperes()
        if role in session.instruments.drivers:
            source.verify()
        return volts, amperes

    def _commit(self, volts: float, amperes: float) -> None:
        session = self._session
        began, self._read_at = self._read_at, session.clock.now()
        entry = {"since": self._since, "began": began, "volts": volts, "amperes": amperes, "ended": self._read_at}
        fallen = False
        if len(self.stays) > 1:
            owns_a = [stay.own_a for stay in self.stays]
            least_a = sum(owns_a) - MOST_FALL * min(owns_a)
            entry |= {"units": len(owns_a), "least_amperes": least_a}
            if fallen := not amperes >= least_a:
                self.tell("warning", "the units draw less than they did one by one, so one of them is off")
        self.over = fallen or self._read_at >= self.ends_at or self._breaks >= MOST_BREAKS
        for stay in self.stays:
            last = {"last": self.over, "sitting": stay.sitting}
            stay.steps.commit((stay.name, stay.entries()), stay.setup, entry | last)
        if self._read_at - began > 1:
            session.stopwatch.note(Lap("hold", self._read_at - began, amperes=amperes))
        self._show()

    def _show(self) -> None:
        if self._limit_a is None or self._session.journal is None:  # unless another job has the view
            left_s, entries = max(0.0, self.ends_at - self._read_at), round(self._duration_s / self._every_s)
            done = entries - round(left_s / self._every_s)
            self._session.view.step(
                f"{self.stays[0].name} {duration(self._duration_s - left_s)}", done, entries, left_s
            )

    def tell(self, kind: str, text: str) -> None:
        self._session.log(kind, text, journals=[stay.steps.journal for stay in self.stays])
