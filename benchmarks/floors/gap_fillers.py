"""Floors for gap fillers."""

from benchmarks.floors.times import ANALYZER_S, OPERATOR_S, RESENT_S, Terms, sweep_s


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


METHODS = {"GF-07": ("gap-filler.yaml", spectrum_mask)}
