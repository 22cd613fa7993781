"""Keysight 53220A and 53230A counters. Above 350 MHz they need the optional channel 3."""

from typing import ClassVar

from drivers import trial
from drivers.base import number
from drivers.errors import InstrumentError
from drivers.roles.counter import Counter
from drivers.scpi import ScpiDriver, Value, Within, text

CHANNEL_1_TOP_HZ = 350e6
TIME_RESOLUTION_S = 1e-10  # of the 53220A; the 53230A is five times finer
GATES_S = (0.1, 100.0)
NO_SIGNAL_S = 1.0


class Counter53230A(ScpiDriver):
    NAME = "keysight-53230a"
    ROLES = (Counter,)
    IDENTITY = r"532[23]0A"
    BASIS = "The 53220A/53230A Programmer's Reference and User's Guide"
    UNCONFIRMED = ("ROSC:SOUR?", "the reply to CONF?", "(@3) as the microwave channel")
    RANGE_HZ = (1.0, 6e9)
    MAX_INPUT_DBM = 19.0
    FIXED: ClassVar = {"ROSC:SOUR:AUTO": True}
    ROUNDED: ClassVar = {"SENS:FREQ:GATE:TIME": Within(amount=1e-5), "SYST:TIM": Within(amount=0.01)}

    def initialize(self) -> None:
        super().initialize()
        self.set_checked(self.FIXED)

    @trial.reading
    def frequency_hz(self, expected_hz: float, resolution_hz: float) -> float:
        gate_s = min(max(expected_hz * TIME_RESOLUTION_S / resolution_hz, GATES_S[0]), GATES_S[1])
        low = expected_hz <= CHANNEL_1_TOP_HZ
        settings: dict[str, Value] = {"INP1:IMP": 50} if low else {}
        # The timeout survives a reset, and may be disabled.
        settings |= {"SENS:FREQ:GATE:TIME": round(gate_s, 6), "SYST:TIM": round(gate_s + NO_SIGNAL_S, 3)}
        self.release("INP1:IMP", *settings)  # CONF overwrites the gate
        self.send(f"CONF:FREQ {text(expected_hz)},DEF,(@{1 if low else 3})")
        with self.patience(2 * gate_s + NO_SIGNAL_S):
            reading, function = self.set_checked(settings, "READ?", "CONF?")
        if "FREQ" not in function.upper() or f"(@{1 if low else 3})" not in function:
            raise InstrumentError(f"it has been changed to measure {function}")
        return number(reading)

    @trial.reading
    def locked(self) -> bool:
        return self.send("ROSC:SOUR?") == ["EXT"]
