"""1.3: the channels on which a gap filler is tested, and how it is tuned to them."""

from collections.abc import Iterable
from dataclasses import dataclass

from procedures.gap_filler.declaration import GapFillerFile

CHANNEL_HZ = 6e6
MOST_AT_ONCE = 9  # 1.3(3)
Channels = tuple[int, ...]


def centre_hz(channel: int) -> float:
    return 473e6 + (channel - 13) * CHANNEL_HZ + 1e6 / 7


def three_of(channels: Channels) -> Channels:
    """1.3(1), (2): all of up to three; else the lowest, the one nearest the band's centre, and the highest."""
    if len(channels) <= 3:
        return channels
    centre = (channels[0] + channels[-1]) / 2
    return channels[0], min(channels[1:-1], key=lambda channel: abs(channel - centre)), channels[-1]


def _is_fixed(file: GapFillerFile) -> bool:
    """1.3(5). A unit that relays all its channels and has no room for the pattern's gap is tested likewise."""
    channels = file.channels
    in_a_row = channels[-1] - channels[0] == len(channels) - 1
    return file.fixed_channels or (file.at_once == len(channels) and (len(channels) <= MOST_AT_ONCE or not in_a_row))


def _window(channels: Channels, channel: int, length: int, below: int) -> Channels:
    start = max(0, min(channels.index(channel) - below, len(channels) - length))
    return channels[start : start + length]


def mask_pattern(file: GapFillerFile, channel: int) -> tuple[Channels, Channels]:
    """Those that are on, n of n + 1 by 1.3(3) to (5); and those that are measured, by 7.4(12), (13)."""
    count = min(file.at_once, MOST_AT_ONCE)
    if count == 1:
        return (channel,), ()
    if _is_fixed(file):
        return file.channels, file.channels
    gap = (count + 1) // 2
    row = _window(file.channels, channel, count + 1, gap - 1)
    return row[:gap] + row[gap + 1 :], tuple(sorted({row[0], row[gap - 1], row[gap + 1], row[-1]}))


def power_pattern(file: GapFillerFile, channel: int) -> Channels:
    """9.2(2), 9.6(1): up to nine channels in a row, with no gap."""
    count = min(file.at_once, MOST_AT_ONCE)
    return file.channels if _is_fixed(file) else _window(file.channels, channel, count, count // 2)


@dataclass(frozen=True)
class Tuning:
    pairs: tuple[tuple[int, int], ...]  # the input and the output of each channel that is relayed
    whole: bool = False  # all that the unit has, so that there is nothing to select

    def __str__(self) -> str:
        return "all" if self.whole else " ".join(str(b) if a == b else f"{a}>{b}" for a, b in self.pairs)


def tuning(file: GapFillerFile, outputs: Channels, only: bool = False) -> Tuning:
    """How the unit is set to relay `outputs`. With `only`, it must pass nothing else."""
    channels, inputs = file.channels, file.input_channels or file.channels
    if len(inputs) == len(channels):
        if file.at_once == len(channels) and not only and (file.fixed_channels or not file.input_channels):
            return Tuning(tuple(zip(inputs, channels, strict=True)), whole=True)
        return Tuning(tuple((inputs[channels.index(each)], each) for each in outputs))
    # A converter takes its inputs from the same part of its input band as the outputs have in theirs.
    share = channels.index(outputs[0]) / max(1, len(channels) - len(outputs))
    start = round(share * (len(inputs) - len(outputs)))
    return Tuning(tuple(zip(inputs[start:], outputs, strict=False)))


def single_tuning(file: GapFillerFile, channel: int) -> Tuning:
    """For one channel's signal. The unit keeps the channels of its pattern, which saves retuning it."""
    on, _ = mask_pattern(file, channel)
    return tuning(file, on if channel in on else (channel,))


def spans(channels: Iterable[int]) -> str:
    """`13-17, 19-22`."""
    have = set(channels)
    firsts, lasts = (sorted(each for each in have if each + side not in have) for side in (-1, 1))
    return ", ".join(str(a) if a == b else f"{a}-{b}" for a, b in zip(firsts, lasts, strict=True))
