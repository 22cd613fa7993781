"""The continuous sweep of BLT TV-31 and TV-32, and how its traces meet the limits."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np

from drivers.roles.vna import NetworkSweep
from procedures.blt_tv.passives.hookups import Hookup
from procedures.blt_tv.passives.unit import SWEPT_UNITS, Passive, Span
from procedures.techniques import network
from testexec.api import (
    EDGE_HZ,
    Array,
    Bench,
    LimitLine,
    Link,
    Measurement,
    Needs,
    Run,
    Setting,
    Setup,
    Station,
    Text,
    Trace,
    worst,
)

START_HZ = 10e6
STOPS_HZ = (2150e6, 2602e6, 3224e6)  # ①
STEP_HZ = 1e6  # it lands on every band edge of BLE TV, and puts ten points into a notch 10 MHz wide
MOST_POINTS = 1601
LEVEL_DBM = -10.0  # 98.75 dBµV: inside the method's 60 to 120 dBµV, with or without a matching pad
BANDWIDTH_HZ = 3e3
MOST_GAIN_DB = 0.1

SWITCH = {
    "two-way": Text("Set every upstream cut switch to two-way.", "上り信号カットスイッチを全て双方向にしてください。"),
    "one-way": Text("Set every upstream cut switch to one-way.", "上り信号カットスイッチを全て片方向にしてください。"),
}
OUTLETS = Setting(
    "ports",
    "known",
    Text(
        "On this unit `out` is the line output, and `tap` an outlet.",
        "この機器の out は幹線出力、tap はアウトレットです。",
    ),
)
PORTS = Text(
    "`in` is the input, `out` an output or the through line, and `tap` a branch or a through unit's outlet. "
    "A mixer has `common`, `low` and `high`. Every free port is terminated in 75 Ω.",
    "in は入力、out は出力または幹線側、tap は分岐端子または中間用直列ユニットのアウトレット。"
    "混合器は common（混合）、low（低域）、high（高域）。空き端子は全て 75 Ω で終端する。",
)


def span_hz(unit: Passive) -> Span:
    low, high = min(low for low, _ in unit.bands), max(high for _, high in unit.bands)
    return min(START_HZ, low), next((stop for stop in STOPS_HZ if stop >= high), high)


def needs(unit: Passive, station: Station) -> Needs:
    return network.needs(span_hz(unit), LEVEL_DBM)


def parts(unit: Passive) -> list[NetworkSweep]:
    """The sweep in as few parts as the analyzer allows, with a point on every edge of a band or a limit."""
    start_hz, stop_hz = span_hz(unit)
    edges = {hz for row in unit.limits if row.quantity in SWEPT_UNITS for hz in (row.start_hz, row.stop_hz) if hz}
    edges |= {hz for band in unit.bands for hz in band}
    cuts = {start_hz, stop_hz}
    for odd in (hz for hz in edges if hz % STEP_HZ):
        cuts |= {odd, odd - odd % STEP_HZ, odd - odd % STEP_HZ + STEP_HZ}
    cuts |= set(np.arange(start_hz - start_hz % STEP_HZ, stop_hz, (MOST_POINTS - 1) * STEP_HZ).tolist())
    return [
        NetworkSweep(low, high, network.points_for(low, high, STEP_HZ), LEVEL_DBM, BANDWIDTH_HZ)
        for low, high in pairwise(sorted(hz for hz in cuts if start_hz <= hz <= stop_hz))
    ]


def take(run: Run, unit: Passive, hookup: Hookup, reflections_only: bool = False) -> dict[str, Trace]:
    loads = tuple(Link(f"dut.{port}", "75 Ω load") for port in unit.ports if port not in hookup.ports)
    switch = (Setting("switch", hookup.mode, SWITCH[hookup.mode]),) if hookup.mode else ()
    legend = (OUTLETS,) if unit.form == "series-unit" and unit.taps else ()
    setup = Setup(wiring=(*network.wiring(*hookup.ports), *loads), settings=(*legend, *switch))
    pairs = [(a, b) for a in hookup.ports for b in hookup.ports if a == b or not reflections_only]
    return run.step(hookup.key, setup, _sweep, parts(unit), {hookup.parameter(*pair): pair for pair in pairs})


def _sweep(bench: Bench, sweeps: list[NetworkSweep], ports: dict[str, tuple[str, str]]) -> dict[str, Trace]:
    taken = [network.scattering(bench, sweep, list(ports)) for sweep in sweeps]
    return {name: _joined([part[name] for part in taken], *pair) for name, pair in ports.items()}


def _joined(pieces: list[Trace], port_out: str, port_in: str) -> Trace:
    """One trace, which is in doubt if any piece is."""
    x, first = np.unique(np.concatenate([piece.x for piece in pieces]), return_index=True)
    model = next((piece for piece in pieces if network.doubt(piece)), pieces[0])
    whole = {"start_hz": x[0], "stop_hz": x[-1], "points": len(x), "port_out": port_out, "port_in": port_in}
    y = np.concatenate([piece.y for piece in pieces])[first]
    return replace(model, x=x, y=y, settings={**model.settings, **whole})


def doubt(traces: dict[str, Trace], hookup: Hookup) -> Text | None:
    """Why one hookup's sweeps cannot support a verdict. A cable that is off would pass as good isolation."""
    if reason := next(filter(None, map(network.doubt, traces.values())), None):
        return reason
    for port in hookup.ports:
        if network.is_open(traces[hookup.parameter(port, port)]):
            return Text(
                f"Port `{port}` reflects everything. Check its cable and connector.",
                f"端子 {port} が全反射です。ケーブルと接栓を確認してください。",
            )
    if any((network.gain_db(trace).y > MOST_GAIN_DB).any() for name, trace in traces.items() if name[1] != name[2]):
        return Text(
            "A passive unit shows gain, so the calibration does not fit the cables. Calibrate again.",
            "受動機器に利得が出ています。校正がケーブルと合っていません。再校正してください。",
        )
    return None


@dataclass(frozen=True)
class Reading:
    """One quantity against frequency, between two ports or at one, with the limit that it must meet."""

    limit: LimitLine
    mode: str | None
    where: dict[str, Any]
    bands: Sequence[Span]
    hz: Array
    values: Array
    doubt: Text | None

    @property
    def in_band(self) -> Array:
        return np.any([(self.hz >= low - EDGE_HZ) & (self.hz <= high + EDGE_HZ) for low, high in self.bands], axis=0)

    def judged(self) -> Iterator[tuple[Span, Measurement]]:
        """The worst point in each range of the table. A point on an edge goes to the range with the stricter limit."""
        where, inside = {**self.where, **({"mode": self.mode} if self.mode else {})}, self.in_band
        low, high = self.limit.bounds(self.hz)
        whole = (self.bands[0][0], self.bands[-1][1])
        masks: dict[Span, Array] = {} if self.limit else {whole: inside}
        for row in self.limit.rows:
            least, most = row.bounds(self.hz)
            rules = inside & (((least == low) & np.isfinite(low)) | ((most == high) & np.isfinite(high)))
            span = (row.start_hz or whole[0], row.stop_hz or whole[1])
            masks[span] = masks.get(span, False) | rules
        for span, mask in masks.items():
            if mask.any():
                found = self.limit.worst(self.values[mask], self.hz[mask], **where)
                yield span, found.inconclusive(self.doubt) if self.doubt else found


def worst_by_range(readings: Iterable[Reading]) -> Iterator[Measurement]:
    """For each quantity, mode and range of the table, the worst of all the ports."""
    cells: dict[tuple[str, str, Span], list[Measurement]] = {}
    for reading in readings:
        for span, measurement in reading.judged():
            cells.setdefault((reading.limit.quantity, reading.mode or "", span), []).append(measurement)
    order = list(SWEPT_UNITS)
    for key in sorted(cells, key=lambda key: (order.index(key[0]), key[1] == "one-way", key[2])):
        yield worst(cells[key])
