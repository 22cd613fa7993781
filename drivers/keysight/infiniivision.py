"""Keysight InfiniiVision oscilloscopes, with each channel cabled directly and no probe."""

import math

from drivers import trial
from drivers.base import number
from drivers.errors import OutOfRange
from drivers.roles.oscilloscope import Oscilloscope
from drivers.scpi import ScpiDriver, Value, Within

VOLTS_PER_DIVISION = (1e-3, 5.0)
DIVISIONS = 8
MOST_RANGINGS = 6


class InfiniiVision(ScpiDriver):
    NAME = "keysight-infiniivision"
    ROLES = (Oscilloscope,)
    IDENTITY = r"[DME]D?[SU]O?-?X ?\d"
    BASIS = "The pymeasure DSOX1102G driver; third-party code for MEAS:VPP?"
    UNCONFIRMED = ("TRIG:SWE AUTO", "DIG ends without a trigger", "MEAS:VPP? of a clipped trace")

    def _rounding(self, header: str) -> Within:
        return Within(share=0.05) if header.endswith(("SCAL", "RANG")) else super()._rounding(header)

    @trial.reading
    def peak_to_peak_v(self, channel: int, window_s: float) -> float:
        """The range is narrowed from the widest until the trace fills half the screen. NaN if it is clipped."""
        if channel not in (1, 2, 3, 4):
            raise OutOfRange(f"the oscilloscope has no channel {channel}")
        source = f"CHAN{channel}"
        settings: dict[str, Value] = {"TRIG:SWE": "AUTO", "ACQ:TYPE": "HRES", "TIM:RANG": window_s}
        settings |= {f"{source}:PROB": 1, f"{source}:COUP": "AC", f"{source}:BWL": True, f"{source}:OFFS": 0}
        finest, scale = VOLTS_PER_DIVISION
        for _ in range(MOST_RANGINGS):
            with self.patience(2 * window_s):
                volts = number(
                    self.set_checked(settings | {f"{source}:SCAL": scale}, f"DIG {source}", f"MEAS:VPP? {source}")[0]
                )
            if math.isnan(volts) or volts >= scale * DIVISIONS / 2 or scale <= finest:
                return volts
            scale = max(finest, float(f"{volts / (DIVISIONS - 2):.3g}"))
        return math.nan
