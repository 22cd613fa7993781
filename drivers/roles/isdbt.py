"""A generator with its own ISDB-T coder. An ARB generator plays a stored waveform instead."""

from typing import Protocol

from drivers.roles.generator import Generator


class IsdbtGenerator(Generator, Protocol):
    def isdbt(self, frequency_hz: float, level_dbm: float) -> None:
        """Set ISDB-T (mode 3, 13 segments, 64QAM, 7/8, guard 126 µs) at {frequency_hz} Hz, {level_dbm} dBm; output on."""
