"""BLT TV-01: the working gain of a terrestrial antenna, by substitution for a reference antenna."""

from collections.abc import Iterator, Sequence

from drivers.roles.analyzer import Sweep
from procedures.blt_tv.antennas import checks, report, requests, site
from procedures.blt_tv.antennas.reference import Reference
from procedures.blt_tv.antennas.site import Hop, Levels
from procedures.blt_tv.antennas.unit import TerrestrialAntenna
from procedures.checks.bounds import act_on_failures
from procedures.checks.idle_limits import refuse_idle_rows
from procedures.declaring import blt_test
from testexec.api import Array, CheckResult, Measurement, Needs, Record, Run, Station, Text

# ②: each type's frequencies stand with its limits, in configs/limits/ble_tv.
LEVEL_METER = Sweep(
    center_hz=0, span_hz=0, rbw_hz=10e3, points=11, detector="average", time_s=0.02, attenuation_db=0, reference_dbm=-30
)
ISOTROPIC_DBM = -60.0  # ①: the generator's level is held, at what gives an isotropic antenna this


def reference_for(band: str, frequencies_hz: Sequence[float]) -> Reference:
    """③: one feeder serves both antennas."""
    hop = Hop("generator", f"source_{band}", "range_feeder", tuple(frequencies_hz), ISOTROPIC_DBM, LEVEL_METER)
    return Reference(f"reference_{band}", hop)


def needs(unit: TerrestrialAntenna, station: Station) -> Needs:
    refuse_idle_rows(unit, "gain", unit.frequencies_hz)
    return reference_for(unit.band, unit.frequencies_hz).needs(station)


def measure(run: Run, unit: TerrestrialAntenna) -> None:
    """①: the two antennas in turn."""
    reference = reference_for(unit.band, unit.frequencies_hz)
    hop = reference.hop
    run.expect(3)
    with run.checked():
        first = run.step("reference", reference.mounted(), hop.read_levels)
        act_on_failures(run, reference.as_in_baseline(run.station, first))
        tested = run.step("unit", requests.unit_mounted(hop), hop.read_levels)
        act_on_failures(run, checks.heard(hop, tested))
        again = run.step("reference again", reference.mounted(), hop.read_levels)
        act_on_failures(run, checks.same_again(hop, first, again))


def terms(record: Record, unit: TerrestrialAntenna) -> tuple[Array, Array, Array, float]:
    """Gs, α1, α2 and Lf."""
    gs_db = reference_for(unit.band, unit.frequencies_hz).gain_db(record.station)
    alpha_1_db, alpha_2_db = Levels.of(record["reference"]).level_db, Levels.of(record["unit"]).level_db
    return gs_db, alpha_1_db, alpha_2_db, unit.file.mismatch_feeder_loss


def evaluate(record: Record, unit: TerrestrialAntenna) -> Iterator[Measurement | CheckResult]:
    reference = reference_for(unit.band, unit.frequencies_hz)
    yield from reference.as_in_baseline(record.station, record["reference"])
    gs_db, alpha_1_db, alpha_2_db, lf_db = terms(record, unit)
    g_db = gs_db + (alpha_2_db - alpha_1_db) + lf_db  # ①
    yield from map(unit.limits["gain"].judge, g_db, unit.frequencies_hz)
    yield from checks.heard(reference.hop, record["unit"])
    yield from checks.possible_gains(unit.band, reference.hop, g_db)
    if "reference again" in record:  # version 1 read it once
        yield from checks.same_again(reference.hop, record["reference"], record["reference again"])


PROCEDURE = blt_test(
    "01",
    title=Text("Working gain", "動作利得"),
    units=(TerrestrialAntenna,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=lambda record, unit, gains: report.gain(record, unit, gains, terms(record, unit)),
    quantities=("gain",),
    bench=site.BENCH,
)
