"""What SCPI signal generators share: a ceiling on the level, and an output that goes on only when its settings read back."""

import re
from collections.abc import Mapping
from typing import ClassVar

from drivers import trial
from drivers.errors import InstrumentError, LinkError, OutOfRange
from drivers.scpi import ScpiDriver, Value, Within

LOAD_S = 60


class GeneratorDriver(ScpiDriver):
    SAFE_ORDER = 1
    ALWAYS_VERIFIED = True
    COUPLED = False
    FREQUENCY, LEVEL, OUTPUT = "FREQ", "POW", "OUTP"
    MODULATION_READS_BACK: ClassVar[bool] = False
    """Every header of the modulation that `emit` is given has a query, and none switches an output on."""

    def _rounding(self, header: str) -> Within:
        if header == self.FREQUENCY:
            return Within(amount=1.0, share=0)
        return Within(amount=0.051) if header == self.LEVEL else super()._rounding(header)

    def emit(self, frequency_hz: float, level_dbm: float, modulation: Mapping[str, Value]) -> None:
        ceiling = self.MAX_LEVEL_DBM if self.config.max_level_dbm is None else self.config.max_level_dbm
        if ceiling is not None and not level_dbm <= ceiling:
            raise OutOfRange(f"{level_dbm:.2f} dBm is above the generator's limit of {ceiling:g} dBm")
        self._tune(frequency_hz, round(level_dbm, 2), modulation if self.MODULATION_READS_BACK else {})
        if self._known.get(self.OUTPUT) is not True:  # someone may have raised the level meanwhile
            ScpiDriver.verify(self)
        self.live = True
        if commands := self.changes({**modulation, self.OUTPUT: True}):
            self.send(*commands, "*OPC?")

    @trial.setting
    def _tune(self, frequency_hz: float, level_dbm: float, modulation: Mapping[str, Value]) -> None:
        frequency, level = {self.FREQUENCY: frequency_hz}, {self.LEVEL: level_dbm}
        # A falling level goes first, so that the old level never appears at the new frequency.
        falling = level_dbm < float(self._known.get(self.LEVEL, level_dbm))
        settings = {**(level | frequency if falling else frequency | level), **modulation}
        if not settings.items() <= self._known.items():
            self.set_checked(settings, "*OPC?")

    def load_waveform(self, name: str, command: str) -> None:
        try:
            with self.patience(LOAD_S):
                self.send(command, "*OPC?")
        except LinkError:
            raise
        except InstrumentError as error:
            raise InstrumentError(f"it cannot load the waveform {name}, which must be stored in it: {error}") from None

    def off(self) -> None:
        if self._known.get(self.OUTPUT) is not False:
            self.end_output()

    def make_safe(self) -> None:
        self.switch_off(self.OUTPUT)

    def verify(self) -> None:
        self.verify_output(self.OUTPUT)


def waveform_name(name: str) -> str:
    """A name that can stand between quotes in a command."""
    if not re.fullmatch(r"[\w.+-]+", name, re.ASCII):
        raise OutOfRange(f"a waveform's name may hold letters, digits and _ . + - only, not {name!r}")
    return name
