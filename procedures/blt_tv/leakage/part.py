"""What `--only` and `--quick` leave of the test."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from procedures.blt_tv.leakage import quick
from procedures.blt_tv.leakage.ranges import Range
from testexec.api import Part


def of_ranges(part: Part, spans: Sequence[Range]) -> list[Range]:
    found = []
    for span in spans:
        kept = np.flatnonzero(part.keeps_hz(span.frequencies_hz))
        if len(kept):
            hz, bands = span.frequencies_hz[kept], tuple(span.bands[index] for index in kept)
            found.append(replace(span, frequencies_hz=hz, bands=bands, least_gain_db=span.least_gain_db[kept]))
    return found


def of_sides(part: Part, sides: Mapping[str, Mapping[int, str]]) -> dict[str, list[int]]:
    """Of a passive unit, whose part is named by the side that it shows."""
    angles = {placing: [deg for deg, face in own.items() if part.keeps(face=face)] for placing, own in sides.items()}
    return {placing: own for placing, own in angles.items() if own}


def of_planes(part: Part, planes: Mapping[str, Sequence[int]]) -> dict[str, list[int]]:
    kept = {face: list(own) for face, own in planes.items() if part.keeps(face=face)}
    return quick.angles_deg(kept) if part.quick else kept
