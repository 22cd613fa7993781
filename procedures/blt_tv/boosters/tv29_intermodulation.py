"""BLT TV-29: second- and third-order intermodulation at the rated output. The frequencies of ③ are those of TV-24."""

from collections.abc import Iterator

from procedures.blt_tv.boosters import intermodulation, loading, tone_sets
from procedures.blt_tv.boosters.loading import TONES
from procedures.blt_tv.boosters.tone_sets import ToneSet
from procedures.blt_tv.boosters.unit import Booster
from testexec.api import CheckResult, Measurement, Record, Run

# ②, in MHz: the tones, and the frequencies at which their products are read.
SECOND_ORDER: tone_sets.Table = {
    "upstream": {(15, 25): [40], (40, 25): [15]},
    "CATV": {(100, 350): [450], (450, 350): [100]},
    "IF 2150": {(1000, 1150): [2150], (2150, 1150): [1000]},
    "IF 2602": {(1000, 1600): [2600], (2600, 1600): [1000]},
}
THIRD_ORDER: tone_sets.Table = {
    "FM": {(80, 84): [76, 88]},
    "UHF": {(550, 600): [500, 650], (600, 650): [550, 700]},
    "FM/UHF": {(80, 84, 600): [596, 604], (84, 596, 600): [80, 88]},
    "IF 2150": {(1040, 1080): [1000, 1120], (2040, 2080): [2000, 2120]},
    "IF 2602": {(1040, 1080): [1000, 1120], (2500, 2540): [2460, 2580]},
}
UPSTREAM_THIRD_ORDER: tone_sets.Table = {"upstream": {(25, 35): [15, 45]}}  # not in the method; see the readings
OUTPUT_DBUV = {  # ⑤, by MHz. Any other tone has its band's rated output
    "IF 2150": {1000: 100, 1040: 100, 1080: 100, 1150: 100, 2040: 105, 2080: 105, 2150: 105},
    "IF 2602": {1000: 103, 1040: 103, 1080: 103, 1600: 107, 2500: 113, 2540: 113, 2600: 113},
}


def sets(unit: Booster) -> list[ToneSet]:
    third_order = dict(THIRD_ORDER)
    if any(band.upstream for band in unit.bands_limited_in("im3")):
        third_order |= UPSTREAM_THIRD_ORDER
    return tone_sets.for_unit(unit, {2: SECOND_ORDER, 3: third_order}, OUTPUT_DBUV)


def measure(run: Run, unit: Booster) -> None:
    station, all_sets, readings = run.station, sets(unit), []
    sources = intermodulation.sources(all_sets)
    run.expect(2 * len(all_sets))
    for tones in all_sets:
        setup = intermodulation.combined(station, unit, tones, sources)  # ①, ④
        with run.checked(TONES[0].gain_check(station, setup, tones.distinct_bands), range_hz=tones.span_hz):
            readings.append(run.step(("unit", tones.name), setup, intermodulation.read_at_rated_output, tones))  # ⑤, ⑥
            run.check(*intermodulation.carriers_are_rated(station, tones, readings[-1]))
    setup = loading.bypassed(*(source.bypass() for source in sources))
    for tones, reading in zip(all_sets, readings, strict=True):
        run.step(("bypass", tones.name), setup, intermodulation.read_the_generators, tones, reading)


def evaluate(record: Record, unit: Booster) -> Iterator[Measurement | CheckResult]:
    for tones in sets(unit):
        reading, limit = record["unit", tones.name], unit.limits.optional(tones.quantity, "dB")
        for product in tones.products:
            product_dbuv, carrier_dbuv = intermodulation.levels_dbuv(record.station, tones, product, reading)
            im_db = product_dbuv - carrier_dbuv  # ⑥
            found = limit.judge(im_db, product.frequency_hz, band=product.band.name, product=product.name)
            yield from intermodulation.with_checks(record, tones, product, found)
