"""What is known of the things that only a person can change: which unit is where, its cables, switches and knobs."""

from dataclasses import dataclass, field

from testexec.engine.operator import SET_POWERED, Question, Request, Visit
from testexec.method.setup import Setting, Setup
from testexec.planning.job import Job
from testexec.station.wiring import Link

UNKNOWN = "an unknown unit"


@dataclass
class BenchState:
    connected: str = ""
    """The unit that a person has connected outside any slot."""
    plugged: tuple[Link, ...] = ()
    plugged_for: str = ""
    loaded: dict[str, str] = field(default_factory=dict)
    """The unit in each slot."""
    in_lent_slots: dict[str, str] = field(default_factory=dict)
    polarization: str = ""
    on_board: list[str] = field(default_factory=list)
    """The units on a supply's distribution board."""
    board_is_live: bool = False
    settings: dict[str, dict[str, str]] = field(default_factory=dict)
    """By unit."""
    lost_without_power: set[str] = field(default_factory=set)

    def declare(self, job: Job) -> None:
        """Take a plan's word that a unit waits in its slot, prepared as it says."""
        self.loaded[job.station.slot] = str(job.unit)
        self.settings.setdefault(str(job.unit), {}).update(job.prepared)

    def has(self, job: Job, setting: Setting) -> bool:
        known = self.settings.get(str(job.unit), {})
        return known.get(setting.name, known.get(setting.name.partition(":")[0])) == setting.value

    def note(self, job: Job, name: str, value: str) -> None:
        self.settings.setdefault(str(job.unit), {})[name] = value

    def forget(self, job: Job, name: str) -> None:
        self.note(job, name, "")  # not removed, since `prepared` may give it under a shorter name

    def power_was_off(self, job: Job, setup: Setup) -> None:
        for name in self.lost_without_power | {each.name for each in setup.settings if each.lost_without_power}:
            self.forget(job, name)

    def note_visit(self, job: Job, visit: Visit) -> None:
        unit, slot = str(job.unit), job.station.slot
        self.connected = "" if slot else unit
        for name in visit.settings.keys() & visit.of_bench:  # what it was for another unit no longer holds
            for known in self.settings.values():
                known.pop(name, None)
        self.loaded[slot] = unit
        if visit.boarding is not None:
            self.on_board = []
        if job.lent_slot:
            self.in_lent_slots[slot] = unit
        elif visit.mounting:
            for lent in self.in_lent_slots:
                self.loaded.pop(lent, None)
            self.in_lent_slots.clear()
        if visit.cables is not None:
            self.plugged, self.plugged_for = visit.cables, unit
        self.polarization = visit.by_hand.get("polarization", self.polarization)
        for name, value in {**visit.settings, **visit.by_hand}.items():
            self.note(job, name, value)

    def note_broken_visit(self, job: Job) -> None:
        """It may have been done in part."""
        self.connected, self.polarization = UNKNOWN, ""
        self.settings.pop(str(job.unit), None)

    def doubt(self, job: Job, request: Request, guiding: str = "") -> None:
        """Forget what a request has brought about, so that it is made again."""
        names = [guiding] if guiding else []
        if isinstance(request, Question) and request.name == SET_POWERED:
            names.append(request.details["setting"])
        if isinstance(request, Visit):
            names += [*request.settings, *request.by_hand]
            if "polarization" in request.by_hand:
                self.polarization = ""
            if request.cables is not None:
                self.plugged, self.plugged_for = tuple(dict.fromkeys((*self.plugged, *request.cables))), ""
            if request.mounting and self.connected == str(job.unit):
                self.connected = ""
        for name in names:
            self.forget(job, name)
