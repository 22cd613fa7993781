"""Floors for gap fillers."""

from benchmarks.floors.times import ANALYZER_S, GENERATOR_S, OPERATOR_S, RESENT_S, Terms, sweep_s

# The simulator's assumed times.
AGC_S = 0.3
METER_ZERO_S = 10.0
METER_READING_S = 0.2


def spectrum_mask() -> tuple[Terms, Terms]:
    """GF-07 for channels 13 to 52 with the three input levels of an AGC (1.4(2)), one supply voltage (1.2(2)ア) and no warm-up (1.6)."""
    levels = 3
    alone = levels * 3  # 1.3(2): low, middle and high
    together = levels * 3 * 4  # 1.3(3), 7.4(12) and (13): in each pattern, the two ends and both sides of the gap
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


def antenna_power() -> tuple[Terms, Terms]:
    """GF-09 for the same unit. Its AGC must come to rest at each level, or the meter does not show its mean power."""
    channels = 3  # 1.3(2)
    points = 3 + 2  # 9.4(1), 1.4(2): the three prescribed levels; 9.6(9): one on either side of the greatest power
    rest_s = 4 * AGC_S  # to 0.1 dB after a step of 5 dB
    point_s = GENERATOR_S + rest_s + METER_READING_S
    sum_s = GENERATOR_S + rest_s + ANALYZER_S + 10 * sweep_s(6e6, 10e3, 30e3)  # 9.2(6), 9.6(4)
    floor = {
        "9.1, 9.3: a person connects and sets the unit": OPERATOR_S,
        "9.2(4): the meter's zero": METER_ZERO_S,
        "9.4(1): Pc1": channels * points * point_s,
        "9.4(3) to (8): Ps1 and Psn": channels * 2 * sum_s,
    }
    loop = {
        "wiring, and setting the unit": 2 * OPERATOR_S,
        "the meter's zero": METER_ZERO_S,
        "9.4(1): from the lowest level to 3 dB over the highest, by 1 dB": channels * 24 * point_s,
        "9.4(3) to (8): over 30 MHz": channels * 2 * (RESENT_S + rest_s + 10 * sweep_s(30e6, 10e3, 30e3)),
    }
    return floor, loop


METHODS = {"GF-07": ("gap-filler.yaml", spectrum_mask), "GF-09": ("gap-filler.yaml", antenna_power)}
