"""Keysight X-Series signal analyzers (N9000, N9010, N9020, N9030) in spectrum analyzer mode."""

from drivers.base import number, whole
from drivers.roles.analyzer import Analyzer, Sweep
from drivers.roles.receiver import EmiReceiver, Scan
from drivers.scpi import ScpiDriver, Value, decode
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
OVERLOAD_BITS = 0b11_0000  # input overload, over range
SHORTEST_SWEEP_S = 1e-3


class XSeries(ScpiDriver):
    NAME = "keysight-x-series"
    ROLES = (Analyzer, EmiReceiver)
    IDENTITY = r"N90[0-4]\d"
    BASIS = "X-Series Spectrum Analyzer Mode reference; the QCoDeS N9030B driver"
    UNCONFIRMED = ("INIT:IMM;*OPC?", "TRAC:DATA? TRACE1", "DISP:WIND:TRAC:Y:RLEV", "EMC:STAN NONE", "CALC:MARK1:MAX")
    RANGE_HZ = (9e3, 26.5e9)
    MAX_INPUT_DBM = 30.0

    max_points = 20001
    noise_bandwidth_ratio = 1.056

    def forget(self) -> None:
        super().forget()
        self._time_s = 0.0

    def initialize(self) -> None:
        super().initialize()
        # Big-endian is the preset, and the 75 Ω arithmetic survives a preset.
        self.send("INST:SEL SA", "INIT:CONT OFF", "FORM REAL,32", "FORM:BORD SWAP", "UNIT:POW DBM", "CORR:IMP 50")

    def sweep(self, sweep: Sweep) -> Trace:
        commands = self._prepare(sweep)
        with self.patience(2 * self._time_s * sweep.count):
            (_, status), block = self.send_for_block(
                *commands, "INIT:IMM", "*OPC?", "STAT:QUES:INT:COND?", "TRAC:DATA? TRACE1"
            )
        return sweep.trace(decode(block, "<f4"), self._time_s, bool(whole(status) & OVERLOAD_BITS))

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

    def count_frequency(self, sweep: Sweep) -> float:
        self.sweep(sweep)
        with self.patience(2 * self._time_s * sweep.count + 1):
            _, counted = self.send(
                "CALC:MARK1:MAX", "CALC:MARK1:FCO ON", "INIT:IMM", "*OPC?", "CALC:MARK1:FCO:X?", "CALC:MARK1:FCO OFF"
            )
        return number(counted)

    def _prepare(self, sweep: Sweep) -> list[str]:
        """Send what changes the sweep time, and learn that time. Returns the retuning, which can ride with the sweep."""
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
            "SWE:TIME:AUTO": sweep.time_s is None,
        }
        if sweep.preamp or "POW:GAIN:STAT" in self._known:  # the preamplifier is an option
            settings |= {"POW:GAIN:BAND": "FULL", "POW:GAIN:STAT": sweep.preamp}
        if sweep.time_s is None:
            self._known.pop("SWE:TIME", None)
        else:
            settings["SWE:TIME"] = sweep.time_s
        if commands := self.changes(settings):
            self._known.pop("FREQ:CENT", None)  # a wider span can push the centre aside
            (time_s,) = self.send(*commands, *self.changes({"FREQ:CENT": sweep.center_hz}), "SWE:TIME?")
            self._time_s = number(time_s)
        return self.changes({"FREQ:CENT": sweep.center_hz})
