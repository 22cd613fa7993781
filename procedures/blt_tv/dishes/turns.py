"""A dish turned through ±180° at each frequency, and the patterns judged against an envelope."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from procedures.blt_tv.antennas import charts, site
from procedures.blt_tv.antennas.site import ROTATOR, Hop
from procedures.blt_tv.converters.unit import Hand
from procedures.blt_tv.dishes import pointing
from procedures.blt_tv.dishes.unit import Dish
from procedures.techniques.forms import FREQUENCY_GHZ, MEASURED, VERDICT, gigahertz
from procedures.techniques.patterns import wrapped
from testexec.api import Array, Curve, Form, LimitLine, Measurement, Plot, Record, Run, Setup, Text, Trace, hertz

RUN_UP_DEG = 20.0
OVER_NOISE_DB = 10.0
TOO_NOISY = Text(
    f"The noise is not {OVER_NOISE_DB:g} dB under the envelope. Raise the generator's power, or use a better amplifier.",
    f"雑音が基準パターンより {OVER_NOISE_DB:g} dB 以上低くありません。送信電力を上げるか、低雑音の増幅器を使用してください。",
)
RELATIVE = Text(
    "Patterns are relative to the peak of the beam, and are compared with the envelope of ITU-R BO.1213-1 less its Gmax, "
    "for the type's nominal diameter and an efficiency of 0.65.",
    "パターンは主ビームの最大値を基準とし、型式の公称径・開口効率 0.65 の ITU-R BO.1213-1 基準パターンから Gmax を引いた値と比較する。",
)
Envelope = Callable[[Array], Array]
"""The most that is allowed at angles off the axis, relative to the peak; infinite where nothing is judged."""


def plan(frequencies_hz: Sequence[float]) -> list[tuple[float, float, float]]:
    """The frequency, start and stop of each turn.

    The rotator goes to and fro. The first frequency is taken in two halves, on the way out from the boresight and on
    the way back to it, so that no move is idle and the last readings show that the beam is still there.
    """
    first, *others = frequencies_hz
    whole = [(hz, 180.0 * (-1) ** index, -180.0 * (-1) ** index) for index, hz in enumerate(others)]
    return [(first, -RUN_UP_DEG, 180.0), *whole, (first, -180.0, RUN_UP_DEG)]


def record_all(run: Run, unit: Dish, hand: Hand, aimed: Setup, hop: Hop) -> None:
    for hz, start_deg, stop_deg in plan(hop.frequencies_hz):
        setup = replace(aimed, positions={**aimed.positions, ROTATOR: start_deg})
        key = ("turn", hand.name, hz, start_deg)
        run.step(key, setup, hop.turn, hz, start_deg, stop_deg, pointing.gap_deg(unit, hz))


def stored(record: Record, hand: Hand, hop: Hop, hz: float) -> list[Trace]:
    """The turn at one frequency, or its two halves."""
    starts_deg = (start_deg for each, start_deg, _ in plan(hop.frequencies_hz) if each == hz)
    return [site.pattern_of(record["turn", hand.name, hz, start_deg]) for start_deg in starts_deg]


def joined(parts: Sequence[Trace], zeros: Sequence[tuple[float, float]]) -> tuple[Array, Array]:
    """Angles and levels, each part counted from its own zero. Of two halves the run-ups are dropped."""
    shifted = [(part.x - zero_deg, part.y - zero_db) for part, (zero_deg, zero_db) in zip(parts, zeros, strict=True)]
    if len(parts) == 2:
        shifted = [(x[side * x >= 0], y[side * x >= 0]) for (x, y), side in zip(shifted, (1, -1), strict=True)]
    return wrapped(np.concatenate([x for x, _ in shifted])), np.concatenate([y for _, y in shifted])


@dataclass(frozen=True)
class Pattern:
    """Levels relative to the peak of the co-polar beam, against the angle from its axis."""

    frequency_hz: float
    hand: Hand
    angles_deg: Array
    levels_db: Array
    floor_db: float
    envelope: Envelope
    doubts: tuple[Text | None, ...]

    def judge(self, limit: LimitLine) -> Measurement:
        """The greatest excess over the envelope. A point that noise could have put there cannot fail the unit."""
        allowed_db = self.envelope(self.angles_deg)
        judged = np.isfinite(allowed_db)
        noisy = judged & (np.fmax(allowed_db, self.levels_db) < self.floor_db + OVER_NOISE_DB)
        among = np.flatnonzero(judged & ~noisy if (judged & ~noisy).any() else judged)
        excess_db = self.levels_db[among] - allowed_db[among]
        index = among[np.argmax(excess_db)]  # a point with no reading counts as the greatest
        found = limit.judge(
            self.levels_db[index] - allowed_db[index],
            self.frequency_hz,
            polarization=self.hand.name,
            azimuth_deg=round(self.angles_deg[index], 2),
            level_db=round(self.levels_db[index], 2),
            envelope_db=round(allowed_db[index], 2),
        )
        found = site.doubted(found, *self.doubts)
        if noisy.any():
            found = found.inconclusive(TOO_NOISY) if noisy[index] else found.cannot_pass(TOO_NOISY)
        return found

    def plot(self, title: Text, reach_deg: float, step_deg: float, number: str) -> Plot:
        near, where = np.abs(self.angles_deg) <= reach_deg, hertz(self.frequency_hz)
        order = np.argsort(self.angles_deg[near])
        angles_deg = np.union1d(np.linspace(-reach_deg, reach_deg, 361), np.linspace(-6, 6, 241))
        curves = [
            Curve.of(MEASURED, self.angles_deg[near][order], self.levels_db[near][order]),
            Curve.of("ITU-R BO.1213", angles_deg, self.envelope(angles_deg), "limit"),
        ]
        return Plot(
            Text(f"{title.en}: {self.hand.title.en}, {where}", f"{title.ja}: {self.hand.title.ja}、{where}"),
            charts.ANGLE,
            charts.RELATIVE_LEVEL,
            curves,
            x_range=(-reach_deg, reach_deg),
            y_range=(-70, 0),
            number=number,
            x_step=step_deg,
            y_step=10,
        )


def summary(title: Text, unit: Dish, excesses: Sequence[Measurement], number: str) -> Iterator[Form]:
    columns = (
        FREQUENCY_GHZ,
        Text("Worst angle (deg)", "最悪点の角度 (度)"),
        charts.RELATIVE_LEVEL,
        Text("Envelope (dB)", "基準パターン (dB)"),
        Text("Excess (dB)", "超過量 (dB)"),
        VERDICT,
    )
    for hand in unit.hands:
        rows = [
            (gigahertz(m), *map(m.where.get, ("azimuth_deg", "level_db", "envelope_db")), m.value, m.verdict)
            for m in excesses
            if m.where["polarization"] == hand.name
        ]
        yield Form(charts.of_hand(title, hand.title), columns, rows, number)
