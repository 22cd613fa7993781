"""What SCPI spectrum analyzers share: settings that are sent only when they change, and read back with each sweep."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import ClassVar

import numpy as np

from drivers import trial
from drivers.base import number, whole
from drivers.errors import InstrumentError
from drivers.roles.analyzer import Analyzer, Sweep
from drivers.scpi import ANY, ScpiDriver, Value, Within, decode, queries, text
from drivers.trace import Array, Trace

CENTER, SPAN, TIME = "FREQ:CENT", "FREQ:SPAN", "SWE:TIME"
REFERENCE, VBW = "DISP:WIND:TRAC:Y:RLEV", "BAND:VID"
CENTER_WITHIN_HZ = 1.0
RBW_WITHIN = Within(share=0.025)  # 0.1 dB of noise; an X-Series has 9.1 kHz for 9 kHz


class AnalyzerDriver(ScpiDriver):
    """A subclass supplies `settings` and the commands below. Its `FIXED` sets little-endian 32-bit traces."""

    ROLES: ClassVar[tuple[type, ...]] = (Analyzer,)
    START: ClassVar[str]
    TRACE: ClassVar[str]
    RBW: ClassVar[str] = "BAND:RES"
    OVERLOAD: ClassVar[tuple[str, int]]
    """The query, and the bits of its reply that mean an overload."""
    UNCALIBRATED: ClassVar[tuple[str, int] | None] = None
    """The same for levels that the instrument does not vouch for."""
    COUNTER: ClassVar[tuple[str, str]]
    """The header that switches the marker's counter, and the query for its result."""
    ROUNDED: ClassVar = {
        CENTER: Within(amount=CENTER_WITHIN_HZ, share=0),
        SPAN: Within(amount=2, share=0.01),
        "BAND": RBW_WITHIN,
        "BAND:RES": RBW_WITHIN,
        VBW: Within(share=0.5),
        TIME: Within(amount=1e-3, share=0.1),
        REFERENCE: ANY,
    }

    max_points: int
    noise_bandwidth_ratio = 1.065  # of a Gaussian filter

    def forget(self) -> None:
        super().forget()
        self._time_s = self._duration_s = 0.0

    def settings(self, sweep: Sweep) -> dict[str, Value]:
        """All but the centre frequency and the sweep time, in the order in which they must be sent."""
        raise NotImplementedError

    def duration_query(self) -> str:
        """For how long a sweep keeps the instrument busy."""
        return f"{TIME}?"

    def levels_dbm(self, block: bytes) -> Array:
        return decode(block, "<f4")

    @trial.setting
    def set_up(self, sweep: Sweep) -> None:
        """All but the tuning, which can ride with the sweep."""
        settings = self.settings(sweep) | {f"{TIME}:AUTO": sweep.time_s is None}
        if sweep.time_s is None:
            self.release(TIME)
        else:
            settings[TIME] = sweep.time_s
        if not settings.items() <= self._known.items():
            # The centre goes last, since a wider span can push it aside.
            time_s, duration_s = self.set_checked(
                settings | {CENTER: sweep.center_hz}, f"{TIME}?", self.duration_query()
            )
            self._time_s, self._duration_s = number(time_s), number(duration_s)
            self.release(CENTER)

    @trial.reading
    def sweep(self, sweep: Sweep) -> Trace:
        self.set_up(sweep)
        with self.patience(2 * self._duration_s * sweep.count):
            block, overloaded = self._take(sweep.center_hz, retune=True, watched=list(self._reported))
        return self._as_reported(sweep).trace(self.levels_dbm(block), self._time_s, overloaded)

    def _take(
        self, center_hz: float, retune: bool = False, watched: Sequence[str] = (), then: Sequence[str] = ()
    ) -> tuple[bytes, bool]:
        """One trace, and whether it is overloaded. `watched` are the settings to read back with it."""
        status = dict.fromkeys(query for query, _ in filter(None, (self.OVERLOAD, self.UNCALIBRATED)))
        tuning = [f"{CENTER} {text(center_hz)}"] if retune else []
        (_, center, *replies), block = self.send_for_block(
            *tuning, self.START, "*OPC?", f"{CENTER}?", *status, *queries(watched), self.TRACE, then=then
        )
        self.require_unchanged(watched, replies[len(status) :])
        if not abs(number(center) - center_hz) <= CENTER_WITHIN_HZ:
            self.forget()
            raise InstrumentError(f"it is tuned to {number(center):.12g} Hz, not {text(center_hz)}")
        if self.UNCALIBRATED and whole(replies[len(status) - 1]) & self.UNCALIBRATED[1]:
            raise InstrumentError("it marks the trace as uncalibrated. Align it, or allow a slower sweep")
        return block, bool(whole(replies[0]) & self.OVERLOAD[1])

    def _as_reported(self, sweep: Sweep) -> Sweep:
        """The other settings have read back exactly."""
        return replace(
            sweep,
            span_hz=self.reported(SPAN),
            rbw_hz=self.reported(self.RBW),
            vbw_hz=self.reported(VBW),
            reference_dbm=self.reported(REFERENCE),
        )

    def sweep_each(self, sweep: Sweep, centres_hz: Sequence[float], before: Callable[[int], None]) -> Trace:
        self.set_up(replace(sweep, center_hz=centres_hz[0]))
        self.send(f"{CENTER} {text(centres_hz[0])}")
        taken = []
        with self.patience(2 * self._duration_s * sweep.count):
            for index, (center_hz, next_hz) in enumerate(pairwise(centres_hz)):
                before(index)
                # The next retuning starts as the trace leaves, and so runs while the source settles.
                taken.append(self._take(center_hz, then=[f"{CENTER} {text(next_hz)}"]))
            before(len(centres_hz) - 1)
            taken.append(self._take(centres_hz[-1], watched=list(self._reported)))
        blocks, overloads = zip(*taken, strict=True)
        if len(set(map(len, blocks))) > 1:
            raise InstrumentError("the traces differ in length")
        rows = self.levels_dbm(b"".join(blocks)).reshape(len(blocks), -1)
        one = self._as_reported(sweep).trace(rows.T, self._time_s, any(overloads))
        settings = {name: value for name, value in one.settings.items() if name != "center_hz"}
        return Trace(np.array(centres_hz), rows, one.unit, "Hz", one.overloaded, settings)

    @trial.reading
    def count_frequency(self, sweep: Sweep) -> float:
        self.sweep(sweep)
        switch, result = self.COUNTER
        with self.patience(2 * self._duration_s * sweep.count + 10):
            _, counted, center = self.send(
                "CALC:MARK1:MAX", f"{switch} ON", self.START, "*OPC?", result, f"{switch} OFF", f"{CENTER}?"
            )
        if not abs(number(center) - sweep.center_hz) <= CENTER_WITHIN_HZ:
            raise InstrumentError(f"it was retuned to {number(center):.12g} Hz while it counted")
        counted_hz = number(counted)
        return counted_hz if counted_hz > 0 else math.nan
