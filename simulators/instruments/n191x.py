"""A Keysight N1913A power meter."""

from typing import ClassVar

from simulators.instruments.power_meter import AveragePowerMeter
from simulators.physics.signals import dbm
from simulators.scpi import ScpiError, Setting, command


class N191x(AveragePowerMeter):
    NAME = "keysight-n191x"
    IDENTITY = "Agilent Technologies,N1913A,{serial},A1.01.15"
    SETTINGS: ClassVar = {
        "continuous": Setting("INITiate1:CONTinuous", False),
        "unit": Setting("UNIT1:POWer", "DBM", choices=("DBM", "W")),
        "frequency": Setting("[SENSe1]:FREQuency", 50e6, 1e3, 1e12),
        "offset_on": Setting("[SENSe1]:CORRection:GAIN2:STATe", False),
        "count": Setting("[SENSe1]:AVERage:COUNt", 4, 1, 1024),
        "auto_count": Setting("[SENSe1]:AVERage:COUNt:AUTO", True),
    }

    @command("CALibration1:ZERO:AUTO")
    def _zero(self, argument: str) -> None:
        if argument.upper() != "ONCE":
            raise ScpiError(-224, "Illegal parameter value")
        if not self.zero():
            raise ScpiError(-231, "Data questionable;ZERO ERROR")

    @command("READ1?")
    def _read(self, _: str) -> str:
        if self.state["continuous"]:
            raise ScpiError(-213, "Init ignored")
        power_w, overloaded = self.read()
        if overloaded:
            self.report(ScpiError(-231, "Data questionable;Input Overload"))
        if self.state["unit"] == "W":
            return f"{power_w:+.8E}"
        if power_w <= 0:
            self.report(ScpiError(-231, "Data questionable;Upper window log error"))
            return "+9.91E37"
        return f"{dbm(power_w):+.8E}"
