"""A booster: an amplifier for each band behind common ports, a mains supply, and a supply for the converter."""

import math
from typing import Any

import numpy as np

from simulators.physics import distortion
from simulators.physics.amplifier import Amplifier
from simulators.physics.networks import at_75_ohms
from simulators.physics.signals import KT, Array, Component, Modulated, Noise, Signal, Tone, ratio, through, total_w
from simulators.sites.chamber import Aspect
from simulators.units.shielding import dbuv_75, leakage
from simulators.world import Spec, Unit, World

STOP_BAND_DB = -40.0
ISOLATION_DB = -90.0
WALL = (100.0, 50.0)  # volts and hertz, where no source is cabled
LEAST_VOLTS = 80.0
IDLE_W = 8.0
LOAD_OHMS = 37.5
CROSS_BAND_DB = -10.0  # bands share only the output filter
DELAY_S = 3e-9
AGEING_S = 24 * 3600.0  # at more than 105 V, before a weak part gives way
WARM_UP_DB, WARM_UP_S = -0.15, 600.0  # assumed: how far, and with what time constant, the gain moves as it warms itself
PASSED_HZ, PASSED_DB = (10e6, 770e6), -2.0  # assumed: from a separate input that feeds no amplifier
ENDS = {"maximum": np.inf, "minimum": -np.inf, "standard": 0.0}


class Booster(Unit):
    KIND = "booster"

    def __init__(self, world: World, spec: Spec) -> None:
        super().__init__(world, spec)
        self.amplifiers = {band["name"]: Amplifier(band, self.truth) for band in spec["bands"]}
        self._downstream = [each for each in self.amplifiers.values() if each.ports[0] == "in"]
        self.struck: list[str] = []
        self._aged = False
        self._warmth, self._warmth_at = 0.0, world.now
        """1 when it has settled at 100 V, and when that was last worked out."""
        self._gains_db: dict[object, float] = {}
        if spec.get("network"):
            self._filed_hz, s = at_75_ohms(spec["network"])
            self._filed_size, self._filed_phase = np.abs(s), np.unwrap(np.angle(s), axis=0)
            for each in self.amplifiers.values():
                each.fix(float(self._filed_db(each.ports[0], each.band["reference"])))

    def set(self, name: str, value: str) -> None:
        super().set(name, value)
        control, _, band = name.partition(":")
        for each in self.amplifiers.values() if control in ("gain", "tilt") else ():
            if band in ("", each.name):
                (each.set_gain if control == "gain" else each.set_tilt)(ENDS[value])

    def turn(self, control: str, change: float) -> None:
        kind, _, band = control.partition(":")
        amplifier = self.amplifiers[band]
        if kind == "gain":
            amplifier.set_gain(amplifier.knob_db + change)
        else:
            amplifier.set_tilt(amplifier.tilt_db + change)

    def answer(self, question: str, details: Spec) -> Any:
        fuse = self.truth.get("surge_fuse", "holds")
        match question:
            case "surge":
                port = str(self.world.peer("surge_generator"))
                self.struck += [port.split(".")[1]] * details["count"]
                return None
            case "end_stops":
                self.set("gain", "maximum")
                self.set("tilt", "minimum")
                return None
            case "surge_damage":
                return self.truth.get("surge_damage") == details["terminal"] and details["terminal"] in self.struck
            case "fuse_blown":
                return fuse != "holds" and "power" in self.struck
            case "spare_fuse":
                return fuse == "blows with a spare"
            case "control_fitted":
                return details["control"] not in self.truth.get("lacks", ())
            case "burn_in_damage":
                return self._aged and bool(self.truth.get("burn_in_damage"))
        return super().answer(question, details)

    def _mains(self) -> tuple[float, float]:
        source = self.world.supply()
        return (source.volts(), source.state["hertz"]) if source else WALL

    def _works(self) -> bool:
        return not self.truth.get("dead") and self._mains()[0] >= LEAST_VOLTS

    def amperes(self, volts: float) -> float:
        source = self.world.supply()
        self._warm_up_db()
        self._aged |= volts > 105 and self.world.now - source.on_since > AGEING_S
        pin = f"{self.spec['if_input']}.pin"
        load_w = self.terminal_volts(pin) ** 2 / self.terminal_ohms(pin)
        return (IDLE_W + load_w / 0.8) / volts if self._works() else 0.0

    def terminal_ohms(self, port: str) -> float:
        """What a meter finds on a terminal: the dummy load if it is there, or else a blocking capacitor."""
        cables = self.world.live_cables()
        return LOAD_OHMS if any((c.source, c.sink) == (f"dut.{port}", "load_37R5") for c in cables) else np.inf

    def terminal_volts(self, port: str) -> float:
        """The planted voltage is that under load, midway in the range of the mains."""
        feeding = self.settings.get("converter_supply") == "on" and self._works()
        if port.partition(".")[0] != self.spec["if_input"] or not feeding:
            return 0.0
        unloaded_v = 0.8 if self.terminal_ohms(port) > LOAD_OHMS else 0.0
        return float(self.truth.get("supply_voltage", 15.0) + 0.004 * (self._mains()[0] - 100) + unloaded_v)

    def _filed(self, port_out: str, port_in: str, hz: Any) -> Any:
        """Beyond the file's range there is nothing."""
        out, into = (1 if port == "out" else 0 for port in (port_out, port_in))
        size = np.interp(hz, self._filed_hz, self._filed_size[:, out, into], 0.0, 0.0)
        return size * np.exp(1j * np.interp(hz, self._filed_hz, self._filed_phase[:, out, into]))

    def _filed_db(self, port_in: str, hz: Any) -> Any:
        return 20 * np.log10(np.abs(self._filed("out" if port_in == "in" else "in", port_in, hz)) + 1e-9)

    def gain_db(self, hz: Any, port_in: str = "in") -> Any:
        """For a small signal, from one port to the other."""
        if not isinstance(hz, float):
            return self._cold_gain_db(hz, port_in) + self._warm_up_db() - self._input_loss_db()
        knobs = [(each.knob_db, each.tilt_db) for each in self.amplifiers.values()]
        state = (hz, port_in, self.world.celsius, bool(self.struck), self._aged, *knobs)
        if state not in self._gains_db:
            self._gains_db[state] = float(self._cold_gain_db(hz, port_in))
        return self._gains_db[state] + self._warm_up_db() - self._input_loss_db()

    def _input_loss_db(self) -> float:
        """An input attenuator or tilt stays in until someone takes it out."""
        return 0.0 if "input_attenuator_and_tilt" in self.settings else self.truth.get("input_loss", 0.0)

    def _warm_up_db(self) -> float:
        """It cools from when it was last seen until its power came on, and warms as the square of the voltage."""
        now, source = self.world.now, self.world.supply()
        if now > self._warmth_at:
            on_since = source.on_since if source else self._warmth_at
            on_since = now if on_since is None else max(on_since, self._warmth_at)
            cooled = self._warmth * math.exp((self._warmth_at - on_since) / WARM_UP_S)
            settled = (self._mains()[0] / WALL[0]) ** 2
            self._warmth, self._warmth_at = settled + (cooled - settled) * math.exp((on_since - now) / WARM_UP_S), now
        if (warm_db := self.truth.get("warm_up")) is None:  # a planted gain is then that of the warm unit
            return float(WARM_UP_DB * (self._warmth - 1))
        return float(warm_db * self._warmth)

    def _cold_gain_db(self, hz: Any, port_in: str) -> Any:
        gain: Any = STOP_BAND_DB if port_in == "in" else ISOLATION_DB
        celsius, amplifiers = self.world.celsius, self._facing(port_in)
        for each in amplifiers:
            gain = np.maximum(gain, each.gain_db(hz, celsius))
        if self.spec.get("network"):  # the file holds the response at the greatest gain
            moved = (each.holds(hz) * (each.moved_db(hz, celsius) - each.spare_db) for each in amplifiers)
            gain = self._filed_db(port_in, hz) + sum(moved)
        for bump in self.truth.get("bumps", ()):
            phase = np.clip((hz - bump["frequency"]) / bump["width"], -0.5, 0.5) * np.pi
            gain = gain + bump["height"] * np.cos(phase) ** 2
        surge_db = self.truth.get("surge_change", 0.0) if self.struck else 0.0
        return gain + surge_db + (self.truth.get("burn_in_change", 0.0) if self._aged else 0.0)

    def _facing(self, port_in: str) -> list[Amplifier]:
        return [each for each in self.amplifiers.values() if each.ports[0] == port_in]

    def scattering(self, port_out: str, port_in: str, frequencies_hz: Array, drive_w: float) -> Array:
        hz = frequencies_hz
        turn = np.exp(-2j * np.pi * hz * DELAY_S)
        if port_out == port_in:
            return np.asarray(self._filed(port_in, port_in, hz) if self._is_filed() else self._mismatch(hz) * turn)
        if not self._works() or "out" not in (port_in, port_out):
            return np.asarray(10 ** (ISOLATION_DB / 20) * turn)
        terminal, side = (port_out, "out") if port_in == "out" else (port_in, "in")
        gain = ratio(self.gain_db(hz, side))
        for each in self._facing(side):
            gain = np.where(each.holds(hz), gain * each.compression(gain * drive_w), gain)
        if self._only_passes(terminal):
            gain = np.where((hz >= PASSED_HZ[0]) & (hz <= PASSED_HZ[1]), ratio(PASSED_DB), ratio(STOP_BAND_DB))
        terminal = "in_if" if self.settings.get("input") == "CS・BS-IF" else terminal
        lost_db = self.truth.get("surge_loss", {}).get(terminal, 0.0) if terminal in self.struck else 0.0
        return np.asarray(np.sqrt(gain / ratio(lost_db)) * turn)

    def _only_passes(self, port: str) -> bool:
        separate = self.settings.get("input") == "separate"
        return separate and port in ("in", "in_fm") and list(self.amplifiers) == ["IF"]

    def _is_filed(self) -> bool:
        return bool(self.spec.get("network")) and self.settings.get("input") != "separate"

    def _mismatch(self, hz: Array) -> Array:
        """Each band's VSWR is at its worst three fifths of the way up."""
        size = np.full(len(hz), 0.2 if self._only_passes("in") else 0.8)
        for each in self.amplifiers.values():
            vswr, share = each.figure("vswr"), (hz - each.start_hz) / (each.stop_hz - each.start_hz)
            size = np.where(each.holds(hz), (vswr - 1) / (vswr + 1) * (0.75 + 0.25 * np.cos(9 * (share - 0.6))), size)
        return size

    def emits(self, port: str) -> Signal:
        if port not in ("in", "out") or not self._works():
            return []
        port_in = "in" if port == "out" else "out"
        rest = through(self.world.arriving(f"dut.{port_in}"), lambda hz: ratio(self.gain_db(hz, port_in)))
        emitted: list[Component] = [Noise(lambda hz: self._noise(hz, port_in))]
        carriers: dict[Tone, Amplifier] = {}
        for each in self._facing(port_in):
            own = [part for part in rest if each.holds(_middle_hz(part))]
            if own and not each.passive:
                rest = [part for part in rest if not each.holds(_middle_hz(part))]
                own = _scaled(own, each.compression(total_w(own)))
                depth, rate_hz = each.hum_depth(), 2 * self._mains()[1]
                emitted += [distortion.hummed(part, depth, rate_hz) if isinstance(part, Tone) else part for part in own]
                emitted += each.products(own)
                carriers |= dict.fromkeys(distortion.carriers(own), each)
        return [*emitted, *rest, *self._cross_band(carriers)]

    def _noise(self, hz: Any, port_in: str) -> Any:
        factor: Any = 1.0
        for each in self._facing(port_in):
            if not each.passive:
                factor = np.where((hz > 0.97 * each.start_hz) & (hz < 1.03 * each.stop_hz), each.noise_factor(), factor)
        return KT * np.maximum(factor * ratio(self.gain_db(hz, port_in) + self._input_loss_db()) - 1, 0)

    def _cross_band(self, carriers: dict[Tone, Amplifier]) -> list[Tone]:
        """Third-order products of carriers in different bands, each counted against its own band's rating."""
        if len(carriers) > distortion.MOST_TONES or len(set(carriers.values())) < 2:
            return []
        shares = {Tone(tone.frequency_hz, tone.power_w / each.rated_w): each for tone, each in carriers.items()}
        return [
            Tone(hz, ratio(CROSS_BAND_DB) * each.third * each.rated_w**3 * power)
            for hz, makers, power in distortion.third_order(list(shares))
            if len({shares[tone] for tone in makers}) > 1
            for each in dict.fromkeys(carriers.values())
            if each.holds(hz)
        ]

    def _band(self, hz: float) -> Amplifier | None:
        return next((each for each in reversed(self._downstream) if each.start_hz <= hz <= each.stop_hz), None)

    def _drive_db(self, tone: Tone) -> float:
        """It is the output that leaks, so the leak follows the gain that the unit really has at that frequency."""
        each = self._band(tone.frequency_hz)
        if each is None:
            return STOP_BAND_DB
        above_db = 0.0 if each.passive else self.gain_db(float(tone.frequency_hz)) - each.nominal_db(tone.frequency_hz)
        return float(dbuv_75(tone.power_w) - each.band["input_level"] + above_db)

    def _step_deg(self, hz: float) -> int:
        return 90 if (each := self._band(hz)) and each.passive else 15

    def radiates(self, aspect: Aspect) -> list[tuple[float, float]]:
        arriving = self.world.arriving("dut.in") if self._works() else []
        return leakage(arriving, self.truth, aspect, self._drive_db, self._step_deg)


def _middle_hz(part: Component) -> float:
    """Where a signal lies. Noise belongs to no one band."""
    if isinstance(part, Modulated):
        return (part.start_hz + part.stop_hz) / 2
    return part.frequency_hz if isinstance(part, Tone) else -1e9


def _scaled(signal: Signal, gain: float) -> list[Component]:
    return through(signal, lambda _: gain)
