"""The noise figure meter, the step attenuator and the microwave generator."""

import math
from contextlib import closing
from types import SimpleNamespace

import numpy as np
import pytest
from pymeasure.test import expected_protocol

from drivers.base import Config
from drivers.errors import InstrumentError, OutOfRange
from drivers.keysight.n8975a import N8975A
from drivers.keysight.step_attenuator import Attenuator11713
from drivers.roles.noise_figure import NoiseSweep
from procedures.techniques import noise_figure
from simulators.lab import Lab
from simulators.physics.signals import amplifier_noise, ratio, through
from simulators.world import Cable, Unit
from testexec.files.sources import Sources
from testexec.station import twin
from testexec.station.station import load_station, shipped
from tests.drivers.bench import sitting
from tests.support import write

FREQUENCIES_HZ = [10e6, 620e6, 3224e6]
METER = noise_figure.MeterBench()


class Amplifier(Unit):
    def emits(self, port):
        def gain(_):
            return ratio(self.spec["gain_db"])

        return [*through(self.world.arriving("dut.in"), gain), amplifier_noise(gain, self.spec["figure_db"])]


def station(name):
    return load_station([str(name)], Sources())


def readings(gain_db, figure_db):
    bench_station = station(shipped("noise-figure-bench"))
    with closing(Lab(twin.describe(bench_station, seed=1))) as lab:
        lab.world.units[""] = Amplifier(lab.world, {"gain_db": gain_db, "figure_db": figure_db})
        with closing(N8975A(config=Config(lab.servers["nf_meter"].address))) as meter:
            meter.open()
            bench, found = SimpleNamespace(station=bench_station, get=lambda *_: meter), []
            for wiring, acquire in ((METER.calibration_wiring(), METER.calibrate), (METER.wiring(), METER.read)):
                meter.initialize()
                lab.world.cables = [Cable(link.source, link.sink, link.via) for link in wiring]
                found.append(acquire(bench, FREQUENCIES_HZ))
    return bench_station, *found


@pytest.mark.parametrize(("gain_db", "figure_db"), [(10, 3), (45, 10)])
def test_the_pads_and_the_meters_own_noise_are_taken_out(gain_db, figure_db):
    found = METER.figures(*readings(gain_db, figure_db))
    assert found.figure_db == pytest.approx([figure_db] * 3, abs=0.05)
    assert found.gain_db == pytest.approx([gain_db] * 3, abs=0.05)
    assert not any(found.doubts)


def test_an_overloaded_meter_gives_no_figure():
    found = METER.figures(*readings(70, 5))
    assert np.isnan(found.figure_db).all()
    assert set(found.doubts) == {noise_figure.NO_READING}


def test_a_corrected_enr_table_moves_a_stored_result(tmp_path):
    before, *stored = readings(40, 3)
    table = {f"{hz:.0f} Hz": before.correction("noise_source").at(hz) + 0.3 for hz in FREQUENCIES_HZ}
    corrected = {"include": "noise-figure-bench", "transducers": {"noise_source": {"enr": [table]}}}
    found = METER.figures(station(write(tmp_path / "station.yaml", corrected)), *stored)
    assert found.figure_db == pytest.approx([3.3] * 3, abs=0.03)


def test_a_meter_that_used_another_enr_is_caught():
    bench_station, calibration, reading = readings(40, 3)
    reading["figure"].y[1] -= 0.2
    assert METER.figures(bench_station, calibration, reading).doubts == ("", noise_figure.DISAGREES, "")


def sent_to(session):
    sent = []
    session.instruments.restore()
    session.instruments.transcript = lambda _, direction, message: direction == ">" and sent.append(message.decode())
    return sent


def test_the_meter_is_tuned_to_the_if_and_given_the_enr_at_the_rf():
    with sitting(meter="keysight-n8975a") as session:
        sent = sent_to(session)
        found = session.instruments["meter"].measure(NoiseSweep((12e9,), (5.77,), 10.678e9))
    for command in ("DUT DOWN;", "LOSC:FREQ 10678000000;", "DATA 12000000000,5.770;", "FREQ:FIX 1322000000;"):
        assert command in "".join(sent)
    assert found["hot"].x[0] == 12e9


def test_the_attenuator_adds_before_it_takes_away_and_is_read_back():
    back = "ATT:BANK1:X?;:ATT:BANK1:Y?"
    exchanges = [
        (f"ATT:BANK1:X 9;:ATT:BANK1:Y 40;*OPC?;:{back};*ESR?", "1;9;40;+0"),
        (f"{back};:ATT:BANK1:Y 50;:ATT:BANK1:X 0;*OPC?;:{back};*ESR?", "9;40;1;0;50;+0"),
        (f"{back};*ESR?", "0;40;+0"),
    ]
    with expected_protocol(Attenuator11713, exchanges) as attenuator:
        attenuator.attenuate(49)
        attenuator.attenuate(50)
        for decibels in (-1, 0.5, 122, math.nan):
            with pytest.raises(OutOfRange):
                attenuator.attenuate(decibels)
        with pytest.raises(InstrumentError, match="Y was 50, and has been changed to 40"):
            attenuator.verify()


def test_a_microwave_frequency_is_sent_to_the_hertz():
    with sitting(generator="keysight-psg") as session:
        sent = sent_to(session)
        session.instruments["generator"].cw(12e9 + 1, -12.5)
        assert "FREQ 12000000001;:POW -12.5;" in sent[0]
        with pytest.raises(OutOfRange):
            session.instruments["generator"].cw(12e9, 16)
