"""A swept spectrum analyzer, whatever its dialect."""

import math
import time
from typing import ClassVar

import numpy as np

from simulators.physics.detection import detect
from simulators.physics.front_end import receive
from simulators.physics.signals import Array, Tone, View, dbm
from simulators.scpi import ScpiInstrument, command
from simulators.world import Spec, World

LEFT_OFFSET_DB = 5.7  # assumed: someone measured through a minimum-loss pad


class SweptAnalyzer(ScpiInstrument):
    """A dialect supplies the settings center, span, rbw, vbw, points, time, auto_time, detector, averaging, mode,
    count, attenuation, preamp and offset, and the meaning of its words. It is found with the last user's offset."""

    DETECTORS: ClassVar[dict[str, str]]
    AVERAGING: ClassVar[dict[str, str]]
    MODES: ClassVar[dict[str, str]]

    def __init__(self, world: World, role: str, spec: Spec) -> None:
        super().__init__(world, role, spec)
        self.state["offset"] = LEFT_OFFSET_DB

    def preset(self) -> None:
        super().preset()
        self.tuned_at = 0.0
        self.overloaded = False
        self.tones: list[Tone] = []
        self._shown = self._pending = np.full(int(self.state["points"]), -200.0)
        self._axis = np.zeros(len(self._shown))

    def cispr(self) -> bool:
        """Whether the filter's width is taken at −6 dB."""
        return False

    def offset_db(self) -> float:
        """What the instrument adds to every level that it shows."""
        return float(self.state["offset"])

    def changed(self, name: str) -> None:
        if name in ("center", "span"):
            self.tuned_at = self.world.now + self.world.times["analyzer_retune"]
        elif name == "time":
            self.state["auto_time"] = False

    def shortest_sweep_s(self) -> float:
        rbw, vbw = self.state["rbw"], self.state["vbw"]
        return max(2.5 * self.state["span"] / (rbw * min(rbw, vbw)), self.world.times["shortest_sweep"])

    def sweep_s(self) -> float:
        return self.shortest_sweep_s() if self.state["auto_time"] else self.state["time"]

    def uncalibrated(self) -> bool:
        """`truth` may hold `uncalibrated: true`, as when an alignment is due."""
        too_fast = self.state["span"] > 0 and self.sweep_s() < 0.999 * self.shortest_sweep_s()
        return bool(too_fast or self.truth.get("uncalibrated"))

    def view(self) -> View:
        state, points = self.state, int(self.state["points"])
        bin_hz = state["span"] / max(points - 1, 1)
        hold = self.MODES[state["mode"]]
        return View(
            frequencies_hz=state["center"]
            - state.get("frequency_offset", 0)
            + (np.arange(points) - (points - 1) / 2) * bin_hz,
            bin_hz=bin_hz,
            width_hz=state["rbw"] / math.sqrt(2) if self.cispr() else state["rbw"],
            detector=self.DETECTORS[state["detector"]],
            dwell_s=self.sweep_s() / points,
            video_hz=state["vbw"],
            averaging=self.AVERAGING[state["averaging"]],
            hold=hold,
            count=1 if hold == "write" else max(1, int(state["count"])),
        )

    def start_sweep(self) -> None:
        world, view = self.world, self.view()
        self._shown = self.levels_dbm()
        world.wait_until(self.tuned_at)
        received = receive(world.arriving(self.role), self.state["attenuation"], self.state["preamp"], self.truth)
        power_w = detect(received.signal, received.floor_w_per_hz, view, world.rng)
        if self.state["span"]:  # a filter that is swept too fast does not reach its full height
            rate = self.state["span"] / (self.sweep_s() * self.state["rbw"] ** 2)
            power_w = power_w / math.sqrt(1 + max(0.0, rate - 0.4) ** 2 * 0.195)
        self._pending, self._axis, self.overloaded = (
            dbm(power_w) + self.offset_db(),
            view.frequencies_hz,
            received.overloaded,
        )
        self.tones = [part for part in received.signal if isinstance(part, Tone)]
        self.busy_until = world.now + self.sweep_s() * view.count
        if pace := self.truth.get("pace"):  # real seconds for each second of sweep
            time.sleep(pace * self.sweep_s() * view.count)

    def levels_dbm(self) -> Array:
        """The trace on the screen: the one before, until the sweep has ended."""
        return self._pending if self.world.now >= self.busy_until else self._shown

    @command("CALCulate:MARKer1:MAXimum")
    def _peak_search(self, _: str) -> None:
        """The marker is always taken to stand on the highest point."""

    def counted_hz(self) -> float:
        """The frequency of the tone under the highest point, or NaN if there is only noise."""
        levels = self.levels_dbm()
        marker_hz, reach = self._axis[int(np.argmax(levels))], self.state["rbw"] + self.view().bin_hz
        near = [tone for tone in self.tones if abs(tone.frequency_hz - marker_hz) <= reach]
        tone = max(near, key=lambda tone: tone.power_w, default=None)
        return tone.frequency_hz if tone and dbm(tone.power_w) + self.offset_db() > levels.max() - 6 else math.nan
