"""Floors for dishes."""

from benchmarks.floors.times import OPERATOR_S, RESENT_S, SHORTEST_SWEEP_S, Terms, table_s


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


METHODS = {"BLT-TV-06": ("dish.yaml", dish_pattern)}
