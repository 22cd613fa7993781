"""The standard horn at the test position, and the field across the test aperture: BLT TV-05 ②, ⑤ and Δα."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from drivers.roles.motion import Axis
from procedures.blt_tv.antennas import site
from procedures.blt_tv.antennas.site import ROTATOR, Levels
from procedures.blt_tv.dishes import checks, pointing
from procedures.blt_tv.dishes.pointing import ELEVATOR, Readings
from procedures.blt_tv.dishes.unit import HANDS, Dish, Hand
from procedures.checks.bounds import act_on_failures
from procedures.checks.level import beyond_scatter
from procedures.checks.receiving_path import KIND
from procedures.declaring import together
from procedures.techniques.levels import to_dbm, to_watts
from testexec.api import Array, CheckResult, Needs, Run, Setting, Setup, Station, Text, Use

HORN = "standard_horn"
SLIDES = ("probe_across", "probe_up")  # Δα 1)
WIDEST_STEP_M = 0.10  # Δα 1)
LINEAR_HORN_DB = 3.0  # a linear horn takes half of a circular wave
MOST_SPREAD_DB = 3.0
MOST_DRIFT_DB = 1.0
POLARIZATIONS = {
    "horizontal": Text("horizontal", "水平偏波"),
    "vertical": Text("vertical", "垂直偏波"),
    "right": Text("right-hand circular", "右旋円偏波"),
    "left": Text("left-hand circular", "左旋円偏波"),
}

MOUNT = Text(
    "Mount the standard horn on its slides, facing the source antenna from where the centre of the dish's aperture lies.",
    "標準ホーンを試験開口面の中心の位置で移動装置に取り付け、送信アンテナに正対させてください。",
)
LEVEL = Text("Level of the standard horn", "標準ホーンの受信レベル")
ADVICE = Text(
    "Check the horn's pointing, polarization and adapter, the cables, the amplifier and the source antenna.",
    "標準ホーンの向き・偏波・変換器、ケーブル、増幅器、送信アンテナを確認してください。",
)
SPREAD = Text("Spread of the field over the aperture, or its polarizations", "試験開口面内・偏波間の受信レベルの差")
SOURCES_APART = Text(
    "Difference of the two sources, beyond their tables", "2 つの送信アンテナのレベル差（補正表との差）"
)
DRIFT = Text("Drift of the generator and the receiver", "信号発生器と受信機の変動")
NOT_AGAIN = Text("The horn was not read again after the dish.", "供試アンテナの後に標準ホーンを再測定していません。")


def is_linear(station: Station) -> bool:
    return site.option(station, HORN, "polarization", ("linear", "circular")) == "linear"


def polarizations(station: Station, hand: Hand) -> tuple[str, ...]:
    return ("horizontal", "vertical") if is_linear(station) else (hand.name,)


def in_order(station: Station, hands: Sequence[Hand]) -> list[tuple[Hand, str]]:
    """So that a person sets the horn once for each polarization."""
    return [(hand, each) for each in POLARIZATIONS for hand in hands if each in polarizations(station, hand)]


def offsets_m(unit: Dish) -> list[float]:
    """The middles of equal stretches of a diameter, each 5 to 10 cm long."""
    diameter_m = unit.facts.diameter
    count = math.ceil(diameter_m / WIDEST_STEP_M - 1e-9)
    return [round(diameter_m * ((index + 0.5) / count - 0.5), 3) for index in range(count)]


def needs(unit: Dish, station: Station) -> Needs:
    travel_m = min(offsets_m(unit)), max(offsets_m(unit))
    return lit_by(unit.hands, station, *(Use(role, Axis, travel=travel_m) for role in SLIDES))


def lit_by(hands: Iterable[Hand], station: Station, *uses: Use) -> Needs:
    is_linear(station)  # refuses a horn that does not say
    return together(*(pointing.hop(hand).needs(*uses, tables=(HORN,)) for hand in hands))


def steps(unit: Dish, station: Station) -> int:
    return len(in_order(station, unit.hands)) + len(unit.hands) * (len(SLIDES) * len(offsets_m(unit)) + 1)


def placed(station: Station, sent: Hand, polarization: str, centred: Sequence[str] = SLIDES) -> Setup:
    """The horn at the test position, lit by the source antenna of one hand."""
    name = POLARIZATIONS[polarization]
    request = Text(f"Set the standard horn to {name.en} polarization.", f"標準ホーンを{name.ja}にしてください。")
    return Setup(
        wiring=pointing.hop(sent).wiring(HORN),
        standby=pointing.drives(station),
        settings=(Setting(site.POSITION, HORN, MOUNT), Setting("horn polarization", polarization, request)),
        positions=dict.fromkeys((ROTATOR, ELEVATOR, *centred), 0.0),
    )


def over_tables_db(station: Station, sent: Hand, reading: Any) -> Array:
    hop = pointing.hop(sent)
    expected_dbi = station.correction(HORN).at(hop.hz) - (LINEAR_HORN_DB if is_linear(station) else 0.0)
    return np.asarray(hop.gain_db(station, Levels.of(reading)) - expected_dbi)


def baseline_name(station: Station, sent: Hand, polarization: str) -> str:
    return f"{HORN}, {polarization}, source_{sent.name}, {site.site(station).distance:g} m away"


def as_known(station: Station, sent: Hand, polarization: str, reading: Any) -> Iterator[CheckResult]:
    """A horn that reads low makes the dish look better by as much."""
    name, off_db = baseline_name(station, sent, polarization), over_tables_db(station, sent, reading)
    return checks.as_known(station, name, LEVEL, off_db, pointing.hop(sent).hz, ADVICE)


def read(run: Run, unit: Dish, hand: Hand, polarization: str) -> dict[Any, Any]:
    """At the centre, and in its first polarization across the aperture too. Returns the readings by their keys."""
    hop, setup, key = pointing.hop(hand), placed(run.station, hand, polarization), ("horn", hand.name, polarization)
    taken: dict[Any, Any] = {key: pointing.read(run, key, setup, hop)}
    act_on_failures(run, as_known(run.station, hand, polarization, taken[key]))
    if polarization == polarizations(run.station, hand)[0]:
        for role in SLIDES:
            for offset_m in offsets_m(unit):
                point, moved = ("aperture", hand.name, role, offset_m), {**setup.positions, role: offset_m}
                taken[point] = run.step(point, replace(setup, positions=moved), hop.read_levels)
        run.check(*checks.heard(hop, *taken.values()))
    return taken


def read_again(run: Run, unit: Dish, taken: dict[Any, Any]) -> None:
    """After the dish. `taken` is all that `read` gave."""
    for hand in unit.hands:
        key, setup = ("horn again", hand.name), placed(run.station, hand, polarizations(run.station, hand)[0])
        again = {key: pointing.read(run, key, setup, pointing.hop(hand))}
        act_on_failures(run, Standard.of(run.station, taken | again, unit, hand).checks)


def read_sources(run: Run) -> None:
    taken: dict[Any, Any] = {}
    for sent in HANDS:
        setup = placed(run.station, sent, polarizations(run.station, sent)[0], centred=())
        taken["source", sent.name] = pointing.read(run, ("source", sent.name), setup, pointing.hop(sent))
    act_on_failures(run, sources_as_known(run.station, taken))


def sources_as_known(station: Station, readings: Readings) -> Iterator[CheckResult]:
    """With no baseline, a difference that the tables do not predict may have come after the dish was read."""
    off_db, confirmed = [], True
    for sent in HANDS:
        polarization, reading = polarizations(station, sent)[0], readings["source", sent.name]
        yield from map(checks.either_way, as_known(station, sent, polarization, reading))
        off_db.append(over_tables_db(station, sent, reading))
        confirmed = confirmed and bool(station.baseline(baseline_name(station, sent, polarization)))
    if not confirmed:
        apart_db = float(np.abs(off_db[0] - off_db[1]).max())
        result = CheckResult(name=KIND, title=SOURCES_APART, value=apart_db, margin_to_pass_db=beyond_scatter(apart_db))
        yield checks.either_way(result)


@dataclass(frozen=True)
class Standard:
    """What the horn has shown for one hand, at each frequency."""

    gs_dbi: Array
    linear: bool
    lo_db: Array  # the level at the centre, relative to the generator's
    delta_alpha_db: Array  # the level at the centre, less the mean level across the aperture
    drift_db: Array  # how much higher it read after the dish
    checks: list[CheckResult]

    @classmethod
    def of(cls, station: Station, readings: Readings, unit: Dish, hand: Hand) -> "Standard":
        hz = pointing.hop(hand).hz
        centre = {each: readings["horn", hand.name, each] for each in polarizations(station, hand)}
        across = [readings["aperture", hand.name, role, at] for role in SLIDES for at in offsets_m(unit)]
        centre_db, across_db = ([Levels.of(each).level_db for each in some] for some in (centre.values(), across))
        found = [result for each, reading in centre.items() for result in as_known(station, hand, each, reading)]
        spread_db = float(np.max([np.ptp(centre_db, axis=0), np.ptp(across_db, axis=0)]))
        found.append(CheckResult(name="even_field", title=SPREAD, value=spread_db, max=MOST_SPREAD_DB, advice=ADVICE))
        if ("horn again", hand.name) in readings:
            drift_db = Levels.of(readings["horn again", hand.name]).level_db - centre_db[0]
            found.append(checks.unmoved(DRIFT, drift_db, hz, MOST_DRIFT_DB))
        else:
            drift_db = np.zeros(len(hz))
            found.append(CheckResult(name="drift", title=DRIFT, not_made=NOT_AGAIN))
        gs_dbi, delta_alpha_db = station.correction(HORN).at(hz), centre_db[0] - _mean_db(across_db)
        return cls(gs_dbi, is_linear(station), _mean_db(centre_db), delta_alpha_db, drift_db, found)


def _mean_db(levels_db: list[Array]) -> Array:
    return np.asarray(to_dbm(np.mean(to_watts(np.array(levels_db)), axis=0)))
