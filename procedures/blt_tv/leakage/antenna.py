"""The receiving side of the chamber: the site, an antenna, and its feeder."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import BeforeValidator, Field

from drivers.roles.analyzer import Detector, Sweep
from procedures.checks.settling import clear_of_noise
from procedures.techniques.spans import span_of
from procedures.techniques.stepped import peaks_dbm, stepped_traces, valid_peaks_dbm
from testexec.api import (
    Array,
    Bench,
    CheckResult,
    Link,
    Model,
    Run,
    Setting,
    Setup,
    Span,
    Station,
    Text,
    Trace,
    quantities as q,
)

VBW_HZ = 2e3  # how far noise lifts a held carrier depends on this, and not on the RBW
CONDUCTED = Sweep(center_hz=0, span_hz=200e3, rbw_hz=100e3, vbw_hz=10e3, points=11, attenuation_db=20)
FEEDER_TEST_DBM = -45.0
FEEDER_ABOVE_NOISE_DB = 20.0
Rbw = Annotated[Literal[100_000, 300_000], BeforeValidator(lambda text: round(q.parse(text, q.FREQUENCY)))]


class Chamber(Model):
    """`sites.chamber` in the station file."""

    distance: Annotated[q.Metres, Field(ge=3)]
    unit_height: Annotated[q.Metres, Field(gt=0.5)]
    rbw: Rbw = 100_000  # h-5
    attenuation: Annotated[q.Decibels, Field(ge=0)] = 0.0
    analyzer_preamp: bool = False
    excess_input: Annotated[q.Decibels, Field(ge=0)] = 0.0
    """Drive above the method's level, for passive bands only: a booster would compress."""


def chamber(station: Station) -> Chamber:
    return station.site("chamber", Chamber)


def narrow_sweep(station: Station, rbw_hz: float, detector: Detector, mode: Literal["write", "max_hold"]) -> Sweep:
    """About one carrier. The narrow video filter keeps noise from lifting a weak one."""
    site = chamber(station)
    return Sweep(
        center_hz=0,
        span_hz=2 * rbw_hz,
        rbw_hz=rbw_hz,
        vbw_hz=VBW_HZ,
        points=11,
        detector=detector,
        averaging="log",
        mode=mode,
        count=2,
        attenuation_db=site.attenuation,
        reference_dbm=-30,
        preamp=site.analyzer_preamp,
    )


def name_of(range_name: str) -> str:
    return f"antenna_{range_name}"


def feeder_of(range_name: str) -> str:
    return f"feeder_{range_name}"


@dataclass(frozen=True)
class Antenna:
    range_name: str
    frequencies_hz: Array
    sweep: Sweep
    feeder_loss_db: Array
    field_at_0_dbm: Array

    @property
    def name(self) -> str:
        return name_of(self.range_name)

    @property
    def feeder(self) -> str:
        return feeder_of(self.range_name)

    @property
    def link(self) -> Link:
        return Link.chain(self.name, self.feeder, "analyzer")

    def fields(self, rows: Trace) -> Array:
        """In dBµV/m at 3 m, from a trace about each frequency."""
        return peaks_dbm(rows) + self.field_at_0_dbm

    def mounting(self, station: Station) -> tuple[Setting, ...]:
        """a, f: a person puts it on the mast, unless it is there for good."""
        if self.link in station.cabled():
            return ()
        name, distance = self.name, f"{chamber(station).distance:g} m"
        point = Text("its reference point", "基準点")
        if self.range_name == "high":
            point = Text("the centre of the horn's aperture", "ホーンの開口面の中心")
        request = Text(
            f"Put {name} on the mast, {point.en} {distance} from the turntable's axis.",
            f"{name} をマストに取り付け、{point.ja}をターンテーブルの中心から {distance} にしてください。",
        )
        return (Setting("antenna", self.name, request, of_bench=True),)


def corrections(station: Station, frequencies_hz: Mapping[str, Array], *shared: str) -> dict[str, Span | None]:
    """For `needs`: the tables of each range's antenna and feeder, and those `shared` by all ranges."""
    tables: dict[str, Span | None] = dict.fromkeys(shared, span_of(np.concatenate(list(frequencies_hz.values()))))
    for name, hz in frequencies_hz.items():
        station.correction(feeder_of(name))
        tables |= dict.fromkeys((name_of(name), feeder_of(name)), span_of(hz))
        if station.paths[feeder_of(name)].measured:
            tables |= {feeder_of(name): None, "reference": None}
    return tables


def measure_feeders(run: Run, frequencies_hz: Mapping[str, Array]) -> dict[tuple[str, ...], Any]:
    """h-1: the same signal without and with the feeder of each range, where the station has no table for it."""
    names = [name for name in frequencies_hz if run.station.paths[feeder_of(name)].measured]
    readings: dict[tuple[str, ...], Any] = {}
    if not names:
        return readings
    with run.checked():
        for part in ("without", "with"):
            for name in names:
                paths = ("reference", feeder_of(name)) if part == "with" else ("reference",)
                setup, key = Setup(wiring=(Link.chain("generator", *paths, "analyzer"),)), ("feeder", name, part)
                readings[key] = run.step(key, setup, _read_feeder, frequencies_hz[name])
                run.check(_above_noise(readings[key]))
    return readings


def _read_feeder(bench: Bench, frequencies_hz: Array) -> dict[str, Trace]:
    sweep = replace(CONDUCTED, attenuation_db=0, reference_dbm=-10)
    return {
        "floor": stepped_traces(bench, frequencies_hz, None, sweep),
        "driven": stepped_traces(bench, frequencies_hz, np.full(len(frequencies_hz), FEEDER_TEST_DBM), sweep),
    }


def _above_noise(reading: Mapping[str, Trace]) -> CheckResult:
    driven, title = reading["driven"], Text("Test signal of the feeder, over the noise", "給電線測定の信号対雑音比")
    result = clear_of_noise(
        title, valid_peaks_dbm(driven), peaks_dbm(reading["floor"]), driven.x, FEEDER_ABOVE_NOISE_DB
    )
    return replace(result, range_hz=span_of(driven.x))


def feeder_loss_db(station: Station, range_name: str, frequencies_hz: Array, readings: Any) -> Array:
    """h-1: from the station's table, or from what `measure_feeders` read. NaN if that was too near the noise."""
    if not station.paths[feeder_of(range_name)].measured:
        return station.correction(feeder_of(range_name)).at(frequencies_hz)
    direct, through = (readings["feeder", range_name, part] for part in ("without", "with"))
    if _above_noise(direct).failed or _above_noise(through).failed:
        return np.full(len(frequencies_hz), np.nan)
    return peaks_dbm(direct["driven"]) - peaks_dbm(through["driven"])
