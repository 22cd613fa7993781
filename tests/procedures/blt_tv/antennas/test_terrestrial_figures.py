"""The pattern's figures and the limits of a terrestrial antenna, against worked values and the tables of BLE TV."""

import numpy as np
import pytest

from procedures.blt_tv.antennas.site import free_space_loss_db
from procedures.techniques.patterns import main_beam, rear_peak
from testexec.api import Trace
from testexec.files.sources import Sources
from testexec.planning.catalog import load_unit
from tests.support import dut, write

TURN = np.arange(-180.0, 181, 5)


def unit_of(tmp_path, type_name):
    return load_unit(str(write(tmp_path / "dut.yaml", dut(type_name))), Sources())


def test_free_space_loss():
    assert free_space_loss_db(1000, 1e9) == pytest.approx(92.45, abs=0.005)


def test_the_half_power_points_are_interpolated():
    beam = main_beam(Trace(TURN, -np.abs(TURN - 10) * 3 / 21, "dB"))
    assert (beam.low_deg, beam.high_deg, beam.closed) == (pytest.approx(-11), pytest.approx(31), True)


def test_a_dip_in_the_main_beam_does_not_narrow_it():
    levels = np.where(TURN == 15, -6, -np.abs(TURN) * 3 / 32)
    assert main_beam(Trace(TURN, levels, "dB")).width_deg == pytest.approx(64)


def test_a_pattern_with_a_missing_reading_has_no_width():
    beam = main_beam(Trace(TURN, np.where(TURN == 90, np.nan, -np.abs(TURN)), "dB"))
    assert np.isnan(beam.width_deg) and not beam.closed


@pytest.mark.parametrize(("lobe_deg", "expected"), [(120, (120, -12)), (-120, (-120, -12)), (115, (180, -25))])
def test_the_rear_sector_is_180_plus_or_minus_60(lobe_deg, expected):
    levels = np.select([lobe_deg == TURN, TURN == 180], [-12, -25], -30)
    assert rear_peak(Trace(TURN, levels, "dB")) == expected


@pytest.mark.parametrize(
    ("types", "megahertz", "gain", "width", "ratio"),
    [
        ("VS-FM VS-FMS", (76, 90), 4.5, 70, 9),
        ("VS-FMW VS-FMWS", (76, 95), 4.5, 70, 9),
        ("ULN-20 ULN-20S", (470, 602), 9, 50, 15),
        ("UWN-20 UWN-20S", (470, 577.9), 8, 55, 15),
        ("UWN-20 UWN-20S", (578, 710), 9, 50, 15),
    ],
)
def test_tables_5_and_6(tmp_path, types, megahertz, gain, width, ratio):
    for limits in (unit_of(tmp_path, name).limits for name in types.split()):
        for hz in np.multiply(megahertz, 1e6):
            assert [limits[name].judge(0, hz).min for name in ("gain", "front_to_back")] == [gain, ratio]
            assert [limits[name].judge(0, hz).max for name in ("beamwidth", "vswr")] == [width, 2.5]


@pytest.mark.parametrize(
    ("types", "kg"),
    [("VS-FM VS-FMS VS-FMW VS-FMWS", (1, 10, 10)), ("ULN-20 UWN-20", (1, 5, 5)), ("ULN-20S UWN-20S", (1.8, 8.8, 8.8))],
)
def test_table_32(tmp_path, types, kg):
    for name in types.split():
        assert unit_of(tmp_path, name).facts.loads == dict(zip(("reflector", "front", "rear"), kg, strict=True))
