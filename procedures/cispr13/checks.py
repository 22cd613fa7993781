"""How a search knows that the bench can be believed. The bounds here are this program's own."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from drivers.roles.receiver import Scan
from procedures.checks.linearity import not_overloaded
from procedures.checks.receiving_path import KIND, MORE_ATTENUATION_DB, NOISE, TOO_WEAK, AmplifiedNoise
from procedures.cispr13 import texts
from procedures.cispr13.peaks import NEAR_DB, Final, Peaks
from procedures.cispr13.prescan import CLEAR_DB, VISIBLE_DB, Prescan
from procedures.cispr13.room import room
from procedures.cispr13.scans import MET_WITHIN_DB, read
from procedures.cispr13.search import Search
from testexec.api import Bench, Check, CheckResult, Measurement, Setup, Station, Text, Trace, Unit

SLOWEST_HZ = 1.0
NOISE_DWELL_S, NOISE_FREQUENCIES = 0.01, 3
NOISE_BANDWIDTH = 0.753  # of a Gaussian filter, over its width at −6 dB
VOLTAGE_MEAN_DB = 1.05  # the average detector reads noise this much low
MOST_ATTENUATION_DB = 40
ENOUGH_GAIN_DB = 25.0  # for a feeder's noise to show without the receiver's own preamplifier


@dataclass(frozen=True, kw_only=True)
class PreamplifierNoise(AmplifiedNoise):
    """Read by a measuring receiver, with the unit running."""

    NAME = "cispr13-amplified-noise"

    def read(self, bench: Bench, setup: Setup) -> dict[str, Any]:
        usual_dbm, used_db = self._noise(bench, self.sweep.attenuation_db)
        reading = {"noise_bandwidth_hz": self.sweep.rbw_hz * NOISE_BANDWIDTH, "usual_dbm": usual_dbm}
        if "each step" not in self.when:  # which spares the attenuator
            reading["attenuated_dbm"], _ = self._noise(bench, min(used_db, MOST_ATTENUATION_DB) + MORE_ATTENUATION_DB)
        return reading

    def _noise(self, bench: Bench, attenuation_db: float) -> tuple[Any, Any]:
        scan = Scan(
            start_hz=0, step_hz=0, points=1, bandwidth_hz=self.sweep.rbw_hz, detector="average", dwell_s=NOISE_DWELL_S
        )
        scan = replace(scan, attenuation_db=attenuation_db, preamp=self.sweep.preamp)
        traces = [read(bench, replace(scan, start_hz=hz)) for hz in self.frequencies_hz]
        return np.array([each.y[0] for each in traces]) + VOLTAGE_MEAN_DB, traces[0].settings["attenuation_db"]

    def judge(self, reading: dict[str, Any], station: Station, unit: Unit) -> Iterator[CheckResult]:
        if "attenuated_dbm" in reading:
            yield from super().judge(reading, station, unit)

    def compare(self, first: dict[str, Any], reading: dict[str, Any]) -> Iterator[CheckResult]:
        """A change of gain moves every frequency, and the unit's own emission only some."""
        least = [int(np.argmin(np.abs(reading["usual_dbm"] - first["usual_dbm"])))]
        return super().compare(*({"usual_dbm": each["usual_dbm"][least]} for each in (first, reading)))


def receiving_path(search: Search, setup: Setup) -> list[Check | CheckResult]:
    feeder = search.station.correction(search.path[-1])
    if not any(kind == "gain" for kind, _ in feeder.terms):
        return [CheckResult(name=KIND, title=NOISE, not_made=TOO_WEAK)]
    hz = tuple(np.linspace(*search.band_hz, NOISE_FREQUENCIES + 2)[1:-1].round().tolist())
    preamp = room(search.station).receiver_preamp and -feeder.at(hz[0]) < ENOUGH_GAIN_DB
    sweep = Sweep(center_hz=0, span_hz=0, rbw_hz=search.detection.bandwidth_hz, attenuation_db=0, preamp=bool(preamp))
    gain = PreamplifierNoise(setup=setup, when=("before",), frequencies_hz=hz, sweep=sweep, feeder=search.path[-1])
    return [gain, replace(gain, when=("before", "each step"))]


def yes(name: str, title: Text, answer: bool, advice: Text) -> CheckResult:
    return CheckResult(name=name, title=title, value=int(answer), unit="", min=1, side="pass", advice=advice)


def unit_runs(prescans: Sequence[Prescan], answer: bool | None) -> CheckResult:
    """`answer` is the operator's, who was asked if nothing is sure to come from the unit and nothing has to."""
    if answer is not None:
        return yes("cispr13-running", texts.CONFIRMED, answer, texts.NOT_SEEN)
    clear_dbm = min(each.noise_dbm.min() for each in prescans) + CLEAR_DB  # a signal may fill a narrow band
    required = [each.seen_dbm.max() > clear_dbm for each in prescans if each.search.must_see]
    shows = all(required) if required else any(each.own.any() for each in prescans)
    return yes("cispr13-running", texts.SHOWS, shows, texts.NOT_SEEN)


def repetition(prescan: Prescan) -> CheckResult:
    """A lab that chooses a faster search may pass a unit, and the report says what is then not proved."""
    slowest_hz = max(step.get("slowest_hz", np.inf) for step in prescan.steps.values())
    result = CheckResult(name="cispr13-repetition", title=texts.SLOWEST, value=slowest_hz, unit="Hz", max=SLOWEST_HZ)
    return replace(result, not_made=texts.covered(slowest_hz)) if slowest_hz > SLOWEST_HZ else result


def of_final(peaks: Peaks, final: Final, found: Measurement) -> Iterator[CheckResult]:
    """A peak that has fallen by 3 dB since the pre-scan needs 3 dB of margin: the path may have lost them. One that has
    gone into the noise may have fallen by any amount."""
    here, prescan, index = (final["hz"], final["hz"]), peaks.prescan, peaks.prescan.index(final["near_hz"])
    if (reading := final["readings"][found.where["limit"]]).overloaded:
        yield not_overloaded(reading, side="both", range_hz=here)
    if peaks.search.prescan_detector == "peak" and found.margin is not None and found.margin >= 0:
        top_dbm, most_db = float(final["fine"].y.max()), found.margin + MET_WITHIN_DB
        gone = top_dbm < prescan.noise_dbm[index] + VISIBLE_DB
        if gone and peaks.excess_db[index] > -peaks.search.allowance.margin_db:
            most_db = min(most_db, VISIBLE_DB)
        result = CheckResult(name="drift", title=texts.FALL, side="pass", advice=texts.CHANGED, frequency_hz=here[0])
        result = replace(result, value=float(prescan.seen_dbm[index]) - top_dbm, max=most_db)
        yield replace(result, range_hz=here) if result.failed else result


def same_afterwards(peaks: Peaks, again: Trace) -> Iterator[CheckResult]:
    """A closing scan shows nothing that the pre-scan lacks. If it does, the path was weak then, or is strong now."""
    search, prescan, levels_dbm = peaks.search, peaks.prescan, again.y[:, 0]
    clear = levels_dbm > prescan.noise_dbm + CLEAR_DB
    strongest = levels_dbm == np.max(levels_dbm, where=clear, initial=-np.inf)
    if search.travel:  # a peak that was read has been at its worst position
        clear &= peaks.unread
    near_the_limit = search.excess_db(prescan.hz, levels_dbm) > -NEAR_DB
    padded = np.pad(prescan.expected_dbm, 1, mode="edge")  # a line may have drifted by a step
    rise_db = levels_dbm - np.max([padded[:-2], padded[1:-1], padded[2:]], axis=0)
    result = CheckResult(name="drift", title=texts.RISE, max=search.allowance.margin_db - 1, advice=texts.CHANGED)
    if (clear & near_the_limit).any():
        yield replace(result, value=float(rise_db[clear & near_the_limit].max()))
    elif (clear & strongest).any():  # at another position, it may be near the limit
        yield replace(result, value=float(rise_db[strongest].max()), side="both" if search.travel else "fail")


def both_sweeps_hear(prescan: Prescan) -> Iterator[CheckResult]:
    """The height scan and the turn of 5.7.5 share a position, so what is steady there shows in both."""
    if "mast" not in prescan.steps:
        return
    rise, turn = prescan.steps["mast"], prescan.steps["turntable"]
    at_that_height = rise["rows"].y[:, np.argsort(np.abs(rise["positions"] - turn["from"]["mast"]))[:3]]
    clear_dbm = prescan.noise_dbm + CLEAR_DB
    for there, other in ((at_that_height, turn), (turn["rows"].y[:, [0, 1, -1]], rise)):
        if (steady := (there.min(axis=1) > clear_dbm) & ~prescan.intermittent).any():
            lost_db = float(np.min((there.min(axis=1) - other["rows"].y.max(axis=1))[steady]))
            yield CheckResult(name="drift", title=texts.LOST, value=lost_db, max=3.0, side="pass", advice=texts.CHANGED)
