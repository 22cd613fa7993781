"""The chamber's baseline: the radiator's field at each antenna, on a day when a person has seen that all is sound."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from drivers.roles.analyzer import Analyzer, Sweep
from drivers.roles.generator import Generator
from drivers.roles.motion import Mast, Polarization
from procedures.blt_tv import tv36_leakage as clause
from procedures.blt_tv.boosters.loading import OFF_TABLES, bypassed
from procedures.blt_tv.leakage import antenna, path
from procedures.blt_tv.leakage.antenna import Antenna, chamber
from procedures.blt_tv.leakage.path import RADIATOR_DBM
from procedures.blt_tv.leakage.placing import RADIATOR
from procedures.checks.level import level_result
from procedures.checks.linearity import MoreAttenuation
from procedures.checks.receiving_path import DEAF, KIND
from procedures.checks.settling import clear_of_noise
from procedures.techniques.spans import span_of
from procedures.techniques.stepped import peaks_dbm, stepped_traces, valid_peaks_dbm
from testexec.api import (
    Array,
    Baseline,
    Bench,
    CheckResult,
    Link,
    Measurement,
    Needs,
    Record,
    Run,
    Setup,
    Station,
    Text,
    Use,
)

FREQUENCIES_MHZ = {  # all on the clause's grids
    "low": (77, 89, 149, 251, 353, 479, 551, 617, 701, 767),
    "high": (1040, 1400, 1800, 2120, 2560, 2880, 3200),
}
FEED = RADIATOR.via[0]
GAIN_PATHS, THROUGH_WITHIN_DB = ("drive", "monitor"), 1.5
THROUGH = Text(
    "Level through `drive` and `monitor`, against their tables", "drive と monitor を通したレベル（補正表との差）"
)
ABOVE_NOISE_DB = 15.0
ISOTROPIC_AT_0_DBM = 95.2  # dBµV/m at 3 m
LEAST_OVER_DB, MOST_OVER_DB = -4.0, 8.0  # over free space: a site may be 4 dB off, and a metal floor adds to that


def frequencies_hz(station: Station) -> dict[str, Array]:
    """For each antenna that the station has, those that its tables cover."""
    found = {}
    for name, listed in FREQUENCIES_MHZ.items():
        tables = (antenna.name_of(name), antenna.feeder_of(name), FEED, RADIATOR.sink)
        if tables[0] in station.corrections:
            terms = [table for each in tables for _, table in station.correction(each).terms]
            covered = [mhz * 1e6 for mhz in listed if all(table.covers(mhz * 1e6, mhz * 1e6) for table in terms)]
            if covered:
                found[name] = np.array(covered)
    if not found:
        raise station.document.refuse("no antenna's table overlaps those of the radiator. Extend them.", "transducers")
    return found


def positions(station: Station, range_name: str) -> list[tuple[Polarization, float]]:
    """Wherever a step of the test leaves the antenna."""
    above_m = (0.0, *(clause.HEIGHTS_M[range_name] or ()))
    return [(each, chamber(station).unit_height + metres) for each in clause.POLARIZATIONS for metres in above_m]


def needs(station: Station) -> Needs:
    if FEED not in station.paths or RADIATOR.sink not in station.file.transducers:
        cure = "Add the path `radiator_feed` and the transducer `radiator`, as in the shipped chamber."
        raise station.document.refuse(f"the chamber has no radiator. {cure}", "transducers")
    listed = frequencies_hz(station)
    whole_hz = span_of(np.concatenate(list(listed.values())))
    heights_m = [height_m for name in listed for _, height_m in positions(station, name)]
    instruments = (
        Use("analyzer", Analyzer, whole_hz),
        Use("generator", Generator, whole_hz, level_dbm=RADIATOR_DBM),
        Use("mast", Mast, travel=(min(heights_m), max(heights_m))),
    )
    return Needs(instruments, antenna.corrections(station, listed, FEED, RADIATOR.sink))


def measure(run: Run) -> None:
    station, listed = run.station, frequencies_hz(run.station)
    feeders = antenna.measure_feeders(run, listed)
    prove_gain_paths(run, np.concatenate(list(listed.values())))
    for name, hz in listed.items():
        receiving = clause.receiving_antenna(station, name, hz, feeders)
        setup = Setup(wiring=(RADIATOR, receiving.link), settings=receiving.mounting(station))
        setup = replace(setup, polarization=clause.POLARIZATIONS[0], positions={"mast": chamber(station).unit_height})
        middle_hz, sweep = float(hz[len(hz) // 2]), receiving.sweep
        tones = (("generator", middle_hz, RADIATOR_DBM),)
        linear = MoreAttenuation(setup=setup, when=("after",), tones=tones, frequencies_hz=(middle_hz,), sweep=sweep)
        with run.checked(path.amplified_noise(station, receiving, setup), linear):
            for polarization, height_m in positions(station, name):
                at = replace(setup, polarization=polarization, positions={"mast": height_m})
                reading = run.step((name, polarization, height_m), at, read, hz, receiving.sweep)
                run.check(*plausible(station, receiving, reading, height_m))


def prove_gain_paths(run: Run, hz: Array) -> None:
    """A booster's gain is set by these two tables. If they hold too much loss it is set low, and the unit leaks less."""
    if not {*GAIN_PATHS} <= run.station.paths.keys():
        return
    tables = [table for name in GAIN_PATHS for _, table in run.station.correction(name).terms]
    hz = np.array([each for each in hz if all(table.covers(each, each) for table in tables)])
    if hz.size:
        with run.checked():
            setup = bypassed(Link.chain("generator", *GAIN_PATHS, "analyzer"), of_bench=True)
            levels_dbm = np.full(len(hz), RADIATOR_DBM)
            rows = run.step("through", setup, stepped_traces, hz, levels_dbm, antenna.CONDUCTED)
            off_db = (
                valid_peaks_dbm(rows) + sum(run.station.correction(name).at(hz) for name in GAIN_PATHS) - levels_dbm
            )
            run.check(level_result("through", THROUGH, off_db, THROUGH_WITHIN_DB, OFF_TABLES, hz))


def read(bench: Bench, hz: Array, sweep: Sweep) -> dict[str, Any]:
    levels_dbm = np.full(len(hz), RADIATOR_DBM)
    return {"off": stepped_traces(bench, hz, None, sweep), "on": stepped_traces(bench, hz, levels_dbm, sweep)}


def plausible(station: Station, receiving: Antenna, reading: dict[str, Any], height_m: float) -> Iterator[CheckResult]:
    """A baseline that is taken on a faulty bench would vouch for the fault."""
    hz, title = receiving.frequencies_hz, Text("Radiator, over the ambient and noise", "基準放射器の信号対雑音比")
    yield clear_of_noise(title, valid_peaks_dbm(reading["on"]), peaks_dbm(reading["off"]), hz, ABOVE_NOISE_DB)
    if height_m == chamber(station).unit_height:
        eirp_dbm = RADIATOR_DBM - station.correction(FEED).at(hz) + station.correction(RADIATOR.sink).at(hz)
        over_db = float(np.median(receiving.fields(reading["on"]) - eirp_dbm - ISOTROPIC_AT_0_DBM))
        title = Text("Radiator's field, over that of free space", "基準放射器の電界（自由空間の計算値との差）")
        yield CheckResult(name=KIND, title=title, value=over_db, min=LEAST_OVER_DB, max=MOST_OVER_DB, advice=DEAF)


def evaluate(record: Record) -> Iterator[Measurement]:
    station = record.station
    for name, hz in frequencies_hz(station).items():
        receiving = clause.receiving_antenna(station, name, hz, record)
        for polarization, height_m in positions(station, name):
            fields = receiving.fields(record[name, polarization, height_m]["on"]) - RADIATOR_DBM
            quantity = path.baseline_name(station, receiving.name, polarization, height_m)
            for frequency_hz, field in zip(hz.tolist(), fields.tolist(), strict=True):
                yield Measurement(quantity, field, "dBuV/m", frequency_hz=frequency_hz)


BASELINE = Baseline(
    id="chamber",
    title=Text("The radiator's field in the chamber", "電波暗室の基準放射器の電界"),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
)
