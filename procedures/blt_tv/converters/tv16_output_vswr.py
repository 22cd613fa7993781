"""BLT TV-16: the VSWR at a converter's output."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Any

from drivers.roles.vna import NetworkSweep
from procedures.blt_tv.converters.bench import powered, read_supply, supply_is_sound
from procedures.blt_tv.dishes.unit import Dish
from procedures.checks.network import sweeps_are_sound, unit_is_on_the_port
from procedures.techniques import network
from testexec.api import Bench, CheckResult, LimitLine, Measurement, Probe, Record, Run, Setting, Span, Text

STEP_HZ = 1e6  # ②: holds each of the 25 MHz steps, and the edges of both bands
LEVEL_DBM = -30.0  # ③
PLANE = Text(
    "Through the bias tee, on its port that goes to the converter, with a 75 Ω kit",
    "バイアスティーを通し、そのコンバータ側の端子で 75 Ω の校正キットを使い",
)
# The VNA cannot tell where its calibration ends.
CALIBRATED = Setting(
    "calibration plane",
    "bias tee",
    Text(
        "If the VNA holds a calibration that was not made through this bias tee, switch its correction off.",
        "VNA の校正がこのバイアスティーを通したものでなければ、補正を OFF にしてください。",
    ),
)


def stretches(unit: Dish) -> list[Span]:
    """②: each IF band, and the gap between them."""
    return list(pairwise(hz for hand in unit.hands for hz in hand.if_hz))


def measure(run: Run, unit: Dish) -> None:
    run.expect(1 + len(stretches(unit)))
    setup, bands = powered(run.station, *network.wiring("out")), [hand.if_hz for hand in unit.hands]
    with run.checked():
        whole = NetworkSweep(*unit.if_hz, level_dbm=LEVEL_DBM)
        unpowered = replace(setup, supply=None, settings=(*setup.settings, CALIBRATED))
        first = run.step("calibration", unpowered, network.reflection, whole, plane=PLANE)  # ①
        run.check(*sweeps_are_sound(first))
        for span in stretches(unit):
            sweep = NetworkSweep(*span, points=network.points_for(*span, STEP_HZ), level_dbm=LEVEL_DBM)
            reading = run.step(("reflection", span[0]), setup, read, sweep, network.TV_OHMS, PLANE)
            run.check(*sound(reading, network.TV_OHMS))
            if span in bands:
                run.check(*unit_is_on_the_port(reading["trace"]))


def read(bench: Bench, sweep: NetworkSweep, ohms: float, plane: Text | None = None) -> dict[str, Any]:
    return {"trace": network.reflection(bench, sweep, ohms=ohms, plane=plane), "supply": read_supply(bench)}


def sound(reading: dict[str, Any], ohms: float) -> Iterator[CheckResult]:
    """An amplifier with no power reflects more, so that spoils a fail too."""
    yield from sweeps_are_sound(reading["trace"], ohms=ohms)
    yield from (replace(each, side="both") for each in supply_is_sound(reading["supply"]))  # ④


def limit(unit: Dish) -> LimitLine:
    return unit.limits.optional("vswr", "").only(port="output")


def evaluate(record: Record, unit: Dish) -> Iterator[Measurement]:
    bands = {hand.if_hz: hand.name for hand in unit.hands}
    for span in stretches(unit):
        trace = record["reflection", span[0]]["trace"]
        vswr = network.vswr(trace.y)  # ①
        if span in bands:
            yield limit(unit).worst(vswr, trace.x, port="output", polarization=bands[span])
        else:  # its ends belong to the bands
            yield limit(unit).worst(vswr[1:-1], trace.x[1:-1], port="output")


def watch(record: Record, unit: Dish, point: Measurement) -> Probe:
    setup, sweep = powered(record.station, *network.wiring("out")), NetworkSweep(*unit.if_hz, level_dbm=LEVEL_DBM)
    return network.vswr_probe(setup, sweep, "S11", limit(unit), point)
