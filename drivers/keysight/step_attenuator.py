"""A Keysight 11713B or C with two step attenuators on bank 1: 0 to 11 dB on X, and tens of dB on Y."""

from drivers import trial
from drivers.errors import OutOfRange
from drivers.roles.attenuator import StepAttenuator
from drivers.scpi import ScpiDriver

UNITS, TENS = "ATT:BANK1:X", "ATT:BANK1:Y"
MOST_DB = 121
MOST_TENS_DB = 110


class Attenuator11713(ScpiDriver):
    NAME = "keysight-11713-attenuator"
    ROLES = (StepAttenuator,)
    IDENTITY = "11713[BCDE]"
    BASIS = "Third-party code for the 11713C"
    UNCONFIRMED = ("*OPC? waits for the relays",)
    ALWAYS_VERIFIED = True

    @trial.reading
    def attenuate(self, decibels: float) -> None:
        if not (0 <= decibels <= MOST_DB and float(decibels).is_integer()):
            raise OutOfRange(f"the attenuator takes whole decibels from 0 to {MOST_DB}, not {decibels:g}")
        tens = min(decibels // 10 * 10, MOST_TENS_DB)
        sections = {UNITS: decibels - tens, TENS: tens}
        # The section that rises goes first, so that the level never overshoots between the two.
        if sections[UNITS] < float(self._known.get(UNITS, 0)):
            sections = dict(reversed(sections.items()))
        if not sections.items() <= self._known.items():
            self.set_checked(sections, "*OPC?")
