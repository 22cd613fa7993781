"""Pb − Pc against the mask, for chapters 7 and 8, and how much of a fail may be the bench's."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from procedures.checks.blank import UNDER_LIMIT_DB
from procedures.checks.linearity import MORE_DB
from procedures.gap_filler import carrier
from procedures.gap_filler.channels import CHANNEL_HZ
from procedures.gap_filler.checks import FLOOR
from procedures.gap_filler.conditions import Case
from procedures.gap_filler.drive import Reading
from procedures.techniques.levels import mean_dbm, ratio
from procedures.techniques.wide_trace import settled
from testexec.api import Bench, LimitLine, Measurement, Record, Text, Trace, Verdict, worst

OFFSETS_HZ = (2.79e6, 2.86e6, 3.00e6, 4.36e6, 15e6)  # 7.5(1); the regions of 7.6(5) lie between them
EDGE_DB, CARRIER_STEP_HZ, BESIDE_HZ = 6.0, 5e3, 100e3
UNDECIDED_SIGMAS = (-4.5, 2.0)  # the worst of some thousand noisy points lies about four deviations high
NOISE_PEAKS = 4.0  # of ten sweeps, over their mean
Traces = Mapping[str, Trace]

SOURCE = Text(
    "The generator's own spectrum may account for this. Use a cleaner ISDB-T signal.",
    "信号発生器自身のスペクトルによる可能性があります。より純度の高い信号を使用してください。",
)
MIXER = Text(
    "This moves with the attenuation, so it may be the analyzer's own intermodulation. Use one with more dynamic range.",
    "減衰量によって変わるため、アナライザ自身の相互変調の可能性があります。ダイナミックレンジの広い機種を使用してください。",
)


def reach_hz(case: Case, side: int) -> float:
    """7.6(6): how far the mask is judged on one side: half way to the next channel that is transmitted, or 15 MHz."""
    apart = (side * (other - case.channel) for other in case.transmitted)
    return min([OFFSETS_HZ[-1], *(count * CHANNEL_HZ / 2 for count in apart if count > 0)])


def limit_line(case: Case, side: int) -> LimitLine:
    return case.unit.limits["spectrum_mask"].only(side="adjacent" if reach_hz(case, side) <= CHANNEL_HZ / 2 else "free")


class Relative:
    """7.4(8): Pb − Pc against the offset from the carrier, with the analyzer's noise on the same scale."""

    def __init__(self, case: Case, traces: Traces, floors: Traces) -> None:
        self.case, self.attenuation_db = case, carrier.attenuation_db(traces["near"])
        self.carrier_hz = _carrier_hz(case, traces["near"])
        self.pc_dbm, parts = carrier.channel_dbm(traces["near"], case.channel), []
        for name, trace in traces.items():
            offsets_hz = np.round(trace.x - self.carrier_hz)
            beyond = np.abs(offsets_hz) > OFFSETS_HZ[3]
            keep = beyond if name == "far" else ~beyond | ("far" not in traces)  # 7.4(7), (9), (11)
            floor_dbm = np.full(len(trace.x), carrier.floor_dbm(floors[name], trace))
            parts.append(np.array((offsets_hz, trace.y - self.pc_dbm, floor_dbm - self.pc_dbm))[:, keep])
        points = np.concatenate(parts, axis=1)
        self.offsets_hz, self.levels_db, self.floor_db = points[:, np.argsort(points[0])]

    @cached_property
    def judged(self) -> list[Measurement]:
        """7.5(1): each offset, and the point with the least margin in each region."""
        found = []
        for side, sign in ((-1, "-"), (1, "+")):
            limit, reach, outward_hz = limit_line(self.case, side), reach_hz(self.case, side), side * self.offsets_hz
            places = {f"{sign}{hz / 1e6:.2f} MHz": np.array([hz]) for hz in OFFSETS_HZ if hz <= reach}
            for start_hz, stop_hz in pairwise([*(hz for hz in OFFSETS_HZ if hz < reach), reach]):
                inside = outward_hz[(outward_hz > start_hz) & (outward_hz < stop_hz)]
                places[f"{sign}({start_hz / 1e6:.2f} to {stop_hz / 1e6:.2f}) MHz"] = np.r_[start_hz, stop_hz, inside]
            for name, hz in places.items():
                result = limit.worst(np.interp(side * hz, self.offsets_hz, self.levels_db), hz)
                offset_hz = side * (result.frequency_hz or 0.0)
                where = {**self.case.where(with_port=True), "region": name, "offset_hz": offset_hz}
                found.append(replace(result, frequency_hz=self.carrier_hz + offset_hz, where=where))
        return found

    def floor_at(self, offset_hz: Any) -> Any:
        return np.interp(offset_hz, self.offsets_hz, self.floor_db)

    def room_db(self) -> float:
        """How far the analyzer's noise could rise, and still be 6 dB under all of the mask."""
        lowest_db = min(limit_line(self.case, side).bounds(reach_hz(self.case, side))[1] for side in (-1, 1))
        return float(lowest_db - UNDER_LIMIT_DB - self.floor_db.max())

    def beside(self, offset_hz: float) -> float:
        """The mean power ratio, less the noise, on that side of an offset where no carrier's edge is."""
        away = np.sign(offset_hz) if abs(offset_hz) < OFFSETS_HZ[3] else -np.sign(offset_hz)
        levels_db = np.interp(offset_hz + away * np.linspace(0, BESIDE_HZ, 21), self.offsets_hz, self.levels_db)
        return max(0.0, float(np.mean(ratio(levels_db)) - ratio(self.floor_at(offset_hz))))


def _carrier_hz(case: Case, trace: Trace) -> float:
    """Half way between the signal's edges, but no further from the assigned frequency than chapter 3 allows."""
    off_hz, top_dbm = trace.x - case.carrier_hz, mean_dbm(carrier.flat_top(trace, case))
    inside_hz = off_hz[(np.abs(off_hz) <= CHANNEL_HZ / 2) & (trace.y > top_dbm - EDGE_DB)]
    middle_hz = round((inside_hz[0] + inside_hz[-1]) / 2 / CARRIER_STEP_HZ) * CARRIER_STEP_HZ if inside_hz.size else 0
    return case.carrier_hz + float(np.clip(middle_hz, *case.unit.limits["frequency_error"].bounds(case.carrier_hz)))


def read(bench: Bench, case: Case, sweeps: dict[str, Sweep], floors: Traces, power_dbm: float) -> Reading:
    """7.2 asks for the greatest dynamic range. So a shoulder that fails is read again with more attenuation."""

    def undecided(trace: Trace) -> bool:
        """Whether more averaging could change the verdict. The flat top shows how much a noise-like point scatters."""
        if trace.settings["mode"] != "average":
            return False
        seen = Relative(case, {"near": trace}, floors)
        margin_db, sigma_db = worst(seen.judged).margin, np.std(carrier.flat_top(trace, case))
        low, high = UNDECIDED_SIGMAS
        return seen.room_db() >= 0 and margin_db is not None and bool(low * sigma_db < margin_db < high * sigma_db)

    def take(attenuation_db: float) -> Traces:
        ranged = {name: carrier.attenuated(sweep, attenuation_db) for name, sweep in sweeps.items()}
        return {name: settled(bench.analyzer, sweep, undecided) for name, sweep in ranged.items()}

    first = take(carrier.ranged(bench.station, sweeps["near"], power_dbm).attenuation_db)
    seen, step_db = Relative(case, first, floors), carrier.site(bench.station).attenuator_step
    shoulders = (m for m in seen.judged if m.verdict is Verdict.FAIL)
    if not any(ratio(m.value) < NOISE_PEAKS * seen.beside(m.where["offset_hz"]) for m in shoulders):
        return {"traces": first}  # a narrow line is no product of these signals
    second = take(seen.attenuation_db + step_db * max(1, min(MORE_DB, seen.room_db()) // step_db))
    if (worst(Relative(case, second, floors).judged).margin or 0) > (worst(seen.judged).margin or 0):
        return {"traces": second, "other_attenuation": first}
    return {"traces": first, "other_attenuation": second}


def sources(case: Case) -> dict[tuple[str | int, ...], Case]:
    """The signals whose purity bears on a case, by their keys. Where a neighbour lies, only the channel's own does."""
    whole = carrier.source_case(case)
    found = [whole, replace(whole, others=(), adjacent_db=0.0)] if case.adjacent_db else [whole]
    return {("source", each.channel, each.signal): each for each in found}


def results(record: Record, case: Case) -> Iterator[Measurement]:
    """A pass needs the noise 6 dB under the mask. A fail stands only if it would without the bench's share."""
    reading, floors = record[case.key], record["floor"]
    seen = Relative(case, reading["traces"], floors)
    for result in seen.judged:
        offset_hz = result.where["offset_hz"]
        floor_db = float(seen.floor_at(offset_hz))
        limit_db = math.inf if result.max is None else result.max
        clear = floor_db <= limit_db - UNDER_LIMIT_DB
        if result.value > limit_db:
            own = max(0.0, ratio(result.value) - ratio(floor_db) * (1 if clear else NOISE_PEAKS))
            less_mixer = max(0.0, math.sqrt(own) - _mixer_amplitude(seen, reading, floors, offset_hz)) ** 2
            less_source = less_mixer - NOISE_PEAKS * _source_share(record, case, offset_hz)
            for remainder, reason in ((own, FLOOR), (less_mixer, MIXER), (less_source, SOURCE)):
                if not remainder > ratio(limit_db):
                    result = result.inconclusive(reason)
        elif not clear:
            result = result.inconclusive(FLOOR)
        yield result


def _mixer_amplitude(seen: Relative, reading: Reading, floors: Traces, offset_hz: float) -> float:
    """Third-order products fall by 2 dB for each dB of attenuation, and may add in phase to the unit's."""
    if "other_attenuation" not in reading:
        return 0.0
    other = Relative(seen.case, reading["other_attenuation"], floors)
    change = math.sqrt(seen.beside(offset_hz)) - math.sqrt(other.beside(offset_hz))
    share = 1 - ratio(seen.attenuation_db - other.attenuation_db)
    return max(0.0, change / share) if share else 0.0


def _source_share(record: Record, case: Case, offset_hz: float) -> float:
    shares = [0.0]
    for key, source in sources(case).items():
        stored = key if key in record else "source"  # version 1 read one signal for all
        if stored in record and not (source.adjacent_db and abs(offset_hz) > CHANNEL_HZ / 2 + BESIDE_HZ):
            found = record[stored]
            own = Relative(replace(source, channel=found["channel"]), found["traces"], record["floor"])
            shares.append(own.beside(offset_hz))
    return max(shares)
