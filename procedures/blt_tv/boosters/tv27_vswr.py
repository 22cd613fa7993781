"""BLT TV-27: the VSWR at a booster's input and output, over each whole band."""

from collections.abc import Iterator

from procedures.blt_tv.boosters import checks, response
from procedures.blt_tv.boosters.response import POINTS, sweep_with_match
from procedures.blt_tv.boosters.unit import Booster
from procedures.techniques import network
from testexec.api import CheckResult, Measurement, Record, Run

PORTS = ("in", "out")  # ①
FILTER_HZ = 30.0  # a full correction multiplies the analyzer's noise by the unit's gain


def measure(run: Run, unit: Booster) -> None:
    for band in unit.asked_bands:  # ②(a)
        setup = response.at_standard_gain(run.station, unit, band)  # ③
        with run.checked(checks.steady(setup, band)):
            traces = run.step(band.name, setup, sweep_with_match, band.range, band.upstream, POINTS, FILTER_HZ)  # ④, ⑤
            run.check(*checks.standard_gain(band, traces["through"]))


def evaluate(record: Record, unit: Booster) -> Iterator[Measurement | CheckResult]:
    for band in unit.asked_bands:
        traces = record[band.name]
        for port in PORTS:
            limit = unit.limits.optional("vswr", "").only(port=port)
            yield limit.worst(network.vswr(traces[port].y), traces[port].x, band=band.name, port=port)
            yield checks.reflection_noise(traces[port])
        yield from checks.sound_sweep(traces, checks.least_db(band))
