"""BLT TV-28: the mains hum that a booster puts on a carrier at its rated output.

The frequencies of ② are those of TV-24. ③ and ④ are the station's `hum_feed` and `hum_amplifier`, ⑤ its `mains_frequency`.
"""

import math
from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby

from drivers.roles.oscilloscope import Oscilloscope
from procedures.blt_tv.boosters import hum, loading
from procedures.blt_tv.boosters.hum import AMPLIFIED, DIRECT, SCOPE, SOURCE, WINDOW_S
from procedures.blt_tv.boosters.unit import Band, Booster
from testexec.api import Bench, CheckResult, Measurement, Record, Run

DEPTH_PERCENT, RATE_HZ = 50.0, 1e3  # ⑦


def points(bands: Iterable[Band]) -> list[tuple[Band, float]]:
    return [(band, hz) for band in bands for hz in band.references_hz]  # ②


def measure(run: Run, unit: Booster) -> None:
    station, levels_dbm = run.station, {}
    run.expect(3 * len(points(unit.amplified)))
    for _, one_way in groupby(unit.upstream_last, key=lambda band: band.upstream):  # ①
        bands = list(one_way)
        on_analyzer, on_detector = hum.setups(station, unit, bands)
        with run.checked(SOURCE.gain_check(station, on_analyzer, bands)):  # ⑥
            for band, hz in points(bands):
                level = run.step(("level", band.name, hz), on_analyzer, hum.set_level, band, hz)
                levels_dbm[hz] = level["generator_dbm"]
            for band, hz in points(bands):
                reading = run.step(("hum", band.name, hz), on_detector, demodulate, hz, levels_dbm[hz])  # ⑦, ⑧
                run.check(*hum.detector_works(station, reading, hz, DEPTH_PERCENT))
    for band, hz in points(unit.upstream_last):
        level_dbm = SOURCE.raised_dbm(station, levels_dbm[hz], float(band.standard_db(hz)))
        run.step(("bypass", band.name, hz), hum.BYPASSED, demodulate, hz, level_dbm)


def demodulate(bench: Bench, hz: float, level_dbm: float) -> dict[str, float]:
    peak_to_peak_v = bench.get(SCOPE, Oscilloscope).peak_to_peak_v
    bench.generator.am(hz, level_dbm, depth_percent=DEPTH_PERCENT, rate_hz=RATE_HZ)
    e0_v = peak_to_peak_v(DIRECT, WINDOW_S)  # ⑦: 1-1'
    bench.generator.cw(hz, level_dbm)
    eh_v = peak_to_peak_v(AMPLIFIED, WINDOW_S)  # ⑧: 2-2'
    unmodulated_v = peak_to_peak_v(DIRECT, WINDOW_S)  # the noise, and a known hum, check the detector and the amplifier
    bench.generator.am(hz, level_dbm, depth_percent=hum.KNOWN_PERCENT, rate_hz=hum.KNOWN_HZ)
    checks = {"unmodulated_v": unmodulated_v, "check_v": peak_to_peak_v(AMPLIFIED, WINDOW_S)}
    return {"generator_dbm": level_dbm, "e0_v": e0_v, "eh_v": eh_v, **checks}


def hum_db(reading: Mapping[str, float], amplifier_db: float) -> float:
    """⑨: HM = 20 log(Eh / E₀) − the gain of the low-frequency amplifier."""
    eh_v, e0_v = reading["eh_v"], reading["e0_v"]
    return 20 * math.log10(eh_v / e0_v) - amplifier_db if eh_v > 0 and e0_v > 0 else math.nan


def evaluate(record: Record, unit: Booster) -> Iterator[Measurement | CheckResult]:
    station, limit = record.station, unit.limits.optional("hum", "dB")
    for band, hz in points(unit.upstream_last):
        level, reading, direct = (record[step, band.name, hz] for step in ("level", "hum", "bypass"))
        hm_db, bench_db = (hum_db(each, hum.amplifier_db(station)) for each in (reading, direct))
        found = limit.judge(hm_db, hz, band=band.name)
        checks = [loading.bench_alone(found, bench_db, coherent=loading.amplitude(bench_db))]
        above_db = loading.peak_dbuv(station, level["carrier"]) - band.rated_dbuv(hz)
        checks += loading.at_rated_output(above_db, level["carrier"])
        for each in (reading, direct):
            checks += hum.detector_works(station, each, hz, DEPTH_PERCENT)
        yield from loading.reported(found, bench_db, *checks)
