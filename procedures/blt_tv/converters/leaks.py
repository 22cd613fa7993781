"""Listening for an LO. Silence proves nothing until the path has been shown whole, and the LO to run."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from drivers.roles.generator import Generator
from procedures.blt_tv.converters import tones
from procedures.blt_tv.converters.bench import FIRST, OUTPUT, loss_db, powered, read_supply, supply_is_sound
from procedures.blt_tv.dishes.unit import Dish, Hand
from procedures.checks.drift import SameAfterwards
from procedures.checks.level import level_result
from procedures.checks.linearity import not_overloaded
from procedures.techniques.stepped import stepped_traces, valid_peaks_dbm
from testexec.api import Bench, CheckResult, Link, Record, Run, Setup, Station, Text, Trace, Unit

ADAPTER = "leak_adapter"
SLACK_HZ = 20e6  # an LO that is off frequency must not slip out of view
PATH_CHECK_DBM, PATH_WITHIN_DB = -30.0, 3.0
SIGNAL_HZ, SIGNAL_DBM = 12e9, -60.0
MULTIPLIERS = range(2, 9)

BROKEN = Text(
    "Check the path's cable and adapter, its table, and the analyzer.",
    "経路のケーブルと変換器、その補正表、アナライザを確認してください。",
)
NO_OUTPUT_PATH = Text(
    "The LO was not seen, and the station lacks `leak_adapter` or `converter_if` to show that it runs.",
    "局部発振信号が検出されず、その動作を確認するための `leak_adapter` または `converter_if` がありません。",
)
LOWER = Text("Leakage at a fraction of the LO", "局部発振周波数の整数分の 1 での漏洩")
UNDECLARED = Text(
    "The LO seems to be multiplied from a lower oscillator. Give that as `oscillator` in the DUT file.",
    "局部発振はより低い原発振から逓倍されているようです。DUT ファイルの `oscillator` に記入してください。",
)


@dataclass(frozen=True, kw_only=True)
class PathAsTabled(SameAfterwards):
    NAME = "converter-path"

    path: str

    def judge(self, reading: Trace, station: Station, unit: Unit) -> Iterator[CheckResult]:
        off_db = valid_peaks_dbm(reading) + loss_db(station, reading.x, self.path) - self.levels_dbm
        title = Text(f"Test signal through {self.path}, against its table", "測定経路の確認信号（補正表との差）")
        yield level_result("receiving_path", title, off_db, PATH_WITHIN_DB, BROKEN, reading.x)


def path_as_tabled(path: str, hz: float) -> PathAsTabled:
    return PathAsTabled(
        setup=Setup(wiring=(Link.chain(FIRST, path, "analyzer"),)),
        when=("after",),
        source=FIRST,
        path=path,
        frequencies_hz=(hz,),
        levels_dbm=(PATH_CHECK_DBM,),
        sweep=replace(tones.TONE, attenuation_db=10),
    )


def nothing_lower(run: Run, unit: Dish, hand: Hand, setup: Setup, sweep: Sweep) -> None:
    """Looks at each fraction of the LO that lies under the scan, as far down as the station reaches."""
    station, start_hz = run.station, sweep.center_hz - sweep.span_hz / 2
    tables_hz = [table.span_hz[0] for _, table in station.correction(ADAPTER).terms]
    lowest_hz = max(unit.file.waveguide_cutoff or 0, (station.config("analyzer").range_hz or [0])[0], *tables_hz)
    if fractions_hz := [hand.lo_hz / n for n in MULTIPLIERS if lowest_hz + SLACK_HZ < hand.lo_hz / n < start_hz]:
        narrow = replace(sweep, span_hz=SLACK_HZ, points=101)
        rows = run.step(("fractions", hand.name), setup, stepped_traces, fractions_hz, None, narrow)
        limit_dbm = unit.limits.optional("lo_leakage", "dBm").bounds(hand.lo_hz)[1]
        level_dbm = float(np.max(valid_peaks_dbm(rows) + loss_db(station, rows.x, ADAPTER)))
        result = CheckResult(name="undeclared", title=LOWER, unit="dBm", side="pass", advice=UNDECLARED)
        run.check(replace(result, value=level_dbm, max=min(float(limit_dbm), 0.0)))


def listen(run: Run, key: tuple[str, ...], setup: Setup, sweep: Sweep, lo_hz: float, times: int = 2) -> bool:
    """Returns whether the LO was seen. A sweep without it is taken twice, in case a contact was open."""
    for each in (key, (*key, "again"))[:times]:
        reading = run.step(each, setup, _scan, sweep)
        run.check(*supply_is_sound(reading["supply"]), not_overloaded(reading["trace"]))
        if tones.over_noise_db(reading["trace"], lo_hz, SLACK_HZ) >= tones.NEAR_NOISE_DB:
            return True
    return False


def listen_for_the_lo(run: Run, key: tuple[str, str], setup: Setup, sweep: Sweep, hand: Hand) -> None:
    """If it is not seen, it is shown to run. That remakes every contact, so one more sweep follows."""
    if not listen(run, key, setup, sweep, hand.lo_hz):
        show_that_the_lo_runs(run, hand)
        listen(run, (*key, "again", "replugged"), setup, sweep, hand.lo_hz, times=1)


def _scan(bench: Bench, sweep: Sweep) -> dict[str, Any]:
    trace = bench.analyzer.sweep(replace(sweep, points=min(sweep.points, bench.analyzer.max_points)))
    return {"trace": trace, "supply": read_supply(bench)}


def heard(record: Record, *key: str) -> Trace:
    """The greater of the sweeps of `listen`."""
    traces = [record[each]["trace"] for each in (key, *record.keys(*key, "again"))]
    return replace(traces[0], y=np.max([trace.y for trace in traces], axis=0))


def show_that_the_lo_runs(run: Run, hand: Hand) -> None:
    """A signal goes in by the adapter, and must come out converted."""

    def convert(bench: Bench) -> Trace:
        bench.get(FIRST, Generator).cw(SIGNAL_HZ, SIGNAL_DBM)
        return bench.analyzer.sweep(replace(tones.TONE, center_hz=SIGNAL_HZ - hand.lo_hz))

    if {ADAPTER, *OUTPUT.via} <= run.station.paths.keys():
        setup = powered(run.station, Link.chain(FIRST, ADAPTER, hand.port), OUTPUT)
        run.check(replace(tones.is_clear(run.step(("converted", hand.name), setup, convert)), side="pass"))
    else:
        run.check(CheckResult(name="clear_of_noise", title=tones.SIGNAL, not_made=NO_OUTPUT_PATH))
