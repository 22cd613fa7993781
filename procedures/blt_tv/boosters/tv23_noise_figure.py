"""BLT TV-23: a booster's noise figure at its greatest gain."""

from collections.abc import Iterator, Sequence

from procedures.blt_tv.boosters import controls, forms
from procedures.blt_tv.boosters.loading import upstream_last
from procedures.blt_tv.boosters.unit import Band, Booster
from procedures.techniques.noise_figure import AT_290_K, MeterBench
from testexec.api import Measurement, Needs, Procedure, Record, Run, Setup, Sheet, Station, Text

METER = MeterBench()
IF_HZ = (1090e6, 1280e6, 1520e6, 2040e6, 2540e6, 3160e6)  # ②(c)


def frequencies_hz(band: Band) -> list[float]:
    return [hz for hz in IF_HZ if band.holds(hz)] or list(band.references_hz)


def every_hz(unit: Booster) -> list[float]:
    return [hz for band in unit.amplified for hz in frequencies_hz(band)]


def needs(unit: Booster, station: Station) -> Needs:
    return controls.with_mains(station, METER.needs(every_hz(unit)))


def measure(run: Run, unit: Booster) -> None:
    run.expect(1 + len(unit.amplified))
    run.step("calibration", Setup(wiring=METER.calibration_wiring()), METER.calibrate, every_hz(unit))
    for band in upstream_last(unit):
        wiring = METER.wiring(*(f"dut.{port}" for port in band.ports))
        setup = controls.powered(run.station, unit, wiring, controls.end_stops(unit.amplified))  # ③
        run.step(("unit", band.name), setup, METER.read, frequencies_hz(band))


def evaluate(record: Record, unit: Booster) -> Iterator[Measurement]:
    for band in upstream_last(unit):
        found = METER.figures(record.station, record["calibration"], record["unit", band.name])
        yield from found.judge(unit.limits.optional("noise_figure", "dB"), band=band.name)


def present(record: Record, unit: Booster, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    yield forms.table(
        PROCEDURE.title, "18", Text("Noise figure (dB)", "雑音指数 (dB)"), measurements, {"band": forms.BAND}
    )


PROCEDURE = Procedure(
    id="BLT-TV-23",
    title=Text("Noise figure", "雑音指数"),
    clause="BLT TV:2018, 23",
    units=(Booster,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("noise_figure",),
    bench="noise figure",
    readings=(
        Text(
            "The meter's own tuned filter takes the place of the tunable band-pass filter. The tilt is at its least.",
            "可変 BPF の代わりに NF 計内蔵の同調フィルタを用いる。チルトは最小とする。",
        ),
        AT_290_K,
    ),
)
