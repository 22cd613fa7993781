"""Kikusui TOS5300 series withstanding-voltage and insulation testers."""

import math

from drivers.base import number, whole
from drivers.errors import InstrumentError, OutOfRange
from drivers.roles.hipot import Hipot
from drivers.scpi import ScpiDriver, text

HIGH_VOLTAGE_BIT = 512  # STAT:OPER:COND?; it includes a residual charge
RUNNING_BITS = 16 | 32 | 64 | 1024  # STAT:OPER:TEST:COND?: rising, testing, falling, stopping
MOST_VOLTS = 1500.0  # no method asks for more
TOP_MEGOHMS = 5000.0
VOLTS_SHORTFALL = 0.03
POLL_S = 1.0
SLACK_S = 10.0
DISCHARGE_POLLS = 50


class Tos5300(ScpiDriver):
    NAME = "kikusui-tos5300"
    ROLES = (Hipot,)
    IDENTITY = r"TOS53\d\d"
    BASIS = "The TOS5300 interface manual (status and results); a TOS5200 program (withstand settings)"
    UNCONFIRMED = (
        "TRIG:TEST:SOUR IMM",
        "TEST:EXEC",
        "TEST:ABOR",
        "SOUR:FUNC:MODE",
        "SOUR:VOLT…",
        "SENS:JUDG…",
        "SOUR:IR:VOLT…",
        "SENS:IR:JUDG…",
    )
    SAFE_ORDER = 0

    def forget(self) -> None:
        super().forget()
        self._asked = (math.nan, 0.0)
        """The volts and the seconds of the test under way."""
        self._judgement = ""

    def initialize(self) -> None:
        self.make_safe()
        super().initialize()

    def start_insulation(self, volts: float, seconds: float) -> None:
        self._start("IR", "SOUR:IR:VOLT", volts, seconds, "SENS:IR:JUDG:STAT OFF", "SENS:IR:JUDG:LOW:STAT OFF")

    def start_withstand(self, volts: float, hertz: float, seconds: float, trip_ma: float) -> None:
        settings = (f"SOUR:VOLT:FREQ {text(hertz)}", f"SENS:JUDG {text(trip_ma / 1e3)}", "SENS:JUDG:LOW:STAT OFF")
        self._start("ACW", "SOUR:VOLT", volts, seconds, *settings)

    def _start(self, mode: str, source: str, volts: float, seconds: float, *settings: str) -> None:
        """The settings are read back first, in a message of their own: a refused one must not start a test."""
        if not 0 < volts <= MOST_VOLTS:
            raise OutOfRange(f"{volts:g} V is outside the driver's limit of {MOST_VOLTS:g} V")
        replies = self.send(
            f"SOUR:FUNC:MODE {mode}",
            f"{source} {text(volts)}",
            f"{source}:TIM {text(seconds)}",
            f"{source}:TIM:STAT ON",
            *settings,
            "TRIG:TEST:SOUR IMM",
            f"{source}?",
            f"{source}:TIM?",
            f"{source}:TIM:STAT?",
        )
        if [number(reply) for reply in replies] != [volts, seconds, 1]:
            raise InstrumentError(f"the voltage, time and timer read back as {', '.join(replies)}")
        self._asked, self._judgement, self.live = (volts, seconds), "", True
        self.send("TEST:EXEC")

    def megohms(self) -> float:
        _, _, ohms = self._result("IR", "L-FAIL")
        # SCPI's infinity is over range; its "not a number" is no reading.
        return TOP_MEGOHMS if float(ohms) == 9.9e37 else number(ohms) / 1e6

    def milliamperes(self) -> float:
        return number(self._result("ACW", "U-FAIL")[1]) * 1e3

    def tripped(self) -> bool:
        if not self._judgement:
            raise InstrumentError("no test has ended")
        return self._judgement != "PASS"

    def _result(self, mode: str, failure: str) -> list[str]:
        """The volts, amperes and ohms of a test that ran as it was asked to, or that the unit failed."""
        volts, seconds = self._asked
        deadline = self.clock.now() + seconds + SLACK_S
        while whole(self.send("STAT:OPER:TEST:COND?")[0]) & RUNNING_BITS:
            if self.clock.now() > deadline:
                raise InstrumentError("the test does not end")
            self.clock.sleep(POLL_S)
        (reply,) = self.send("RES?")
        fields = [field.strip('" ') for field in reply.split(",")]
        if len(fields) != 14 or fields[2] != mode or fields[13] not in ("PASS", failure):
            raise InstrumentError(f"the test did not run to a result: {reply[:120]}")
        reached_v, _, ohms, held_s = map(number, fields[9:13])
        # The source gives about 1 mA of DC, so a low resistance pulls the voltage down, and is a reading all the same.
        short_of_volts = not reached_v >= volts * (1 - VOLTS_SHORTFALL) and not (mode == "IR" and ohms < volts * 1e3)
        if fields[13] == "PASS" and (short_of_volts or not held_s >= seconds):
            raise InstrumentError(f"it applied {reached_v:g} V for {held_s:g} s, not {volts:g} V for {seconds:g} s")
        self._judgement = fields[13]
        return fields[9:12]

    def off(self) -> None:
        self.make_safe()

    def make_safe(self) -> None:
        # An abort with no test under way may be counted as an error, so the status is cleared after it.
        state = self.ask("TEST:ABOR;*CLS;:STAT:OPER:COND?")
        for _ in range(DISCHARGE_POLLS):
            if not whole(state) & HIGH_VOLTAGE_BIT:
                self.live = False
                return
            self.clock.sleep(0.1)
            state = self.ask("STAT:OPER:COND?")
        raise InstrumentError("high voltage is still present after TEST:ABOR")
