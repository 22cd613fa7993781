"""The two horns of 5.8: one on the mast, and one that takes the unit's place."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated

import numpy as np
from pydantic import Field

from drivers.roles.motion import Polarization
from procedures.cispr13 import texts
from procedures.cispr13.receiver import Receiver
from procedures.cispr13.room import receiver_role
from procedures.techniques.field import SPEED_OF_LIGHT
from testexec.api import CheckResult, Link, Model, Setup, Span, Station, Text, quantities as q

HEIGHT_M = 1.0  # 5.8.1
POLARIZATIONS: tuple[Polarization, ...] = ("horizontal", "vertical")
RECEIVING, SENDING = ("emc_horn", "emc_horn_feeder"), ("emc_substitution_cable", "emc_substitution_horn")
OSCILLATORS_HZ = (9e9, 13e9)  # where a converter for 10.7 to 12.75 GHz has its oscillators
OSCILLATOR_REACH_HZ = 50e6  # about a declared one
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


def far_field(unit: Receiver, station: Station) -> Iterator[CheckResult]:
    """5.8.1: d ≥ 2b²/λ. An aperture that is not given is at least as wide as its gain G calls for."""
    hz, given = np.linspace(*span_hz(unit), 35), site(station)
    wavelength_m = SPEED_OF_LIGHT / hz
    gain = (9.73 / wavelength_m) ** 2 / 10 ** (station.correction("emc_horn").at(hz) / 10)  # from its factor
    horn_m = given.horn_aperture or wavelength_m * np.sqrt(gain / (4 * math.pi))
    apertures = [(texts.FAR_FROM_HORN, given.horn_aperture, np.max(2 * horn_m**2 / wavelength_m))]
    if unit.file.antenna_gain is not None:
        shortest_m, known_m = SPEED_OF_LIGHT / max(unit.oscillators_hz), unit.file.reflector_diameter
        dish_m = known_m or shortest_m / math.pi * 10 ** (unit.file.antenna_gain / 20)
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
