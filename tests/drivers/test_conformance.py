"""One suite for each role, run on every driver of that role against its own simulator."""

from dataclasses import replace

import numpy as np
import pytest

from drivers.errors import InstrumentError, OutOfRange
from drivers.roles.analyzer import Analyzer, Sweep
from drivers.roles.generator import Generator
from drivers.roles.motion import Axis, Mast
from drivers.roles.power_meter import PowerMeter
from drivers.roles.vna import NetworkSweep, Vna
from testexec.workflows.self_test import self_test
from tests.drivers.bench import bench, drivers_of

ODD_HZ = 473_142_857.0  # which %e and %g would round
TONE = Sweep(ODD_HZ, 1e6, 30e3, 3e3, 201)


@drivers_of()
def test_every_driver_says_how_it_is_sourced_and_passes_the_self_test(name):
    with bench(instrument=name) as (driver, desk):
        assert driver.BASIS
        assert [problem for _, problem in self_test(driver) if problem] == []
        assert desk.call("status")["active"] == []


@drivers_of(Analyzer)
def test_an_analyzer_reads_counts_and_knows_an_overload(name):
    with bench(["generator > pad > analyzer"], analyzer=name, generator="keysight-mxg") as (analyzer, generator, _):
        generator.cw(ODD_HZ + 200e3, -20)
        trace = analyzer.sweep(TONE)
        assert trace.peak() == (pytest.approx(ODD_HZ + 200e3, abs=5e3), pytest.approx(-23, abs=0.1))
        assert not trace.overloaded
        assert analyzer.count_frequency(TONE) == pytest.approx(ODD_HZ + 200e3, abs=0.1)
        generator.cw(ODD_HZ, 10)
        assert analyzer.sweep(replace(TONE, attenuation_db=0)).overloaded
        generator.off()
        assert analyzer.sweep(replace(TONE, mode="max_hold", count=3)).peak()[1] < -80
        assert np.isnan(analyzer.count_frequency(TONE))
        with pytest.raises(InstrumentError, match="out of range"):
            analyzer.sweep(replace(TONE, center_hz=90e9))


@drivers_of(Generator)
def test_a_generator_is_on_frequency_and_level_and_goes_off(name):
    with bench(["generator > pad > analyzer"], analyzer="keysight-x-series", generator=name) as (
        analyzer,
        generator,
        desk,
    ):
        generator.cw(ODD_HZ, -12.34)
        assert analyzer.count_frequency(TONE) == pytest.approx(ODD_HZ, abs=0.01)
        assert analyzer.sweep(TONE).peak()[1] == pytest.approx(-15.34, abs=0.05)
        with pytest.raises(OutOfRange):
            generator.cw(ODD_HZ, 40)
        assert desk.call("status")["active"] == ["generator"]
        generator.make_safe()
        assert desk.call("status")["active"] == []


@drivers_of(Axis)
def test_an_axis_arrives_stops_and_keeps_to_its_travel(name):
    with bench(axis=name) as (axis, desk):
        axis.start(3.5)
        axis.finish()
        assert (axis.position(), axis.moving()) == (pytest.approx(3.5), False)
        with pytest.raises(OutOfRange):
            axis.start(400)
        axis.start(1.0)
        assert axis.moving()
        axis.make_safe()
        assert (desk.call("status")["active"], axis.position() > 3) == ([], True)
    with bench(truth={"axis": {"stalls": 1}}, axis=name) as (axis, _):
        axis.start(3.5)
        with pytest.raises(InstrumentError):
            axis.finish()


@drivers_of(Mast)
def test_a_mast_has_turned_its_antenna_when_it_says_so(name):
    with bench(mast=name) as (mast, desk):
        for polarization in ("horizontal", "vertical"):
            mast.polarize(polarization)
            assert desk.call("operate", "mast", "polarization", {}) == mast.polarization() == polarization


@drivers_of(Vna)
def test_a_vna_reads_a_through_and_knows_when_it_is_not_corrected(name):
    sweep = NetworkSweep(100e6, 200e6, 11)
    with bench(["vna.1 > vna.2"], vna=name) as (vna, _):
        traces = vna.sweep(sweep, ["S21", "S11"])
        assert np.abs(traces["S21"].y) == pytest.approx(1, abs=0.001)
        assert np.abs(traces["S11"].y) == pytest.approx(0, abs=0.001)
        assert (traces["S21"].settings["correction"], traces["S21"].settings["reference_ohms"]) == ("full", 75)
        assert vna.sweep(replace(sweep, stop_hz=6e9), ["S21"])["S21"].settings["correction"] == "none"
    with bench(truth={"vna": {"correction": "false"}}, vna=name) as (vna, _):
        assert vna.sweep(sweep, ["S21"])["S21"].settings["correction"] == "none"


@drivers_of(PowerMeter)
def test_a_power_meter_zeroes_reads_and_knows_the_ends_of_its_range(name):
    with bench(["generator > pad > meter"], meter=name, generator="keysight-mxg") as (meter, generator, _):
        meter.zero()
        assert meter.power_dbm(ODD_HZ) == -np.inf
        for level_dbm in (10, -10):
            generator.cw(ODD_HZ, level_dbm)
            assert meter.power_dbm(ODD_HZ) == pytest.approx(level_dbm - 3, abs=0.1)
        with pytest.raises(InstrumentError):
            meter.zero()
