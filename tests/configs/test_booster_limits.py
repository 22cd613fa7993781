"""BLE TV tables 11 to 19, set out here by column, against the limit file, which is set out by row."""

import math

import numpy as np
import pytest

from procedures.techniques.channels import channel_plan
from simulators.waveforms import multicarrier
from testexec.verdicts.types import shipped_types
from tests.booster_faults import TYPES, load

_ = math.inf
MOST = ("gain_deviation", "noise_figure", "vswr", "im2", "im3", "ctb", "cin", "gain_stability", "hum", "leakage")
FM = (3.0, 10, 3.0, _, -76, _, _, 3, -50, 34)
UHF = ("UHF", 470, 710, 65, (40, 40), (_, 8, 3.0, _, -71, _, _, 3, -50, 34))
UP_1E = ("upstream", 10, 55, 75, (30, 30), (1.0, 10, 2.0, -55, _, _, _, 2, -60, _))
UP_HE = ("upstream", 10, 55, 80, (30, 30), (1.0, 10, 2.0, -60, -70, _, _, 2, -60, _))
CATV = (2.0, 10, 2.0, -63, _, -60, _, 2, -60, 34)


def if_2602(hum):
    return ("IF", 1000, 2602, 73, (30, 40), (2.5, 10, 2.5, -31, -63, _, _, 3, hum, 40.2))


def if_3224(hum):
    return ("IF", 1000, 3224, 68, (35, 45), (2.5, 10, 2.5, _, _, _, -22, 3, hum, 40.2))


TABLES = {  # the table, then for each band: name, MHz, input level, gain, and the most of each of MOST
    "CATV-T1E": (
        11,
        ("upstream", 10, 55, 90, (20, 20), (1.0, 10, 2.0, -60, -70, _, _, 2, -70, _)),
        ("CATV", 70, 770, 69, (20, 26), (1.0, 10, 2.0, -74, _, -85, _, 2, -70, 34)),
    ),
    "CATV-1E": (11, UP_1E, ("CATV", 70, 770, 69, (38, 38), CATV)),
    "CS-BS-UF-1WE": (12, ("FM", 76, 90, 65, (30, 30), (*FM[:4], -72, *FM[5:])), UHF, if_2602(-50)),
    "CS-BS-UF-2W": (13, ("FM", 76, 95, 65, (30, 30), FM), UHF, if_2602(-50)),
    "SH-UF-1": (14, ("FM", 76, 95, 65, (30, 30), FM), UHF, if_3224(-50)),
    "CS-BS-1WE": (15, if_2602(-60)),
    "SH-1": (15, if_3224(-60)),
    "CATV-CS-BS-1E": (
        16,
        UP_1E,
        ("CATV", 70, 770, 69, (38, 38), CATV),
        ("IF", 1000, 2150, 65, (35, 40), (2.5, 10, 2.5, _, -66, _, _, 3, -60, 40.2)),
    ),
    "CATV-CS-BS-2W-HE": (17, UP_HE, ("CATV", 70, 770, 72, (38, 38), CATV), if_2602(-60)),
    "CATV-SH-1": (18, UP_HE, ("CATV", 70, 770, 72, (38, 38), CATV), if_3224(-60)),
    "SH-P1": (
        19,
        ("pass", 10, 770, 113, (-5, -5), (_, _, 2.5, _, _, _, _, _, _, 34)),
        ("IF", 1000, 3224, 77, (15, 20), (2.5, 10, 2.5, _, _, _, -28, 3, -50, 40.2)),
    ),
}
WINDOWS = {"UHF": {"6 MHz": 1.0, "100 MHz": 2.0}, "IF": {"34.5 MHz": 1.0}}


def test_there_are_eleven_types():
    assert sum(each.kind == "booster" for each in shipped_types().by_spelling.values()) == len(TYPES) == 11


@pytest.mark.parametrize("name", TYPES)
def test_every_cell(tmp_path, name):
    unit, (table, *columns) = load(tmp_path, name), TABLES[name]
    assert {row.source for row in unit.limits if row.start_hz} == {f"BLE TV:2018 table {table}"}
    controls = {"continuous gain"} if table in (11, 12, 13, 14, 19) else set()
    controls |= {"continuous tilt", "input tilt"} if name in ("SH-UF-1", "SH-1", "CATV-SH-1") else set()
    assert {row.when["control"] for row in unit.limits if row.quantity == "control_fitted"} == controls
    assert unit.feeds_converter == (table not in (11, 19))
    for band, (band_name, start, stop, input_dbuv, gain, most) in zip(unit.bands, columns, strict=True):
        hz = np.mean(band.range)
        assert (band.name, band.range, band.input_level) == (band_name, (start * 1e6, stop * 1e6), input_dbuv)
        assert band.gain == gain == tuple(unit.limits["gain"].bounds(band.range)[0])
        assert tuple(unit.limits[q].bounds(hz)[1] if q in unit.limits else _ for q in MOST) == most
        rows = [row for row in unit.limits if row.quantity == "flatness" and band.holds(row.start_hz)]
        assert {row.when["window"]: row.max for row in rows} == WINDOWS.get(band.name, {})
        if not band.passive:
            assert band.output == (input_dbuv + gain[0], input_dbuv + gain[1])
            assert unit.limits["gain_range"].bounds(hz)[0] == 10
            assert unit.limits["gain_stability"].bounds(hz)[0] == -most[7]


@pytest.mark.parametrize(("count", "last"), [(57, ("C60", 445.25e6)), (74, ("U25", 543.25e6))])
def test_the_catv_plans_are_the_carriers_that_the_simulated_source_has(count, last):
    plan = channel_plan(f"catv-{count}")
    assert (len(plan), plan["ch1"], plan["C35"], list(plan.items())[-1]) == (count, 91.25e6, 295.25e6, last)
    assert ({"ch2", "ch7", "C28"} & plan.keys()) == ({"ch2"} if count == 74 else set())
    assert list(plan.values()) == [mhz * 1e6 for mhz in multicarrier.catv_carriers_mhz(count)]


def test_the_satellite_plan_is_that_of_the_annex():
    plan = channel_plan("bscs-50")
    assert [plan[name] for name in ("BS1", "ND24", "BS24", "ND23")] == [1049.48e6, 2053e6, 2663.62e6, 3206e6]
    assert list(plan.values()) == pytest.approx(
        [mhz * 1e6 for block in multicarrier.SATELLITE_BLOCKS_MHZ for mhz in block]
    )
