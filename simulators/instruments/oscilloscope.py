"""A Keysight InfiniiVision oscilloscope. A tone on its inputs is a voltage, as `simulators.sites.hum` makes it."""

import math
import re
from typing import ClassVar

from simulators.physics.signals import Tone
from simulators.scpi import ScpiError, ScpiInstrument, Setting, command

NO_RESULT = 9.9e37
NOISE_V = 2e-4  # peak to peak, with the bandwidth limited and high resolution on
DIVISIONS = 8
LEVELS = 1024


def _channel(number: int) -> dict[str, Setting]:
    node = f"CHANnel{number}"
    return {
        f"scale{number}": Setting(f"{node}:SCALe", 5, 1e-3, 50),
        f"probe{number}": Setting(f"{node}:PROBe", 10, 0.1, 1000),
        f"offset{number}": Setting(f"{node}:OFFSet", 0, -50, 50),
        f"coupling{number}": Setting(f"{node}:COUPling", "DC", choices=("AC", "DC")),
        f"limit{number}": Setting(f"{node}:BWLimit", False),
    }


class InfiniiVision(ScpiInstrument):
    """`truth` may hold its peak-to-peak `noise`."""

    NAME = "keysight-infiniivision"
    IDENTITY = "KEYSIGHT TECHNOLOGIES,DSO-X 1102G,{serial},01.20"
    SETTINGS: ClassVar = {
        "window": Setting("TIMebase:RANGe", 1e-3, 5e-8, 500),
        "trigger": Setting("TRIGger:SWEep", "AUTO", choices=("AUTO", "NORMal")),
        "acquisition": Setting("ACQuire:TYPE", "NORM", choices=("NORMal", "HRESolution", "PEAK")),
        **_channel(1),
        **_channel(2),
    }

    def preset(self) -> None:
        super().preset()
        self._captured: dict[int, float] = {}

    def peak_to_peak_v(self, channel: int, window_s: float) -> float:
        """Of a slow wave, a short window shows only a part."""
        tones = [part for part in self.world.arriving(f"{self.role}.{channel}") if isinstance(part, Tone)]
        swing = sum(2 * math.sqrt(tone.power_w) * min(1.0, tone.frequency_hz * window_s) for tone in tones)
        return float(swing + self.truth.get("noise", NOISE_V) * self.world.rng.uniform(0.9, 1.1))

    def _number(self, argument: str) -> int:
        if not (match := re.fullmatch(r"CHAN(?:NEL)?([12])", argument.upper())):
            raise ScpiError(-224, "Illegal parameter value")
        return int(match[1])

    @command("DIGitize")
    def _digitize(self, argument: str) -> None:
        state, number = self.state, self._number(argument)
        self.world.now += state["window"] + 0.1
        quiet = state["acquisition"] == "HRES" and state[f"limit{number}"]
        volts = self.peak_to_peak_v(number, state["window"]) + (0 if quiet else 10 * NOISE_V)
        volts, screen_v = volts * state[f"probe{number}"], DIVISIONS * state[f"scale{number}"]
        step_v = screen_v / LEVELS
        self._captured = {number: NO_RESULT if volts > screen_v else math.ceil(volts / step_v) * step_v}

    @command("MEASure:VPP?")
    def _measure(self, argument: str) -> str:
        return f"{self._captured.get(self._number(argument), NO_RESULT):+.5E}"
