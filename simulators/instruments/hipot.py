"""A Kikusui TOS5302 withstanding-voltage and insulation tester, and the insulation of the unit on its leads."""

import math
from dataclasses import dataclass
from typing import ClassVar

from simulators.scpi import ScpiError, ScpiInstrument, Setting, command

SOUND_OHMS = 2e9
SOUND_FARADS = 2.2e-9  # the line filter's capacitors
LEAD_FARADS = 5e-12
CONTACT_OHMS = 0.5
TOP_OHMS = 5e9
MOST_DC_AMPERES = 1.1e-3
RISE_S = 0.1
DISCHARGE_S = 0.5


@dataclass
class Test:
    mode: str
    began: float
    ends: float
    volts: float
    amperes: float
    ohms: float
    judgement: str


class Tos5300(ScpiInstrument):
    """`truth` may hold `loose_lead: true`, `interlock_open: true`, a `voltage_error` as a fraction, and `stops_after`
    so many seconds, as when someone presses STOP. With `idle_after` so many tests it takes the start and stays waiting.
    It knows the `aborts` that are listed, by default TEST:ABOR alone. The unit's insulation is in its own truth."""

    NAME = "kikusui-tos5300"
    IDENTITY = "KIKUSUI,TOS5302,{serial},1.04"
    SETTINGS: ClassVar = {
        "mode": Setting("SOURce:FUNCtion:MODE", "ACW", choices=("ACW", "IR")),
        "ACW volts": Setting("SOURce:[ACW]:VOLTage", 0, 0, 5500),
        "ACW seconds": Setting("SOURce:[ACW]:VOLTage:TIMer", 0.1, 0.1, 999),
        "ACW timer": Setting("SOURce:[ACW]:VOLTage:TIMer:STATe", True),
        "hertz": Setting("SOURce:[ACW]:VOLTage:FREQuency", 50, 50, 60),
        "trip": Setting("SENSe:[ACW]:JUDGment", 2e-5, 1e-5, 0.11),
        "lower": Setting("SENSe:[ACW]:JUDGment:LOWer:STATe", False),
        "IR volts": Setting("SOURce:IR:VOLTage", 25, 25, 1000),
        "IR seconds": Setting("SOURce:IR:VOLTage:TIMer", 0.1, 0.1, 999),
        "IR timer": Setting("SOURce:IR:VOLTage:TIMer:STATe", True),
        "IR upper": Setting("SENSe:IR:JUDGment:STATe", False),
        "IR lower": Setting("SENSe:IR:JUDGment:LOWer:STATe", True),
        "trigger": Setting("TRIGger:TEST:SOURce", "EXT", choices=("IMMediate", "EXTernal")),
    }
    LONGEST_MESSAGE = 128
    test: Test | None = None
    tests = 0

    def preset(self) -> None:
        super().preset()
        self._stop()

    def active(self) -> bool:
        return self.test is not None and self.world.now < self.test.ends + DISCHARGE_S

    def _load(self, hertz: float) -> tuple[float, float, float]:
        """Between the leads: the resistance, the admittance at `hertz`, and the voltage at which it breaks down."""
        ends = {self.world.peer(f"{self.role}.{lead}") for lead in ("high", "low")}
        poles = ends & {"dut.pole1", "dut.pole2"}
        if self.truth.get("loose_lead") or "dut.housing" not in ends or None in ends:
            return math.inf, 2 * math.pi * hertz * LEAD_FARADS, math.inf
        if not poles:
            return CONTACT_OHMS, 1 / CONTACT_OHMS, math.inf
        planted = self.world.unit.truth.get("insulation", {})
        if planted.get("pole") and f"dut.{planted['pole']}" not in poles:
            planted = {}
        ohms = planted.get("resistance") or SOUND_OHMS
        siemens = (planted.get("current") or 0) / 1000 or math.hypot(1 / ohms, 2 * math.pi * hertz * SOUND_FARADS)
        return ohms, siemens, planted.get("breakdown") or math.inf

    def leads_in_place(self) -> bool:
        """What a person sees. A lead that is broken inside looks sound."""
        return all(self.world.peer(f"{self.role}.{lead}") for lead in ("high", "low"))

    @command("TEST:EXECute")
    def _execute_test(self, _: str) -> None:
        state, mode, now = self.state, self.state["mode"], self.world.now
        if state["trigger"] != "IMM" or self.active() or self.truth.get("interlock_open"):
            raise ScpiError(-200, "Execution error")
        if self.tests >= self.truth.get("idle_after", math.inf):
            return
        self.tests += 1
        volts = state[f"{mode} volts"] * (1 + self.truth.get("voltage_error", 0))
        seconds = state[f"{mode} seconds"] if state[f"{mode} timer"] else math.inf
        ohms, siemens, breakdown_v = self._load(state["hertz"])
        judgement = "PASS"
        if mode == "IR":
            ohms = 1e3 if volts > breakdown_v else ohms
            volts = min(volts, MOST_DC_AMPERES * ohms)
            amperes = volts / ohms
        else:
            amperes = math.inf if volts > breakdown_v else volts * siemens
            if amperes >= state["trip"]:  # the display then shows the trip's setting
                amperes, seconds, judgement = state["trip"], 0.0, "U-FAIL"
        if self.truth.get("stops_after", math.inf) < seconds:
            seconds, judgement = self.truth["stops_after"], "ABORT"
        self.test = Test(mode, now + RISE_S, now + RISE_S + seconds, volts, amperes, ohms, judgement)

    @command("TEST:ABORt")
    def _abort_test(self, _: str) -> None:
        self._abort("TEST:ABOR")

    @command("ABORt")
    def _abort_all(self, _: str) -> None:
        self._abort("ABOR")

    def _abort(self, word: str) -> None:
        if word not in self.truth.get("aborts", ["TEST:ABOR"]):
            raise ScpiError(-113, "Undefined header")
        if not self._stop():
            raise ScpiError(-200, "Execution error")

    def _stop(self) -> bool:
        if self.test is None or self.world.now >= self.test.ends:
            return False
        self.test.ends, self.test.judgement = self.world.now, "ABORT"
        return True

    @command("STATus:OPERation:CONDition?")
    def _operation(self, _: str) -> str:
        return "+512" if self.active() else "+0"

    @command("STATus:OPERation:TESTing:CONDition?")
    def _testing(self, _: str) -> str:
        return "+32" if self.test and self.world.now < self.test.ends else "+256"

    @command("RESult?")
    def _result(self, _: str) -> str:
        test = self.test
        if test is None or self.world.now < test.ends:
            raise ScpiError(-230, "Data corrupt or stale")
        ohms = test.ohms if test.ohms <= TOP_OHMS else 9.9e37
        values = (test.volts, round(test.amperes, 5), ohms, round(max(0.0, test.ends - test.began), 1))
        return ",".join(
            (f"{self.tests},-", test.mode, "2020,1,1,0,0,0", *(f"{value:+.5E}" for value in values), test.judgement)
        )

    def start_insulation(self, volts: float, seconds: float) -> None:
        self.state.update({"mode": "IR", "IR volts": volts, "IR seconds": seconds, "trigger": "IMM"})
        self._execute_test("")

    def start_withstand(self, volts: float, hertz: float, seconds: float, trip_ma: float) -> None:
        self.state.update({"mode": "ACW", "ACW volts": volts, "ACW seconds": seconds, "trigger": "IMM"})
        self.state.update(hertz=hertz, trip=trip_ma / 1e3)
        self._execute_test("")

    def _ended(self) -> Test:
        assert self.test
        self.world.wait_until(self.test.ends)
        return self.test

    def megohms(self) -> float:
        return min(self._ended().ohms, TOP_OHMS) / 1e6

    def milliamperes(self) -> float:
        return round(self._ended().amperes * 1e3, 2)

    def tripped(self) -> bool:
        return self._ended().judgement != "PASS"

    def off(self) -> None:
        self._stop()
        if self.test:
            self.world.wait_until(self.test.ends + DISCHARGE_S)
