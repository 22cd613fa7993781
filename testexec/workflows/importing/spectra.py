"""An analyzer's file as one trace in dBm, with the settings that it and the command line state."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from drivers.trace import Array
from testexec.files import quantities as q
from testexec.files.errors import Place, Refused, nearest
from testexec.files.spectra.header import DETECTORS, MODES
from testexec.files.traces import SavedTrace, TraceOptions, describe, read_traces
from testexec.workflows.importing.given import Given, Saved

NUMBERS: dict[str, tuple[str, q.Units]] = {
    "rbw": ("rbw_hz", q.FREQUENCY),
    "vbw": ("vbw_hz", q.FREQUENCY),
    "attenuation": ("attenuation_db", q.DECIBELS),
    "impedance": ("impedance_ohm", q.RESISTANCE),
}
WORDS = {"detector": DETECTORS, "mode": MODES}
OVER_ONE_VOLT_DB = {"dBV": 0, "dBmV": -60, "dBuV": -120}
OVER_DBM = {"dBm": 0, "dBW": 30, "dBpW": -90}
USUAL_OHMS = 50.0


@dataclass(kw_only=True, eq=False)
class SavedSpectrum(Saved):
    hz: Array
    dbm: Array
    settings: dict[str, Any]


def read(given: Given, content: bytes, options: TraceOptions) -> SavedSpectrum:
    place = Place(given.name)
    trace, *others = read_traces(given.name, content, options)
    if others:
        labels = ", ".join(each.label for each in (trace, *others))
        raise Refused(f"this holds several traces. Give --trace with one of {labels}.", place)
    if set(given.ports) - {"out"}:
        raise Refused("a trace is of the unit's output. Leave out --ports.", place)
    settings, hz = _settings(given, trace), trace.frequencies_hz
    return SavedSpectrum(
        given=given,
        content=content,
        ports=("out",),
        state=given.state,
        simulated=trace.heading.startswith("SIMULATED"),
        read_as=f"{hz[0] / 1e6:.7g}–{hz[-1] / 1e6:.7g} MHz, n = {len(hz)}, {trace.unit}, {describe(settings)}",
        hz=hz,
        dbm=_in_dbm(trace, settings.get("impedance_ohm") or USUAL_OHMS, place),
        settings=settings,
    )


def _settings(given: Given, trace: SavedTrace) -> dict[str, Any]:
    """A person may add to what the file says, and never overrule it."""
    found, place = dict(trace.settings), Place(given.name)
    for name, typed in given.settings.items():
        key, value = _typed(name.lower(), typed)
        if found.setdefault(key, value) != value:
            raise Refused(f"--settings gives {name}={typed}, but the file says {describe({key: found[key]})}.", place)
    return found


def _typed(name: str, typed: str) -> tuple[str, float | str]:
    if name in WORDS:
        word = typed.lower().replace("-", "_").replace(" ", "_")
        if word not in WORDS[name]:
            raise Refused(f"--settings: there is no {name} `{typed}`. {nearest(word, WORDS[name])}")
        return name, word
    if name not in NUMBERS:
        raise Refused(f"--settings: `{name}` is not a key here. {nearest(name, [*NUMBERS, *WORDS])}")
    try:
        return NUMBERS[name][0], q.parse(typed, NUMBERS[name][1])
    except ValueError as error:
        raise Refused(f"--settings: {error}.") from None


def _in_dbm(trace: SavedTrace, ohms: float, place: Place) -> Array:
    if trace.unit is None:
        raise Refused("the file states no unit for its levels. Give --unit, such as --unit dBm.", place)
    if trace.unit in OVER_DBM:
        return np.asarray(trace.levels + OVER_DBM[trace.unit])
    if trace.unit in OVER_ONE_VOLT_DB and ohms > 0:
        return np.asarray(trace.levels + OVER_ONE_VOLT_DB[trace.unit] - 10 * math.log10(ohms) + 30)
    raise Refused(f"levels in {trace.unit} cannot be judged. Save the trace in dBm or dBuV.", place)
