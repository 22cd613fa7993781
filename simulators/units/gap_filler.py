"""An ISDB-T gap filler: a filter and a limiting amplifier for each channel, and what they add to the signal."""

import math
from collections import defaultdict
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from simulators.physics.pulses import KeyedTone
from simulators.physics.signals import Array, Component, Modulated, Noise, Signal, Tone, ratio, through, total_w
from simulators.waveforms.isdbt import CHANNEL_HZ, SEGMENTS_HZ, Smooth
from simulators.world import ROOM_CELSIUS, Spec, Unit, World

CHANNEL_13_HZ = 473e6 + 1e6 / 7
PASS_HZ = 2.9e6
KNEES = {"saturation": 2, "agc": 8}  # the exponent of Rapp's limiter
NOMINAL_OVERDRIVE = ratio(5.0)  # of a saturating unit, at which its shoulders are specified
HARD_LIMITED = 4 / math.pi - 1  # the distortion of a noise-like signal in a hard limiter, over what is left of it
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


class Load(NamedTuple):
    """A channel that carries a noise-like signal."""

    carrier_hz: float
    power_w: float
    drive: float
    """As a power, over that at which the shoulders are specified."""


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
            KeyedTone(each["frequency"], each["power"], each["repetition"], each["duty"], self.world.now)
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
        linear_w = {channel: gain * total_w(parts) for channel, parts in wanted.items()}
        if self.spec["overdrive"] == "shutdown" and wanted and (self._latched or max(linear_w.values()) > ceiling_w):
            self._latched = bool(self.truth.get("latching"))
            return []
        limited = {channel: self._limited(channel, power_w / ceiling_w) for channel, power_w in linear_w.items()}
        shifts_hz = {channel: centre_hz(tuning[channel]) - centre_hz(channel) + error_hz for channel in wanted}
        loads = {}
        for channel, parts in wanted.items():
            if any(isinstance(part, Modulated) for part in parts):
                power_w = linear_w[channel] * limited[channel]
                driven_w = linear_w[channel] / NOMINAL_OVERDRIVE if self.spec["overdrive"] == "saturation" else power_w
                loads[channel] = Load(centre_hz(channel) + shifts_hz[channel], power_w, driven_w / ceiling_w)
        output, undistorted = self._distortion(list(loads.values()))
        for channel, parts in wanted.items():
            channel_gain = gain * limited[channel] * (undistorted if channel in loads else 1.0)
            output += [_moved(part, shifts_hz[channel], channel_gain) for part in parts]
        least = min(limited.values(), default=1.0)
        output += [_moved(part, error_hz, gain * least * ratio(-self.real["rejection"])) for part in unwanted]
        floor = ceiling_w * ratio(self.real["noise"]) / 10e3 * least
        return [*output, Noise(lambda _: floor, 470e6, 710e6)]

    def _limited(self, channel: int, overdrive: float) -> float:
        """The share of its gain that a channel keeps. `overdrive` is the power that it would have, over the ceiling."""
        if self.spec["overdrive"] == "shutdown" or overdrive <= 0:
            return 1.0
        knee = KNEES[self.spec["overdrive"]]
        share = float((1 + overdrive**knee) ** (-1 / knee))
        if self.spec["overdrive"] == "saturation":
            return share
        self._agc_aim_db[channel] = -10 * math.log10(share)
        return float(min(ratio(-self._agc_now_db(channel)), AGC_OVERSHOOT / overdrive))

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

    def _distortion(self, loads: list[Load]) -> tuple[list[Component], float]:
        """The products, and the share of the output power that they leave to the signals: a limiter makes no power.

        They grow by 2 dB for each dB of drive until they are a hard limiter's, or as planted if that is worse.
        """
        products, output_w = self._products(loads), sum(load.power_w for load in loads)
        if not (products_w := total_w(products)):
            return [], 1.0
        grown = relative = products_w / output_w
        if grown > HARD_LIMITED:
            planted = total_w(self._products([load._replace(drive=1.0) for load in loads])) / output_w
            relative = min(grown, max(HARD_LIMITED, planted))
        undistorted = 1 / (1 + relative)
        return through(products, lambda _: undistorted * relative / grown), undistorted

    def _products(self, loads: list[Load]) -> list[Component]:
        products = [self._shoulders(*load) for load in loads]
        if self.spec["common_amplifier"] and len(loads) > 1:
            products.append(self._intermodulation(loads))
        return products

    def _shoulders(self, carrier_hz: float, power_w: float, drive: float) -> Component:
        """Third-order products of a flat signal fall as a parabola to nothing at three half-widths."""
        reach_hz = 1.5 * SEGMENTS_HZ
        scale = power_w * drive**2 / 10e3 / (reach_hz - SHOULDER_HZ) ** 2
        lower, upper = (scale * ratio(self.real[f"{side}_shoulder"]) for side in ("lower", "upper"))

        def density(hz: Array) -> Array:
            offset_hz = np.maximum(np.abs(hz - carrier_hz), SEGMENTS_HZ / 2)
            return np.where(hz < carrier_hz, lower, upper) * (reach_hz - offset_hz) ** 2

        return Smooth(density, carrier_hz - reach_hz, carrier_hz + reach_hz)

    def _intermodulation(self, loads: list[Load]) -> Component:
        """In a common amplifier the products f1 + f2 − f3 of all the channels fill the gaps between them."""
        carriers_hz, powers_w, drives = np.transpose(loads)
        grid_hz = np.arange(carriers_hz.min() - CHANNEL_HZ, carriers_hz.max() + CHANNEL_HZ, GRID_HZ)
        blocks = [np.where(np.abs(grid_hz - hz) < SEGMENTS_HZ / 2, power_w, 0.0) for hz, power_w, _ in loads]
        spectrum = np.sum(blocks, axis=0)
        products = np.convolve(np.convolve(spectrum, spectrum), np.flip(spectrum))
        axis_hz = 2 * grid_hz[0] - grid_hz[-1] + GRID_HZ * np.arange(len(products))
        highest = powers_w.mean() * drives.mean() ** 2 * ratio(self.real["intermodulation"]) / 10e3
        products = products / products.max() * highest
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
