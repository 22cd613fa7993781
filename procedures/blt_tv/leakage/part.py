"""What `--only` and `--quick` leave of the test."""

from collections.abc import Mapping, Sequence

from drivers.roles.motion import Polarization
from procedures.blt_tv.leakage import checks, path
from procedures.blt_tv.leakage.placing import QUICK_STEP_DEG, Placing
from testexec.api import Part, Run


def of_sides(part: Part, sides: Mapping[str, Mapping[int, str]]) -> dict[str, list[int]]:
    """Of a passive unit, whose part is named by the side that it shows."""
    angles = {placing: [deg for deg, face in own.items() if part.keeps(face=face)] for placing, own in sides.items()}
    return {placing: own for placing, own in angles.items() if own}


def of_planes(part: Part, planes: Mapping[str, Sequence[int]]) -> dict[str, list[int]]:
    step_deg = QUICK_STEP_DEG if part.quick else 1
    return {face: [deg for deg in own if deg % step_deg == 0] for face, own in planes.items() if part.keeps(face=face)}


def measure_quickly(run: Run, placing: Placing, ways: Sequence[Polarization], angles: Sequence[int]) -> None:
    """Quarter turns, and no scan of height. It finds a leak that is well over the limit."""
    receiving = path.checks(run, placing, ways, None)
    with run.checked(checks.gain(placing), *checks.feed_through(placing), *receiving, range_hz=placing.span.span_hz):
        for polarization in ways:
            placing.ambient(run, polarization, angles)
            placing.quick_turn(run, polarization, angles)
