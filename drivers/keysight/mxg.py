"""Keysight MXG and EXG signal generators (N517x, N518x)."""

from drivers.generator import GeneratorDriver, waveform_name
from drivers.roles.generator import ArbGenerator, Generator
from drivers.scpi import Value


class Mxg(GeneratorDriver):
    NAME = "keysight-mxg"
    ROLES = (Generator, ArbGenerator)
    IDENTITY = r"N51[78]\d"
    BASIS = "The pymeasure E8257D and QCoDeS N51x1 drivers; Keysight's pyarbtools"
    UNCONFIRMED = ("*OPC? waits for settling",)
    RANGE_HZ = (9e3, 6e9)
    MAX_LEVEL_DBM = 18.0

    def cw(self, frequency_hz: float, level_dbm: float) -> None:
        self.emit(frequency_hz, level_dbm, {"OUTP:MOD": False})

    def am(self, frequency_hz: float, level_dbm: float, depth_percent: float, rate_hz: float) -> None:
        modulation: dict[str, Value] = {"AM:SOUR": "INT", "AM:INT:FREQ": rate_hz, "AM:DEPT": depth_percent}
        if "RAD:ARB:STAT" in self._known:  # analog models do not know the header
            modulation["RAD:ARB:STAT"] = False
        self.emit(frequency_hz, level_dbm, modulation | {"AM:STAT": True, "OUTP:MOD": True})

    def play(self, waveform: str, frequency_hz: float, level_dbm: float) -> None:
        self.emit(
            frequency_hz,
            level_dbm,
            {
                "AM:STAT": False,
                "RAD:ARB:WAV": f'"WFM1:{waveform_name(waveform)}"',
                "RAD:ARB:STAT": True,
                "OUTP:MOD": True,
            },
        )
