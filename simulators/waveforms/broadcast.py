"""The wanted signals of receiver tests."""

import re
from collections.abc import Mapping
from typing import Any

from simulators.physics.signals import Modulated, Signal, Tone

WIDTHS_HZ = {"TERRESTRIAL": 5.57e6, "CABLE": 5.274e6, "SATELLITE": 28.86e6, "SOUND": 429e3, "FM": 77e3}


class Broadcast:
    WAVEFORM = r"WANTED_(TERRESTRIAL|CABLE|SATELLITE|SOUND|FM|ANALOG)"

    @staticmethod
    def signal(name: re.Match[str], frequency_hz: float, power_w: float, truth: Mapping[str, Any]) -> Signal:
        system = name[1].upper()
        if system == "ANALOG":  # the vision carrier, and the sound carrier 10 dB under it
            return [Tone(frequency_hz, power_w / 1.1), Tone(frequency_hz + 4.5e6, power_w / 11)]
        width_hz = WIDTHS_HZ[system]
        return [Modulated(lambda _: power_w / width_hz, frequency_hz - width_hz / 2, frequency_hz + width_hz / 2)]
