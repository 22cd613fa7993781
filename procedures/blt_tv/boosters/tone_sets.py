"""BLT TV-29 ② and ⑤: the tones, their output levels, and the products that are read."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from procedures.blt_tv.boosters.loading import limited
from procedures.blt_tv.boosters.unit import Band, Booster
from testexec.api import Array

MHZ = 1e6
SUM, DIFFERENCE, BOTH_SIDES = [(1, 1)], [(1, -1)], [(2, -1), (-1, 2)]
Row = tuple[tuple[int, ...], list[Any]]
"""Tones in MHz, and for each product the multiple of each tone."""

CATV: list[Row] = [((100, 350), SUM), ((450, 350), DIFFERENCE)]
UPSTREAM: list[Row] = [((15, 25), SUM), ((40, 25), DIFFERENCE)]
UPSTREAM_THIRD: list[Row] = [((25, 35), BOTH_SIDES)]  # not in the method
FM: list[Row] = [((80, 84), BOTH_SIDES)]
UHF: list[Row] = [((550, 600), BOTH_SIDES), ((600, 650), BOTH_SIDES)]
FM_UHF: list[Row] = [((80, 84, 600), [(1, -1, 1), (-1, 1, 1)]), ((84, 596, 600), [(1, 1, -1), (1, -1, 1)])]
IF_BY_TOP_MHZ: dict[float, list[Row]] = {
    2150: [((1000, 1150), SUM), ((2150, 1150), DIFFERENCE), ((1040, 1080), BOTH_SIDES), ((2040, 2080), BOTH_SIDES)],
    2602: [((1000, 1600), SUM), ((2600, 1600), DIFFERENCE), ((1040, 1080), BOTH_SIDES), ((2500, 2540), BOTH_SIDES)],
}
SHARE_OF_TILT = {1040: 0, 1080: 0, 1150: 0, 1600: 0.4, 2040: 1, 2080: 1, 2500: 1, 2540: 1, 2600: 1}
"""⑤: an IF tone has the rated output of the nearer end of the band; 1600 MHz has 107 dBµV, between 103 and 113."""


@dataclass(frozen=True)
class Product:
    name: str
    multiples: tuple[int, ...]
    frequency_hz: float
    band: Band

    def at(self, tones_hz: Array) -> float:
        return float(np.dot(self.multiples, tones_hz))


@dataclass(frozen=True)
class ToneSet:
    frequencies_hz: tuple[float, ...]
    bands: tuple[Band, ...]
    """Of each tone."""
    products: tuple[Product, ...]

    @property
    def name(self) -> str:
        return " ".join(f"{hz / MHZ:g}" for hz in self.frequencies_hz)

    @property
    def order(self) -> int:
        return sum(map(abs, self.products[0].multiples))

    @property
    def quantity(self) -> str:
        return f"im{self.order}"

    @property
    def distinct_bands(self) -> list[Band]:
        return list(dict.fromkeys(self.bands))

    @property
    def rated_dbuv(self) -> Array:
        return np.array([_rated_dbuv(band, hz) for band, hz in zip(self.bands, self.frequencies_hz, strict=True)])


def _rated_dbuv(band: Band, hz: float) -> float:
    share = SHARE_OF_TILT.get(round(hz / MHZ))
    return float(band.rated_dbuv(hz) if share is None else np.interp(share, (0, 1), band.rated_ends_dbuv))


def tone_sets(unit: Booster) -> list[ToneSet]:
    """Upstream last, so that the cables are turned round only once."""
    bands = {band.name: band for band in unit.amplified}
    rows = FM * ("FM" in bands) + UHF * ("UHF" in bands) + FM_UHF * (bands.keys() >= {"FM", "UHF"})
    rows += CATV * ("CATV" in bands)
    rows += IF_BY_TOP_MHZ.get(bands["IF"].range[1] / MHZ, []) if "IF" in bands else []
    if "upstream" in bands:
        rows += UPSTREAM + UPSTREAM_THIRD * (bands["upstream"] in limited(unit, "im3"))
    return [tones for row in rows if (tones := _tone_set(unit, *row))]


def _tone_set(unit: Booster, tones_mhz: tuple[int, ...], products: list[Any]) -> ToneSet | None:
    """None for a lab's own type whose bands do not hold the tones."""
    tones_hz = tuple(mhz * MHZ for mhz in tones_mhz)
    bands = tuple(band for hz in tones_hz if (band := unit.band_at(hz)))
    found = tuple(
        Product(_formula(multiples, tones_mhz), multiples, hz, band)
        for multiples in products
        for hz in [float(np.dot(multiples, tones_hz))]
        if (band := unit.band_at(hz)) and band in bands
    )
    return ToneSet(tones_hz, bands, found) if found and len(bands) == len(tones_hz) else None


def _formula(multiples: tuple[int, ...], tones_mhz: tuple[int, ...]) -> str:
    terms = sorted(zip(multiples, tones_mhz, strict=True), key=lambda term: -term[0])
    return " ".join(f"{'+' if n > 0 else '−'} {'2 × ' * (n == 2)}{mhz}" for n, mhz in terms).removeprefix("+ ")
