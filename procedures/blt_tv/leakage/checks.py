"""The checks of the chamber, as far as a station can make them.

A check that the station's switch can select is read after every step, so that even a cable that comes off and goes
back on is seen. Any other is read before and after each placing.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from drivers.roles.motion import Polarization
from procedures.blt_tv.leakage.antenna import CONDUCTED
from procedures.blt_tv.leakage.placing import RADIATOR, Placing
from procedures.checks.blank import Blank
from procedures.checks.gain import Control, PassesSignal, StandardGain
from procedures.techniques.stepped import spread
from testexec.api import Check, Setup, Text, Words

PASSIVE_POINTS = 5
NEAR_KNOB_HZ = 20e6  # half the widest step; a part of the test may have no frequency so near
AMBIENT = Text("Ambient and noise", "潜在電界・雑音")
AMBIENT_ADVICE = Text(
    "Look for an open door or a transmitter that has been left on, or use a quieter preamplifier.",
    "扉の開放や、電源が入ったままの送信機がないか確認するか、低雑音のプリアンプを使用してください。",
)


def gain(placing: Placing) -> Check:
    """g: at each knob's frequency, and at both ends of each band."""
    span = placing.span
    through: dict[str, Any] = {
        "setup": placing.wired(span.drive, span.monitor),
        "when": placing.when(span.monitor, placing.antenna.link),
        "sweep": CONDUCTED,
        "drive": "drive",
        "monitor": "monitor",
    }
    if span.passive:
        monitored = np.flatnonzero(span.monitored)
        at = monitored[spread(len(monitored), PASSIVE_POINTS)]
        return PassesSignal(least_gain_db=tuple(span.least_gain_db[at].tolist()), **placing.tones(at), **through)
    controls: dict[int, Control] = {}
    for band in dict.fromkeys(span.bands):
        own = np.array([index for index, each in enumerate(span.bands) if each == band])
        controls[own[0]] = controls[own[-1]] = "tilt" if band.tilt else "none"
        from_knob_hz = np.abs(span.frequencies_hz[own] - (band.knob_hz or band.stop_hz))
        if band.gain_db and from_knob_hz.min() <= NEAR_KNOB_HZ:
            controls[own[np.argmin(from_knob_hz)]] = "gain"
    places = sorted(controls)
    standard_db = tuple(span.standard_gain_db()[places].tolist())
    set_by = tuple(controls[index] for index in places)
    return StandardGain(standard_db=standard_db, controls=set_by, **placing.tones(places), **through)


def ambient_afterwards(placing: Placing, polarization: Polarization) -> Check:
    """h-2 once more, with the antenna wherever the steps have left it."""
    setup = replace(placing.radiating(polarization), positions={})
    return replace(_blank(placing, setup, AMBIENT, AMBIENT_ADVICE), when=("after",), levels_dbm=None)


def feed_through(placing: Placing) -> Iterator[Check]:
    """With the generator on: what passes an open switch, and would be taken for leakage."""
    span, station, receive = placing.span, placing.station, placing.antenna.link
    if station.switched(span.monitor) and station.switched(receive):
        title = Text("Feed-through from the unit's output", "供試機出力からの漏れ込み")
        advice = Text(
            "The switch at the analyzer isolates too little. Use a better one, or take `close` off the monitor path.",
            "アナライザ側のスイッチのアイソレーションが不足しています。スイッチを替えるか、monitor の close を外してください。",
        )
        yield _blank(placing, placing.wired(span.drive), title, advice)
    if RADIATOR.via[0] in station.paths and station.switched(RADIATOR) and station.switched(span.drive):
        title = Text("Ambient and feed-through to the radiator", "潜在電界と基準放射器への漏れ込み")
        advice = Text(
            "Look for a transmitter that has been left on. If there is none, the switch at the generator isolates too little.",
            "電源が入ったままの送信機がないか確認してください。なければ、信号発生器側のスイッチのアイソレーション不足です。",
        )
        yield _blank(placing, placing.wired(receive, *placing.output_load), title, advice)


def _blank(placing: Placing, setup: Setup, title: Words, advice: Words) -> Blank:
    antenna, station, hz = placing.antenna, placing.station, placing.span.frequencies_hz
    tables = (antenna.name,) if station.paths[antenna.feeder].measured else (antenna.name, antenna.feeder)
    offsets_db = antenna.field_at_0_dbm - sum(station.correction(name).at(hz) for name in tables)
    return Blank(
        setup=setup,
        when=("before",),
        title=title,
        advice=advice,
        **placing.tones(),
        sweep=antenna.sweep,
        quantity="leakage",
        quantity_unit="dBuV/m",
        corrections=tables,
        offsets_db=tuple(offsets_db.tolist()),
    )
