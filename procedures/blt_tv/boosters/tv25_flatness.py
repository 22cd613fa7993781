"""BLT TV-25: a booster's bandwidth, and its flatness over the band and in any window of it."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from procedures.blt_tv.boosters import forms, response
from procedures.blt_tv.boosters.unit import Band, Booster
from procedures.techniques import network
from procedures.techniques.forms import LIMIT, VERDICT, limit_text
from testexec.api import (
    Bench,
    Form,
    Measurement,
    Needs,
    Procedure,
    Record,
    Refused,
    Run,
    Sheet,
    Station,
    Text,
    Trace,
    Words,
    hertz,
    quantities as q,
)

LEAST_POINTS_IN_A_WINDOW = 10
EDGE_DB = 3.0


def windows(unit: Booster, band: Band) -> dict[str, float]:
    """The widths in which the type limits the band's flatness, by the words of the limit."""
    names = [
        row.when.get("window", "")
        for row in unit.limits.optional("flatness", "dB").rows
        if row.start_hz is None or (row.start_hz < band.range[1] and band.range[0] < (row.stop_hz or 0))
    ]
    try:
        return {name: q.parse(name, q.FREQUENCY) for name in names}
    except ValueError:
        raise Refused("a limit on flatness needs the width of its window. Add `when: {window: 6 MHz}`.") from None


def needs(unit: Booster, station: Station) -> Needs:
    for band in unit.amplified:
        least_hz = LEAST_POINTS_IN_A_WINDOW * (band.range[1] - band.range[0]) / (response.POINTS - 1)
        for name in (name for name, width_hz in windows(unit, band).items() if width_hz < least_hz):
            raise Refused(
                f"a flatness window of {name} is too narrow for the {band.name} sweep. Give {least_hz / 1e6:.3g} MHz or more."
            )
    return response.needs(unit, station)


def measure(run: Run, unit: Booster) -> None:
    run.expect(len(unit.amplified))
    for band in unit.amplified:
        run.step(band.name, response.standard(run.station, unit, band), sweeps, band)


def sweeps(bench: Bench, band: Band) -> dict[str, Any]:
    """The band, then the width of the form's graph as far as a 75 Ω calibration and the analyzer reach."""
    start_mhz, stop_mhz, _ = forms.axis_mhz(band)
    spans = (
        (start_mhz * 1e6, stop_mhz * 1e6),
        network.TV_SPAN_HZ,
        bench.station.config(network.ROLE).range_hz or (0, np.inf),
    )
    wide_hz = min(band.range[0], max(span[0] for span in spans)), max(band.range[1], min(span[1] for span in spans))
    return {"wide": response.sweep(bench, band, wide_hz, 801), "band": response.sweep(bench, band)}


def edges_hz(band: Band, wide: Trace) -> tuple[float, float]:
    """The last points, going outwards from the middle, within 3 dB under the line; or else the sweep's ends."""
    low = np.flatnonzero(~(response.off_the_line_db(band, wide) >= -EDGE_DB))
    middle = int(np.argmin(np.abs(wide.x - np.mean(band.range))))
    first, last = max(low[low <= middle], default=-1) + 1, min(low[low >= middle], default=len(wide.x)) - 1
    return float(wide.x[min(first, middle)]), float(wide.x[max(last, middle)])


def evaluate(record: Record, unit: Booster) -> Iterator[Measurement]:
    written = next((row.unit for row in unit.limits if row.quantity == "bandwidth" and row.unit in q.FREQUENCY), "Hz")
    for band in unit.amplified:
        trace, wide = record[band.name]["band"], record[band.name]["wide"]
        start_hz, stop_hz = edges_hz(band, wide)
        width = unit.limits.optional("bandwidth", written).judge(
            (stop_hz - start_hz) / q.parse(f"1 {written}", q.FREQUENCY),
            band.knob_hz,
            band=band.name,
            start_hz=start_hz,
            stop_hz=stop_hz,
        )
        yield response.at_standard_gain(network.judged(width, wide), band, trace)
        yield response.deviation(unit, band, trace)
        for name, window_hz in windows(unit, band).items():
            found = response.sliding_deviation(network.gain_db(trace), window_hz)
            limit = unit.limits["flatness"].only(window=name)
            yield response.at_standard_gain(
                limit.worst(found.y, found.x, band=band.name, window_hz=window_hz), band, trace
            )


def present(record: Record, unit: Booster, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    whole = Text("Whole band", "全帯域")
    rows = [
        [
            m.where["band"],
            hertz(m.where["window_hz"]) if "window_hz" in m.where else whole,
            m.value,
            limit_text(m),
            m.verdict,
        ]
        for m in measurements
        if m.quantity != "bandwidth"
    ]
    columns: list[Words] = [forms.BAND, Text("In any", "範囲"), "± dB", LIMIT, VERDICT]
    yield Form(Text("Flatness", "帯域内周波数特性"), columns, rows, "19-2")
    rows = [
        [m.where["band"], m.where["start_hz"] / 1e6, m.where["stop_hz"] / 1e6]
        for m in forms.of("bandwidth", measurements)
    ]
    columns = [forms.BAND, Text("From (MHz)", "下端 (MHz)"), Text("To (MHz)", "上端 (MHz)")]
    yield Form(Text("Bandwidth at −3 dB", "周波数帯域幅 (−3 dB)"), columns, rows, "19-2")
    for band in unit.amplified:
        curves = [
            forms.curve(Text("Standard gain", "標準利得"), network.gain_db(record[band.name]["wide"])),
            forms.line(Text("Line of the standard gain", "標準利得の直線"), band, band.gain),
        ]
        yield forms.plot(PROCEDURE.title, band, forms.GAIN, curves, "19-2")


PROCEDURE = Procedure(
    id="BLT-TV-25",
    title=Text("Bandwidth and flatness", "周波数帯域幅・帯域内周波数特性"),
    clause="BLT TV:2018, 25",
    units=(Booster,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("bandwidth", "gain_deviation", "flatness"),
    bench="vna",
    readings=(
        Text(
            "“Within ± in any” 6, 34.5 or 100 MHz is half of the greatest gain less the least, in a sliding window.",
            "「任意の 6、34.5、100 MHz で ± 以内」は、窓をずらしながら求めた利得の最大と最小の差の半分とする。",
        ),
        response.AGAINST_THE_LINE,
        Text(
            "The bandwidth is recorded 3 dB under that line, within the swept range. The band itself is judged by its flatness.",
            "周波数帯域幅は、掃引範囲内でその直線より 3 dB 低い点の間を記録する。帯域の合否は周波数特性で判定する。",
        ),
    ),
)
