"""What each element of a chain does at each frequency: a BL type at its limits, or a stored run as it was measured."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from testexec.budget.annex import CABLES_DB_PER_KM, SERVICES
from testexec.budget.building import Element
from testexec.files import quantities as q
from testexec.files.document import Document
from testexec.files.errors import Refused, nearest
from testexec.files.sources import Sources
from testexec.store import folders
from testexec.store.stored import StoredRun
from testexec.text import hertz
from testexec.verdicts.measurement import Measurement, Verdict
from testexec.verdicts.types import UnitType, parse_bound, shipped_types, spelling

KINDS_OWN_KEYS = {**dict.fromkeys(("attenuator", "input_tilt", "gain", "tilt"), "booster"), "port": "passive"}
LOSSES = {"out": ("insertion_loss", "distribution_loss", "passband_loss"), "tap": ("coupling_loss",)}


@dataclass(frozen=True)
class Part:
    name: str
    gain_db: Mapping[float, float]
    rated_dbuv: Mapping[float, float] = field(default_factory=dict)
    """Where it amplifies."""
    rated_cin_db: float = math.nan
    simulated: bool = False


def part_of(element: Element, place: Document, frequencies_hz: Sequence[float], sources: Sources) -> Part:
    unit_type, runs = None, []
    if element.run is not None:
        runs = _runs(Path(sources.follow(element.run, place.place("run"))), place)
    if runs or element.type is not None:
        unit_type = shipped_types().find(element.type or runs[0].header["dut"]["type"], place.place())
    kind = unit_type.kind if unit_type else ""
    for key, its_kind in KINDS_OWN_KEYS.items():
        if key in element.model_fields_set and kind != its_kind:
            raise place.refuse(f"this element has no `{key}`. Remove it.", key)
    if unit_type is None:
        return _line(element, place, frequencies_hz)
    name = element.name or (runs[0].label if runs else unit_type.name)
    if kind == "booster":
        return _booster(name, unit_type, runs, element, place, frequencies_hz)
    if kind != "passive":
        raise place.refuse(f"{unit_type.name} is neither a booster nor a passive unit. Give its level under `antenna`.")
    gains_db = {hz: -_loss_db(unit_type, runs, element, place, hz) for hz in frequencies_hz}
    return Part(name, gains_db, simulated=any(run.simulated for run in runs))


def _line(element: Element, place: Document, frequencies_hz: Sequence[float]) -> Part:
    if element.loss is not None:
        return Part(element.name or "ATT", {hz: -abs(element.loss.get(SERVICES[hz], 0.0)) for hz in frequencies_hz})
    typed, length_m = spelling(element.cable or ""), element.length or 0.0
    cable = next(
        (name for name in CABLES_DB_PER_KM if typed in (name, name[2:4], name[2:], name.replace("-", ""))), None
    )
    if cable is None:
        raise place.refuse(f"the annex has no cable {element.cable}. {nearest(typed, CABLES_DB_PER_KM)}", "cable")
    gains_db = {hz: -CABLES_DB_PER_KM[cable][hz] * length_m / 1000 for hz in frequencies_hz}
    return Part(element.name or f"{cable} {length_m:g} m", gains_db)


def _runs(path: Path, place: Document) -> list[StoredRun]:
    """One unit's, oldest first. As in a dossier, a simulated run does not count beside a real one."""
    try:
        runs = sorted(map(folders.open_run, folders.find_runs(path)), key=lambda run: run.header["created"])
    except Refused as refused:
        raise place.refuse(str(refused), "run") from None
    if len({run.label for run in runs}) > 1:
        raise place.refuse("these runs are of several units. Give one run, or a folder of one unit's.", "run")
    return [run for run in runs if not run.simulated] or runs


def _measured(runs: Sequence[StoredRun], quantities: Sequence[str], place: Document) -> list[Measurement]:
    """From the last whole run that has them."""
    for run in (each for each in reversed(runs) if not each.partial):
        for result in run.results:
            if found := [m for m in result.measurements if m.quantity in quantities]:
                if result.stopped or any(m.verdict is Verdict.INCONCLUSIVE for m in found):
                    raise place.refuse(
                        f"its {result.procedure} has no verdict, so its values cannot be used. Test it again.",
                        "run",
                    )
                return found
    raise place.refuse(f"no whole run here has measured {quantities[0]}. Test the unit, or give its `type`.", "run")


def _beyond(unit_type: UnitType, place: Document, hz: float) -> Refused:
    return place.refuse(
        f"{unit_type.name} does not carry {hertz(hz)}. Choose another type, lower `up_to`, or leave the service out."
    )


def _loss_db(unit_type: UnitType, runs: Sequence[StoredRun], element: Element, place: Document, hz: float) -> float:
    """A run gives the worst loss of any port, in the band of the type's table that holds the frequency."""
    quantities = [name for name in LOSSES[element.port] if name in unit_type.limits]
    if not quantities:
        raise place.refuse(f"{unit_type.name} has no port `{element.port}`. Choose the other.", "port")
    rows = [
        row for row in unit_type.limits[quantities[0]].only("two-way").rows if np.isfinite(row.bounds(np.array(hz))[1])
    ]
    if not rows:
        raise _beyond(unit_type, place, hz)
    row = min(rows, key=lambda row: row.max or 0.0)
    if not runs:
        return row.max or 0.0
    found = [m for m in _measured(runs, quantities, place) if np.isfinite(row.bounds(np.array(m.frequency_hz))[1])]
    own = [m for m in found if m.max == row.max] or found  # one on the band's edge may be its neighbour's
    if not own:
        raise place.refuse(f"the run has no value at {hertz(hz)}. Test the unit, or give its `type`.", "run")
    return max(m.value for m in own)


def _sloped(text: str, span_hz: tuple[float, float], hz: float) -> float:
    first, last, _ = parse_bound(text)
    return float(np.interp(hz, span_hz, (first, first if last is None else last)))


def _booster(
    name: str,
    unit_type: UnitType,
    runs: Sequence[StoredRun],
    element: Element,
    place: Document,
    frequencies_hz: Sequence[float],
) -> Part:
    """A tilt turns about the top of its band. A run gives the greatest gain that the unit has, and its CIN."""
    bands = [(q.parse_range(each["range"], q.FREQUENCY), each) for each in unit_type.facts.data["bands"]]
    gains_db, rated_dbuv = {}, {}
    for hz in frequencies_hz:
        span, band = next(((span, band) for span, band in bands if span[0] <= hz <= span[1]), ((0, 0), None))
        if band is None:
            raise _beyond(unit_type, place, hz)
        service, from_top = SERVICES[hz], (span[1] - hz) / (span[1] - span[0])
        trim_db = element.gain.get(service, 0.0)
        if trim_db > 0 and not runs:
            raise place.refuse("a type is sure to have only its standard gain. Give 0 dB or less.", "gain")
        gain_db = _sloped(band["gain"], span, hz) + trim_db
        if runs:
            greatest = [m for m in _measured(runs, ["gain"], place) if span[0] <= (m.frequency_hz or 0) <= span[1]]
            if not greatest:
                raise place.refuse(f"the run has no value at {hertz(hz)}. Test the unit, or give its `type`.", "run")
            points = sorted((m.frequency_hz or 0.0, m.value) for m in greatest)
            gain_db = min(gain_db, float(np.interp(hz, [x for x, _ in points], [y for _, y in points])))
        tilt_db = element.tilt.get(service, 0.0) - abs(element.input_tilt.get(service, 0.0))
        gains_db[hz] = gain_db - abs(element.attenuator.get(service, 0.0)) + tilt_db * from_top
        if "output" in band:
            rated_dbuv[hz] = _sloped(band["output"], span, hz)
    cin_db = math.nan
    if "cin" in unit_type.limits and "IF" in map(SERVICES.get, frequencies_hz):
        limits = (row.max for row in unit_type.limits["cin"].rows if row.max is not None)
        cin_db = max(m.value for m in _measured(runs, ["cin"], place)) if runs else max(limits)
    return Part(name, gains_db, rated_dbuv, cin_db, simulated=any(run.simulated for run in runs))
