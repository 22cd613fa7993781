"""BLT TV-01: the working gain of a terrestrial antenna, by substitution for a reference antenna."""

from collections.abc import Iterator, Sequence

from drivers.roles.motion import Turntable
from procedures.blt_tv.antennas import charts, site
from procedures.blt_tv.antennas.site import ROTATOR, Look
from procedures.blt_tv.antennas.unit import TerrestrialAntenna
from procedures.techniques.forms import FREQUENCY_MHZ, LIMIT, MEASURED, VERDICT
from testexec.api import (
    Array,
    Form,
    Measurement,
    Needs,
    Procedure,
    Record,
    Run,
    Setting,
    Setup,
    Sheet,
    Station,
    Text,
    Use,
)

DIPOLE_DBI = 2.15
GAIN = Text("Working gain (dB)", "動作利得 (dB)")


def needs(unit: TerrestrialAntenna, station: Station) -> Needs:
    site.site(station)
    reference_gain_db(unit, station)
    return unit.hop.needs(Use(ROTATOR, Turntable, travel=(0, 0)), tables=(unit.reference,))


def reference_gain_db(unit: TerrestrialAntenna, station: Station) -> Array:
    """Gs, over a half-wave dipole as the limits are."""
    in_dbi = site.option(station, unit.reference, "relative_to", ("dipole", "isotropic")) == "isotropic"
    return station.correction(unit.reference).at(unit.hop.hz) - DIPOLE_DBI * in_dbi


def measure(run: Run, unit: TerrestrialAntenna) -> None:
    """③: one feeder serves both antennas. The unit comes second, and stays in place for TV-02."""
    request = Text(
        f"Mount {unit.reference} on the rotator, so that it faces the source antenna at 0°.",
        f"基準アンテナ {unit.reference} を回転装置に取り付け、0° で送信アンテナに正対させてください。",
    )
    run.expect(2)
    for key, port, placed in (
        ("reference", unit.reference, Setting(site.POSITION, unit.reference, request)),
        ("unit", "dut.out", site.UNIT_IN_PLACE),
    ):
        run.step(key, Setup(wiring=unit.hop.wiring(port), settings=(placed,), positions={ROTATOR: 0}), unit.hop.look)


def evaluate(record: Record, unit: TerrestrialAntenna) -> Iterator[Measurement]:
    """①: G = Gs + α2 − α1 + Lf."""
    reference, tested = Look.of(record["reference"]), Look.of(record["unit"])
    gs_db = reference_gain_db(unit, record.station)
    gains_db = gs_db + tested.level_db - reference.level_db + unit.file.mismatch_feeder_loss
    shortfalls_db = gs_db + DIPOLE_DBI - unit.hop.gain_db(record.station, reference)
    # The ground can make up for a bad connection at some frequencies, so a shortfall at one spoils them all.
    weak = (shortfalls_db > site.MOST_SHORTFALL_DB).any()
    for index, hz in enumerate(unit.hop.frequencies_hz):
        gain = site.doubted(unit.limits["gain"].judge(gains_db[index], hz), reference.doubt(index), tested.doubt(index))
        yield gain.cannot_pass(site.WEAK_REFERENCE) if weak else gain


def present(record: Record, unit: TerrestrialAntenna, gains: Sequence[Measurement]) -> Iterator[Sheet]:
    differences_db = Look.of(record["unit"]).level_db - Look.of(record["reference"]).level_db
    rows = [
        [f"{hz / 1e6:g}", float(gs_db), float(difference_db), unit.file.mismatch_feeder_loss, m.value, m.min, m.verdict]
        for hz, gs_db, difference_db, m in zip(
            unit.hop.frequencies_hz, reference_gain_db(unit, record.station), differences_db, gains, strict=True
        )
    ]
    columns = (FREQUENCY_MHZ, "Gs (dB)", "α2 − α1 (dB)", "Lf (dB)", GAIN, LIMIT, VERDICT)
    yield Form(GAIN, columns, rows, unit.form)
    measured = [charts.dots(MEASURED, gains, 1e6)]
    yield charts.against_frequency(GAIN, measured, unit.limits["gain"], unit.facts.range, unit.form)


PROCEDURE = Procedure(
    id="BLT-TV-01",
    title=Text("Working gain", "動作利得"),
    clause="BLT TV:2018, 1",
    units=(TerrestrialAntenna,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("gain",),
    bench=site.BENCH,
    readings=(
        site.DIRECT_READING,
        Text("Gain is over a half-wave dipole.", "利得は半波長ダイポール比とする。"),
        Text(
            "Lf is defined in JEITA CP-5105B, whose text was not used. It is 0 dB, which cannot favour the unit, unless the DUT file gives it.",
            "Lf を定める JEITA CP-5105B の本文は参照していない。DUT ファイルに指定がなければ、供試器に有利とならない 0 dB とする。",
        ),
    ),
)
