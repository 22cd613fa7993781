"""Keysight X-Series signal analyzers (N9000, N9010, N9020, N9030) in spectrum analyzer mode."""

from typing import ClassVar

from drivers.analyzer import AnalyzerDriver
from drivers.roles.analyzer import Analyzer, Sweep
from drivers.roles.receiver import EmiReceiver, Scan
from drivers.scpi import Value
from drivers.trace import Trace

DETECTORS = {
    "peak": "POS",
    "negative": "NEG",
    "sample": "SAMP",
    "average": "AVER",
    "quasi_peak": "QPE",
    "cispr_average": "EAV",
}
AVERAGING = {"power": "RMS", "log": "LOG", "voltage": "SCAL"}
MODES = {"write": "WRIT", "max_hold": "MAXH", "average": "AVER"}
SHORTEST_SWEEP_S = 1e-3


class XSeries(AnalyzerDriver):
    NAME = "keysight-x-series"
    ROLES = (Analyzer, EmiReceiver)
    IDENTITY = r"N90[0-4]\d"
    BASIS = "X-Series Spectrum Analyzer Mode reference; the QCoDeS N9030B driver"
    UNCONFIRMED = ("INIT:IMM;*OPC?", "TRAC:DATA? TRACE1", "DISP:WIND:TRAC:Y:RLEV", "EMC:STAN NONE", "CALC:MARK1:MAX")
    RANGE_HZ = (9e3, 26.5e9)
    MAX_INPUT_DBM = 30.0
    EXTRAS: ClassVar = {"CISPR filters and detectors": "EMC|6141", "the preamplifier": r"\bP\d\d"}
    START, TRACE = "INIT:IMM", "TRAC:DATA? TRACE1"
    OVERLOAD = ("STAT:QUES:INT:COND?", 0b11_0000)  # input overload, over range
    COUNTER = ("CALC:MARK1:FCO", "CALC:MARK1:FCO:X?")
    # The last three outlast a preset.
    FIXED: ClassVar = {
        "UNIT:POW": "DBM",
        "DISP:WIND:TRAC:Y:RLEV:OFFS": 0,
        "CORR:IMP": 50,
        "CORR:SA:GAIN": 0,
        "CORR:CSET:ALL:STAT": False,
    }

    max_points = 20001
    noise_bandwidth_ratio = 1.056

    def initialize(self) -> None:
        super().initialize()
        self.send("INST:SEL SA", "INIT:CONT OFF", "FORM REAL,32", "FORM:BORD SWAP")  # big-endian is the preset
        self.fix_levels()

    def scan(self, scan: Scan) -> Trace:
        """A sweep that spends the dwell on each step. The CISPR filters and detectors need option EMC."""
        swept = self.sweep(
            Sweep.between(
                scan.start_hz,
                scan.stop_hz,
                scan.bandwidth_hz,
                vbw_hz=3 * scan.bandwidth_hz,  # a narrower video filter would shave pulses
                points=scan.points,
                detector=scan.detector,
                averaging="voltage",
                time_s=max(scan.points * scan.dwell_s, SHORTEST_SWEEP_S),
                attenuation_db=scan.attenuation_db,
                preamp=scan.preamp,
                cispr=True,
            )
        )
        return scan.trace(swept.y, swept.overloaded)

    def settings(self, sweep: Sweep) -> dict[str, Value]:
        if sweep.cispr or self._known.get("EMC:STAN") == "CISP":  # the command needs the EMC option
            standard = "CISP" if sweep.cispr else "NONE"
            if self._known.get("EMC:STAN") != standard:
                # It couples other settings again. A preamplifier that was in use must still be set.
                self._known = {"POW:GAIN:STAT": "unknown"} if "POW:GAIN:STAT" in self._known else {}
                self.send("DET:TRAC1 POS", *self.changes({"EMC:STAN": standard}))
        settings: dict[str, Value] = {
            "POW:ATT": sweep.attenuation_db,
            "DISP:WIND:TRAC:Y:RLEV": sweep.reference_dbm,
            "FREQ:SPAN": sweep.span_hz,
            "BAND:RES": sweep.rbw_hz,
            "BAND:VID": sweep.vbw_hz or sweep.rbw_hz,
            "SWE:POIN": sweep.points,
            "DET:TRAC1": DETECTORS[sweep.detector],
            "AVER:TYPE": AVERAGING[sweep.averaging],
            "TRAC1:TYPE": MODES[sweep.mode],
            "AVER:COUN": sweep.count,  # preset to 100, and it governs max hold too
        }
        if sweep.preamp or "POW:GAIN:STAT" in self._known:  # the preamplifier is an option
            settings |= {"POW:GAIN:BAND": "FULL", "POW:GAIN:STAT": sweep.preamp}
        return settings
