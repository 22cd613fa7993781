"""Floors for converters."""

import math

from benchmarks.floors.times import ANALYZER_S, OPERATOR_S, RESENT_S, SHORTEST_SWEEP_S, Terms

WARM_UP_S = 900.0  # the shipped station's; the clause names none


def converter_gain() -> tuple[Terms, Terms]:
    """BLT TV-09 for an SHA-75. BLE TV limits the deviation within each channel, so ⑤ must be a sweep."""
    senses = 2  # ①
    frequencies = math.ceil((12750 - 11700) / 34.5 * 10) + 1  # ten to a channel
    reading_s = ANALYZER_S + SHORTEST_SWEEP_S  # the generator settles meanwhile
    floor = {
        "a person connects the converter": OPERATOR_S,
        "the station's warm-up": WARM_UP_S,
        "②: Po at each frequency, once for both senses": frequencies * reading_s,
        "③: P at each frequency, in each sense": senses * frequencies * reading_s,
    }
    loop = {
        "wiring and the warm-up, for each sense": senses * (OPERATOR_S + WARM_UP_S),
        "② and ③ at each frequency, in each sense": senses * frequencies * 2 * (RESENT_S + SHORTEST_SWEEP_S),
    }
    return floor, loop


METHODS = {"BLT-TV-09": ("dish.yaml", converter_gain)}
