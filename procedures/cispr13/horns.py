"""The two horns of 5.8: one on the mast, and one that takes the unit's place."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated

import numpy as np
from pydantic import Field

from drivers.roles.motion import Polarization
from procedures.checks.bounds import possible
from procedures.cispr13 import texts
from procedures.cispr13.receiver import OUTDOOR_TUNING_HZ, Receiver
from procedures.cispr13.room import receiver_role
from procedures.techniques.field import SPEED_OF_LIGHT
from testexec.api import Array, CheckResult, Link, Model, Setup, Span, Station, Text, quantities as q

HEIGHT_M = 1.0  # 5.8.1
POLARIZATIONS: tuple[Polarization, ...] = ("horizontal", "vertical")
RECEIVING, SENDING = ("emc_horn", "emc_horn_feeder"), ("emc_substitution_cable", "emc_substitution_horn")
OSCILLATORS_HZ = (9e9, 13e9)  # where a converter for 10.7 to 12.75 GHz has its oscillators
OSCILLATOR_REACH_HZ = 50e6  # about a declared one
RIDGED_GAIN = 2.0  # at its lowest frequency a ridged horn gathers from more than its own area
IF_LOAD = Link.chain("dut.output", "75 Ω load")


class FreeSpace(Model):
    """`sites.free_space` in the station file."""

    distance: Annotated[q.Metres, Field(gt=0)]
    horn_aperture: Annotated[q.Metres, Field(gt=0)] | None = None
    """The wider side of the receiving horn."""


def site(station: Station) -> FreeSpace:
    return station.site("free_space", FreeSpace)


def span_hz(unit: Receiver) -> Span:
    return 1e9, 18e9 if unit.outdoor else 3e9  # tables 7 and 6


def declared_span_hz(unit: Receiver) -> Span:
    return min(unit.oscillators_hz) - OSCILLATOR_REACH_HZ, max(unit.oscillators_hz) + OSCILLATOR_REACH_HZ


def oscillators_span_hz(unit: Receiver) -> Span:
    """An oscillator need not be where it is declared to be, nor be the only one."""
    edges_hz = (*np.clip(OSCILLATORS_HZ, *span_hz(unit)).tolist(), *declared_span_hz(unit))
    return min(edges_hz), max(edges_hz)


def generator_role(unit: Receiver) -> str:
    return "microwave_generator" if unit.outdoor else "generator"


def least_horn_m(station: Station, hz: Array) -> Array:
    """The side of a square aperture that has the horn's gain, at 100 % efficiency."""
    wavelength_m = SPEED_OF_LIGHT / hz
    gain = (9.73 / wavelength_m) ** 2 / 10 ** (station.correction("emc_horn").at(hz) / 10)  # from its factor
    return np.asarray(wavelength_m * np.sqrt(gain / (4 * math.pi)))


def least_dish_m(gain_dbi: float, hz: float) -> float:
    return float(SPEED_OF_LIGHT / hz / math.pi * 10 ** (gain_dbi / 20))


def horn_size(unit: Receiver, station: Station) -> Iterator[CheckResult]:
    hz, given_m = np.linspace(*span_hz(unit), 35), site(station).horn_aperture
    if given_m and station.correction("emc_horn").at(hz).any():  # to `check`, a table not yet filled in is 0 dB
        least_m = least_horn_m(station, hz).max() / math.sqrt(RIDGED_GAIN)
        yield possible(texts.HORN_SIZE, given_m, "m", texts.TOO_SMALL, min=float(least_m))


def dish_size(unit: Receiver) -> Iterator[CheckResult]:
    if given_m := unit.file.reflector_diameter:
        least_m = least_dish_m(unit.file.antenna_gain, OUTDOOR_TUNING_HZ[1])
        yield possible(texts.DISH_SIZE, given_m, "m", texts.TOO_SMALL, min=least_m)


def far_field(unit: Receiver, station: Station) -> Iterator[CheckResult]:
    """5.8.1: d ≥ 2b²/λ. An aperture that is not given is at least as wide as its gain G calls for."""
    hz, given = np.linspace(*span_hz(unit), 35), site(station)
    wavelength_m, horn_m = SPEED_OF_LIGHT / hz, given.horn_aperture or least_horn_m(station, hz)
    apertures = [(texts.FAR_FROM_HORN, given.horn_aperture, np.max(2 * horn_m**2 / wavelength_m))]
    if unit.file.antenna_gain is not None:
        shortest_m, known_m = SPEED_OF_LIGHT / max(unit.oscillators_hz), unit.file.reflector_diameter
        dish_m = known_m or least_dish_m(unit.file.antenna_gain, max(unit.oscillators_hz))
        apertures.append((texts.FAR_FROM_DISH, known_m, 2 * dish_m**2 / shortest_m))
    for title, known_m, least_m in apertures:
        result = CheckResult(name="cispr13-far-field", title=title, value=given.distance, unit="m", min=float(least_m))
        yield result if known_m or result.failed else replace(result, not_made=texts.NO_APERTURE)


def substituted(unit: Receiver, station: Station, polarization: Polarization, place: Text = texts.CENTRE) -> Setup:
    return Setup(
        wiring=(Link.chain(generator_role(unit), *SENDING), Link.chain(*RECEIVING, receiver_role(station))),
        settings=(texts.SWITCHED_OFF, texts.REMOVED, texts.sending_horn(polarization, place)),
        polarization=polarization,
        positions={"mast": HEIGHT_M},
    )
