"""Brings the bench to the set-up that a step declares, changing only what differs."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from drivers.clock import Clock
from drivers.errors import InstrumentError
from testexec.engine import climate
from testexec.engine.bench_state import BenchState
from testexec.engine.instruments import Instruments
from testexec.engine.operator import Operator
from testexec.engine.stops import Waiting
from testexec.engine.stopwatch import Lap, Stopwatch
from testexec.engine.visits import Visits
from testexec.engine.warmth import Warmth
from testexec.method.bench import Bench
from testexec.method.setup import Climate, Setup, Supply
from testexec.planning.job import Job


class NotSafe(Exception):
    """A person cannot be sent to the bench, because something may still be on."""


@dataclass
class Company:
    """Units in slots that share the supply and the climatic chamber, and so each warm-up and soak."""

    units: frozenset[str]
    limit_a: float
    climate: Climate | None = None
    """The one that it is their turn for; None for the room."""
    gathered: bool = False
    """Whether all are in their slots, so that the power may come on."""


class Rig:
    def __init__(
        self,
        instruments: Instruments,
        operator: Operator,
        clock: Clock,
        stopwatch: Stopwatch,
        log: Callable[[str, str], None],
    ) -> None:
        self._instruments, self._clock, self._stopwatch, self._log = instruments, clock, stopwatch, log
        self.state = BenchState()
        self.visits = Visits(operator, self.state)
        self._supply: tuple[str, Supply] | None = None
        self._climate: tuple[str, Climate | None] | None = None
        """The unit that has soaked, and at what; None for the room."""
        self._warmth = Warmth()
        self.guiding = ""
        """The setting that a person is being led through."""
        self._arranged: tuple[Job, Setup] | None = None
        self.company: Company | None = None

    def _whom(self, job: Job) -> str:
        """Those who get the power and the climate that this unit does."""
        unit = str(job.unit)
        return ", ".join(sorted(self.company.units)) if self.company and unit in self.company.units else unit

    def bring(self, job: Job, setup: Setup, bench: Bench) -> None:
        restored = self._instruments.restore()
        if "climate" in restored:
            self._climate = None
        if self._supply and self._supply[1].role in restored:
            self._supply = None
        for setting in setup.settings:
            if setting.guide and not self.state.has(job, setting):
                standby = (*setup.wiring, *setup.standby) if setting.wiring else setup.standby
                self._arrange(job, replace(setup, wiring=setting.wiring or setup.wiring, standby=standby))
                self.state.forget(job, setting.name)
                try:
                    self.guiding = setting.name
                    setting.guide(bench)
                finally:
                    self.guiding = ""
                self._instruments.verify()
                self.state.note(job, setting.name, setting.value)
        self._arrange(job, setup)

    def confirm(self, setup: Setup) -> None:
        """Raise if the bench did not stay as it was set while the readings were taken."""
        self._instruments.verify()
        if setup.supply:
            self._warmth.seen_on(self._clock.now())
        driven = "climate" in self._instruments.drivers
        if setup.climate and driven and not climate.on_target(self._instruments["climate"], setup.climate):
            self._climate = None
            raise InstrumentError("the climatic chamber left its set point")

    def _arrange(self, job: Job, setup: Setup) -> None:
        instruments, unit = self._instruments, self._whom(job)
        self._arranged = job, setup
        same_unit = self._supply is None or self._supply[0] == unit
        instruments.quiet(setup.held() if same_unit else {"climate"})
        if "turntable" in instruments and self.visits.lays_unit(job, setup):  # the request speaks of 0°
            instruments["turntable"].start(0.0)
            instruments["turntable"].finish()
        if self.visits.arrange(job, setup, self.safe_to_touch):
            instruments.distrust(spared={"climate"})
            instruments.restore()
        if "switch" in instruments:
            instruments["switch"].route(*job.station.channels(setup.wiring))
        self._power(job, setup)
        self.visits.set_powered(job, setup)
        self._move(job, setup)
        if "climate" in instruments:
            self._condition(unit, setup.climate)
        if setup.supply:
            cold_s = self._warmth.warm_at(setup.supply.warm_up.total_seconds()) - self._clock.now()
            if cold_s > 0:
                self._clock.sleep(cold_s)

    @contextmanager
    def handled(self, spared: str) -> Iterator[None]:
        """Within a step, a person has the cables meanwhile."""
        assert self._arranged
        self.safe_to_touch(spared)
        yield
        job, setup = self._arranged
        self._arrange(job, replace(setup, keep_on=(*setup.keep_on, spared)))

    def safe_to_touch(self, *spared: str) -> None:
        self._instruments.quiet({"climate", *spared})
        idle = [role for role in self._instruments.drivers if not self._instruments.in_play(role)]
        if unsafe := self._instruments.make_safe(spared={"climate", *spared, *idle}):
            raise NotSafe("; ".join(f"the {role} could not be made safe: {why}" for role, why in unsafe.items()))

    def _power(self, job: Job, setup: Setup) -> None:
        unit, supply = self._whom(job), setup.supply
        was, self._supply = self._supply, None
        if supply is None:
            return
        if self.company and not self.company.gathered:
            raise Waiting(None)
        if supply.role in self._instruments.reserved:
            raise ValueError(
                f"the {supply.role} feeds a burn-in. Declare it as a PowerSupply, so that other tests wait"
            )
        source = self._instruments[supply.role]
        was_on = source.live and was is not None and was[1].role == supply.role
        _require_loads(job, setup)
        if not was_on or was != (unit, supply):
            limit_a = supply.limit_a
            if self.company:
                limit_a = min(limit_a * len(self.company.units), self.company.limit_a)
            source.power(supply.volts, supply.hertz, limit_a)
        if not was_on:
            keepable_s = supply.warm_up.total_seconds() if supply.stays_warm else 0.0
            self._warmth.switched_on(unit, self._clock.now(), keepable_s)
            self.state.power_was_off(job, setup)
        self._supply = (unit, supply)

    def _move(self, job: Job, setup: Setup) -> None:
        """The axes move together. The antenna turns only while its mast is at rest."""
        entries, positions = job.station.file.instruments, dict(setup.positions)
        if setup.face and "positioner" in entries:
            if setup.face.value not in entries["positioner"].faces:
                problem = f"`instruments.positioner.faces` has no angle for `{setup.face.value}`. Add it."
                raise job.station.document.refuse(problem, "instruments", "positioner", "faces")
            positions["positioner"] = entries["positioner"].faces[setup.face.value]
        for role in positions.keys() - {"mast"}:
            self._instruments[role].start(positions[role])
        if setup.polarization and "mast" in entries and entries["mast"].polarizer:
            self._instruments["mast"].polarize(setup.polarization)
        if "mast" in positions:
            self._instruments["mast"].start(positions["mast"])
        for role in positions:
            self._instruments[role].finish()

    def _condition(self, unit: str, wanted: Climate | None) -> None:
        if self._climate == (unit, wanted):
            return
        if self.company and wanted != self.company.climate:
            raise Waiting(wanted)
        chamber, by_hand = self._instruments["climate"], "climate" not in self._instruments.drivers
        was_conditioned, self._climate = self._climate and self._climate[1], None
        low, high = climate.ROOM_RANGE_C
        if wanted or was_conditioned or (not by_hand and not low <= chamber.celsius() <= high):
            target = wanted or climate.ROOM
            self._log("wait", f"bringing the chamber to {target.celsius:g} °C, then soaking for {target.soak}")
            began = self._clock.now()
            climate.soak(chamber, target, self._clock, by_hand)
            self._stopwatch.note(Lap("soak" if wanted else "recovery", self._clock.now() - began))
        self._climate = (unit, wanted)

    def forget_power(self) -> None:
        """After everything has been switched off, a soak starts again."""
        self._supply = self._climate = None


def _require_loads(job: Job, setup: Setup) -> None:
    if ports := job.unit.ports_never_open():
        switched = [link for link in setup.standby if job.station.switched(link)]
        ends = {end for link in (*setup.wiring, *switched) for end in (link.source, link.sink)}
        if bare := [port for port in ports if f"dut.{port}" not in ends]:
            raise ValueError(f"the set-up would power the unit with nothing on dut.{bare[0]}")
