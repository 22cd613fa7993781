"""The test signal: which generator gives which part of it, and raising it until the unit saturates or stops."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from drivers.roles.generator import ArbGenerator, Generator
from drivers.roles.isdbt import IsdbtGenerator
from procedures.checks.settling import read_until_settled, settled
from procedures.gap_filler.conditions import Case, centre_hz, spans
from testexec.api import Bench, Station, Text

WAVEFORM = "ISDBT"
WIDEST_WAVEFORM = 16  # channels: 96 MHz, and a name that an MXG can hold
AGC_WAITS_S = (1.3, 6.0, 30.0)  # after the input has changed; the next is tried if the output then still moves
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


def parts(station: Station, case: Case) -> list[Part]:
    """A generator for each channel if there are enough; else waveforms of several channels each."""
    free, levels_db, found = sources(station), case.inputs_db, []
    groups = [[channel] for channel in levels_db] if len(levels_db) <= len(free) else _packed(sorted(levels_db))
    for group in sorted(groups, key=len, reverse=True):
        source = next((each for each in free if len(group) == 1 or each.protocol is ArbGenerator), None)
        if source is None or (case.modulated and source.protocol is Generator):
            raise station.document.refuse(
                f"the generators cannot give ISDB-T on channels {spans(levels_db)} at once. Add ARB or ISDB-T "
                "generators as `generator2`…, each with its path `gf_drive2`…",
                "instruments",
            )
        free.remove(source)
        hz = (centre_hz(group[0]) + centre_hz(group[-1])) / 2
        over_db = total_db([levels_db[channel] for channel in group]) + station.correction(source.path).at(hz)
        waveform = WAVEFORM if case.modulated else ""
        if len(group) > 1:
            waveform += "_" + "".join(_sign(levels_db.get(channel)) for channel in range(group[0], group[-1] + 1))
        found.append(Part(source, hz, over_db, waveform))
    if case.second_hz:
        if not free:
            raise station.document.refuse("add `generator2` and its path `gf_drive2`.", "instruments")
        found.append(Part(free[0], case.second_hz, station.correction(free[0].path).at(case.second_hz), ""))
    return found


def total_db(levels_db: Any) -> float:
    return 10 * math.log10(sum(10 ** (level_db / 10) for level_db in levels_db))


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


def apply(bench: Bench, case: Case, level_dbm: float) -> None:
    for part in parts(bench.station, case):
        part.apply(bench, level_dbm)


def off(bench: Bench, case: Case) -> None:
    for part in parts(bench.station, case):
        bench.get(part.source.role, Generator).off()


def most_dbm(station: Station, case: Case) -> float:
    """The highest level at the unit that the generators can give."""
    ceilings = ((station.config(part.source.role).max_level_dbm, part.over_db) for part in parts(station, case))
    return min((top - over_db - 0.01 for top, over_db in ceilings if top is not None), default=math.inf)


def waits_s(case: Case) -> tuple[float, ...]:
    return AGC_WAITS_S if case.file.overdrive == "agc" else (0.0,)


def once_settled(bench: Bench, read_dbm: Callable[[], float], wait_s: float, within_db: float) -> float:
    """The output after a change of the input. NaN if it never comes to rest."""
    bench.wait(wait_s)
    readings_dbm = read_until_settled(bench, read_dbm, within_db)
    return math.nan if settled("", readings_dbm, within_db).value > within_db else float(readings_dbm[-1])


Readings = dict[float, float]
"""The output in dBm at each input level, in the order taken."""


def climb(
    bench: Bench,
    case: Case,
    read_dbm: Callable[[], float],
    range_dbm: tuple[float, float],
    next_step: Callable[[Readings], float | str] = lambda _: STEP_DB,
) -> tuple[Readings, float, str]:
    """Raise the level. Returns the readings, the level at which the unit is left transmitting, and why it ended.

    That is `stopped`, `latched` (it stopped, and a person could not restart it), `top`, or the word that `next_step`
    gives in place of a step in dB.
    """
    readings: Readings = {}
    outputs_dbm: list[float] = []

    def transmits(level_dbm: float) -> bool:
        apply(bench, case, level_dbm)
        readings[level_dbm] = read_dbm()
        outputs_dbm.append(readings[level_dbm])
        return not outputs_dbm[-1] < max(outputs_dbm) - STOP_DB

    def restart() -> None:
        off(bench, case)
        bench.request("restart", RESTART)
        bench.wait(case.file.warm_up)  # its power may have been off

    good_dbm = level_dbm = min(range_dbm)
    while transmits(level_dbm):
        good_dbm, step = level_dbm, next_step(readings)
        if isinstance(step, str):
            return readings, good_dbm, step
        if good_dbm >= range_dbm[1]:
            return readings, good_dbm, "top"
        level_dbm = min(good_dbm + step, range_dbm[1])
    off(bench, case)  # so that the unit restarts, whatever its hysteresis
    if transmits(good_dbm):
        for _ in range(HALVINGS):
            middle_dbm = (good_dbm + level_dbm) / 2
            good_dbm, level_dbm = (middle_dbm, level_dbm) if transmits(middle_dbm) else (good_dbm, middle_dbm)
            off(bench, case)
    else:  # each stop needs a person, so the level creeps up on it from below
        restart()
        for fine_dbm in np.linspace(good_dbm, level_dbm, 2**HALVINGS, endpoint=False).tolist():
            if not transmits(fine_dbm):
                restart()
                break
            good_dbm = fine_dbm
    return readings, good_dbm - BACK_OFF_DB, "stopped" if transmits(good_dbm - BACK_OFF_DB) else "latched"


def prescribed(bench: Bench, case: Case, read_dbm: Callable[[], float]) -> dict[str, Any]:
    """The input level of 1.4, which for a unit that shuts down is the one just before it does."""
    if case.file.overdrive != "shutdown":
        return {"input_dbm": case.level.dbm, "ended": ""}
    _, level_dbm, ended = climb(bench, case, read_dbm, (case.linear_dbm, case.level.highest_dbm))
    return {"input_dbm": level_dbm, "ended": ended}
