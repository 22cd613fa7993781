"""Chapter 1: the states in which a gap filler is tested, from what is declared of it. Nothing here measures."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Literal

from procedures.gap_filler.channels import Channels, Tuning, centre_hz, single_tuning, spans, three_of
from procedures.gap_filler.declaration import GapFillerFile
from procedures.gap_filler.unit import GapFiller
from procedures.techniques.ordering import grouped

NORMAL_C, NORMAL_PERCENT = (5, 35), (45, 85)  # 1.1(1)
SUPPLY_SWING = 0.1  # 1.2(2)
OVERDRIVE_DB = 5.0  # 1.4(1)
CABLE_SWINGS_DB = {"declared": 0.0, "minimum": -10.0, "maximum": 10.0}  # 1.4(4)
LINEAR_DB = 5.0  # this far under the level that gives the rated power, a unit is linear
STOP_SEARCH_DB = 5.0  # how far past the level of 1.4(1) a shut-down is looked for
Feed = Literal["in", "tx_in"]  # the receiving antenna's feed point, or the transmitter's own input


@dataclass(frozen=True)
class Level:
    """An input level of 1.4, for each channel."""

    name: str
    dbm: float
    gain: str  # the state that the unit's gain is set to
    gain_db: float
    seeks_stop: bool = False  # the level is that just before the unit stops; `dbm` is where it would be otherwise

    @property
    def highest_dbm(self) -> float:
        return self.dbm + STOP_SEARCH_DB if self.seeks_stop else self.dbm


def levels(file: GapFillerFile, feed: Feed = "in") -> list[Level]:
    """1.4(1), (2) for a stand-alone unit; (4) for one on a cable system, and (5), (6) at its transmitter."""
    if file.cable and feed == "in":
        return [
            Level(f"standard{db:+g} dB" if db else "standard", file.cable.standard_input + db, "declared", file.gain)
            for state, db in CABLE_SWINGS_DB.items()
            if file.severest_input in (None, state)
        ]
    gains_db, found = file.transmitter.gains_db(), []
    if file.severest_input and not file.cable:
        only = file.severest_input if file.severest_input in gains_db else "declared"
        gains_db = {only: gains_db[only]}
    for state, gain_db in gains_db.items():
        setting = "declared" if file.overdrive == "agc" else state  # figure 1-3: the level itself sets an AGC's gain
        level_dbm = file.rated_dbm - gain_db + OVERDRIVE_DB
        found.append(Level(f"{state} gain", level_dbm, setting, gain_db, seeks_stop=file.overdrive == "shutdown"))
    return found


def voltages(file: GapFillerFile) -> tuple[float, ...]:
    """1.2: rated, and for a type certification ±10 % or the narrower range in which the unit works."""
    supply = file.supply
    if file.purpose == "conformity" or supply.regulated:
        return (supply.voltage,)
    low, high = supply.range or (0, math.inf)
    ends = max(low, supply.voltage * (1 - SUPPLY_SWING)), min(high, supply.voltage * (1 + SUPPLY_SWING))
    return tuple(dict.fromkeys((supply.voltage, *(round(volts, 3) for volts in ends))))


@dataclass(frozen=True)
class Case:
    """One state of the unit, the signals at its input, and the channel that is measured."""

    unit: GapFiller = field(compare=False, repr=False)
    channel: int
    tuning: Tuning
    level: Level
    volts: float
    port: int = 1
    feed: Feed = "in"
    others: Channels = ()  # the other channels that have a signal
    adjacent_db: float = 0.0  # 8.2(5), (6): the neighbours are this much stronger, and the unit does not relay them
    modulated: bool = True
    second_hz: float | None = None  # 6.2(3), (5): an unmodulated carrier from generator 2, at the same level
    domain: str = ""  # where emissions are searched for
    agc_s: float = field(default=0.0, compare=False)  # the AGC's time constant, once it has been measured

    @property
    def file(self) -> GapFillerFile:
        return self.unit.file

    @property
    def carrier_hz(self) -> float:
        return centre_hz(self.channel)

    @property
    def input_channel(self) -> int:
        return self.source(self.channel)

    def source(self, channel: int) -> int:
        """The channel on which the signal for an output channel goes in."""
        return {output: source for source, output in self.tuning.pairs}[channel] if self.feed == "in" else channel

    @property
    def inputs_db(self) -> dict[int, float]:
        """The level of each channel at the input, over that of the measured one."""
        levels_db = {self.source(channel): 0.0 for channel in (self.channel, *self.others)}
        low, high = self.file.channels[0], self.file.channels[-1]
        for neighbour in (self.channel - 1, self.channel + 1):
            if self.adjacent_db and (low <= neighbour <= high or low == high):  # appendix 3: one at a band's end
                levels_db[neighbour] = self.adjacent_db
        return levels_db

    @property
    def transmitted(self) -> Channels:
        return (self.channel,) if self.adjacent_db else (self.channel, *self.others)

    @property
    def linear_dbm(self) -> float:
        """An input level well inside the linear range."""
        return min(self.level.dbm, self.file.rated_dbm - self.level.gain_db) - LINEAR_DB

    @property
    def lacks_gain_range(self) -> bool:
        """1.4(2), (6): figure 1-3 counts an AGC as variable gain, whose ends the DUT file must then give."""
        if self.file.overdrive != "agc" or self.file.severest_input or (self.file.cable and self.feed == "in"):
            return False
        return not self.file.transmitter.gain_range

    @property
    def signal(self) -> str:
        if self.adjacent_db:
            return f"adjacent {self.adjacent_db:+g} dB"
        return "ch " + spans(self.transmitted) if self.others else "single"

    @property
    def state(self) -> tuple[str | int | float, ...]:
        """All but the port: results that share it are summed, or compared."""
        search = (self.domain, "ISDB-T" if self.modulated else "CW", self.second_hz or 0) if self.domain else ()
        return *search, self.feed, self.input_channel, self.channel, self.signal, self.level.name, self.volts

    @property
    def key(self) -> tuple[str | int | float, ...]:
        return (*self.state, self.port)

    def where(self, with_port: bool = False) -> dict[str, Any]:
        found = {
            "domain": self.domain,
            "channel": self.channel,
            "input_channel": self.input_channel if self.input_channel != self.channel else None,
            "signal": self.signal,
            "input": f"transmitter, {self.level.name}" if self.feed == "tx_in" else self.level.name,
            "supply_v": self.volts,
            "second_signal_hz": self.second_hz,
            "port": self.port if with_port and self.file.antenna_ports > 1 else None,
        }
        return {name: value for name, value in found.items() if value}

    def where_and_port(self) -> dict[str, Any]:
        """`import` asks a step's arguments for this, to tell which file was saved in which state."""
        return self.where(with_port=True)


def each_state(
    unit: GapFiller, channel: int, tuned: Tuning, feed: Feed = "in", on: Channels = (), **signal: Any
) -> list[Case]:
    """A channel's signal, among those that are `on`, at each input level, supply voltage and antenna port."""
    others = tuple(each for each in on if each != channel)
    return [
        Case(unit, channel, tuned, level, volts, port, feed, others, **signal)
        for port in range(1, unit.file.antenna_ports + 1)
        for level in levels(unit.file, feed)
        for volts in voltages(unit.file)
    ]


def single_cases(unit: GapFiller) -> list[Case]:
    """1.3(1), (2): each test channel alone."""
    channels = three_of(unit.file.channels)
    return in_order(case for each in channels for case in each_state(unit, each, single_tuning(unit.file, each)))


def by_state(found: Iterable[Case]) -> list[list[Case]]:
    """Those that differ only in the antenna port, together."""
    return grouped(found, lambda case: case.state)


def in_order(found: Iterable[Case]) -> list[Case]:
    """Each once, with those that need nothing of a person in between next to each other."""
    groups = grouped(dict.fromkeys(found), lambda case: (case.port, case.feed, str(case.tuning), case.level.gain))
    return [case for group in groups for case in group]
