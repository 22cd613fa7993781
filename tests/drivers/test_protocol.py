"""The very messages that drivers send, and what they make of replies that the simulators never give."""

import math
import struct

import pytest
from pymeasure.test import expected_protocol

from drivers.base import Config, number
from drivers.errors import InstrumentError
from drivers.espec.p300 import Espec
from drivers.ets.emcontrol import EmControlMast
from drivers.keysight.mxg import Mxg
from drivers.maturo.controllers import InncoMast, MaturoMast
from drivers.roles.analyzer import Sweep
from drivers.scpi import decode


class NoWait:
    def now(self):
        return 0.0

    def sleep(self, seconds):
        pass


def test_a_generator_is_sent_only_what_has_changed_and_every_digit_of_it():
    exchanges = [
        ("FREQ 473142857.143;:POW -20;:OUTP:MOD OFF;*OPC?;:FREQ?;:POW?;:OUTP:MOD?;*ESR?", "1;473142857.14;-20;0;+0"),
        ("FREQ?;:POW?;:OUTP:MOD?;*ESR?", "473142857.14;-20;0;+0"),
        ("OUTP ON;*OPC?;*ESR?", "1;+0"),
        ("FREQ?;:FREQ 500000000;*OPC?;:FREQ?;*ESR?", "473142857.14;1;5E8;+0"),
        ("POW?;:FREQ?;:POW -30;:FREQ 600000000;*OPC?;:POW?;:FREQ?;*ESR?", "-20;5E8;1;-30;6E8;+0"),
    ]
    with expected_protocol(Mxg, exchanges) as generator:
        generator.FIXED = {}
        generator.cw(473142857.143, -20)
        generator.cw(500e6, -20)
        generator.cw(500e6, -20)
        generator.cw(600e6, -30)


def test_an_error_in_the_queue_is_raised_whole():
    exchanges = [
        ("OUTP?;*ESR?", "0;+16"),
        ("SYST:ERR?", '-222,"Out of range, clipped"'),
        ("SYST:ERR?", '+0,"No error"'),
    ]
    with expected_protocol(Mxg, exchanges) as generator, pytest.raises(InstrumentError, match="Out of range, clipped"):
        generator.verify()


def test_an_output_that_reads_back_on_is_not_safe():
    with expected_protocol(Mxg, [("OUTP OFF;:OUTP?", "1")]) as generator, pytest.raises(InstrumentError):
        generator.make_safe()


def test_the_codes_for_no_reading_are_not_numbers():
    assert all(math.isnan(number(reply)) for reply in ("9.9E37", "-9.9e37", "+9.91000E+37"))
    assert math.isnan(decode(struct.pack("<2f", -50, 9.91e37), "<f4")[1])


def test_a_trace_in_the_wrong_byte_order_is_refused():
    with pytest.raises(InstrumentError, match="impossible"):
        Sweep(1e9, 1e6, 1e3, points=2).trace(decode(struct.pack(">2f", -50.1, -61.3), "<f4"), 0.1, False)


@pytest.mark.parametrize(
    ("driver", "device", "exchanges", "polarization"),
    [
        (EmControlMast, "6B", [("6BP?", "1")], "horizontal"),
        (MaturoMast, "0", [("LD 0 DV", None), ("P?", "    1")], "vertical"),
        (InncoMast, "MA1", [("LD MA1 DV", "1"), ("P?", "1")], "vertical"),
    ],
)
def test_vendors_mean_opposite_things_by_1(driver, device, exchanges, polarization):
    with expected_protocol(driver, exchanges, config=Config(device=device)) as mast:
        assert mast.polarization() == polarization


@pytest.mark.parametrize("reply", ["150.0 CM", "150.0"])
def test_a_position_is_read_with_or_without_its_unit(reply):
    with expected_protocol(EmControlMast, [("6BCP?", reply)], config=Config(device="6B")) as mast:
        assert mast.position() == 1.5


def test_a_chamber_with_no_humidifier_goes_below_zero():
    exchanges = [
        ("TEMP, S-10.0", "OK:TEMP, S-10.0"),
        ("MON?", "23.0,,STANDBY,0"),
        ("MODE,CONSTANT", "OK:MODE,CONSTANT"),
        ("MON?", "-9.8,,CONSTANT,0"),
    ]
    with expected_protocol(Espec, exchanges, clock=NoWait()) as chamber:
        chamber.hold(-10, None)
        assert chamber.celsius() == -9.8
