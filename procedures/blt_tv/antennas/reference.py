"""The reference antenna of BLT TV-01. One that reads low makes every unit look better by as much."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from drivers.roles.motion import Turntable
from procedures.blt_tv.antennas import checks, site
from procedures.blt_tv.antennas.site import ROTATOR, Hop, Levels
from procedures.checks.bounds import only_at
from procedures.checks.level import level_result
from procedures.checks.receiving_path import KIND
from procedures.techniques.field import DIPOLE_DBI, SPEED_OF_LIGHT
from testexec.api import Array, CheckResult, Needs, Setting, Setup, Station, Text, Use

WITHIN_DB = 3.0
LOWEST_M = 2.5  # of the two antennas above the ground
MOST_OVER_FREE_SPACE_DB = 8.0  # a perfect ground adds 6 dB
LEVEL = Text("Level of the reference antenna, against the baseline", "基準アンテナのレベル（ベースライン比）")
ROUGH = Text(
    "Level of the reference antenna, against free space and ground", "基準アンテナのレベル（自由空間・大地の計算値比）"
)
ADVICE = Text(
    "Check the reference antenna's pointing, its cables and its table. If the range has changed, make a new baseline.",
    "基準アンテナの向き、ケーブル、補正表を確認してください。測定場を変更した場合は、ベースラインを取り直してください。",
)
NO_BASELINE = Text(
    "The station has no baseline for this frequency and distance, so a reference antenna that reads a few dB low "
    "would not be seen. Make one with `testexec baseline`.",
    "この周波数と距離のベースラインがなく、基準アンテナの数 dB の低下は検出できません。testexec baseline で作成してください。",
)


@dataclass(frozen=True)
class Reference:
    name: str
    hop: Hop

    def needs(self, station: Station) -> Needs:
        site.site(station)
        self.gain_db(station)
        return self.hop.needs(Use(ROTATOR, Turntable, travel=(0, 0)), tables=(self.name,))

    def gain_db(self, station: Station) -> Array:
        """Gs, over a half-wave dipole as the limits are."""
        in_dbi = site.option(station, self.name, "relative_to", ("dipole", "isotropic")) == "isotropic"
        gain_db = station.correction(self.name).at(self.hop.hz)
        return gain_db - DIPOLE_DBI if in_dbi else gain_db

    def mounted(self, of_bench: bool = False) -> Setup:
        request = Text(
            f"Mount {self.name} on the rotator, where a unit's radiator goes, facing the source antenna at 0°. "
            "The elements of both are horizontal.",
            f"基準アンテナ {self.name} を回転装置上の供試アンテナの放射器の位置に取り付け、0° で送信アンテナに正対させてください。"
            "両アンテナとも素子は水平にします。",
        )
        placed = Setting(site.POSITION, self.name, request, of_bench=of_bench)
        return Setup(wiring=self.hop.wiring(self.name), settings=(placed,), positions={ROTATOR: 0})

    def baseline_name(self, station: Station) -> str:
        return f"{self.name}, {site.site(station).distance:g} m from {self.hop.source}"

    def over_free_space_db(self, station: Station, reading: Mapping[str, Any]) -> Array:
        """What the ground and the tables' errors add to its level. The baseline keeps this."""
        return self.hop.gain_db(station, Levels.of(reading)) - self.gain_db(station) - DIPOLE_DBI

    def as_in_baseline(self, station: Station, reading: Mapping[str, Any]) -> Iterator[CheckResult]:
        """With no baseline, as much as free space can show, and a line that says what it cannot."""
        baseline, over_db = station.baseline(self.baseline_name(station)), self.over_free_space_db(station, reading)
        known_db = baseline.values if baseline else {}
        yield from checks.heard(self.hop, reading)
        for i, hz in enumerate(self.hop.frequencies_hz):
            if baseline and hz in known_db:
                title = Text(f"{LEVEL.en} of {baseline.date}", f"{LEVEL.ja}（{baseline.date}）")
                yield only_at(hz, level_result(KIND, title, over_db[i] - known_db[hz], WITHIN_DB, ADVICE))
        if not known_db.keys() >= set(self.hop.frequencies_hz):
            yield CheckResult(name=KIND, title=LEVEL, not_made=NO_BASELINE)
            yield self.plausible(station, reading)

    def plausible(self, station: Station, reading: Mapping[str, Any]) -> CheckResult:
        """The ground can cancel one frequency of a band. It weakens all of them only where the antennas stand low."""
        wavelength_m = SPEED_OF_LIGHT / self.hop.span_hz[0]
        ground_db = min(0.0, 20 * np.log10(4 * np.pi * LOWEST_M**2 / (wavelength_m * site.site(station).distance)))
        best_db = float(np.max(self.over_free_space_db(station, reading)))
        least_db, most_db = float(ground_db) - site.MOST_SHORTFALL_DB, MOST_OVER_FREE_SPACE_DB
        result = CheckResult(name=KIND, title=ROUGH, value=best_db, min=least_db, max=most_db, advice=ADVICE)
        return replace(result, side="fail" if best_db > 0 else "pass")
