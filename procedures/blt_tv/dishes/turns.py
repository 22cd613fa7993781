"""A dish turned through ±180° at each frequency, and the patterns judged against an envelope."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from procedures.blt_tv.antennas import site
from procedures.blt_tv.antennas.site import ROTATOR, Hop, Levels
from procedures.blt_tv.dishes import checks, pointing
from procedures.blt_tv.dishes.pointing import Readings
from procedures.blt_tv.dishes.unit import TEST_FREQUENCIES_HZ, Dish, Hand
from procedures.checks.turn import ends_meet
from procedures.techniques.patterns import main_beam, wrapped
from testexec.api import Array, CheckResult, LimitLine, Measurement, Run, Setup, Text, Trace

STEPS = len(TEST_FREQUENCIES_HZ) + 1  # see `plan`
RUN_UP_DEG = 20.0
OVER_NOISE_DB = 10.0
RADIATING_DB = 15.0
LOBES_DEG, LOBES_WITHIN_DB = 12.0, 1.0

ENVELOPE = Text("Envelope over the noise", "基準パターンと雑音のレベル差")
TOO_NOISY = Text(
    "The noise is not far enough under the envelope. Raise the generator's power, or use a better amplifier.",
    "雑音が基準パターンに近すぎます。送信電力を上げるか、低雑音の増幅器を使用してください。",
)
ON_AXIS = Text("Change of the main beam's level during the turns", "回転中の主ビームのレベル変化")
LOBES = Text("Change of the cross-polar lobes during the turns", "回転中の交差偏波ローブのレベル変化")
CROSSED = Text("Greatest cross-polar level over the noise", "交差偏波の最大レベルと雑音の差")
SILENT = Text(
    "The source of the opposite hand may not be radiating. Check its cable.",
    "逆旋の送信アンテナから送信されていないおそれがあります。ケーブルを確認してください。",
)


def plan(frequencies_hz: Sequence[float]) -> list[tuple[float, float, float]]:
    """The frequency, start and stop of each turn.

    The rotator goes to and fro. The first frequency is taken in two halves, on the way out from the boresight and on
    the way back to it, so that no move is idle and the last readings show that the beam is still there.
    """
    first, *others = frequencies_hz
    whole = [(hz, 180.0 * (-1) ** index, -180.0 * (-1) ** index) for index, hz in enumerate(others)]
    return [(first, -RUN_UP_DEG, 180.0), *whole, (first, -180.0, RUN_UP_DEG)]


@dataclass(frozen=True)
class Turn:
    """At one frequency: the whole turn or its two halves, and the noise, in dB relative to the generator's level."""

    hz: float
    parts: list[Trace]
    floor_db: float

    def pattern(self, zeros: Sequence[tuple[float, float]], allowed_db: Callable[[Array], Array]) -> "Pattern":
        """Each part is counted from its own zero of angle and level. Of two halves the run-ups are dropped."""
        parts = [np.array([part.x - deg, part.y - db]) for part, (deg, db) in zip(self.parts, zeros, strict=True)]
        if len(parts) == 2:
            parts = [part[:, side * part[0] >= 0] for part, side in zip(parts, (1, -1), strict=True)]
        angles_deg, levels_db = np.concatenate(parts, axis=1)
        return Pattern(self.hz, wrapped(angles_deg), levels_db, self.floor_db - zeros[0][1], allowed_db)


def record(run: Run, unit: Dish, hand: Hand, aimed: Setup, hop: Hop, axis: Any) -> list[Turn]:
    taken: dict[Any, Any] = {}
    for hz, start_deg, stop_deg in plan(hop.frequencies_hz):
        key, positions = ("turn", hand.name, hz, start_deg), {**aimed.positions, ROTATOR: start_deg}
        setup = replace(aimed, positions=positions)
        taken[key] = run.step(key, setup, hop.turn, hz, start_deg, stop_deg, pointing.gap_deg(unit, hz))
    found = list(stored(taken, hand, axis))
    ends = (result for turn in found for result in ends_meet(turn.hz, turn.floor_db, *turn.parts))
    run.check(checks.in_range(*taken.values()), *ends)
    return found


def stored(readings: Readings, hand: Hand, axis: Any) -> Iterator[Turn]:
    """`axis` is a reading on the boresight, which has the noise."""
    frequencies_hz = pointing.hop(hand).frequencies_hz
    for hz, floor_dbm in zip(frequencies_hz, Levels.of(axis).floor_db + axis["generator_dbm"], strict=True):
        parts = [readings["turn", hand.name, hz, start] for each, start, _ in plan(frequencies_hz) if each == hz]
        yield Turn(hz, [site.pattern_of(part) for part in parts], floor_dbm - parts[0].settings["generator_dbm"])


def beam_stays(axis: Any, co_polar: Sequence[Turn]) -> Iterator[CheckResult]:
    """A cable that comes loose in mid-turn would pass for low side lobes. The next turn's main beam shows it."""
    for turn, axis_db in zip(co_polar, Levels.of(axis).level_db, strict=True):
        beams = [main_beam(part) for part in turn.parts]
        yield checks.unmoved(ON_AXIS, [np.ptp([axis_db, *(beam.peak_db for beam in beams)])], [turn.hz])
        yield checks.beam_found(all(beam.closed for beam in beams))


def both_sources_stay(before: Any, cross_polar: Sequence[Turn], after: Any) -> Iterator[CheckResult]:
    """The wanted one is read before and after. The first and last half turns both pass the lobes of the other."""
    hz = [turn.hz for turn in cross_polar]
    yield checks.unmoved(ON_AXIS, Levels.of(after).level_db - Levels.of(before).level_db, hz)
    above_db = float(np.min([part.y.max() - turn.floor_db for turn in cross_polar for part in turn.parts]))
    yield CheckResult(name="heard", title=CROSSED, value=above_db, min=RADIATING_DB, advice=SILENT)
    first_db, last_db = (half.y[np.abs(half.x) < LOBES_DEG].max() for half in cross_polar[0].parts)
    yield checks.unmoved(LOBES, [last_db - first_db], hz, LOBES_WITHIN_DB)


@dataclass(frozen=True)
class Pattern:
    """Levels relative to the peak of the co-polar beam, against the angle from its axis."""

    hz: float
    angles_deg: Array
    levels_db: Array
    floor_db: float
    allowed_db: Callable[[Array], Array]
    """At angles off the axis; infinite where nothing is judged."""

    def judge(self, limit: LimitLine, hand: Hand) -> Iterator[Measurement | CheckResult]:
        """The greatest excess over the envelope. A point that noise could have put there cannot fail the unit."""
        allowed_db = self.allowed_db(self.angles_deg)
        judged, over_noise_db = np.isfinite(allowed_db), np.fmax(allowed_db, self.levels_db) - self.floor_db
        clear = judged & (over_noise_db >= OVER_NOISE_DB)
        among = np.flatnonzero(clear if clear.any() else judged)
        index = among[np.argmax(self.levels_db[among] - allowed_db[among])]  # no reading counts as the greatest
        point = {"azimuth_deg": self.angles_deg, "level_db": self.levels_db, "envelope_db": allowed_db}
        where = {key: round(values[index], 2) for key, values in point.items()}
        yield limit.judge(self.levels_db[index] - allowed_db[index], self.hz, polarization=hand.name, **where)
        least_db, covered = float(over_noise_db[judged].min()), (limit.quantity,)
        result = CheckResult(name="clear_of_noise", title=ENVELOPE, value=least_db, min=OVER_NOISE_DB, advice=TOO_NOISY)
        yield replace(result, side="pass" if clear.any() else "both", range_hz=(self.hz, self.hz), quantities=covered)
