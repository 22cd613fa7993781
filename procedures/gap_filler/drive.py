"""The test signal: which generator gives which part of it, and raising it until the unit saturates or stops."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from drivers.roles.generator import ArbGenerator, Generator
from drivers.roles.isdbt import IsdbtGenerator
from procedures.checks.settling import read_until_settled, settled
from procedures.gap_filler.conditions import Case, centre_hz, rated_dbm, spans
from procedures.gap_filler.declaration import GapFillerFile
from testexec.api import Bench, Station, Text

WAVEFORM = "ISDBT"
WIDEST_WAVEFORM = 16  # channels: 96 MHz, and a name that an MXG can hold
SETTLED_DB = 0.1
AGC_WAIT_S = 3.0  # assumed: ten time constants
STEP_DB = 1.0
STOP_DB = 10.0  # a fall of the output by this much is a shut-down
HALVINGS = 5
BACK_OFF_DB = 0.05
RESTART = Text(
    "The unit has shut down and stays off. Restart it, with its settings as they are.",
    "受験機器が送信を停止したままです。設定は変えずに復帰させてください。",
)


@dataclass(frozen=True)
class Source:
    role: str
    path: str
    protocol: type


def sources(station: Station) -> list[Source]:
    """`generator` on `gf_drive`, then those of `generator2` to `generator9` that have a path `gf_drive2`…"""
    found = []
    for suffix in ("", *map(str, range(2, 10))):
        role, path = f"generator{suffix}", f"gf_drive{suffix}"
        if not suffix or (role in station.file.instruments and path in station.paths):
            driver = station.driver(role) if role in station.file.instruments else None
            able = [each for each in (IsdbtGenerator, ArbGenerator) if driver is None or each in driver.ROLES]
            found.append(Source(role, path, able[0] if able else Generator))
    return found


@dataclass(frozen=True)
class Part:
    """What one generator gives."""

    source: Source
    frequency_hz: float
    over_db: float
    """The generator's level, over the level of the measured channel at the unit."""
    waveform: str
    """Empty for an unmodulated carrier."""

    def apply(self, bench: Bench, level_dbm: float) -> None:
        role, level_dbm = self.source.role, level_dbm + self.over_db
        if not self.waveform:
            bench.get(role, Generator).cw(self.frequency_hz, level_dbm)
        elif self.source.protocol is IsdbtGenerator:
            bench.get(role, IsdbtGenerator).isdbt(self.frequency_hz, level_dbm)
        else:
            bench.get(role, ArbGenerator).play(self.waveform, self.frequency_hz, level_dbm)


@dataclass(frozen=True)
class Drive:
    case: Case
    modulated: bool = True
    second_hz: float | None = None
    """Chapter 6: an unmodulated carrier from the second generator, at the same level."""

    @property
    def key(self) -> tuple[str | int | float, ...]:
        return ("ISDB-T" if self.modulated else "CW", self.second_hz or 0, *self.case.key)

    def parts(self, station: Station) -> list[Part]:
        """A generator for each channel if there are enough; else waveforms of several channels each."""
        case, free = self.case, sources(station)
        levels_db = {case.source(case.channel): 0.0} | {case.source(each): case.others_db for each in case.others}
        groups = [[channel] for channel in levels_db] if len(levels_db) <= len(free) else _packed(sorted(levels_db))
        parts = []
        for group in sorted(groups, key=len, reverse=True):
            source = next((each for each in free if len(group) == 1 or each.protocol is ArbGenerator), None)
            if source is None or (self.modulated and source.protocol is Generator):
                raise station.document.refuse(
                    f"the generators cannot give ISDB-T on channels {spans(levels_db)} at once. Add ARB or ISDB-T "
                    "generators as `generator2`…, each with its path `gf_drive2`…",
                    "instruments",
                )
            free.remove(source)
            hz = (centre_hz(group[0]) + centre_hz(group[-1])) / 2
            over_db = 10 * math.log10(sum(10 ** (levels_db[channel] / 10) for channel in group))
            signs = "".join(_sign(levels_db.get(channel)) for channel in range(group[0], group[-1] + 1))
            waveform = f"{WAVEFORM}_{signs}" if group[1:] else WAVEFORM * self.modulated
            parts.append(Part(source, hz, over_db + station.correction(source.path).at(hz), waveform))
        if self.second_hz:
            if not free:
                raise station.document.refuse("add `generator2` and its path `gf_drive2`.", "instruments")
            parts.append(Part(free[0], self.second_hz, station.correction(free[0].path).at(self.second_hz), ""))
        return parts

    def apply(self, bench: Bench, level_dbm: float) -> None:
        for part in self.parts(bench.station):
            part.apply(bench, level_dbm)

    def off(self, bench: Bench) -> None:
        for part in self.parts(bench.station):
            bench.get(part.source.role, Generator).off()

    def most_dbm(self, station: Station) -> float:
        """The highest level at the unit that the generators can give."""
        ceilings = ((station.config(part.source.role).max_level_dbm, part.over_db) for part in self.parts(station))
        return min((top - over_db - 0.01 for top, over_db in ceilings if top is not None), default=math.inf)


def _packed(channels: list[int]) -> list[list[int]]:
    groups = [channels[:1]]
    for channel in channels[1:]:
        if channel - groups[-1][0] < WIDEST_WAVEFORM:
            groups[-1].append(channel)
        else:
            groups.append([channel])
    return groups


def _sign(level_db: float | None) -> str:
    return "0" if level_db is None else "H" if level_db > 0 else "L" if level_db < 0 else "1"


Readings = dict[float, float]
"""The output in dBm at each input level, in the order taken."""


def once_settled(bench: Bench, file: GapFillerFile, read_dbm: Callable[[], float]) -> float:
    """After the input has changed, an AGC overshoots. NaN if it never comes to rest."""
    if file.overdrive != "agc":
        return read_dbm()
    readings_dbm = read_until_settled(bench, read_dbm, SETTLED_DB)
    moving = settled("AGC", readings_dbm, SETTLED_DB).value > SETTLED_DB
    return math.nan if moving else float(readings_dbm[-1])


def apply_and_wait(bench: Bench, file: GapFillerFile, drive: Drive, level_dbm: float) -> None:
    """Before a spectrum is read, which scatters too much to show when an AGC has come to rest."""
    drive.apply(bench, level_dbm)
    if file.overdrive == "agc":
        bench.wait(AGC_WAIT_S)


def climb(
    bench: Bench,
    file: GapFillerFile,
    drive: Drive,
    read_dbm: Callable[[], float],
    start_dbm: float,
    top_dbm: float,
    enough: Callable[[Readings], str] = lambda _: "",
) -> tuple[Readings, float, str]:
    """Raise the level in steps. Returns the readings, the last level at which the unit transmits, and why it ended.

    That is `stopped`, `latched` (it stopped, and a person could not restart it), `top`, or what `enough` says.
    """
    readings: Readings = {}
    outputs_dbm: list[float] = []

    def transmits(level_dbm: float) -> bool:
        drive.apply(bench, level_dbm)
        readings[level_dbm] = once_settled(bench, file, read_dbm)
        outputs_dbm.append(readings[level_dbm])
        return not outputs_dbm[-1] < max(outputs_dbm) - STOP_DB

    def restart() -> None:
        drive.off(bench)
        bench.request("restart", RESTART)
        bench.wait(file.warm_up)  # its power may have been off

    good_dbm = start_dbm = min(start_dbm, top_dbm)
    for step in range(math.ceil((top_dbm - start_dbm) / STEP_DB) + 1):
        level_dbm = min(start_dbm + step * STEP_DB, top_dbm)
        if not transmits(level_dbm):
            break
        good_dbm = level_dbm
        if reason := enough(readings):
            return readings, good_dbm, reason
    else:
        return readings, good_dbm, "top"
    drive.off(bench)  # so that the unit restarts, whatever its hysteresis
    if transmits(good_dbm):
        for _ in range(HALVINGS):
            middle_dbm = (good_dbm + level_dbm) / 2
            good_dbm, level_dbm = (middle_dbm, level_dbm) if transmits(middle_dbm) else (good_dbm, middle_dbm)
            drive.off(bench)
    else:  # each stop needs a person, so the level creeps up on it from below
        restart()
        for fine_dbm in np.linspace(good_dbm, level_dbm, 2**HALVINGS, endpoint=False).tolist():
            if not transmits(fine_dbm):
                restart()
                break
            good_dbm = fine_dbm
    return readings, good_dbm, "stopped" if transmits(good_dbm - BACK_OFF_DB) else "latched"


def start_dbm(file: GapFillerFile, case: Case) -> float:
    """Well inside the linear range."""
    return min(case.level.dbm, rated_dbm(file) - case.level.gain_db) - 5


def prescribed(bench: Bench, file: GapFillerFile, drive: Drive, read_dbm: Callable[[], float]) -> dict[str, Any]:
    """Apply the level of 1.4, which for a unit that shuts down is the one just before it does."""
    level_dbm, ended = drive.case.level.dbm, ""
    if file.overdrive == "shutdown":
        from_dbm, top_dbm = start_dbm(file, drive.case), drive.case.level.highest_dbm
        _, level_dbm, ended = climb(bench, file, drive, read_dbm, from_dbm, top_dbm)
        level_dbm -= BACK_OFF_DB * (ended != "top")
    apply_and_wait(bench, file, drive, level_dbm)
    return {"input_dbm": level_dbm, "ended": ended}
