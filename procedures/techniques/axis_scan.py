"""Readings along a mast, a turntable or a slide."""

from collections.abc import Callable

import numpy as np

from drivers.roles.motion import Axis
from testexec.api import Bench, Trace


def scan_axis(
    bench: Bench, role: str, start: float, stop: float, step: float, unit: str, read: Callable[[], Trace]
) -> Trace:
    """The peak of `read` against position, with no gap wider than `step`. The set-up puts the axis at `start`.

    Readings are taken on the move. Wherever that leaves a gap, as it does on an axis worked by hand, the axis is
    stopped there afterwards.
    """
    axis = bench.get(role, Axis)
    found: list[tuple[float, Trace]] = [(start, read())]
    speed = bench.station.config(role).speed
    axis.start(stop)
    position = start
    while True:
        before, position, began = position, axis.position(), bench.now()
        on_its_way = step < abs(stop - position) < abs(stop - before)  # which spares asking it
        if not (on_its_way or axis.moving()):
            break
        if abs(position - found[-1][0]) >= step / 4:
            trace = read()
            found.append(((position + axis.position()) / 2, trace))
        bench.wait(max(0.0, (step / speed / 2 if speed else 0.1) - (bench.now() - began)))
    axis.finish()
    found.append((stop, read()))
    for wanted in np.linspace(stop, start, int(np.ceil(abs(stop - start) / step)) + 1).tolist():
        if min(abs(wanted - position) for position, _ in found) > step / 2:
            axis.start(wanted)
            axis.finish()
            found.append((wanted, read()))
    found.sort(key=lambda pair: pair[0])
    positions, levels = np.array([(position, trace.peak()[1]) for position, trace in found]).T
    first = found[0][1]
    return Trace(positions, levels, first.unit, unit, any(trace.overloaded for _, trace in found), first.settings)
