"""A broadcast receiver, or equipment that goes with one: an oscillator, clocks and a switching supply."""

import math
from typing import Any

from simulators.physics.pulses import KeyedCarrier, Pulses, impulse_bandwidth_hz
from simulators.physics.signals import Component, Signal, Tone, ratio, total_w
from simulators.world import Spec, Unit, World

OTHER_LINE_DB = 8.0
OTHER_SCREEN_DB = 7.0
OTHER_LEAD_DB = 15.0
CROSS_POLAR_DB = 12.0
BACK_LOBE_DB = 14.0
SENSITIVITY_W = ratio(40) * 1e-12 / 75  # 40 dBµV
DIPOLE_FIELD = 30 * 1.64 / 3**2  # (V/m)² at 3 m for each watt into a half-wave dipole
SENDING_ANTENNA = "sending antenna"  # its path's loss reaches to the unit's built-in antenna

SOUND = [
    {"port": "mains", "frequency": 196.3e3, "level": 41.0},
    {"port": "mains", "frequency": 588.9e3, "level": 32.0, "line": "N"},
    {"port": "mains", "frequency": 13.5e6, "level": 33.0, "screen": "earthed"},
    {"port": "antenna", "frequency": 297e6, "level": 31.0},
    {"port": "output", "frequency": 54e6, "level": 30.0},
    {"port": "lead", "frequency": 67.7376e6, "level": 23.0},
    {"port": "radiated", "frequency": 148.5e6, "level": 27.0, "azimuth": 200.0},
    {"port": "radiated", "frequency": 371.25e6, "level": 32.0, "azimuth": 60.0, "polarization": "vertical"},
]


class Receiver(Unit):
    KIND = "receiver"

    def __init__(self, world: World, spec: Spec) -> None:
        super().__init__(world, spec)
        planted = list(self.truth.get("emissions", []))
        own = [
            each
            for each in (*SOUND, *self._oscillators())
            if not any(
                p["port"] == each["port"] and abs(p["frequency"] / each["frequency"] - 1) < 0.01 for p in planted
            )
        ]
        emissions = planted if self.truth.get("quiet") else planted + own
        self.emissions: list[Spec] = [] if self.truth.get("dead") else emissions

    def _oscillators(self) -> list[Spec]:
        lines: list[Spec] = []
        if carrier := self.spec["modulator_hz"]:
            outputs = ((carrier, 68.0), (carrier + 4.5e6, 55.0), (2 * carrier, 34.0))
            lines += [{"port": "output", "frequency": hz, "level": level} for hz, level in outputs]
        for hz in self.spec["oscillators_hz"]:
            lines += [{"port": "antenna", "frequency": n * hz, "level": 39.0 - 5 * n} for n in (1, 2)]
            lines.append({"port": "input", "frequency": hz + 0.3e6, "level": 22.0})
            radiated = {"port": "radiated", "frequency": hz, "azimuth": 290.0}
            lines.append(radiated | ({"level": 44.0, "unit": "dBpW"} if hz > 1e9 else {"level": 28.0}))
        return lines

    def answer(self, question: str, details: Spec) -> Any:
        if question == "connected_and_running":
            return not self.truth.get("dead") and not self.world.slips.off
        if question == "receiving":
            running = self.settings.get("power", "").startswith("on") and not self.truth.get("dead")
            port = "dut.antenna" if self.spec["antenna_terminal"] else SENDING_ANTENNA
            return running and total_w(self.world.arriving(port)) > SENSITIVITY_W
        return super().answer(question, details)

    def _at(self, port: str, scale: float, less_db: Any = lambda _: 0.0) -> list[Component]:
        """The emissions of a port. `scale` turns the square of a level in micro-units into watts."""
        if not self.settings.get("power", "").startswith("on"):
            return []
        return [
            self._component(each, ratio(each["level"] - less_db(each)) * 1e-12 * scale)
            for each in self.emissions
            if each["port"] == port
        ]

    def _component(self, emission: Spec, power_w: float) -> Component:
        hz = emission["frequency"]
        if not emission.get("repetition"):
            return Tone(hz, power_w)
        if emission.get("duration"):
            return KeyedCarrier(Tone(hz, power_w), emission["repetition"], emission["duration"], self.world.now)
        cispr_hz, width_hz = 9e3 if hz < 30e6 else 120e3 if hz < 1e9 else 1e6, emission.get("width") or hz / 5
        density = power_w / impulse_bandwidth_hz(cispr_hz / math.sqrt(2), width_hz) ** 2
        return Pulses(lambda _: density, emission["repetition"], self.world.now, hz, width_hz)

    def emits(self, port: str) -> Signal:
        if port == "antenna":  # the combiner also leads the wanted signal to the receiver
            return [*self._at(port, 1 / self.spec["ohms"]), *self.world.arriving("dut.antenna")]
        return self._at(port, 1 / self.spec["ohms"] if port == "output" else 1.0)

    def on_mains(self, line: str) -> Signal:
        def less_db(each: Spec) -> float:
            screen = self.settings.get("screen") or each.get("screen")
            other_line, other_screen = each.get("line") not in (None, line), each.get("screen") not in (None, screen)
            return (OTHER_LINE_DB if other_line else 0.0) + (OTHER_SCREEN_DB if other_screen else 0.0)

        return self._at("mains", 1 / 50, less_db)

    def on_lead(self) -> Signal:
        clamped = self.settings.get("lead", "").partition("|")[0]
        return self._at("lead", 1.0, lambda each: 0.0 if each.get("lead") in (None, clamped) else OTHER_LEAD_DB)

    def field(self, azimuth_deg: float, polarization: str) -> Signal:
        """E² at 3 m, at the best height."""

        def less_db(each: Spec) -> float:
            off_deg = (azimuth_deg - each.get("azimuth", 0.0) + 180) % 360 - 180
            crossed_db = 0.0 if each.get("polarization", "horizontal") == polarization else CROSS_POLAR_DB
            as_field_db = 10 * math.log10(DIPOLE_FIELD) if each.get("unit") == "dBpW" else 0.0
            return float(min(BACK_LOBE_DB, 12 * (off_deg / 70) ** 2) + crossed_db - as_field_db)

        return self._at("radiated", 1.0, less_db)
