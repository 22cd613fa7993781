"""The harmless part of what each role's driver must do: no output goes on, and nothing moves."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import groupby
from typing import Any

import numpy as np

from drivers.base import Driver
from drivers.errors import InstrumentError
from drivers.generator import GeneratorDriver
from drivers.motion import AxisDriver, MastDriver
from drivers.roles.analyzer import Analyzer, Sweep
from drivers.roles.climate import ClimateChamber
from drivers.roles.generator import Generator
from drivers.roles.motion import Axis
from drivers.roles.supply import PowerSupply
from drivers.scpi import ScpiDriver, text
from testexec.workflows.demands import Demands
from testexec.workflows.trial import try_calls

MOST_READINGS = 3
QUIET = Sweep(
    center_hz=1.0103e9,
    span_hz=1e6,
    rbw_hz=100e3,
    points=501,
    detector="average",
    time_s=0.1,
    attenuation_db=40,
    reference_dbm=20,
)


class Nonconforming(Exception):
    pass


def _require(condition: Any, otherwise: str) -> None:
    if not condition:
        raise Nonconforming(otherwise)


def goes_safe(driver: Driver) -> None:
    """It takes its settings, and its safe state reads back."""
    driver.make_safe()
    driver.initialize()
    driver.make_safe()
    driver.verify()
    _require(not driver.live, "the driver still counts it as live")


def reports_errors(driver: Driver) -> None:
    """A command that it does not know raises an error, and the next one works."""
    if not isinstance(driver, ScpiDriver):
        return
    try:
        driver.send("*OPC?", "NOSUCH:HEADER 1")
    except InstrumentError:
        driver.open()
        goes_safe(driver)
    else:
        raise Nonconforming("an unknown header was accepted")


def sweeps(analyzer: Any) -> None:
    """It sweeps with each detector and mode, at zero span, and at both ends of its range."""
    low_hz, high_hz = analyzer.config.range_hz
    for changes in (
        {"detector": "peak", "mode": "max_hold", "count": 2, "time_s": None},
        {"detector": "sample", "mode": "average", "count": 2, "averaging": "log"},
        {"detector": "negative", "span_hz": 0},
        {"center_hz": max(low_hz, 9e3) + 1e3, "span_hz": 0, "rbw_hz": 1e3},
        {"center_hz": high_hz - 1e6},
    ):
        trace = analyzer.sweep(replace(QUIET, **changes))
        _require(np.isfinite(trace.y).all(), f"a sweep with {changes} holds no reading")


def noise_follows_the_bandwidth(analyzer: Any) -> None:
    """Its noise floor falls 10 dB with a tenth of the bandwidth, so traces are fresh and read correctly."""
    wide, narrow = (float(np.median(analyzer.sweep(replace(QUIET, rbw_hz=rbw_hz)).y)) for rbw_hz in (100e3, 10e3))
    _require(
        abs(wide - narrow - 10) < 1.5, f"the floor went from {wide:.1f} to {narrow:.1f} dBm. Is a signal connected?"
    )


def tunes(generator: Any) -> None:
    """With its output off, it takes both ends of its range."""
    if isinstance(generator, GeneratorDriver):
        for frequency_hz in generator.config.range_hz or ():
            (reply,) = generator.send(f"{generator.FREQUENCY} {text(frequency_hz)}", f"{generator.FREQUENCY}?")
            _require(
                abs(float(reply) - frequency_hz) < 1, f"it tunes to {reply} Hz for {frequency_hz:g}. Give its `range`"
            )
        generator.forget()


def stands_within_its_travel(axis: Any) -> None:
    """It is at rest, inside the station's limits."""
    (low, high), position = axis.config.travel, axis.position()
    _require(not axis.moving(), "it reports that it is moving")
    _require(low - axis.TOLERANCE <= position <= high + axis.TOLERANCE, f"it stands at {position:g} {axis.UNIT}")


def takes_a_move_to_where_it_stands(axis: Any) -> None:
    """It takes an order to go where it already is, and stays there."""
    if isinstance(axis, AxisDriver):
        position = axis.position()
        try:
            axis.seek(position)
            if isinstance(axis, MastDriver):
                axis.flip(axis.polarization())
            axis.verify()
        finally:
            axis.make_safe()
        _require(abs(axis.position() - position) <= axis.TOLERANCE, "it has moved")


def reads_no_voltage(supply: Any) -> None:
    """With its output off, it reads no voltage."""
    _require(abs(volts := supply.volts()) < 1, f"it reads {volts:g} V")


def reads_a_temperature(chamber: Any) -> None:
    """It reads a temperature."""
    _require(math.isfinite(celsius := chamber.celsius()) and -80 < celsius < 180, f"it reads {celsius:g} °C")


BY_ROLE: dict[type, tuple[Callable[[Any], None], ...]] = {
    Analyzer: (sweeps, noise_follows_the_bandwidth),
    Generator: (tunes,),
    Axis: (stands_within_its_travel, takes_a_move_to_where_it_stands),
    PowerSupply: (reads_no_voltage,),
    ClimateChamber: (reads_a_temperature,),
}


def self_test(driver: Driver, demands: Demands | None = None) -> Iterator[tuple[str, str]]:
    """What each check asks of a connected driver, and what went wrong, or ""."""

    def takes_what_procedures_ask(driver: Driver) -> None:
        """It takes the settings that the procedures will ask for, and gives their kinds of reading."""
        assert demands
        by_method = sorted(demands.sample(reads=True), key=lambda each: each[0].method)
        readings = [list(calls) for _, calls in groupby(by_method, lambda each: each[0].method)]
        calls = [*demands.sample(reads=False), *(call for calls in readings for call in calls[:MOST_READINGS])]
        try:
            driver.initialize()
            problems = list(try_calls(driver, calls))
        finally:
            if driver.connected:
                driver.initialize()
                driver.make_safe()
        _require(not problems, "; ".join(problems))

    checks = [goes_safe, reports_errors, *(check for role in driver.ROLES for check in BY_ROLE.get(role, ()))]
    for check in [*checks, takes_what_procedures_ask] if demands and demands.calls else checks:
        try:
            if not driver.connected:
                driver.open()
            check(driver)
        except Exception as error:
            yield str(check.__doc__), str(error) or repr(error)
        else:
            yield str(check.__doc__), ""
