"""CISPR 13, 5.8.2: whether a site is fit for measurements above 1 GHz."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from drivers.roles.generator import Generator
from drivers.roles.motion import Mast
from drivers.roles.receiver import Scan
from procedures.cispr13 import horns
from procedures.cispr13.assessment import OVERLOADED
from procedures.cispr13.horns import CENTRE, HEIGHT_M, POLARIZATIONS
from procedures.cispr13.placings import read
from procedures.cispr13.receiver import Receiver
from procedures.cispr13.report import WORDS
from procedures.cispr13.room import receiver_role, receiving
from procedures.techniques.forms import FREQUENCY_MHZ
from testexec.api import (
    Array,
    Bench,
    Curve,
    Measurement,
    Needs,
    Plot,
    Procedure,
    Record,
    Run,
    Sheet,
    Station,
    Text,
    Trace,
    Use,
)

STEP_HZ = 500e6
GENERATOR_DBM = -20.0
CLEAR_DB = 20.0
DIRECTIONS = {"up": "上", "down": "下", "left": "左", "right": "右", "forward": "前", "back": "後ろ"}
PLACES = [
    Text(f"{cm:g} cm {english} from the centre", f"中心から{japanese}へ {cm:g} cm の位置")
    for english, japanese in DIRECTIONS.items()
    for cm in (7.5, 15)
]
WEAK = Text(
    "The signal is not 20 dB above the noise. Check the cables.",
    "信号が雑音より 20 dB 以上高くありません。ケーブルを確認してください。",
)


def frequencies_hz(unit: Receiver) -> Array:
    start_hz, stop_hz = horns.span_hz(unit)
    return np.arange(start_hz, stop_hz + 1, STEP_HZ)


def needs(unit: Receiver, station: Station) -> Needs:
    span = horns.span_hz(unit)
    generator = Use(horns.generator_role(unit), Generator, span, level_dbm=GENERATOR_DBM)
    return Needs(
        [receiving(station, span), generator, Use("mast", Mast, travel=(HEIGHT_M, HEIGHT_M))],
        dict.fromkeys(("emc_horn", "emc_horn_feeder", "emc_substitution_cable", "emc_substitution_horn")),
    )


def measure(run: Run, unit: Receiver) -> None:
    run.expect(len(POLARIZATIONS) * (len(PLACES) + 2))
    for polarization in POLARIZATIONS:
        run.step((polarization, "noise"), horns.substituted(unit, run.station, polarization), levels, unit, False)
        for place in (CENTRE, *PLACES):
            run.step(
                (polarization, place.en), horns.substituted(unit, run.station, polarization, place), levels, unit, True
            )


def levels(bench: Bench, unit: Receiver, sending: bool) -> Trace:
    readings = []
    for hz in frequencies_hz(unit).tolist():
        if sending:
            bench.get(horns.generator_role(unit), Generator).cw(hz, GENERATOR_DBM)
        readings.append(read(bench, receiver_role(bench.station), Scan(hz, 0, 1, 120e3, "average", 0.02)))
    return Trace(
        frequencies_hz(unit),
        np.concatenate([each.y for each in readings]),
        "dBm",
        "Hz",
        any(each.overloaded for each in readings),
    )


def changes_db(record: Record, polarization: str) -> Any:
    """A row for each place."""
    return np.array([record[polarization, place.en].y for place in PLACES]) - record[polarization, CENTRE.en].y


def evaluate(record: Record, unit: Receiver) -> Iterator[Measurement]:
    for polarization in POLARIZATIONS:
        centre, changes = record[polarization, CENTRE.en], changes_db(record, polarization)
        clear = centre.y - record[polarization, "noise"].y >= CLEAR_DB
        overloaded = any(record[polarization, place.en].overloaded for place in (CENTRE, *PLACES))
        for index, hz in enumerate(centre.x):
            row = int(np.argmax(np.abs(changes[:, index])))
            found = unit.limits["site_variation"].judge(
                changes[row, index], hz, polarization=polarization, place=PLACES[row].en
            )
            found = found.inconclusive(OVERLOADED) if overloaded else found
            yield found if clear[index] else found.inconclusive(WEAK)


def present(record: Record, unit: Receiver, found: Sequence[Measurement]) -> Iterator[Sheet]:
    hz = frequencies_hz(unit)
    curves = [
        Curve.of(WORDS[each], hz / 1e6, [m.value for m in found if m.where["polarization"] == each], "points")
        for each in POLARIZATIONS
    ]
    curves += [
        Curve.of(Text("Limit", "許容値"), hz / 1e6, bound, "limit")
        for bound in unit.limits["site_variation"].bounds(hz)
    ]
    yield Plot(Text("Greatest change within 15 cm", "15 cm 以内の移動による最大変化"), FREQUENCY_MHZ, "dB", curves)


PROCEDURE = Procedure(
    id="CISPR13-5.8.2",
    title=Text("Check of the site above 1 GHz", "1 GHz 以上の測定サイトの適性評価"),
    clause="CISPR 13, 5.8.2",
    units=(Receiver,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("site_variation",),
    exempt=lambda unit: unit.lacks("site_variation", "table 6 or 7"),
    in_all=False,
    bench="emc-room",
    readings=(
        Text(
            "The sending antenna is moved 7.5 and 15 cm in each of six directions. The frequencies lie 500 MHz apart.",
            "送信アンテナは 6 方向にそれぞれ 7.5 cm と 15 cm 移動する。周波数は 500 MHz 間隔とする。",
        ),
    ),
)
