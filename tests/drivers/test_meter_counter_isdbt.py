"""The power meter, the counter and the ISDB-T generator, against their simulators."""

import math

import pytest

from drivers.errors import InstrumentError
from testexec.api import Refused
from testexec.engine.simulation import Simulation
from testexec.files.sources import Sources
from testexec.station.station import load_station
from tests.support import write

INSTRUMENTS = {
    "generator": {"driver": "rs-smcv100b"},
    "power_meter": {"driver": "keysight-n191x", "options": {"lowest_dbm": -45}},
    "counter": {"driver": "keysight-53230a"},
}


def station(tmp_path, **instruments):
    content = {
        "simulate": {"instruments": {"power_meter": {"overload": 10}}},
        "instruments": INSTRUMENTS | instruments,
        "paths": {"cable": {"loss": "0 dB"}},
        "cabled": ["generator > cable > power_meter", "generator > cable > counter"],
    }
    return load_station([str(write(tmp_path / "station.yaml", content))], Sources())


@pytest.fixture
def bench(tmp_path):
    from dataclasses import replace

    loaded = station(tmp_path)
    simulation, drivers = Simulation(loaded, 1), []
    for role in INSTRUMENTS:
        drivers.append(loaded.driver(role)(config=replace(loaded.config(role), **simulation.addresses[role])))
        drivers[-1].open()
        drivers[-1].initialize()
    yield drivers
    for driver in drivers:
        driver.close()
    simulation.close()


def test_a_small_power_is_right_only_after_zeroing(bench):
    generator, meter, _ = bench
    generator.cw(500e6, -25)
    assert meter.power_dbm(500e6) > -24
    with pytest.raises(InstrumentError, match="ZERO ERROR"):
        meter.zero()
    generator.off()
    meter.zero()
    generator.cw(500e6, -25)
    assert meter.power_dbm(500e6) == pytest.approx(-25, abs=0.05)


def test_the_sensor_is_corrected_for_the_frequency(bench):
    generator, meter, _ = bench
    generator.cw(3e9, 0)
    assert meter.power_dbm(3e9) == pytest.approx(0, abs=0.02)
    assert meter.power_dbm(50e6) < -0.2


def test_readings_outside_the_sensors_range_are_not_numbers_to_pass_on(bench):
    generator, meter, _ = bench
    meter.zero()
    assert [meter.power_dbm(500e6) for _ in range(4)] == [-math.inf] * 4
    generator.cw(500e6, 12)
    assert meter.power_dbm(500e6) == math.inf
    generator.cw(500e6, 5)
    assert meter.power_dbm(500e6) == pytest.approx(5, abs=0.02)


def test_a_sensors_range_that_is_not_a_number_is_refused(tmp_path):
    with pytest.raises(Refused, match="lowest_dbm"):
        station(tmp_path, power_meter={"driver": "keysight-n191x", "options": {"lowest_dbm": "low"}})


@pytest.mark.parametrize("hz", [10e6 + 0.123, 473_142_857.143])
def test_the_counter_resolves_hundredths_of_a_hertz_on_either_channel(bench, hz):
    generator, _, counter = bench
    generator.cw(hz, -10)
    assert (counter.frequency_hz(hz, 0.02), counter.locked()) == (pytest.approx(hz, abs=0.02), True)


def test_the_coder_gives_the_set_power_as_a_signal_that_no_counter_can_follow(bench):
    generator, meter, counter = bench
    generator.isdbt(557e6, 0)
    assert meter.power_dbm(557e6) == pytest.approx(0, abs=0.03)
    assert math.isnan(counter.frequency_hz(557e6, 1))
    assert generator.send("BB:ISDB:FFT:MODE?", "BB:ISDB:CONS:A?", "BB:ISDB:RATE:A?") == ["M3_8K", "C_64QAM", "R7_8"]
    generator.cw(557e6, 0)
    assert counter.frequency_hz(557e6, 1) == pytest.approx(557e6, abs=1)
    generator.make_safe()
    assert not generator.live
    assert math.isnan(counter.frequency_hz(557e6, 1))
