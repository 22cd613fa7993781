"""The gain of the whole receiving path, proved with a small radiator that stays in the chamber and its baseline."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from drivers.roles.motion import Polarization
from procedures.blt_tv.leakage.antenna import chamber
from procedures.blt_tv.leakage.placing import RADIATOR, Placing
from procedures.checks.receiving_path import Expected, KnownField
from procedures.techniques.stepped import spread
from testexec.api import Array, Span, Station, Text

LEVEL_DBM = -30.0
WITHIN_DB = 3.0  # the unit and its cables scatter some of the radiator's field
MOST_FREQUENCIES = 4
TITLE = Text("Gain of the receiving path", "受信系の利得")
ADVICE = Text(
    "Check the antenna's cable, the preamplifier's power, the feeder, the generator and the radiator. "
    "If one of them, or its table, has been changed on purpose, make a new baseline.",
    "アンテナのケーブル、プリアンプの電源、給電線、信号発生器、基準放射器を確認してください。"
    "機器や補正表を意図して変更した場合は、ベースラインを取り直してください。",
)


def baseline_name(station: Station, antenna: str, polarization: str, height_m: float) -> str:
    """Its values are the field at 3 m for 0 dBm from the generator. With the geometry in its name, it fits no other."""
    return f"{antenna}, {polarization}, {height_m:g} m high, {chamber(station).distance:g} m away"


def why_not(placing: Placing, polarizations: Sequence[Polarization]) -> Text | None:
    station = placing.station
    if RADIATOR.via[0] not in station.paths or (station.slot and RADIATOR not in station.cabled()):
        return Text(
            "The station has no radiator and baseline, so a loss at the antenna or a wrong table would not be seen.",
            "基準放射器とベースラインがないため、アンテナ側の損失や補正表の誤りは検出できません。",
        )
    if not len(_shared(placing, polarizations)):
        return Text(
            "The station has no baseline for this antenna and site, so a loss at the antenna would not be seen. "
            "Make one with `testexec baseline`.",
            "このアンテナと測定距離のベースラインがなく、アンテナ側の損失は検出できません。testexec baseline で作成してください。",
        )
    return None


def _shared(placing: Placing, polarizations: Sequence[Polarization]) -> Array:
    """The places of those of the range's frequencies that the baselines at the unit's height have."""
    shared = np.full(len(placing.span.frequencies_hz), True)
    for polarization in polarizations:
        name = baseline_name(placing.station, placing.antenna.name, polarization, placing.height_m)
        baseline = placing.station.baseline(name)
        shared &= np.isin(placing.span.frequencies_hz, list(baseline.values) if baseline else [])
    return np.flatnonzero(shared)


def checks(placing: Placing, polarizations: Sequence[Polarization], heights_m: Span | None) -> Iterator[KnownField]:
    station, antenna, drive = placing.station, placing.antenna, placing.span.drive
    shared = _shared(placing, polarizations)
    at = shared[spread(len(shared), MOST_FREQUENCIES)]
    frequencies_hz, expected, dates = antenna.frequencies_hz[at].tolist(), [], []
    for polarization in polarizations:
        for height_m in (placing.height_m + above_m for above_m in (0.0, *(heights_m or ()))):
            baseline = station.baseline(baseline_name(station, antenna.name, polarization, height_m))
            if baseline and baseline.values.keys() >= set(frequencies_hz):
                fields = np.array([baseline.values[hz] for hz in frequencies_hz]) + LEVEL_DBM
                levels_dbm = tuple((fields - antenna.field_at_0_dbm[at]).tolist())
                expected.append(Expected(polarization=polarization, height_m=height_m, levels_dbm=levels_dbm))
                dates.append(baseline.date)
    # A drive that cannot be switched off stays connected, which spares a person two visits. The unit then radiates too.
    drive_stays = station.switched(RADIATOR) and not station.switched(drive)
    links = [RADIATOR, antenna.link, *placing.output_load]
    if drive_stays:
        links.append(drive)
    when = placing.when(RADIATOR)
    for polarization in polarizations[:1] if "each step" in when else reversed(polarizations):
        yield KnownField(
            setup=replace(placing.wired(*links), polarization=polarization, positions={"mast": placing.height_m}),
            when=when,
            title=Text(
                f"{TITLE.en}, against the baseline of {min(dates)}", f"{TITLE.ja}（{min(dates)} のベースライン比）"
            ),
            advice=ADVICE,
            frequencies_hz=tuple(frequencies_hz),
            levels_dbm=(LEVEL_DBM,) * len(at),
            sweep=antenna.sweep,
            expected=tuple(expected),
            within_db=WITHIN_DB,
            may_read_high=drive_stays,
        )
