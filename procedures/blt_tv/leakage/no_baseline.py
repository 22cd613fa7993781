"""What can be shown of the receiving path with no baseline: the preamplifier's gain, and that the antenna is connected."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from drivers.roles.analyzer import Sweep
from drivers.roles.motion import Polarization
from procedures.blt_tv.leakage.antenna import Antenna
from procedures.blt_tv.leakage.placing import Placing
from procedures.checks.receiving_path import AmplifiedNoise, Expected, Heard, KnownField
from procedures.techniques.stepped import peaks_dbm, spread, stepped_traces
from testexec.api import Array, Check, Link, Setting, Setup, Station, Text

NOISE_FREQUENCIES = 3
HEARD_DB = 10.0  # over the blank; noise alone does not scatter so far
LEAK_FREQUENCIES = 3
LEAK_WITHIN_DB = 5.0  # the unit's cables do not lie quite the same after a turn
WIRE_DRIVE_DB = -20.0
WIRE_RESONANCE_HZ = 750e6
DIPOLE_AT_0_DBM = 97.4  # dBµV/m at 3 m
WIRE_UNDER_DIPOLE_DB = 40.0  # 10 dB for its efficiency, and 30 dB for the way that it happens to lie
MOST_PASSIVE_LOSS_DB = 25.0
WIRE_HEARD = Text(
    "A wire on the unit's output, over the least that counts", "出力に挿した線の受信レベル（必要最小値との差）"
)
WIRE = Setting(
    "wire",
    "known",
    Text(
        "Nothing was received, so the receiving path must be proven. `wire` is about 10 cm of bare wire in the centre "
        "contact of the unit's port. Leave the antenna's cables as they are.",
        "何も受信されないため、受信系を確認します。wire は端子の中心導体に挿した約 10 cm の裸線です。"
        "アンテナ側のケーブルには触れないでください。",
    ),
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


def checks(placing: Placing, polarizations: Sequence[Polarization]) -> Iterator[Check]:
    """Silence proves nothing. So the unit's own leak is read now and after the turns, or the unit is made to radiate."""
    run, span, antenna = placing.run, placing.span, placing.antenna
    noise = amplified_noise(placing.station, antenna, placing.radiating(polarizations[0]))
    yield replace(noise, when=("before", "each step"))
    hz, sweep = span.frequencies_hz, replace(antenna.sweep, span_hz=20e3, rbw_hz=3e3, vbw_hz=1e3, mode="write", count=1)
    blank_dbm = np.full(len(hz), -np.inf)
    if placing.station.switched(antenna.link):  # what passes the switch is no proof of the antenna
        key, setup = ("listen", span.name, placing.face), placing.wired(span.drive, *placing.output_load)
        blank_dbm = peaks_dbm(run.step((*key, "blank"), setup, stepped_traces, hz, placing.levels_dbm, sweep))
    for polarization in reversed(polarizations):
        setup = replace(placing.radiating(polarization), positions={"turntable": 0.0, "mast": placing.height_m})
        where = ("listen", span.name, placing.face, polarization)
        off_dbm = peaks_dbm(run.step((*where, "off"), setup, stepped_traces, hz, None, sweep))
        on_dbm = peaks_dbm(run.step((*where, "on"), setup, stepped_traces, hz, placing.levels_dbm, sweep))
        least_dbm = np.maximum(blank_dbm, off_dbm) + HEARD_DB
        if (on_dbm >= least_dbm).any():
            yield _same_leak(placing, setup, sweep, on_dbm, least_dbm)
        else:
            yield _wire(placing, setup, sweep, least_dbm)


def _same_leak(placing: Placing, setup: Setup, sweep: Sweep, on_dbm: Array, least_dbm: Array) -> KnownField:
    at = np.sort([i for i in np.argsort(least_dbm - on_dbm)[:LEAK_FREQUENCIES] if on_dbm[i] >= least_dbm[i]])
    assert setup.polarization
    first = Expected(polarization=setup.polarization, height_m=placing.height_m, levels_dbm=tuple(on_dbm[at].tolist()))
    return KnownField(
        setup=setup,
        when=("after",),
        title=Text("Change of the unit's own leak, heard before and after", "測定前後に受信した供試機の漏洩の変化"),
        frequencies_hz=tuple(placing.span.frequencies_hz[at].tolist()),
        levels_dbm=tuple(placing.levels_dbm[at].tolist()),
        sweep=sweep,
        expected=(first,),
        within_db=LEAK_WITHIN_DB,
    )


def _wire(placing: Placing, setup: Setup, sweep: Sweep, least_dbm: Array) -> Heard:
    span, hz, levels_dbm = placing.span, placing.span.frequencies_hz, placing.levels_dbm + WIRE_DRIVE_DB
    gain_db = np.maximum(span.least_gain_db, -MOST_PASSIVE_LOSS_DB) if span.passive else span.standard_gain_db()
    output_dbm = levels_dbm - placing.station.correction("drive").at(hz) + gain_db
    field = output_dbm + DIPOLE_AT_0_DBM - WIRE_UNDER_DIPOLE_DB + 40 * np.log10(np.minimum(1.0, hz / WIRE_RESONANCE_HZ))
    wiring = (span.drive, Link(span.monitor.source, "wire"), placing.antenna.link, *placing.loads)
    return Heard(
        setup=replace(setup, wiring=wiring, standby=(), settings=(*setup.settings, WIRE)),
        title=WIRE_HEARD,
        frequencies_hz=tuple(hz.tolist()),
        levels_dbm=tuple(levels_dbm.tolist()),
        sweep=sweep,
        least_dbm=tuple(np.maximum(least_dbm, field - placing.antenna.field_at_0_dbm).tolist()),
    )
