"""A dish on the range: its hops, and the search for its main beam."""

from dataclasses import replace
from itertools import cycle, islice
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from drivers.roles.motion import Turntable
from procedures.blt_tv.antennas import site
from procedures.blt_tv.antennas.site import ROTATOR, Hop
from procedures.blt_tv.dishes import checks
from procedures.blt_tv.dishes.checks import FARTHEST_DEG
from procedures.blt_tv.dishes.unit import BAND_HZ, HANDS, TEST_FREQUENCIES_HZ, Dish, Hand
from procedures.declaring import together
from procedures.techniques.field import SPEED_OF_LIGHT
from procedures.techniques.patterns import main_beam
from procedures.techniques.recorder import record_turn
from testexec.api import Bench, Link, Needs, Record, Run, Setting, Setup, Station, Text, Use

ELEVATOR = "elevator"
ISOTROPIC_DBM = -90.0
ZERO_SPAN = Sweep(center_hz=0, span_hz=0, rbw_hz=100e3, points=11, detector="average", time_s=0.01)
RECEIVER = replace(ZERO_SPAN, attenuation_db=0, reference_dbm=-10)
REACH_DEG = 4.0  # a scan looks this far to each side
MOST_SCANS = 6
SETTLED_DEG = 0.2
GAPS_PER_LOBE = 6  # a side lobe is λ/D wide; with six readings across it, its top is missed by at most 0.3 dB

CONVERTER_OFF = Setting(
    "converter",
    "off the feed",
    Text(
        "Take the converter off the feed, and fit an adapter to its flange. If the two are one part, fit the maker's test feed.",
        "一次放射器からコンバータを外し、フランジに変換器を取り付けてください。一体型の場合は試験用の一次放射器を使用してください。",
    ),
)
CONVERTER_ON = Setting(
    "converter", "on the feed", Text("Fit the converter to the feed.", "コンバータを取り付けてください。")
)
Readings = Record | dict[Any, Any]
"""By the keys of their steps: as `evaluate` has them, or as `measure` has gathered them."""


def hop(sent: Hand) -> Hop:
    """With the source antenna of one hand, and the measuring receiver."""
    source = f"source_{sent.name}"
    return Hop("microwave_generator", source, "range_receiver", TEST_FREQUENCIES_HZ, ISOTROPIC_DBM, RECEIVER)


def drives(station: Station) -> tuple[Link, ...]:
    """As standby links, so that source antennas that the station can switch are cabled in one visit."""
    return tuple(link for link in (hop(sent).drive for sent in HANDS) if link.via[0] in station.paths)


def at_feed(station: Station, hand: Hand, sent: Hand) -> Setup:
    """The feed's port of one hand is read."""
    wiring = hop(sent).wiring(f"dut.feed_{hand.name}")
    return Setup(wiring=wiring, standby=drives(station), settings=(site.UNIT_IN_PLACE, CONVERTER_OFF))


def gap_deg(unit: Dish, hz: float) -> float:
    return float(np.degrees(SPEED_OF_LIGHT / hz / unit.facts.diameter) / GAPS_PER_LOBE)


def needs(unit: Dish, station: Station, turn_deg: float = FARTHEST_DEG + REACH_DEG) -> Needs:
    far_m = 2 * max(unit.facts.diameter, unit.aperture_m) ** 2 * BAND_HZ[1] / SPEED_OF_LIGHT
    if site.site(station).distance < far_m:
        problem = f"the far field of {unit.type} (2D²/λ) begins at {far_m:.0f} m. Use a range at least that long."
        raise station.document.refuse(problem, "sites", "antenna_range", "distance")
    for role in (ROTATOR, ELEVATOR):
        if role in station.file.instruments and station.driver(role) is None:
            problem = f"a dish's beam takes hundreds of readings, so a person cannot stand in for the {role}. Give it a driver."
            raise station.document.refuse(problem, "instruments", role)
    tilt_deg = FARTHEST_DEG + REACH_DEG
    axes = Use(ROTATOR, Turntable, travel=(-turn_deg, turn_deg)), Use(ELEVATOR, Turntable, travel=(-tilt_deg, tilt_deg))
    return together(*(hop(hand).needs(*axes) for hand in unit.hands))


def read(run: Run, key: tuple[str, ...], setup: Setup, through: Hop) -> Any:
    """A step that reads the level at each frequency, with nothing moving."""
    reading = run.step(key, setup, through.read_levels)
    run.check(*checks.heard(through, reading))
    return reading


def aim(run: Run, unit: Dish, hand: Hand, setup: Setup, through: Hop) -> Setup:
    """The set-up with the dish on its boresight."""
    start = replace(setup, positions={ROTATOR: -REACH_DEG, ELEVATOR: 0})
    boresight = run.step(("boresight", hand.name), start, search, through, gap_deg(unit, BAND_HZ[1]))
    run.check(checks.beam_found(boresight["found"]))
    return replace(setup, positions={role: boresight[role] for role in start.positions})


def search(bench: Bench, through: Hop, widest_gap_deg: float) -> dict[str, Any]:
    """Scans in azimuth and elevation by turns, each about the best aim so far, until one no longer moves it."""
    hz = through.frequencies_hz[len(through.frequencies_hz) // 2]
    through.transmit(bench, hz)
    axes = {role: bench.get(role, Turntable) for role in (ROTATOR, ELEVATOR)}
    aimed, scans, found, was_closed = dict.fromkeys(axes, 0.0), {}, False, False
    for number, role in enumerate(islice(cycle(axes), MOST_SCANS), 1):
        for each, axis in axes.items():
            axis.start(aimed[each] - REACH_DEG if each == role else aimed[each])
        for axis in axes.values():
            axis.finish()
        ends_deg = aimed[role] - REACH_DEG, aimed[role] + REACH_DEG
        scans[f"{number} {role}"] = scan = record_turn(bench, role, *ends_deg, widest_gap_deg, through.tuned(hz))
        beam = main_beam(scan)
        if not abs(beam.centre_deg) <= FARTHEST_DEG:
            break
        found = was_closed and beam.closed and abs(beam.centre_deg - aimed[role]) <= SETTLED_DEG
        aimed[role], was_closed = round(beam.centre_deg, 1), beam.closed
        if found:
            break
    return {**aimed, "found": found, "scans": scans}
