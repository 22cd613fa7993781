"""BLT TV-13: how far a converter rejects the image of a wanted frequency."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from procedures.blt_tv.converters import tones
from procedures.blt_tv.converters.bench import UNATTENUATED_DBM, attenuate, driven
from procedures.blt_tv.converters.drive import Drive, WeakInput, levelled
from procedures.blt_tv.dishes.unit import Dish, Hand
from procedures.checks.linearity import not_overloaded
from testexec.api import Bench, CheckResult, Measurement, Record, Run

WANTED_HZ = (11.75e9, 12.25e9, 12.70e9)  # ⑥
WANTED_DBM = -70.0  # ⑦
IMAGE_DBM = -40.0  # ⑧
SWEEP = replace(tones.TONE, rbw_hz=100e3, vbw_hz=100, points=401)
"""An error of the LO moves the two signals equally far, to opposite sides. So if the wanted one is in view, both are."""
WEAK_IMAGE = WeakInput("image_rejection", better_db=1, worse_db=0)


def signals_hz(hand: Hand, wanted_hz: float) -> dict[str, float]:
    return {"wanted": wanted_hz, "image": 2 * hand.lo_hz - wanted_hz}


def driven_hz(hand: Hand) -> list[float]:
    return [hz for wanted_hz in WANTED_HZ for hz in signals_hz(hand, wanted_hz).values()]


def measure(run: Run, unit: Dish) -> None:
    run.expect(1 + len(unit.hands) * len(WANTED_HZ))
    with levelled(run, unit, [hz for hand in unit.hands for hz in driven_hz(hand)]) as drive:  # the note
        for hand in unit.hands:  # ①
            with run.checked(drive.through(unit, hand, WANTED_HZ[0], WANTED_DBM)):
                for hz in WANTED_HZ:  # ⑤
                    reading = run.step((hand.name, hz), driven(run.station, unit, hand), read, drive, hand, hz)
                    wanted, image = reading["wanted"]["trace"], reading["image"]["trace"]
                    run.check(tones.is_clear(wanted), not_overloaded(image))


def read(bench: Bench, drive: Drive, hand: Hand, wanted_hz: float) -> dict[str, Any]:
    """A jig may be under its cut-off at the image, so that goes in with the attenuator at 0 dB."""
    sweep = replace(SWEEP, center_hz=wanted_hz - hand.lo_hz)
    wanted: dict[str, Any] = {"attenuation_db": attenuate(bench, WANTED_DBM)}
    wanted["generator_dbm"] = drive.send(bench, hand, wanted_hz)
    wanted["trace"] = bench.analyzer.sweep(sweep)  # ②
    image: dict[str, Any] = {"generator_dbm": drive.send(bench, hand, signals_hz(hand, wanted_hz)["image"], IMAGE_DBM)}
    image["attenuation_db"] = attenuate(bench, UNATTENUATED_DBM)  # only now, with the generator out of the band
    image["trace"] = bench.analyzer.sweep(sweep)  # ③
    return {"wanted": wanted, "image": image, "compression_db": tones.read_compression(bench, hand, wanted["trace"])}


def terms(record: Record, hand: Hand, wanted_hz: float) -> list[float]:
    """The wanted input and the image's, and Po and P, in dBm."""
    drive, reading, signals = Drive.recorded(record), record[hand.name, wanted_hz], signals_hz(hand, wanted_hz)
    inputs_dbm = (
        drive.input_dbm(hand, hz, reading[name]["generator_dbm"], reading[name]["attenuation_db"])
        for name, hz in signals.items()
    )
    return [*inputs_dbm, reading["wanted"]["trace"].peak()[1], reading["image"]["trace"].peak()[1]]


def evaluate(record: Record, unit: Dish) -> Iterator[Measurement | CheckResult]:
    drive, limit = Drive.recorded(record), unit.limits.optional("image_rejection", "dB")
    for hand in unit.hands:
        for wanted_hz in WANTED_HZ:
            reading, signals = record[hand.name, wanted_hz], signals_hz(hand, wanted_hz)
            wanted_dbm, image_dbm, po, p = terms(record, hand, wanted_hz)
            rejection_db = po - p + (image_dbm - wanted_dbm)  # ④: Po − P + 30
            found = limit.judge(rejection_db, wanted_hz, polarization=hand.name, image_hz=signals["image"])
            yield tones.allowing_for_noise(found, tones.above_noise_db(reading["image"]["trace"].y))
            high_db = drive.excess_db(wanted_hz) - drive.excess_db(signals["image"])
            yield drive.trim_allowed_for(WEAK_IMAGE, high_db)
            if reading.get("compression_db"):
                yield tones.compression(reading["compression_db"], wanted_hz)
