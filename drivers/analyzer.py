"""What SCPI spectrum analyzers share: settings that are sent only when they change, and read back with each sweep."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import ClassVar

import numpy as np

from drivers.base import number, whole
from drivers.errors import InstrumentError
from drivers.roles.analyzer import Analyzer, Sweep
from drivers.scpi import ScpiDriver, Value, agrees, decode, queries, text
from drivers.trace import Array, Trace

CENTER_WITHIN_HZ = 1.0


class AnalyzerDriver(ScpiDriver):
    """A subclass supplies `settings` and the commands below, and sets little-endian 32-bit traces when initialized."""

    ROLES: ClassVar[tuple[type, ...]] = (Analyzer,)
    START: ClassVar[str]
    TRACE: ClassVar[str]
    OVERLOAD: ClassVar[tuple[str, int]]
    """The query, and the bits of its reply that mean an overload."""
    COUNTER: ClassVar[tuple[str, str]]
    """The header that switches the marker's counter, and the query for its result."""
    FIXED: ClassVar[Mapping[str, Value]]
    """What would shift every level, and may have been left by the last user. It is set once, and read with each trace."""

    max_points: int
    noise_bandwidth_ratio = 1.065  # of a Gaussian filter

    def forget(self) -> None:
        super().forget()
        self._time_s = 0.0

    def fix_levels(self) -> None:
        """For `initialize`."""
        replies = self.send(*(f"{header} {text(value)}" for header, value in self.FIXED.items()), *queries(self.FIXED))
        for (header, value), reply in zip(self.FIXED.items(), replies, strict=True):
            if not agrees(reply, value):
                raise InstrumentError(f"{header} stays at {reply}, and should be {text(value)}")
            self._reported[header] = reply

    def settings(self, sweep: Sweep) -> dict[str, Value]:
        """All but the centre frequency and the sweep time, in the order in which they must be sent."""
        raise NotImplementedError

    def levels_dbm(self, block: bytes) -> Array:
        return decode(block, "<f4")

    def sweep(self, sweep: Sweep) -> Trace:
        retune = self._prepare(sweep)
        with self.patience(2 * self._time_s * sweep.count):
            block, status = self._sweep_and_read_back(retune, sweep.center_hz)
        return sweep.trace(self.levels_dbm(block), self._time_s, bool(status & self.OVERLOAD[1]))

    def _sweep_and_read_back(self, retune: Sequence[str], center_hz: float) -> tuple[bytes, int]:
        """The trace and the overload register."""
        headers = self._watched()
        (_, status, center, *replies), block = self.send_for_block(
            *retune, self.START, "*OPC?", self.OVERLOAD[0], "FREQ:CENT?", *queries(headers), self.TRACE
        )
        self.require_unchanged(headers, replies)
        if not abs(number(center) - center_hz) <= CENTER_WITHIN_HZ:
            self.forget()
            raise InstrumentError(f"it is tuned to {center} Hz, not {text(center_hz)}")
        return block, whole(status)

    def _watched(self) -> list[str]:
        return [header for header in self._reported if header in self._known or header in self.FIXED]

    def sweep_each(self, sweep: Sweep, centres_hz: Sequence[float], before: Callable[[int], None]) -> Trace:
        self._known.pop("FREQ:CENT", None)
        if retune := self._prepare(replace(sweep, center_hz=centres_hz[0])):
            self.send(*retune)
        (query, bits), blocks, flags = self.OVERLOAD, [], 0
        self._known.pop("FREQ:CENT")
        with self.patience(2 * self._time_s * sweep.count):
            for index, next_hz in enumerate(centres_hz[1:]):
                before(index)
                # The next retuning starts as the trace leaves, and so runs while the source settles.
                retune = [f"FREQ:CENT {text(next_hz)}"]
                (_, status), block = self.send_for_block(self.START, "*OPC?", query, self.TRACE, then=retune)
                blocks.append(block)
                flags |= whole(status)
            before(len(centres_hz) - 1)
            block, last_flags = self._sweep_and_read_back((), centres_hz[-1])
        blocks.append(block)
        flags |= last_flags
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
            kept, headers = self._watched(), [header for header in self._known if header != "FREQ:CENT"]
            retune = self.changes({"FREQ:CENT": sweep.center_hz})
            # Those that stay are read before the others are sent, which may move them by design.
            *replies, time_s = self.send(*queries(kept), *commands, *retune, *queries(headers), "SWE:TIME?")
            self.require_unchanged(kept, replies[: len(kept)])
            self._reported.update(zip(headers, replies[len(kept) :], strict=True))
            self._time_s = number(time_s)
        return self.changes({"FREQ:CENT": sweep.center_hz})
