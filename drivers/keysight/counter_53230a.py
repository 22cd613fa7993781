"""Keysight 53220A and 53230A counters. Above 350 MHz they need the optional channel 3."""

from drivers.base import number
from drivers.roles.counter import Counter
from drivers.scpi import ScpiDriver, text

CHANNEL_1_TOP_HZ = 350e6
TIME_RESOLUTION_S = 1e-10  # of the 53220A; the 53230A is five times finer
GATES_S = (0.1, 100.0)
NO_SIGNAL_S = 1.0


class Counter53230A(ScpiDriver):
    NAME = "keysight-53230a"
    ROLES = (Counter,)
    IDENTITY = r"532[23]0A"
    BASIS = "The 53220A/53230A Programmer's Reference and User's Guide"
    UNCONFIRMED = ("ROSC:SOUR:AUTO ON", "ROSC:SOUR?", "(@3) as the microwave channel")
    RANGE_HZ = (1.0, 6e9)
    MAX_INPUT_DBM = 19.0

    def initialize(self) -> None:
        super().initialize()
        self.send("ROSC:SOUR:AUTO ON")

    def frequency_hz(self, expected_hz: float, resolution_hz: float) -> float:
        gate_s = min(max(expected_hz * TIME_RESOLUTION_S / resolution_hz, GATES_S[0]), GATES_S[1])
        low = expected_hz <= CHANNEL_1_TOP_HZ
        with self.patience(2 * gate_s + NO_SIGNAL_S):
            (reading,) = self.send(
                f"CONF:FREQ {text(expected_hz)},DEF,(@{1 if low else 3})",
                *["INP1:IMP 50"] * low,
                f"SENS:FREQ:GATE:TIME {gate_s:.6f}",  # after CONF, which overwrites it
                f"SYST:TIM {gate_s + NO_SIGNAL_S:.3f}",  # it survives a reset, and may be disabled
                "READ?",
            )
        return number(reading)

    def locked(self) -> bool:
        return self.send("ROSC:SOUR?") == ["EXT"]
