"""Chapter 1: the conditions under which a gap filler is tested, from what is declared of it. Nothing here measures."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, Literal, TypeVar

from procedures.gap_filler.declaration import Amplifying, GapFillerFile
from procedures.gap_filler.unit import GapFiller

T = TypeVar("T")

CHANNEL_HZ = 6e6
OVERDRIVE_DB = 5.0  # 1.4(1)
CABLE_SWING_DB = 10.0  # 1.4(4)
LINEAR_DB = 5.0  # this far under the level that gives the rated power, a unit is linear
STOP_SEARCH_DB = 5.0  # how far past the level of 1.4(1) a shut-down is looked for
MOST_AT_ONCE = 9  # 1.3(3)
SUPPLY_SWING = 0.1  # 1.2(2)
NORMAL_C, NORMAL_PERCENT = (5, 35), (45, 85)  # 1.1(1)

Feed = Literal["in", "tx_in"]
"""The receiving antenna's feed point, or the transmitter's own input."""


def centre_hz(channel: int) -> float:
    return 473e6 + (channel - 13) * CHANNEL_HZ + 1e6 / 7


def rated_dbm(file: GapFillerFile) -> float:
    return 10 * math.log10(file.rated_power) + 30


def three_of(channels: tuple[int, ...]) -> tuple[int, ...]:
    """1.3(1), (2): all of up to three; else the lowest, the one nearest the band's centre, and the highest."""
    if len(channels) <= 3:
        return channels
    centre = (channels[0] + channels[-1]) / 2
    return channels[0], min(channels[1:-1], key=lambda channel: abs(channel - centre)), channels[-1]


@dataclass(frozen=True)
class Pattern:
    """Channels that are on together, and those of them that are measured."""

    on: tuple[int, ...]
    measured: tuple[int, ...]


def is_fixed(file: GapFillerFile) -> bool:
    """1.3(5). A unit that relays all its channels and has no room for the pattern's gap is tested likewise."""
    channels = file.channels
    in_a_row = channels[-1] - channels[0] == len(channels) - 1
    return file.fixed_channels or (file.at_once == len(channels) and (len(channels) <= MOST_AT_ONCE or not in_a_row))


def _window(channels: tuple[int, ...], channel: int, length: int, below: int) -> tuple[int, ...]:
    start = max(0, min(channels.index(channel) - below, len(channels) - length))
    return channels[start : start + length]


def mask_pattern(file: GapFillerFile, channel: int) -> Pattern:
    """1.3(3) to (5): n of n + 1 channels about a test channel. 7.4(12), (13): the ends, and both sides of the gap."""
    count = min(file.at_once, MOST_AT_ONCE)
    if count == 1:
        return Pattern((channel,), ())
    if is_fixed(file):
        return Pattern(file.channels, file.channels)
    gap = (count + 1) // 2
    row = _window(file.channels, channel, count + 1, gap - 1)
    return Pattern(row[:gap] + row[gap + 1 :], tuple(sorted({row[0], row[gap - 1], row[gap + 1], row[-1]})))


def power_pattern(file: GapFillerFile, channel: int) -> tuple[int, ...]:
    """9.2(2), 9.6(1): up to nine channels in a row, with no gap."""
    count = min(file.at_once, MOST_AT_ONCE)
    return file.channels if is_fixed(file) else _window(file.channels, channel, count, count // 2)


def neighbours(file: GapFillerFile, channel: int) -> tuple[int, ...]:
    """Appendix 3: at either end of the unit's band there is one."""
    low, high = file.channels[0], file.channels[-1]
    return tuple(each for each in (channel - 1, channel + 1) if low <= each <= high or low == high)


@dataclass(frozen=True)
class Tuning:
    """The input channel and the output channel of each channel that the unit relays."""

    pairs: tuple[tuple[int, int], ...]
    whole: bool = False
    """All that the unit has, so that there is nothing to select."""

    def source(self, channel: int) -> int:
        return next(source for source, output in self.pairs if output == channel)

    def __str__(self) -> str:
        return "all" if self.whole else " ".join(str(b) if a == b else f"{a}>{b}" for a, b in self.pairs)


def tuning(file: GapFillerFile, outputs: tuple[int, ...], only: bool = False) -> Tuning:
    """How the unit is set to relay `outputs`. With `only`, it must pass nothing else.

    A converter takes its inputs from the same part of its input band as the outputs have in theirs.
    """
    channels, inputs = file.channels, file.input_channels or file.channels
    if len(inputs) == len(channels):
        if file.at_once == len(channels) and not only and (file.fixed_channels or not file.input_channels):
            return Tuning(tuple(zip(inputs, channels, strict=True)), whole=True)
        return Tuning(tuple((inputs[channels.index(each)], each) for each in outputs))
    share = channels.index(outputs[0]) / max(1, len(channels) - len(outputs))
    start = round(share * (len(inputs) - len(outputs)))
    return Tuning(tuple(zip(inputs[start:], outputs, strict=False)))


def single_tuning(file: GapFillerFile, channel: int) -> Tuning:
    """For one channel's signal. The unit keeps the channels of its pattern, which saves retuning it."""
    on = mask_pattern(file, channel).on
    return tuning(file, on if channel in on else (channel,))


@dataclass(frozen=True)
class Level:
    """An input level of 1.4, for each channel."""

    name: str
    dbm: float
    gain: str
    """The state that the unit's gain is set to."""
    gain_db: float
    seeks_stop: bool = False
    """The level is that just before the unit stops transmitting; `dbm` is where it would be otherwise."""

    @property
    def highest_dbm(self) -> float:
        return self.dbm + STOP_SEARCH_DB if self.seeks_stop else self.dbm


def levels(file: GapFillerFile, feed: Feed = "in") -> list[Level]:
    """1.4(1), (2) for a stand-alone unit; (4) for one on a cable system, and (5), (6) at its transmitter."""
    if file.cable and feed == "in":
        swings = {"declared": 0.0, "minimum": -CABLE_SWING_DB, "maximum": CABLE_SWING_DB}
        return [
            Level(f"standard{db:+g} dB" if db else "standard", file.cable.standard_input + db, "declared", file.gain)
            for state, db in swings.items()
            if file.severest_input in (None, state)
        ]
    amplifier: Amplifying = file.cable.transmitter if file.cable else file
    gains_db = amplifier.gains_db()
    if file.severest_input and not file.cable:
        state = file.severest_input if file.severest_input in gains_db else "declared"
        gains_db = {state: gains_db[state]}
    return [
        Level(
            f"{state} gain",
            rated_dbm(file) - gain_db + OVERDRIVE_DB,
            "declared" if file.overdrive == "agc" else state,  # figure 1-3: the level itself sets an AGC's gain
            gain_db,
            file.overdrive == "shutdown",
        )
        for state, gain_db in gains_db.items()
    ]


def lacks_gain_range(file: GapFillerFile, feed: Feed) -> bool:
    """1.4(2), (6): figure 1-3 counts an AGC as variable gain, whose ends the DUT file must then give."""
    if file.overdrive != "agc" or file.severest_input or (file.cable and feed == "in"):
        return False
    return not (file.cable.transmitter if file.cable else file).gain_range


def voltages(file: GapFillerFile) -> tuple[float, ...]:
    """1.2: rated, and for a type certification ±10 % or the narrower range in which the unit works."""
    supply = file.supply
    if file.purpose == "conformity" or supply.regulated:
        return (supply.voltage,)
    low, high = supply.range or (0, math.inf)
    ends = max(low, supply.voltage * (1 - SUPPLY_SWING)), min(high, supply.voltage * (1 + SUPPLY_SWING))
    return tuple(dict.fromkeys((supply.voltage, *(round(volts, 3) for volts in ends))))


def search_top_hz(file: GapFillerFile, channel: int) -> float:
    """5.2(4), note 2."""
    return 3e9 if centre_hz(file.channels[-1]) + CHANNEL_HZ / 2 <= 600e6 else max(3e9, 5 * centre_hz(channel))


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
    others: tuple[int, ...] = ()
    """The other channels that have a signal."""
    adjacent_db: float = 0.0
    """8.2(5), (6): the neighbours are this much stronger, and the unit is set to pass the measured channel alone."""
    modulated: bool = True
    second_hz: float | None = None
    """Chapter 6: an unmodulated carrier from the second generator, at the same level."""
    domain: str = ""
    """Where emissions are searched for."""

    @property
    def file(self) -> GapFillerFile:
        return self.unit.file

    @property
    def carrier_hz(self) -> float:
        return centre_hz(self.channel)

    def source(self, channel: int) -> int:
        """The channel on which the signal for an output channel goes in."""
        return self.tuning.source(channel) if self.feed == "in" else channel

    @property
    def inputs_db(self) -> dict[int, float]:
        """The level of each channel at the input, over that of the measured one."""
        levels_db = {self.source(channel): 0.0 for channel in (self.channel, *self.others)}
        if self.adjacent_db:
            levels_db |= dict.fromkeys(neighbours(self.file, self.channel), self.adjacent_db)
        return levels_db

    @property
    def transmitted(self) -> tuple[int, ...]:
        return (self.channel,) if self.adjacent_db else (self.channel, *self.others)

    @property
    def linear_dbm(self) -> float:
        """An input level well inside the linear range."""
        return min(self.level.dbm, rated_dbm(self.file) - self.level.gain_db) - LINEAR_DB

    @property
    def signal(self) -> str:
        if self.adjacent_db:
            return f"adjacent {self.adjacent_db:+g} dB"
        return "ch " + spans(self.transmitted) if self.others else "single"

    @property
    def state(self) -> tuple[str | int | float, ...]:
        """All but the port: results that share it are summed, or compared."""
        search = (self.domain, "ISDB-T" if self.modulated else "CW", self.second_hz or 0) if self.domain else ()
        return *search, self.feed, self.source(self.channel), self.channel, self.signal, self.level.name, self.volts

    @property
    def key(self) -> tuple[str | int | float, ...]:
        return (*self.state, self.port)

    def where(self) -> dict[str, Any]:
        source = self.source(self.channel)
        return {
            **({"domain": self.domain} if self.domain else {}),
            "channel": self.channel,
            **({"input_channel": source} if source != self.channel else {}),
            "signal": self.signal,
            "input": ("transmitter, " if self.feed == "tx_in" else "") + self.level.name,
            "supply_v": self.volts,
            **({"second_signal_hz": self.second_hz} if self.second_hz else {}),
        }

    def where_and_port(self) -> dict[str, Any]:
        return self.where() | {"port": self.port} if self.file.antenna_ports > 1 else self.where()


def cases(unit: GapFiller, channel: int, tuned: Tuning, feed: Feed = "in", **signal: Any) -> list[Case]:
    """One signal at each input level, supply voltage and antenna port."""
    return [
        Case(unit, channel, tuned, level, volts, port, feed, **signal)
        for port in range(1, unit.file.antenna_ports + 1)
        for level in levels(unit.file, feed)
        for volts in voltages(unit.file)
    ]


def single_cases(unit: GapFiller) -> list[Case]:
    """1.3(1), (2): each test channel alone."""
    file = unit.file
    return in_order(case for each in three_of(file.channels) for case in cases(unit, each, single_tuning(file, each)))


def grouped(items: Iterable[T], by: Callable[[T], Any]) -> list[list[T]]:
    groups: dict[Any, list[T]] = {}
    for item in items:
        groups.setdefault(by(item), []).append(item)
    return list(groups.values())


def by_state(found: Iterable[Case]) -> list[list[Case]]:
    """Those that differ only in the antenna port, together."""
    return grouped(found, lambda case: case.state)


def in_order(found: Iterable[Case]) -> list[Case]:
    """Each once, with those that need nothing of a person in between next to each other."""
    groups = grouped(dict.fromkeys(found), lambda case: (case.port, case.feed, str(case.tuning), case.level.gain))
    return [case for group in groups for case in group]


def spans(channels: Iterable[int]) -> str:
    """`13-17, 19-22`."""
    runs: list[list[int]] = []
    for channel in sorted(channels):
        if runs and runs[-1][-1] == channel - 1:
            runs[-1].append(channel)
        else:
            runs.append([channel])
    return ", ".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)
