"""What boosters and passive units have in common: the bands that the leakage test drives."""

from dataclasses import dataclass

from testexec.api import Array, Unit


@dataclass(frozen=True)
class DrivenBand:
    """A band as the leakage test drives it."""

    name: str
    start_hz: float
    stop_hz: float
    input_dbuv: float
    gain_db: tuple[float, float] | None
    """The standard gain at the two ends; None where the unit is passive."""
    ports: tuple[str, str] = ("in", "out")
    """Where the drive goes in, and where it can be seen to come out."""
    knob_hz: float | None = None
    """Where the gain is set."""
    tilt: bool = False


class Equipment(Unit):
    def driven_bands(self) -> list[DrivenBand]:
        raise NotImplementedError

    def least_gain_db(self, band: DrivenBand, hz: Array) -> Array:
        """What the type's limits allow between the band's ports; −inf where they are silent."""
        return self.limits.optional("gain", "dB").bounds(hz)[0]
