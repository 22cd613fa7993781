"""Floors for BLT TV-36."""

from benchmarks.floors.times import (
    ANALYZER_S,
    OPERATOR_S,
    POLARIZATION_S,
    RESENT_S,
    SHORTEST_SWEEP_S,
    Terms,
    mast_s,
    table_s,
)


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


METHODS = {"BLT-TV-36": ("booster.yaml", leakage)}
