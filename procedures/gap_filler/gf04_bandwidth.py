"""GF-04: the band that leaves 0.5 % of the power on either side."""

from collections.abc import Iterator, Sequence
from typing import Any

from drivers.roles.analyzer import Sweep
from procedures.gap_filler import carrier, conditions, sheets
from procedures.gap_filler.chapter import chapter
from procedures.gap_filler.conditions import Case
from procedures.gap_filler.drive import Drive
from procedures.gap_filler.stand import CHECK_PATHS, Stand, check_link, joined
from procedures.gap_filler.unit import GapFiller
from procedures.techniques.forms import FREQUENCY_MHZ
from procedures.techniques.levels import mean_dbm
from procedures.techniques.power_sum import occupied_edges_hz
from testexec.api import Bench, Curve, Form, Measurement, Needs, Plot, Record, Run, Sheet, Station, Text, worst

TITLE = Text("Occupied bandwidth", "占有周波数帯幅")
SPAN_HZ, POINTS = 20e6, 2001
TOP_HZ = 2.5e6  # either side of the carrier, where the signal is flat
OVER_NOISE_DB = 30.0  # 4.2(3)
NOISY = Text(
    "The carrier is not 30 dB above the analyzer's noise.", "搬送波がアナライザ雑音より 30 dB 以上高くありません。"
)


def cases(unit: GapFiller) -> list[Case]:
    return conditions.in_order(conditions.single_cases(unit.file))


def stand_for(unit: GapFiller, station: Station) -> Stand:
    return Stand(station, unit, [Drive(case) for case in cases(unit)])


def needs(unit: GapFiller, station: Station) -> Needs:
    stand = stand_for(unit, station)
    return joined(stand.needs(), stand.output_needs("analyzer"), Needs(corrections={CHECK_PATHS["analyzer"]: None}))


def sweep_for(stand: Stand, case: Case) -> Sweep:
    return carrier.held_or_averaged(stand.site.rms_detector, case.carrier_hz, SPAN_HZ, POINTS)


def measure(run: Run, unit: GapFiller) -> None:
    stand = stand_for(unit, run.station)
    run.expect(1 + len(stand.drives))
    first = stand.drives[0].case
    run.step("floor", stand.wired(first, check_link("analyzer")), carrier.read_floor, sweep_for(stand, first))
    for drive in stand.drives:
        run.step(drive.case.key, stand.on(drive.case, "analyzer"), read_spectrum, stand, drive)


def read_spectrum(bench: Bench, stand: Stand, drive: Drive) -> dict[str, Any]:
    applied = carrier.switch_on(bench, stand, drive)
    return {**applied, "trace": carrier.read_settled(bench, stand, applied["glance"], sweep_for(stand, drive.case))}


def bandwidth(record: Record, unit: GapFiller, case: Case) -> Measurement:
    reading = record[case.key]
    trace = reading["trace"]
    low_hz, high_hz = occupied_edges_hz(trace)
    where = case.where() | ({"port": case.port} if unit.file.antenna_ports > 1 else {})
    result = unit.limits["occupied_bandwidth"].judge((high_hz - low_hz) / 1e6, case.carrier_hz, **where)
    if doubt := carrier.drive_doubt(unit.file, record.station, case, reading):
        result = result.inconclusive(doubt)
    top_dbm = mean_dbm(trace.y[abs(trace.x - case.carrier_hz) <= TOP_HZ])
    if not top_dbm >= carrier.floor_dbm(record["floor"], trace) + OVER_NOISE_DB:
        result = result.inconclusive(NOISY)
    return carrier.trace_doubts(result, trace)


def evaluate(record: Record, unit: GapFiller) -> Iterator[Measurement]:
    for ports in sheets.by_state(cases(unit), lambda case: case.state):
        yield worst(bandwidth(record, unit, case) for case in ports)


def present(record: Record, unit: GapFiller, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    yield from sheets.heading(unit, cases(unit), "occupied_bandwidth")
    width = Text("Bandwidth (MHz)", "占有周波数帯幅 (MHz)")
    rows = [(*sheets.state(m.where), f"{m.value:.3f}", m.verdict) for m in measurements]
    yield Form(TITLE, (*sheets.STATE, width, sheets.VERDICT), rows)
    if unit.file.antenna_ports > 1:
        each = [(c.port, *sheets.state(c.where()), f"{bandwidth(record, unit, c).value:.3f}") for c in cases(unit)]
        yield Form(sheets.EACH_PORT, (sheets.PORT, *sheets.STATE, width), each)
    widest = worst(measurements)
    case = next(c for c in cases(unit) if sheets.of_case([widest], c) and c.port == widest.where.get("port", 1))
    trace = record[case.key]["trace"]
    ends = [float(trace.y.min()), float(trace.y.max())]
    curves = [Curve.of(Text("Trace", "測定値"), trace.x / 1e6, trace.y)]
    for label, hz in zip(
        (Text("Lower edge", "下限周波数"), Text("Upper edge", "上限周波数")), occupied_edges_hz(trace), strict=True
    ):
        curves.append(Curve.of(label, [hz / 1e6] * 2, ends, "faint"))
    yield Plot(
        sheets.caption(widest.where),
        FREQUENCY_MHZ,
        Text("At the analyzer (dBm)", "アナライザ表示値 (dBm)"),
        curves,
    )


PROCEDURE = chapter(
    4,
    TITLE,
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("occupied_bandwidth",),
    readings=(
        Text(
            "Each edge is interpolated within the point at which the sum reaches 0.5 %.",
            "上限・下限周波数は、電力和が 0.5 % に達するデータ点の中で補間する。",
        ),
    ),
)
