"""JEITA CP-5131B 5.6: the VSWR at the feed of a dish. BLE TV table 7 limits it, so it is part of a type test."""

from collections.abc import Iterator

import numpy as np

from drivers.roles.vna import NetworkSweep
from procedures.blt_tv.antennas import matching, site
from procedures.blt_tv.dishes import pointing
from procedures.blt_tv.dishes.unit import BAND_HZ, TEST_FREQUENCIES_HZ, Dish
from procedures.checks.bounds import act_on_failures
from procedures.checks.idle_limits import refuse_idle_rows
from procedures.checks.network import sweeps_are_sound, unit_is_on_the_port
from procedures.techniques import network
from testexec.api import CheckResult, Measurement, Needs, Record, Run, Setting, Setup, Station, Text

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
PLANE = Text(
    "At the waveguide flange of the adapter, with a waveguide kit", "変換器の導波管フランジで、導波管の校正キットを使い"
)
# The VNA cannot tell where its calibration ends, and an adapter of 1.15 would make a true 1.45 read 1.26.
CALIBRATED = Setting(
    "calibration plane",
    "flange",
    Text(
        "Before the adapter goes on the feed: unless the VNA is calibrated at this adapter's waveguide flange, from 11.70 "
        "to 12.75 GHz, calibrate it there with a waveguide kit. One that ends at the coaxial connector will not do.",
        "変換器を一次放射器に取り付ける前に、その導波管フランジで VNA が 11.70～12.75 GHz にわたり校正されていなければ、"
        "導波管の校正キットで校正してください。同軸コネクタまでの校正は使用できません。",
    ),
)


def needs(unit: Dish, station: Station) -> Needs:
    refuse_idle_rows(unit, "antenna_vswr", np.linspace(*BAND_HZ, SWEEP.points))
    return network.needs(BAND_HZ, SWEEP.level_dbm)


def measure(run: Run, unit: Dish) -> None:
    run.expect(len(unit.hands))
    for hand in unit.hands:
        settings = (CALIBRATED, TO_THE_SKY, pointing.CONVERTER_OFF)
        setup = Setup(wiring=network.wiring(f"feed_{hand.name}"), settings=settings)
        with run.checked():
            s11 = run.step(("reflection", hand.name), setup, network.reflection, SWEEP, "S11", OHMS, plane=PLANE)
            act_on_failures(run, [*sweeps_are_sound(s11, ohms=OHMS), *unit_is_on_the_port(s11)])


def evaluate(record: Record, unit: Dish) -> Iterator[Measurement | CheckResult]:
    limit = unit.limits["antenna_vswr"]
    for hand in unit.hands:
        reflection = record["reflection", hand.name]
        yield from matching.judge(reflection, limit, TEST_FREQUENCIES_HZ, OHMS, polarization=hand.name)
