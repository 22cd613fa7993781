"""JEITA CP-5131B 5.6: the VSWR at the feed of a dish. BLE TV table 7 limits it, so it is part of a type test."""

from collections.abc import Iterator, Sequence

from drivers.roles.vna import NetworkSweep
from procedures.blt_tv.antennas import charts, matching, site
from procedures.blt_tv.converters.unit import BAND_HZ, TEST_FREQUENCIES_HZ
from procedures.blt_tv.dishes import pointing
from procedures.blt_tv.dishes.unit import Dish
from procedures.jeita.practice import ORDINARY_PRACTICE
from procedures.techniques import network
from testexec.api import Measurement, Procedure, Record, Run, Setting, Setup, Sheet, Text

OHMS = 50.0
SWEEP = NetworkSweep(*BAND_HZ, points=421, level_dbm=-10.0)
TITLE = Text("Antenna VSWR", "アンテナ VSWR")
TO_THE_SKY = Setting(
    site.POSITION,
    "facing the sky",
    Text(
        "Point the dish at the open sky, or at absorbers.",
        "供試アンテナを反射物体のない天空、または電波吸収体に向けてください。",
    ),
)


def exempt(unit: Dish) -> str | None:
    return "its horn and converter are one part (BLE TV table 7)" if unit.file.integrated_feed else None


def measure(run: Run, unit: Dish) -> None:
    run.expect(len(unit.hands))
    for hand in unit.hands:
        setup = Setup(wiring=network.wiring(f"feed_{hand.name}"), settings=(TO_THE_SKY, pointing.CONVERTER_OFF))
        run.step(("reflection", hand.name), setup, network.reflection, SWEEP, "S11", OHMS)


def evaluate(record: Record, unit: Dish) -> Iterator[Measurement]:
    limit = unit.limits["antenna_vswr"]
    for hand in unit.hands:
        reflection = record["reflection", hand.name]
        yield from matching.judge(reflection, limit, TEST_FREQUENCIES_HZ, OHMS, polarization=hand.name)


def present(record: Record, unit: Dish, found: Sequence[Measurement]) -> Iterator[Sheet]:
    for hand in unit.hands:
        title, own = charts.of_hand(TITLE, hand.title), [m for m in found if m.where["polarization"] == hand.name]
        yield from matching.present(title, record["reflection", hand.name], unit.limits["antenna_vswr"], own, "")


PROCEDURE = Procedure(
    id="JEITA-5.6",
    title=TITLE,
    clause="JEITA CP-5131B, 5.6",
    units=(Dish,),
    needs=lambda unit, station: network.needs(BAND_HZ, SWEEP.level_dbm),
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("antenna_vswr",),
    exempt=exempt,
    bench="feed vna",
    readings=(ORDINARY_PRACTICE, pointing.AT_THE_FEED, matching.WHOLE_BAND),
)
