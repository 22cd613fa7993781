"""The annex's figures and formulas."""

import math
from collections.abc import Iterable
from typing import Literal

Service = Literal["FM", "UHF", "IF"]
SOURCE = "BLE TV:2018, annex table 6"
SERVICES: dict[float, Service] = {
    90e6: "FM",
    470e6: "UHF",
    710e6: "UHF",
    1000e6: "IF",
    1489e6: "IF",
    2150e6: "IF",
    2681e6: "IF",
    3224e6: "IF",
}
CABLES_DB_PER_KM = {
    "S-5C-FB": dict(zip(SERVICES, (59, 145, 182, 224, 285, 355, 406, 453), strict=True)),
    "S-7C-FB": dict(zip(SERVICES, (42, 105, 133, 164, 211, 265, 304, 341), strict=True)),
}
OUTLET_DBUV = {"FM": (50.0, 75.0), "UHF": (50.0, 81.0), "IF": (52.0, 81.0)}
ADVANCED_DBUV = (54.0, 81.0)  # 16APSK, which every left-hand channel carries
LEFT_HAND_FROM_HZ = 2224e6
OUTLET_CIN_DB = -13.0  # 1.5.1
CIN_PER_DB = 2.0  # 1.5.2: −22 dB at the rated output, −32 dB at 5 dB under it
WAVELENGTH_M, DISTANCE_M = 0.025, 37_935_300  # annex table 4
DBW_TO_DBUV = 120 + 10 * math.log10(75)


def converter_output_dbuv(
    eirp_dbw: float, diameter_m: float, efficiency: float, rain_db: float, converter_db: float
) -> float:
    """1.4.1: C = EIRP + Lf + Gr + R, and C₀ = C + Gc."""
    lf_db = 20 * math.log10(WAVELENGTH_M / (4 * math.pi * DISTANCE_M))
    gr_db = 10 * math.log10(efficiency * (math.pi * diameter_m / WAVELENGTH_M) ** 2)
    return eirp_dbw + lf_db + gr_db - rain_db + DBW_TO_DBUV + converter_db


def cin_together_db(cins_db: Iterable[float]) -> float:
    """Equation (1): they add as voltages."""
    return 20 * math.log10(sum(10 ** (each / 20) for each in cins_db))
