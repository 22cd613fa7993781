"""A power meter, whatever its dialect."""

import math

from simulators.physics.power_sensor import SAMPLE_S, ZERO_S, PowerSensor
from simulators.physics.signals import dbm
from simulators.scpi import ScpiInstrument


class AveragePowerMeter(ScpiInstrument):
    """A dialect supplies the settings frequency and count, and reports what `zero` and `read` find."""

    def reboot(self) -> None:
        super().reboot()
        self.sensor = PowerSensor(self.truth, self.world.rng)

    def zero(self) -> bool:
        """Whether it succeeds."""
        self.busy_until = self.world.now + ZERO_S
        return self.sensor.zero(self.world.arriving(self.role))

    def read(self) -> tuple[float, bool]:
        """One fresh reading in watts, and whether the sensor is overloaded."""
        samples = int(self.state["count"])
        reading = self.sensor.read(self.world.arriving(self.role), self.state["frequency"], samples)
        self.world.wait_until(max(self.world.now, self.busy_until) + samples * SAMPLE_S)
        return reading

    def power_dbm(self, frequency_hz: float) -> float:
        """What a person reads off the display."""
        self.state["frequency"] = frequency_hz
        power_w, overloaded = self.read()
        return math.inf if overloaded else float(dbm(power_w))
