"""JEITA CP-5131B 5.7: the VSWR at a converter's input."""

from collections.abc import Iterator
from dataclasses import replace

from drivers.roles.vna import NetworkSweep
from procedures.blt_tv.converters.bench import TERMINATED, powered
from procedures.blt_tv.converters.tv16_output_vswr import read, sound
from procedures.blt_tv.dishes.unit import BAND_HZ, Dish
from procedures.checks.network import sweeps_are_sound, unit_is_on_the_port
from procedures.techniques import network
from testexec.api import Measurement, Record, Run, Text

OHMS = 50.0
SWEEP = NetworkSweep(*BAND_HZ, points=211, level_dbm=-50.0, bandwidth_hz=100.0)  # leaves the first amplifier linear
TITLE = Text("Converter input VSWR", "コンバータ入力 VSWR")


def measure(run: Run, unit: Dish) -> None:
    run.expect(1 + len(unit.hands))
    setups = {hand: powered(run.station, *network.wiring(hand.name), TERMINATED) for hand in unit.hands}
    with run.checked():
        first = run.step(
            "calibration", replace(setups[unit.hands[0]], supply=None), network.reflection, SWEEP, ohms=OHMS
        )
        run.check(*sweeps_are_sound(first, ohms=OHMS))
        for hand in unit.hands:
            reading = run.step(("reflection", hand.name), setups[hand], read, SWEEP, OHMS)
            run.check(*sound(reading, OHMS), *unit_is_on_the_port(reading["trace"]))


def evaluate(record: Record, unit: Dish) -> Iterator[Measurement]:
    for hand in unit.hands:
        trace = record["reflection", hand.name]["trace"]
        yield unit.limits.optional("input_vswr", "").worst(network.vswr(trace.y), trace.x, polarization=hand.name)
