"""What the default bench gets wrong, and slips, against figures worked out by hand."""

import math

import pytest

from simulators.lab import Lab
from simulators.physics import placing
from simulators.physics.ground import two_rays
from simulators.physics.signals import Tone, dbm
from simulators.world import Cable
from testexec.files.errors import Refused
from testexec.files.sources import Sources
from testexec.planning.catalog import load_unit
from testexec.station import twin
from testexec.station.station import load_station, shipped
from tests.support import dut, measurements, simulate, write


@pytest.fixture
def lab():
    lab = Lab(twin.describe(load_station([shipped("chamber")], Sources()), seed=1))
    lab.instruments["generator"].handle("FREQ 1e9;:POW -20;:OUTP:MOD OFF;:OUTP ON;*OPC?")
    yield lab
    lab.close()


def arriving_dbm(lab, port="analyzer"):
    return {part.frequency_hz: dbm(part.power_w) for part in lab.world.arriving(port) if isinstance(part, Tone)}


def test_a_generator_has_harmonics_and_an_open_switch_leaks(lab):
    lab.world.cables = [Cable("generator", "analyzer", ("reference",))]
    assert arriving_dbm(lab) == pytest.approx({1e9: -21, 2e9: -56, 3e9: -66})
    lab.world.cables = [Cable("generator", "analyzer", ("drive",))]
    assert arriving_dbm(lab)[1e9] == pytest.approx(-20 - 2.3 - 5.72 - 100)


def test_an_analyzer_keeps_the_last_users_gain_through_a_preset(lab):
    lab.world.cables = [Cable("generator", "analyzer", ("reference",))]
    trace = lab.instruments["analyzer"].handle("*RST;:FREQ:OFFS 0;CENT 1e9;SPAN 1e6;:INIT;*OPC?;:TRAC? TRACE1")
    assert max(map(float, trace.split(b";")[-1].split(b","))) == pytest.approx(-21 - 30 + 2, abs=0.1)


def test_a_preamplifier_with_no_power_passes_20_db_less_than_a_wire_and_a_drift_takes_its_time(lab):
    lab.world.cables = [Cable("generator", "analyzer", ("feeder_high",))]
    lab.instruments["switch"].handle("ROUT:CLOS (@103)")
    lab.call("slip", 0, {"kind": "drift", "what": "generator", "by": -4, "over": 100, "lasting": False})
    lab.call("sleep", 25)
    assert arriving_dbm(lab)[1e9] == pytest.approx(-20 - 1 + 36.5 - 3.8, abs=0.01)
    assert (lab.call("mend"), lab.call("mend")) == (True, False)
    lab.call("slip", 1, {"kind": "preamp_off", "what": "feeder_high", "lasting": False})
    assert arriving_dbm(lab)[1e9] == pytest.approx(-20 - 20 - 3.8)


def test_a_booster_warms_itself(lab):
    lab.call("load", "", load_unit(str(write("dut.yaml", dut("SH-1"))), Sources()).twin(), {})
    cold_db = lab.world.unit.gain_db(2e9)
    lab.call("sleep", 600)
    assert lab.world.unit.gain_db(2e9) - cold_db == pytest.approx(-0.15 * (1 - 1 / math.e), abs=1e-3)


def test_two_rays_over_flat_ground():
    """At 76 MHz, 100 m, and 3 and 4 m up: 2 sin(2π·3·4 / (λ·100))."""
    assert 20 * math.log10(two_rays(76e6, 100, (3, 4), -1)) == pytest.approx(-8.4, abs=0.05)


def test_half_a_turn_shows_the_same_plane_and_a_third_about_the_diagonal_another():
    assert [placing.on_positioner("horizontal", stop, 0)[0] for stop in (0, 90, 180, 45)] == [
        "azimuth",
        "elevation",
        "azimuth",
        "",
    ]
    assert [placing.on_positioner("diagonal", stop, 0) for stop in (0, 120, 240)] == [
        ("azimuth", 0),
        ("elevation", 90),
        ("rotation", 90),
    ]


def test_an_agc_overshoots_and_the_power_test_waits_for_it(tmp_path, monkeypatch):
    declared = {
        "channels": 27,
        "rated_power": "10 mW",
        "gain": "50 dB",
        "supply": {"voltage": "100 V", "frequency": "50 Hz"},
    }
    weak = dut("gap-filler", {"power": "7.5 mW"}, overdrive="agc", gain_range="50 to 50 dB", **declared)
    assert measurements(simulate(tmp_path, "GF-09", weak), "antenna_power")[0].value == pytest.approx(7.5, rel=0.03)
    monkeypatch.setattr("procedures.gap_filler.drive.once_settled", lambda bench, read, *_: read())
    monkeypatch.setattr("procedures.gap_filler.drive.AGC_WAITS_S", (0.0,))
    monkeypatch.setattr("procedures.gap_filler.agc.Agc.timed", lambda _, case: case)
    assert measurements(simulate(tmp_path, "GF-09", weak), "antenna_power")[0].value > 8


def test_a_mistyped_number_reaches_the_procedure(tmp_path):
    unit, slip = dut("SH-UF-1", {"dimensions": {"height": "200 mm"}}), {"kind": "mistype", "factor": 0.9}
    run = simulate(tmp_path, "BLE-TV-INSPECTION", unit, {"include": "chamber", "simulate": {"slips": [slip]}})
    assert measurements(run, "height")[0].value == pytest.approx(180)


@pytest.mark.parametrize(
    ("slip", "words"),
    [
        ({"kind": "cable_off", "what": "driv"}, "cannot act on `driv`. Did you mean"),
        ({"kind": "preamp_off", "what": "drive"}, "cannot act on `drive`"),
        ({"kind": "drift", "what": "drive"}, "just by and what"),
    ],
)
def test_a_slip_that_makes_no_sense_is_refused_with_its_line(slip, words):
    with pytest.raises(Refused, match=rf"station.yaml, line \d+: .*{words}"):
        load_station([str(write("station.yaml", {"include": "chamber", "simulate": {"slips": [slip]}}))], Sources())
