"""Floors for CISPR 13."""

import math

from benchmarks.floors.times import OPERATOR_S, POLARIZATION_S, RESENT_S, Terms, mast_s, table_s


def radiated_field() -> tuple[Terms, Terms]:
    """CISPR 13, 5.7.5, for the television's worst line in each polarization.

    Horizontally that is 445.5 MHz, greatest at 135° and 2.5 m; vertically 371.25 MHz, at 60° and 2 m. The band is
    searched on the move, at no cost. Both first heights and turns come first, which saves turning back to the front.

    A repetition of 1 Hz needs each 25 MHz segment of a time-domain scan watched for 1 s. One position will not do, since
    each height has a ground null at some frequency and the unit has a back: there are two in each polarization.
    """
    quasi_peak_s = 1.0
    one_hertz_s = 4 * math.ceil(970 / 25) * 1.0 + 2 * 1.0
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
        "1 Hz: the band at four positions, and a period more for each reading": one_hertz_s,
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
        "1 Hz, as in the floor": one_hertz_s,
    }
    return floor, loop


METHODS = {"CISPR13-5.7": ("receiver.yaml", radiated_field)}
