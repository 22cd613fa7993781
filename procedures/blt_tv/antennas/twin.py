"""The `simulate` section of an FM or UHF antenna."""

from typing import TYPE_CHECKING, Annotated, Any

from pydantic import Field

from procedures.blt_tv.antennas.loads import Kilograms, Part
from testexec.api import Truth, Twin, hertz, quantities as q

if TYPE_CHECKING:
    from procedures.blt_tv.antennas.unit import TerrestrialAntenna


class AntennaTruth(Truth):
    gain: q.Decibels | None = None
    beamwidth: Annotated[q.Degrees, Field(gt=0)] | None = None
    front_to_back: Annotated[q.Decibels, Field(ge=0)] | None = None
    vswr: Annotated[float, Field(ge=1)] | None = None
    touchstone: str | None = None
    """Its S11 takes the place of `vswr`."""
    bends: dict[Part, q.Metres] = Field(default_factory=dict)
    """What a tip stays out of line by after its load."""
    breaks_at: dict[Part, Kilograms] = Field(default_factory=dict)
    works_loose: bool = False


class AntennaTwin(Twin):
    TRUTH = AntennaTruth

    def __init__(self, unit: "TerrestrialAntenna") -> None:
        super().__init__(unit)
        self._reflection = self._planted_reflection()

    def _planted_reflection(self) -> dict[str, Any] | None:
        if not (filed := self.touchstone()):
            return None
        name, network = filed
        hz, s11, (low_hz, high_hz) = network.frequencies_hz, network.s[:, 0, 0], self.unit.facts.range
        if hz[0] > low_hz or hz[-1] < high_hz:
            problem = f"{name} covers {hertz(hz[0])} to {hertz(hz[-1])}. Use a file that covers {hertz(low_hz)} to {hertz(high_hz)}."
            raise self.section.refuse(problem, "touchstone")
        return {"hz": hz.tolist(), "real": s11.real.tolist(), "imag": s11.imag.tolist(), "ohms": network.z0_ohm[0]}

    def nominal(self) -> dict[str, Any]:
        return {"band": self.unit.facts.band, "range": self.unit.facts.range}

    def truth(self) -> dict[str, Any]:
        return {**super().truth(), "reflection": self._reflection}
