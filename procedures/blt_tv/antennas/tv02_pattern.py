"""BLT TV-02: the pattern of a terrestrial antenna, with its half-power width and front-to-back ratio."""

from collections.abc import Iterator
from dataclasses import replace

from drivers.roles.motion import Turntable
from procedures.blt_tv.antennas import checks, report, requests, site
from procedures.blt_tv.antennas.site import FULL_TURN_DEG, ROTATOR, Levels
from procedures.blt_tv.antennas.tv01_gain import reference_for
from procedures.blt_tv.antennas.unit import TerrestrialAntenna
from procedures.checks.bounds import act_on_failures
from procedures.checks.idle_limits import refuse_idle_rows
from procedures.declaring import blt_test
from procedures.techniques.patterns import main_beam, rear_peak
from testexec.api import CheckResult, Measurement, Needs, Record, Run, Station, Trace, Use

GAP_DEG = 5.0  # between readings. It is a tenth of the beam, so that interpolation errs by less than 0.2°


def needs(unit: TerrestrialAntenna, station: Station) -> Needs:
    site.site(station)
    for quantity in PROCEDURE.quantities:
        refuse_idle_rows(unit, quantity, unit.frequencies_hz)
    return reference_for(unit.band, unit.frequencies_hz).hop.needs(Use(ROTATOR, Turntable, travel=FULL_TURN_DEG))


def measure(run: Run, unit: TerrestrialAntenna) -> None:
    hop = reference_for(unit.band, unit.frequencies_hz).hop  # ②: as for TV-01
    ahead = requests.unit_mounted(hop)  # ①, ⑤
    (start_deg, stop_deg), turns = FULL_TURN_DEG, {}
    run.expect(len(hop.frequencies_hz) + 2)
    with run.checked():
        before = run.step("before", ahead, hop.read_levels)
        act_on_failures(run, checks.heard(hop, before))
        for hz in hop.frequencies_hz:  # ①: one turn at each, to and fro
            at_start = replace(ahead, positions={ROTATOR: start_deg})
            turns[hz] = site.pattern_of(run.step(("turn", hz), at_start, hop.turn, hz, start_deg, stop_deg, GAP_DEG))
            start_deg, stop_deg = stop_deg, start_deg
        after = run.step("after", ahead, hop.read_levels)
        act_on_failures(run, checks.steady_turns(Levels.of(before), turns, Levels.of(after)))


def patterns(record: Record, unit: TerrestrialAntenna) -> dict[float, Trace]:
    return {hz: site.pattern_of(record["turn", hz]) for hz in unit.frequencies_hz}


def evaluate(record: Record, unit: TerrestrialAntenna) -> Iterator[Measurement | CheckResult]:
    yield from checks.heard(reference_for(unit.band, unit.frequencies_hz).hop, record["before"])
    before, turns = Levels.of(record["before"]), patterns(record, unit)
    yield from checks.steady_turns(before, turns, Levels.of(record["after"]))
    for (hz, pattern), floor_db in zip(turns.items(), before.floor_db, strict=True):
        beam = main_beam(pattern)  # ③: between the −3 dB points
        width = unit.limits["beamwidth"].judge(beam.width_deg, hz)
        yield width if beam.closed else replace(width, note=report.NO_FLANK)
        ef_db, (back_deg, eb_db) = pattern.at(0), rear_peak(pattern)  # ④: Eb is the greatest within 180° ± 60°
        ratio = unit.limits["front_to_back"].judge(ef_db - eb_db, hz, azimuth_deg=round(back_deg, 1))
        yield from checks.with_noise(ratio, eb_db, floor_db)


PROCEDURE = blt_test(
    "02",
    title=report.PATTERN,
    units=(TerrestrialAntenna,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=lambda record, unit, found: report.pattern(record, unit, found, patterns(record, unit)),
    quantities=("beamwidth", "front_to_back"),
    bench=site.BENCH,
)
