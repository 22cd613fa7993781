"""Keysight NFA noise figure analyzers. The N8973A stops at 3 GHz: give its `range` in the station."""

from typing import ClassVar

import numpy as np

from drivers import trial
from drivers.base import number
from drivers.errors import InstrumentError
from drivers.roles.noise_figure import NoiseFigureMeter, NoiseSweep
from drivers.scpi import ScpiDriver, Value, Within, text
from drivers.trace import Trace

RESULTS = {"figure": "NFIG", "hot": "PHOT", "cold": "PCOL"}
SECONDS_PER_AVERAGE = 0.1  # in the 4 MHz bandwidth; a narrower one takes longer in proportion


class N8975A(ScpiDriver):
    NAME = "keysight-n8975a"
    ROLES = (NoiseFigureMeter,)
    IDENTITY = r"N897[345]A"
    BASIS = "The pymeasure N8975A driver; third-party code for the ENR table and the mode"
    UNCONFIRMED = (
        "FETC:SCAL:DATA:UNC:NFIG?",
        "FETC:SCAL:DATA:UNC:PHOT?",
        "FETC:SCAL:DATA:UNC:PCOL?",
        "CORR:ENR:TABL:DATA takes pairs of Hz and dB",
        "CORR:ENR:TABL:DATA? gives them back",
        "CORR:TCOL:USER",
        "CORR:TCOL:USER:VAL",
        "CONF:MODE:DUT:LOSC FIX",
        "CONF:MODE:DOWN:LOSC:FREQ",
        "CONF:MODE:DOWN:LOSC:OFFS USB",
        "FREQ:FIX is the IF in down-converter mode",
    )
    RANGE_HZ = (10e6, 26.5e9)
    MAX_INPUT_DBM = 15.0
    FIXED: ClassVar = {
        "INIT:CONT": False,
        "CORR:ENR:MODE": "TABL",
        "CORR:ENR:COMM": True,
        "CORR:TCOL:USER": True,
        "CORR:TCOL:USER:VAL": 290,
        "CORR:LOSS:BEF:STAT": False,
        "CORR:LOSS:AFT:STAT": False,
    }
    ROUNDED: ClassVar = {"FREQ:FIX": Within(amount=1e3), "CONF:MODE:DOWN:LOSC:FREQ": Within(amount=1e3)}

    def initialize(self) -> None:
        super().initialize()
        self.set_checked(self.FIXED, "ABOR")

    @trial.reading
    def measure(self, sweep: NoiseSweep) -> dict[str, Trace]:
        self.set_up(sweep)
        queries = [f"FETC:SCAL:DATA:UNC:{name}? DB" for name in RESULTS.values()]
        rows = []
        with self.patience(2 * SECONDS_PER_AVERAGE * sweep.averages * 4e6 / sweep.bandwidth_hz):
            for frequency_hz in sweep.frequencies_hz:
                _, *replies = self.set_checked({"FREQ:FIX": frequency_hz - sweep.lo_hz}, "INIT:IMM", "*OPC?", *queries)
                rows.append([number(reply) for reply in replies])
        self._require_enr(sweep)
        settings = {"lo_hz": sweep.lo_hz, "bandwidth_hz": sweep.bandwidth_hz, "averages": sweep.averages}
        hz, columns = np.array(sweep.frequencies_hz), np.array(rows).T
        return {name: Trace(hz, y, "dB", settings=settings) for name, y in zip(RESULTS, columns, strict=True)}

    @trial.setting
    def set_up(self, sweep: NoiseSweep) -> None:
        mode: dict[str, Value] = {"CONF:MODE:DUT": "DOWN" if sweep.lo_hz else "AMPL"}
        if self._known.get("CONF:MODE:DUT") != mode["CONF:MODE:DUT"]:
            self.verify()
            self.forget()  # a change of mode may preset the other settings
            self.set_checked(mode)
        if sweep.lo_hz:
            mode |= {
                "CONF:MODE:DUT:LOSC": "FIX",
                "CONF:MODE:DOWN:LOSC:OFFS": "USB",
                "CONF:MODE:DOWN:LOSC:FREQ": sweep.lo_hz,
            }
        self.set_checked(
            mode | {"FREQ:MODE": "FIX", "BAND": sweep.bandwidth_hz, "AVER": True, "AVER:COUN": sweep.averages}
        )
        pairs = zip(sweep.frequencies_hz, sweep.enr_db, strict=True)
        self.send("CORR:ENR:TABL:DATA " + ",".join(f"{text(hz)},{db:.3f}" for hz, db in pairs))

    def _require_enr(self, sweep: NoiseSweep) -> None:
        held = [number(value) for value in self.send("CORR:ENR:TABL:DATA?")[0].split(",")]
        sent = [value for pair in sorted(zip(sweep.frequencies_hz, sweep.enr_db, strict=True)) for value in pair]
        if len(held) != len(sent) or not np.allclose(held, sent, rtol=1e-4, atol=0.006):
            raise InstrumentError("its ENR table is not the one that was sent")
