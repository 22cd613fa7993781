"""A signal generator, whatever its dialect."""

import re

from simulators.physics.distortion import hummed
from simulators.physics.signals import Signal, Tone, ratio, watts
from simulators.registry import models
from simulators.scpi import ScpiError, ScpiInstrument, Setting

UNSETTLED_DB = -6.0
SECOND_HARMONIC_DBC = -35.0  # assumed; data sheets of such generators give −30 to −35
THIRD_BELOW_SECOND_DB = 10.0  # assumed
OFFSETS = {
    "offset": Setting("[SOURce1]:POWer:[LEVel]:[IMMediate]:OFFSet", 0, -100, 100),
    "frequency_offset": Setting("[SOURce1]:FREQuency:OFFSet", 0, -200e9, 200e9),
}
KEYSIGHT = {
    **OFFSETS,
    "unit": Setting("UNIT:POWer", "DBM", choices=("DBM", "DBUV")),
    "relative_level": Setting("[SOURce]:POWer:REFerence:STATe", False),
    "relative_frequency": Setting("[SOURce]:FREQuency:REFerence:STATe", False),
}


class SignalGenerator(ScpiInstrument):
    """A dialect supplies the settings frequency, level, output and modulation, and may add am, am_depth, am_rate,
    arb and waveform. `truth` may hold a `level_error`, a `frequency_error`, its own `hum`, its second `harmonic` and the
    `intermodulation` in dBc that it makes with another generator's carrier.
    """

    def changed(self, name: str) -> None:
        self.busy_until = self.world.now + self.world.times["generator_retune"]
        self.world.source_changed()
        if name == "waveform" and not self.stores(self.state["waveform"].rpartition(":")[2]):
            raise ScpiError(-256, "File name not found")

    def stores(self, name: str) -> bool:
        patterns = models("simulators.waveforms", "WAVEFORM")
        return not self.lacks(name) and any(
            re.fullmatch(pattern, self._kind(name), re.IGNORECASE) for pattern in patterns
        )

    def _kind(self, name: str) -> str:
        """`truth` may hold `waveforms`: the simulator's own name for each of a lab's."""
        return str(self.truth.get("waveforms", {}).get(name, name))

    def active(self) -> bool:
        return bool(self.state["output"])

    def _waveform(self) -> tuple[type, re.Match[str]] | None:
        name = self._kind(self.state["waveform"].rpartition(":")[2])
        for pattern, waveform in models("simulators.waveforms", "WAVEFORM").items():
            if match := re.fullmatch(pattern, name, re.IGNORECASE):
                return waveform, match
        return None

    def emits(self, port: str) -> Signal:
        state = self.state
        if not state["output"]:
            return []
        error_db = self.truth.get("level_error", 0.0)
        if self.world.now < self.busy_until:
            error_db += UNSETTLED_DB
        frequency_hz, power_w = self.frequency_hz(), watts(state["level"] - state.get("offset", 0) + error_db)
        if state["modulation"] and state.get("arb"):
            if not (found := self._waveform()):
                return []
            waveform, name = found
            signal: Signal = waveform.signal(name, frequency_hz, power_w, self.truth)  # type: ignore[attr-defined]
            return signal
        if state["modulation"] and state.get("am"):
            sideband_w = power_w * (state["am_depth"] / 200) ** 2
            sidebands = [Tone(frequency_hz + side * state["am_rate"], sideband_w) for side in (-1, 1)]
            return [Tone(frequency_hz, power_w), *sidebands]
        carrier = Tone(frequency_hz, power_w)
        if "hum" in self.truth:
            carrier = hummed(carrier, 10 ** (self.truth["hum"] / 20) / 2, 100.0)
        second_w = power_w * ratio(self.truth.get("harmonic", SECOND_HARMONIC_DBC))
        harmonics = Tone(2 * frequency_hz, second_w), Tone(3 * frequency_hz, second_w * ratio(-THIRD_BELOW_SECOND_DB))
        return [carrier, *harmonics, *(self._products(carrier) if "intermodulation" in self.truth else ())]

    def frequency_hz(self) -> float:
        return float(
            self.state["frequency"] - self.state.get("frequency_offset", 0) + self.truth.get("frequency_error", 0.0)
        )

    def _products(self, carrier: Tone) -> list[Tone]:
        """A combiner lets the other generators into this one's output stage."""
        own_hz, power_w = carrier.frequency_hz, carrier.power_w * ratio(self.truth["intermodulation"])
        return [
            Tone(abs(hz), power_w)
            for other in self.world.devices.values()
            if isinstance(other, SignalGenerator) and other is not self and other.active()
            for hz in (2 * own_hz - other.frequency_hz(), own_hz + other.frequency_hz(), own_hz - other.frequency_hz())
        ]

    def cw(self, frequency_hz: float, level_dbm: float) -> None:
        self.state.update(frequency=frequency_hz, level=level_dbm, modulation=False, output=True)

    def am(self, frequency_hz: float, level_dbm: float, depth_percent: float, rate_hz: float) -> None:
        self.cw(frequency_hz, level_dbm)
        self.state.update(modulation=True, arb=False, am=True, am_depth=depth_percent, am_rate=rate_hz)

    def play(self, waveform: str, frequency_hz: float, level_dbm: float) -> None:
        self.cw(frequency_hz, level_dbm)
        self.state.update(modulation=True, arb=True, am=False, waveform=waveform)

    def isdbt(self, frequency_hz: float, level_dbm: float) -> None:
        self.play("ISDBT", frequency_hz, level_dbm)

    def off(self) -> None:
        self.state["output"] = False
