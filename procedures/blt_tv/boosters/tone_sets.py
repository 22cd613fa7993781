"""The tables of BLT TV-29, cut to a unit's bands."""

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from procedures.blt_tv.boosters.unit import Band, Booster
from procedures.techniques.spans import span_of
from testexec.api import Array, Span

MHZ = 1e6
Table = Mapping[str, Mapping[tuple[int, ...], Sequence[int]]]


@dataclass(frozen=True)
class Product:
    name: str
    multiples: tuple[int, ...]
    """Of each tone."""
    frequency_hz: float
    band: Band
    limit_db: float | None


@dataclass(frozen=True)
class ToneSet:
    order: int
    frequencies_hz: Array
    rated_dbuv: Array
    bands: list[Band]
    """Of each tone."""
    products: list[Product]

    @property
    def name(self) -> str:
        return " ".join(f"{hz / MHZ:g}" for hz in self.frequencies_hz)

    @property
    def quantity(self) -> str:
        return f"im{self.order}"

    @property
    def distinct_bands(self) -> list[Band]:
        return list(dict.fromkeys(self.bands))

    @property
    def span_hz(self) -> Span:
        return span_of(band.range for band in self.bands)


def for_unit(unit: Booster, tables: Mapping[int, Table], output_dbuv: Mapping[str, Mapping[int, int]]) -> list[ToneSet]:
    """`tables` are by order. A lab's own type has only the rows that its bands hold."""
    names = [f"IF {band.range[1] / MHZ:g}" if band.name == "IF" else band.name for band in unit.upstream_last]
    if "FM" in names and "UHF" in names:
        names.insert(names.index("UHF") + 1, "FM/UHF")
    found = []
    for name, (order, table) in itertools.product(names, tables.items()):
        for tones_mhz, products_mhz in table.get(name, {}).items():
            bands = [band for mhz in tones_mhz if (band := unit.band_at(mhz * MHZ))]
            places = [(mhz, band) for mhz in products_mhz for band in dict.fromkeys(bands) if band.holds(mhz * MHZ)]
            if places and len(bands) == len(tones_mhz):
                rated = [_rated_dbuv(*each, output_dbuv.get(name)) for each in zip(bands, tones_mhz, strict=True)]
                products = [_product(unit, order, tones_mhz, mhz, band) for mhz, band in places]
                found.append(ToneSet(order, np.array(tones_mhz) * MHZ, np.array(rated), bands, products))
    return found


def _rated_dbuv(band: Band, mhz: int, levels_dbuv: Mapping[int, int] | None) -> float:
    """The clause's levels are moved to the rated output of a lab's own type."""
    if levels_dbuv is None:
        return float(band.rated_dbuv(mhz * MHZ))
    return float(np.interp(levels_dbuv[mhz], span_of(levels_dbuv.values()), band.rated_ends_dbuv))


def _product(unit: Booster, order: int, tones_mhz: tuple[int, ...], mhz: int, band: Band) -> Product:
    candidates = itertools.product((-1, 1, 2), repeat=len(tones_mhz))
    multiples = next(each for each in candidates if sum(map(abs, each)) == order and np.dot(each, tones_mhz) == mhz)
    terms = sorted(zip(multiples, tones_mhz, strict=True), key=lambda term: -term[0])
    name = " ".join({2: "+ 2 × ", 1: "+ ", -1: "− "}[n] + str(tone) for n, tone in terms).removeprefix("+ ")
    limit_db = unit.limits.optional(f"im{order}", "dB").judge(0.0, mhz * MHZ).max
    return Product(name, multiples, mhz * MHZ, band, limit_db)
