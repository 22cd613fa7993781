"""A booster of BLE TV tables 11 to 19."""

from collections.abc import Collection
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from procedures.blt_tv.boosters.twin import BoosterTwin
from procedures.blt_tv.equipment import DrivenBand, Equipment
from procedures.techniques.channels import plan_names
from testexec.api import Document, DutFile, Limit, Model, Sources, UnitType, parse_bound, quantities as q

REFERENCE_HZ = {"FM": 80e6, "UHF": 620e6, "upstream": 30e6, "CATV": 300e6}  # BLT TV-23 to 30


def _sloped(unit: str) -> BeforeValidator:
    def ends(text: Any) -> tuple[float, float]:
        first, last, given = parse_bound(text)
        if given not in (unit, ""):
            raise ValueError(f"write it in {unit}, not {given}")
        return first, first if last is None else last

    return BeforeValidator(ends)


def _known_plan(name: str) -> str:
    if name not in plan_names():
        raise ValueError(f"there is no channel plan {name}. Write one of {', '.join(plan_names())}")
    return name


Sloped = Annotated[tuple[float, float], _sloped("dB")]
"""`35/45 dB`: the values at the two ends of a band."""


class Band(Model):
    name: str
    range: q.FrequencyRange
    input_level: q.Dbuv
    gain: Sloped
    output: Annotated[tuple[float, float], _sloped("dBuV")] | None = None
    """The rated output. Without it, the input level and the gain."""
    tilt: bool = False
    """It has a tilt function, fixed or adjustable."""
    plan: Annotated[str, AfterValidator(_known_plan)] | None = None
    """The channels that load it for CTB or CIN."""
    upstream: bool = False
    passive: bool = False
    """Passed through, not amplified."""

    @model_validator(mode="after")
    def _has_a_width(self) -> "Band":
        if not 0 < self.range[0] < self.range[1]:
            raise ValueError("give the band a range from one frequency to a higher one")
        return self

    def holds(self, frequency_hz: float) -> bool:
        return self.range[0] <= frequency_hz <= self.range[1]

    def meets(self, row: Limit) -> bool:
        return row.start_hz is None or (row.start_hz < self.range[1] and self.range[0] < (row.stop_hz or 0))

    @property
    def ports(self) -> tuple[str, str]:
        """Where its signal goes in, and where it comes out."""
        return ("out", "in") if self.upstream else ("in", "out")

    @property
    def references_hz(self) -> tuple[float, ...]:
        """The method's reference frequencies: one inside the band, or as for the IF its two ends."""
        return (REFERENCE_HZ[self.name],) if self.holds(REFERENCE_HZ.get(self.name, 0)) else self.range

    @property
    def knob_hz(self) -> float:
        """Where the gain is set."""
        return self.references_hz[-1]

    @property
    def knob_db(self) -> float:
        return float(self.standard_db(self.knob_hz))

    @property
    def rated_ends_dbuv(self) -> tuple[float, float]:
        return self.output or (self.input_level + self.gain[0], self.input_level + self.gain[1])

    def standard_db(self, frequency_hz: Any) -> Any:
        return np.interp(frequency_hz, self.range, self.gain)

    def rated_dbuv(self, frequency_hz: Any) -> Any:
        return np.interp(frequency_hz, self.range, self.rated_ends_dbuv)


class BoosterFacts(Model):
    bands: Annotated[list[Band], Field(min_length=1)]
    terminals: tuple[Literal["in", "in_fm", "in_if", "out", "power"], ...] = ("in", "out", "power")


class BoosterFile(DutFile):
    separate_fm_input: bool = False
    """FM has an input of its own, which is one more terminal for the surge test."""
    warm_up: Annotated[q.Seconds, Field(ge=60, le=86400)] = 60.0


class Booster(Equipment):
    KIND = "booster"
    FILE = BoosterFile
    TWIN = BoosterTwin
    STATIONS = ("chamber", "vna-bench", "noise-figure-bench", "booster-racks", "safety-bench")

    def __init__(self, unit_type: UnitType, document: Document, sources: Sources) -> None:
        super().__init__(unit_type, document, sources)
        facts = unit_type.facts.parse(BoosterFacts)
        self.bands = facts.bands
        self.amplified = [band for band in self.bands if not band.passive]
        self.terminals = list(facts.terminals)
        if self.file.separate_fm_input and "in_fm" not in self.terminals:
            self.terminals.insert(0, "in_fm")
        self.feeds_converter = "supply_voltage" in self.limits
        self.if_input = "in_if" if "in_if" in self.terminals else "in"

    @property
    def asked_bands(self) -> list[Band]:
        """All, but under `--only`."""
        return [band for band in self.bands if self.part.keeps(band=band.name) and self.part.overlaps(*band.range)]

    def ports_giving_dc(self) -> Collection[str]:
        """`in` is the common input, which may be the IF terminal or pass its DC."""
        return ("in", self.if_input) if self.feeds_converter else ()

    @property
    def upstream_last(self) -> list[Band]:
        """The amplified bands in the order that has the cables turned round only once."""
        return sorted(self.amplified, key=lambda band: band.upstream)

    def bands_limited_in(self, quantity: str) -> list[Band]:
        rows = [row for row in self.limits if row.quantity == quantity]
        return [band for band in self.amplified if any(map(band.meets, rows))]

    def band_named(self, name: str) -> Band:
        return next(band for band in self.bands if band.name == name)

    def band_at(self, frequency_hz: float) -> Band | None:
        return next((band for band in self.amplified if band.holds(frequency_hz)), None)

    def driven_bands(self) -> list[DrivenBand]:
        bands = [(band, None if band.passive else band.gain) for band in self.bands if not band.upstream]
        return [
            DrivenBand(band.name, *band.range, band.input_level, gain, knob_hz=band.knob_hz, tilt=band.tilt)
            for band, gain in bands
        ]
