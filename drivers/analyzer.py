"""What SCPI spectrum analyzers share: settings that are sent only when they change, and one message for each sweep."""

import math
from typing import ClassVar

from drivers.base import number, whole
from drivers.roles.analyzer import Analyzer, Sweep
from drivers.scpi import ScpiDriver, Value, decode
from drivers.trace import Array, Trace


class AnalyzerDriver(ScpiDriver):
    """A subclass supplies `settings` and the commands below, and sets little-endian 32-bit traces when initialized."""

    ROLES = (Analyzer,)
    START: ClassVar[str]
    TRACE: ClassVar[str]
    OVERLOAD: ClassVar[tuple[str, int]]
    """The query, and the bits of its reply that mean an overload."""
    COUNTER: ClassVar[tuple[str, str]]
    """The header that switches the marker's counter, and the query for its result."""

    max_points: int
    noise_bandwidth_ratio = 1.065  # of a Gaussian filter

    def forget(self) -> None:
        super().forget()
        self._time_s = 0.0

    def settings(self, sweep: Sweep) -> dict[str, Value]:
        """All but the centre frequency and the sweep time, in the order in which they must be sent."""
        raise NotImplementedError

    def levels_dbm(self, block: bytes) -> Array:
        return decode(block, "<f4")

    def sweep(self, sweep: Sweep) -> Trace:
        retune, (query, bits) = self._prepare(sweep), self.OVERLOAD
        with self.patience(2 * self._time_s * sweep.count):
            (_, status), block = self.send_for_block(*retune, self.START, "*OPC?", query, self.TRACE)
        return sweep.trace(self.levels_dbm(block), self._time_s, bool(whole(status) & bits))

    def count_frequency(self, sweep: Sweep) -> float:
        self.sweep(sweep)
        switch, result = self.COUNTER
        with self.patience(2 * self._time_s * sweep.count + 10):
            _, counted = self.send("CALC:MARK1:MAX", f"{switch} ON", self.START, "*OPC?", result, f"{switch} OFF")
        counted_hz = number(counted)
        return counted_hz if counted_hz > 0 else math.nan

    def _prepare(self, sweep: Sweep) -> list[str]:
        """Send what changes the sweep time, and learn that time. Returns the retuning, which can ride with the sweep."""
        settings = self.settings(sweep) | {"SWE:TIME:AUTO": sweep.time_s is None}
        if sweep.time_s is None:
            self._known.pop("SWE:TIME", None)
        else:
            settings["SWE:TIME"] = sweep.time_s
        if commands := self.changes(settings):
            self._known.pop("FREQ:CENT", None)  # a wider span can push the centre aside
            (time_s,) = self.send(*commands, *self.changes({"FREQ:CENT": sweep.center_hz}), "SWE:TIME?")
            self._time_s = number(time_s)
        return self.changes({"FREQ:CENT": sweep.center_hz})
