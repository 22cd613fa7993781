import math

import pytest
from pymeasure.test import expected_protocol

from drivers.keysight.dmm_344xx import Dmm344xx
from tests.drivers.bench import bench, lab_of


def test_an_open_circuit_is_no_reading():
    exchanges = [("MEAS:VOLT:DC? DEF,DEF;*ESR?", "+1.49E+01;+0"), ("MEAS:RES? DEF,DEF;*ESR?", "+9.9E+37;+0")]
    with expected_protocol(Dmm344xx, exchanges) as meter:
        assert meter.dc_volts() == 14.9
        assert math.isnan(meter.ohms())


def reading_of(volts):
    """What the driver reads of a wave, and the range that it ends on."""
    with bench(scope="keysight-infiniivision") as (scope, desk):
        model = lab_of(desk).instruments["scope"]
        model.peak_to_peak_v = lambda *_: volts
        return scope.peak_to_peak_v(2, 0.1), model.state["scale2"]


def test_the_range_is_narrowed_until_the_trace_fills_the_screen():
    volts, volts_per_division = reading_of(0.29)
    assert volts == pytest.approx(0.29, abs=0.001)
    assert 4 <= 0.29 / volts_per_division <= 8


def test_a_clipped_trace_is_no_reading():
    assert math.isnan(reading_of(41.0)[0])
