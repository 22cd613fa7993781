"""BLT TV-36: the field that leaks from a booster or a passive unit, at 3 m."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from drivers.roles.analyzer import Analyzer
from drivers.roles.generator import Generator
from drivers.roles.motion import Mast, Polarization, Turntable
from procedures.blt_tv.boosters import controls
from procedures.blt_tv.boosters.unit import Booster
from procedures.blt_tv.equipment import Equipment
from procedures.blt_tv.passives.unit import Passive
from procedures.blt_tv.tv36 import fields
from procedures.blt_tv.tv36.acquisitions import CONDUCTED, read_feeder, read_gains_db, scan, scan_height
from procedures.blt_tv.tv36.fields import AMBIENT_MARGIN_DB, Converter, Survey
from procedures.blt_tv.tv36.method import (
    FACES,
    HEIGHT_SCAN_M,
    POLARIZATIONS,
    WIRE,
    Chamber,
    Range,
    ranges,
)
from procedures.blt_tv.tv36.report import present
from procedures.techniques.forms import OVERLOADED
from procedures.techniques.stepped import stepped_traces
from testexec.api import (
    Array,
    LimitLine,
    Link,
    Measurement,
    Needs,
    Procedure,
    Record,
    Run,
    Setting,
    Setup,
    Station,
    Text,
    Trace,
    Use,
    worst,
)

NEAR_LIMIT_DB = 6.0  # a ground lobe can hide this much at the starting height
MOST_OTHER_PEAKS = 5
WIRE_DRIVE_DB = -20.0


def needs(unit: Equipment, station: Station) -> Needs:
    site, spans = station.site("chamber", Chamber), ranges(unit)
    whole = (spans[0].span_hz[0], spans[-1].span_hz[1])
    corrections: dict[str, tuple[float, float] | None] = {"drive": whole, "monitor": whole}
    for span in spans:
        station.correction(span.feeder)
        measured = station.paths[span.feeder].measured
        corrections |= {span.antenna: span.span_hz, span.feeder: None if measured else span.span_hz}
        corrections |= {"reference": None} if measured else {}
    below_m, above_m = HEIGHT_SCAN_M if spans[0].name == "low" else (0, 0)
    instruments = (
        Use("analyzer", Analyzer, whole),
        Use("generator", Generator, whole, level_dbm=max(span.generator_dbm(station).max() for span in spans)),
        Use("turntable", Turntable, travel=(0, max(max(angles) for span in spans for angles in span.angles.values()))),
        Use("mast", Mast, travel=(site.unit_height + below_m, site.unit_height + above_m)),
    )
    return Needs(instruments, corrections)


def measure(run: Run, unit: Equipment) -> None:
    """A person comes once for each placing of the unit. The last placing of one range is the first of the next."""
    spans = ranges(unit)
    run.expect(sum(2 + sum(2 * len(angles) + 4 for angles in span.angles.values()) for span in spans))
    feeder_readings = measure_feeders(run, spans)
    sequence, placed = Sequence(run, unit), ""
    for span in spans:
        converter = Converter.of(span, run.station, fields.feeder_loss_db(span, run.station, feeder_readings))
        for face in sorted(span.angles, key=placed.__ne__):
            if not sequence.placing(span, face, converter):
                return
            placed = face


def measure_feeders(run: Run, spans: list[Range]) -> dict[tuple[str, ...], Any]:
    """h-1: the same signal without and with the feeder, where the station has no table for it."""
    readings: dict[tuple[str, ...], Any] = {}
    for part in ("without", "with"):
        for span in (span for span in spans if run.station.paths[span.feeder].measured):
            wiring = (Link.chain("generator", "reference", *[span.feeder] * (part == "with"), "analyzer"),)
            key = ("feeder", span.name, part)
            readings[key] = run.step(key, Setup(wiring=wiring), read_feeder, span.frequencies_hz)
    return readings


class Sequence:
    """h-2 to h-9, keeping track of where the turntable and the antenna are so that neither moves idly."""

    def __init__(self, run: Run, unit: Equipment) -> None:
        self.run, self.limit = run, unit.limits.optional("leakage", "dBuV/m")
        self.site = run.station.site("chamber", Chamber)
        self.azimuth_deg, self.polarizations = 0, POLARIZATIONS
        self.greatest = dict.fromkeys(POLARIZATIONS, -np.inf)
        self.ambient: dict[tuple[str, str], Trace] = {}
        self.amplified = unit.amplified if isinstance(unit, Booster) else []
        self.switches: tuple[Setting, ...] = ()
        if isinstance(unit, Booster) and not run.station.slot:  # a unit in a slot waits there ready
            supply_off = [controls.converter_supply(on=False)] * unit.feeds_converter
            self.switches = (*supply_off, controls.rf_input(unit), controls.PLUGGED)
        self.rises_db: list[Array] = []  # over the ambient, in the present placing

    def placing(self, span: Range, face: str, converter: Converter) -> bool:
        """Returns False if the signal does not get through the unit or cannot be received: going on proves nothing."""
        run = self.run
        bands = [band for band in self.amplified if band.name in {each.name for each in span.bands}]
        knobs = controls.standard(bands, read_gains_db, (span.drive, span.monitor))
        every_link = (span.drive, span.receive, span.monitor)
        setup = Setup(
            wiring=(span.drive, span.receive), standby=every_link, settings=(*self.switches, *knobs), face=FACES[face]
        )
        # Checked at each sitting, since a resume means that someone has handled the cables.
        opening, closing = ("through", span.name, face, run.sitting), ("placing done", span.name, face)
        if not run.done(closing) and not self.gets_through(span, setup, opening):
            return False
        found, self.rises_db = {}, []
        for polarization in self.polarizations:
            found[polarization] = self.turn(span, replace(setup, polarization=polarization), converter)
        self.polarizations = self.polarizations[::-1]
        if span.name == "low":
            for polarization in self.polarizations:
                self.scan_heights(span, replace(setup, polarization=polarization), found[polarization])
        if not fields.heard(self.rises_db) and not self.hears_wire(span, setup, face, polarization):
            return False
        # A turntable can pull a cable off.
        if not self.gets_through(span, setup, ("through", span.name, face, "after")):
            return False
        return run.step(closing, replace(setup, wiring=(span.drive, span.monitor)), lambda _: True)

    def hears_wire(self, span: Range, setup: Setup, face: str, polarization: Polarization) -> bool:
        """Silence proves nothing, so a unit that is not heard is made to radiate."""
        wiring, settings = (span.drive, span.wire, span.receive), (*setup.settings, WIRE)
        setup = replace(setup, wiring=wiring, standby=(), settings=settings, polarization=polarization)
        levels_dbm = span.generator_dbm(self.run.station) + WIRE_DRIVE_DB
        key = ("wire", span.name, face, polarization)
        reading = self.run.step(key, setup, scan, span.frequencies_hz, levels_dbm, self.site.sweep())
        return fields.heard([fields.rise_db(reading, self.ambient[span.name, polarization])])

    def gets_through(self, span: Range, setup: Setup, key: tuple[Any, ...]) -> bool:
        frequencies_hz, levels_dbm = (
            span.frequencies_hz[span.monitored],
            span.generator_dbm(self.run.station)[span.monitored],
        )
        check = self.run.step(
            key, replace(setup, wiring=(span.drive, span.monitor)), scan, frequencies_hz, levels_dbm, CONDUCTED
        )
        return fields.through_problem(span, self.run.station, check) is None

    def at(self, setup: Setup, azimuth_deg: int, above_unit_m: float = 0.0) -> Setup:
        self.azimuth_deg = azimuth_deg
        return replace(setup, positions={"turntable": azimuth_deg, "mast": self.site.unit_height + above_unit_m})

    def turn(self, span: Range, setup: Setup, converter: Converter) -> dict[int, Array]:
        """h-2 and h-4 to h-6: the field at each angle, starting from the nearer end."""
        assert setup.face and setup.polarization
        run, face, polarization = self.run, setup.face.value, setup.polarization
        angles, hz, levels_dbm = span.angles[face], span.frequencies_hz, span.generator_dbm(run.station)
        if abs(angles[-1] - self.azimuth_deg) < abs(angles[0] - self.azimuth_deg):
            angles = angles[::-1]
        if (of := (span.name, polarization)) not in self.ambient:
            quiet = self.at(setup, angles[0])
            self.ambient[of] = run.step(("ambient", *of), quiet, stepped_traces, hz, None, self.site.sweep())
        found = {}
        for angle in angles:
            key = ("scan", span.name, face, polarization, angle)
            reading = run.step(key, self.at(setup, angle), scan, hz, levels_dbm, self.site.sweep())
            found[angle] = converter.leakage(reading)
            self.rises_db.append(fields.rise_db(reading, self.ambient[of]))
            run.watch(self.limit.worst(found[angle], hz))
        return found

    def scan_heights(self, span: Range, setup: Setup, found: dict[int, Array]) -> None:
        """h-7. Any placing that is the worst so far is scanned at once, so that none has to be set up twice."""
        assert setup.face and setup.polarization
        by_angle = np.nan_to_num(np.array(list(found.values())), nan=-np.inf)
        envelope, allowed = by_angle.max(axis=0), self.limit.bounds(span.frequencies_hz)[1]
        judged = np.where(np.isfinite(allowed), envelope, -np.inf)
        peaks = [index for index in local_peaks(judged, span) if envelope[index] >= allowed[index] - NEAR_LIMIT_DB]
        peaks = peaks[: 1 + MOST_OTHER_PEAKS]
        if judged.max() > self.greatest[setup.polarization]:
            self.greatest[setup.polarization] = judged.max()
            peaks = peaks or [int(np.argmax(judged))]
        start_m, stop_m = HEIGHT_SCAN_M
        for index in peaks:
            angle, hz = list(found)[int(np.argmax(by_angle[:, index]))], float(span.frequencies_hz[index])
            key = ("height", span.name, setup.face.value, setup.polarization, angle, hz)
            level_dbm = float(span.generator_dbm(self.run.station)[index])
            self.run.step(key, self.at(setup, angle, start_m), scan_height, hz, level_dbm, self.site, start_m, stop_m)
            start_m, stop_m = stop_m, start_m


def local_peaks(values: Array, span: Range) -> list[int]:
    """The frequencies that stand above their neighbours in the same band, highest first."""

    def neighbours(index: int) -> list[float]:
        return [
            values[i] for i in (index - 1, index + 1) if 0 <= i < len(values) and span.bands[i] == span.bands[index]
        ]

    return [int(i) for i in np.argsort(-values) if values[i] >= max(neighbours(int(i)), default=-np.inf)]


def evaluate(record: Record, unit: Equipment) -> Iterator[Measurement]:
    for span in ranges(unit):
        found = fields.survey(record, span)
        yield from judge(found, unit.limits.optional("leakage", "dBuV/m"))
        if not found.complete:
            return


def judge(found: Survey, limit: LimitLine) -> Iterator[Measurement]:
    """The greatest of each plane, or of all six faces, over the frequencies at which the chamber is quiet enough."""
    span, hz = found.span, found.span.frequencies_hz
    if not found.looks:
        yield limit.judge(np.nan, hz[-1]).inconclusive(found.problem or "")
        return
    allowed = limit.bounds(hz)[1]
    judged = np.isfinite(allowed)
    noisy = judged & ~(found.ambient <= allowed - AMBIENT_MARGIN_DB)
    groups = (
        [found.looks] if span.passive else [[look for look in found.looks if look.face == face] for face in span.angles]
    )

    def greatest(looks: list[fields.Look], among: Array) -> Measurement:
        chosen = ((look, among & ~np.isneginf(look.fields)) for look in looks)
        return worst(limit.worst(look.fields[at], hz[at], **look.where(span)) for look, at in chosen if at.any())

    for looks in filter(None, groups):
        if (judged & ~noisy).any():
            result = greatest(looks, judged & ~noisy)
            if any(look.overloaded for look in looks):
                result = result.cannot_pass(OVERLOADED)
            yield result.cannot_pass(found.problem) if found.problem else result
    for index in np.flatnonzero(noisy):
        level = f"{found.ambient[index]:.1f} dBµV/m" if np.isfinite(found.ambient[index]) else "?"
        reason = Text(
            f"Ambient and noise ({level}) are not 6 dB under the limit, or the receiving path is overloaded or unknown.",
            f"潜在電界と雑音（{level}）が規格値より 6 dB 以上低くないか、受信系が過入力または損失不明です。",
        )
        yield greatest(found.looks, hz == hz[index]).inconclusive(found.problem or reason)
    if not judged.all():
        yield greatest(found.looks, ~judged)


PROCEDURE = Procedure(
    id="BLT-TV-36",
    title=Text("Leakage field strength", "漏洩電界強度"),
    clause="BLT TV:2018, 36",
    units=(Booster, Passive),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("leakage",),
    exempt=lambda unit: None if ranges(unit) else "it has no band from 70 to 770 MHz or from 1000 to 3224 MHz",
    bench="chamber",
    readings=(
        Text(
            "The grids start at 70, 95 and 1000 MHz, are cut to the type's bands, and have each band edge added.",
            "周波数は 70、95、1000 MHz を起点とし、型式の帯域内に限り、帯域端を加える。",
        ),
        Text(
            "Ambient and noise must be 6 dB under the limit; otherwise that frequency is inconclusive.",
            "潜在電界と雑音は規格値より 6 dB 以上低いこと。満たさない周波数は判定不能とする。",
        ),
        Text(
            "Height is scanned at the worst frequency of each polarization, and at up to five other peaks within 6 dB of the limit.",
            "アンテナ高は各偏波の最大周波数に加え、規格値まで 6 dB 以内のピーク最大 5 点でも走査する。",
        ),
        Text(
            "A passive band is measured from 70 MHz, and judged where the table has a limit.",
            "受動帯域は 70 MHz から測定し、規格値のある範囲で判定する。",
        ),
    ),
)
