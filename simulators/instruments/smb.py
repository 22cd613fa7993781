"""An R&S SMB100A generator."""

from typing import ClassVar

from simulators.instruments.generator import OFFSETS, SignalGenerator
from simulators.scpi import Setting


class Smb(SignalGenerator):
    """It is found set to dBµV, which a preset does not undo."""

    NAME = "rs-smb"
    IDENTITY = "Rohde&Schwarz,SMB100A,1406.6000k03/{serial},3.1.19.15"
    SETTINGS: ClassVar = {
        **OFFSETS,
        "frequency": Setting("[SOURce]:FREQuency:[CW]", 1e9, 9e3, 6e9),
        "level": Setting("[SOURce]:POWer:[POWer]", -30, -145, 130),
        "unit": Setting("UNIT:POWer", "DBUV", choices=("DBM", "DBUV")),
        "output": Setting("OUTPut:[STATe]", False),
        "modulation": Setting("[SOURce]:MODulation:STATe", True),
        "am": Setting("[SOURce]:AM:STATe", False),
        "am_source": Setting("[SOURce]:AM:SOURce", "INT", choices=("INTernal", "EXTernal")),
        "am_rate": Setting("[SOURce]:LFOutput:FREQuency", 1000, 0.1, 1e6),
        "am_depth": Setting("[SOURce]:AM:DEPTh", 30, 0, 100),
    }

    def preset(self) -> None:
        unit = getattr(self, "state", {}).get("unit", "DBUV")
        super().preset()
        self.state["unit"] = unit

    def changed(self, name: str) -> None:
        super().changed(name)
        if name == "level" and self.state["unit"] == "DBUV":
            self.state["level"] -= 106.99
