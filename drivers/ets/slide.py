"""An ETS-Lindgren linear positioner, as the slide that carries an absorbing clamp."""

from drivers.base import number, whole
from drivers.errors import InstrumentError
from drivers.motion import AxisDriver
from drivers.roles.motion import Axis


class ClampSlide(AxisDriver):
    NAME = "ets-clamp-slide"
    ROLES = (Axis,)
    IDENTITY = "ETS"
    BASIS = "ETS-Lindgren Standard Positioner Operations rev. C; the Linear Slider Programming Manual"
    UNIT, TOLERANCE, SPEED = "m", 0.01, 0.2

    def initialize(self) -> None:
        # Homing runs the whole track, which is not for a program to start with a lead in the clamp.
        if whole(self.ask("AXIS1:HOME?")) != 1:
            raise InstrumentError("the slide has not been homed since it was switched on. Clear its track and home it")

    def seek(self, position: float) -> None:
        self.write(f"AXIS1:SK {position * 100:.1f}")

    def halt(self) -> None:
        self.write("AXIS1:ST")

    def busy(self) -> bool:
        return whole(self.ask("AXIS1:DIR?")) != 0

    def position(self) -> float:
        return number(self.ask("AXIS1:CP?")) / 100
