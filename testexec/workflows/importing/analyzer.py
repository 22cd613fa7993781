"""A spectrum analyzer that answers from saved traces, by the frequency and the conditions of each step."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from drivers.roles.analyzer import Sweep
from drivers.trace import Trace
from testexec.files.errors import Refused
from testexec.files.traces import describe
from testexec.text import Text, hertz
from testexec.verdicts.checks import CheckResult
from testexec.workflows.importing.given import State, options
from testexec.workflows.importing.methods import NOT_IN_THE_FILES, OnAnalyzer
from testexec.workflows.importing.replay import Step
from testexec.workflows.importing.shortfalls import SPAN, STEP
from testexec.workflows.importing.spectra import SavedSpectrum

FLOOR_KEY = '["floor"]'
FLOOR_SHARE = 20  # of a trace's points
HALF_A_CHANNEL_HZ = 3e6
BANDWIDTH_WITHIN = 0.05
VBW_OVER_RBW = (2.5, 10.0)  # for "about three times"
FROM_THE_FREQUENCY = ("channel", "input_channel")

SETTINGS = Text("Settings that are not the clause's, or are not stated", "規定と異なる、または記載のない設定の数")
NOISE = Text("The analyzer's own noise", "アナライザ自身の雑音")
QUIETEST = Text(
    "The quietest part of the traces stands for it. The noise can be no higher.",
    "トレースの最も低い部分で代用します。雑音がこれを上回ることはありません。",
)
TEST_SIGNAL = Text("Purity of the test signal itself", "試験信号自体の純度")


@dataclass
class Spectra:
    method: OnAnalyzer
    files: Sequence[SavedSpectrum] = ()
    varying: Collection[str] = ()
    role: str = "analyzer"
    states: list[State] = field(default_factory=list)

    def instrument(self, step: Step) -> FileAnalyzer | None:
        if step.key == FLOOR_KEY:
            step.found.append(CheckResult(name="imported_noise", title=NOISE, not_made=QUIETEST))
            return FileAnalyzer(self, step, {})
        if not any(link.source.startswith("dut.") for link in step.setup.wiring):
            step.found.append(CheckResult(name="source", title=TEST_SIGNAL, not_made=NOT_IN_THE_FILES))
            return None
        where: dict[str, Any] = next(
            (each.where_and_port() for each in step.arguments if hasattr(each, "where_and_port")), {}
        )
        state = {name: f"{value:g}" if isinstance(value, float) else str(value) for name, value in where.items()}
        self.states.append({name: value for name, value in state.items() if name not in FROM_THE_FREQUENCY})
        return FileAnalyzer(self, step, self.states[-1])


class FileAnalyzer:
    noise_bandwidth_ratio = math.nan

    def __init__(self, source: Spectra, step: Step, state: State) -> None:
        self._source, self._step, self._state = source, step, state
        many = source.method.least_points[1]
        # The clause has other sweeps for an analyzer with fewer points. No sweep is to be taken in parts.
        self.max_points = 1_000_001 if any(len(each.hz) >= many for each in source.files) else many - 1

    def sweep(self, sweep: Sweep) -> Trace:
        if self._step.key == FLOOR_KEY:
            return self._floor(sweep)
        start_hz, stop_hz = sweep.center_hz - sweep.span_hz / 2, sweep.center_hz + sweep.span_hz / 2
        files = [each for each in self._source.files if each.is_in(self._state, self._source.varying)]
        if sweep.rbw_hz != self._source.method.rbw_hz:
            file = next((each for each in files if self._is_about(each, self._carrier_hz(sweep))), None)
            return _cut(file, sweep, start_hz, stop_hz) if file else _blank(sweep)
        self._step.sweeps(start_hz, stop_hz)
        if (file := self._choose([each for each in files if self._is_about(each, sweep.center_hz)], sweep)) is None:
            wanted = f"{hertz(sweep.center_hz)} ± {hertz(sweep.span_hz / 2)}"
            how = options((), self._state, self._source.varying)
            self._step.lacks(Text(f"a trace of {wanted}", f"{wanted} のトレース"), how, "pass")
            return _blank(sweep)
        file.used = True
        self._step.found += self._checks(file, sweep)
        trace = _cut(file, sweep, start_hz, stop_hz)
        return trace if len(trace.x) > 2 else _blank(sweep)

    def finish(self) -> None:
        pass

    def _carrier_hz(self, sweep: Sweep) -> float:
        return next((each.carrier_hz for each in self._step.arguments if hasattr(each, "carrier_hz")), sweep.center_hz)

    def _is_about(self, file: SavedSpectrum, center_hz: float) -> bool:
        return bool(abs((file.hz[0] + file.hz[-1]) / 2 - center_hz) < HALF_A_CHANNEL_HZ)

    def _choose(self, files: list[SavedSpectrum], sweep: Sweep) -> SavedSpectrum | None:
        def rank(file: SavedSpectrum) -> tuple[float, ...]:
            return sum(check.failed for check in self._checks(file, sweep)), round(np.ptp(file.hz), -5), -len(file.hz)

        ranked = sorted(files, key=rank)
        if ranked[1:] and rank(ranked[0]) == rank(ranked[1]) and not np.array_equal(ranked[0].dbm, ranked[1].dbm):
            raise Refused(
                f"{ranked[0].given.name} and {ranked[1].given.name} hold the same measurement. "
                "Leave one out, or tell them apart with --ports or --state."
            )
        return next(iter(ranked), None)

    def _checks(self, file: SavedSpectrum, sweep: Sweep) -> Iterator[CheckResult]:
        few, many = self._source.method.least_points
        least = many if sweep.points >= many else few
        most_hz, hz = sweep.span_hz / (least - 1), file.hz
        wanted = f"{hertz(sweep.center_hz)} ± {hertz(sweep.span_hz / 2)}"
        advice = Text(
            f"Save {file.short_name} again, to cover {wanted} with at least {least} evenly spaced points.",
            f"{wanted} を等間隔の {least} 点以上で掃引し、{file.short_name} を保存し直してください。",
        )
        shorts_hz = (hz[0] - sweep.center_hz + sweep.span_hz / 2, sweep.center_hz + sweep.span_hz / 2 - hz[-1])
        uncovered_hz = float(sum(each for each in shorts_hz if each > most_hz))
        yield CheckResult(name="imported_span", title=SPAN, value=uncovered_hz / 1e6, unit="MHz", max=0, advice=advice)
        # The points are summed as powers, so an uneven axis counts as a coarse one.
        step_hz = np.ptp(hz) / (len(hz) - 1)
        if np.abs(hz - np.linspace(hz[0], hz[-1], len(hz))).max() > step_hz / 2:
            step_hz = max(np.diff(hz).max(), 2 * most_hz)
        step_khz, most_khz = float(step_hz) / 1e3, (most_hz + 1) / 1e3
        yield CheckResult(name="imported_step", title=STEP, value=step_khz, unit="kHz", max=most_khz, advice=advice)
        wrong = _wrong_settings(file, sweep)
        asked, stated = describe(wrong), describe({key: file.settings[key] for key in wrong if key in file.settings})
        advice = Text(
            f"The clause asks for {asked}, and {file.short_name} states {stated or 'none of it'}. "
            "Measure again, or give what the file leaves out with --settings.",
            f"規定は {asked}、{file.short_name} の記載は {stated or 'なし'} です。"
            "測定し直すか、ファイルに記載のない設定を --settings で指定してください。",
        )
        yield CheckResult(name="imported_settings", title=SETTINGS, value=len(wrong), unit="", max=0, advice=advice)

    def _floor(self, sweep: Sweep) -> Trace:
        """The quietest stretch of any trace, as it would read with no attenuation."""
        stretches = [np.full(2, np.nan)]
        for file in (each for each in self._source.files if not _wrong_settings(each, sweep)):
            width = max(2, len(file.hz) // FLOOR_SHARE)
            windows = sliding_window_view(file.dbm, width)[:: max(1, width // 4)]
            stretches.append(windows[np.argmin(windows.mean(axis=1))] - file.settings.get("attenuation_db", 0))
        dbm = min(stretches[1:] or stretches, key=np.mean)
        hz = sweep.center_hz + np.linspace(-0.5, 0.5, len(dbm)) * sweep.span_hz
        return Trace(hz, dbm, "dBm", settings={**vars(sweep), "points": len(dbm)})


def _wrong_settings(file: SavedSpectrum, sweep: Sweep) -> dict[str, float | str]:
    """What the sweep asks for, and the file does not state."""
    is_rms = sweep.detector == "average" and sweep.averaging == "power"
    vbw_hz, wrong = sweep.vbw_hz or sweep.rbw_hz, {}
    near = (1 - BANDWIDTH_WITHIN, 1 + BANDWIDTH_WITHIN)
    for name, asked_hz, (low, high) in (
        ("rbw_hz", sweep.rbw_hz, [sweep.rbw_hz * each for each in near]),
        ("vbw_hz", vbw_hz, [sweep.rbw_hz * each for each in VBW_OVER_RBW] if is_rms else [vbw_hz * n for n in near]),
    ):
        if not low <= file.settings.get(name, math.nan) <= high:
            wrong[name] = asked_hz
    words = {"detector": "rms" if is_rms else sweep.detector, "mode": sweep.mode}
    return wrong | {name: word for name, word in words.items() if file.settings.get(name) != word}


def _cut(file: SavedSpectrum, sweep: Sweep, start_hz: float, stop_hz: float) -> Trace:
    """The file's own points. Where it ends short, a point with no reading marks the sweep's end."""
    step_hz = np.ptp(file.hz) / (len(file.hz) - 1)
    inside = (file.hz >= start_hz - step_hz / 2) & (file.hz <= stop_hz + step_hz / 2)
    hz, dbm = file.hz[inside], file.dbm[inside]
    slack_hz = max(step_hz, sweep.span_hz / 999)
    if file.hz[0] > start_hz + slack_hz:
        hz, dbm = np.r_[start_hz, hz], np.r_[np.nan, dbm]
    if file.hz[-1] < stop_hz - slack_hz:
        hz, dbm = np.r_[hz, stop_hz], np.r_[dbm, np.nan]
    if len(hz) < 2:
        return _blank(sweep)
    own = {name: file.settings[name] for name in ("rbw_hz", "vbw_hz") if file.settings.get(name, 0) > 0}
    own["attenuation_db"] = file.settings.get("attenuation_db", 0)
    settings = {**vars(sweep), "rbw_hz": math.nan, **own, "points": len(hz), "imported_from": file.short_name}
    return Trace(hz, dbm, "dBm", settings=settings)


def _blank(sweep: Sweep) -> Trace:
    return sweep.trace(np.full(sweep.points, np.nan), math.nan, overloaded=False)
