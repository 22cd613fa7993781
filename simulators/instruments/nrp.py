"""An R&S NRP18S power sensor. It reads in watts, and near its zero a reading can be negative."""

from typing import ClassVar

from simulators.instruments.power_meter import AveragePowerMeter
from simulators.scpi import ScpiError, Setting, command


class Nrp(AveragePowerMeter):
    """`truth` may hold `corrupt: true`, which sets the status bit that an overload sets too."""

    NAME = "rs-nrp"
    IDENTITY = "ROHDE&SCHWARZ,NRP18SN,{serial},02.40"
    SETTINGS: ClassVar = {
        "continuous": Setting("INITiate:CONTinuous", False),
        "function": Setting("[SENSe]:FUNCtion", "POW:AVG"),
        "frequency": Setting("[SENSe]:FREQuency", 50e6, 0, 110e9),
        "unit": Setting("UNIT:POWer", "W", choices=("W", "DBM")),
        "offset_on": Setting("[SENSe]:CORRection:OFFSet:STATe", False),
        "count": Setting("[SENSe]:AVERage:COUNt", 4, 1, 65536),
        "auto_count": Setting("[SENSe]:AVERage:COUNt:AUTO", True),
        "averaging": Setting("[SENSe]:AVERage:STATe", True),
        "terminal_control": Setting("[SENSe]:AVERage:TCONtrol", "MOV", choices=("MOVing", "REPeat")),
    }

    def preset(self) -> None:
        super().preset()
        self._power_w: float | None = None
        self._overloaded = False

    @command("CALibration:ZERO:AUTO")
    def _zero(self, _: str) -> None:
        if not self.zero():
            raise ScpiError(-240, "Hardware error;zeroing aborted")

    @command("INITiate:[IMMediate]")
    def _initiate(self, _: str) -> None:
        power_w, self._overloaded = self.read()
        if self.state["terminal_control"] == "MOV" and self._power_w is not None:
            power_w = self._power_w + (power_w - self._power_w) / self.state["count"]
        self._power_w = power_w

    @command("FETCh?")
    def _fetch(self, _: str) -> str:
        if self._power_w is None:
            raise ScpiError(-230, "Data corrupt or stale")
        if self._overloaded:
            self.report(ScpiError(-231, "Data questionable;Sensor overload"))  # the wording is assumed
        return f"{self._power_w:.8E}"

    @command("STATus:QUEStionable:POWer:CONDition?")
    def _status(self, _: str) -> str:
        return "2" if self._overloaded or self.truth.get("corrupt") else "0"
