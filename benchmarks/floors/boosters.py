"""Floors for boosters."""

from benchmarks.floors.times import ANALYZER_S, OPERATOR_S, RESENT_S, Terms, sweep_s


def intermodulation() -> tuple[Terms, Terms]:
    """BLT TV-29 for an SH・UF-1. The clause gives no filter, so each product has one sweep of the widest that will do.

    A product at the limit must stand 10 dB over the analyzer's noise, which 30 Hz gives, and in the FM band beside UHF
    tones 10 Hz. Carriers that were found to 50 Hz put it within a span of 600 Hz.
    """
    carriers, products, weak_products = 3 * 2 + 2 * 3, 8, 2  # ②(b): FM, UHF twice, and FM/UHF twice
    carrier_s = sweep_s(50e3, 1e3, 1e3)
    products_s = products * sweep_s(600, 30, 30) + weak_products * sweep_s(600, 10, 10)
    floor = {
        "①: a person connects the unit": OPERATOR_S,
        "④: a person sets the standard gain of FM and UHF": 2 * OPERATOR_S,
        "⑤: each carrier is read, corrected and read again": 2 * carriers * (ANALYZER_S + carrier_s),
        "⑥: each product": (products + weak_products) * ANALYZER_S + products_s,
    }
    loop = {
        "wiring, and the gain of each band for each of five sets": (1 + 3 + 2 * 2) * OPERATOR_S,
        "carriers": 2 * carriers * (RESENT_S + carrier_s),
        "products": (products + weak_products) * RESENT_S + products_s,
    }
    return floor, loop


METHODS = {"BLT-TV-29": ("booster.yaml", intermodulation)}
