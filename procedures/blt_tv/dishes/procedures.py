"""BLT TV-05 to 08 and 19 as the executive knows them."""

from collections.abc import Callable
from dataclasses import replace
from types import ModuleType
from typing import Any

from procedures.blt_tv.antennas import loads, site
from procedures.blt_tv.dishes import (
    report,
    tv05_dish_gain as tv05,
    tv06_dish_pattern as tv06,
    tv07_cross_polarization as tv07,
    tv08_dish_load as tv08,
    tv19_g_over_t as tv19,
)
from procedures.blt_tv.dishes.unit import TEST_FREQUENCIES_HZ, Dish
from procedures.checks.idle_limits import refuse_idle_rows
from procedures.declaring import blt_test
from testexec.api import Needs, Procedure, Station, Text


def refusing_idle_rows(needs: Any, judged_hz: Any, *quantities: str) -> Callable[[Dish, Station], Needs]:
    def checked(unit: Dish, station: Station) -> Any:
        for quantity in quantities:
            refuse_idle_rows(unit, quantity, judged_hz)
        return needs(unit, station)

    return checked


def _blt(number: str, clause: ModuleType, title: Text, present: Any, *quantities: str) -> Procedure:
    needs = refusing_idle_rows(clause.needs, TEST_FREQUENCIES_HZ, *quantities)
    steps = {"needs": needs, "measure": clause.measure, "evaluate": clause.evaluate, "present": present}
    return blt_test(number, title=title, units=(Dish,), quantities=quantities, bench=site.BENCH, **steps)


GAIN = _blt("05", tv05, report.GAIN, report.gain, "gain")
PATTERN = _blt("06", tv06, report.PATTERN, report.pattern, "co_polar_excess", "beamwidth")
CROSS_POLARIZATION = _blt("07", tv07, report.CROSS_POLARIZATION, report.cross_polarization, "cross_polar_excess")
LOAD = replace(_blt("08", tv08, report.LOAD, report.load), bench=loads.BENCH)
G_OVER_T = _blt("19", tv19, report.G_OVER_T, report.g_over_t, "g_over_t")
