"""Signal generators. Each call returns once the output has settled."""

from typing import Protocol


class Generator(Protocol):
    def cw(self, frequency_hz: float, level_dbm: float) -> None:
        """Set an unmodulated carrier of {frequency_hz} Hz at {level_dbm} dBm, and switch the output on."""

    def am(self, frequency_hz: float, level_dbm: float, depth_percent: float, rate_hz: float) -> None:
        """Set {frequency_hz} Hz at {level_dbm} dBm with {depth_percent} % AM at {rate_hz} Hz; output on."""

    def off(self) -> None:
        """Switch the output off."""


class ArbGenerator(Generator, Protocol):
    def play(self, waveform: str, frequency_hz: float, level_dbm: float) -> None:
        """Play the stored waveform {waveform} about {frequency_hz} Hz, at {level_dbm} dBm in all; output on."""
