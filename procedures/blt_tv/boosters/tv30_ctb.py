"""BLT TV-30: the composite triple beat that a full load of CATV carriers puts on C35.

Each type's carriers (②) are a plan in configs/channels. The gain is set at 300 MHz (③), as in TV-24.
"""

import math
from collections.abc import Iterator

from drivers.roles.analyzer import Sweep
from procedures.blt_tv.boosters import beats, controls, loading
from procedures.blt_tv.boosters.channel_load import SOURCE, ChannelLoad
from procedures.blt_tv.boosters.unit import Booster
from testexec.api import CheckResult, Measurement, Record, Run

CHANNEL = "C35"  # ②
ANALYZER = Sweep(  # the clause's note; 0.2 s for each of 10 divisions
    center_hz=0, span_hz=50e3, rbw_hz=30e3, vbw_hz=10, time_s=2.0, points=101, detector="sample", averaging="log"
)


def channel_load(unit: Booster) -> ChannelLoad:
    return ChannelLoad.of(unit, "ctb", [CHANNEL])


def measure(run: Run, unit: Booster) -> None:
    station, load = run.station, channel_load(unit)
    drive, filtered = SOURCE.into(load.band), loading.monitor(load.band, beats.FILTER)  # ①
    with run.checked(load.standard_gain(station, unit)):  # ④
        setup = controls.powered(station, unit, (drive, loading.monitor(load.band)), standby=[filtered])
        level = run.step("level", setup, beats.set_rated_output, load, CHANNEL)  # ⑤
        setup, level_dbm = controls.powered(station, unit, (drive, filtered)), level["generator_dbm"]
        reading = run.step("unit", setup, beats.read, load, CHANNEL, ANALYZER, level_dbm, load.rated_dbuv)  # ⑥
        run.check(*beats.load_is_sound(station, load, CHANNEL, level, reading))
    beats.read_the_source(run, load, CHANNEL, ANALYZER, level_dbm)


def evaluate(record: Record, unit: Booster) -> Iterator[Measurement | CheckResult]:
    load = channel_load(unit)
    rated_w, beat_w = beats.reference_w(record, load, CHANNEL), beats.beat_w(record["unit"])
    ctb_db = 10 * math.log10(beat_w / rated_w)  # ⑦
    found = unit.limits["ctb"].judge(ctb_db, load.channels[CHANNEL], channel=CHANNEL, carriers=len(load.channels))
    yield from beats.with_checks(record, load, CHANNEL, found)
