"""BLT TV-35: the intermodulation noise that 50 modulated satellite channels put into one of them.

The channels of ② are configs/channels/bscs-50.yaml. `channel_noise.py` tells the unit's noise from the bench's.
"""

import math
from collections.abc import Iterator

from drivers.roles.analyzer import Sweep
from procedures.blt_tv.boosters import controls, loading
from procedures.blt_tv.boosters.channel_load import SOURCE, ChannelLoad
from procedures.blt_tv.boosters.channel_noise import ChannelNoise
from procedures.blt_tv.boosters.unit import Booster
from testexec.api import CheckResult, Measurement, Record, Run

SWITCHED_OFF = {  # ③ and ⑦: each measured channel with its neighbours
    "BS1": ("BS1", "BS3"),
    "ND24": ("ND22", "ND24", "BS2"),
    "BS24": ("BS22", "BS24", "ND25"),
    "ND23": ("ND21", "ND23"),
}
LEVELLED = "ND23"  # ⑥
TC8PSK_HZ, APSK16_HZ = 28.86e6, 33.7561e6  # ⑦: the power bandwidths
LEFT_HAND_FROM_HZ = 2.2e9
ANALYZER = Sweep(  # the clause's note
    center_hz=0, span_hz=50e6, rbw_hz=300e3, vbw_hz=3e6, points=501, detector="sample", mode="average", count=30
)


def power_bandwidth_hz(center_hz: float) -> float:
    return APSK16_HZ if center_hz > LEFT_HAND_FROM_HZ else TC8PSK_HZ


def method(unit: Booster) -> ChannelNoise:
    return ChannelNoise(ChannelLoad.of(unit, "cin", SWITCHED_OFF), SWITCHED_OFF, LEVELLED, ANALYZER, power_bandwidth_hz)


def measure(run: Run, unit: Booster) -> None:
    station, noise, level_dbm = run.station, method(unit), None
    setup = controls.powered(station, unit, (SOURCE.into(noise.load.band), loading.monitor(noise.load.band)))  # ①
    run.expect(2 * len(SWITCHED_OFF))
    with run.checked(noise.load.standard_gain(station, unit)):  # ⑥: at 1000 and 3224 MHz
        for channel in SWITCHED_OFF:
            reading = run.step(("unit", channel), setup, noise.read_at_rated_output, channel, level_dbm)  # ⑥, ⑦
            run.check(*noise.load_is_sound(station, channel, reading))
            level_dbm = reading["generator_dbm"]
    setup = loading.bypassed(SOURCE.bypass())
    for channel in SWITCHED_OFF:  # signal ①(b), and ⑥: the input is flat
        run.step(("bypass", channel), setup, noise.read_the_source, channel, reading["generator_dbm"])


def evaluate(record: Record, unit: Booster) -> Iterator[Measurement | CheckResult]:
    noise = method(unit)
    for channel in SWITCHED_OFF:
        reading = record["unit", channel]
        on_w, off_w = noise.power_w(reading["on"], channel), noise.power_w(reading["off"], channel)
        cin_db = 10 * math.log10((off_w - noise.analyzer_w(reading, channel)) / on_w)  # ⑦
        found = unit.limits["cin"].judge(cin_db, noise.load.channels[channel], channel=channel)
        yield from noise.with_checks(record, channel, found)
