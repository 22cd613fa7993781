"""Counting the unit's carrier, for chapters 2 and 3."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from drivers.roles.counter import Counter
from procedures.gap_filler import conditions, sheets
from procedures.gap_filler.carrier import NO_STOP
from procedures.gap_filler.conditions import Case, centre_hz
from procedures.gap_filler.drive import Drive, prescribed
from procedures.gap_filler.stand import CHECK_PATHS, Stand, check_link, joined
from procedures.gap_filler.unit import GapFiller
from procedures.techniques.forms import FREQUENCY_MHZ
from testexec.api import Bench, Form, Measurement, Needs, Note, Record, Run, Sheet, Station, Text, Use, worst

RESOLUTION_HZ = 0.02
CHECK_DBM = -10.0
ACCURACY = 0.1  # 3.2(2): of the tolerance

NO_COUNT = Text("The counter found no carrier.", "周波数計に搬送波がありません。")
OFF_REFERENCE = Text(
    "The generator and the counter differ by more than a tenth of the tolerance, or lack the common reference that an SFN needs.",
    "信号発生器と周波数計の差が許容偏差の 1/10 を超えるか、SFN に必要な共通の基準信号がありません。",
)
READINGS = (
    Text(
        "The generator is counted first. It must agree with the counter to a tenth of the tolerance, and its offset is not taken off.",
        "先に信号発生器を計数する。周波数計との差は許容偏差の 1/10 以内とし、測定値からは差し引かない。",
    ),
    Text(
        "Channel n is centred on 473 + 6(n − 13) + 1/7 MHz.",
        "チャンネル n の割当周波数は 473 + 6(n − 13) + 1/7 MHz とする。",
    ),
)


def cases(unit: GapFiller) -> list[Case]:
    tunings = conditions.frequency_tunings(unit.file)
    return conditions.in_order(case for each in tunings for case in conditions.cases(unit.file, *each))


def stand_for(unit: GapFiller, station: Station) -> Stand:
    return Stand(station, unit, [Drive(case, modulated=False) for case in cases(unit)])


def needs(unit: GapFiller, station: Station) -> Needs:
    stand = stand_for(unit, station)
    check = Needs([Use("counter", Counter, input_dbm=CHECK_DBM)], {CHECK_PATHS["counter"]: None})
    return joined(stand.needs(), stand.output_needs("counter"), check)


def check_generator(run: Run, stand: Stand) -> None:
    """3.6(1): the result holds the generator's own deviation."""
    inputs_hz = sorted({centre_hz(drive.case.source(drive.case.channel)) for drive in stand.drives})
    run.step("generator", stand.wired(stand.drives[0].case, check_link("counter")), _count_generator, inputs_hz)


def _count_generator(bench: Bench, inputs_hz: list[float]) -> dict[str, Any]:
    counter, counted_hz = bench.get("counter", Counter), []
    for hz in inputs_hz:
        bench.generator.cw(hz, CHECK_DBM)
        counted_hz.append(counter.frequency_hz(hz, RESOLUTION_HZ))
    return {"set_hz": inputs_hz, "counted_hz": counted_hz, "locked": counter.locked()}


def count(bench: Bench, stand: Stand, drive: Drive) -> dict[str, Any]:
    counter, hz = bench.get("counter", Counter), drive.case.carrier_hz
    applied = prescribed(bench, stand.file, drive, lambda: 0 if counter.frequency_hz(hz, 1e3) > 0 else -math.inf)
    return {**applied, "counted_hz": counter.frequency_hz(hz, RESOLUTION_HZ), "locked": counter.locked()}


def _deviation(record: Record, unit: GapFiller, name: str, case: Case, **where: Any) -> Measurement:
    reading, check = record[name, *case.key], record["generator"]
    where = {**case.where(), **where, **({"port": case.port} if unit.file.antenna_ports > 1 else {})}
    result = unit.limits["frequency_error"].judge(reading["counted_hz"] - case.carrier_hz, case.carrier_hz, **where)
    if not math.isfinite(result.value):
        return result.inconclusive(NO_COUNT)
    agree = (abs(check["counted_hz"] - check["set_hz"]) <= ACCURACY * (result.max or math.inf)).all()
    if not agree or (unit.file.sfn and not (check["locked"] and reading["locked"])):
        return result.inconclusive(OFF_REFERENCE)
    return result.cannot_pass(NO_STOP) if case.level.seeks_stop and reading["ended"] != "stopped" else result


def deviations(record: Record, unit: GapFiller, name: str, **where: Any) -> Iterator[Measurement]:
    """3.5(6): the greatest of the antenna ports."""
    for ports in sheets.by_state(cases(unit), lambda case: case.state):
        yield worst(_deviation(record, unit, name, case, **where) for case in ports)


def table(record: Record, unit: GapFiller, name: str, title: Text, results: Sequence[Measurement]) -> Iterator[Sheet]:
    """3.5: MHz, and the deviation with its sign in kHz, or in Hz for an SFN."""
    scale, digits, units = (1.0, 2, "Hz") if unit.file.sfn else (1e-3, 4, "kHz")

    def cells(result: Measurement) -> tuple[str | None, ...]:
        if not math.isfinite(result.value):
            return None, None
        return f"{((result.frequency_hz or 0) + result.value) / 1e6:.8f}", f"{result.value * scale:+.{digits}f}"

    columns = (*sheets.STATE, FREQUENCY_MHZ, Text(f"Deviation ({units})", f"偏差 ({units})"))
    yield Form(title, (*columns, sheets.VERDICT), [(*sheets.state(m.where), *cells(m), m.verdict) for m in results])
    if least := cells(worst(results))[1]:
        yield Note(Text(f"Least margin: {least} {units}.", f"最も余裕のない値：{least} {units}"))
    if unit.file.antenna_ports > 1:
        each = [_deviation(record, unit, name, case) for case in cases(unit)]
        rows = [(m.where["port"], *sheets.state(m.where), *cells(m)) for m in each]
        yield Form(sheets.EACH_PORT, (sheets.PORT, *columns), rows)


def heading(record: Record, unit: GapFiller) -> Iterator[Sheet]:
    yield from sheets.heading(unit, cases(unit), "frequency_error")
    if stations := unit.file.sfn_stations:
        yield Note(Text(f"Stations in the SFN: {stations}.", f"SFN を構成する放送局の数：{stations}"))
    check = record["generator"]
    offset_hz = abs(check["counted_hz"] - check["set_hz"]).max()
    yield Note(
        Text(
            f"The generator, counted directly, is within {offset_hz:.2f} Hz.",
            f"信号発生器の偏差：{offset_hz:.2f} Hz 以内",
        )
    )
