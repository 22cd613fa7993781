"""R&S ZNB and ZNL network analyzers."""

import math
from collections.abc import Sequence
from typing import ClassVar

from drivers.base import number
from drivers.roles.vna import NetworkSweep
from drivers.scpi import Value, decode
from drivers.trace import Trace
from drivers.vna import VnaDriver, longest_s


class Znb(VnaDriver):
    NAME = "rs-znb"
    IDENTITY = r"\bZN[BL]"
    BASIS = "The QCoDeS and scikit-rf drivers; R&S's examples. It tells whether a trace is corrected but not how, so calibrate fully"
    UNCONFIRMED = ("the reply to SENS1:PORT1:ZREF?",)
    RANGE_HZ = (100e3, 20e9)
    FIXED: ClassVar = {"FORM": "REAL,64", "FORM:BORD": "SWAP"}  # the order differs under PNA emulation

    def run_freely(self, sweep: NetworkSweep, parameters: Sequence[str]) -> None:
        self._set_up(sweep, parameters, continuous=True)

    def acquire(self, sweep: NetworkSweep, parameters: Sequence[str], calibrated: bool) -> dict[str, Trace]:
        self._set_up(sweep, parameters, continuous=False)
        with self.patience(longest_s(sweep)):
            self.send("INIT1:IMM", "*OPC?")
        traces = {}
        for parameter in parameters:
            references = (f"SENS1:PORT{port}:ZREF?" for port in parameter[1:])
            (state, *ohms), block = self.send_for_block(
                f"CALC1:PAR:SEL 'Trc{parameter}'", "SENS1:CORR:SST?", *references, "CALC1:DATA? SDAT"
            )
            out_ohms, in_ohms = (number(reply.partition(",")[0]) for reply in ohms)
            correction = "full" if calibrated and state.strip("'\"") in ("CAL", "CAI") else "none"
            reference = in_ohms if in_ohms == out_ohms else math.nan
            traces[parameter] = sweep.trace(decode(block, "<f8"), parameter, reference, correction, self.max_input_dbm)
        return traces

    def _set_up(self, sweep: NetworkSweep, parameters: Sequence[str], continuous: bool) -> None:
        definitions = (
            command
            for name in parameters
            for command in (f"CALC1:PAR:SDEF 'Trc{name}','{name}'", f"DISP:WIND1:TRAC:EFE 'Trc{name}'")
        )
        settings: dict[str, Value] = {"INIT1:CONT": continuous, "SENS1:BAND": sweep.bandwidth_hz}
        self.stimulate(sweep, settings, "CALC1:PAR:DEL:CALL", *definitions)
