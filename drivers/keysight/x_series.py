"""Keysight X-Series signal analyzers (N9000, N9010, N9020, N9030) in spectrum analyzer mode."""

from dataclasses import replace
from typing import ClassVar

from drivers.analyzer import REFERENCE, AnalyzerDriver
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
MIXER_DBM = -10.0  # the reference level may not put more than this on the mixer
PREAMP_DB = 30.0  # more than any model's preamplifier gives
EMC, PREAMP = "CISPR filters and detectors", "the preamplifier"


class XSeries(AnalyzerDriver):
    NAME = "keysight-x-series"
    ROLES = (Analyzer, EmiReceiver)
    IDENTITY = r"N90[0-4]\d"
    BASIS = "X-Series Spectrum Analyzer Mode reference; the QCoDeS N9030B driver"
    UNCONFIRMED = ("INIT:IMM;*OPC?", "the bounds of DISP:WIND:TRAC:Y:RLEV", "EMC:STAN NONE", "FREQ:OFFS")
    RANGE_HZ = (9e3, 26.5e9)
    MAX_INPUT_DBM = 30.0
    EXTRAS: ClassVar = {
        EMC: "EMC|6141",
        PREAMP: r"\bP\d\d",
        "attenuation in 2 dB steps (on an EXA or CXA)": "FSA|N90[2-4]",
    }
    START, TRACE = "INIT:IMM", "TRAC:DATA? TRACE1"
    OVERLOAD = ("STAT:QUES:INT:COND?", 0b11_0000)  # input overload, over range
    UNCALIBRATED = ("STAT:QUES:INT:COND?", 0b1000)
    COUNTER = ("CALC:MARK1:FCO", "CALC:MARK1:FCO:X?")
    # The corrections, the frequency offset and the frequency reference outlast a preset.
    FIXED: ClassVar = {
        "INIT:CONT": False,
        "FORM": "REAL,32",
        "FORM:BORD": "SWAP",
        "UNIT:POW": "DBM",
        f"{REFERENCE}:OFFS": 0,
        "CORR:IMP": 50,
        "CORR:SA:GAIN": 0,
        "CORR:CSET:ALL:STAT": False,
        "FREQ:OFFS": 0,
        "ROSC:SOUR:TYPE": "SENS",
    }

    max_points = 20001
    noise_bandwidth_ratio = 1.056

    def initialize(self) -> None:
        self.send("*CLS", "INST:SEL SA")  # a preset acts on the mode that is in use
        super().initialize()
        self.read_options()
        self.set_checked(self.FIXED)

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
        return replace(scan, bandwidth_hz=self.reported(self.RBW)).trace(swept.y, swept.overloaded)

    def settings(self, sweep: Sweep) -> dict[str, Value]:
        standard = "CISP" if sweep.cispr else "NONE"
        if (sweep.cispr or self.has(EMC)) and self._known.get("EMC:STAN") != standard:
            self.verify()
            self.forget()  # the standard couples other settings again
            self.send("DET:TRAC1 POS")
            self.set_checked({"EMC:STAN": standard})
        front_end: dict[str, Value] = {"POW:ATT": sweep.attenuation_db}
        if sweep.preamp:
            front_end["POW:GAIN:BAND"] = "FULL"
        if sweep.preamp or self.has(PREAMP) or "POW:GAIN:STAT" in self._known:
            front_end["POW:GAIN:STAT"] = sweep.preamp
        if not front_end.items() <= self._known.items():  # it can lower the reference level
            self._known.pop(REFERENCE, None)
        # Left to itself it uses an FFT in narrow filters, whose time cannot be set.
        timed = sweep.time_s is not None and sweep.span_hz > 0
        if not timed:
            self.release("SWE:TYPE")
        sweep_type: dict[str, Value] = {"SWE:TYPE:AUTO": False, "SWE:TYPE": "SWE"} if timed else {"SWE:TYPE:AUTO": True}
        highest_dbm = MIXER_DBM + sweep.attenuation_db - (PREAMP_DB if sweep.preamp else 0)
        return {
            **front_end,
            REFERENCE: min(sweep.reference_dbm, highest_dbm),
            "FREQ:SPAN": sweep.span_hz,
            "BAND:RES": sweep.rbw_hz,
            "BAND:VID": sweep.vbw_hz or sweep.rbw_hz,
            **sweep_type,
            "SWE:POIN": sweep.points,
            "DET:TRAC1": DETECTORS[sweep.detector],
            "AVER:TYPE": AVERAGING[sweep.averaging],
            "TRAC1:TYPE": MODES[sweep.mode],
            "AVER:COUN": sweep.count,  # preset to 100, and it governs max hold too
        }
