"""A Keysight 53230A counter with the 6 GHz channel."""

import math
import re
from typing import ClassVar

from simulators.physics.signals import Tone, total_w, watts
from simulators.scpi import ScpiError, ScpiInstrument, Setting, command

CHANNELS_HZ = {1: (1.0, 350e6), 3: (100e6, 6e9)}
SENSITIVITY_DBM = -27.0
JITTER_S = 20e-12
FREE_RUNNING_ERROR = 5e-8  # of the counter's own time base, against the station's reference


class Counter53230A(ScpiInstrument):
    """`truth` may hold `unlocked: true`, for a reference cable left off, and a fractional `timebase_error`."""

    NAME = "keysight-53230a"
    IDENTITY = "Agilent Technologies,53230A,{serial},02.05-1519.666-1.19-4.15-127-155-35"
    SETTINGS: ClassVar = {
        "gate": Setting("[SENSe]:FREQuency:GATE:TIME", 0.1, 1e-6, 1000),
        "timeout": Setting("SYSTem:TIMeout", 1, 0.01, 2000),
        "impedance": Setting("INPut1:IMPedance", 1e6, 50, 1e6),
        "auto_reference": Setting("[SENSe]:ROSCillator:SOURce:AUTO", False),
    }

    def preset(self) -> None:
        super().preset()
        self._channel = 1

    def locked(self) -> bool:
        return not self.truth.get("unlocked")

    def frequency_hz(self, expected_hz: float, resolution_hz: float) -> float:
        """What a person reads off the display."""
        self._channel = 1 if expected_hz <= CHANNELS_HZ[1][1] else 3
        self.state.update(gate=1.0, timeout=2.0, auto_reference=True)
        return self._count()

    def _external(self) -> bool:
        return bool(self.state["auto_reference"]) and self.locked()

    def _count(self) -> float:
        """A counter follows a tone only while that tone outweighs everything else."""
        signal, (low_hz, high_hz) = self.world.arriving(self.role), CHANNELS_HZ[self._channel]
        tones = [part for part in signal if isinstance(part, Tone) and low_hz <= part.frequency_hz <= high_hz]
        tone = max(tones, key=lambda tone: tone.power_w, default=Tone(0, 0))
        gate_s, timeout_s = self.state["gate"], self.state["timeout"]
        if tone.power_w < max(watts(SENSITIVITY_DBM), 0.75 * total_w(signal)) or gate_s > timeout_s:
            self.world.now += timeout_s
            return math.nan
        self.world.now += gate_s
        error = self.truth.get("timebase_error", 0.0 if self._external() else FREE_RUNNING_ERROR)
        return float(tone.frequency_hz * (1 - error + self.world.rng.normal(0, JITTER_S / gate_s)))

    @command("CONFigure:FREQuency")
    def _configure(self, argument: str) -> None:
        match = re.fullmatch(r"([^,]+),([^,]+),\(@([13])\)", argument)
        if not match:
            raise ScpiError(-224, "Illegal parameter value")
        Setting("", 0, *CHANNELS_HZ[int(match[3])]).parse(match[1])
        self._channel, self.state["gate"] = int(match[3]), 0.1

    @command("CONFigure?")
    def _configuration(self, _: str) -> str:
        return f'"FREQ +1.0E+07,+1.0E-03,(@{self._channel})"'

    @command("READ?")
    def _read(self, _: str) -> str:
        counted = self._count()
        return "+9.91000000000000E+037" if math.isnan(counted) else f"{counted:+.14E}"

    @command("[SENSe]:ROSCillator:SOURce?")
    def _source(self, _: str) -> str:
        return "EXT" if self._external() else "INT"
