"""The ENA driver against its simulator, and the sweeps that build on it."""

from types import SimpleNamespace

import numpy as np
import pytest

from drivers.base import Config
from drivers.errors import InstrumentError, OutOfRange
from drivers.keysight.ena import Ena
from drivers.roles.vna import NetworkSweep
from procedures.techniques import network
from simulators.lab import Lab
from simulators.world import Cable
from testexec.files.sources import Sources
from testexec.station import twin
from testexec.station.station import load_station, shipped

SWEEP = NetworkSweep(100e6, 200e6, 3)


@pytest.fixture
def bench():
    """A unit that reflects 0.2 and passes 0.5j one way and 0.1 the other."""
    station = load_station([shipped("vna-bench")], Sources())
    lab, requests = Lab(twin.describe(station, 1)), []
    lab.world.units[""] = SimpleNamespace(
        scattering=lambda out, into, hz, drive_w: 0.2 if out == into else 0.5j if into == "in" else 0.1
    )
    lab.world.cables = [Cable("vna.1", "dut.in", ()), Cable("vna.2", "dut.out", ())]
    vna = Ena(config=Config(lab.servers["vna"].address))
    vna.open()
    vna.initialize()

    def request(name, text, device, **details):
        requests.append(name)
        lab.call("operate", device, name, details)

    yield SimpleNamespace(
        vna=vna, model=lab.instruments["vna"], station=station, get=lambda *_: vna, recable=request, requests=requests
    )
    vna.close()
    lab.close()


def test_complex_traces_come_back_and_the_calibration_is_left_as_found(bench):
    traces = network.scattering(bench, SWEEP, ["S11", "S21", "S12"])
    assert [trace.y[1] for trace in traces.values()] == pytest.approx([0.2, 0.5j, 0.1], abs=1e-3)
    assert traces["S21"].x.tolist() == [100e6, 150e6, 200e6]
    assert [traces["S21"].settings[key] for key in ("parameter", "reference_ohms", "correction")] == ["S21", 75, "full"]
    assert (bench.model.state["start"], bench.model.state["stop"], bench.requests) == (1e6, 4.5e9, [])
    assert bench.vna.live and bench.model.active()
    bench.vna.make_safe()
    assert not bench.vna.live and not bench.model.active()


def test_a_normalisation_serves_transmission_and_not_reflection(bench):
    bench.model.state["correction"] = False
    through = network.transmission(bench, SWEEP)
    assert (through.settings["correction"], network.uncalibrated(through, 75)) == ("response", None)
    assert network.gain_db(through).y == pytest.approx(-6.02, abs=0.05)
    network.transmission(bench, NetworkSweep(1e9, 3224e6, 3))
    assert np.abs(network.reflection(bench, SWEEP).y) == pytest.approx(0.2, abs=1e-3)
    assert bench.requests == ["normalise", "calibrate"]


def test_a_skipped_calibration_does_not_stretch_the_old_one(bench):
    bench.model.truth = {"calibration_fails": True}
    assert "does not correct" in str(network.uncalibrated(network.transmission(bench, NetworkSweep(4e9, 5e9, 3)), 75))


def test_a_microwave_port_is_calibrated_to_50_ohm(bench):
    bench.model.world.unit.reference_ohms = 50
    trace = network.reflection(bench, NetworkSweep(11.7e9, 12.75e9, 3), ohms=50)
    assert (bench.requests, network.uncalibrated(trace, 50)) == (["calibrate"], None)
    assert network.vswr(trace.y) == pytest.approx(1.5, abs=0.01)


def test_the_stimulus_is_put_back_after_a_fault(bench):
    with pytest.raises(InstrumentError, match="Illegal parameter"):
        bench.vna.sweep(SWEEP, ["S31"])
    bench.vna.open()
    bench.vna.initialize()
    assert (bench.model.state["start"], bench.model.state["stop"]) == (1e6, 4.5e9)


def test_too_much_level_is_refused_and_too_much_input_is_flagged(bench):
    with pytest.raises(OutOfRange):
        bench.vna.sweep(NetworkSweep(1e8, 2e8, level_dbm=11), ["S21"])
    assert not bench.model.active()
    bench.model.world.unit.scattering = lambda *_: 100.0
    assert network.transmission(bench, SWEEP).overloaded


def test_vswr_of_the_worked_example():
    assert network.vswr(1 / 3) == pytest.approx(2.0, abs=1e-3)
    assert network.vswr([0, -0.5j, 1.01]).tolist() == pytest.approx([1, 3, 999])
