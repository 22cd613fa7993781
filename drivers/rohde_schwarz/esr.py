"""Rohde & Schwarz ESR and ESRP EMI test receivers, in receiver mode."""

from typing import ClassVar

import numpy as np

from drivers import trial
from drivers.base import Config, number, whole
from drivers.errors import InstrumentError
from drivers.roles.receiver import EmiReceiver, Line, LisnControl, Scan, TimeDomainScan
from drivers.scpi import ScpiDriver, Value, Within, decode
from drivers.trace import Array, Trace

DETECTORS = {"peak": "POS", "average": "AVER", "quasi_peak": "QPE", "cispr_average": "CAV"}
LISNS = ("ENV216", "ENV432", "ENV4200", "ESH2Z5", "ESH3Z5")
STATUS = "STAT:QUES:POW?"
OVERLOAD_BITS = 0b1101  # RF, IF, and an input that has been cut off for protection
ENDS = ("FREQ:STAR", "FREQ:STOP", "SCAN1:STAR", "SCAN1:STOP")
STEP_S = 1e-3  # allowed for each step of a scan, beyond its dwell
TIME_DOMAIN = "the time-domain scan (without it, a search down to 1 Hz takes hours)"
FFT_STEPS = 4  # to a bandwidth
NARROWEST_SEGMENT_HZ = 10e6  # assumed, for the timeout alone


class Esr(ScpiDriver):
    NAME = "rs-esr"
    ROLES = (EmiReceiver, LisnControl, TimeDomainScan)
    IDENTITY = r"Schwarz,\s*ESRP?-?\d"
    BASIS = "ESR user manual; laboratories' scripts for the ESR and ESRP; the FSV manual for the status register"
    UNCONFIRMED = (
        "FORM REAL,32 is little-endian",
        "FREQ:MODE CW",
        "SCAN:RANG:COUN",
        "DET1",
        "DISP:TRAC1:MODE WRIT",
        "BAND:TYPE CISP",
        "SCAN1:INP:ATT:AUTO OFF",
        "INP:IMP",
        "*OPT? names K53",
        "after FREQ:MODE TDOM, TRAC? TRACE1 gives a level each quarter of the bandwidth from the start",
    )
    EXTRAS: ClassVar = {TIME_DOMAIN: "K53"}
    OPTIONS = ("lisn",)
    RANGE_HZ = (9e3, 26.5e9)
    MAX_INPUT_DBM = 30.0
    ALWAYS_VERIFIED = True
    FIXED: ClassVar = {
        "INIT:CONT": False,
        "CALC:UNIT:POW": "DBM",
        "INP:IMP": 50,
        "BAND:AUTO": False,
        "BAND:TYPE": "CISP",
        "SCAN:RANG:COUN": 1,
        "SWE:COUN": 1,
        "DISP:TRAC1:MODE": "WRIT",
        "INP:ATT:AUTO": False,
        "SCAN1:INP:ATT:AUTO": False,
    }
    ROUNDED: ClassVar = {
        **dict.fromkeys((*ENDS, "FREQ:CENT", "SCAN1:STEP"), Within(amount=1.0)),
        **dict.fromkeys(("SWE:TIME", "SCAN1:TIME"), Within(share=0.05)),
    }

    @classmethod
    def check_config(cls, config: Config) -> None:
        if config.options.get("lisn", LISNS[0]) not in LISNS:
            raise ValueError(f"`lisn` is one of {', '.join(LISNS)}. Leave it out if a person switches the line")

    def initialize(self) -> None:
        super().initialize()
        self.read_options()
        self.send("INST REC")
        self.set_checked({"INP:LISN:TYPE": lisn} if (lisn := self.config.options.get("lisn")) else {})

    @trial.reading
    def select_line(self, line: Line) -> None:
        if "lisn" not in self.config.options:
            raise InstrumentError("the station names no `lisn` among the receiver's options")
        self.set_checked({"INP:LISN:PHAS": line}, "*OPC?")

    def scan(self, scan: Scan) -> Trace:
        return self._stand(scan) if scan.points == 1 else self._step(scan)

    @trial.setting
    def set_up(self, scan: Scan, time_domain: bool = False) -> None:
        settings: dict[str, Value] = {"INP:ATT:PROT": False} if scan.attenuation_db < 10 else {}
        if scan.points == 1 and not time_domain:
            settings |= {
                "FREQ:MODE": "CW",
                "FREQ:CENT": scan.start_hz,
                "BAND": scan.bandwidth_hz,
                "DET:REC": DETECTORS[scan.detector],
                "SWE:TIME": scan.dwell_s,
                "INP:ATT": scan.attenuation_db,
                "INP:GAIN:STAT": scan.preamp,
            }
        else:
            if time_domain and self.has(TIME_DOMAIN):  # it chooses its own steps
                settings["FREQ:MODE"] = "TDOM"
            else:
                settings |= {"FREQ:MODE": "SCAN", "SWE:SPAC": "LIN"}
            settings |= {
                **dict(zip(ENDS, 2 * (scan.start_hz, scan.stop_hz), strict=True)),
                "SCAN1:BAND:RES": scan.bandwidth_hz,
                "SCAN1:TIME": scan.dwell_s,
                "SCAN1:INP:ATT": scan.attenuation_db,
                "SCAN1:INP:GAIN:STAT": scan.preamp,
                "DET1": DETECTORS[scan.detector],
            }
            if settings["FREQ:MODE"] == "SCAN":
                settings["SCAN1:STEP"] = scan.step_hz
        if not settings.items() <= self._known.items():
            # One end can push the other aside, and a scan leaves its own settings in the standing receiver.
            kept = (*self.FIXED, "INP:LISN:TYPE", "INP:LISN:PHAS")
            self.release(*(header for header in list(self._known) if header not in kept))
            self.set_checked(settings)

    @trial.reading
    def _stand(self, scan: Scan) -> Trace:
        self.set_up(scan)
        with self.patience(2 * (scan.dwell_s + STEP_S)):
            # The latched register is read before as well, which clears it.
            *_, status, level = self.send("FORM ASC", STATUS, "INIT1", "*OPC?", STATUS, "TRAC? SINGLE")
        self.verify()
        return scan.trace(np.array([number(level)]), bool(whole(status) & OVERLOAD_BITS))

    @trial.reading
    def _step(self, scan: Scan) -> Trace:
        self.set_up(scan)
        return scan.trace(*self._scanned(scan.points * (scan.dwell_s + STEP_S)))

    @trial.reading
    def time_domain_scan(self, scan: Scan) -> Trace | None:
        if not self.has(TIME_DOMAIN):
            return None
        self.set_up(scan, time_domain=True)
        span_hz, step_hz = scan.stop_hz - scan.start_hz, scan.bandwidth_hz / FFT_STEPS
        levels_dbm, overloaded = self._scanned((span_hz / NARROWEST_SEGMENT_HZ + 1) * scan.dwell_s)
        if abs(len(levels_dbm) - 1 - span_hz / step_hz) > 1:
            raise InstrumentError(f"the time-domain scan has {len(levels_dbm)} points, not one each {step_hz:g} Hz")
        firsts = np.ceil((np.arange(scan.points) - 0.5) * scan.step_hz / step_hz).astype(int)
        return scan.trace(np.maximum.reduceat(levels_dbm, firsts.clip(0, len(levels_dbm) - 1)), overloaded)

    def _scanned(self, seconds: float) -> tuple[Array, bool]:
        """The levels, and whether the receiver was overloaded."""
        with self.patience(2 * seconds):
            (*_, status), block = self.send_for_block("FORM REAL,32", STATUS, "INIT2", "*OPC?", STATUS, "TRAC? TRACE1")
        self.verify()
        return decode(block, "<f4"), bool(whole(status) & OVERLOAD_BITS)
