"""Chapter 1: the conditions under which a gap filler is tested, from what is declared of it. Nothing here measures."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal

from procedures.gap_filler.declaration import Amplifying, GapFillerFile

CHANNEL_HZ = 6e6
OVERDRIVE_DB = 5.0  # 1.4(1)
CABLE_SWING_DB = 10.0  # 1.4(4)
ADJACENT_DB = 10.0  # 8.2(5), (6)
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


def frequency_tunings(file: GapFillerFile) -> list[tuple[int, Tuning]]:
    """3.4(2): a converter is measured from each of three inputs to each of three outputs."""
    outputs = three_of(file.channels)
    if not file.input_channels or file.fixed_channels:
        return [(channel, single_tuning(file, channel)) for channel in outputs]
    return [(output, Tuning(((source, output),))) for source in three_of(file.input_channels) for output in outputs]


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
        return self.dbm + STOP_SEARCH_DB * self.seeks_stop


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


def voltages(file: GapFillerFile) -> tuple[float, ...]:
    """1.2: rated, and for a type certification ±10 % or the narrower range in which the unit works."""
    supply = file.supply
    if file.purpose == "conformity" or supply.regulated:
        return (supply.voltage,)
    low, high = supply.range or (0, math.inf)
    ends = max(low, supply.voltage * (1 - SUPPLY_SWING)), min(high, supply.voltage * (1 + SUPPLY_SWING))
    return tuple(dict.fromkeys((supply.voltage, *(round(volts, 3) for volts in ends))))


@dataclass(frozen=True)
class Exposure:
    name: Literal["low", "high", "humid"]
    celsius: float
    humidity_percent: float | None
    hours: float


def exposures(file: GapFillerFile) -> list[Exposure]:
    """2.3, with 2.4(2) to (4): the tests that the declared ranges reach, with the other quantity kept in its range."""
    (coldest, hottest), (driest, dampest) = file.temperature or NORMAL_C, file.humidity or NORMAL_PERCENT
    found = [Exposure("low", celsius, None, 1) for celsius in (-20, -10, 0) if celsius >= coldest][:1] * (coldest <= 0)
    normal_percent = min(max(sum(NORMAL_PERCENT) / 2, driest), dampest)
    highs = [Exposure("high", celsius, normal_percent, 1) for celsius in (60, 50, 40) if celsius <= hottest]
    humid = [Exposure("humid", min(NORMAL_C[1], hottest), min(95, dampest), 4)] * (dampest > NORMAL_PERCENT[1])
    return found + highs[:1] + humid


def exemption(file: GapFillerFile, chapter: int) -> str | None:
    """Why a chapter does not apply, or None if it does."""
    if chapter in (5, 7, 9) and file.cable:
        return f"a unit on a cable system is tested by chapter {chapter + 1}"
    if chapter in (6, 8, 10) and not file.cable:
        return f"a stand-alone unit is tested by chapter {chapter - 1}"
    if chapter != 2:
        return None
    if file.purpose != "certification":
        return "temperature and humidity are tested only for a type certification (2.4(1))"
    if file.keeps_frequency:
        return "the unit does not change the frequency (2.4(5))"
    return (
        None if exposures(file) else "the unit's temperature and humidity ranges reach none of the tests (2.4(2), (4))"
    )


def chapters(file: GapFillerFile) -> list[int]:
    return [chapter for chapter in range(2, 12) if exemption(file, chapter) is None]


def search_top_hz(file: GapFillerFile, channel: int) -> float:
    """5.2(4), note 2."""
    return 3e9 if centre_hz(file.channels[-1]) + CHANNEL_HZ / 2 <= 600e6 else max(3e9, 5 * centre_hz(channel))


@dataclass(frozen=True)
class Case:
    """One state of the unit, and the channel that is measured in it."""

    channel: int
    tuning: Tuning
    level: Level
    volts: float
    port: int = 1
    feed: Feed = "in"
    others: tuple[int, ...] = ()
    """The other channels that have a signal."""
    others_db: float = 0.0

    @property
    def carrier_hz(self) -> float:
        return centre_hz(self.channel)

    def source(self, channel: int) -> int:
        """The channel on which the signal for an output channel goes in."""
        return self.tuning.source(channel) if self.feed == "in" else channel

    @property
    def signal(self) -> str:
        if self.others_db:
            return f"adjacent {self.others_db:+g} dB"
        return "ch " + spans((self.channel, *self.others)) if self.others else "single"

    @property
    def state(self) -> tuple[str | int | float, ...]:
        """All but the port: results that share it are summed, or compared."""
        return self.feed, self.source(self.channel), self.channel, self.signal, self.level.name, self.volts

    @property
    def key(self) -> tuple[str | int | float, ...]:
        return (*self.state, self.port)

    def where(self) -> dict[str, Any]:
        source = self.source(self.channel)
        return {
            "channel": self.channel,
            **({"input_channel": source} if source != self.channel else {}),
            "signal": self.signal,
            "input": ("transmitter, " if self.feed == "tx_in" else "") + self.level.name,
            "supply_v": self.volts,
        }


def cases(file: GapFillerFile, channel: int, tuned: Tuning, feed: Feed = "in", **signal: Any) -> list[Case]:
    """One signal at each input level, supply voltage and antenna port."""
    return [
        Case(channel, tuned, level, volts, port, feed, **signal)
        for port in range(1, file.antenna_ports + 1)
        for level in levels(file, feed)
        for volts in voltages(file)
    ]


def single_cases(file: GapFillerFile) -> list[Case]:
    return [case for channel in three_of(file.channels) for case in cases(file, channel, single_tuning(file, channel))]


def adjacent_cases(file: GapFillerFile) -> list[Case]:
    """8.2(5), (6) and 10.2(5), (6): at the transmitter, which is set to pass the measured channel alone."""
    return [
        case
        for channel in three_of(file.channels)
        for db in (ADJACENT_DB, -ADJACENT_DB)
        for tuned in [tuning(file, (channel,), only=True)]
        for case in cases(file, channel, tuned, "tx_in", others=neighbours(file, channel), others_db=db)
    ]


def in_order(found: Iterable[Case]) -> list[Case]:
    """Each once, with those that need nothing of a person in between next to each other."""
    groups: dict[tuple[Any, ...], dict[Any, Case]] = {}
    for case in found:
        groups.setdefault((case.port, case.feed, str(case.tuning), case.level.gain), {})[case.key] = case
    return [case for group in groups.values() for case in group.values()]


def spans(channels: Iterable[int]) -> str:
    """`13-17, 19-22`."""
    runs: list[list[int]] = []
    for channel in sorted(channels):
        if runs and runs[-1][-1] == channel - 1:
            runs[-1].append(channel)
        else:
            runs.append([channel])
    return ", ".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)
