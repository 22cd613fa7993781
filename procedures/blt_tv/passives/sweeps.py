"""The continuous sweep of BLT TV-31 and TV-32, and the checks that it is of the unit."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise, product

import numpy as np

from drivers.roles.vna import NetworkSweep
from procedures.blt_tv.passives.hookups import Hookup
from procedures.blt_tv.passives.unit import SWEPT_UNITS, Passive, port_name
from procedures.checks.bounds import act_on_failures, possible
from procedures.checks.gain import PASSIVE_GAIN
from procedures.checks.network import sweeps_are_sound, unit_is_on_the_port
from procedures.techniques import network
from testexec.api import Array, Bench, CheckResult, Link, Needs, Record, Run, Setting, Setup, Station, Text, Trace, say

STEP_HZ = 1e6  # it lands on every band edge of BLE TV, and puts ten points into a notch 10 MHz wide
MOST_POINTS = 1601
MOST_GAIN_DB = 0.1
LEAST_LOSS_DB = 0.1  # somewhere in the sweep; the best outlet loses more than this at 2 GHz
MOST_SUM_DB = 1.0  # a through in place of one output of a splitter gives 1.5 dB
LOSS = Text("Greatest loss between two ports (a through has none)", "端子間損失の最大値（スルーでは 0）")
SUM = Text("Power out of all ports, over that into one", "全端子の出力電力の和（入力電力比）")

SWITCH = {
    "two-way": Text("Set every upstream cut switch to two-way.", "上り信号カットスイッチを全て双方向にしてください。"),
    "one-way": Text("Set every upstream cut switch to one-way.", "上り信号カットスイッチを全て片方向にしてください。"),
}
OUTLETS = Text(
    "On this unit `out` is the line output, and `tap` an outlet.", "この機器の out は幹線出力、tap はアウトレットです。"
)


@dataclass(frozen=True, kw_only=True)
class ContinuousSweep:
    start_hz: float
    stops_hz: tuple[float, ...]
    """The first that covers the unit's bands is used."""
    level_dbm: float
    bandwidth_hz: float

    def span_hz(self, unit: Passive) -> tuple[float, float]:
        low, high = min(low for low, _ in unit.bands), max(high for _, high in unit.bands)
        return min(self.start_hz, low), next((stop for stop in self.stops_hz if stop >= high), high)

    def needs(self, unit: Passive, station: Station) -> Needs:
        return network.needs(self.span_hz(unit), self.level_dbm)

    def parts(self, unit: Passive) -> list[NetworkSweep]:
        """As few as the analyzer allows, with a point on every edge of a band or a limit."""
        start_hz, stop_hz = self.span_hz(unit)
        edges = {hz for row in unit.limits if row.quantity in SWEPT_UNITS for hz in (row.start_hz, row.stop_hz) if hz}
        edges |= {hz for band in unit.bands for hz in band}
        cuts = {start_hz, stop_hz}
        for odd in (hz for hz in edges if hz % STEP_HZ):
            cuts |= {odd, odd - odd % STEP_HZ, odd - odd % STEP_HZ + STEP_HZ}
        cuts |= set(np.arange(start_hz - start_hz % STEP_HZ, stop_hz, (MOST_POINTS - 1) * STEP_HZ).tolist())
        return [
            replace(self.whole(unit), start_hz=low, stop_hz=high, points=network.points_for(low, high, STEP_HZ))
            for low, high in pairwise(sorted(hz for hz in cuts if start_hz <= hz <= stop_hz))
        ]

    def whole(self, unit: Passive) -> NetworkSweep:
        return NetworkSweep(*self.span_hz(unit), level_dbm=self.level_dbm, bandwidth_hz=self.bandwidth_hz, points=2)

    def take(self, run: Run, unit: Passive, hookup: Hookup) -> dict[str, Trace]:
        """Every S-parameter of the hookup."""
        with run.checked():
            traces = run.step(hookup.key, setup_for(unit, hookup), _sweep, self.parts(unit), hookup)
            act_on_failures(run, _checks_of(hookup, traces))
        return traces


def setup_for(unit: Passive, hookup: Hookup) -> Setup:
    """The free ports are terminated."""
    loads = (Link(f"dut.{port}", "75 Ω load") for port in unit.ports if port not in hookup.ports)
    settings = [Setting("ports", "known", OUTLETS)] if unit.form == "series-unit" and unit.taps else []
    if hookup.mode:
        settings.append(Setting("switch", hookup.mode, SWITCH[hookup.mode]))
    return Setup(wiring=(*network.wiring(*hookup.ports), *loads), settings=tuple(settings))


def _sweep(bench: Bench, sweeps: list[NetworkSweep], hookup: Hookup) -> dict[str, Trace]:
    pairs = {hookup.parameter(*pair): pair for pair in product(hookup.ports, hookup.ports)}
    taken = [network.scattering(bench, sweep, list(pairs)) for sweep in sweeps]
    return {name: _joined([part[name] for part in taken], *pair) for name, pair in pairs.items()}


def _joined(pieces: list[Trace], port_out: str, port_in: str) -> Trace:
    """One trace, which is uncalibrated or overloaded if any piece is."""
    x, first = np.unique(np.concatenate([piece.x for piece in pieces]), return_index=True)
    model = next((piece for piece in pieces if network.uncalibrated(piece, network.TV_OHMS)), pieces[0])
    whole = {"start_hz": x[0], "stop_hz": x[-1], "points": len(x), "port_out": port_out, "port_in": port_in}
    y, overloaded = np.concatenate([piece.y for piece in pieces])[first], any(piece.overloaded for piece in pieces)
    return replace(model, x=x, y=y, overloaded=overloaded, settings={**model.settings, **whole})


def _checks_of(hookup: Hookup, traces: dict[str, Trace]) -> Iterator[CheckResult]:
    """A cable that is off would pass as good isolation, and a through as low loss."""
    yield from sweeps_are_sound(*traces.values())
    for port in hookup.ports:
        for result in unit_is_on_the_port(traces[hookup.parameter(port, port)]):
            title = Text(f"{say(result.title, 'en')}, `{port}`", f"{say(result.title, 'ja')}（{port_name(port).ja}）")
            yield replace(result, title=title, side="both")  # a load in the unit's place would fail it for its loss
    for gain_db in (network.gain_db(trace).y for name, trace in traces.items() if name[1] != name[2]):
        yield possible(PASSIVE_GAIN, gain_db.max(), "dB", max=MOST_GAIN_DB)
        yield possible(LOSS, np.abs(gain_db).max(), "dB", min=LEAST_LOSS_DB)


def checks(record: Record, plan: Iterable[Hookup]) -> Iterator[CheckResult]:
    """Each by itself, and then together: no more power comes out of a passive unit than goes in."""
    shares: dict[tuple[str | None, str], dict[str, Array]] = {}
    for hookup in plan:
        traces = record[hookup.key]
        yield from _checks_of(hookup, traces)
        for trace in traces.values():
            if (source := trace.settings["port_in"]) != (sink := trace.settings["port_out"]):
                shares.setdefault((hookup.mode, source), {})[sink] = np.abs(trace.y) ** 2
    for by_sink in shares.values():
        yield possible(SUM, 10 * np.log10(np.median(sum(by_sink.values()))), "dB", max=MOST_SUM_DB)
