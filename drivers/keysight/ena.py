"""Keysight ENA network analyzers (E5061B, E5071C), with two or four ports."""

from collections.abc import Sequence
from typing import ClassVar

from drivers.base import number
from drivers.roles.vna import NetworkSweep
from drivers.scpi import Value, decode
from drivers.trace import Trace
from drivers.vna import VnaDriver, longest_s


class Ena(VnaDriver):
    NAME = "keysight-ena"
    IDENTITY = r"E50[67]\d"
    BASIS = "The pymeasure E5062A and qkit E5071C drivers; the E5071C manual"
    UNCONFIRMED = ("SENS:CORR:IMP?", "RESPT as a reply to SENS1:CORR:TYPE1?")
    RANGE_HZ = (9e3, 20e9)
    FIXED: ClassVar = {"FORM:DATA": "REAL", "FORM:BORD": "SWAP"}  # REAL is 64 bits wide here

    def run_freely(self, sweep: NetworkSweep, parameters: Sequence[str]) -> None:
        self._set_up(sweep, parameters, "INT")

    def acquire(self, sweep: NetworkSweep, parameters: Sequence[str], calibrated: bool) -> dict[str, Trace]:
        self._set_up(sweep, parameters, "BUS")
        with self.patience(longest_s(sweep)):
            self.send("TRIG:SING", "*OPC?")
        traces = {}
        for index, parameter in enumerate(parameters, 1):
            (state, ohms, kind), block = self.send_for_block(
                f"CALC1:PAR{index}:SEL",
                "SENS1:CORR:STAT?",
                "SENS:CORR:IMP?",
                f"SENS1:CORR:TYPE{index}?",
                "CALC1:SEL:DATA:SDAT?",
            )
            correction = _correction(kind, parameter) if calibrated and number(state) == 1 else "none"
            pairs = decode(block, "<f8")
            traces[parameter] = sweep.trace(pairs, parameter, number(ohms), correction, self.max_input_dbm)
        return traces

    def _set_up(self, sweep: NetworkSweep, parameters: Sequence[str], trigger: str) -> None:
        settings: dict[str, Value] = {"TRIG:SOUR": trigger, "INIT1:CONT": True, "SENS1:BWID": sweep.bandwidth_hz}
        settings["CALC1:PAR:COUN"] = len(parameters)
        settings |= {f"CALC1:PAR{index}:DEF": parameter for index, parameter in enumerate(parameters, 1)}
        self.stimulate(sweep, settings)


def _correction(reply: str, parameter: str) -> str:
    """From a reply such as `SOLT2,1,2,0,0`: the kind of calibration, and its ports."""
    kind, *ports = (part.strip('" +') for part in reply.upper().split(","))
    if not set(parameter[1:]) <= set(ports):
        return "none"
    if kind.startswith(("SOLT", "TRL", "ERES")):
        return "full"
    return "response" if kind == "RESPT" else "none"
