"""The parts of BLT TV-24 and TV-27, and how a point of them is watched."""

from drivers.roles.vna import NetworkSweep
from procedures.blt_tv.boosters import response, tv24_gain, tv27_vswr
from procedures.blt_tv.boosters.unit import Band, Booster
from procedures.techniques import network
from testexec.api import Bench, Measurement, Parts, Probe, Record, Trace


def parts(unit: Booster) -> Parts:
    """A range of frequencies chooses the bands that it touches."""
    return Parts(where={"band": [band.name for band in unit.bands]}, ranges_hz=[band.range for band in unit.bands])


def _band(unit: Booster, point: Measurement) -> Band:
    own = unit.band_named(point.where["band"])
    return next((band for band in (own, *unit.bands) if band.holds(point.frequency_hz or 0.0)), own)


def _sweep(record: Record, band: Band, bandwidth_hz: float = 1e3) -> NetworkSweep:
    return NetworkSweep(*band.range, level_dbm=response.level_dbm(record.station), bandwidth_hz=bandwidth_hz)


def watch_gain(record: Record, unit: Booster, point: Measurement) -> Probe:
    """The deviation is of the whole band at the standard gain. Any other result is watched as the greatest gain."""
    band, hz = _band(unit, point), point.frequency_hz or 0.0
    if point.quantity == "gain_deviation":

        def read(bench: Bench) -> Measurement:
            return tv24_gain.deviation(unit, band, response.sweep(bench, band, points=response.QUICK_POINTS))

        return Probe(response.at_standard_gain(record.station, unit, band), read)

    def judge(trace: Trace) -> Measurement:
        return unit.limits.optional("gain", "dB").judge(network.gain_db(trace).y[0], hz, band=band.name)

    setup = response.setup(record.station, unit, tv24_gain.states(band)["maximum"])
    return network.probe(setup, _sweep(record, band), response.forward(band.upstream), hz, judge)


def watch_vswr(record: Record, unit: Booster, point: Measurement) -> Probe:
    band, port = _band(unit, point), point.where["port"]
    setup, sweep = response.at_standard_gain(record.station, unit, band), _sweep(record, band, tv27_vswr.FILTER_HZ)
    limit = unit.limits.optional("vswr", "").only(port=port)
    return network.vswr_probe(setup, sweep, "S11" if port == "in" else "S22", limit, point)
