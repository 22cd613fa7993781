"""Transmission and reflection on a network analyzer, with its calibration checked at every sweep.

    run.step(key, Setup(wiring=network.wiring("in", "out")), network.transmission, NetworkSweep(470e6, 710e6))

`procedures/checks/network.py` withholds the verdict from a sweep that cannot support one.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from drivers.roles.vna import NetworkSweep, Vna
from testexec.api import (
    Array,
    Bench,
    LimitLine,
    Link,
    Measurement,
    Needs,
    Probe,
    Refused,
    Setup,
    Station,
    Text,
    Trace,
    Use,
    hertz,
)

ROLE = "vna"
TV_OHMS = 75.0
TV_SPAN_HZ = (10e6, 3224e6)
"""A 75 Ω calibration is asked for over all of this, so that one serves every band."""
CALIBRATION_POINTS = 1601
MOST_VSWR = 999.0
PROBE_SPAN_HZ = 1e3


def use(span_hz: tuple[float, float], level_dbm: float | None = None, input_dbm: float | None = None) -> Use:
    """`input_dbm` is the most that may come back from an amplifier."""
    return Use(ROLE, Vna, span_hz, level_dbm, input_dbm)


def needs(span_hz: tuple[float, float], level_dbm: float | None = None, input_dbm: float | None = None) -> Needs:
    return Needs([use(span_hz, level_dbm, input_dbm)])


def port_count(station: Station) -> int:
    return int(station.config(ROLE).options.get("ports", 2))


def wiring(*ports: str, device: str = "dut") -> tuple[Link, ...]:
    """Test port 1 on the first of a unit's ports, test port 2 on the second, and so on. "" leaves one free."""
    return tuple(Link(f"{ROLE}.{number}", f"{device}.{port}") for number, port in enumerate(ports, 1) if port)


def points_for(start_hz: float, stop_hz: float, step_hz: float) -> int:
    """The fewest points that lie at most `step_hz` apart."""
    return max(2, math.ceil((stop_hz - start_hz) / step_hz - 1e-9) + 1)


def transmission(bench: Bench, sweep: NetworkSweep, parameter: str = "S21", ohms: float = TV_OHMS) -> Trace:
    return scattering(bench, sweep, [parameter], ohms)[parameter]


def reflection(
    bench: Bench, sweep: NetworkSweep, parameter: str = "S11", ohms: float = TV_OHMS, plane: Text | None = None
) -> Trace:
    return scattering(bench, sweep, [parameter], ohms, plane)[parameter]


def scattering(
    bench: Bench, sweep: NetworkSweep, parameters: Sequence[str], ohms: float = TV_OHMS, plane: Text | None = None
) -> dict[str, Trace]:
    """Complex traces by name. If they are not corrected to `ohms`, a person calibrates and they are taken again.

    `plane` says where and with which kit, if not at the ends of the cables with a coaxial one.
    """
    vna = bench.get(ROLE, Vna)
    traces = vna.sweep(sweep, parameters)
    if reason := next(filter(None, (uncalibrated(trace, ohms) for trace in traces.values())), None):
        _guide_calibration(bench, sweep, parameters, ohms, reason, plane)
        traces = vna.sweep(sweep, parameters)
    return traces


def _guide_calibration(
    bench: Bench, sweep: NetworkSweep, parameters: Sequence[str], ohms: float, why: Text, plane: Text | None
) -> None:
    start_hz, stop_hz = sweep.start_hz, sweep.stop_hz
    if ohms == TV_OHMS:
        low_hz, high_hz = bench.station.config(ROLE).range_hz or TV_SPAN_HZ
        start_hz, stop_hz = min(start_hz, max(TV_SPAN_HZ[0], low_hz)), max(stop_hz, min(TV_SPAN_HZ[1], high_hz))
    vna, first = bench.get(ROLE, Vna), parameters[0]
    # The unit is still on the cables, so the level stays the sweep's own.
    vna.hand_over(replace(sweep, start_hz=start_hz, stop_hz=stop_hz, points=CALIBRATION_POINTS), parameters)
    if len(parameters) == 1 and first[1] != first[2]:
        action, ports = "normalise", [int(first[1]), int(first[2])]
        en, ja = f"normalise {first} with a through (or calibrate fully)", f"{first} をスルーで正規化 (またはフル校正)"
    else:
        action, ports = "calibrate", sorted({1, 2, *(int(digit) for name in parameters for digit in name[1:])})
        listed = ", ".join(map(str, ports))
        en, ja = f"make a full calibration of ports {listed}", f"ポート {listed} をフル校正"
    span = f"{hertz(start_hz)} – {hertz(stop_hz)}"
    plane = plane or Text(
        f"At the ends of the cables, with any matching pads and DC blocks in place and a {ohms:g} Ω kit",
        f"整合パッドや DC ブロックを含むケーブル先端で、{ohms:g} Ω の校正キットを使い",
    )
    text = Text(
        f"{why.en} Take the VNA's cables off the unit, and set its system impedance to {ohms:g} Ω. "
        f"{plane.en}, {en} over the range now set ({span}). "
        "Then connect the cables as they were.",
        f"{why.ja}VNA のケーブルを供試器から外し、システムインピーダンスを {ohms:g} Ω にしてください。"
        f"{plane.ja}、設定済みの範囲 ({span}) で {ja}してください。"
        "その後、ケーブルを元どおりに接続してください。",
    )
    bench.recable(action, text, ROLE, ohms=ohms, ports=ports)


def uncalibrated(trace: Trace, ohms: float) -> Text | None:
    parameter, found = str(trace.settings["parameter"]), trace.settings["reference_ohms"]
    if found != ohms:
        return Text(
            f"The VNA's reference is {found:g} Ω, not {ohms:g} Ω.",
            f"VNA の基準インピーダンスが {ohms:g} Ω ではなく {found:g} Ω です。",
        )
    if trace.settings["correction"] not in (("full",) if parameter[1] == parameter[2] else ("full", "response")):
        return Text(
            f"The VNA does not correct {parameter} over this range.",
            f"この範囲で VNA の {parameter} が校正されていません。",
        )
    return None


def probe(
    setup: Setup,
    sweep: NetworkSweep,
    parameter: str,
    hz: float,
    judge: Callable[[Trace], Measurement],
    ohms: float = TV_OHMS,
) -> Probe:
    """For `watch`: one frequency of a sweep. `judge` gets a trace whose first point is that."""
    if not sweep.start_hz <= hz <= sweep.stop_hz:
        raise Refused(f"the run has not measured at {hertz(hz)}. Give another frequency.")
    start_hz = min(hz, sweep.stop_hz - PROBE_SPAN_HZ)
    narrow = replace(sweep, start_hz=start_hz, stop_hz=start_hz + PROBE_SPAN_HZ, points=2)

    def read(bench: Bench) -> Measurement:
        trace = scattering(bench, narrow, [parameter], ohms)[parameter]
        found = judge(trace)
        return replace(found, value=math.nan) if trace.overloaded or uncalibrated(trace, ohms) else found

    return Probe(setup, read)


def vswr_probe(
    setup: Setup, sweep: NetworkSweep, parameter: str, limit: LimitLine, point: Measurement, ohms: float = TV_OHMS
) -> Probe:
    hz = point.frequency_hz or 0.0
    return probe(setup, sweep, parameter, hz, lambda trace: limit.judge(vswr(trace.y)[0], hz, **point.where), ohms)


def gain_db(trace: Trace) -> Trace:
    """20 log |S|. A loss is its negative."""
    return replace(trace, y=20 * np.log10(np.maximum(np.abs(trace.y), 1e-15)), unit="dB")


def vswr(reflection: Any) -> Array:
    """From reflection coefficients. A total reflection gives `MOST_VSWR`, so that it fails and is not a gap."""
    size = np.minimum(np.abs(reflection), (MOST_VSWR - 1) / (MOST_VSWR + 1))
    return np.asarray((1 + size) / (1 - size))
