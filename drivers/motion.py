"""What all positioners share: the station's limits, a deadline for each move, and a check of where it ended."""

from typing import ClassVar

from drivers.base import Config, Driver
from drivers.errors import InstrumentError, OutOfRange
from drivers.roles.motion import Axis, Mast, Polarization, Turntable

POLL_S = 0.05
RAMP_S = 1.0  # to start and stop
GRACE_S = 10.0


class AxisDriver(Driver):
    """A subclass supplies `seek`, `halt`, `busy` and `position`."""

    SAFE_ORDER = 2
    ALWAYS_VERIFIED = True
    UNIT: ClassVar[str]
    TOLERANCE: ClassVar[float]
    SPEED: ClassVar[float]
    """Assumed where the station gives none."""

    @classmethod
    def check_config(cls, config: Config) -> None:
        if config.travel is None:
            example = "0 to 360 deg" if cls.UNIT == "deg" else "1 to 4 m"
            raise ValueError(f"say how far it may move, such as `travel: {example}`")

    def forget(self) -> None:
        self._target: float | None = None
        self._due = self._deadline = 0.0

    def seek(self, position: float) -> None:
        raise NotImplementedError

    def halt(self) -> None:
        raise NotImplementedError

    def busy(self) -> bool:
        raise NotImplementedError

    def position(self) -> float:
        raise NotImplementedError

    def start(self, position: float) -> None:
        low, high = self.config.travel or (0, 0)
        if not low <= position <= high:
            raise OutOfRange(f"{position:g} {self.UNIT} is outside the station's travel of {low:g} to {high:g}")
        if position == self._target:
            return
        AxisDriver.verify(self)  # that it has stood where it was put until now
        origin = self.position() if self._target is None or self.live else self._target
        self._target = position
        if abs(position - origin) < self.TOLERANCE / 10 and not self.live:
            return
        travel_s = abs(position - origin) / (self.config.speed or self.SPEED)
        self.live = True
        self.seek(position)
        self._due = self.clock.now() + travel_s + RAMP_S
        self._deadline = self._due + 3 * travel_s + GRACE_S

    def finish(self) -> None:
        if not self.live or self._target is None:
            return
        self.clock.sleep(max(0.0, self._due - self.clock.now()))
        while self.moving():
            self.clock.sleep(POLL_S)
        self.live = False
        self.verify()

    def moving(self) -> bool:
        if not self.busy():
            return False
        if self.clock.now() > self._deadline:
            target = self._target
            self.make_safe()
            raise InstrumentError(f"the move to {target:g} {self.UNIT} did not end in time")
        return True

    def verify(self) -> None:
        if self._target is not None and not self.live:
            target, position = self._target, self.position()
            if not abs(position - target) <= self.TOLERANCE:
                self._target = None
                raise InstrumentError(f"it stands at {position:g} {self.UNIT}, not at {target:g}")

    def make_safe(self) -> None:
        self._target = None
        self.halt()
        deadline = self.clock.now() + GRACE_S
        while self.busy():
            if self.clock.now() > deadline:
                raise InstrumentError("it does not stop")
            self.clock.sleep(POLL_S)
        self.live = False


class TurntableDriver(AxisDriver):
    ROLES = (Turntable, Axis)
    UNIT, TOLERANCE, SPEED = "deg", 0.5, 12.0


class MastDriver(AxisDriver):
    """A subclass also supplies `flip` and `polarization`."""

    ROLES = (Mast, Axis)
    UNIT, TOLERANCE, SPEED = "m", 0.02, 0.2

    def forget(self) -> None:
        super().forget()
        self._polarization: Polarization | None = None

    def flip(self, polarization: Polarization) -> None:
        raise NotImplementedError

    def polarization(self) -> Polarization:
        raise NotImplementedError

    def polarize(self, polarization: Polarization) -> None:
        if polarization != self._polarization:
            self._verify_polarization()
            self._polarization = None
            self.flip(polarization)
            self.clock.sleep(self.config.flip_s)  # a pneumatic drive gives no word of its arrival
            self._polarization = polarization

    def verify(self) -> None:
        super().verify()
        self._verify_polarization()

    def _verify_polarization(self) -> None:
        if self._polarization and self.polarization() != self._polarization:
            wanted, self._polarization = self._polarization, None
            raise InstrumentError(f"the antenna is not {wanted}")
