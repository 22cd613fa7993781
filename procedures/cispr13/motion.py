"""How the clamp, the table and the mast move. `at` keeps track of them, so that each scan starts from the nearer end."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from procedures.cispr13 import scans
from procedures.cispr13.prescan import CHANGES_DB, CLEAR_DB, NEXT_STEP_DB, Prescan, noise_dbm
from procedures.cispr13.search import Search
from procedures.techniques.field import SPEED_OF_LIGHT
from testexec.api import Array, Run, Span

TRIM_DEG, FLAT_DB = 15.0, 1.0
TIE_DB = 0.05


def prescan(run: Run, search: Search, at: dict[str, float]) -> Prescan:
    """For 5.7.5 that is the first height scan and the turn, for all frequencies at once."""
    if not search.travel:
        return Prescan(search, {"held": run.step((*search.key, "held"), search.setup, scans.prescan_in_place, search)})
    if "mast" in search.sweeps:  # either end shows the unit's front
        at["turntable"] = _from_nearer_end(search.travel["turntable"], at["turntable"])[0]
    steps = {}
    for role in search.sweeps:
        start, stop = _from_nearer_end(search.travel[role], at[role])
        setup = replace(search.setup, positions={**at, role: start})
        steps[role] = run.step((*search.key, role), setup, scans.prescan_along, search, setup.positions, role, stop)
        at[role] = _turning_height(search, steps[role]) if role == "mast" else stop
    return Prescan(search, steps)


def maximise(run: Run, found: Prescan, at: dict[str, float], index: int, key: Any, intermittent: bool) -> None:
    """Leaves in `at` where the axes must stand for the final reading of a peak."""
    search, travel, hz = found.search, found.search.travel, float(found.hz[index])

    def seek(name: str, role: str, span: Span, ends: Span | None = None) -> None:
        ends = ends or _from_nearer_end(span, at[role])
        setup = replace(search.setup, positions={**at, role: ends[0]})
        along = run.step((*key, name), setup, scans.follow, search, hz, role, ends, intermittent)
        at[role] = _best_position(along.x, along.y, ends[1], TIE_DB, span)

    if "slide" in travel:  # 5.6.3: from beside the unit to half a wavelength away
        seek("slide", "slide", (0.0, min(travel["slide"][1], round(SPEED_OF_LIGHT / hz / 2, 2))))
    if "turntable" not in travel:
        return
    lobe, heights_m = None if intermittent else _lobe(found, index), None
    if "mast" in search.sweeps:  # 5.7.5: height, azimuth, height again
        if lobe is None or found.height_gain_db[index] > CLEAR_DB:  # the common turn did not suit it
            seek("first height", "mast", travel["mast"])
            lobe = None
        else:
            positions, levels = found.steps["mast"]["positions"], found.steps["mast"]["rows"].y[index]
            heights_m = _least_travel(travel["mast"], at["mast"], float(positions[np.argmax(levels)]))
            at["mast"] = _best_position(positions, levels, heights_m[0], CHANGES_DB, travel["mast"])
    if lobe and lobe[0] == lobe[1]:
        at["turntable"] = lobe[0]
    else:
        seek("azimuth", "turntable", lobe or travel["turntable"])
    if "mast" in search.sweeps:
        seek("height", "mast", travel["mast"], heights_m)


def _from_nearer_end(span: Span, here: float) -> Span:
    return span if abs(span[0] - here) <= abs(span[1] - here) else span[::-1]


def _least_travel(span: Span, here_m: float, best_m: float) -> Span:
    """The direction of the last height scan. The way to its start weighs less, since the table moves meanwhile."""
    return min(span, span[::-1], key=lambda ends: abs(ends[0] - here_m) / 2 + abs(ends[1] - best_m))


def _best_position(positions: Array, levels: Array, here: float, tie_db: float, span: Span) -> float:
    """Of the positions that tie for the highest level, the nearest."""
    levels = np.nan_to_num(levels, nan=-np.inf)
    tied = positions[levels >= levels.max() - tie_db]
    return float(np.clip(round(float(tied[np.argmin(np.abs(tied - here))]), 2), min(span), max(span)))


def _turning_height(search: Search, rise: Mapping[str, Any]) -> float:
    """The height that suits the emission nearest to its limit, of those that show ground lobes."""
    rows, heights_m = rise["rows"], search.travel["mast"]
    held = rows.y.max(axis=1)
    lobed = (held > noise_dbm(held) + CHANGES_DB) & (np.ptp(rows.y, axis=1) >= CHANGES_DB)
    if not lobed.any():
        return sum(heights_m) / 2
    index = np.argmax(np.where(lobed, search.excess_db(rows.x, held), -np.inf))
    return _best_position(rise["positions"], rows.y[index], heights_m[0], 0.0, heights_m)


def _lobe(found: Prescan, index: int) -> Span | None:
    """Where the pre-scan's turn puts the worst azimuth. None if it met the emission only now and then."""
    angles_deg, rows = found.steps["turntable"]["positions"], found.steps["turntable"]["rows"].y
    levels, best = rows[index], int(np.argmax(rows[index]))
    lasting = levels[max(best - 1, 0) : best + 2].min() > found.noise_dbm[index] + CHANGES_DB
    # A pulse shows at one step only, and can do so sweep after sweep if the two keep time.
    beside = np.sort(rows[max(index - 1, 0) : index + 2, best])
    if not (lasting and beside[-1] - beside[-2] < NEXT_STEP_DB):
        return None
    (low, high), angle = found.search.travel["turntable"], round(float(angles_deg[best]))
    top = np.flatnonzero((levels >= levels[best] - FLAT_DB) & (np.abs(angles_deg - angle) <= 2 * TRIM_DEG))
    if np.ptp(angles_deg[top]) >= TRIM_DEG and (np.diff(top) == 1).all():  # so broad a lobe needs no trimming
        return (float(round(angles_deg[top].mean())),) * 2
    return max(low, angle - TRIM_DEG), min(high, angle + TRIM_DEG)
