"""The checks of a converter's noise figure: of the noise source, the Y factor and the room."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from drivers.roles.analyzer import Sweep
from drivers.roles.noise_figure import NoiseSwitch
from procedures.checks.bounds import near, possible
from procedures.checks.drift import MOVED
from procedures.checks.settling import clear_of_noise
from procedures.techniques.levels import mean_dbm
from procedures.techniques.noise_figure import LEAST_Y_DB, NO_RISE, MeterBench, in_room_db
from testexec.api import Array, Bench, Check, CheckResult, Measurement, Record, Run, Setup, Span, Station, Text, Verdict

POWER = Sweep(
    center_hz=0, span_hz=0, rbw_hz=3e6, points=101, detector="average", time_s=0.5, attenuation_db=0, reference_dbm=-30
)
OVER_FLOOR_DB = 10.0
CHECK_HZ = 12e9
SAME_DB = 0.1  # a change between Po and P goes straight into the result
ROOM = "room"

HOT = Text("Change of the noise with the source on", "ノイズソース ON 時の雑音電力の変化")
BY_HAND = Text("A person works the noise source.", "ノイズソースを手動で操作しています。")
WRONG_SOURCE = Text("Use one of about 5 dB, or BLT-TV-10.", "5 dB 程度のものか、BLT-TV-10 を使用してください。")
NEAR_FLOOR = Text(
    "Check the converter's power and its output cable, or add an amplifier to the path.",
    "コンバータの電源と出力ケーブルを確認するか、経路に増幅器を入れてください。",
)
AT_THE_SOURCE = Text("Temperature at the source", "ノイズソース付近の温度")
ASK = Text(
    "The noise figure is near its limit. Read the temperature beside the noise source.",
    "雑音指数が規格値に近いため、ノイズソース付近の温度を読んでください。",
)
TOO_COLD = Text(
    "A room under 17 °C lowers the reading, and this one is too near the limit for that. Measure at 17 to 35 °C.",
    "室温が 17 °C 未満では読みが小さく出るため、規格値に近いこの値は判定できません。17～35 °C で測定してください。",
)


@dataclass(frozen=True, kw_only=True)
class SameNoise(Check):
    """The noise at the output with the source on, by the analyzer or else by a noise figure meter."""

    NAME = "converter-noise"

    lo_hz: float
    meter_source: str = ""

    def read(self, bench: Bench, setup: Setup) -> float:
        if self.meter_source:
            return float(MeterBench(self.meter_source, lo_hz=self.lo_hz).read(bench, [CHECK_HZ])["hot"].y[0])
        bench.get("noise_switch", NoiseSwitch).on()
        return mean_dbm(bench.analyzer.sweep(replace(POWER, center_hz=CHECK_HZ - self.lo_hz)).y)

    def compare(self, first: float, reading: float) -> Iterator[CheckResult]:
        yield near("drift", HOT, reading - first, SAME_DB, advice=MOVED)


def same_afterwards(station: Station, setup: Setup, lo_hz: float) -> Check | CheckResult:
    if station.driver("noise_switch"):
        return SameNoise(setup=setup, lo_hz=lo_hz)
    return CheckResult(name="drift", title=HOT, not_made=BY_HAND)


def powers_are_clear(hz: Array, floor_dbm: Array, po_dbm: Array, p_dbm: Array) -> Iterator[CheckResult]:
    title = Text("Converter's noise, over the analyzer's", "コンバータの雑音（アナライザの雑音との差）")
    yield clear_of_noise(title, po_dbm, floor_dbm, hz, OVER_FLOOR_DB, NEAR_FLOOR)
    yield clear_of_noise(Text("Y factor", "Y ファクタ"), p_dbm, po_dbm, hz, LEAST_Y_DB, NO_RISE)


def enr_within(enr_db: Array, allowed_db: Span) -> CheckResult:
    furthest_db = float(max(enr_db, key=lambda db: abs(db - np.mean(allowed_db))))
    title, (least_db, most_db) = Text("ENR of the source", "ノイズソースの ENR"), allowed_db
    return CheckResult(name="enr", title=title, value=furthest_db, min=least_db, max=most_db, advice=WRONG_SOURCE)


def _overturned(found: Measurement, celsius: float) -> bool:
    """The formula holds at 290 K, and reads low in a colder room."""
    in_room = replace(found, value=in_room_db(found.value, celsius))
    return found.verdict is Verdict.PASS and in_room.verdict is not Verdict.PASS


def ask_room_if_it_matters(run: Run, setup: Setup, figures: Iterable[Measurement], allowed_c: Span) -> None:
    if any(_overturned(found, allowed_c[0]) for found in figures):
        with run.checked():
            celsius = run.step(ROOM, setup, lambda bench: bench.ask_number("room_celsius", ASK, "°C", "inspection"))
            run.check(possible(AT_THE_SOURCE, celsius, "degC", min=allowed_c[0], max=allowed_c[1]))


def allowing_for_room(record: Record, figures: Iterable[Measurement], allowed_c: Span) -> Iterator[Measurement]:
    """A room that was not asked for counts as the coldest."""
    celsius = record[ROOM] if ROOM in record else allowed_c[0]
    for found in figures:
        yield found.inconclusive(TOO_COLD) if _overturned(found, celsius) else found
