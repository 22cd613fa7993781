"""BLT TV-24: a booster's gain, its range of adjustment, its deviation from the tilt line, and its tilt."""

from collections.abc import Iterator, Sequence

from procedures.blt_tv.boosters import controls, forms, response
from procedures.blt_tv.boosters.response import gain_at, live_gain_db
from procedures.blt_tv.boosters.unit import Band, Booster
from procedures.techniques import network
from testexec.api import Bench, Curve, Measurement, Procedure, Record, Run, Setting, Sheet, Text, Trace

MOST_RANGE_DB = 50.0  # a sweep this far under the standard gain shows no signal, rather than a gain control
STATES = {
    "maximum": Text("Greatest gain", "最大利得"),
    "minimum": Text("Least gain", "最小利得"),
    "tilted": Text("Greatest tilt", "チルト最大"),
    "standard": Text("Standard gain", "標準利得"),
}
CONTROLS = {
    "continuous gain": Text("Is each gain control continuously variable?", "各利得調整器は連続可変ですか。"),
    "continuous tilt": Text("Is the IF tilt continuously variable?", "CS・BS-IF のチルトは連続可変ですか。"),
    "input tilt": Text(
        "Has the IF band an input tilt, fixed or variable?", "CS・BS-IF に入力チルト（固定又は連続）がありますか。"
    ),
}


def required_controls(unit: Booster) -> list[str]:
    """What the type's table asks of its controls, which a sweep cannot show."""
    return [name for name in CONTROLS if unit.limits.optional("control_fitted", "").only(control=name)]


def look_for(bench: Bench, control: str) -> bool:
    return bench.ask_yes_no("control_fitted", CONTROLS[control], control=control)


def states(band: Band) -> dict[str, list[Setting]]:
    """⑤, ⑦ and ⑩. The standard gain comes last, since the other tests need it."""
    if band.passive:
        return {"maximum": []}
    tilt = [controls.tilt_knob(band, "standard", live_gain_db)] * band.tilt
    found = {end: [*tilt, controls.gain_knob(band, end, live_gain_db)] for end in ("maximum", "minimum")}
    if band.tilt:
        at_the_top = controls.gain_knob(band, "standard at the top", live_gain_db)
        found["tilted"] = [controls.tilt_knob(band, "maximum", live_gain_db), at_the_top]
    return {**found, "standard": controls.standard([band], live_gain_db)}


def measure(run: Run, unit: Booster) -> None:
    run.expect(sum(len(states(band)) for band in unit.bands) + len(required_controls(unit)))
    for band in unit.bands:
        for state, knobs in states(band).items():
            run.step((band.name, state), response.setup(run.station, unit, knobs), response.sweep, band)
    for control in required_controls(unit):
        run.step(("control", control), response.setup(run.station, unit), look_for, control)


def gain(unit: Booster, band: Band, greatest: Trace) -> Iterator[Measurement]:
    """At the reference frequencies, and at both ends of a sloped limit. A passive band has none, and is judged whole."""
    limit = unit.limits.optional("gain", "dB")
    if band.passive:
        yield limit.worst(network.gain_db(greatest).y, greatest.x, band=band.name)
        return
    for hz in sorted({*band.references_hz, *band.range * (band.gain[0] != band.gain[1])}):
        yield limit.judge(gain_at(greatest, hz), hz, band=band.name)


def adjustment(record: Record, unit: Booster, band: Band) -> Iterator[Measurement]:
    standard, least = record[band.name, "standard"], record[band.name, "minimum"]
    for hz in band.references_hz:  # ⑧; a knob left above the standard gain earns nothing
        range_db = min(gain_at(standard, hz), band.standard_db(hz)) - gain_at(least, hz)
        found = network.judged(unit.limits.optional("gain_range", "dB").judge(range_db, hz, band=band.name), least)
        if not range_db <= MOST_RANGE_DB:
            found = found.inconclusive(controls.NO_SIGNAL)
        yield response.at_standard_gain(found, band, standard)
    yield response.deviation(unit, band, standard)
    if band.tilt:
        tilted = record[band.name, "tilted"]
        tilt_db = gain_at(tilted, band.range[1]) - gain_at(tilted, band.range[0])
        yield response.sound(
            unit.limits.optional("tilt", "dB").judge(tilt_db, band.range[0], band=band.name), band, tilted
        )


def evaluate(record: Record, unit: Booster) -> Iterator[Measurement]:
    for band in unit.bands:
        greatest = record[band.name, "maximum"]
        yield from (response.sound(found, band, greatest) for found in gain(unit, band, greatest))
        if not band.passive:
            yield from adjustment(record, unit, band)
    for control in required_controls(unit):
        yield unit.limits["control_fitted"].only(control=control).judge(record["control", control], control=control)


def present(record: Record, unit: Booster, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    tables = {
        "gain": (Text("Gain", "利得"), "19-1"),
        "gain_range": (Text("Range of adjustment", "利得調整範囲"), "19-1"),
        "gain_deviation": (Text("Deviation in the band (±)", "帯域内利得偏差 (±)"), "20-1"),
        "tilt": (Text("Tilt", "チルト特性"), "20-1"),
    }
    for quantity, (title, number) in tables.items():
        if found := forms.of(quantity, measurements):
            yield forms.table(title, number, "dB", found, {"band": forms.BAND})
    for band in unit.bands:
        curves = {
            state: forms.curve(STATES[state], network.gain_db(record[band.name, state])) for state in states(band)
        }
        line = forms.line(Text("Line of the standard gain", "標準利得の直線"), band, band.gain)
        untilted = [curve for state, curve in curves.items() if state != "tilted"]
        yield forms.plot(Text("Gain and its range", "利得・利得調整範囲"), band, forms.GAIN, [*untilted, line], "19-1")
        if not band.passive:
            standard = record[band.name, "standard"]
            off = Curve.of(STATES["standard"], standard.x / 1e6, response.off_the_line_db(band, standard))
            yield forms.plot(Text("Deviation from the line", "帯域内偏差"), band, "dB", [off], "20-1")
        if band.tilt:
            yield forms.plot(tables["tilt"][0], band, forms.GAIN, [curves["tilted"], curves["standard"], line], "20-1")


PROCEDURE = Procedure(
    id="BLT-TV-24",
    title=Text("Gain, range of adjustment, deviation and tilt", "利得・利得調整範囲・帯域内利得偏差・チルト特性"),
    clause="BLT TV:2018, 24",
    units=(Booster,),
    needs=response.needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("gain", "gain_range", "gain_deviation", "tilt", "control_fitted"),
    bench="vna",
    readings=(
        Text(
            "The greatest gain is judged at the reference frequencies, and at both ends where the standard gain slopes. "
            "A pass band is judged over its whole width. BLE TV sets no limit on the tilt.",
            "最大利得は測定基準周波数で、標準利得に傾きがある帯域は両端でも判定する。パス帯域は全域で判定する。チルト量に BLE TV の規格値はない。",
        ),
        response.AGAINST_THE_LINE,
    ),
)
