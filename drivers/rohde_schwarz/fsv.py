"""R&S FSV and FSW signal analyzers. pymeasure's FSW class has no detector, binary trace or overload, so is not used."""

from typing import ClassVar

from drivers.analyzer import AnalyzerDriver
from drivers.roles.analyzer import Sweep
from drivers.scpi import Value

DETECTORS = {
    "peak": "POS",
    "negative": "NEG",
    "sample": "SAMP",
    "average": "AVER",
    "quasi_peak": "QPE",
    "cispr_average": "CAV",
}
AVERAGING = {"power": "POW", "log": "LOG", "voltage": "LIN"}
MODES = {"write": "WRIT", "max_hold": "MAXH", "average": "AVER"}
FEWEST_POINTS = 101
EMC, PREAMP = "CISPR filters and detectors", "the preamplifier"


class Fsv(AnalyzerDriver):
    NAME = "rs-fsv"
    IDENTITY = r"\bFS[VW]"
    BASIS = "R&S's RsFsw package and examples; FSW and FSV manuals. Most commands are confirmed for the FSW only"
    UNCONFIRMED = ("little-endian traces on the FSV", "101 to 32001 points", "bit 8 of STAT:QUES:COND? as UNCAL")
    EXTRAS: ClassVar = {EMC: "K54", PREAMP: "B2[24]"}
    RANGE_HZ = (10.0, 30e9)
    MAX_INPUT_DBM = 30.0
    START, TRACE = "INIT:IMM", "TRAC? TRACE1"
    OVERLOAD = ("STAT:QUES:POW:COND?", 0b1101)  # RF, IF, and an input that has disconnected itself
    UNCALIBRATED = ("STAT:QUES:COND?", 1 << 8)
    COUNTER = ("CALC:MARK1:COUN", "CALC:MARK1:COUN:FREQ?")
    FIXED: ClassVar = {
        "INIT:CONT": False,
        "FORM": "REAL,32",
        "UNIT:POW": "DBM",
        "INP:IMP": 50,
        "DISP:WIND:TRAC:Y:RLEV:OFFS": 0,
        "FREQ:OFFS": 0,
        "CALC:MARK1:COUN:RES": 0.1,
    }

    max_points = 32001

    def initialize(self) -> None:
        super().initialize()
        self.read_options()
        self.set_checked(self.FIXED)

    def duration_query(self) -> str:
        """An FSW's sweep time is that of the capture, without the processing."""
        return "SWE:DUR?" if "FSW" in self.model_name() else super().duration_query()

    def settings(self, sweep: Sweep) -> dict[str, Value]:
        if self._known.get("INP:ATT") != sweep.attenuation_db:  # setting it can move the reference level
            self._known.pop("DISP:WIND:TRAC:Y:RLEV", None)
        optional: dict[str, Value] = {}
        if sweep.cispr or self.has(EMC) or "BAND:TYPE" in self._known:  # it must come before a CISPR detector
            optional["BAND:TYPE"] = "CISP" if sweep.cispr else "NORM"
        if sweep.preamp or self.has(PREAMP) or "INP:GAIN:STAT" in self._known:
            optional["INP:GAIN:STAT"] = sweep.preamp
        rms = (sweep.detector, sweep.averaging) == ("average", "power")
        return optional | {
            "INP:ATT": sweep.attenuation_db,
            "DISP:WIND:TRAC:Y:RLEV": sweep.reference_dbm,
            "FREQ:SPAN": sweep.span_hz,
            "BAND:RES": sweep.rbw_hz,
            "BAND:VID": sweep.vbw_hz or sweep.rbw_hz,
            "SWE:POIN": max(sweep.points, FEWEST_POINTS),
            "DISP:TRAC:MODE": MODES[sweep.mode],
            "DET": "RMS" if rms else DETECTORS[sweep.detector],
            "AVER:TYPE": AVERAGING[sweep.averaging],
            "SWE:COUN": 1 if sweep.mode == "write" else sweep.count,
        }
