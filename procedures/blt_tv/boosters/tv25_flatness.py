"""BLT TV-25: a booster's bandwidth, and its flatness over the band and in any window of it. ② and ③ are those of TV-24."""

from collections.abc import Iterator

import numpy as np

from procedures.blt_tv.boosters import checks, forms, response
from procedures.blt_tv.boosters.tv24_gain import deviation
from procedures.blt_tv.boosters.unit import Band, Booster
from procedures.techniques import network
from testexec.api import (
    Array,
    Bench,
    CheckResult,
    Measurement,
    Needs,
    Record,
    Refused,
    Run,
    Station,
    Trace,
    quantities as q,
)

EDGE_DB = 3.0  # the bandwidth's; see the readings
LEAST_POINTS_IN_A_WINDOW = 10


def windows_hz(unit: Booster, band: Band) -> dict[str, float]:
    """The widths in which the type limits the band's flatness, by the words of the limit."""
    names = [row.when.get("window", "") for row in unit.limits.optional("flatness", "dB").rows if band.meets(row)]
    try:
        return {name: q.parse(name, q.FREQUENCY) for name in names}
    except ValueError:
        raise Refused("a limit on flatness needs the width of its window. Add `when: {window: 6 MHz}`.") from None


def needs(unit: Booster, station: Station) -> Needs:
    for band in unit.amplified:
        least_hz = LEAST_POINTS_IN_A_WINDOW * (band.range[1] - band.range[0]) / (response.POINTS - 1)
        for name, width_hz in windows_hz(unit, band).items():
            if width_hz < least_hz:
                cure = f"Give {least_hz / 1e6:.3g} MHz or more."
                raise Refused(f"a flatness window of {name} is too narrow for the {band.name} sweep. {cure}")
    return response.needs(unit, station)


def measure(run: Run, unit: Booster) -> None:
    for band in unit.amplified:
        setup = response.at_standard_gain(run.station, unit, band)  # ⑥
        with run.checked(checks.steady(setup, band)):
            run.check(*checks.standard_gain(band, run.step(band.name, setup, sweeps, band)["band"]))  # ④, ⑤


def sweeps(bench: Bench, band: Band) -> dict[str, Trace]:
    """The width of the form's graph, as far as a 75 Ω calibration and the analyzer reach. Then the band."""
    start_mhz, stop_mhz, _ = forms.axis_mhz(band)
    reach_hz = bench.station.config(network.ROLE).range_hz or (0, np.inf)
    starts_hz, stops_hz = zip((start_mhz * 1e6, stop_mhz * 1e6), network.TV_SPAN_HZ, reach_hz, strict=True)
    wide_hz = min(band.range[0], max(starts_hz)), max(band.range[1], min(stops_hz))
    return {"wide": response.sweep(bench, band, wide_hz, points=801), "band": response.sweep(bench, band)}


def edges_hz(band: Band, wide: Trace) -> tuple[float, float]:
    """The last points, going outwards from the middle, within 3 dB under the line; or else the sweep's ends."""
    low = np.flatnonzero(~(response.off_the_line_db(band, wide) >= -EDGE_DB))
    middle = int(np.argmin(np.abs(wide.x - np.mean(band.range))))
    first, last = max(low[low <= middle], default=-1) + 1, min(low[low >= middle], default=len(wide.x)) - 1
    return float(wide.x[min(first, middle)]), float(wide.x[max(last, middle)])


def extremes_db(gain: Trace, window_hz: float) -> tuple[Array, Array, Array]:
    """The centre of each window, with the greatest gain G₁ and the least gain G₂ in it."""
    gains_db, hz = (response.windows_of(each, gain.x, window_hz) for each in (gain.y, gain.x))
    return hz.mean(axis=1), gains_db.max(axis=1), gains_db.min(axis=1)


def flatness(gain: Trace, window_hz: float) -> Trace:
    """⑥: G_F = (G₁ − G₂) / 2."""
    hz, g1_db, g2_db = extremes_db(gain, window_hz)
    return Trace(hz, (g1_db - g2_db) / 2, "dB")


def evaluate(record: Record, unit: Booster) -> Iterator[Measurement | CheckResult]:
    written = next((row.unit for row in unit.limits if row.quantity == "bandwidth" and row.unit in q.FREQUENCY), "Hz")
    for band in unit.amplified:
        trace, wide = record[band.name]["band"], record[band.name]["wide"]
        start_hz, stop_hz = edges_hz(band, wide)
        width = (stop_hz - start_hz) / q.parse(f"1 {written}", q.FREQUENCY)
        limit = unit.limits.optional("bandwidth", written)
        yield limit.judge(width, band.knob_hz, band=band.name, start_hz=start_hz, stop_hz=stop_hz)
        yield deviation(unit, band, trace)
        for name, window_hz in windows_hz(unit, band).items():
            found = flatness(network.gain_db(trace), window_hz)
            yield unit.limits["flatness"].only(window=name).worst(found.y, found.x, band=band.name, window_hz=window_hz)
        for each in (trace, wide):
            yield from checks.sound_sweep({"through": each}, checks.least_db(band))
