"""BLT TV-15: what leaks out of a converter's input, up to the second harmonic of its LO."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from drivers.roles.analyzer import Analyzer, Sweep
from drivers.roles.generator import Generator
from procedures.blt_tv.converters import forms, power, tones
from procedures.blt_tv.converters.bench import FIRST, TERMINATED, USES_SUPPLY, powered
from procedures.blt_tv.converters.unit import HANDS, Hand, WithConverter
from procedures.blt_tv.dishes.unit import Dish
from procedures.techniques.forms import FREQUENCY_GHZ, MEASURED, OVERLOADED, gigahertz, limit_curves
from testexec.api import (
    Array,
    Bench,
    Curve,
    Link,
    Measurement,
    Needs,
    Plot,
    Procedure,
    Record,
    Run,
    Setup,
    Sheet,
    Station,
    Text,
    Trace,
    Use,
    Words,
)

BEAT_HZ = 1.173e9  # between the two LOs
TOP_HZ = 21.356e9
TAPER_FROM_HZ = 15e9
SLACK_HZ = 20e6  # an LO that is off frequency must not slip out at either end
RBW_HZ = 300e3
MOST_POINTS = 10001
CHECK_DBM = -30.0
CHECK_TOLERANCE_DB = 3.0
TITLE = Text("LO leakage at the input", "入力端子における局部発振信号の漏洩")
PATH_BROKEN = Text(
    "No leakage was seen, and a test signal does not come through the path as its table says.",
    "漏洩が検出されず、確認用の信号も補正表どおりに経路を通りません。",
)


@dataclass(frozen=True)
class Range:
    path: str
    start_hz: float
    stop_hz: float
    harmonic: int
    """Of the LO, in this range."""
    check_hz: float


def ranges(unit: WithConverter) -> tuple[Range, Range]:
    lowest_hz = BEAT_HZ if len(unit.hands) > 1 else unit.file.oscillator or unit.hands[0].lo_hz
    start_hz = max(lowest_hz - min(SLACK_HZ, lowest_hz / 10), unit.file.waveguide_cutoff or 0)
    return (
        Range("leak_adapter", start_hz, TAPER_FROM_HZ, 1, HANDS["right"].lo_hz),
        Range("leak_taper", TAPER_FROM_HZ, TOP_HZ + SLACK_HZ, 2, 19e9),
    )


def needs(unit: WithConverter, station: Station) -> Needs:
    powered(station)
    low, high = ranges(unit)
    instruments = (
        Use("analyzer", Analyzer, (low.start_hz, high.stop_hz)),
        Use(FIRST, Generator, (low.check_hz, high.check_hz), CHECK_DBM),
        USES_SUPPLY,
    )
    return Needs(instruments, {each.path: (each.start_hz, each.stop_hz) for each in (low, high)})


def measure(run: Run, unit: WithConverter) -> None:
    """Silence proves nothing, so a path on which the LO is not seen is checked with the generator."""
    run.expect(2 * len(unit.hands))
    for each in ranges(unit):
        seen = True
        for hand in unit.hands:
            wiring = Link.chain(hand.port, each.path, "analyzer"), TERMINATED
            reading = run.step((each.path, hand.name), powered(run.station, *wiring), scan, each)
            seen &= shows_lo(reading["trace"], each, hand)
        if not seen:
            check_path(run, each.path, each.check_hz)


def scan(bench: Bench, each: Range) -> dict[str, Any]:
    points = min(MOST_POINTS, bench.analyzer.max_points)
    sweep = Sweep.between(each.start_hz, each.stop_hz, RBW_HZ, points=points, attenuation_db=0, reference_dbm=-20)
    return {"trace": bench.analyzer.sweep(replace(sweep, vbw_hz=RBW_HZ / 10)), "supply": power.read_supply(bench)}


def check_path(run: Run, path: str, hz: float) -> None:
    def send(bench: Bench) -> Trace:
        bench.get(FIRST, Generator).cw(hz, CHECK_DBM)
        return bench.analyzer.sweep(replace(tones.TONE, center_hz=hz, attenuation_db=10))

    run.step((path, "check"), Setup(wiring=(Link.chain(FIRST, path, "analyzer"),)), send)


def broken(record: Record, path: str, hz: float) -> Words:
    arrived_dbm = record[path, "check"].peak()[1] + record.station.correction(path).at(hz)
    return "" if abs(arrived_dbm - CHECK_DBM) <= CHECK_TOLERANCE_DB else PATH_BROKEN


def shows_lo(trace: Trace, each: Range, hand: Hand) -> bool:
    return tones.over_noise_db(trace, each.harmonic * hand.lo_hz, SLACK_HZ) >= tones.NEAR_NOISE_DB


def leakage_dbm(record: Record, each: Range, trace: Trace) -> Array:
    return np.asarray(trace.y + record.station.correction(each.path).at(trace.x))


def evaluate(record: Record, unit: WithConverter) -> Iterator[Measurement]:
    limit = unit.limits.optional("lo_leakage", "dBm")
    for each in ranges(unit):
        for hand in unit.hands:
            reading = record[each.path, hand.name]
            trace = reading["trace"]
            found = limit.worst(leakage_dbm(record, each, trace), trace.x, polarization=hand.name)
            found = tones.unwanted(found, tones.over_noise_db(trace, found.frequency_hz or each.start_hz))
            found = found.cannot_pass(OVERLOADED if trace.overloaded else power.unpowered(reading["supply"]))
            yield found if shows_lo(trace, each, hand) else found.cannot_pass(broken(record, each.path, each.check_hz))


def present(record: Record, unit: WithConverter, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    for hand in unit.hands:
        traces = {each: record[each.path, hand.name]["trace"] for each in ranges(unit)}
        hz = np.concatenate([trace.x for trace in traces.values()])
        levels_dbm = np.concatenate([leakage_dbm(record, each, trace) for each, trace in traces.items()])
        found = forms.of_hand(measurements, "lo_leakage", hand)
        curves = [
            Curve.of(MEASURED, hz / 1e9, levels_dbm),
            Curve.of(Text("Highest", "最大値"), list(map(gigahertz, found)), [m.value for m in found], "points"),
            *limit_curves(hz[::50] / 1e9, *unit.limits.optional("lo_leakage", "dBm").bounds(hz[::50])),
        ]
        number = "15" + forms.NUMBER_SUFFIX[hand.name]
        yield Plot(forms.titled(TITLE, hand), FREQUENCY_GHZ, forms.LEVEL_DBM, curves, number=number)


PROCEDURE = Procedure(
    id="BLT-TV-15",
    title=TITLE,
    clause="BLT TV:2018, 15",
    units=(Dish,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("lo_leakage",),
    bench="converter leakage",
    readings=(
        Text(
            "The limit holds for every signal in the range. The taper is used from 15 GHz.",
            "範囲内の全ての信号を判定する。15 GHz 以上でテーパ導波管を用いる。",
        ),
        Text(
            "A right-hand type is scanned from its LO, unless the DUT file gives a lower `oscillator`.",
            "右旋用は局部発振周波数から測定する。DUT ファイルに原発振周波数 `oscillator` があれば、そこから測定する。",
        ),
    ),
)
