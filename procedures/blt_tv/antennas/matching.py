"""An antenna's VSWR, swept over its whole band."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from procedures.checks.network import sweeps_are_sound, unit_is_on_the_port
from procedures.techniques import network
from testexec.api import CheckResult, LimitLine, Measurement, Trace


def checks(reflection: Trace, ohms: float) -> Iterator[CheckResult]:
    yield from sweeps_are_sound(reflection, ohms=ohms)
    yield from unit_is_on_the_port(reflection)


def judge(
    reflection: Trace, limit: LimitLine, frequencies_hz: Sequence[float], ohms: float, **where: str
) -> Iterator[Measurement | CheckResult]:
    """At each reference frequency, and then at the worst point of the sweep."""
    vswr = replace(reflection, y=network.vswr(reflection.y))
    yield from (limit.judge(vswr.at(hz), hz, **where) for hz in frequencies_hz)
    yield limit.worst(vswr.y, vswr.x, point="worst", **where)
    yield from checks(reflection, ohms)
