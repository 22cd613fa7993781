"""Bench time on the virtual clock, against what each method requires and against a plain nested loop.

A floor is arithmetic on the clause, the example unit and the shipped station. It knows nothing of the procedure or of
the run. It has the work in the cheapest order that the clause allows, with no time for messages and none for a check
that the clause does not ask for. A loop is the obvious script: the clause's order, every setting sent again for each
reading, a stop at each position, the table unwound after each turn, and one visit for each change.

`python -m benchmarks.floors` prints the terms.
"""

from collections.abc import Callable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from testexec.engine.session import Options
from testexec.planning.work import EXAMPLES, Where, for_run
from testexec.workflows.run import execute

Terms = dict[str, float]
"""Seconds, by what they are spent on."""

# The simulator's assumed times.
MESSAGE_S = 0.001
GENERATOR_S = 0.005
ANALYZER_S = 0.010
SHORTEST_SWEEP_S = 0.001
START_AND_STOP_S = 1.0
POLARIZATION_S = 4.0
OPERATOR_S = 60.0

RESENT_S = 15 * MESSAGE_S + GENERATOR_S + ANALYZER_S
"""A loop's cost for a reading: 3 messages to the generator and 12 to the analyzer, and both settle in turn."""


def table_s(degrees: float) -> float:
    return degrees / 12 + START_AND_STOP_S


def mast_s(metres: float) -> float:
    return metres / 0.2 + START_AND_STOP_S


def sweep_s(span_hz: float, rbw_hz: float, vbw_hz: float) -> float:
    return max(2.5 * span_hz / (rbw_hz * min(rbw_hz, vbw_hz)), SHORTEST_SWEEP_S)


def leakage() -> tuple[Terms, Terms]:
    """BLT TV-36 for an SH・UF-1, whose worst leak is at 135°. The station has tables for the feeders of h-1."""
    frequencies = 20 + 42 + 57  # c: FM, UHF and IF, with their band edges
    ranges, faces, polarizations, angles = 2, 3, 2, 360 // 15  # ① and ②, d-1, e, d-1
    turns, readings = ranges * faces * polarizations, frequencies * faces * polarizations * angles
    reading_s = ANALYZER_S + SHORTEST_SWEEP_S  # the generator settles meanwhile
    floor = {
        "d-1, f: a person sets each face under each antenna": ranges * faces * OPERATOR_S,
        "g-1: a person sets the standard gain of three bands, and the slope of the IF's": 4 * OPERATOR_S,
        "h-2: the ambient in both polarizations": frequencies * polarizations * reading_s,
        "h-6: 15° steps, to and fro": turns * (angles - 1) * table_s(15),
        "h-5: each frequency at each step": readings * reading_s,
        "h-9: the polarization, once for each face and antenna": ranges * faces * POLARIZATION_S,
        "h-6: back to the worst angle": table_s(135),
        "h-7: down 0.5 m, a scan of 3 m in each polarization, and up again": 2 * mast_s(0.5) + 2 * mast_s(3),
        "h-9: the polarization between those scans": POLARIZATION_S,
    }
    reading_s = RESENT_S + SHORTEST_SWEEP_S
    loop = {
        "wiring, three gains, the tilt and the second antenna": (1 + 4 + 1) * OPERATOR_S,
        "each face, in each polarization and range": turns * OPERATOR_S,
        "the worst face again, for each height scan": polarizations * OPERATOR_S,
        "the ambient": frequencies * polarizations * reading_s,
        "15° steps, and unwinding": turns * ((angles - 1) * table_s(15) + table_s(345)),
        "readings": readings * reading_s,
        "polarizations": ranges * polarizations * POLARIZATION_S,
        "to the worst angle and back": polarizations * 2 * table_s(135),
        "height in steps of 0.1 m, and back": polarizations
        * (mast_s(0.5) + 30 * mast_s(0.1) + 31 * reading_s + mast_s(2.5)),
    }
    return floor, loop


def dish_pattern() -> tuple[Terms, Terms]:
    """BLT TV-06 for an SHA-75. ③ records one curve in each turn; the ±18° of ④ can be cut from it.

    The clause does not say how the main beam is found, so the floor has no time for that.
    """
    senses, frequencies = 2, 6  # ①, ⑤
    curves = senses * frequencies
    floor = {
        "②: a person mounts the dish": OPERATOR_S,
        "①: a person moves the receiver to the feed's other port": OPERATOR_S,
        "③: from the main beam to −180°": table_s(180),
        "③: a recorded turn for each curve, to and fro": curves * table_s(360),
    }
    reading_s = RESENT_S + SHORTEST_SWEEP_S
    loop = {  # The source is stepped at each stop. A turn for each frequency would take six times as long.
        "mounting, wiring and the other port": 3 * OPERATOR_S,
        "±180° in steps of 1°": senses * (360 * table_s(1) + 361 * frequencies * reading_s),
        "±18° in steps of 0.2°": senses * (180 * table_s(0.2) + 181 * frequencies * reading_s),
        "to the start of each, and back to 0°": senses * 2 * (table_s(180) + table_s(18)),
    }
    return floor, loop


def spectrum_mask() -> tuple[Terms, Terms]:
    """GF-07 for channels 13 to 52 with one input level, one supply voltage (1.2(2)ア) and no warm-up (1.6)."""
    alone = 3  # 1.3(2): low, middle and high
    together = 3 * 4  # 1.3(3), 7.4(12) and (13): in each pattern, the two ends and both sides of the gap
    trace_s = 10 * sweep_s(30e6, 10e3, 30e3)  # 7.2(8): ten RMS sweeps, which give Pc too
    floor = {
        "7.1, 7.3: a person connects and sets the unit": OPERATOR_S,
        "7.4(6): each channel alone": alone * (ANALYZER_S + trace_s),
        "7.4(12), (13): nine channels of ten": together * (ANALYZER_S + trace_s),
    }
    loop = {
        "wiring, and setting the unit": 2 * OPERATOR_S,
        "7.4(2) to (5): a trace for Pc": (alone + together) * (RESENT_S + trace_s),
        "7.4(11): a trace for the mask": (alone + together) * (RESENT_S + trace_s),
    }
    return floor, loop


def radiated_field() -> tuple[Terms, Terms]:
    """CISPR 13, 5.7.5, for the television's worst line in each polarization.

    Horizontally that is 445.5 MHz, greatest at 135° and 2.5 m; vertically 371.25 MHz, at 60° and 2 m. The band is
    searched on the move, at no cost. Both first heights and turns come first, which saves turning back to the front.
    """
    quasi_peak_s = 1.0
    floor = {
        "5.7.3: a person sets the unit up": OPERATOR_S,
        "horizontal: polarization, 1 to 4 m, back to 2.5 m": POLARIZATION_S + mast_s(3) + mast_s(1.5),
        "horizontal: a turn": table_s(360),
        "vertical: polarization, down to 2 m, 2 to 4 m, back to 2 m": POLARIZATION_S + mast_s(0.5) + 2 * mast_s(2),
        "vertical: a turn, the other way": table_s(360),
        "vertical: to 60° while the mast rises, 4 to 2 m": max(table_s(60), mast_s(2)) + mast_s(2),
        "horizontal: to 135° during polarization and the way to 1 m": max(table_s(75), POLARIZATION_S + mast_s(1)),
        "horizontal: 1 to 4 m, back to 2.5 m": mast_s(3) + mast_s(1.5),
        "a quasi-peak reading of each": 2 * quasi_peak_s,
    }
    band_s = RESENT_S + 970 * 0.001  # a peak scan at 1 ms/MHz
    reading_s = RESENT_S + quasi_peak_s

    def heights_s(metres: float, step_m: float, each_s: float) -> float:
        """Up in steps, and down again."""
        return metres / step_m * (mast_s(step_m) + each_s) + each_s + mast_s(metres)

    turn_s = 23 * table_s(15) + table_s(345)
    loop = {
        "placing, wiring and tuning": 3 * OPERATOR_S,
        "polarizations": 2 * POLARIZATION_S,
        "first height, the band each 0.25 m": sum(heights_s(metres, 0.25, band_s) for metres in (3, 2)),
        "to the best height and back": 2 * mast_s(1.5),
        "a turn, the band each 15°": 2 * (turn_s + 24 * band_s),
        "to the worst angle and back": 2 * (table_s(135) + table_s(60)),
        "second height, quasi-peak each 0.1 m": sum(heights_s(metres, 0.1, reading_s) for metres in (3, 2)),
    }
    return floor, loop


METHODS: dict[str, tuple[str, Callable[[], tuple[Terms, Terms]]]] = {
    "BLT-TV-36": ("booster.yaml", leakage),
    "BLT-TV-06": ("dish.yaml", dish_pattern),
    "GF-07": ("gap-filler.yaml", spectrum_mask),
    "CISPR13-5.7": ("receiver.yaml", radiated_field),
}


def taken_s(procedure: str, example: str) -> float:
    """The bench time of a simulated run, which must pass: one that stops early would look fast."""
    with TemporaryDirectory() as folder:
        work = for_run([procedure], EXAMPLES / example, Where(sim=True))
        (run,) = execute(work, Path(folder), Options(report=False)).runs
    if run.verdict != "pass":
        raise RuntimeError(f"{procedure} on {example} ends as {run.verdict}")
    return float(run.header["bench_seconds"])


def compare() -> Iterator[tuple[str, float, float, float]]:
    """For each method: its ID, and the seconds of a simulated run, of the floor and of the loop."""
    for procedure, (example, terms) in METHODS.items():
        floor, loop = terms()
        yield procedure, taken_s(procedure, example), sum(floor.values()), sum(loop.values())


if __name__ == "__main__":
    for name, (_, method) in METHODS.items():
        for title, found in zip(("floor", "nested loop"), method(), strict=True):
            print(f"{name}, {title}: {sum(found.values()):.1f} s")
            for term, seconds in found.items():
                print(f"{seconds:9.1f}  {term}")
