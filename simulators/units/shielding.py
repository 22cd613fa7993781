"""A housing that leaks: a little everywhere, and more through any planted fault."""

import math
from collections.abc import Callable

from simulators.physics.signals import Signal, Tone, ratio
from simulators.sites.chamber import Aspect
from simulators.world import Spec

LOBE_DEPTH_DB = 5.0
SOUND_FIELD = 12.0  # dBµV/m at 3 m from a sound housing, at the method's input level
CROSS_POLAR_DB = 15.0
OTHER_FACE_DB = 12.0
BACK_LOBE_DB = 20.0
BEST_HEIGHT_M = 0.7  # above the unit; only below 1 GHz, where the floor's absorbers still reflect
SIDES = {"top": ("elevation", 90.0), "bottom": ("elevation", 270.0)}


def leakage(
    signal: Signal,
    truth: Spec,
    aspect: Aspect,
    drive_db: Callable[[Tone], float],
    step_deg: Callable[[float], int],
) -> list[tuple[float, float]]:
    """The field at 3 m of each tone. `drive_db` says how far a tone is above the method's level inside the unit,
    and `step_deg` how finely the method turns the unit at a frequency."""
    fields, leaks = [], truth.get("leaks", [])
    housing = SOUND_FIELD if truth.get("housing") is None else truth["housing"]
    for tone in signal:
        if isinstance(tone, Tone) and tone.power_w > 0:
            hz = tone.frequency_hz
            sound = housing + 3 * math.sin(hz / 47e6) + 2 * math.cos(math.radians(aspect.azimuth_deg) + hz / 3e8)
            sound += (6 if hz >= 1e9 else 0) - abs(aspect.above_unit_m - 0.3)
            sound -= 2 if aspect.polarization == "vertical" else 0
            sound -= {"azimuth": 0.0, "elevation": 1.5}.get(aspect.face, 3.0)
            field = max([sound, *(_fault(leak, hz, aspect, step_deg(hz)) for leak in leaks)])
            fields.append((hz, field + drive_db(tone)))
    return fields


def _fault(leak: Spec, hz: float, aspect: Aspect, step_deg: int) -> float:
    off_mhz = abs(hz - leak["frequency"]) / 1e6
    face, azimuth_deg = SIDES.get(leak["face"], (leak["face"], leak["azimuth"]))
    nearest_visit_deg = step_deg * round(azimuth_deg / step_deg)
    if step_deg >= 90:  # a unit seen only from its six sides leaks through one of them
        azimuth_deg = nearest_visit_deg
    best_m = leak["height"] if leak.get("height") is not None else BEST_HEIGHT_M
    off_m = aspect.above_unit_m - (best_m if hz < 1e9 else 0.0)
    field: float = leak["field"] - 0.05 * off_mhz - 0.025 * off_mhz**2
    field -= _lobe_db(aspect.azimuth_deg - azimuth_deg) - _lobe_db(nearest_visit_deg - azimuth_deg)
    field -= min(leak.get("depth") or LOBE_DEPTH_DB, 6 * off_m**2)
    if aspect.polarization != leak["polarization"]:
        field -= CROSS_POLAR_DB
    if aspect.face != face:
        field -= OTHER_FACE_DB
    return field


def _lobe_db(off_deg: float) -> float:
    return min(BACK_LOBE_DB, 1.5 * (((off_deg + 180) % 360 - 180) / 15) ** 2)


def dbuv_75(power_w: float) -> float:
    return 20 * math.log10(math.sqrt(max(power_w, 1e-30) * 75) * 1e6)


def watts_75(dbuv: float) -> float:
    return float(ratio(dbuv)) * 1e-12 / 75
