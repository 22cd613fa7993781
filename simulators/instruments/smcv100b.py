"""An R&S SMCV100B with the ISDB-T coder."""

from typing import ClassVar

from simulators.instruments.generator import OFFSETS, SignalGenerator
from simulators.physics.signals import Signal, Tone
from simulators.scpi import Setting
from simulators.waveforms.isdbt import ofdm

CODER_START_S = 1.0
CARRIERS = {"M1_2K": 1405, "M2_4K": 2809, "M3_8K": 5617}


class Smcv100b(SignalGenerator):
    NAME = "rs-smcv100b"
    IDENTITY = "Rohde&Schwarz,SMCV100B,{serial},5.20.043"
    OPTIONS = ("K165", "K197")
    SETTINGS: ClassVar = {
        **OFFSETS,
        "frequency": Setting("[SOURce1]:FREQuency:[CW]", 1e9, 4e3, 3e9),
        "level": Setting("[SOURce1]:POWer:[LEVel]:[IMMediate]:[AMPLitude]", -30, -145, 16),
        "unit": Setting("UNIT:POWer", "DBM", choices=("DBM",)),
        "output": Setting("OUTPut1:[STATe]", False),
        "modulation": Setting("[SOURce1]:MODulation:[ALL]:STATe", True),
        "am": Setting("[SOURce1]:BB:GENeral:AM:STATe", False),
        "am_rate": Setting("[SOURce1]:BB:GENeral:AM:FREQuency", 1e3, 0.1, 1e5),
        "am_depth": Setting("[SOURce1]:BB:GENeral:AM:DEPTh", 30, 0, 100),
        "coder": Setting("[SOURce1]:BB:ISDBt:STATe", False),
        "mode": Setting("[SOURce1]:BB:ISDBt:FFT:MODE", "M3_8K", choices=tuple(CARRIERS)),
        "guard": Setting("[SOURce1]:BB:ISDBt:GUARd", "G1_8", choices=("G1_4", "G1_8", "G1_16", "G1_32")),
        "segments": Setting("[SOURce1]:BB:ISDBt:SEGMents:A", 1, 1, 13),
        "constellation": Setting(
            "[SOURce1]:BB:ISDBt:CONStel:A", "C_QPSK", choices=("C_DQPSK", "C_QPSK", "C_16QAM", "C_64QAM")
        ),
        "rate": Setting("[SOURce1]:BB:ISDBt:RATE:A", "R2_3", choices=("R1_2", "R2_3", "R3_4", "R5_6", "R7_8")),
    }

    def changed(self, name: str) -> None:
        if name in ("am", "coder") and self.state[name]:  # one baseband source at a time
            self.state.update(am=False, coder=False)
            self.require("K197" if name == "am" else "K165")
            self.state[name] = True
        starting_until = self.world.now + CODER_START_S if name == "coder" and self.state[name] else self.busy_until
        super().changed(name)
        self.busy_until = max(self.busy_until, starting_until)

    def emits(self, port: str) -> Signal:
        signal, state = super().emits(port), self.state
        if not (signal and state["coder"] and state["modulation"] and isinstance(carrier := signal[0], Tone)):
            return signal
        return ofdm(carrier.frequency_hz, carrier.power_w, self.truth, CARRIERS[state["mode"]])
