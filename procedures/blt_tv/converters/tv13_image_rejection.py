"""BLT TV-13: how far a converter rejects the image of a wanted frequency."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from drivers.roles.analyzer import Sweep
from procedures.blt_tv.converters import forms, tones
from procedures.blt_tv.converters.bench import FIFTEEN_VOLTS, Drive, attenuate, drive_needs, driven
from procedures.blt_tv.converters.unit import Hand, WithConverter
from procedures.blt_tv.dishes.unit import Dish
from procedures.techniques.forms import FREQUENCY_GHZ, OVERLOADED
from testexec.api import Bench, Measurement, Needs, Procedure, Record, Run, Sheet, Station, Text

WANTED_HZ = (11.75e9, 12.25e9, 12.70e9)
LEVELS_DBM = {"wanted": -70.0, "image": -40.0}
SWEEP = Sweep(0, 20e6, 100e3, 100, 401, attenuation_db=20, reference_dbm=10)
"""An error of the LO moves the two signals equally far, to opposite sides. So if the wanted one is in view, both are."""
TITLE = Text("Image rejection", "イメージ妨害抑圧比")


def signals_hz(hand: Hand, wanted_hz: float) -> dict[str, float]:
    return {"wanted": wanted_hz, "image": 2 * hand.lo_hz - wanted_hz}


def driven_hz(hand: Hand) -> list[float]:
    return [hz for wanted_hz in WANTED_HZ for hz in signals_hz(hand, wanted_hz).values()]


def needs(unit: WithConverter, station: Station) -> Needs:
    if_hz = WANTED_HZ[0] - unit.hands[0].lo_hz, WANTED_HZ[-1] - unit.hands[-1].lo_hz
    return drive_needs(station, {hand: driven_hz(hand) for hand in unit.hands}, if_hz=if_hz)


def measure(run: Run, unit: WithConverter) -> None:
    run.expect(1 + len(unit.hands) * len(WANTED_HZ))
    every_hz = [hz for hand in unit.hands for hz in driven_hz(hand)]
    drive = Drive.measured(run, driven(run.station, unit, unit.hands[0], at_coupler=True), every_hz)
    for hand in unit.hands:
        for wanted_hz in WANTED_HZ:
            run.step((hand.name, wanted_hz), driven(run.station, unit, hand), read, drive, hand, wanted_hz)


def read(bench: Bench, drive: Drive, hand: Hand, wanted_hz: float) -> dict[str, Any]:
    reading = {}
    attenuate(bench, LEVELS_DBM["wanted"])
    for name, hz in signals_hz(hand, wanted_hz).items():
        # Tuned first, so that the image's level never appears at the wanted frequency.
        generator_dbm, attenuation_db = drive.send(bench, hand, hz), attenuate(bench, LEVELS_DBM[name])
        trace = bench.analyzer.sweep(replace(SWEEP, center_hz=wanted_hz - hand.lo_hz))
        reading[name] = {"trace": trace, "generator_dbm": generator_dbm, "attenuation_db": attenuation_db}
    return reading


def evaluate(record: Record, unit: WithConverter) -> Iterator[Measurement]:
    drive, limit = Drive.recorded(record), unit.limits.optional("image_rejection", "dB")
    for hand in unit.hands:
        for wanted_hz in WANTED_HZ:
            reading, signals = record[hand.name, wanted_hz], signals_hz(hand, wanted_hz)
            wanted_dbm, image_dbm = (
                drive.input_dbm(hand, hz, reading[name]["generator_dbm"], reading[name]["attenuation_db"])
                for name, hz in signals.items()
            )
            po, p = reading["wanted"]["trace"], reading["image"]["trace"]
            rejection_db = po.peak()[1] - p.peak()[1] + (image_dbm - wanted_dbm)  # ④: Po − P + 30
            found = limit.judge(rejection_db, wanted_hz, polarization=hand.name, image_hz=signals["image"])
            found = tones.unwanted(found.inconclusive(drive.doubt or tones.doubt(po)), tones.above_noise_db(p.y))
            yield found.cannot_pass(OVERLOADED) if p.overloaded else found


def present(record: Record, unit: WithConverter, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    labels = FREQUENCY_GHZ, Text("Image rejection (dB)", "イメージ妨害抑圧比 (dB)")
    for hand in unit.hands:
        found, number = forms.of_hand(measurements, "image_rejection", hand), "13" + forms.NUMBER_SUFFIX[hand.name]
        yield from forms.table_and_points(forms.titled(TITLE, hand), number, labels, found)


PROCEDURE = Procedure(
    id="BLT-TV-13",
    title=TITLE,
    clause="BLT TV:2018, 13",
    units=(Dish,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("image_rejection",),
    bench="converter",
    readings=(
        FIFTEEN_VOLTS,
        Text(
            "The wanted signal is off while the image is read, since both come out at one frequency.",
            "希望信号とイメージは同じ中間周波数に出るため、イメージの測定中は希望信号を切る。",
        ),
    ),
)
