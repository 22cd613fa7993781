"""The converter bench: its wiring, its supply, and a drive whose level is read at the coupler."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import timedelta
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from drivers.roles.analyzer import Analyzer
from drivers.roles.attenuator import StepAttenuator
from drivers.roles.generator import Generator
from drivers.roles.supply import PowerSupply
from procedures.blt_tv.converters.tones import TONE
from procedures.blt_tv.converters.unit import Hand, WithConverter
from procedures.techniques.spans import span_of
from procedures.techniques.stepped import stacked
from testexec.api import (
    Array,
    Bench,
    Link,
    Model,
    Needs,
    Record,
    Run,
    Setting,
    Setup,
    Span,
    Station,
    Supply,
    Text,
    Use,
    Words,
    quantities as q,
)

FIRST, SECOND = "microwave_generator", "microwave_generator2"
FEEDS = {FIRST: "mw_first", SECOND: "mw_second"}
SUPPLY = "dc_supply"
SUPPLY_V = 15.0
LIMIT_A = 0.5
UNATTENUATED_DBM = -20.0  # at the converter, with the step attenuator at 0 dB
MOST_TRIM_DB = 3.0
PARKED_DB = 70
POWER = Link(SUPPLY, "dut.power")
OUTPUT = Link.chain("dut.out", "converter_if", "analyzer")
TERMINATED = Link("dut.out", "termination")
USES_SUPPLY = Use(SUPPLY, PowerSupply)

# The antenna tests use the same two names, so each asks for the unit back after the other has had it.
AT_THE_BENCH = Setting(
    "test position",
    "converter bench",
    Text("Bring the unit to the converter bench.", "供試器をコンバータ測定台に移してください。"),
)
OFF_THE_REFLECTOR = Setting(
    "converter",
    "on the bench",
    Text(
        "Put the converter on the bench by itself, off its feed.",
        "コンバータを一次放射器から外し、単体で測定台に置いてください。",
    ),
)

FIFTEEN_VOLTS = Text(
    "The supply is 15 V; the text of TV-09 to 14 prints 1.5 V.",
    "電源は 15 V とする（TV-09～14 の本文は 1.5 V と誤記）。",
)
OFF_LEVEL = Text(
    "The level at the coupler is more than 3 dB from what the station's tables give. Check the generator and its cables.",
    "結合端子のレベルが測定系の補正表から 3 dB を超えて外れています。信号発生器とケーブルを確認してください。",
)


class Site(Model):
    warm_up: Annotated[q.Seconds, Field(ge=0)] = 900.0


def jig(hand: Hand) -> str:
    return f"jig_{hand.name}"


def powered(station: Station, *wiring: Link, standby: Iterable[Link] = ()) -> Setup:
    warm_up = timedelta(seconds=station.site("converter", Site).warm_up)
    supply = Supply(SUPPLY, SUPPLY_V, limit_a=LIMIT_A, warm_up=warm_up)
    return Setup(
        wiring=(*wiring, POWER), standby=tuple(standby), settings=(AT_THE_BENCH, OFF_THE_REFLECTOR), supply=supply
    )


def _feeds(station: Station) -> dict[str, str]:
    """A second generator stays on the combiner whether or not a test uses it."""
    return {role: path for role, path in FEEDS.items() if role == FIRST or role in station.file.instruments}


def into(hand: Hand) -> Link:
    return Link.chain("attenuator.out", jig(hand), hand.port)


def driven(station: Station, unit: WithConverter, hand: Hand, at_coupler: bool = False) -> Setup:
    """The generators into one polarization, and the analyzer on the converter's output or on the coupler."""
    feeds = _feeds(station).items()
    main = [Link.chain(role, path, "mw_through", "attenuator.in") for role, path in feeds]
    coupled = [Link.chain(role, path, "mw_coupled", "analyzer") for role, path in feeds]
    standby = (*coupled, OUTPUT, *map(into, unit.hands))
    return powered(station, *main, into(hand), *(coupled if at_coupler else [OUTPUT]), standby=standby)


def drive_needs(
    station: Station,
    driven_hz: Mapping[Hand, Iterable[float]],
    roles: tuple[str, ...] = (FIRST,),
    if_hz: Span | None = None,
) -> Needs:
    station.site("converter", Site)
    spans = {hand: span_of(frequencies) for hand, frequencies in driven_hz.items()}
    rf = span_of(hz for span in spans.values() for hz in span)
    if_hz = if_hz or span_of(abs(hz - hand.lo_hz) for hand, span in spans.items() for hz in span)
    corrections: dict[str, Span | None] = dict.fromkeys(_feeds(station).values())
    corrections |= {FEEDS[role]: rf for role in roles} | {jig(hand): span for hand, span in spans.items()}
    corrections |= {"mw_through": rf, "mw_coupled": rf, "converter_if": if_hz}
    instruments = [Use("analyzer", Analyzer, (if_hz[0], rf[1])), Use("attenuator", StepAttenuator), USES_SUPPLY]
    for role in roles:
        losses = (
            _loss_db(station, (FEEDS[role], "mw_through", jig(hand)), np.linspace(*span, 50)).max()
            for hand, span in spans.items()
        )
        instruments.append(Use(role, Generator, rf, level_dbm=UNATTENUATED_DBM + max(losses) + MOST_TRIM_DB))
    return Needs(instruments, corrections)


def _loss_db(station: Station, paths: Iterable[str], hz: Any) -> Any:
    return sum(station.correction(path).at(hz) for path in paths)


def attenuate(bench: Bench, input_dbm: float) -> float:
    """Set the step attenuator for a level at the converter. The generators stay where the coupler has read them."""
    bench.get("attenuator", StepAttenuator).attenuate(UNATTENUATED_DBM - input_dbm)
    return UNATTENUATED_DBM - input_dbm


def _read_coupler(bench: Bench, role: str, hz: Array) -> dict[str, Any]:
    bench.get("attenuator", StepAttenuator).attenuate(PARKED_DB)
    levels_dbm = (UNATTENUATED_DBM + _loss_db(bench.station, (FEEDS[role], "mw_through"), hz)).round(2)
    generator, traces = bench.get(role, Generator), []
    for frequency_hz, level_dbm in zip(hz.tolist(), levels_dbm.tolist(), strict=True):
        generator.cw(frequency_hz, level_dbm)
        traces.append(bench.analyzer.sweep(replace(TONE, center_hz=frequency_hz, attenuation_db=10)))
    return {"traces": stacked(hz, traces), "generator_dbm": levels_dbm}


@dataclass(frozen=True)
class Drive:
    """One generator, with its error as the coupler shows it."""

    station: Station
    role: str
    frequencies_hz: Array
    errors_db: Array
    doubt: Words

    @classmethod
    def measured(cls, run: Run, setup: Setup, frequencies_hz: Iterable[float], role: str = FIRST) -> "Drive":
        hz = np.unique(list(frequencies_hz))
        return cls._of(run.station, role, run.step(("coupler", role), setup, _read_coupler, role, hz))

    @classmethod
    def recorded(cls, record: Record, role: str = FIRST) -> "Drive":
        return cls._of(record.station, role, record["coupler", role])

    @classmethod
    def _of(cls, station: Station, role: str, reading: Mapping[str, Any]) -> "Drive":
        traces = reading["traces"]
        expected_dbm = reading["generator_dbm"] - _loss_db(station, (FEEDS[role], "mw_coupled"), traces.x)
        errors_db = traces.y.max(axis=1) - expected_dbm
        sound = (np.abs(errors_db) <= MOST_TRIM_DB).all() and not traces.overloaded
        return cls(station, role, traces.x, errors_db, "" if sound else OFF_LEVEL)

    def _to_converter_db(self, hand: Hand, hz: Any, errors_db: Array) -> Any:
        paths = (FEEDS[self.role], "mw_through", jig(hand))
        return np.interp(hz, self.frequencies_hz, errors_db) - _loss_db(self.station, paths, hz)

    def send(self, bench: Bench, hand: Hand, hz: float) -> float:
        """Switch the generator on at the level that `attenuate` counts on, and return its setting."""
        trims_db = np.zeros(len(self.errors_db)) if self.doubt else self.errors_db
        level_dbm = round(float(UNATTENUATED_DBM - self._to_converter_db(hand, hz, trims_db)), 2)
        bench.get(self.role, Generator).cw(hz, level_dbm)
        return level_dbm

    def input_dbm(self, hand: Hand, hz: Any, generator_dbm: Any, attenuation_db: Any) -> Any:
        """Po + Ls − Lr of TV-09, less the jig."""
        return generator_dbm + self._to_converter_db(hand, hz, self.errors_db) - attenuation_db


def output_dbm(station: Station, if_hz: Any, analyzer_dbm: Any) -> Any:
    return analyzer_dbm + station.correction("converter_if").at(if_hz)
