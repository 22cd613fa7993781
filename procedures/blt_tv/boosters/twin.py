"""The `simulate` section of a booster."""

from typing import TYPE_CHECKING, Annotated, Any, Literal

import numpy as np
from pydantic import BeforeValidator, Field

from procedures.blt_tv.twin import EquipmentTruth, planted_network
from testexec.api import Model, Twin, nearest, quantities as q

if TYPE_CHECKING:
    from procedures.blt_tv.boosters.unit import Band, Booster

EVERY_BAND = "all"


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
    """docs/simulator.md says what each key means."""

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
    warm_up: q.Decibels | None = None
    input_loss: Annotated[q.Decibels, Field(ge=0)] = 0.0
    supply_voltage: q.Volts = 15.0
    surge_change: q.Decibels = 0.0
    surge_damage: Literal["in", "in_fm", "in_if", "out", "power"] | None = None
    surge_loss: dict[Literal["in", "in_fm", "in_if"], q.Decibels] = Field(default_factory=dict)
    surge_fuse: Literal["holds", "blows with a spare", "blows"] = "holds"
    burn_in_change: q.Decibels = 0.0
    burn_in_damage: bool = False


class BoosterTwin(Twin):
    TRUTH = BoosterTruth

    def __init__(self, unit: "Booster") -> None:
        super().__init__(unit)
        names = [band.name for band in unit.bands]
        for key, planted in self.planted or ():
            if isinstance(planted, dict) and key != "surge_loss":
                for name in planted.keys() - {EVERY_BAND, *names}:
                    raise self.section.refuse(f"{unit.type} has no band {name}. {nearest(name, names)}", key)
        self._network = planted_network(self, ("in", "out"))

    def nominal(self) -> dict[str, Any]:
        bands = [self._nominal(band) for band in self.unit.bands]
        return {"bands": bands, "if_input": self.unit.if_input, "network": self._network}

    def _nominal(self, band: "Band") -> dict[str, Any]:
        """With the loosest limit on each quantity: a good unit does better, but knows nothing of house limits."""
        allowed: dict[str, float] = {}
        for row in self.unit.limits:
            if row.max is not None and np.isfinite(row.bounds(np.array([band.knob_hz]))[1]).all():
                allowed[row.quantity] = max(row.max, allowed.get(row.quantity, row.max))
        return band.model_dump() | {"output": band.rated_ends_dbuv, "reference": band.knob_hz, "allowed": allowed}
