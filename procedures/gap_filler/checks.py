"""The checks of a gap filler's bench. A unit that is dead, or driven too gently, would pass most of its tests."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from drivers.roles.analyzer import Sweep
from drivers.roles.generator import Generator
from procedures.checks.bounds import near, none_of
from procedures.checks.level import level_result
from procedures.checks.linearity import not_overloaded
from procedures.checks.settling import UNSETTLED
from procedures.gap_filler import carrier, drive
from procedures.gap_filler.conditions import Case
from procedures.gap_filler.drive import Reading
from procedures.gap_filler.setups import (
    ANALYZER,
    AROUND_HZ,
    CHECK_DRIVE,
    Setups,
    drive_to_analyzer,
    switches_to_analyzer,
)
from procedures.techniques.levels import to_dbm, to_watts
from testexec.api import Array, Bench, Check, CheckResult, Moment, Setup, Station, Text, Trace, Unit, Words

LEVEL_DB, STEADY_DB = 2.0, 1.0
LOWEST_INPUT_DBM = -80.0  # that the analyzer reads well
WEAK_DB = 6.0  # a carrier this far under what is declared is outside every power tolerance
SOURCE_MHZ = 5.6  # half way from an ideal signal to the limit

INPUT = Text("Level of the test signal at the unit", "受験機器入力での試験信号レベル")
WRONG_INPUT = Text(
    "Check the generators, their cables and the analyzer.", "信号発生器とその配線、アナライザを確認してください。"
)
CARRIER = Text("Carrier, against the declared power", "搬送波電力（申請値との差）")
NO_CARRIER = Text(
    "Check the cables and the unit's test mode. If it forgets that without power, declare `controls: volatile-menu`.",
    "配線と試験用動作モードを確認してください。電源断で設定が消える場合は `controls: volatile-menu` と記載してください。",
)
OTHERS = Text("Weakest of the other test signals", "他の試験信号のうち最小のもの")
NO_OTHERS = Text(
    "Check each generator's cable and waveform, and the unit's channels.",
    "各信号発生器の配線と波形、受験機器のチャンネル設定を確認してください。",
)
STOP = Text("Levels at which the unit did not shut down and restart", "送信停止と復帰をしなかった入力レベルの数")
NO_STOP = Text("It does not behave as `overdrive` declares.", "`overdrive` の申請どおりに動作していません。")
STEADY = Text("Change of the carrier during the reading", "測定中の搬送波レベルの変化")
STILL = Text("Traces that did not stop changing", "変動が収まらなかったトレースの数")
COUNTED = Text("Counts that found no carrier", "搬送波を計数できなかった回数")
GENERATOR = Text("Generator against the counter", "信号発生器と周波数計の差")
UNLOCKED = Text("Counts without the common reference", "共通の基準信号なしでの計数の回数")
REFERENCE = Text("Check the cables and the 10 MHz reference.", "配線と 10 MHz 基準信号を確認してください。")
AGAINST_METER = Text("Analyzer against the power meter", "アナライザと電力計の差")
DISAGREE = Text("Check both, their cables and their tables.", "両測定器と、その配線、補正表を確認してください。")
FLOOR = Text(
    "The analyzer's own noise is too near the limit. Use less attenuation, a preamplifier or a quieter analyzer.",
    "アナライザの雑音が許容値に近すぎます。減衰量を減らすか、前置増幅器または低雑音の機種を使用してください。",
)
SOURCE = Text("Bandwidth of the test signal itself", "試験信号自体の占有周波数帯幅")
IMPURE = Text("Use a cleaner ISDB-T signal.", "より純度の高い ISDB-T 信号を使用してください。")


def not_switched(name: str, title: Words, path: str) -> CheckResult:
    reason = Text(f"The switch cannot put the analyzer on {path}.", f"切替器でアナライザを {path} に接続できません。")
    return CheckResult(name=name, title=title, not_made=reason)


@dataclass(frozen=True, kw_only=True)
class KnownLevel(Check):
    """Carriers go past the unit to the analyzer. What is there without them, such as the unit's spur, is taken off."""

    NAME = "gap-filler-level"

    name: str
    title: Words
    advice: Words
    tones: tuple[tuple[str, float, float, float], ...]  # generator, Hz, dBm, and what the analyzer should then read
    db_per_db: float = 1.0  # how far the result moves with an error in this level
    when: tuple[Moment, ...] = ("after",)

    def read(self, bench: Bench, setup: Setup) -> Array:
        levels_dbm = []
        for role, hz, level_dbm, expected_dbm in self.tones:
            sweep = Sweep(center_hz=hz, span_hz=60e3, rbw_hz=30e3, vbw_hz=300, points=101)
            sweep, generator = carrier.ranged(bench.station, sweep, expected_dbm + 10), bench.get(role, Generator)
            generator.cw(hz, level_dbm)
            on = bench.analyzer.sweep(sweep)
            generator.off()
            own_w = np.max(to_watts(on.y) - to_watts(bench.analyzer.sweep(sweep).y))
            levels_dbm.append(math.nan if on.overloaded else to_dbm(max(own_w, 1e-20)))
        return np.array(levels_dbm)

    def judge(self, reading: Array, station: Station, unit: Unit) -> Iterator[CheckResult]:
        _, hz, _, expected_dbm = map(np.array, zip(*self.tones, strict=True))
        yield level_result(
            self.name, self.title, reading - expected_dbm, LEVEL_DB, self.advice, hz, slope=self.db_per_db
        )


def input_level(setups: Setups, case: Case, db_per_db: float, analyzer_db: float = 0.0) -> Check | CheckResult:
    """1.4: each generator, where its signal enters the unit. The analyzer is known to read `analyzer_db` high."""
    station, level_dbm, tones = setups.station, max(case.linear_dbm, LOWEST_INPUT_DBM), []
    for part in drive.parts(station, case):
        path, hz = drive.PATHS[part.role], part.frequency_hz
        if not switches_to_analyzer(station, path, CHECK_DRIVE):
            return not_switched("input_level", INPUT, CHECK_DRIVE)
        expected_dbm = level_dbm - station.correction(CHECK_DRIVE).at(hz) + analyzer_db
        tones.append((part.role, hz, level_dbm + station.correction(path).at(hz), expected_dbm))
    setup = setups.past_unit(case, *(drive_to_analyzer(role) for role, *_ in tones))
    return KnownLevel(
        name="input_level", title=INPUT, advice=WRONG_INPUT, setup=setup, tones=tuple(tones), db_per_db=db_per_db
    )


def transmitting(station: Station, case: Case, reading: Reading) -> Iterator[CheckResult]:
    """The unit was driven as prescribed. A milder test cannot have made it fail."""
    shown_dbm = carrier.channel_dbm(reading[carrier.OVERVIEW], case.channel)
    off_db = _over_declared_db(station, case, reading["input_dbm"], shown_dbm)
    yield CheckResult(name="carrier", title=CARRIER, value=off_db, min=-WEAK_DB, advice=NO_CARRIER, side="pass")
    yield from _shut_down(case, reading)
    yield from other_signals(station, case, reading)


def _shut_down(case: Case, reading: Reading) -> Iterator[CheckResult]:
    if case.level.seeks_stop:
        yield none_of("shut_down", STOP, 0 if reading["ended"] == "stopped" else 1, NO_STOP)


def other_signals(station: Station, case: Case, reading: Reading) -> Iterator[CheckResult]:
    own_dbm, *others_dbm = (carrier.channel_dbm(reading[carrier.OVERVIEW], each) for each in case.transmitted)
    off_db = [level_dbm - own_dbm for level_dbm in others_dbm]
    off_db += [_over_declared_db(station, case, case.linear_dbm, level_dbm) for level_dbm in reading["sources_dbm"]]
    if off_db:
        least_db = float(np.min(off_db))
        yield CheckResult(name="signals", title=OTHERS, value=least_db, min=-WEAK_DB, side="pass", advice=NO_OTHERS)


def _over_declared_db(station: Station, case: Case, input_dbm: float, shown_dbm: float) -> float:
    declared_dbm = min(case.file.rated_dbm, input_dbm + case.level.gain_db) - 10 * math.log10(case.file.antenna_ports)
    return float(shown_dbm + station.correction(ANALYZER).at(case.carrier_hz) - declared_dbm)


def steady(reading: Reading, traces: Iterable[Trace], *earlier_dbm: float) -> Iterator[CheckResult]:
    """A mixer in compression makes shoulders and spurs of its own, so an overload spoils a fail too."""
    traces = list(traces)
    yield not_overloaded(*traces, side="both")
    moving = [each for each in traces if not (each.settings.get("settled", True) and np.isfinite(each.y).all())]
    yield none_of("settled", STILL, len(moving), UNSETTLED)
    if "after_dbm" in reading:
        for level_dbm in (reading["before_dbm"], *earlier_dbm):
            yield near("steady", STEADY, reading["after_dbm"] - level_dbm, STEADY_DB, advice=UNSETTLED)


def spectrum(station: Station, case: Case, reading: Reading) -> Iterator[CheckResult]:
    """A spectrum is read against its carrier, so without one a fail means nothing either."""
    weak, *others = transmitting(station, case, reading)
    yield replace(weak, side="both", range_hz=(case.carrier_hz - AROUND_HZ, case.carrier_hz + AROUND_HZ))
    yield from others
    yield from steady(reading, reading["traces"].values() if "traces" in reading else [reading["trace"]])


def source_bandwidth(mhz: float) -> CheckResult:
    return CheckResult(name="source", title=SOURCE, value=mhz, unit="MHz", max=SOURCE_MHZ, side="fail", advice=IMPURE)


def generator_frequency(case: Case, reading: Reading, share: float) -> Iterator[CheckResult]:
    """The generator and the counter agree to this share of the tolerance."""
    off_hz = float(np.abs(reading["counted_hz"] - reading["set_hz"]).max())
    most_hz = share * float(case.unit.limits["frequency_error"].bounds(case.carrier_hz)[1])
    yield CheckResult(name="reference", title=GENERATOR, value=off_hz, unit="Hz", max=most_hz, advice=REFERENCE)
    yield from _locked(case, reading)


def counted(case: Case, reading: Reading) -> Iterator[CheckResult]:
    yield none_of("carrier", COUNTED, 0 if reading["counted_hz"] > 0 else 1, NO_CARRIER)
    yield from _locked(case, reading)
    yield from _shut_down(case, reading)


def _locked(case: Case, reading: Reading) -> Iterator[CheckResult]:
    if case.file.sfn:
        yield none_of("reference", UNLOCKED, 0 if reading["locked"] else 1, REFERENCE, side="both")
