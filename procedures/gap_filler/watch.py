"""One offset of the spectrum mask, read again and again while a person works on the unit."""

from dataclasses import replace
from functools import partial

import numpy as np

from drivers.roles.analyzer import Sweep
from procedures.gap_filler import agc, carrier, drive, gf07_08_spectrum_mask as gf07, mask
from procedures.gap_filler.setups import Setups
from procedures.gap_filler.unit import GapFiller
from procedures.techniques.levels import mean_dbm
from testexec.api import Bench, Measurement, Probe, Record

SPOT = partial(Sweep, span_hz=1e3, rbw_hz=10e3, vbw_hz=100e3, points=401, time_s=0.05)


def mask_probe(record: Record, unit: GapFiller, point: Measurement) -> Probe:
    """Pb and Pc are mean powers, read anew each time at the input level and the attenuation that the run had."""
    cases = gf07.cases(unit)
    case = next(each for each in cases if each.where(with_port=True).items() <= point.where.items())
    stored, hz = record[case.key], point.frequency_hz or case.carrier_hz
    seen = mask.Relative(case, stored["traces"], record["floor"])
    offset_hz = hz - seen.carrier_hz
    limit = mask.limit_line(case, 1 if offset_hz > 0 else -1)
    spot = SPOT(center_hz=hz, detector=carrier.RMS if carrier.site(record.station).rms_detector else "sample")
    if agc.KEY in record:
        case = replace(case, agc_s=record[agc.KEY])
    settling_s = iter(drive.waits_s(case)[:1])  # before the first reading only

    def read(bench: Bench) -> Measurement:
        drive.apply(bench, case, stored["input_dbm"])
        bench.wait(next(settling_s, 0.0))
        pc_dbm = carrier.channel_dbm(carrier.overview(bench, case), case.channel)
        trace = bench.analyzer.sweep(carrier.attenuated(spot, seen.attenuation_db))
        result = limit.judge(np.nan if trace.overloaded else mean_dbm(trace.y) - pc_dbm, abs(offset_hz))
        return replace(result, frequency_hz=hz, where={**case.where(with_port=True), "offset_hz": offset_hz})

    return Probe(Setups(record.station, cases).to("analyzer", case), read)
