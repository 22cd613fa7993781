"""9.5 and 10.5: the antenna power, and the curves that show its saturation."""

from collections.abc import Iterator, Sequence

from procedures.gap_filler import gf09_antenna_power as gf09, power
from procedures.gap_filler.conditions import Case, grouped
from procedures.gap_filler.reports.common import EACH_PORT, PORT, STATE, caption, of_case, state
from procedures.gap_filler.setups import OUTPUT_PATHS
from procedures.techniques.forms import VERDICT
from procedures.techniques.levels import to_watts
from testexec.api import Curve, Form, Measurement, Plot, Record, Sheet, Text, Verdict

POWER, INPUT = Text("Antenna power (mW)", "空中線電力 (mW)"), Text("Input (dBm)", "入力レベル (dBm)")
COLUMNS = (*STATE, INPUT, POWER, Text("Deviation (%)", "偏差 (%)"), VERDICT, Text("Remarks", "備考"))


def powers(record: Record, cases: list[Case], results: Sequence[Measurement]) -> Iterator[Sheet]:
    rows, several_ports = [], cases[0].file.antenna_ports > 1
    for case in (case for case in cases if case.port == 1):
        absolute, deviation = of_case(results, case)
        input_dbm = record["curve" if case.signal == "single" else "share", *case.key]["input_dbm"]
        cells = f"{absolute.value:.4g}", f"{deviation.value:+.1f}", Verdict.of((absolute.verdict, deviation.verdict))
        rows.append((*state(case.where()), input_dbm, *cells, absolute.note or None))
    yield Form(Text("Antenna power", "空中線電力の偏差"), COLUMNS, rows)
    if several_ports:
        each = [
            (c.port, *state(c.where()), f"{1e3 * gf09.power_w(record, c, power.alone(cases, c)):.4g}") for c in cases
        ]
        yield Form(EACH_PORT, (PORT, *STATE, POWER), each)
    for alike in grouped((case for case in cases if not case.others), lambda case: (case.feed, case.channel)):
        channel, curves = alike[0].channel, []
        loss_db = record.station.correction(OUTPUT_PATHS["power_meter"]).at(alike[0].carrier_hz)
        for case in alike:
            curve, label = record["curve", *case.key]["curve"], caption(case.where())
            port = f" #{case.port}" if several_ports else ""
            curves.append(Curve.of(Text(label.en + port, label.ja + port), curve.x, 1e3 * to_watts(curve.y + loss_db)))
        yield Plot(Text(f"Saturation, ch {channel}", f"入出力特性 ch {channel}"), INPUT, POWER, curves)
