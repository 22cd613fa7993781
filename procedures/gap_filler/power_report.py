"""9.5 and 10.5: the antenna power, and the curves that show its saturation."""

from collections.abc import Iterator, Sequence
from functools import partial

from procedures.gap_filler import power, sheets
from procedures.gap_filler.chapter import chapter
from procedures.gap_filler.unit import GapFiller
from procedures.techniques.levels import to_watts
from testexec.api import Curve, Form, Measurement, Plot, Procedure, Record, Sheet, Text, Verdict

POWER = Text("Antenna power (mW)", "空中線電力 (mW)")
INPUT = Text("Input (dBm)", "入力レベル (dBm)")
READINGS = (
    Text(
        "Ps1 is measured with one channel on, though step (2) names the signal of several.",
        "手順 (2) は複数波の信号を挙げるが、Ps1 は 1 チャンネル送信状態で測る。",
    ),
    Text(
        "The drive rises by 1 dB from inside the linear range. The output is saturated when three steps add less than 0.1 dB.",
        "入力は線形領域から 1 dB ずつ上げ、3 段での増加が 0.1 dB 未満となったとき飽和とする。",
    ),
    Text(
        "The ceiling of 50 mW is held against the measured power as well as the rated power.",
        "上限 50 mW は、定格値と測定値の両方に適用する。",
    ),
)


def present(
    trials_for: power.Trials, record: Record, unit: GapFiller, results: Sequence[Measurement]
) -> Iterator[Sheet]:
    states = power.by_state(trials_for(unit))
    cases = [case for ports in states for _, case in ports]
    yield from sheets.heading(unit, cases, "antenna_power", "power_deviation")
    rows = []
    for case in (ports[0][1] for ports in states):
        absolute, deviation = sheets.of_case(results, case)
        verdict = Verdict.of((absolute.verdict, deviation.verdict))
        cells = f"{absolute.value:.4g}", f"{deviation.value:+.1f}", verdict, absolute.note or None
        input_dbm = record["share" if case.others else "curve", *case.key]["input_dbm"]
        rows.append((*sheets.state(case.where()), input_dbm, *cells))
    columns = (*sheets.STATE, INPUT, POWER, Text("Deviation (%)", "偏差 (%)"), sheets.VERDICT, Text("Remarks", "備考"))
    yield Form(Text("Antenna power", "空中線電力の偏差"), columns, rows)
    if unit.file.antenna_ports > 1:
        each = [
            (case.port, *sheets.state(case.where()), f"{power.at_port(record, unit, trial, case).milliwatts:.4g}")
            for ports in states
            for trial, case in ports
        ]
        yield Form(sheets.EACH_PORT, (sheets.PORT, *sheets.STATE, POWER), each)
    for alike in sheets.by_state(filter(power.is_metered, cases), lambda case: (case.feed, case.channel)):
        channel, curves = alike[0].channel, []
        for case in alike:
            curve, loss_db = (
                record["curve", *case.key]["curve"],
                record.station.correction(power.METER).at(case.carrier_hz),
            )
            label, port = sheets.caption(case.where()), f" #{case.port}" * (unit.file.antenna_ports > 1)
            curves.append(Curve.of(Text(label.en + port, label.ja + port), curve.x, 1e3 * to_watts(curve.y + loss_db)))
        title = Text(f"Saturation, ch {channel}", f"入出力特性 ch {channel}")
        yield Plot(title, INPUT, POWER, curves)


def power_chapter(number: int, title: Text, trials_for: power.Trials, *readings: Text) -> Procedure:
    return chapter(
        number,
        title,
        needs=partial(power.needs, trials_for),
        measure=partial(power.measure, trials_for),
        evaluate=partial(power.evaluate, trials_for),
        present=partial(present, trials_for),
        quantities=("antenna_power", "power_deviation"),
        readings=(*READINGS, *readings),
    )
