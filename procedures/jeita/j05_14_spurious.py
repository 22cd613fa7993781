"""JEITA CP-5131B 5.14: how far the strongest other signal at a converter's output lies under the wanted one."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from procedures.blt_tv.converters import tones
from procedures.blt_tv.converters.bench import attenuate, driven, loss_db
from procedures.blt_tv.converters.drive import Drive, WeakInput, levelled
from procedures.blt_tv.dishes.unit import Dish, Hand
from procedures.checks.linearity import not_overloaded
from testexec.api import Array, Bench, CheckResult, Measurement, Record, Run, Text

SIGNAL_HZ = 12e9
INPUT_DBM = -60.0
MOST_POINTS = 4001
GUARD_HZ = 2e6  # nearer than this, the wanted signal's own phase noise is the strongest
GUARD_POINTS = 2
WEAK_INPUT = WeakInput("spurious_suppression", better_db=1, worse_db=1)  # a spur may be of the signal, or not
TITLE = Text("Spurious suppression", "スプリアス抑圧比")


def searched_hz(unit: Dish) -> Array:
    hz = np.arange(*unit.if_hz, GUARD_HZ)
    return hz[np.any([np.abs(hz - (SIGNAL_HZ - hand.lo_hz)) > GUARD_HZ for hand in unit.hands], axis=0)]


def measure(run: Run, unit: Dish) -> None:
    run.expect(1 + len(unit.hands))
    with levelled(run, unit, [SIGNAL_HZ]) as drive, run.checked(drive.same_at_the_coupler(unit)):
        for hand in unit.hands:
            with run.checked(drive.through(unit, hand, SIGNAL_HZ, INPUT_DBM, WEAK_INPUT)):
                reading = run.step(("output", hand.name), driven(run.station, unit, hand), read, drive, unit, hand)
                overload = not_overloaded(reading["spectrum"], side="both")
                run.check(tones.is_clear(reading["wanted"]["trace"]), overload)


def read(bench: Bench, drive: Drive, unit: Dish, hand: Hand) -> dict[str, Any]:
    attenuate(bench, INPUT_DBM)
    drive.send(bench, hand, SIGNAL_HZ)
    sweep = Sweep.between(*unit.if_hz, rbw_hz=30e3, vbw_hz=1e3, points=min(MOST_POINTS, bench.analyzer.max_points))
    return {"wanted": tones.locate(bench, SIGNAL_HZ - hand.lo_hz), "spectrum": bench.analyzer.sweep(sweep)}


def wanted_output_dbm(record: Record, hand: Hand) -> float:
    read_dbm = record["output", hand.name]["wanted"]["trace"].peak()[1]
    return float(read_dbm + loss_db(record.station, SIGNAL_HZ - hand.lo_hz, "converter_if"))


def evaluate(record: Record, unit: Dish) -> Iterator[Measurement | CheckResult]:
    limit = unit.limits.optional("spurious_suppression", "dB")
    drive = Drive.recorded(record)
    yield drive.trim_allowed_for(WEAK_INPUT, -drive.excess_db(SIGNAL_HZ))
    for hand in unit.hands:
        reading, wanted_dbm = record["output", hand.name], wanted_output_dbm(record, hand)
        spectrum, center_hz = reading["spectrum"], np.nan_to_num(reading["wanted"]["hz"])
        others = np.abs(spectrum.x - center_hz) > max(GUARD_HZ, GUARD_POINTS * (spectrum.x[1] - spectrum.x[0]))
        hz = spectrum.x[others]
        under_db = wanted_dbm - spectrum.y[others] - loss_db(record.station, hz, "converter_if")
        found = limit.worst(under_db, hz, polarization=hand.name)
        if found.margin is None:  # with no limit, the least suppression is the one to record
            found = limit.judge(under_db.min(), hz[under_db.argmin()], polarization=hand.name)
        yield tones.allowing_for_noise(found, tones.over_noise_db(spectrum, found.frequency_hz or hz[0]))
