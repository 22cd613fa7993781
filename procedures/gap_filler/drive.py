"""The test signal: which generator gives which part of it, and raising it until the unit saturates or stops."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from drivers.roles.generator import ArbGenerator, Generator
from drivers.roles.isdbt import IsdbtGenerator
from procedures.checks.settling import read_until_settled, settled
from procedures.gap_filler.channels import centre_hz, spans
from procedures.gap_filler.conditions import Case
from procedures.techniques.levels import total_db
from testexec.api import Bench, Span, Station, Text

PATHS = {"generator": "gf_drive"} | {f"generator{number}": f"gf_drive{number}" for number in range(2, 10)}
WAVEFORM = "ISDBT"
SIGNS = {None: "0", 0.0: "1", 10.0: "H", -10.0: "L"}  # in a waveform's name, for each channel by its level in dB
WIDEST_WAVEFORM = 16  # channels: 96 MHz, and a name that an MXG can hold
AGC_WAITS_S = (1.3, 6.0, 30.0)  # after the input has changed; the next is tried if the output then still moves
TIME_CONSTANTS = 8  # of an AGC, which leave 0.01 dB of a 30 dB step
STEP_DB, HALVINGS, BACK_OFF_DB = 1.0, 5, 0.05
STOP_DB = 10.0  # a fall of the output by this much is a shut-down
RESTART = Text(
    "The unit has shut down and stays off. Restart it, with its settings as they are.",
    "受験機器が送信を停止したままです。設定は変えずに復帰させてください。",
)
Reading = dict[str, Any]
Curve = dict[float, float]  # the output in dBm at each input level, in the order taken


def generators(station: Station) -> dict[str, type]:
    """What each can do: `generator`, then those of the others that have their path."""
    found: dict[str, type] = {}
    for role, path in PATHS.items():
        if role == "generator" or (role in station.file.instruments and path in station.paths):
            driver = station.driver(role) if role in station.file.instruments else None
            able = [each for each in (IsdbtGenerator, ArbGenerator) if driver is None or each in driver.ROLES]
            found[role] = able[0] if able else Generator
    return found


@dataclass(frozen=True)
class Part:
    """What one generator gives."""

    role: str
    protocol: type
    frequency_hz: float
    over_db: float  # the generator's level, over the level of the measured channel at the unit
    waveform: str  # empty for an unmodulated carrier


def parts(station: Station, case: Case) -> list[Part]:
    """A generator for each channel if there are enough; else waveforms of several channels each."""
    free, levels_db, found = generators(station), case.inputs_db, []
    groups = [[channel] for channel in levels_db] if len(levels_db) <= len(free) else _packed(sorted(levels_db))
    for group in sorted(groups, key=len, reverse=True):
        role = next((each for each in free if len(group) == 1 or free[each] is ArbGenerator), None)
        if role is None or (case.modulated and free[role] is Generator):
            raise station.document.refuse(
                f"the generators cannot give ISDB-T on channels {spans(levels_db)} at once. Add ARB or ISDB-T "
                "generators as `generator2`…, each with its path `gf_drive2`…",
                "instruments",
            )
        hz = (centre_hz(group[0]) + centre_hz(group[-1])) / 2
        over_db = total_db(levels_db[channel] for channel in group) + station.correction(PATHS[role]).at(hz)
        waveform = WAVEFORM if case.modulated else ""
        if len(group) > 1:
            waveform += "_" + "".join(SIGNS[levels_db.get(channel)] for channel in range(group[0], group[-1] + 1))
        found.append(Part(role, free.pop(role), hz, over_db, waveform))
    if case.second_hz:
        if not free:
            raise station.document.refuse("add `generator2` and its path `gf_drive2`.", "instruments")
        role = next(iter(free))
        found.append(Part(role, free[role], case.second_hz, station.correction(PATHS[role]).at(case.second_hz), ""))
    return found


def _packed(channels: list[int]) -> list[list[int]]:
    group = [channel for channel in channels if channel - channels[0] < WIDEST_WAVEFORM]
    return [group, *_packed(channels[len(group) :])] if group else []


def apply(bench: Bench, case: Case, level_dbm: float) -> None:
    for part in parts(bench.station, case):
        if not part.waveform:
            bench.get(part.role, Generator).cw(part.frequency_hz, level_dbm + part.over_db)
        elif part.protocol is IsdbtGenerator:
            bench.get(part.role, IsdbtGenerator).isdbt(part.frequency_hz, level_dbm + part.over_db)
        else:
            bench.get(part.role, ArbGenerator).play(part.waveform, part.frequency_hz, level_dbm + part.over_db)


def most_dbm(station: Station, case: Case) -> float:
    """The highest level at the unit that the generators can give."""
    ceilings = ((station.config(part.role).max_level_dbm, part.over_db) for part in parts(station, case))
    return min((top - over_db - 0.01 for top, over_db in ceilings if top is not None), default=math.inf)


def waits_s(case: Case, time_constants: float = TIME_CONSTANTS) -> tuple[float, ...]:
    if case.file.overdrive != "agc":
        return (0.0,)
    return tuple(max(wait_s, time_constants * case.agc_s) for wait_s in AGC_WAITS_S)


def once_settled(bench: Bench, read_dbm: Callable[[], float], wait_s: float, within_db: float) -> float:
    """The output after a change of the input. NaN if it never comes to rest."""
    bench.wait(wait_s)
    readings_dbm = read_until_settled(bench, read_dbm, within_db)
    return math.nan if settled("", readings_dbm, within_db).value > within_db else float(readings_dbm[-1])


def climb(
    bench: Bench,
    case: Case,
    read_dbm: Callable[[], float],
    range_dbm: Span,
    next_step: Callable[[Curve], float | str] = lambda _: STEP_DB,
) -> tuple[Curve, float, str]:
    """Raise the level. Returns the readings, the level at which the unit is left transmitting, and why it ended.

    That is `stopped`, `latched` (a person could not restart it), `top`, or the word that `next_step` gives for a step.
    """
    readings: Curve = {}
    outputs_dbm: list[float] = []

    def transmits(level_dbm: float) -> bool:
        apply(bench, case, level_dbm)
        readings[level_dbm] = read_dbm()
        outputs_dbm.append(readings[level_dbm])
        return not outputs_dbm[-1] < max(outputs_dbm) - STOP_DB

    def off() -> None:
        for part in parts(bench.station, case):
            bench.get(part.role, Generator).off()

    def restart() -> None:
        off()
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
    off()  # so that the unit restarts, whatever its hysteresis
    if transmits(good_dbm):
        for _ in range(HALVINGS):
            middle_dbm = (good_dbm + level_dbm) / 2
            good_dbm, level_dbm = (middle_dbm, level_dbm) if transmits(middle_dbm) else (good_dbm, middle_dbm)
            off()
    else:  # each stop needs a person, so the level creeps up on it from below
        restart()
        for fine_dbm in np.linspace(good_dbm, level_dbm, 2**HALVINGS, endpoint=False).tolist():
            if not transmits(fine_dbm):
                restart()
                break
            good_dbm = fine_dbm
    return readings, good_dbm - BACK_OFF_DB, "stopped" if transmits(good_dbm - BACK_OFF_DB) else "latched"


def prescribed(bench: Bench, case: Case, read_dbm: Callable[[], float]) -> Reading:
    """The input level of 1.4, which for a unit that shuts down is the one just before it does."""
    if case.file.overdrive != "shutdown":
        return {"input_dbm": case.level.dbm, "ended": ""}
    _, level_dbm, ended = climb(bench, case, read_dbm, (case.linear_dbm, case.level.highest_dbm))
    return {"input_dbm": level_dbm, "ended": ended}
