"""BLT TV-19: the G/T of a dish with its converter, at the six frequencies of (1). `merit.py` has the formulas."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from drivers.roles.motion import Turntable
from drivers.roles.noise_figure import NoiseSwitch
from drivers.roles.supply import PowerSupply
from procedures.blt_tv.antennas import site
from procedures.blt_tv.dishes import checks, horn, merit, pointing, powers
from procedures.blt_tv.dishes.horn import Standard
from procedures.blt_tv.dishes.powers import means_dbm
from procedures.blt_tv.dishes.unit import Dish, Hand
from procedures.checks.bounds import act_on_failures
from procedures.declaring import together
from procedures.techniques.levels import mean_dbm
from testexec.api import Array, CheckResult, Measurement, Needs, Record, Run, Station, Use

ALPHA_T_DB = (0, 5, 10, 15, 20, 25)  # (2) ①: the transmitter's attenuation. P1 is read at the first


def needs(unit: Dish, station: Station) -> Needs:
    uses = (
        Use(powers.POWER.role, PowerSupply),
        Use("noise_switch", NoiseSwitch),
        Use(pointing.ELEVATOR, Turntable, travel=(0, site.site(station).sky_elevation + checks.FARTHEST_DEG)),
    )
    dishes = (powers.to_dish(hand).needs(*uses, tables=(powers.DIODE,)) for hand in unit.hands)
    return together(pointing.needs(unit, station), horn.needs(unit, station), *dishes)


def measure(run: Run, unit: Dish) -> None:
    """④ comes before ③, since TV-07 leaves the horn in place."""
    run.expect(horn.steps(unit, run.station) + len(unit.hands) * (len(pointing.hop(unit.hands[0]).hz) + 5) + 1)
    with run.checked():
        standard: dict[Any, Any] = {}
        for hand, polarization in horn.in_order(run.station, unit.hands):  # (3) ①
            standard |= horn.read(run, unit, hand, polarization)  # (3) ②
            powers.p4_p5(run, hand, polarization, standard["horn", hand.name, polarization])  # (3) ④
        act_on_failures(run, powers.diode_as_known(run.station, powers.p6_p7(run)))  # (3) ④
        setups = {hand: powers.with_converter(run.station, hand) for hand in unit.hands}
        floors = {hand: powers.analyzer_noise(run, hand, setups[unit.hands[0]]) for hand in unit.hands}
        for hand in unit.hands:  # (3) ①
            aimed = pointing.aim(run, unit, hand, setups[hand], powers.to_aim(hand))
            facing = [powers.p1_p2(run, hand, aimed, hz, ALPHA_T_DB) for hz in pointing.hop(hand).hz]  # (2), (3) ③
            powers.p3(run, hand, aimed, facing, floors[hand])  # (3) ③
        horn.read_again(run, unit, standard)


def terms(record: Record, hand: Hand, standard: Standard) -> dict[str, Array]:
    """What (3) ⑤ takes at each frequency, in dB and dBm."""
    hz, diode = pointing.hop(hand).hz, record["P6 P7"]
    facing = [record["P1 P2", hand.name, each] for each in hz]
    horns = [record["P4 P5", hand.name, each] for each in horn.polarizations(record.station, hand)]
    pt = [each["levels"].x for each in facing]  # (2) ②
    pr = np.array([means_dbm(each["levels"]) for each in facing])
    p2 = np.array([mean_dbm(each["off"].y) for each in facing])
    return {
        "Gs": standard.gs_dbi,
        "γ": np.array([merit.non_linearity_db(*each)[0] for each in zip(pt, pr, p2, strict=True)]),  # (2) ③
        "En": record.station.correction(powers.DIODE).at(hz),
        "β": -standard.delta_alpha_db,  # (3) ②
        "P1": pr[:, 0],
        "P2": p2,
        "P3": merit.less(means_dbm(record["P3", hand.name]["P3"]), means_dbm(record["floor", hand.name])),
        "P4": means_dbm(*(each["level"] for each in horns)),
        "P5": means_dbm(*(each["floor"] for each in horns)),
        "P6": means_dbm(diode["P6"]),
        "P7": means_dbm(diode["P7"]),
    }


def evaluate(record: Record, unit: Dish) -> Iterator[Measurement | CheckResult]:
    limit = unit.limits["g_over_t"]
    for hand in checks.aimed_hands(record, unit):
        standard, hz = Standard.of(record.station, record, unit, hand), pointing.hop(hand).hz
        gs, gamma, en, beta, *p = terms(record, hand, standard).values()
        g_over_t = merit.g_over_t(gs, gamma, en, beta, p, standard.linear)  # (3) ⑤
        yield from (limit.judge(value, each, polarization=hand.name) for value, each in zip(g_over_t, hz, strict=True))
        yield from standard.checks
        yield checks.g_over_t_is_possible(unit, g_over_t, hz)
    yield from checks.without_beam(record, unit, limit)
    yield from powers.diode_as_known(record.station, record["P6 P7"])
