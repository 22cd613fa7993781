"""The parts of BLT TV-31 and TV-32, and how a point of them is watched."""

from procedures.blt_tv.passives import hookups
from procedures.blt_tv.passives.sweeps import ContinuousSweep, setup_for
from procedures.blt_tv.passives.unit import Passive
from procedures.techniques import network
from testexec.api import Measurement, Parts, Probe, Record, Trace


def parts(unit: Passive) -> Parts:
    return Parts(where={"port": unit.ports}, ranges_hz=unit.bands)


def watch_loss(sweep: ContinuousSweep, record: Record, unit: Passive, point: Measurement) -> Probe:
    source, sink, mode, hz = point.where["from"], point.where["to"], point.where.get("mode"), point.frequency_hz or 0.0
    hookup, limit = hookups.Hookup((source, sink), mode), unit.limits.optional(point.quantity, "dB").only(mode)

    def judge(trace: Trace) -> Measurement:
        return limit.judge(-network.gain_db(trace).y[0], hz, **point.where)

    return network.probe(setup_for(unit, hookup), sweep.whole(unit), "S21", hz, judge)


def watch_vswr(sweep: ContinuousSweep, record: Record, unit: Passive, point: Measurement) -> Probe:
    port, mode = point.where["port"], point.where.get("mode")
    limit = unit.limits.optional("vswr", "").only(mode, port=port)
    return network.vswr_probe(setup_for(unit, hookups.Hookup((port,), mode)), sweep.whole(unit), "S11", limit, point)
