"""What the converter tests need of a station, and of a lab's own limits."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from drivers.roles.analyzer import Analyzer
from drivers.roles.attenuator import StepAttenuator
from drivers.roles.climate import ClimateChamber
from drivers.roles.generator import Generator
from drivers.roles.noise_figure import NoiseSwitch
from procedures.blt_tv.converters import (
    leaks,
    tv10_converter_noise as tv10,
    tv11_converter_noise_meter as tv11,
    tv12_converter_intermodulation as tv12,
    tv13_image_rejection as tv13,
    tv14_local_oscillator as tv14,
    tv15_lo_leakage as tv15,
)
from procedures.blt_tv.converters.bench import FEEDS, FIRST, OUTPUT, SECOND, feeds, jig, loss_db
from procedures.blt_tv.converters.drive import MOST_TRIM_DB, UNATTENUATED_DBM
from procedures.blt_tv.converters.unit import BAND_HZ, Hand, WithConverter
from procedures.checks.idle_limits import refuse_idle_range, refuse_idle_when
from procedures.techniques.spans import span_of
from testexec.api import Needs, Span, Station, Use


def drive(
    unit: WithConverter,
    station: Station,
    driven_hz: Callable[[Hand], Any],
    roles: Sequence[str] = (FIRST,),
    if_hz: Span | None = None,
) -> Needs:
    hz = {hand: np.array(driven_hz(hand)) for hand in unit.hands}
    rf_hz = span_of(np.concatenate(list(hz.values())))
    if_hz = if_hz or span_of(np.concatenate([np.abs(hz[hand] - hand.lo_hz) for hand in hz]))
    corrections: dict[str, Span | None] = dict.fromkeys(feeds(station).values())
    corrections |= dict.fromkeys((*(FEEDS[role] for role in roles), "mw_through", "mw_coupled"), rf_hz)
    corrections |= {jig(hand): span_of(hz[hand]) for hand in hz} | {"converter_if": if_hz}
    instruments = [Use("analyzer", Analyzer, (if_hz[0], rf_hz[1])), Use("attenuator", StepAttenuator)]
    for role in roles:
        levels_dbm = (
            np.where(hz[hand] < hand.lo_hz, tv13.IMAGE_DBM, UNATTENUATED_DBM)
            + loss_db(station, hz[hand], FEEDS[role], "mw_through", jig(hand))
            for hand in unit.hands
        )
        instruments.append(Use(role, Generator, rf_hz, level_dbm=max(map(max, levels_dbm)) + MOST_TRIM_DB))
    return Needs(instruments, corrections)


def y_factor(unit: WithConverter, station: Station) -> Needs:
    if_hz = span_of(hz - hand.lo_hz for hand in unit.hands for hz in BAND_HZ)
    corrections = dict.fromkeys((tv10.SOURCE, "noise_isolator", *map(jig, unit.hands)), BAND_HZ)
    return Needs(
        [Use("analyzer", Analyzer, if_hz), Use("noise_switch", NoiseSwitch)], {**corrections, "converter_if": None}
    )


def meter(unit: WithConverter, station: Station) -> Needs:
    each = [tv11.meter(hand).needs(BAND_HZ) for hand in unit.hands]
    names = dict.fromkeys(name for one in each for name in one.corrections)
    corrections = {name: span_of(hz for one in each for hz in one.corrections.get(name) or ()) for name in names}
    return Needs([use for one in each for use in one.instruments], corrections)


def two_tones(unit: WithConverter, station: Station) -> Needs:
    def driven_hz(hand: Hand) -> list[float]:
        return [hz for case in tv12.combinations(unit) if case.hand == hand for hz in (case.wanted_hz, case.far_hz)]

    return drive(unit, station, driven_hz, (FIRST, SECOND))


def climate(unit: WithConverter, station: Station) -> Needs:
    found = drive(unit, station, lambda _: [tv14.SIGNAL_HZ])
    return Needs([*found.instruments, Use("climate", ClimateChamber)], found.corrections)


def listening(station: Station, paths: Mapping[str, Span], check_hz: Iterable[float]) -> Needs:
    generator = Use(FIRST, Generator, span_of(check_hz), leaks.PATH_CHECK_DBM)
    optional = dict.fromkeys(name for name in (leaks.ADAPTER, *OUTPUT.via) if name in station.paths)
    return Needs([Use("analyzer", Analyzer, span_of(paths.values())), generator], {**optional, **paths})


def leakage(unit: WithConverter, station: Station) -> Needs:
    ranges = tv15.ranges(unit)
    return listening(station, {each.path: each.span_hz for each in ranges}, [each.check_hz for each in ranges])


def limits_can_act(unit: WithConverter, quantities: Sequence[str], hz: Any, when: Mapping[str, Sequence[str]]) -> None:
    for row in (row for row in unit.limits if row.quantity in quantities):
        refuse_idle_when(unit, row, when)
        if row.start_hz is not None:
            refuse_idle_range(unit, row, hz)
