"""A band filled with the channels of a plan, from a multi-carrier source."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass

import numpy as np

from drivers.roles.generator import ArbGenerator
from procedures.blt_tv.boosters.loading import MULTICARRIER, limited
from procedures.blt_tv.boosters.unit import Band, Booster
from procedures.techniques.channels import channel_plan
from testexec.api import Array, Bench, Refused, Station


@dataclass(frozen=True)
class ChannelLoad:
    band: Band
    channels: Mapping[str, float]

    @classmethod
    def of(cls, unit: Booster, quantity: str, measured: Collection[str]) -> "ChannelLoad":
        """The band that has a limit on the quantity, and a plan with the measured channels."""
        for band in limited(unit, quantity):
            channels = channel_plan(band.plan) if band.plan else {}
            if channels.keys() >= set(measured) and all(map(band.holds, channels.values())):
                return cls(band, channels)
        raise Refused(
            f"{unit.type} has a limit on {quantity}, but no band whose `plan` fits it and holds {', '.join(measured)}. "
            "Give the band a `plan`, or remove the limit."
        )

    @property
    def frequencies_hz(self) -> Array:
        return np.array(list(self.channels.values()))

    @property
    def span_hz(self) -> tuple[float, float]:
        return float(self.frequencies_hz[0]), float(self.frequencies_hz[-1])

    @property
    def center_hz(self) -> float:
        return sum(self.span_hz) / 2

    @property
    def rated_dbuv(self) -> Array:
        return np.asarray(self.band.rated_dbuv(self.frequencies_hz))

    def expected_dbm(self, station: Station) -> float:
        """The source's level for the standard input level in each channel."""
        each_dbm = MULTICARRIER.level_dbm(station, self.center_hz, self.band.input_level)
        return float(each_dbm + 10 * math.log10(len(self.channels)))

    def play(self, bench: Bench, level_dbm: float, notch: str = "", off: Collection[str] = ()) -> None:
        """`level_dbm` is that of the full load. With the channels `off` left out, the others keep their level."""
        level_dbm += 10 * math.log10(1 - len(off) / len(self.channels))
        waveform = f"{self.band.plan}-no-{notch}" if notch else str(self.band.plan)
        bench.get(MULTICARRIER.role, ArbGenerator).play(waveform, self.center_hz, round(level_dbm, 2))
