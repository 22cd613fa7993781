"""What a driver is told of its instrument."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from drivers.port import SerialLine


@dataclass(frozen=True)
class Config:
    """An instrument's entry in the station file. Positions and speeds are in metres or degrees."""

    address: str = ""
    visa_library: str = "@py"
    timeout_s: float = 5.0
    device: str = ""
    range_hz: tuple[float, float] | None = None
    max_level_dbm: float | None = None
    max_input_dbm: float | None = None
    travel: tuple[float, float] | None = None
    speed: float | None = None
    flip_s: float = 4.0
    options: Mapping[str, str] = field(default_factory=dict)
    line: SerialLine = field(default_factory=SerialLine)
    terminator: str = ""
    """In place of the driver's own, both ways."""
    adapter: str = ""
    """The address of the Prologix adapter that a GPIB address lies behind."""

    def flag(self, option: str) -> bool:
        return self.options.get(option, "no").lower() in ("yes", "true", "on")
