"""BLT TV-23: a booster's noise figure at its greatest gain."""

from collections.abc import Iterator

from procedures.blt_tv.boosters import checks, controls
from procedures.blt_tv.boosters.unit import Band, Booster
from procedures.techniques.noise_figure import MeterBench
from testexec.api import CheckResult, Measurement, Record, Run, Setup

IF_HZ = (1090e6, 1280e6, 1520e6, 2040e6, 2540e6, 3160e6)  # ②(c); the other bands have their reference frequency
METER = MeterBench()


def frequencies_hz(*bands: Band) -> list[float]:
    return [hz for band in bands for hz in [each for each in IF_HZ if band.holds(each)] or band.references_hz]


def measure(run: Run, unit: Booster) -> None:
    wiring = METER.calibration_wiring()
    calibration = run.step("calibration", Setup(wiring=wiring), METER.calibrate, frequencies_hz(*unit.amplified))
    for band in unit.upstream_last:
        wiring = METER.wiring(*(f"dut.{port}" for port in band.ports))  # ①
        setup = controls.powered(run.station, unit, wiring, controls.end_stops(unit.amplified))  # ③
        with run.checked(checks.SteadyNoise(setup=setup, frequency_hz=frequencies_hz(band)[0]), range_hz=band.range):
            reading = run.step(("unit", band.name), setup, METER.read, frequencies_hz(band))  # ④, ⑤
            run.check(checks.greatest_gain(band, METER.figures(run.station, calibration, reading)))


def evaluate(record: Record, unit: Booster) -> Iterator[Measurement | CheckResult]:
    for band in unit.upstream_last:
        figures = METER.figures(record.station, record["calibration"], record["unit", band.name])
        yield from figures.judge(unit.limits.optional("noise_figure", "dB"), band=band.name)
