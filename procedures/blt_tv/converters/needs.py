"""What the converter tests need of a station, and of a lab's own limits."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np

from drivers.roles.analyzer import Analyzer
from drivers.roles.attenuator import StepAttenuator
from drivers.roles.generator import Generator
from drivers.roles.supply import PowerSupply
from procedures.blt_tv.converters import leaks
from procedures.blt_tv.converters.bench import FEEDS, FIRST, OUTPUT, SUPPLY, UNATTENUATED_DBM, Site, feeds, loss_db
from procedures.blt_tv.converters.drive import MOST_TRIM_DB
from procedures.blt_tv.converters.tv13_image_rejection import IMAGE_DBM
from procedures.blt_tv.dishes.unit import Dish, Hand
from procedures.checks.idle_limits import When, own_rows, refuse_idle_row
from procedures.declaring import together
from procedures.techniques.spans import span_of
from testexec.api import Needs, Span, Station, Use

OF_WHOLE_BANDS = ("gain_deviation", "band_gain_deviation", "power_consumption")


def drive(
    unit: Dish, station: Station, driven_hz: Callable[[Hand], Any], *roles: str, if_hz: Span | None = None
) -> Needs:
    """`roles` are the generators besides the first."""
    roles = (FIRST, *roles)
    hz = {hand: np.array(driven_hz(hand)) for hand in unit.hands}
    rf_hz = span_of(np.concatenate(list(hz.values())))
    if_hz = if_hz or span_of(np.concatenate([np.abs(hz[hand] - hand.lo_hz) for hand in hz]))
    corrections: dict[str, Span | None] = dict.fromkeys(feeds(station).values())
    corrections |= dict.fromkeys((*(FEEDS[role] for role in roles), "mw_through", "mw_coupled"), rf_hz)
    corrections |= {hand.jig: span_of(hz[hand]) for hand in hz} | {"converter_if": if_hz}
    instruments = [Use("analyzer", Analyzer, (if_hz[0], rf_hz[1])), Use("attenuator", StepAttenuator)]
    for role in roles:
        levels_dbm = (
            np.where(hz[hand] < hand.lo_hz, IMAGE_DBM, UNATTENUATED_DBM)
            + loss_db(station, hz[hand], FEEDS[role], "mw_through", hand.jig)
            for hand in unit.hands
        )
        instruments.append(Use(role, Generator, rf_hz, level_dbm=max(map(max, levels_dbm)) + MOST_TRIM_DB))
    return Needs(instruments, corrections)


def listening(station: Station, paths: Mapping[str, Span], check_hz: Iterable[float]) -> Needs:
    generator = Use(FIRST, Generator, span_of(check_hz), leaks.PATH_CHECK_DBM)
    optional = dict.fromkeys(name for name in (leaks.ADAPTER, *OUTPUT.via) if name in station.paths)
    return Needs([Use("analyzer", Analyzer, span_of(paths.values())), generator], {**optional, **paths})


def converter_test(
    needs_of: Callable[[Dish, Station], Needs],
    judged_hz: Callable[[Dish], Any],
    when: When | None = None,
    **rest: Any,
) -> dict[str, Any]:
    """The fields of a procedure. `judged_hz` and `when` say where its limits act, and a row that never could is refused."""

    def with_supply(unit: Dish, station: Station) -> Needs:
        station.site("converter", Site)
        return together(needs_of(unit, station), Needs([Use(SUPPLY.role, PowerSupply)]))

    def with_limits(unit: Dish, station: Station) -> Needs:
        for row in own_rows(unit, *rest["quantities"]):
            refuse_idle_row(unit, row, [0.0] if row.quantity in OF_WHOLE_BANDS else judged_hz(unit), when)
        return with_supply(unit, station)

    return {
        "units": (Dish,),
        "needs": with_limits,
        "earlier": {1: {"needs": with_supply}},
        "bench": "converter",
        **rest,
    }
