"""What SCPI spectrum analyzers share: settings that are sent only when they change, and one message for each sweep."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import ClassVar

import numpy as np

from drivers.base import number, whole
from drivers.errors import InstrumentError
from drivers.roles.analyzer import Analyzer, Sweep
from drivers.scpi import ScpiDriver, Value, decode, text
from drivers.trace import Array, Trace


class AnalyzerDriver(ScpiDriver):
    """A subclass supplies `settings` and the commands below, and sets little-endian 32-bit traces when initialized."""

    ROLES: ClassVar[tuple[type, ...]] = (Analyzer,)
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

    def sweep_each(self, sweep: Sweep, centres_hz: Sequence[float], before: Callable[[int], None]) -> Trace:
        if retune := self._prepare(replace(sweep, center_hz=centres_hz[0])):
            self.send(*retune)
        (query, bits), blocks, flags = self.OVERLOAD, [], 0
        self._known.pop("FREQ:CENT")
        with self.patience(2 * self._time_s * sweep.count):
            for index in range(len(centres_hz)):
                before(index)
                # The next retuning starts as the trace leaves, and so runs while the source settles.
                retune = [f"FREQ:CENT {text(hz)}" for hz in centres_hz[index + 1 : index + 2]]
                (_, status), block = self.send_for_block(self.START, "*OPC?", query, self.TRACE, then=retune)
                blocks.append(block)
                flags |= whole(status)
        if len(set(map(len, blocks))) > 1:
            raise InstrumentError("the traces differ in length")
        rows = self.levels_dbm(b"".join(blocks)).reshape(len(blocks), -1)
        one = sweep.trace(rows.T, self._time_s, bool(flags & bits))
        settings = {name: value for name, value in one.settings.items() if name != "center_hz"}
        return Trace(np.array(centres_hz), rows, one.unit, "Hz", one.overloaded, settings)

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
