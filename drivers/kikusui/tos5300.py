"""Kikusui TOS5300 series withstanding-voltage and insulation testers."""

import math
from collections.abc import Mapping
from typing import ClassVar

from drivers import trial
from drivers.base import number, whole
from drivers.errors import InstrumentError, OutOfRange
from drivers.roles.hipot import Hipot
from drivers.scpi import ScpiDriver, Value

HIGH_VOLTAGE_BIT = 512  # STAT:OPER:COND?; it includes a residual charge
RUNNING_BITS = 16 | 32 | 64 | 1024  # STAT:OPER:TEST:COND?: rising, testing, falling, stopping
MOST_VOLTS = 1500.0  # no method asks for more
TOP_MEGOHMS = 5000.0
VOLTS_SHORTFALL = 0.03
POLL_S = 1.0
SLACK_S = 10.0
TIMER_ERROR = 0.001
POLLS_BEFORE_RESET, DISCHARGE_POLLS = 10, 50


class Tos5300(ScpiDriver):
    NAME = "kikusui-tos5300"
    ROLES = (Hipot,)
    IDENTITY = r"TOS53\d\d"
    BASIS = "The TOS5300 interface manual (status and results); a TOS5200 program (withstand settings)"
    UNCONFIRMED = (
        "TRIG:TEST:SOUR IMM",
        "TEST:EXEC",
        "TEST:ABOR and ABOR: both are sent, then *RST if the voltage stays",
        "SOUR:FUNC:MODE",
        "SOUR:VOLT:FREQ",
        "SENS:JUDG:LOW:STAT",
        "SOUR:IR:VOLT…",
        "SENS:IR:JUDG…",
    )
    SAFE_ORDER = 0
    LONGEST_MESSAGE = 128
    FIXED: ClassVar = {"TRIG:TEST:SOUR": "IMM"}

    def forget(self) -> None:
        super().forget()
        self._asked = (math.nan, 0.0)
        """The volts and the seconds of the test under way."""
        self._began = math.nan
        self._number_before: int | None = None
        self._judgement = ""

    def initialize(self) -> None:
        self.make_safe()
        super().initialize()

    def start_insulation(self, volts: float, seconds: float) -> None:
        self._start("IR", "SOUR:IR:VOLT", volts, seconds, {"SENS:IR:JUDG:STAT": False, "SENS:IR:JUDG:LOW:STAT": False})

    def start_withstand(self, volts: float, hertz: float, seconds: float, trip_ma: float) -> None:
        settings = {"SOUR:VOLT:FREQ": hertz, "SENS:JUDG": trip_ma / 1e3, "SENS:JUDG:LOW:STAT": False}
        self._start("ACW", "SOUR:VOLT", volts, seconds, settings)

    def _start(self, mode: str, source: str, volts: float, seconds: float, settings: Mapping[str, Value]) -> None:
        """A test starts only when every setting has read back, the timer that ends it included."""
        if not 0 < volts <= MOST_VOLTS:
            raise OutOfRange(f"{volts:g} V is outside the driver's limit of {MOST_VOLTS:g} V")
        timer = {f"{source}:TIM": seconds, f"{source}:TIM:STAT": True}
        self.set_up({"SOUR:FUNC:MODE": mode, source: volts, **timer, **settings})
        last = self._record()
        self.verify()
        self._number_before = whole(last[0]) if last else None
        self._asked, self._began, self.live = (volts, seconds), self.clock.now(), True
        self.send("TEST:EXEC")

    @trial.setting
    def set_up(self, settings: Mapping[str, Value]) -> None:
        self.forget()
        self.set_checked(settings)

    @trial.reading
    def _record(self) -> list[str]:
        """The fields of the last test's result. A tester that has none may count the query as an error."""
        self.send()
        _, _, reply = self.ask("*OPC?;:RES?").partition(";")
        if not reply:
            self.write("*CLS")
        return [field.strip('" ') for field in reply.split(",")] if reply else []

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
        fields = self._await_new_record(self._began + seconds + SLACK_S)
        reply, elapsed_s = ",".join(fields), self.clock.now() - self._began
        self.verify()
        if len(fields) != 14 or fields[2] != mode or fields[13] not in ("PASS", failure):
            raise InstrumentError(f"the test did not run to a result: {reply[:120]}")
        reached_v, _, ohms, held_s = map(number, fields[9:13])
        # The source gives about 1 mA of DC, so a low resistance pulls the voltage down, and is a reading all the same.
        short_of_volts = not reached_v >= volts * (1 - VOLTS_SHORTFALL) and not (mode == "IR" and ohms < volts * 1e3)
        if fields[13] == "PASS" and (short_of_volts or not held_s >= seconds):
            raise InstrumentError(f"it applied {reached_v:g} V for {held_s:g} s, not {volts:g} V for {seconds:g} s")
        if fields[13] == "PASS" and not elapsed_s >= seconds * (1 - TIMER_ERROR):
            raise InstrumentError(f"it reports a pass after {elapsed_s:.1f} s of a test of {seconds:g} s")
        self._judgement = fields[13]
        return fields[9:12]

    def _await_new_record(self, deadline: float) -> list[str]:
        """A tester that is waiting to start shows no running bit either, and gives the test before."""
        while True:
            running = whole(self.send("STAT:OPER:TEST:COND?")[0]) & RUNNING_BITS
            fields = [] if running else self._record()
            if fields and whole(fields[0]) != self._number_before:
                if self._number_before is not None and whole(fields[0]) != self._number_before + 1:
                    raise InstrumentError(f"its result is of test {fields[0]}, not of test {self._number_before + 1}")
                return fields
            if self.clock.now() > deadline:
                raise InstrumentError("the test does not end" if running else "the test did not start")
            self.clock.sleep(POLL_S)

    def off(self) -> None:
        self.make_safe()

    def make_safe(self) -> None:
        """Each way to stop goes in a line of its own, since a tester may drop what follows a word it does not know."""
        self.write("TEST:ABOR")
        self.write("ABOR")
        for poll in range(DISCHARGE_POLLS):
            # An abort with no test under way may be counted as an error, so the status is cleared after it.
            output, _, testing = self.ask("*CLS;:STAT:OPER:COND?;:STAT:OPER:TEST:COND?").partition(";")
            if not whole(output) & HIGH_VOLTAGE_BIT and not whole(testing) & RUNNING_BITS:
                self.live = False
                return
            if poll == POLLS_BEFORE_RESET:
                self.write("*RST")
                self.release(*list(self._known))
            self.clock.sleep(0.1)
        raise InstrumentError("high voltage is still present after TEST:ABOR, ABOR and *RST")
