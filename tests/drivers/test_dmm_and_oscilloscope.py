import math

from pymeasure.test import expected_protocol

from drivers.keysight.dmm_344xx import Dmm344xx
from drivers.keysight.infiniivision import InfiniiVision

FIRST = (
    "TRIG:SWE AUTO;:ACQ:TYPE HRES;:TIM:RANG 0.1;:CHAN2:PROB 1;:CHAN2:COUP AC;:CHAN2:BWL ON;:CHAN2:OFFS 0;:CHAN2:SCAL 5"
)
READ = ";:DIG CHAN2;:MEAS:VPP? CHAN2;*ESR?"


def test_an_open_circuit_is_no_reading():
    exchanges = [("MEAS:VOLT:DC? DEF,DEF;*ESR?", "+1.49E+01;+0"), ("MEAS:RES? DEF,DEF;*ESR?", "+9.9E+37;+0")]
    with expected_protocol(Dmm344xx, exchanges) as meter:
        assert meter.dc_volts() == 14.9
        assert math.isnan(meter.ohms())


def test_the_range_is_narrowed_until_the_trace_fills_the_screen():
    exchanges = [(FIRST + READ, "0.6;+0"), ("CHAN2:SCAL 0.1" + READ, "0.3;+0"), ("CHAN2:SCAL 0.05" + READ, "0.29;+0")]
    with expected_protocol(InfiniiVision, exchanges) as scope:
        assert scope.peak_to_peak_v(2, 0.1) == 0.29


def test_a_clipped_trace_is_no_reading():
    with expected_protocol(InfiniiVision, [(FIRST + READ, "9.9E+37;+0")]) as scope:
        assert math.isnan(scope.peak_to_peak_v(2, 0.1))
