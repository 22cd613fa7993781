"""The standard horn at the test position, and the field across the test aperture: BLT TV-05 ② and Δα."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from drivers.roles.motion import Axis
from procedures.blt_tv.antennas import site
from procedures.blt_tv.antennas.site import ROTATOR, Hop, Look
from procedures.blt_tv.converters.unit import HANDS, Hand
from procedures.blt_tv.dishes import pointing
from procedures.blt_tv.dishes.pointing import ELEVATOR
from procedures.blt_tv.dishes.unit import Dish
from procedures.techniques.levels import mean_dbm
from testexec.api import Array, Needs, Note, Record, Run, Setting, Setup, Station, Text, Use

HORN = "standard_horn"
SLIDES = ("probe_across", "probe_up")
WIDEST_STEP_M = 0.10
MOST_SPREAD_DB = 3.0
LINEAR_HORN_DB = 3.0
"""A linear horn takes half of a circular wave."""
NAMES = {"horizontal": "水平偏波", "vertical": "垂直偏波", "right": "右旋円偏波", "left": "左旋円偏波"}

IN_PLACE = Setting(
    site.POSITION,
    HORN,
    Text(
        "Mount the standard horn on its slides, facing the source antenna from where the centre of the dish's aperture lies.",
        "標準ホーンを試験開口面の中心の位置で移動装置に取り付け、送信アンテナに正対させてください。",
    ),
)
UNEVEN = Text(
    f"The field varies by more than {MOST_SPREAD_DB:g} dB across the test aperture, or between horizontal and vertical.",
    f"試験開口面内、または水平・垂直偏波間で、受信レベルの差が {MOST_SPREAD_DB:g} dB を超えています。",
)
IN_WATTS = Text(
    "The horn's two linear polarizations, and the points across the aperture, are averaged as powers.",
    "標準ホーンの水平・垂直偏波の平均と、試験開口面の平均は電力で求める。",
)


def is_linear(station: Station) -> bool:
    return site.option(station, HORN, "polarization", ("linear", "circular")) == "linear"


def note(station: Station) -> Note:
    if is_linear(station):
        return Note(
            Text("The standard horn is linear: 3 dB is taken off.", "標準ホーンは直線偏波で、3 dB を差し引く。")
        )
    return Note(Text("The standard horn is circular.", "標準ホーンは円偏波である。"))


def polarizations(station: Station, hand: Hand) -> tuple[str, ...]:
    return ("horizontal", "vertical") if is_linear(station) else (hand.name,)


def offsets_m(unit: Dish) -> list[float]:
    """The middles of equal stretches of a diameter, each 5 to 10 cm long."""
    diameter_m = unit.facts.diameter
    count = math.ceil(diameter_m / WIDEST_STEP_M - 1e-9)
    return [round(diameter_m * ((index + 0.5) / count - 0.5), 3) for index in range(count)]


def needs(unit: Dish, station: Station) -> Needs:
    is_linear(station)
    offsets = offsets_m(unit)
    slides = [Use(role, Axis, travel=(offsets[0], offsets[-1])) for role in SLIDES]
    return pointing.hop(unit.hands[0].name).needs(*slides, tables=(HORN,))


def steps(unit: Dish, station: Station) -> int:
    return sum(len(polarizations(station, hand)) + 2 * len(offsets_m(unit)) for hand in unit.hands)


def placed(station: Station, sent: str, polarization: str) -> Setup:
    """The horn at the test position, lit by the source antenna of one hand."""
    request = Text(
        f"Set the standard horn to {polarization}{'-hand circular' * (polarization in HANDS)} polarization.",
        f"標準ホーンを{NAMES[polarization]}にしてください。",
    )
    return Setup(
        wiring=pointing.hop(sent).wiring(HORN),
        standby=pointing.drives(station),
        settings=(IN_PLACE, Setting("horn polarization", polarization, request)),
        positions={ROTATOR: 0.0, ELEVATOR: 0.0},
    )


def survey(run: Run, unit: Dish, also: Callable[[Hand, str, Setup], object] | None = None) -> None:
    """A person sets the horn once for each polarization. `also` takes further steps with the horn at the centre."""
    wanted = [(each, hand) for hand in unit.hands for each in polarizations(run.station, hand)]
    centre = dict.fromkeys((ROTATOR, ELEVATOR, *SLIDES), 0.0)
    for polarization, hand in sorted(wanted, key=lambda pair: list(NAMES).index(pair[0])):
        hop, setup = pointing.hop(hand.name), replace(placed(run.station, hand.name, polarization), positions=centre)
        run.step(("horn", hand.name, polarization), setup, hop.look)
        if also:
            also(hand, polarization, setup)
        if polarization == polarizations(run.station, hand)[0]:
            for role in SLIDES:
                for offset_m in offsets_m(unit):
                    moved = replace(setup, positions={**centre, role: offset_m})
                    run.step(("aperture", hand.name, role, offset_m), moved, hop.look)


def is_weak(station: Station, hop: Hop, look: Look) -> Array:
    """At each frequency, whether the horn receives far less than the station's tables predict."""
    expected_dbi = station.correction(HORN).at(hop.hz) - LINEAR_HORN_DB * is_linear(station)
    return np.asarray(expected_dbi - hop.gain_db(station, look) > site.MOST_SHORTFALL_DB)


@dataclass(frozen=True)
class Survey:
    """For one hand, at each frequency."""

    gain_dbi: Array
    """Gs."""
    linear: bool
    level_db: Array
    """At the centre, relative to the generator's level."""
    delta_alpha_db: Array
    """The level at the centre, less the mean level across the aperture."""
    doubts: list[Text | None]
    weak: Array
    """Where the horn receives so little that the unit would look better than it is."""

    @classmethod
    def of(cls, record: Record, unit: Dish, hand: Hand) -> "Survey":
        station, hop = record.station, pointing.hop(hand.name)
        centre = [Look.of(record["horn", hand.name, each]) for each in polarizations(station, hand)]
        across = [Look.of(record["aperture", hand.name, role, at]) for role in SLIDES for at in offsets_m(unit)]
        level_db, gain_dbi, linear = _mean_db(centre), station.correction(HORN).at(hop.hz), is_linear(station)
        spread_db = np.maximum(*(np.ptp([look.level_db for look in looks], axis=0) for looks in (centre, across)))
        doubts = [
            next(filter(None, (look.doubt(index) for look in (*centre, *across))), None)
            or (None if spread_db[index] <= MOST_SPREAD_DB else UNEVEN)
            for index in range(len(hop.hz))
        ]
        weak = is_weak(station, hop, centre[0])
        return cls(gain_dbi, linear, level_db, centre[0].level_db - _mean_db(across), doubts, weak)


def _mean_db(looks: list[Look]) -> Array:
    return np.array([mean_dbm(column) for column in np.transpose([look.level_db for look in looks])])
