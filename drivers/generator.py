"""What SCPI signal generators share: a ceiling on the level, and an output that is read back."""

import re
from collections.abc import Mapping

from drivers.errors import OutOfRange
from drivers.scpi import ScpiDriver, Value


class GeneratorDriver(ScpiDriver):
    SAFE_ORDER = 1
    ALWAYS_VERIFIED = True
    FREQUENCY, LEVEL, OUTPUT = "FREQ", "POW", "OUTP"

    def emit(self, frequency_hz: float, level_dbm: float, modulation: Mapping[str, Value]) -> None:
        ceiling = self.MAX_LEVEL_DBM if self.config.max_level_dbm is None else self.config.max_level_dbm
        if ceiling is not None and not level_dbm <= ceiling:
            raise OutOfRange(f"{level_dbm:.2f} dBm is above the generator's limit of {ceiling:g} dBm")
        frequency, level = {self.FREQUENCY: frequency_hz}, {self.LEVEL: round(level_dbm, 2)}
        # A falling level goes first, so that the old level never appears at the new frequency.
        falling = level_dbm < float(self._known.get(self.LEVEL, level_dbm))
        tuning = level | frequency if falling else frequency | level
        self.live = True
        if commands := self.changes({**tuning, **modulation, self.OUTPUT: True}):
            self.send(*commands, "*OPC?")

    def off(self) -> None:
        if self._known.get(self.OUTPUT) is not False:
            self.make_safe()

    def make_safe(self) -> None:
        self.switch_off(self.OUTPUT)
        for header in (self.FREQUENCY, self.LEVEL):  # sent again, since someone may press a key meanwhile
            self._known.pop(header, None)

    def verify(self) -> None:
        self.verify_output(self.OUTPUT)


def waveform_name(name: str) -> str:
    """A name that can stand between quotes in a command."""
    if not re.fullmatch(r"[\w.+-]+", name, re.ASCII):
        raise OutOfRange(f"a waveform's name may hold letters, digits and _ . + - only, not {name!r}")
    return name
