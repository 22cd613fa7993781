"""An antenna's VSWR, swept over its whole band."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from procedures.blt_tv.antennas import charts
from procedures.checks.network import sweeps_are_sound, unit_is_on_the_port
from procedures.techniques import network
from procedures.techniques.forms import LIMIT, MEASURED
from testexec.api import CheckResult, Curve, Form, LimitLine, LimitOf, Measurement, Sheet, Text, Trace, Words

VSWR = Text("VSWR", "電圧定在波比")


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


def present(
    title: Text,
    reflection: Trace,
    limit: LimitLine,
    found: Sequence[Measurement],
    form: str,
    *fields: tuple[Text, Text],
) -> Iterator[Sheet]:
    found = [each for each in found if each.frequency_hz]  # not the stand-in of a test that a check ended
    band_hz = (float(reflection.x[0]), float(reflection.x[-1]))
    scale_hz, heading = charts.frequency_axis(band_hz)
    *spots, worst = (f"{(m.frequency_hz or 0) / scale_hz:g}" for m in found)
    labels: list[Words] = [*spots, Text(f"{worst} (worst)", f"{worst} (最悪点)")]
    rows = [(label, m, LimitOf(m)) for label, m in zip(labels, found, strict=True)]
    yield Form(title, [heading, VSWR, LIMIT], rows, form, fields=fields)
    swept = Curve.of(
        Text("Sweep", "掃引"), reflection.x / scale_hz, np.minimum(network.vswr(reflection.y), 10), "faint"
    )
    curves = [swept, charts.dots(MEASURED, found[:-1], scale_hz)]
    yield replace(charts.against_frequency(VSWR, curves, limit, band_hz, form), title=title)
