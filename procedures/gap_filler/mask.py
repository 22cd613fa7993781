"""The spectrum mask of chapters 7 and 8: the traces, and what is read from them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from procedures.gap_filler import carrier, conditions, sheets
from procedures.gap_filler.conditions import CHANNEL_HZ, Case
from procedures.gap_filler.drive import Drive
from procedures.gap_filler.stand import CHECK_PATHS, Stand, check_link, joined
from procedures.gap_filler.unit import GapFiller
from procedures.techniques.wide_trace import settled
from testexec.api import Array, Bench, LimitLine, Measurement, Needs, Record, Run, Station, Text, Trace, Verdict, worst

OFFSETS_HZ = (2.79e6, 2.86e6, 3.00e6, 4.36e6, 15e6)  # 7.5(1); the regions of 7.6(5) lie between them
MANY_POINTS = 5000  # 7.2(7)
POINTS = 6001  # one on each of the offsets
TOP_HZ = 2.5e6
UNDECIDED_SIGMAS = (-4.5, 2.0)  # the worst of some thousand noisy points lies about four deviations high
NOISE_PEAKS = 4.0  # of ten sweeps, over their mean
SOURCE_DBM = -10.0
SOURCE = Text(
    "The generator's own spectrum may account for this. Use a cleaner ISDB-T signal.",
    "信号発生器自身のスペクトルによる可能性があります。より純度の高い信号を使用してください。",
)

Cases = Callable[[GapFiller], list[Case]]


def relayed_cases(unit: GapFiller) -> list[Case]:
    """7.4(6) to (14): each test channel alone, and then the pattern about it."""
    file, found = unit.file, conditions.single_cases(unit.file)
    for pattern in (conditions.mask_pattern(file, channel) for channel in conditions.three_of(file.channels)):
        for channel in pattern.measured:
            others = tuple(each for each in pattern.on if each != channel)
            found += conditions.cases(file, channel, conditions.tuning(file, pattern.on), others=others)
    return found


def sweeps(most_points: int, rms: bool, centre_hz: float) -> dict[str, Sweep]:
    """7.4(1): one sweep if the analyzer has 5,000 points; else one for the edges and one for the far regions."""
    if most_points >= MANY_POINTS:
        return {"near": carrier.held_or_averaged(rms, centre_hz, 30e6, min(POINTS, most_points))}
    return {
        "near": carrier.held_or_averaged(False, centre_hz, 10e6, 1001),
        "far": carrier.held_or_averaged(False, centre_hz, 30e6, 1001),
    }


def reach_hz(case: Case, side: int) -> float:
    """How far the mask is judged on one side: half way to the next channel that is transmitted, or 15 MHz."""
    apart = [] if case.others_db else [side * (other - case.channel) for other in case.others]
    return min([OFFSETS_HZ[-1], *(count * CHANNEL_HZ / 2 for count in apart if count > 0)])


def limit_line(unit: GapFiller, case: Case, side: int) -> LimitLine:
    return unit.limits["spectrum_mask"].only(side="adjacent" if reach_hz(case, side) <= CHANNEL_HZ / 2 else "free")


@dataclass(frozen=True)
class Relative:
    """Pb − Pc against the offset from the carrier, with the analyzer's noise on the same scale."""

    offsets_hz: Array
    levels_db: Array
    floor_db: Array

    @classmethod
    def of(cls, case: Case, traces: Mapping[str, Trace], floors: Mapping[str, Trace]) -> "Relative":
        carrier_dbm, parts = carrier.carrier_dbm(traces["near"], case), []
        for name, trace in traces.items():
            offsets_hz = np.round(trace.x - case.carrier_hz)
            beyond = np.abs(offsets_hz) > OFFSETS_HZ[3]
            keep = beyond if name == "far" else ~beyond | ("far" not in traces)
            floor_dbm = np.full(len(trace.x), carrier.floor_dbm(floors[name], trace))
            parts.append(np.array((offsets_hz, trace.y - carrier_dbm, floor_dbm - carrier_dbm))[:, keep])
        points = np.concatenate(parts, axis=1)
        return cls(*points[:, np.argsort(points[0])])

    def at(self, offsets_hz: Any) -> Array:
        return np.asarray(np.interp(offsets_hz, self.offsets_hz, self.levels_db))

    def judged(self, unit: GapFiller, case: Case) -> Iterator[Measurement]:
        """7.5(1): each offset, and the point with the least margin in each region."""
        for side in (-1, 1):
            limit, reach, sign = limit_line(unit, case, side), reach_hz(case, side), "+" if side > 0 else "-"
            outward_hz = side * self.offsets_hz
            places = [(f"{sign}{hz / 1e6:.2f} MHz", np.array([hz])) for hz in OFFSETS_HZ if hz <= reach]
            for start_hz, stop_hz in (
                (start, min(stop, reach)) for start, stop in pairwise(OFFSETS_HZ) if start < reach
            ):
                inside = outward_hz[(outward_hz > start_hz) & (outward_hz < stop_hz)]
                name = f"{sign}({start_hz / 1e6:.2f} to {stop_hz / 1e6:.2f}) MHz"
                places.append((name, np.concatenate(([start_hz, stop_hz], inside))))
            for name, hz in places:
                result = limit.worst(self.at(side * hz), hz, **case.where(), region=name)
                offset_hz = side * (result.frequency_hz or 0.0)
                floor_db = float(np.interp(offset_hz, self.offsets_hz, self.floor_db))
                result = _above_floor(result, floor_db, float(limit.bounds(hz)[1].min()))
                where = {**result.where, "offset_hz": offset_hz}
                yield replace(result, frequency_hz=case.carrier_hz + offset_hz, where=where)


def _above_floor(result: Measurement, floor_db: float, lowest_limit_db: float) -> Measurement:
    clear = floor_db <= lowest_limit_db - carrier.FLOOR_MARGIN_DB
    noise = 10 ** (floor_db / 10) * (1 if clear else NOISE_PEAKS)
    result = carrier.less_noise(result, 10 ** (result.value / 10) - noise, 10 ** ((result.max or 0) / 10))
    return result if clear else result.cannot_pass(carrier.FLOOR)


def needs(cases: Cases, unit: GapFiller, station: Station) -> Needs:
    stand = Stand(station, unit, [Drive(case) for case in cases(unit)])
    check = Needs(corrections={CHECK_PATHS["analyzer"]: None})
    return joined(stand.needs(), stand.output_needs("analyzer"), check)


def measure(cases: Cases, run: Run, unit: GapFiller) -> None:
    stand = Stand(run.station, unit, [Drive(case) for case in cases(unit)])
    run.expect(1 + len(stand.drives))
    first, suspect = stand.drives[0].case, None
    floors = run.step("floor", stand.wired(first, check_link("analyzer")), read_floors, stand, first)
    for drive in stand.drives:
        case = drive.case
        reading = run.step(case.key, stand.on(case, "analyzer"), read_mask, unit, stand, drive, floors)
        least = worst(Relative.of(case, reading["traces"], floors).judged(unit, case))
        run.watch(least)
        suspect = suspect or (case if least.verdict is Verdict.FAIL else None)
    if suspect:  # 1.5(3): before a unit is failed, the generator must be seen to be good enough
        run.step("source", stand.wired(stand.drives[-1].case, check_link("analyzer")), read_source, stand, suspect)


def _sweeps(bench: Bench, stand: Stand, case: Case) -> dict[str, Sweep]:
    return sweeps(bench.analyzer.max_points, stand.site.rms_detector, case.carrier_hz)


def read_floors(bench: Bench, stand: Stand, case: Case) -> dict[str, Trace]:
    return {name: carrier.read_floor(bench, sweep) for name, sweep in _sweeps(bench, stand, case).items()}


def read_mask(bench: Bench, unit: GapFiller, stand: Stand, drive: Drive, floors: dict[str, Trace]) -> dict[str, Any]:
    case = drive.case

    def undecided(trace: Trace) -> bool:
        """Whether more averaging could change the verdict. The flat top shows how much a noise-like point scatters."""
        if trace.settings["mode"] != "average":
            return False
        seen = Relative.of(case, {"near": trace}, floors)
        least = worst(seen.judged(unit, case))
        if seen.floor_db.max() > (least.max or 0) - carrier.FLOOR_MARGIN_DB:  # no averaging lowers the floor
            return False
        sigma_db = float(np.std(trace.y[np.abs(trace.x - case.carrier_hz) <= TOP_HZ]))
        low, high = UNDECIDED_SIGMAS
        return least.margin is not None and low * sigma_db < least.margin < high * sigma_db

    applied = carrier.switch_on(bench, stand, drive)
    sweeps = _sweeps(bench, stand, case)
    traces = {
        name: carrier.read_settled(bench, stand, applied["glance"], sweep, undecided) for name, sweep in sweeps.items()
    }
    return {**applied, "traces": traces}


def read_source(bench: Bench, stand: Stand, case: Case) -> dict[str, Any]:
    """The first generator's signal of one channel, straight into the analyzer."""
    alone = replace(case, feed="tx_in", others=(), others_db=0.0)
    (part,) = Drive(alone).parts(bench.station)
    part.apply(bench, SOURCE_DBM - part.over_db)
    sweeps = _sweeps(bench, stand, case)
    traces = {name: settled(bench.analyzer, stand.ranged(sweep, SOURCE_DBM)) for name, sweep in sweeps.items()}
    return {"channel": case.channel, "traces": traces}


def at_port(record: Record, unit: GapFiller, case: Case) -> list[Measurement]:
    reading, floors = record[case.key], record["floor"]
    traces = reading["traces"]
    doubt = carrier.drive_doubt(unit.file, record.station, case, reading)
    results = []
    for result in Relative.of(case, traces, floors).judged(unit, case):
        if doubt:  # without a carrier nothing means anything, but a milder test cannot have made the unit fail
            result = replace(result, doubt=doubt) if doubt is carrier.WEAK else result.cannot_pass(doubt)
        if result.verdict is Verdict.FAIL and "source" in record:
            result = _beyond_source(result, case, record["source"], floors)
        if unit.file.antenna_ports > 1:
            result = replace(result, where={**result.where, "port": case.port})
        results.append(carrier.trace_doubts(result, *traces.values()))
    return results


def _beyond_source(result: Measurement, case: Case, source: Any, floors: Mapping[str, Trace]) -> Measurement:
    """The generator's peaks are allowed for, since the unit's reading is the worst of many points."""
    own = Relative.of(replace(case, channel=source["channel"]), source["traces"], floors)
    offset_hz = result.where["offset_hz"]
    away = 1 if abs(offset_hz) < OFFSETS_HZ[3] else -1  # from the carrier's edge, or from the end of the trace
    beside_hz = offset_hz + away * np.sign(offset_hz) * np.linspace(0, 100e3, 21)
    floor_db = np.interp(offset_hz, own.offsets_hz, own.floor_db)
    share = NOISE_PEAKS * max(0.0, float(np.mean(10 ** (own.at(beside_hz) / 10)) - 10 ** (floor_db / 10)))
    return carrier.less_noise(result, 10 ** (result.value / 10) - share, 10 ** ((result.max or 0) / 10), SOURCE)


def evaluate(cases: Cases, record: Record, unit: GapFiller) -> Iterator[Measurement]:
    """7.5(4): at each place, the antenna port with the least margin."""
    for ports in sheets.by_state(cases(unit), lambda case: case.state):
        each: Sequence[list[Measurement]] = [at_port(record, unit, case) for case in ports]
        yield from (worst(results) for results in zip(*each, strict=True))
