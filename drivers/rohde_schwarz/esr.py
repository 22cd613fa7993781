"""Rohde & Schwarz ESR and ESRP EMI test receivers, in receiver mode."""

import numpy as np

from drivers.base import Config, number, whole
from drivers.errors import InstrumentError
from drivers.roles.receiver import EmiReceiver, Line, LisnControl, Scan
from drivers.scpi import ScpiDriver, decode
from drivers.trace import Array, Trace

DETECTORS = {"peak": "POS", "average": "AVER", "quasi_peak": "QPE", "cispr_average": "CAV"}
LISNS = ("ENV216", "ENV432", "ENV4200", "ESH2Z5", "ESH3Z5")
OVERLOAD_BITS = 0b1101  # RF, IF, and an input that has been cut off for protection
STEP_S = 1e-3  # allowed for each step of a scan, beyond its dwell


class Esr(ScpiDriver):
    NAME = "rs-esr"
    ROLES = (EmiReceiver, LisnControl)
    IDENTITY = r"Schwarz,\s*ESRP?-?\d"
    BASIS = "ESR user manual; laboratories' scripts for the ESR and ESRP; the FSV manual for the status register"
    UNCONFIRMED = (
        "FORM REAL,32 is little-endian",
        "FREQ:MODE CW",
        "SCAN:RANG:COUN",
        "SWE:SPAC LIN",
        "DET1",
        "DET:REC CAV",
        "DISP:TRAC1:MODE WRIT",
        "BAND:TYPE CISP",
        "INP:ATT:PROT OFF",
        "INP:ATT:AUTO OFF",
        "SCAN1:INP:ATT:AUTO OFF",
        "CALC:UNIT:POW DBM",
        "STAT:QUES:POW?",
    )
    OPTIONS = ("lisn",)
    RANGE_HZ = (9e3, 26.5e9)
    MAX_INPUT_DBM = 30.0

    @classmethod
    def check_config(cls, config: Config) -> None:
        if config.options.get("lisn", LISNS[0]) not in LISNS:
            raise ValueError(f"`lisn` is one of {', '.join(LISNS)}. Leave it out if a person switches the line")

    def initialize(self) -> None:
        super().initialize()
        self.send("INST REC", "INIT:CONT OFF", "FORM REAL,32", "CALC:UNIT:POW DBM", "BAND:AUTO OFF", "BAND:TYPE CISP")
        self.send("SCAN:RANG:COUN 1", "SWE:SPAC LIN", "SWE:COUN 1", "DISP:TRAC1:MODE WRIT")
        self.send("INP:ATT:AUTO OFF", "SCAN1:INP:ATT:AUTO OFF")
        if lisn := self.config.options.get("lisn"):
            self.send(f"INP:LISN:TYPE {lisn}")

    def select_line(self, line: Line) -> None:
        if "lisn" not in self.config.options:
            raise InstrumentError("the station names no `lisn` among the receiver's options")
        if commands := self.changes({"INP:LISN:PHAS": line}):
            _, selected = self.send(*commands, "*OPC?", "INP:LISN:PHAS?")
            if selected != line:
                self.forget()
                raise InstrumentError(f"the LISN is on {selected}, not {line}")

    def scan(self, scan: Scan) -> Trace:
        guard = self.changes({"INP:ATT:PROT": False}) if scan.attenuation_db < 10 else []
        with self.patience(2 * scan.points * (scan.dwell_s + STEP_S)):
            levels_dbm, status = self._stand(scan, guard) if scan.points == 1 else self._step(scan, guard)
        return scan.trace(levels_dbm, bool(whole(status) & OVERLOAD_BITS))

    def _stand(self, scan: Scan, guard: list[str]) -> tuple[Array, str]:
        settings = self.changes(
            {
                "FREQ:MODE": "CW",
                "FREQ:CENT": scan.start_hz,
                "BAND": scan.bandwidth_hz,
                "DET:REC": DETECTORS[scan.detector],
                "SWE:TIME": scan.dwell_s,
                "INP:ATT": scan.attenuation_db,
                "INP:GAIN:STAT": scan.preamp,
            }
        )
        # The latched register is read before as well, which clears it.
        *_, status, level = self.send(
            *guard, *settings, "FORM ASC", "STAT:QUES:POW?", "INIT1", "*OPC?", "STAT:QUES:POW?", "TRAC? SINGLE"
        )
        return np.array([number(level)]), status

    def _step(self, scan: Scan, guard: list[str]) -> tuple[Array, str]:
        if (self._known.get("SCAN1:STAR"), self._known.get("SCAN1:STOP")) != (scan.start_hz, scan.stop_hz):
            for header in ("FREQ:STAR", "FREQ:STOP", "SCAN1:STAR", "SCAN1:STOP"):  # one end can push the other aside
                self._known.pop(header, None)
        settings = self.changes(
            {
                "FREQ:MODE": "SCAN",
                "FREQ:STAR": scan.start_hz,
                "FREQ:STOP": scan.stop_hz,
                "SCAN1:STAR": scan.start_hz,
                "SCAN1:STOP": scan.stop_hz,
                "SCAN1:BAND:RES": scan.bandwidth_hz,
                "SCAN1:STEP": scan.step_hz,
                "SCAN1:TIME": scan.dwell_s,
                "SCAN1:INP:ATT": scan.attenuation_db,
                "SCAN1:INP:GAIN:STAT": scan.preamp,
                "DET1": DETECTORS[scan.detector],
            }
        )
        (*_, status), block = self.send_for_block(
            *guard, *settings, "FORM REAL,32", "STAT:QUES:POW?", "INIT2", "*OPC?", "STAT:QUES:POW?", "TRAC? TRACE1"
        )
        return decode(block, "<f4"), status
