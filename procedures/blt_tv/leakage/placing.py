"""One placing of the unit under one antenna: its set-ups, and the steps that are taken in it."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from drivers.roles.motion import Polarization
from procedures.blt_tv.boosters import controls
from procedures.blt_tv.boosters.unit import Band, Booster
from procedures.blt_tv.equipment import Equipment
from procedures.blt_tv.leakage.antenna import CONDUCTED, Antenna, chamber
from procedures.blt_tv.leakage.ranges import Range
from procedures.techniques.axis_scan import scan_axis
from procedures.techniques.levels import dbuv_to_dbm
from procedures.techniques.stepped import peaks_dbm, stepped_traces
from testexec.api import Array, Bench, Link, Moment, Run, Setting, Setup, Span, Station, Text

HEIGHT_STEP_M = 0.1
LOAD = "75 Ω load"
RADIATOR = Link.chain("generator", "radiator_feed", "radiator")
QUICK_STEP_DEG = 90
SUSPECT_DB = 13.0  # `--quick`: where a stop comes this near to the limit, the field is read halfway to the next too
LYING = {
    "azimuth": Text(
        "upright as in use, its front to the antenna at 0° (azimuth plane)",
        "通常の姿勢で、0°で正面がアンテナを向くように（アジマス面）",
    ),
    "elevation": Text(
        "on its side, its front to the antenna at 0° and its top at 90° (elevation plane)",
        "横倒しにし、0°で正面、90°で上面がアンテナを向くように（エレベーション面）",
    ),
    "rotation": Text(
        "on its back, its top to the antenna at 0° (rotation plane)",
        "正面を上にし、0°で上面がアンテナを向くように（ローテーション面）",
    ),
}


def check_positioner(station: Station, faces: Sequence[str]) -> None:
    """For `needs`. Half a turn shows the same plane again, upside down."""
    if "positioner" not in station.file.instruments:
        return
    stops_deg, where = station.file.instruments["positioner"].faces, ("instruments", "positioner", "faces")
    for face in faces:
        if face not in stops_deg:
            raise station.document.refuse(f"`instruments.positioner.faces` has no angle for `{face}`. Add it.", *where)
    for one, other in combinations(faces, 2):
        if abs((stops_deg[one] - stops_deg[other] + 90) % 180 - 90) < 1:
            raise station.document.refuse(
                f"`{one}` and `{other}` are {abs(stops_deg[one] - stops_deg[other]):g}° apart, and so show the same plane. "
                "Mount the unit with the positioner's axis along its body diagonal and give 0, 120 and 240 deg, "
                "or remove the positioner so that a person turns the unit.",
                *where,
            )


def table_deg(station: Station, face: str, angle_deg: int) -> int:
    """Where the turntable stands for an angle of a plane. A turn about the body diagonal also turns the unit a quarter."""
    positioner = station.file.instruments.get("positioner")
    if positioner and round(abs(positioner.faces[face] - positioner.faces["azimuth"]), -1) in (120, 240):
        return (angle_deg - 90) % 360
    return angle_deg


class Placing:
    def __init__(self, station: Station, unit: Equipment, span: Range, face: str, antenna: Antenna) -> None:
        self.station, self.span, self.face, self.antenna = station, span, face, antenna
        self.levels_dbm = span.generator_dbm(station)
        self.excess_db = self.levels_dbm - span.method_level_dbm(station)
        self.height_m, self._limit = chamber(station).unit_height, unit.limits.optional("leakage", "dBuV/m")
        self._table_deg, self._mast_is_up = 0, False
        # Note 1: no port is left open. A switch terminates the output while it is not monitored.
        outputs = dict.fromkeys(f"dut.{band.ports[1]}" for band in unit.driven_bands())
        cabled = {link.source for link in station.cabled()}
        self.loads = tuple(Link(port, LOAD) for port in outputs if port != span.monitor.source and port not in cabled)
        self.output_load = () if station.switched(span.monitor) else (Link(span.monitor.source, LOAD),)
        standby = [span.drive, antenna.link, span.monitor]
        if RADIATOR.via[0] in station.paths:
            standby.append(RADIATOR)
        settings = (*antenna.mounting(station), *self._controls(unit))
        request = Text(
            f"Set the unit {LYING[face].en}, its free ports terminated. Torque: the maker's, or 2 N·m.",
            f"空き端子を終端し、供試機を{LYING[face].ja}設置してください。締付トルクはメーカー指定値か 2 N·m。",
        )
        self._setup = Setup(standby=tuple(standby), settings=settings, face=Setting("face", face, request))

    def _controls(self, unit: Equipment) -> list[Setting]:
        """g-1. A unit in a slot waits there with its switches set."""
        if not isinstance(unit, Booster):
            return []
        switches = []
        if not self.station.slot:
            if unit.feeds_converter:
                switches.append(controls.SUPPLY_OFF)
            switches += [controls.rf_input(unit), controls.NO_INPUT_LOSS, controls.PLUGGED]
        bands = [band for band in unit.amplified if band.name in {each.name for each in self.span.bands}]
        return switches + controls.standard(bands, _live_gain_db, (self.span.drive, self.span.monitor))

    def tones(self, at: Any = slice(None)) -> dict[str, Any]:
        """For a check: some of the frequencies, and the generator's level at each."""
        hz, levels_dbm = self.span.frequencies_hz[at].tolist(), self.levels_dbm[at].tolist()
        return {"frequencies_hz": tuple(hz), "levels_dbm": tuple(levels_dbm)}

    def wired(self, *links: Link) -> Setup:
        return replace(self._setup, wiring=(*links, *self.loads))

    def when(self, *links: Link) -> tuple[Moment, ...]:
        """When a check is read that needs these links to be changed."""
        return ("before", "each step") if all(map(self.station.switched, links)) else ("before", "after")

    def radiating(self, polarization: Polarization) -> Setup:
        """h-3 and h-4, with the turntable wherever it is."""
        setup = self.wired(self.span.drive, self.antenna.link, *self.output_load)
        return replace(setup, polarization=polarization, positions={"mast": self.height_m})

    def at(self, polarization: Polarization, angle_deg: int, above_unit_m: float = 0.0) -> Setup:
        self._table_deg = self.on_table(angle_deg)
        positions = {"turntable": self._table_deg, "mast": self.height_m + above_unit_m}
        return replace(self.radiating(polarization), positions=positions)

    def on_table(self, angle_deg: int) -> int:
        return table_deg(self.station, self.face, angle_deg)

    def _from_the_nearer_end(self, angles_deg: Sequence[int]) -> list[int]:
        ordered = sorted(angles_deg, key=self.on_table)
        if abs(self.on_table(ordered[-1]) - self._table_deg) < abs(self.on_table(ordered[0]) - self._table_deg):
            ordered.reverse()
        return ordered

    def ambient(self, run: Run, polarization: Polarization, angles_deg: Sequence[int]) -> Array:
        """The field at each frequency, with the generator off. The table goes to the start of its turn meanwhile."""
        key = ("ambient", self.span.name, self.face, polarization)
        setup = self.at(polarization, self._from_the_nearer_end(angles_deg)[0])
        return self.antenna.fields(
            run.step(key, setup, stepped_traces, self.span.frequencies_hz, None, self.antenna.sweep)
        )

    def turn(self, run: Run, polarization: Polarization, angles_deg: Sequence[int]) -> dict[int, Array]:
        """The field at each angle and frequency."""
        self._mast_is_up = False
        return {deg: self._read(run, polarization, deg) for deg in self._from_the_nearer_end(angles_deg)}

    def quick_turn(self, run: Run, polarization: Polarization, stops_deg: Sequence[int]) -> None:
        ordered, read = self._from_the_nearer_end(stops_deg), set()
        onwards = 1 if self.on_table(ordered[-1]) > self.on_table(ordered[0]) else -1
        for stop_deg in ordered:
            margin_db = self._limit.worst(self._read(run, polarization, stop_deg), self.span.frequencies_hz).margin
            if self.span.passive or margin_db is None or not 0 <= margin_db < SUSPECT_DB:
                continue
            for halfway_deg in ((stop_deg + side * QUICK_STEP_DEG // 2) % 360 for side in (-onwards, onwards)):
                beyond_the_end = abs(self.on_table(halfway_deg) - self.on_table(stop_deg)) > 180
                if halfway_deg not in read and not beyond_the_end:
                    read.add(halfway_deg)
                    self._read(run, polarization, halfway_deg)

    def _read(self, run: Run, polarization: Polarization, angle_deg: int) -> Array:
        key, setup = ("scan", self.span.name, self.face, polarization, angle_deg), self.at(polarization, angle_deg)
        reading = run.step(key, setup, _scan, self.span.frequencies_hz, self.levels_dbm, self.antenna.sweep)
        fields: Array = self.antenna.fields(reading["traces"]) - self.excess_db
        run.watch(self._limit.worst(fields, self.span.frequencies_hz))
        run.trace(self._limit, fields, self.span.frequencies_hz)
        return fields

    def scan_height(self, run: Run, polarization: Polarization, angle_deg: int, hz: float, heights_m: Span) -> None:
        """Up, and the next time down."""
        start_m, stop_m = reversed(heights_m) if self._mast_is_up else heights_m
        self._mast_is_up = not self._mast_is_up
        level_dbm = float(self.levels_dbm[np.searchsorted(self.span.frequencies_hz, hz)])
        key = ("height", self.span.name, self.face, polarization, angle_deg, hz)
        sweep, setup = replace(self.antenna.sweep, center_hz=hz), self.at(polarization, angle_deg, start_m)
        run.step(key, setup, _scan_height, level_dbm, sweep, self.height_m + start_m, self.height_m + stop_m)


def _live_gain_db(bench: Bench, band: Band, frequencies_hz: Sequence[float]) -> Array:
    hz, input_dbm = np.array(frequencies_hz), dbuv_to_dbm(band.input_level, 75)
    rows = stepped_traces(bench, hz, input_dbm + bench.station.correction("drive").at(hz), CONDUCTED)
    return np.asarray(peaks_dbm(rows) + bench.station.correction("monitor").at(hz) - input_dbm)


def _scan(bench: Bench, frequencies_hz: Array, levels_dbm: Array, sweep: Sweep) -> dict[str, Any]:
    return {"traces": stepped_traces(bench, frequencies_hz, levels_dbm, sweep), "generator_dbm": levels_dbm}


def _scan_height(bench: Bench, level_dbm: float, sweep: Sweep, start_m: float, stop_m: float) -> dict[str, Any]:
    bench.generator.cw(sweep.center_hz, level_dbm)
    trace = scan_axis(bench, "mast", start_m, stop_m, HEIGHT_STEP_M, "m", partial(bench.analyzer.sweep, sweep))
    return {"trace": trace, "generator_dbm": level_dbm}
