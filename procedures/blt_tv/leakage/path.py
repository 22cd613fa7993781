"""The gain of the whole receiving path, proved with a small radiator that stays in the chamber, and its baseline.

With no baseline less can be shown: the preamplifier's gain, and that the antenna is connected.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from drivers.roles.analyzer import Sweep
from drivers.roles.motion import Polarization
from procedures.blt_tv.leakage.antenna import Antenna, chamber
from procedures.blt_tv.leakage.placing import RADIATOR, Placing
from procedures.checks.receiving_path import KIND, AmplifiedNoise, Expected, Heard, KnownField
from procedures.techniques.stepped import peaks_dbm, spread, stepped_traces
from testexec.api import Array, Check, CheckResult, Link, Run, Setting, Setup, Span, Station, Text

RADIATOR_DBM = -30.0
RADIATOR_WITHIN_DB = 3.0  # the unit and its cables scatter some of the radiator's field
LEAK_WITHIN_DB = 5.0  # the unit's cables do not lie quite the same after a turn
RADIATOR_FREQUENCIES, NOISE_FREQUENCIES, LEAK_FREQUENCIES = 4, 3, 3
HEARD_DB = 10.0  # over the blank; noise alone does not scatter so far
WIRE_DRIVE_DB = -20.0
WIRE_RESONANCE_HZ = 750e6
WIRE_AT_0_DBM = 57.4  # dBµV/m at 3 m: a dipole's, less 10 dB for efficiency and 30 dB for the way that it lies
MOST_PASSIVE_LOSS_DB = 25.0

TITLE = Text("Gain of the receiving path", "受信系の利得")
SAME_LEAK = Text("Change of the unit's own leak, heard before and after", "測定前後に受信した供試機の漏洩の変化")
WIRE_HEARD = Text(
    "A wire on the unit's output, over the least that counts", "出力に挿した線の受信レベル（必要最小値との差）"
)
ADVICE = Text(
    "Check the antenna's cable, the preamplifier's power, the feeder, the generator and the radiator. "
    "If one of them, or its table, has been changed on purpose, make a new baseline.",
    "アンテナのケーブル、プリアンプの電源、給電線、信号発生器、基準放射器を確認してください。"
    "機器や補正表を意図して変更した場合は、ベースラインを取り直してください。",
)
NO_RADIATOR = Text(
    "The station has no radiator and baseline, so a loss at the antenna or a wrong table would not be seen.",
    "基準放射器とベースラインがないため、アンテナ側の損失や補正表の誤りは検出できません。",
)
NO_BASELINE = Text(
    "The station has no baseline for this antenna and site, so a loss at the antenna would not be seen. "
    "Make one with `testexec baseline`.",
    "このアンテナと測定距離のベースラインがなく、アンテナ側の損失は検出できません。testexec baseline で作成してください。",
)
WIRE = Text(
    "Nothing was received, so the receiving path must be proven. `wire` is about 10 cm of bare wire in the centre "
    "contact of the unit's port. Leave the antenna's cables as they are.",
    "何も受信されないため、受信系を確認します。wire は端子の中心導体に挿した約 10 cm の裸線です。"
    "アンテナ側のケーブルには触れないでください。",
)


def baseline_name(station: Station, antenna: str, polarization: str, height_m: float) -> str:
    """Its values are the field at 3 m for 0 dBm from the generator. With the geometry in its name, it fits no other."""
    return f"{antenna}, {polarization}, {height_m:g} m high, {chamber(station).distance:g} m away"


def checks(
    run: Run, placing: Placing, polarizations: Sequence[Polarization], heights_m: Span | None
) -> list[Check | CheckResult]:
    station, hz = placing.station, placing.span.frequencies_hz
    known = np.full(len(hz), True)
    for polarization in polarizations:
        baseline = station.baseline(baseline_name(station, placing.antenna.name, polarization, placing.height_m))
        known &= np.isin(hz, list(baseline.values) if baseline else [])
    has_radiator = RADIATOR.via[0] in station.paths and (not station.slot or RADIATOR in station.cabled())
    if has_radiator and known.any():
        at = np.flatnonzero(known)[spread(known.sum(), RADIATOR_FREQUENCIES)]
        return [*_radiator(placing, polarizations, heights_m, at)]
    unproved = CheckResult(name=KIND, title=TITLE, not_made=NO_BASELINE if has_radiator else NO_RADIATOR)
    noise = amplified_noise(station, placing.antenna, placing.radiating(polarizations[0]))
    return [unproved, replace(noise, when=("before", "each step")), *_listen(run, placing, polarizations)]


def _radiator(
    placing: Placing, polarizations: Sequence[Polarization], heights_m: Span | None, at: Array
) -> Iterator[Check]:
    station, antenna, drive = placing.station, placing.antenna, placing.span.drive
    frequencies_hz, expected, dates = antenna.frequencies_hz[at].tolist(), [], []
    for polarization in polarizations:
        for height_m in (placing.height_m + above_m for above_m in (0.0, *(heights_m or ()))):
            baseline = station.baseline(baseline_name(station, antenna.name, polarization, height_m))
            if baseline and baseline.values.keys() >= set(frequencies_hz):
                fields = np.array([baseline.values[hz] for hz in frequencies_hz]) + RADIATOR_DBM
                levels_dbm = tuple((fields - antenna.field_at_0_dbm[at]).tolist())
                expected.append(Expected(polarization=polarization, height_m=height_m, levels_dbm=levels_dbm))
                dates.append(baseline.date)
    title = Text(f"{TITLE.en}, against the baseline of {min(dates)}", f"{TITLE.ja}（{min(dates)} のベースライン比）")
    # A drive that cannot be switched off stays connected, which spares a person two visits. The unit then radiates too.
    staying = [drive] if station.switched(RADIATOR) and not station.switched(drive) else []
    setup, when = placing.wired(RADIATOR, antenna.link, *placing.output_load, *staying), placing.when(RADIATOR)
    for polarization in polarizations[:1] if "each step" in when else reversed(polarizations):
        yield KnownField(
            setup=replace(setup, polarization=polarization, positions={"mast": placing.height_m}),
            when=when,
            title=title,
            advice=ADVICE,
            frequencies_hz=tuple(frequencies_hz),
            levels_dbm=(RADIATOR_DBM,) * len(at),
            sweep=antenna.sweep,
            expected=tuple(expected),
            within_db=RADIATOR_WITHIN_DB,
            may_read_high=bool(staying),
        )


def amplified_noise(station: Station, antenna: Antenna, setup: Setup) -> AmplifiedNoise:
    at = spread(len(antenna.frequencies_hz), NOISE_FREQUENCIES)
    measured = station.paths[antenna.feeder].measured
    return AmplifiedNoise(
        setup=setup,
        frequencies_hz=tuple(antenna.frequencies_hz[at].tolist()),
        sweep=antenna.sweep,
        feeder=antenna.feeder,
        measured_loss_db=tuple(antenna.feeder_loss_db[at].tolist()) if measured else None,
    )


def _listen(run: Run, placing: Placing, polarizations: Sequence[Polarization]) -> Iterator[Check]:
    """Silence proves nothing. So the unit's own leak is read now and after the turns, or the unit is made to radiate."""
    span, antenna, key = placing.span, placing.antenna, ("listen", placing.span.name, placing.face)
    hz, sweep = span.frequencies_hz, replace(antenna.sweep, span_hz=20e3, rbw_hz=3e3, vbw_hz=1e3, mode="write", count=1)
    blank_dbm = np.full(len(hz), -np.inf)
    if placing.station.switched(antenna.link):  # what passes the switch is no proof of the antenna
        setup = placing.wired(span.drive, *placing.output_load)
        blank_dbm = peaks_dbm(run.step((*key, "blank"), setup, stepped_traces, hz, placing.levels_dbm, sweep))
    for polarization in reversed(polarizations):
        setup = replace(placing.radiating(polarization), positions={"turntable": 0.0, "mast": placing.height_m})
        off_dbm = peaks_dbm(run.step((*key, polarization, "off"), setup, stepped_traces, hz, None, sweep))
        on_dbm = peaks_dbm(run.step((*key, polarization, "on"), setup, stepped_traces, hz, placing.levels_dbm, sweep))
        least_dbm = np.maximum(blank_dbm, off_dbm) + HEARD_DB
        at = sorted(i for i in np.argsort(least_dbm - on_dbm)[:LEAK_FREQUENCIES] if on_dbm[i] >= least_dbm[i])
        if not at:
            yield _wire(placing, setup, sweep, least_dbm)
            continue
        first = Expected(polarization=polarization, height_m=placing.height_m, levels_dbm=tuple(on_dbm[at].tolist()))
        same_leak = {**placing.tones(at), "sweep": sweep, "expected": (first,), "within_db": LEAK_WITHIN_DB}
        yield KnownField(setup=setup, when=("after",), title=SAME_LEAK, **same_leak)


def _wire(placing: Placing, setup: Setup, sweep: Sweep, least_dbm: Array) -> Heard:
    span, hz, levels_dbm = placing.span, placing.span.frequencies_hz, placing.levels_dbm + WIRE_DRIVE_DB
    gain_db = np.maximum(span.least_gain_db, -MOST_PASSIVE_LOSS_DB) if span.passive else span.standard_gain_db()
    output_dbm = levels_dbm - placing.station.correction("drive").at(hz) + gain_db
    field = output_dbm + WIRE_AT_0_DBM + 40 * np.log10(np.minimum(1.0, hz / WIRE_RESONANCE_HZ))
    wiring = (span.drive, Link(span.monitor.source, "wire"), placing.antenna.link, *placing.loads)
    return Heard(
        setup=replace(setup, wiring=wiring, standby=(), settings=(*setup.settings, Setting("wire", "known", WIRE))),
        title=WIRE_HEARD,
        frequencies_hz=tuple(hz.tolist()),
        levels_dbm=tuple(levels_dbm.tolist()),
        sweep=sweep,
        least_dbm=tuple(np.maximum(least_dbm, field - placing.antenna.field_at_0_dbm).tolist()),
    )
