"""A booster of BLE TV tables 11 to 19."""

from typing import Annotated, Any, Literal

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from procedures.blt_tv.equipment import DrivenBand, Equipment, EquipmentTruth
from procedures.techniques.channels import plan_names
from testexec.files import quantities as q
from testexec.files.document import Document, Model
from testexec.files.errors import Refused, nearest
from testexec.files.sources import Sources
from testexec.files.touchstone import read_touchstone
from testexec.method.unit import DutFile
from testexec.verdicts.types import UnitType, parse_bound

REFERENCE_HZ = {"FM": 80e6, "UHF": 620e6, "upstream": 30e6, "CATV": 300e6}  # BLT TV-23 to 30
EVERY_BAND = "all"
Terminal = Literal["in", "in_fm", "in_if", "out", "power"]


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
    def rated_ends_dbuv(self) -> tuple[float, float]:
        return self.output or (self.input_level + self.gain[0], self.input_level + self.gain[1])

    def standard_db(self, frequency_hz: Any) -> Any:
        return np.interp(frequency_hz, self.range, self.gain)

    def rated_dbuv(self, frequency_hz: Any) -> Any:
        return np.interp(frequency_hz, self.range, self.rated_ends_dbuv)


class BoosterFacts(Model):
    bands: Annotated[list[Band], Field(min_length=1)]
    terminals: tuple[Terminal, ...] = ("in", "out", "power")


def _by_band(value: Any) -> Any:
    return value if isinstance(value, dict) else {EVERY_BAND: value}


ByBand = BeforeValidator(_by_band)
"""`-55 dB` for every band, or `{UHF: -55 dB}` for one."""
DecibelsByBand = Annotated[dict[str, q.Decibels], ByBand, Field(default_factory=dict)]


class Bump(Model):
    frequency: q.Hertz
    width: Annotated[q.Hertz, Field(gt=0)]
    height: q.Decibels


class BoosterTruth(EquipmentTruth):
    """docs/families/boosters.md says what each key means."""

    touchstone: str | None = None
    gain: DecibelsByBand
    gain_range: DecibelsByBand
    tilt: DecibelsByBand
    lacks: list[Literal["continuous gain", "continuous tilt", "input tilt"]] = Field(default_factory=list)
    bumps: list[Bump] = Field(default_factory=list)
    gain_stability: DecibelsByBand
    noise_figure: Annotated[dict[str, Annotated[q.Decibels, Field(ge=0)]], ByBand] = Field(default_factory=dict)
    vswr: Annotated[dict[str, Annotated[float, Field(ge=1)]], ByBand] = Field(default_factory=dict)
    compression: Annotated[dict[str, q.Dbuv], ByBand] = Field(default_factory=dict)
    hum: DecibelsByBand
    im2: DecibelsByBand
    im3: DecibelsByBand
    ctb: DecibelsByBand
    cin: DecibelsByBand
    supply_voltage: q.Volts = 15.0
    surge_change: q.Decibels = 0.0
    surge_damage: Terminal | None = None
    surge_fuse: Literal["holds", "blows with a spare", "blows"] = "holds"
    burn_in_change: q.Decibels = 0.0
    burn_in_damage: bool = False


class BoosterFile(DutFile):
    separate_fm_input: bool = False
    """FM has an input of its own, which is one more terminal for the surge test."""
    simulate: BoosterTruth | None = None


class Booster(Equipment):
    KIND = "booster"
    FILE = BoosterFile
    STATIONS = ("chamber", "vna-bench", "noise-figure-bench", "booster-bench", "safety-bench")

    def __init__(self, unit_type: UnitType, document: Document, sources: Sources) -> None:
        super().__init__(unit_type, document, sources)
        facts = unit_type.facts.parse(BoosterFacts)
        self.bands = facts.bands
        self.amplified = [band for band in self.bands if not band.passive]
        self.terminals = list(dict.fromkeys([*["in_fm"] * self.file.separate_fm_input, *facts.terminals]))
        self.feeds_converter = "supply_voltage" in self.limits
        self.if_input = "in_if" if "in_if" in self.terminals else "in"
        self._check_planted_bands()
        self._network = self._planted_network()

    def _check_planted_bands(self) -> None:
        names = [band.name for band in self.bands]
        for key, planted in self.file.simulate or ():
            for name in planted.keys() - {EVERY_BAND, *names} if isinstance(planted, dict) else ():
                raise self.document.refuse(f"{self.type} has no band {name}. {nearest(name, names)}", "simulate", key)

    def _planted_network(self) -> dict[str, Any] | None:
        """The S-parameters of `simulate.touchstone` at 75 Ω, by the port that receives and the port that is driven."""
        if not (self.file.simulate and self.file.simulate.touchstone):
            return None
        from skrf.network import renormalize_s

        place = self.document.place("simulate", "touchstone")
        name = self.sources.follow(self.file.simulate.touchstone, place)
        network = read_touchstone(name, self.sources.read(name, place))
        if len(network.z0_ohm) != 2:
            raise Refused(
                f"a booster has two ports, and this file has {len(network.z0_ohm)}. Give an .s2p file.", place
            )
        s = np.moveaxis(renormalize_s(network.s, np.tile(network.z0_ohm, (len(network.s), 1)), 75), 0, -1)
        return {
            "hz": network.frequencies_hz.tolist(),
            "size": np.abs(s).tolist(),
            "phase": np.unwrap(np.angle(s)).tolist(),
        }

    def band_at(self, frequency_hz: float) -> Band | None:
        return next((band for band in self.amplified if band.holds(frequency_hz)), None)

    def driven_bands(self) -> list[DrivenBand]:
        return [
            DrivenBand(
                band.name, *band.range, band.input_level, None if band.passive else band.gain, knob_hz=band.knob_hz
            )
            for band in self.bands
            if not band.upstream
        ]

    def nominal(self) -> dict[str, Any]:
        return {
            "bands": [self._nominal(band) for band in self.bands],
            "if_input": self.if_input,
            "network": self._network,
        }

    def _nominal(self, band: Band) -> dict[str, Any]:
        """With the loosest limit on each quantity: a good unit does better, but knows nothing of house limits."""
        allowed: dict[str, float] = {}
        for row in self.limits:
            if row.max is not None and np.isfinite(row.bounds(np.array([band.knob_hz]))[1]).all():
                allowed[row.quantity] = max(row.max, allowed.get(row.quantity, row.max))
        return band.model_dump() | {"output": band.rated_ends_dbuv, "reference": band.knob_hz, "allowed": allowed}
