"""BLT TV-02: the pattern of a terrestrial antenna, with its half-power width and front-to-back ratio."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from drivers.roles.motion import Turntable
from procedures.blt_tv.antennas import charts, site
from procedures.blt_tv.antennas.site import FULL_TURN_DEG, ROTATOR, Look
from procedures.blt_tv.antennas.unit import TerrestrialAntenna
from procedures.techniques.forms import FREQUENCY_MHZ, LIMIT, MEASURED, OVERLOADED, VERDICT
from procedures.techniques.patterns import main_beam, rear_peak
from testexec.api import (
    Curve,
    Form,
    Measurement,
    Needs,
    Plot,
    Procedure,
    Record,
    Run,
    Setup,
    Sheet,
    Station,
    Text,
    Use,
    hertz,
)

GAP_DEG = 5.0  # a tenth of the beam: interpolation then errs by less than 0.2°
BACK_LOBE_OVER_NOISE_DB = 10.0
PLOT_FLOOR_DB = -40.0
WIDTH = Text("Half-power width (deg)", "半値幅 (度)")
RATIO = Text("Front-to-back ratio (dB)", "前後比 (dB)")
NO_FLANK = Text(
    "The pattern has no −3 dB point on one side or both. The width is at least this.",
    "指向性の片側または両側に −3 dB 点がありません。半値幅はこの値以上です。",
)
IN_THE_NOISE = Text(
    "The back lobes are within 10 dB of the noise and ambient, so the ratio is at least this.",
    "後方の受信レベルが雑音・外来波から 10 dB 以内です。前後比はこの値以上です。",
)


def needs(unit: TerrestrialAntenna, station: Station) -> Needs:
    site.site(station)
    return unit.hop.needs(Use(ROTATOR, Turntable, travel=FULL_TURN_DEG))


def measure(run: Run, unit: TerrestrialAntenna) -> None:
    """①: one turn at each frequency, to and fro."""
    hop = unit.hop
    ahead = Setup(wiring=hop.wiring("dut.out"), settings=(site.UNIT_IN_PLACE,), positions={ROTATOR: 0})
    run.expect(len(hop.frequencies_hz) + 2)
    run.step("before", ahead, hop.look)
    start_deg, stop_deg = FULL_TURN_DEG
    for hz in hop.frequencies_hz:
        run.step(
            ("turn", hz), replace(ahead, positions={ROTATOR: start_deg}), hop.turn, hz, start_deg, stop_deg, GAP_DEG
        )
        start_deg, stop_deg = stop_deg, start_deg
    run.step("after", ahead, hop.look)


def evaluate(record: Record, unit: TerrestrialAntenna) -> Iterator[Measurement]:
    before, after = Look.of(record["before"]), Look.of(record["after"])
    for index, hz in enumerate(unit.hop.frequencies_hz):
        pattern = site.pattern_of(record["turn", hz])
        front_db, (back_deg, back_db) = pattern.at(0), rear_peak(pattern)
        doubts = (
            before.doubt(index),
            OVERLOADED if pattern.overloaded else None,
            site.drift(before.level_db[index], front_db, after.level_db[index]),
            site.closure([pattern], before.floor_db[index]),
        )
        beam = main_beam(pattern)  # ③
        width = unit.limits["beamwidth"].judge(beam.width_deg, hz)
        yield site.doubted(width if beam.closed else replace(width, note=NO_FLANK), *doubts)
        ratio = unit.limits["front_to_back"].judge(front_db - back_db, hz, azimuth_deg=round(back_deg, 1))  # ④
        if back_db < before.floor_db[index] + BACK_LOBE_OVER_NOISE_DB:
            ratio = ratio.inconclusive(IN_THE_NOISE) if ratio.verdict == "fail" else replace(ratio, note=IN_THE_NOISE)
        yield site.doubted(ratio, *doubts)


def present(record: Record, unit: TerrestrialAntenna, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    widths, ratios = measurements[0::2], measurements[1::2]
    rows = [
        [f"{hz / 1e6:g}", width.value, width.max, width.verdict, ratio.value, ratio.min, ratio.verdict]
        for hz, width, ratio in zip(unit.hop.frequencies_hz, widths, ratios, strict=True)
    ]
    columns = [FREQUENCY_MHZ, WIDTH, LIMIT, VERDICT, RATIO, LIMIT, VERDICT]
    yield Form(PROCEDURE.title, columns, rows, unit.form)
    for label, found in ((WIDTH, widths), (RATIO, ratios)):
        measured = [charts.dots(MEASURED, found, 1e6)]
        yield charts.against_frequency(label, measured, unit.limits[found[0].quantity], unit.facts.range, unit.form)
    patterns = {hz: record["turn", hz] for hz in unit.hop.frequencies_hz}
    curves = [Curve.of(hertz(hz), p.x, np.maximum(p.y - p.y.max(), PLOT_FLOOR_DB)) for hz, p in patterns.items()]
    title = Text("Pattern", "指向性")
    yield Plot(title, charts.ANGLE, charts.RELATIVE_LEVEL, curves, "polar", None, (PLOT_FLOOR_DB, 0), unit.form)


PROCEDURE = Procedure(
    id="BLT-TV-02",
    title=Text("Half-power width and front-to-back ratio", "半値幅・前後比"),
    clause="BLT TV:2018, 2",
    units=(TerrestrialAntenna,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("beamwidth", "front_to_back"),
    bench=site.BENCH,
    readings=(
        Text(
            "The −3 dB points are interpolated. A split main beam is measured between its outermost flanks.",
            "−3 dB 点は補間で求める。主ビームが割れている場合は最も外側の点の間を半値幅とする。",
        ),
    ),
)
