"""An ISDB-T gap filler: a filter and a limiting amplifier for each channel, and what they add to the signal."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from simulators.physics.signals import Array, Component, Modulated, Noise, Response, Signal, Tone, View, ratio, through
from simulators.waveforms.isdbt import CHANNEL_HZ, SEGMENTS_HZ, Smooth
from simulators.world import ROOM_CELSIUS, Spec, Unit, World

CHANNEL_13_HZ = 473e6 + 1e6 / 7
PASS_HZ = 2.9e6
KNEES = {"saturation": 2, "agc": 8}  # the exponent of Rapp's limiter
NOMINAL_OVERDRIVE = ratio(5.0)  # of a saturating unit, at which its shoulders are specified
SHOULDER_HZ = 4.36e6
GRID_HZ = 0.25e6
GOOD = {
    "gain_error": 0.0,
    "frequency_error": 0.0,
    "frequency_drift": 0.0,
    "frequency_pushing": 0.0,
    "lower_shoulder": -90.0,
    "upper_shoulder": -90.0,
    "intermodulation": -94.0,
    "noise": -97.0,
    "rejection": 85.0,
    "multi_channel_drop": 0.1,
    "agc_time": 0.3,  # assumed: the time constant of an AGC, in seconds
    "spurs": (),
    "receiver_spurs": (),
    "dead": False,
}
AGC_OVERSHOOT = ratio(3.0)  # assumed: the most that the output stage gives above the AGC's level
GOOD_POWER = 0.98  # of the rated power


def centre_hz(channel: int) -> float:
    return CHANNEL_13_HZ + (channel - 13) * CHANNEL_HZ


@dataclass(frozen=True)
class Keyed(Tone):
    """A carrier that is on for a share of each period. A sweep shows it only at the points that it is on for."""

    repetition_hz: float
    duty: float
    now_s: float

    def through(self, gain: Response) -> "Keyed":
        return replace(self, power_w=self.power_w * float(gain(self.frequency_hz)))

    def total_w(self) -> float:
        return self.power_w * self.duty

    def seen(self, view: View) -> tuple[Any, Any]:
        points = len(view.frequencies_hz)
        borders = np.arange(view.count)[:, None] * points + np.arange(points + 1)
        periods = (self.now_s + borders * view.dwell_s) * self.repetition_hz
        on: Array = np.diff(np.floor(periods) * self.duty + np.minimum(periods % 1, self.duty)) / np.diff(periods)
        if view.detector == "sample":
            on = periods[:, 1:] % 1 < self.duty
        elif view.detector != "average":
            on = on > 1e-6
        return super().seen(view)[0] * (on.mean(axis=0) if view.hold == "average" else on.max(axis=0)), 0.0


class GapFiller(Unit):
    """Ports: `in`, `tx_in` (the transmitter's own input), `out`, `out2`… and `power`."""

    KIND = "gap-filler"

    def __init__(self, world: World, spec: Spec) -> None:
        super().__init__(world, spec)
        planted = {name: value for name, value in self.truth.items() if value is not None}
        self.real: dict[str, Any] = {"power": GOOD_POWER * spec["rated_w"], **GOOD, **planted}
        self._latched = False
        self._agc_db: dict[int, float] = {}
        """By channel: how far the gain was turned down when the input last changed."""
        self._agc_aim_db: dict[int, float] = {}
        self._agc_since = world.now

    def input_changed(self) -> None:
        if self.spec["overdrive"] == "agc":
            self._agc_db = {channel: self._agc_now_db(channel) for channel in {*self._agc_db, *self._agc_aim_db}}
            self._agc_since, self._agc_aim_db = self.world.now, {}
            self._relayed(0.0)

    def _agc_now_db(self, channel: int) -> float:
        aim_db = self._agc_aim_db.get(channel, 0.0)
        left = math.exp(-(self.world.now - self._agc_since) / self.real["agc_time"])
        return aim_db + (self._agc_db.get(channel, 0.0) - aim_db) * left

    def answer(self, question: str, details: Spec) -> Any:
        if question == "restart":
            self._latched = False
            return None
        return not self.truth.get("condensation") if question == "dry" else super().answer(question, details)

    def amperes(self, volts: float) -> float:
        return 0.3 * volts / float(self.spec["volts"])

    def emits(self, port: str) -> Signal:
        supply = self.world.supply()
        volts = supply.volts() if supply else 0.0
        if self.real["dead"] or volts < 0.7 * self.spec["volts"]:
            return []
        number = int(port.lstrip("inout") or 1)
        if port.startswith("in"):
            return self._spurs("receiver_spurs", number)
        share = 1 / self.spec["ports"]
        output = self._relayed(self._error_hz(volts))
        return [*(output if share == 1 else through(output, lambda _: share)), *self._spurs("spurs", number)]

    def _spurs(self, name: str, port: int) -> Signal:
        return [
            Keyed(each["frequency"], each["power"], each["repetition"], each["duty"], self.world.now)
            if each["repetition"]
            else Tone(each["frequency"], each["power"])
            for each in self.real[name]
            if each["port"] in (None, port)
        ]

    def _error_hz(self, volts: float) -> float:
        real, off_percent = self.real, 100 * (volts / self.spec["volts"] - 1)
        drift_hz = real["frequency_drift"] * (self.world.celsius - ROOM_CELSIUS)
        return float(real["frequency_error"] + drift_hz + real["frequency_pushing"] * off_percent)

    def _tuning(self) -> dict[int, int]:
        """The output channel for each input channel. A person sets `20 21` or, with conversion, `13>20 14>21`."""
        setting = self.settings.get("channels", "all")
        if setting == "all":
            return dict(zip(self.spec["input_channels"], self.spec["channels"], strict=False))
        return {int(pair.split(">")[0]): int(pair.split(">")[-1]) for pair in setting.split()}

    def _gain(self, port: str) -> float:
        gains_db = self.spec["gains_db"][port]
        state = "maximum" if self.spec["overdrive"] == "agc" else self.settings.get("gain", "declared")
        return float(ratio(gains_db.get(state, gains_db["declared"]) + self.real["gain_error"]))

    def _relayed(self, error_hz: float) -> Signal:
        port = "tx_in" if self.spec["cable"] and any(c.sink == "dut.tx_in" for c in self.world.live_cables()) else "in"
        tuning = self._tuning() if port == "in" else {channel: channel for channel in self._tuning().values()}
        wanted, unwanted = self._filtered(self.world.arriving(f"dut.{port}"), tuning)
        gain, ceiling_w = self._gain(port), self.real["power"]
        if not self.spec["independent"] and len(wanted) > 1:
            ceiling_w *= ratio(-self.real["multi_channel_drop"])
        output: list[Component] = []
        gains, loads = [], {}
        for channel, parts in wanted.items():
            linear_w = gain * sum(part.total_w() for part in parts)
            if self.spec["overdrive"] == "shutdown":
                if linear_w > ceiling_w or self._latched:
                    self._latched = bool(self.truth.get("latching"))
                    return []
                squeeze = 1.0
            else:
                knee = KNEES[self.spec["overdrive"]]
                squeeze = (1 + (linear_w / ceiling_w) ** knee) ** (-1 / knee)
            if self.spec["overdrive"] == "agc" and linear_w > 0:
                self._agc_aim_db[channel] = -10 * math.log10(squeeze)
                squeeze = min(ratio(-self._agc_now_db(channel)), AGC_OVERSHOOT * ceiling_w / linear_w)
            gains.append(gain * squeeze)
            shift_hz = centre_hz(tuning[channel]) - centre_hz(channel) + error_hz
            output += [_moved(part, shift_hz, gain * squeeze) for part in parts]
            if any(isinstance(part, Modulated) for part in parts):
                stress = linear_w / NOMINAL_OVERDRIVE if self.spec["overdrive"] == "saturation" else linear_w * squeeze
                loads[centre_hz(channel) + shift_hz] = (linear_w * squeeze, stress / ceiling_w)
        leak = min(gains, default=gain) * ratio(-self.real["rejection"])
        output += [_moved(part, error_hz, leak) for part in unwanted]
        output += [self._shoulders(hz, *load) for hz, load in loads.items()]
        if self.spec["common_amplifier"] and len(loads) > 1:
            output.append(self._intermodulation(loads))
        floor = ceiling_w * ratio(self.real["noise"]) / 10e3 * min(gains, default=gain) / gain
        return [*output, Noise(lambda _: floor, 470e6, 710e6)]

    @staticmethod
    def _filtered(signal: Signal, tuning: dict[int, int]) -> tuple[dict[int, list[Any]], list[Any]]:
        """What lies in each channel that the unit is tuned to, and what lies in none."""
        wanted: dict[int, list[Any]] = defaultdict(list)
        unwanted: list[Any] = []
        for part in signal:
            if isinstance(part, Tone | Modulated):
                hz = part.frequency_hz if isinstance(part, Tone) else (part.start_hz + part.stop_hz) / 2
                channel = 13 + round((hz - CHANNEL_13_HZ) / CHANNEL_HZ)
                passes = channel in tuning and abs(hz - centre_hz(channel)) <= PASS_HZ
                (wanted[channel] if passes else unwanted).append(part)
        return wanted, unwanted

    def _shoulders(self, carrier_hz: float, power_w: float, stress: float) -> Component:
        """Third-order products of a flat signal fall as a parabola to nothing at three half-widths."""
        reach_hz = 1.5 * SEGMENTS_HZ
        scale = power_w * stress**2 / 10e3 / (reach_hz - SHOULDER_HZ) ** 2
        lower, upper = (scale * ratio(self.real[f"{side}_shoulder"]) for side in ("lower", "upper"))

        def density(hz: Array) -> Array:
            offset_hz = np.maximum(np.abs(hz - carrier_hz), SEGMENTS_HZ / 2)
            return np.where(hz < carrier_hz, lower, upper) * (reach_hz - offset_hz) ** 2

        return Smooth(density, carrier_hz - reach_hz, carrier_hz + reach_hz)

    def _intermodulation(self, loads: dict[float, tuple[float, float]]) -> Component:
        """In a common amplifier the products f1 + f2 − f3 of all the channels fill the gaps between them."""
        grid_hz = np.arange(min(loads) - CHANNEL_HZ, max(loads) + CHANNEL_HZ, GRID_HZ)
        blocks = [power_w * (np.abs(grid_hz - hz) < SEGMENTS_HZ / 2) for hz, (power_w, _) in loads.items()]
        spectrum = np.sum(blocks, axis=0)
        products = np.convolve(np.convolve(spectrum, spectrum), np.flip(spectrum))
        axis_hz = 2 * grid_hz[0] - grid_hz[-1] + GRID_HZ * np.arange(len(products))
        power_w, stress = np.mean(list(loads.values()), axis=0)
        products = products / products.max() * power_w * stress**2 * ratio(self.real["intermodulation"]) / 10e3
        return Smooth(lambda hz: np.interp(hz, axis_hz, products), axis_hz[0], axis_hz[-1])


def _moved(part: Any, shift_hz: float, gain: float) -> Component:
    if isinstance(part, Tone):
        return Tone(part.frequency_hz + shift_hz, part.power_w * gain)
    moved: Component = replace(
        part,
        density=lambda hz: part.density(hz - shift_hz) * gain,
        start_hz=part.start_hz + shift_hz,
        stop_hz=part.stop_hz + shift_hz,
    )
    return moved
