"""Anritsu MS2830A and MS2840A signal analyzers, set to speak SCPI. On a network they listen on port 49153."""

from typing import ClassVar

import numpy as np

from drivers.analyzer import AnalyzerDriver
from drivers.errors import InstrumentError, OutOfRange
from drivers.roles.analyzer import Sweep
from drivers.scpi import Value
from drivers.trace import Array

DETECTORS = {"peak": "POS", "negative": "NEG", "sample": "SAMP", "average": "RMS"}
POINTS = (11, 21, 41, 51, 101, 201, 251, 401, 501, 1001, 2001, 5001, 10001)
NO_RESULT = -999.0


class Ms2830a(AnalyzerDriver):
    NAME = "anritsu-ms2830a"
    IDENTITY = "MS28[34]0A"
    BASIS = "The qkit MS2830A driver; excerpts of the MS2840A manual; lab scripts. No CISPR detectors"
    UNCONFIRMED = (
        "STAT:ERR?",
        "SYST:ERR?",
        "the replies to queries of its settings",
        "the list of point counts",
        "SWE:TIME:AUTO",
        "CALC:MARK1:MAX",
        "DISP:WIND:TRAC:Y:RLEV:OFFS",
    )
    RANGE_HZ = (9e3, 26.5e9)
    MAX_INPUT_DBM = 30.0
    START, TRACE = "INIT:MODE:SING", "TRAC? TRAC1"
    RBW = "BAND"
    OVERLOAD = ("STAT:ERR?", 0b10)
    COUNTER = ("CALC:MARK:FCO", "CALC:MARK:FCO:X?")
    FIXED: ClassVar = {"FORM": "REAL,32", "FORM:BORD": "SWAP", "UNIT:POW": "DBM", "DISP:WIND:TRAC:Y:RLEV:OFFS": 0}

    max_points = POINTS[-1]

    def initialize(self) -> None:
        if self.ask("SYST:LANG?") != "SCPI":  # its native language has the same words with other meanings
            raise InstrumentError("it is set to its native language. Choose SCPI under System Config")
        self.send("*CLS", "INST SPECT")
        super().initialize()
        self.set_checked(self.FIXED)

    def settings(self, sweep: Sweep) -> dict[str, Value]:
        if sweep.cispr or sweep.detector not in DETECTORS or sweep.points > self.max_points:
            raise OutOfRange(f"{self.NAME} has no CISPR filter or detector, and at most {self.max_points} points")
        if sweep.detector == "average" and sweep.averaging != "power":
            raise OutOfRange(f"the only average detector of {self.NAME} is RMS")
        averaged = "LAV" if sweep.averaging == "power" else "AVER"
        mode = {"write": "OFF", "max_hold": "MAXH", "average": averaged}[sweep.mode] if sweep.count > 1 else "OFF"
        preamp: dict[str, Value] = {"POW:GAIN": sweep.preamp} if sweep.preamp or "POW:GAIN" in self._known else {}
        return preamp | {
            "DISP:WIND:TRAC:Y:RLEV": sweep.reference_dbm,
            "POW:ATT": sweep.attenuation_db,
            "FREQ:SPAN": sweep.span_hz,
            "BAND": sweep.rbw_hz,
            "BAND:VID": sweep.vbw_hz or sweep.rbw_hz,
            "BWID:VID:MODE": "POW" if sweep.averaging == "power" else "VID",
            "SWE:POIN": next(count for count in POINTS if count >= sweep.points),
            "DET": DETECTORS[sweep.detector],
            "TRAC1:STOR:MODE": mode,
            "AVER:COUN": max(sweep.count, 2),
        }

    def levels_dbm(self, block: bytes) -> Array:
        levels = super().levels_dbm(block)
        return np.where(levels == NO_RESULT, np.nan, levels)
