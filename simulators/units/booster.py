"""A booster: one amplifier with a gain knob for each band."""

from typing import Any

import numpy as np

from simulators.physics.signals import Signal, Tone, ratio, through
from simulators.sites.chamber import Aspect
from simulators.units.shielding import dbuv_75, leakage
from simulators.world import Spec, Unit, World

SPARE_GAIN_DB = 2.0
KNOB_RANGE_DB = 15.0
STOP_BAND_DB = -40.0


class Booster(Unit):
    KIND = "booster"

    def __init__(self, world: World, spec: Spec) -> None:
        super().__init__(world, spec)
        self.bands: list[Spec] = [band for band in spec["bands"] if not band["upstream"]]
        self.knobs = {band["name"]: 0.0 if band["passive"] else -6.0 for band in self.bands}
        """Gain above the standard gain, in dB."""

    def set(self, name: str, value: str) -> None:
        super().set(name, value)
        if (name, value) == ("gain", "standard"):
            self.knobs = dict.fromkeys(self.knobs, 0.0)

    def turn(self, control: str, change: float) -> None:
        band = control.removeprefix("gain:")
        self.knobs[band] = float(np.clip(self.knobs[band] + change, SPARE_GAIN_DB - KNOB_RANGE_DB, SPARE_GAIN_DB))

    def gain_db(self, hz: Any) -> Any:
        gain: Any = STOP_BAND_DB
        for band in self.bands:
            in_band = np.interp(hz, band["range"], band["gain"]) + self.knobs[band["name"]]
            gain = np.where((hz >= band["range"][0]) & (hz <= band["range"][1]), in_band, gain)
        return gain

    def _input(self) -> Signal:
        return [] if self.truth.get("dead") else self.world.arriving("dut.in")

    def emits(self, port: str) -> Signal:
        return through(self._input(), lambda hz: ratio(self.gain_db(hz))) if port == "out" else []

    def _band(self, hz: float) -> Spec | None:
        return next((band for band in reversed(self.bands) if band["range"][0] <= hz <= band["range"][1]), None)

    def _drive_db(self, tone: Tone) -> float:
        band = self._band(tone.frequency_hz)
        return dbuv_75(tone.power_w) - band["input_level"] + self.knobs[band["name"]] if band else STOP_BAND_DB

    def _step_deg(self, hz: float) -> int:
        return 90 if (band := self._band(hz)) and band["passive"] else 15

    def radiates(self, aspect: Aspect) -> list[tuple[float, float]]:
        return leakage(self._input(), self.truth.get("leaks", []), aspect, self._drive_db, self._step_deg)
