"""The antenna range: a source antenna at one end, and the unit or a reference antenna at the other."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from drivers.roles.analyzer import Analyzer, Sweep
from drivers.roles.generator import Generator
from procedures.techniques.field import SPEED_OF_LIGHT
from procedures.techniques.levels import mean_dbm
from procedures.techniques.recorder import record_turn
from procedures.techniques.stepped import stacked
from testexec.api import Array, Bench, Link, Model, Needs, Setting, Station, Text, Trace, Use, quantities as q

BENCH = "antenna range"
ROTATOR = "rotator"
POSITION = "test position"
FULL_TURN_DEG = (-180.0, 180.0)
CLEAR_OF_NOISE_DB = 25.0
"""Noise this far down adds 0.01 dB to a level."""
MOST_SHORTFALL_DB = 6.0
"""A reference antenna that receives this much less than free space gives is mispointed, or badly connected."""
MOST_DRIFT_DB = 0.5

UNIT_IN_PLACE = Setting(
    POSITION,
    "unit",
    Text(
        "Mount the unit on the rotator, centred on its axis, so that it faces the source antenna at 0°.",
        "供試アンテナを回転装置の軸上に取り付け、0° で送信アンテナに正対させてください。",
    ),
)


class Site(Model):
    distance: Annotated[q.Metres, Field(gt=0)]
    sky_elevation: Annotated[q.Degrees, Field(ge=20, le=90)] = 30.0
    """Where a dish looks for the sky's noise."""


def site(station: Station) -> Site:
    return station.site("antenna_range", Site)


def free_space_loss_db(distance_m: float, frequency_hz: Any) -> Any:
    return 20 * np.log10(4 * np.pi * distance_m * frequency_hz / SPEED_OF_LIGHT)


@dataclass(frozen=True)
class Hop:
    """From the generator through one source antenna, across the range, and through a feeder to the analyzer."""

    generator: str
    source: str
    feeder: str
    frequencies_hz: tuple[float, ...]
    isotropic_dbm: float
    """What an isotropic antenna at the test position is to receive, if the generator has the power."""
    sweep: Sweep
    lo_hz: float = 0.0
    """Of a converter between the antenna and the feeder."""

    @property
    def hz(self) -> Array:
        return np.array(self.frequencies_hz)

    @property
    def span_hz(self) -> tuple[float, float]:
        return min(self.frequencies_hz), max(self.frequencies_hz)

    @property
    def drive(self) -> Link:
        return Link.chain(self.generator, f"to_{self.source}", self.source)

    def wiring(self, port: str) -> tuple[Link, ...]:
        return self.drive, Link.chain(port, self.feeder, "analyzer")

    def needs(self, *uses: Use, tables: tuple[str, ...] = ()) -> Needs:
        received_hz = (self.span_hz[0] - self.lo_hz, self.span_hz[1] - self.lo_hz)
        instruments = (Use(self.generator, Generator, self.span_hz), Use("analyzer", Analyzer, received_hz), *uses)
        sent = dict.fromkeys((*self.drive.via, self.source, *tables), self.span_hz)
        return Needs(instruments, {**sent, self.feeder: None if self.lo_hz else received_hz})

    def loss_db(self, station: Station, hz: Any) -> Any:
        """From the generator to an isotropic antenna at the test position."""
        cable_db, gain_db = (station.correction(name).at(hz) for name in (*self.drive.via, self.source))
        return cable_db - gain_db + free_space_loss_db(site(station).distance, hz)

    def tuned(self, hz: float) -> Sweep:
        return replace(self.sweep, center_hz=hz - self.lo_hz)

    def transmit(self, bench: Bench, hz: float, below_db: float = 0.0) -> float:
        """Switch the signal on. Returns the generator's level."""
        most_dbm = bench.station.config(self.generator).max_level_dbm
        level_dbm = min(self.isotropic_dbm + self.loss_db(bench.station, hz), np.inf if most_dbm is None else most_dbm)
        level_dbm = float(np.floor(level_dbm * 10) / 10 - below_db)
        bench.get(self.generator, Generator).cw(hz, level_dbm)
        return level_dbm

    def read_levels(self, bench: Bench) -> dict[str, Any]:
        """At each frequency, with nothing moving: the level with the signal off, and with it on."""
        bench.get(self.generator, Generator).off()
        floors = [bench.analyzer.sweep(self.tuned(hz)) for hz in self.frequencies_hz]
        sent_dbm, levels = [], []
        for hz in self.frequencies_hz:
            sent_dbm.append(self.transmit(bench, hz))
            levels.append(bench.analyzer.sweep(self.tuned(hz)))
        return {"floor": stacked(self.hz, floors), "level": stacked(self.hz, levels), "generator_dbm": sent_dbm}

    def turn(self, bench: Bench, hz: float, start_deg: float, stop_deg: float, gap_deg: float) -> Trace:
        sent_dbm = self.transmit(bench, hz)
        pattern = record_turn(bench, ROTATOR, start_deg, stop_deg, gap_deg, self.tuned(hz))
        return replace(pattern, settings={**pattern.settings, "generator_dbm": sent_dbm})

    def gain_db(self, station: Station, levels: "Levels") -> Array:
        """The gain in dBi that they imply by the station's tables and free space alone. Good for a check only."""
        return np.asarray(
            levels.level_db + self.loss_db(station, self.hz) + station.correction(self.feeder).at(self.hz)
        )


@dataclass(frozen=True)
class Levels:
    """What `Hop.read_levels` read at each frequency, in dB relative to the generator's level."""

    level_db: Array
    floor_db: Array
    overloaded: bool

    @classmethod
    def of(cls, reading: Mapping[str, Any]) -> "Levels":
        level, floor = ([mean_dbm(row) for row in reading[name].y] for name in ("level", "floor"))
        sent_dbm = reading["generator_dbm"]
        return cls(level - sent_dbm, floor - sent_dbm, reading["level"].overloaded or reading["floor"].overloaded)


def pattern_of(turn: Trace) -> Trace:
    """What `Hop.turn` read, in dB relative to the generator's level."""
    return replace(turn, y=turn.y.astype(float) - turn.settings["generator_dbm"], unit="dB")


def option(station: Station, transducer: str, name: str, choices: tuple[str, ...]) -> str:
    """A property of a reference antenna that moves the result by decibels, and so is never assumed."""
    station.correction(transducer)
    entry = station.file.transducers.get(transducer)
    if entry is None or not entry.gain or entry.options.get(name) not in choices:
        ways = " or ".join(f"`options: {{{name}: {choice}}}`" for choice in choices)
        raise station.document.refuse(f"give `{transducer}` its `gain`, and {ways}.", "transducers", transducer)
    return entry.options[name]
