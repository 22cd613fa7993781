"""The unit's carrier on the analyzer: applying the test signal, and taking a trace while the output is steady."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Annotated, Final

from pydantic import Field

from drivers.roles.analyzer import Sweep
from drivers.roles.generator import Generator
from procedures.gap_filler import drive
from procedures.gap_filler.channels import CHANNEL_HZ, centre_hz
from procedures.gap_filler.conditions import Case
from procedures.gap_filler.drive import Reading
from procedures.gap_filler.setups import ANALYZER
from procedures.techniques.levels import mean_dbm, total_db
from procedures.techniques.power_sum import power_sum_dbm
from procedures.techniques.wide_trace import settled, unclipped
from testexec.api import Array, Bench, Model, Station, Trace, quantities as q

RMS: Final = "average"  # the average detector, on a sweep's power scale
OVERVIEW = "glance"  # its name in stored runs
MIXER_DBM = -12.0  # 5.2(4)
TOP_HZ = 2.5e6  # either side of the carrier, the signal is flat
STEADY_DB = 0.5
SOURCE_DBM, SOURCE_BACK_OFF_DB = -10.0, 6.0


class Site(Model):
    attenuator_step: Annotated[q.Decibels, Field(gt=0, le=10)] = 2.0
    rms_detector: bool = True
    slowest_repetition: Annotated[q.Hertz, Field(ge=1, le=100)] = 1.0


def site(station: Station) -> Site:
    return station.site("gap_filler", Site)


def attenuated(sweep: Sweep, attenuation_db: float) -> Sweep:
    return replace(sweep, attenuation_db=attenuation_db, reference_dbm=attenuation_db - 10)


def attenuation_db(trace: Trace) -> float:
    return float(trace.settings["attenuation_db"] or 0)


def ranged(station: Station, sweep: Sweep, total_dbm: float) -> Sweep:
    """The sweep with the least attenuation that keeps this much at the input off the mixer."""
    step_db, over_db = site(station).attenuator_step, total_dbm - MIXER_DBM
    return attenuated(sweep, max(0, math.ceil(over_db / step_db)) * step_db if math.isfinite(over_db) else 10)


def for_output(station: Station, sweep: Sweep, case: Case, path: str = ANALYZER) -> Sweep:
    level_dbm = case.file.rated_dbm + 10 * math.log10(len(case.transmitted) / case.file.antenna_ports)
    return ranged(station, sweep, level_dbm - station.correction(path).at(case.carrier_hz))


def overview(bench: Bench, case: Case) -> Trace:
    """A quick sweep of all the channels that are transmitted, good for their total power to a tenth of a decibel."""
    low_hz = centre_hz(min(case.transmitted)) - CHANNEL_HZ / 2
    high_hz = centre_hz(max(case.transmitted)) + CHANNEL_HZ / 2
    sweep = Sweep.between(low_hz, high_hz, rbw_hz=300e3, vbw_hz=1e6, detector=RMS, time_s=0.02)
    if not site(bench.station).rms_detector:
        sweep = replace(sweep, detector="sample", mode="average", count=6)
    return unclipped(bench.analyzer, for_output(bench.station, sweep, case))


def total_dbm(trace: Trace) -> float:
    return power_sum_dbm(trace, (trace.x[0] + trace.x[-1]) / 2, trace.x[-1] - trace.x[0])


def output_dbm(bench: Bench, case: Case) -> float:
    return total_dbm(overview(bench, case))


def channel_dbm(trace: Trace, channel: int) -> float:
    """(ΣEi)·Sw/(RBW·n) with Sw = 6 MHz: Pc of 7.4(5), and Ps of 9.4(6)."""
    return power_sum_dbm(trace, centre_hz(channel), CHANNEL_HZ)


def flat_top(trace: Trace, case: Case) -> Array:
    return trace.y[abs(trace.x - case.carrier_hz) <= TOP_HZ]


def prove_sources(bench: Bench, case: Case) -> Reading:
    """A signal that the unit must reject leaves no trace. So each such generator first sends a carrier through it."""
    levels_dbm, hz = [], centre_hz(case.input_channel)
    if case.adjacent_db or case.second_hz:
        for part in drive.parts(bench.station, case):
            generator = bench.get(part.role, Generator)
            generator.cw(hz, case.linear_dbm + bench.station.correction(drive.PATHS[part.role]).at(hz))
            levels_dbm.append(drive.once_settled(bench, partial(output_dbm, bench, case), drive.waits_s(case)[0], 1.0))
            generator.off()
    return {"sources_dbm": levels_dbm}


def while_steady(bench: Bench, case: Case, input_dbm: float, read: Callable[[float], Reading]) -> Reading:
    """`read` is told the power at the analyzer. It is called again if an AGC was still moving meanwhile."""
    drive.apply(bench, case, input_dbm)
    for wait_s in drive.waits_s(case):
        bench.wait(wait_s)
        before = overview(bench, case)
        reading = {OVERVIEW: before, "before_dbm": total_dbm(before), **read(total_dbm(before))}
        reading["after_dbm"] = output_dbm(bench, case)
        if abs(reading["after_dbm"] - reading["before_dbm"]) <= STEADY_DB:
            break
    return reading


def at_prescribed_level(bench: Bench, case: Case, read: Callable[[float], Reading] = lambda _: {}) -> Reading:
    applied = prove_sources(bench, case) | drive.prescribed(bench, case, partial(output_dbm, bench, case))
    return applied | while_steady(bench, case, applied["input_dbm"], read)


def until_still(bench: Bench, sweep: Sweep, power_dbm: float) -> Reading:
    """Ten sweeps or more, "until the waveform no longer changes"."""
    return {"trace": settled(bench.analyzer, ranged(bench.station, sweep, power_dbm))}


def source_case(case: Case) -> Case:
    """A case as its generators give it, on the input channels."""
    return replace(case, feed="tx_in", channel=case.input_channel, others=tuple(map(case.source, case.others)))


def read_source(bench: Bench, case: Case, sweeps: Callable[[Bench, Case], dict[str, Sweep]]) -> Reading:
    """1.5(3): the test signal itself, with more attenuation than usual so that the analyzer adds nothing."""
    parts = drive.parts(bench.station, case)
    over_db = parts[0].over_db if len(parts) == 1 else total_db(case.inputs_db.values())
    drive.apply(bench, case, min(SOURCE_DBM - over_db, drive.most_dbm(bench.station, case)))
    level_dbm = SOURCE_DBM + SOURCE_BACK_OFF_DB
    traces = {name: until_still(bench, sweep, level_dbm)["trace"] for name, sweep in sweeps(bench, case).items()}
    return {"channel": case.channel, "traces": traces}


def read_floor(bench: Bench, sweep: Sweep) -> Trace:
    """The analyzer's noise with no attenuation, on a hundred points that are as wide as the sweep's."""
    span_hz = 100 * sweep.span_hz / (sweep.points - 1)
    return bench.analyzer.sweep(attenuated(replace(sweep, span_hz=span_hz, points=101, count=10), 0))


def floor_dbm(floor: Trace, trace: Trace) -> float:
    """The noise rises with the attenuation that the trace was taken with."""
    return mean_dbm(floor.y) + attenuation_db(trace)
