"""BLT TV-21: a booster is unchanged after 48 hours on end at 110 V."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np

from drivers.roles.supply import PowerSupply
from procedures.blt_tv.boosters import controls, forms, response
from procedures.blt_tv.boosters.controls import MAINS
from procedures.blt_tv.boosters.unit import Booster
from testexec.api import Bench, Curve, Measurement, Needs, Plot, Procedure, Record, Run, Sheet, Station, Text

VOLTS = 110.0  # ①
DURATION_S = 48 * 3600.0  # ③
LOG_EVERY_S = 1800.0
BY_HAND_EVERY_S = 24 * 3600.0
BREAK_S = controls.WARM_UP.total_seconds()
"""The power cannot have been off between two log entries that are closer than the warm-up that would follow."""
MOST_STARTS = 3
LEAST_AMPERES = 0.005

Log = list[Mapping[str, float]]


def exempt(unit: Booster) -> str | None:
    return None if "burn_in_change" in unit.limits else "it has no limit on burn_in_change"


def needs(unit: Booster, station: Station) -> Needs:
    rf = response.needs(unit, station)
    return Needs([*rf.instruments, controls.MAINS_USE], rf.corrections)


def measure(run: Run, unit: Booster) -> None:
    """The log starts again from nothing wherever the power may have been off: after a fault, or a resume."""
    station = run.station
    every_s = LOG_EVERY_S if station.driver(MAINS) else BY_HAND_EVERY_S
    run.expect(2 * len(unit.bands) + round(DURATION_S / every_s) + 2)
    if not response.survey(run, unit, "before"):
        return
    load = [controls.dummy_load(unit)] * unit.feeds_converter  # ⑤
    setup = controls.powered(station, unit, load, volts=VOLTS, feeding=True)
    log: Log = []
    while not enough(log) and breaks_in(log, log[-1]["sitting"] if log else 0) < MOST_STARTS:
        done_s = seconds(unbroken(log)) if log and log[-1]["sitting"] == run.sitting else None
        wait_s = 0.0 if done_s is None else min(every_s, DURATION_S - done_s)
        log.append(run.step(("log", len(log)), setup, log_entry, wait_s, run.sitting))
    run.step("inspection", controls.powered(station, unit, load, feeding=True), inspect)
    response.survey(run, unit, "after")


def log_entry(bench: Bench, wait_s: float, sitting: int) -> dict[str, float]:
    source, began = bench.get(MAINS, PowerSupply), bench.now()
    bench.wait(wait_s)
    return {
        "sitting": sitting,
        "began": began,
        "volts": source.volts(),
        "amperes": source.amperes(),
        "ended": bench.now(),
    }


def follows(earlier: Mapping[str, float], entry: Mapping[str, float]) -> bool:
    return entry["sitting"] == earlier["sitting"] and abs(entry["began"] - earlier["ended"]) < BREAK_S


def unbroken(log: Log) -> Log:
    """The entries since the power last came on."""
    first = next((n for n in range(len(log) - 1, 0, -1) if not follows(log[n - 1], log[n])), 0)
    return log[first:]


def breaks_in(log: Log, sitting: float) -> int:
    return sum(a["sitting"] == b["sitting"] == sitting and not follows(a, b) for a, b in pairwise(log))


def seconds(stretch: Log) -> float:
    return stretch[-1]["ended"] - stretch[0]["began"] if stretch else 0.0


def enough(log: Log) -> bool:
    return seconds(unbroken(log)) >= DURATION_S


def inspect(bench: Bench) -> bool:
    question = Text(
        "Has the unit's appearance changed: discoloured, deformed, scorched, or its lamp out?",
        "外観に変化（変色、変形、焦げ、表示灯の消灯）はありますか。",
    )
    return bench.ask_yes_no("burn_in_damage", question)


def stored_log(record: Record) -> Log:
    return [record[key] for key in record.keys("log")]


def problem(log: Log) -> Text | None:
    stretch = unbroken(log)
    if not enough(log):
        return Text("The power did not stay on for 48 hours on end.", "48 時間連続して通電できませんでした。")
    if not all(entry["volts"] >= VOLTS - controls.VOLTS_WITHIN for entry in stretch):
        return Text("The supply was under 110 V.", "電源電圧が 110 V を下回りました。")
    if not all(entry["amperes"] >= LEAST_AMPERES for entry in stretch):
        return Text("The unit drew no current for a time.", "供試器に電流が流れていない時間がありました。")
    return None


def evaluate(record: Record, unit: Booster) -> Iterator[Measurement]:
    if unfit := response.unfit_before(record, unit):
        yield from response.not_stressed(unit, PROCEDURE.quantities, unfit)
        return
    log = stored_log(record)
    hours = round(seconds(unbroken(log)) / 3600, 1)
    found = [unit.limits.optional("burn_in_undamaged", "").judge(not record["inspection"], hours=hours)]
    why = problem(log)
    for each in (*found, *response.changes(record, unit, "burn_in_change")):
        yield each.cannot_pass(why) if why else each


def present(record: Record, unit: Booster, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    title, found = (
        Text("Appearance after 110 V", "通電試験（110 V）後の外観"),
        forms.of("burn_in_undamaged", measurements),
    )
    yield forms.findings(title, "18", found, "hours", Text("Hours on end", "連続時間 (h)"))
    yield from response.before_and_after(record, unit, forms.of("burn_in_change", measurements))
    log = stored_log(record)
    hours = np.array([entry["ended"] - log[0]["began"] for entry in log]) / 3600
    for key, label in (("volts", Text("Voltage (V)", "電圧 (V)")), ("amperes", Text("Current (A)", "電流 (A)"))):
        if log:
            curve = Curve.of(label, hours, [entry[key] for entry in log], "points")
            yield Plot(Text("Supply log", "通電記録"), Text("Time (h)", "時間 (h)"), label, [curve])


PROCEDURE = Procedure(
    id="BLT-TV-21",
    title=Text("Burn-in", "通電試験"),
    clause="BLT TV:2018, 21",
    units=(Booster,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("burn_in_undamaged", "burn_in_change"),
    exempt=exempt,
    bench="vna",
    readings=(
        response.NO_CHANGE,
        controls.END_STOPS,
        Text(
            "The proper load is the 37.5 Ω of TV-22. The 48 hours start again after any break in the power.",
            "適正負荷は TV-22 の 37.5 Ω とする。通電が途切れた場合は 48 時間を数え直す。",
        ),
    ),
)
