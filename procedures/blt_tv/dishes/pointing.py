"""A dish on the range: its hops, and the search for its main beam."""

from dataclasses import replace
from itertools import cycle, islice
from typing import Any

import numpy as np
from scipy.constants import speed_of_light

from drivers.roles.analyzer import Sweep
from drivers.roles.motion import Turntable
from procedures.blt_tv.antennas import site
from procedures.blt_tv.antennas.site import ROTATOR, Hop
from procedures.blt_tv.converters.unit import BAND_HZ, HANDS, TEST_FREQUENCIES_HZ, Hand
from procedures.blt_tv.dishes.unit import Dish
from procedures.techniques.patterns import main_beam
from procedures.techniques.recorder import record_turn
from testexec.api import Bench, Link, Needs, Run, Setting, Setup, Station, Text, Use

ELEVATOR = "elevator"
ISOTROPIC_DBM = -90.0
SWEEP = Sweep(0, 0, 100e3, points=11, detector="average", time_s=0.01, attenuation_db=0, reference_dbm=-10)
REACH_DEG = 4.0
"""A scan looks this far to each side."""
FARTHEST_DEG = 6.0
MOST_SCANS = 6
SETTLED_DEG = 0.2
GAPS_PER_LOBE = 6
"""A side lobe is λ/D wide. With six readings across it, its top is missed by at most 0.3 dB."""

CONVERTER_OFF = Setting(
    "converter",
    "off the feed",
    Text(
        "Take the converter off the feed, and fit an adapter to its flange. If the two are one part, fit the maker's test feed.",
        "一次放射器からコンバータを外し、フランジに変換器を取り付けてください。一体型の場合は試験用の一次放射器を使用してください。",
    ),
)
NO_BEAM = Text(
    f"No main beam with −3 dB points was found within {FARTHEST_DEG:g}° of the mount's zero. Check the cables and the aim.",
    f"回転装置の 0° から {FARTHEST_DEG:g}° 以内に −3 dB 点のある主ビームが見つかりません。ケーブルと向きを確認してください。",
)
AT_12_25_GHZ = Text(
    "The fourth frequency is the method's 12.25 GHz, though the report form has 12.20 GHz.",
    "4 番目の周波数は、様式の 12.20 GHz ではなく試験方法の 12.25 GHz とする。",
)
AT_THE_FEED = Text(
    "The antenna is measured at the flange of its feed, with the converter taken off.",
    "アンテナはコンバータを外し、一次放射器のフランジで測定する。",
)


def hop(sent: str) -> Hop:
    """With the source antenna of one hand, and the measuring receiver."""
    return Hop("microwave_generator", f"source_{sent}", "range_receiver", TEST_FREQUENCIES_HZ, ISOTROPIC_DBM, SWEEP)


def drives(station: Station) -> tuple[Link, ...]:
    """As standby links, so that source antennas that the station can switch are cabled in one visit."""
    return tuple(link for link in (hop(sent).drive for sent in HANDS) if link.via[0] in station.paths)


def at_feed(station: Station, hand: Hand, sent: str) -> Setup:
    """The feed's port of one hand is read."""
    wiring = hop(sent).wiring(f"dut.feed_{hand.name}")
    return Setup(wiring=wiring, standby=drives(station), settings=(site.UNIT_IN_PLACE, CONVERTER_OFF))


def gap_deg(unit: Dish, hz: float) -> float:
    return float(np.degrees(speed_of_light / hz / unit.facts.diameter) / GAPS_PER_LOBE)


def needs(unit: Dish, station: Station, turn_deg: float = FARTHEST_DEG + REACH_DEG) -> Needs:
    distance_m, far_m = site.site(station).distance, 2 * unit.facts.diameter**2 * BAND_HZ[1] / speed_of_light
    if distance_m < far_m:
        problem = f"the far field of {unit.type} (2D²/λ) begins at {far_m:.0f} m. Use a range at least that long."
        raise station.document.refuse(problem, "sites", "antenna_range", "distance")
    for role in (ROTATOR, ELEVATOR):
        if role in station.file.instruments and station.driver(role) is None:
            problem = f"a dish's beam takes hundreds of readings, so a person cannot stand in for the {role}. Give it a driver."
            raise station.document.refuse(problem, "instruments", role)
    tilt_deg = FARTHEST_DEG + REACH_DEG
    axes = Use(ROTATOR, Turntable, travel=(-turn_deg, turn_deg)), Use(ELEVATOR, Turntable, travel=(-tilt_deg, tilt_deg))
    return site.together(*(hop(hand.name).needs(*axes) for hand in unit.hands))


def aim(run: Run, unit: Dish, hand: Hand, setup: Setup, through: Hop) -> Setup | None:
    """The set-up with the dish on its boresight, or None if it has none."""
    start = replace(setup, positions={ROTATOR: -REACH_DEG, ELEVATOR: 0})
    boresight = run.step(("boresight", hand.name), start, search, through, gap_deg(unit, BAND_HZ[1]))
    return replace(setup, positions={role: boresight[role] for role in start.positions}) if boresight["found"] else None


def search(bench: Bench, through: Hop, widest_gap_deg: float) -> dict[str, Any]:
    """Scans in azimuth and elevation by turns, each about the best aim so far, until one no longer moves it."""
    hz = through.frequencies_hz[len(through.frequencies_hz) // 2]
    through.transmit(bench, hz)
    axes = {role: bench.get(role, Turntable) for role in (ROTATOR, ELEVATOR)}
    aimed, scans, found, was_closed = dict.fromkeys(axes, 0.0), {}, False, False
    for number, role in enumerate(islice(cycle(axes), MOST_SCANS), 1):
        for each, axis in axes.items():
            axis.start(aimed[each] - REACH_DEG * (each == role))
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
