"""The simulator is as unkind as an instrument, or passing on it would prove nothing."""

import numpy as np
import pytest

from simulators.lab import Lab
from simulators.world import Cable
from testexec.files.sources import Sources
from testexec.station import twin
from testexec.station.station import SHIPPED, load_station, shipped

TUNED = "FREQ:OFFS 0;:FREQ:CENT 1e9;SPAN 1e6;:BAND 100e3;:SWE:POIN 11;:INIT:CONT OFF"


@pytest.fixture
def lab():
    lab = Lab(twin.describe(load_station([shipped("chamber")], Sources()), seed=1))
    lab.world.cables = [Cable("generator", "analyzer", ("reference",))]
    lab.instruments["analyzer"].handle("*RST;:CORR:SA:GAIN 0;:CORR:CSET:ALL OFF")
    yield lab
    lab.close()


def peak_dbm(lab, message):
    return max(map(float, lab.instruments["analyzer"].handle(message).split(b";")[-1].split(b",")))


def test_an_unknown_header_and_a_wrong_path_go_to_the_error_queue(lab):
    analyzer = lab.instruments["analyzer"]
    assert analyzer.handle("SENSe:FREQuency:CENTer 1 GHz;SPAN 1 MHz;:SYST:ERR?") == b'+0,"No error"'
    for wrong in ("FREQ:CENTE 1e9", "FREQ:CENT 1e9;BAND 1e3"):
        assert analyzer.handle(f"{wrong};:SYST:ERR?") == b'-113,"Undefined header"'


def test_a_preset_has_the_vendors_defaults(lab):
    assert lab.instruments["analyzer"].handle("*RST;:AVER:COUN?;:FORM:BORD?") == b"+1.00000000000000E+02;NORM"


def test_an_unsettled_generator_is_off_level_and_an_early_trace_is_stale(lab):
    lab.instruments["analyzer"].handle(TUNED)
    lab.world.now += 1
    lab.instruments["generator"].handle("FREQ 1e9;:POW -20;:OUTP ON")
    assert peak_dbm(lab, "INIT;*OPC?;:TRAC? TRACE1") == pytest.approx(-27, abs=0.1)
    lab.instruments["generator"].handle("*OPC?")
    assert peak_dbm(lab, "INIT;:TRAC? TRACE1") == pytest.approx(-27, abs=0.1)
    assert peak_dbm(lab, "*OPC?;:TRAC? TRACE1") == pytest.approx(-21, abs=0.1)


def test_a_cable_that_was_never_connected_carries_nothing(lab):
    lab.world.cables = []
    lab.instruments["generator"].handle("FREQ 1e9;:POW -20;:OUTP ON;*OPC?")
    assert peak_dbm(lab, f"{TUNED};:INIT;*OPC?;:TRAC? TRACE1") < -80


def test_a_move_takes_the_time_that_hardware_would(lab):
    table = lab.instruments["turntable"]
    table.handle("6ASK 120")
    for after_s, done in ((120 / 12 + 0.9, b"0"), (0.2, b"1")):
        lab.world.now += after_s
        assert table.handle("6A*OPC?") == done
    assert np.isclose(table.position(), 120)


def test_a_name_means_one_thing_in_every_shipped_station():
    """--sim lays the stations over one another."""
    seen = {}
    for path in sorted(SHIPPED.glob("*.yaml")):
        if path.stem == "wideband-booster-bench":  # it stands in place of booster-bench, never beside it
            continue
        data = load_station([str(path)], Sources()).document.data
        for section in ("instruments", "paths", "transducers", "sites"):
            for name, entry in data.get(section, {}).items():
                assert seen.setdefault((section, name), entry) == entry, f"{name} in {path.name}"
