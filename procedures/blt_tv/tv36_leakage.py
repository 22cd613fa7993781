"""BLT TV-36: the field that leaks from a booster or a passive unit, ① at 70 to 770 MHz and ② at 1000 to 3224 MHz.

The letters are those of ①. ② is the same with a horn, and with no scan of height. `leakage/` holds the rest.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from drivers.roles.motion import Polarization
from procedures.blt_tv.equipment import Equipment
from procedures.blt_tv.leakage import antenna, checks, part, path
from procedures.blt_tv.leakage.antenna import Antenna, chamber
from procedures.blt_tv.leakage.peaks import Peaks
from procedures.blt_tv.leakage.placing import Placing
from procedures.blt_tv.leakage.ranges import Range, cut_to_bands
from procedures.blt_tv.leakage.survey import Survey
from procedures.techniques.levels import dbm_to_dbuv
from procedures.techniques.ordering import starting_with
from testexec.api import Array, CheckResult, LimitLine, Measurement, Record, Run, Station

DISTANCE_M = 3.0  # a
HEIGHTS_M = {"low": (-0.5, 2.5), "high": None}  # b-2: about the unit's centre
GRIDS_MHZ = {  # c: from, to, step
    "low": ((70, 95, 1), (95, 770, 6)),
    "high": ((1000, 3224, 40),),
}
BOOSTER_ANGLES_DEG = {  # d-1
    "azimuth": range(0, 360, 15),
    "elevation": range(0, 360, 15),
    "rotation": range(0, 360, 15),
}
PASSIVE_FACES = {  # d-2: the turntable shows the six in two placings
    "azimuth": {0: "front", 90: "right", 180: "back", 270: "left"},
    "elevation": {90: "top", 270: "bottom"},
}
POLARIZATIONS: tuple[Polarization, ...] = ("vertical", "horizontal")  # e
# g: each type's input level and standard gain stand with its limits, in configs/limits/ble_tv.
TERMINATED_TO_OPEN_DB = 6.0  # h-5


def receiver(station: Station) -> Sweep:
    """h-5: the station chooses an RBW of 100 or 300 kHz. Note 2: the generator and the analyzer step together."""
    return antenna.narrow_sweep(station, rbw_hz=chamber(station).rbw, detector="peak", mode="max_hold")


def ranges(unit: Equipment) -> list[Range]:
    return cut_to_bands(GRIDS_MHZ, unit)  # c


def angles_deg(unit: Equipment, span: Range) -> Mapping[str, Sequence[int]]:
    """d. Note 3: a band that a booster only passes is tested as a passive unit."""
    if span.passive:
        return part.of_sides(unit.part, PASSIVE_FACES)
    return part.of_planes(unit.part, BOOSTER_ANGLES_DEG)


def polarizations(unit: Equipment) -> list[Polarization]:
    return [each for each in POLARIZATIONS if unit.part.keeps(polarization=each)]


def limit(unit: Equipment) -> LimitLine:
    return unit.limits.optional("leakage", "dBuV/m")


def measure(run: Run, unit: Equipment) -> None:
    spans, peaks, placed, ways = ranges(unit), Peaks(limit(unit)), "", polarizations(unit)
    run.expect(sum(len(ways) * (len(each) + 1) for span in spans for each in angles_deg(unit, span).values()))
    feeders = antenna.measure_feeders(run, {span.name: span.frequencies_hz for span in spans})  # h-1
    for span in spans:
        receiving = receiving_antenna(run.station, span.name, span.frequencies_hz, feeders)  # f
        angles = angles_deg(unit, span)
        for face in starting_with(placed, angles):  # d. The unit stays as it lies when the antenna is changed
            placing, placed = Placing(run.station, unit, span, face, receiving), face  # g, h-3
            if unit.part.quick:
                part.measure_quickly(run, placing, ways, angles[face])
                ways.reverse()
            else:
                measure_placing(run, placing, ways, angles[face], peaks)


def measure_placing(
    run: Run, placing: Placing, ways: Sequence[Polarization], angles: Sequence[int], peaks: Peaks
) -> None:
    span, heights_m = placing.span, HEIGHTS_M[placing.span.name]
    with (
        run.checked(checks.gain(placing), *checks.feed_through(placing), range_hz=span.span_hz),
        run.checked(*path.checks(run, placing, ways, heights_m), range_hz=span.span_hz),
    ):
        for polarization in ways:  # h-4, h-9
            with run.checked(checks.ambient_afterwards(placing, polarization)):
                e0 = placing.ambient(run, polarization, angles)  # h-2
                fields = placing.turn(run, polarization, angles)  # h-5, h-6
                if heights_m:
                    for angle_deg, frequency_hz in peaks.greatest(span, polarization, fields, e0):  # h-6
                        placing.scan_height(run, polarization, angle_deg, frequency_hz, heights_m)  # h-7


def field_at_3_m(e1_dbuv: Any, af_db: Any, lr_db: Any, distance_m: float) -> Any:
    """h-5, h-8: E = E1 + AF + Lr + the correction for distance, in dBµV/m."""
    return e1_dbuv + af_db + lr_db + 20 * np.log10(distance_m / DISTANCE_M)


def receiving_antenna(station: Station, range_name: str, frequencies_hz: Array, feeders: Any) -> Antenna:
    """With the field that a reading of 0 dBm stands for at each frequency. `feeders` holds the readings of h-1."""
    name = antenna.name_of(range_name)
    e1_dbuv = dbm_to_dbuv(0.0, ohms=50)
    if station.file.transducers[name].voltage == "open-circuit":  # any other antenna factor holds the 6 dB already
        e1_dbuv += TERMINATED_TO_OPEN_DB
    af_db = station.correction(name).at(frequencies_hz)
    lr_db = antenna.feeder_loss_db(station, range_name, frequencies_hz, feeders)
    field = field_at_3_m(e1_dbuv, af_db, lr_db, chamber(station).distance)
    return Antenna(range_name, frequencies_hz, receiver(station), feeder_loss_db=lr_db, field_at_0_dbm=field)


def survey(record: Record, unit: Equipment, span: Range) -> Survey:
    receiving = receiving_antenna(record.station, span.name, span.frequencies_hz, record)
    return Survey(record, span, receiving, limit(unit), PASSIVE_FACES if span.passive else {})


def evaluate(record: Record, unit: Equipment) -> Iterator[Measurement | CheckResult]:
    for span in ranges(unit):
        found = survey(record, unit, span)
        found.require(angles_deg(unit, span), polarizations(unit))
        yield from results(found)


def results(found: Survey) -> Iterator[Measurement | CheckResult]:
    """Data processing ①: the greatest of both polarizations (h-9), of all six faces or in each plane of a booster."""
    yield from found.checks  # h-2
    if found.span.passive:
        yield from found.greatest(found.readings)
    else:
        for plane in BOOSTER_ANGLES_DEG:
            yield from found.greatest([each for each in found.readings if each.placing == plane])
    yield from found.where_the_ambient_is_too_high()
    yield from found.where_there_is_no_limit()
