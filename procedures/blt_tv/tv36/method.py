"""What BLT TV-36 prescribes for a unit: frequencies, faces, angles and levels."""

from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np
from pydantic import BeforeValidator, Field

from drivers.roles.analyzer import Sweep
from drivers.roles.motion import Polarization
from procedures.blt_tv.equipment import DrivenBand, Equipment
from procedures.techniques.levels import dbuv_to_dbm
from testexec.api import Array, Link, Model, Setting, Station, Text, quantities as q

MHZ = 1e6
GRIDS_MHZ = {"low": ((70, 95, 1), (95, 770, 6)), "high": ((1000, 3224, 40),)}  # ①c and ②c: start, stop, step
POLARIZATIONS: tuple[Polarization, ...] = ("vertical", "horizontal")
HEIGHT_SCAN_M = (-0.5, 2.5)  # b-2, about the unit's centre
HEIGHT_STEP_M = 0.1
VBW_HZ = 2e3  # how far noise lifts a held carrier depends on this, and not on the RBW

FACES = {
    name: Setting(
        "face",
        name,
        Text(
            f"Set the unit {english}, its free ports terminated. Torque: the maker's, or 2 N·m.",
            f"空き端子を終端し、供試機を{japanese}設置してください。締付トルクはメーカー指定値か 2 N·m。",
        ),
    )
    for name, english, japanese in (
        (
            "azimuth",
            "upright as in use, its front to the antenna at 0° (azimuth plane)",
            "通常の姿勢で、0°で正面がアンテナを向くように（アジマス面）",
        ),
        (
            "elevation",
            "on its side, its front to the antenna at 0° and its top at 90° (elevation plane)",
            "横倒しにし、0°で正面、90°で上面がアンテナを向くように（エレベーション面）",
        ),
        (
            "rotation",
            "on its back, its top to the antenna at 0° (rotation plane)",
            "正面を上にし、0°で上面がアンテナを向くように（ローテーション面）",
        ),
    )
}
WIRE = Setting(
    "wire",
    "known",
    Text(
        "Nothing was received, so the receiving path must be proven. `wire` is about 10 cm of bare wire in the centre "
        "contact of the unit's port. Leave the antenna's cables as they are.",
        "何も受信されないため、受信系を確認します。wire は端子の中心導体に挿した約 10 cm の裸線です。"
        "アンテナ側のケーブルには触れないでください。",
    ),
)
BOOSTER_ANGLES = dict.fromkeys(FACES, tuple(range(0, 360, 15)))  # d-1
SIDES = {  # d-2: the turntable shows the six faces of a passive unit in two placings
    "azimuth": {0: "front", 90: "right", 180: "back", 270: "left"},
    "elevation": {90: "top", 270: "bottom"},
}


class Chamber(Model):
    """`sites.chamber` in the station file."""

    distance: Annotated[q.Metres, Field(ge=3)]
    unit_height: Annotated[q.Metres, Field(gt=0.5)]
    rbw: Annotated[Literal[100_000, 300_000], BeforeValidator(lambda text: round(q.parse(text, q.FREQUENCY)))] = (
        100_000  # h-5
    )
    attenuation: Annotated[q.Decibels, Field(ge=0)] = 0.0
    analyzer_preamp: bool = False
    excess_input: Annotated[q.Decibels, Field(ge=0)] = 0.0
    """Drive above the method's level, for passive bands only: a booster would compress."""

    def sweep(self) -> Sweep:
        """The narrow video filter keeps noise from lifting a weak carrier. Max-hold keeps one that flickers."""
        return Sweep(
            0,
            2 * self.rbw,
            self.rbw,
            VBW_HZ,
            11,
            "peak",
            "log",
            "max_hold",
            2,
            attenuation_db=self.attenuation,
            reference_dbm=-30,
            preamp=self.analyzer_preamp,
        )


@dataclass(frozen=True)
class Range:
    """One of the clause's two frequency ranges, cut to a unit's bands."""

    name: str
    frequencies_hz: Array
    bands: tuple[DrivenBand, ...]
    """The band of each frequency."""
    least_gain_db: Array
    """What the type's limits allow at each."""

    @property
    def passive(self) -> bool:
        return all(band.gain_db is None for band in self.bands)

    @property
    def angles(self) -> dict[str, tuple[int, ...]]:
        return {face: tuple(sides) for face, sides in SIDES.items()} if self.passive else BOOSTER_ANGLES

    @property
    def span_hz(self) -> tuple[float, float]:
        return float(self.frequencies_hz[0]), float(self.frequencies_hz[-1])

    @property
    def antenna(self) -> str:
        return f"antenna_{self.name}"

    @property
    def feeder(self) -> str:
        return f"feeder_{self.name}"

    @property
    def drive(self) -> Link:
        return Link.chain("generator", "drive", f"dut.{self.bands[0].ports[0]}")

    @property
    def monitor(self) -> Link:
        return Link.chain(f"dut.{self.bands[0].ports[1]}", "monitor", "analyzer")

    @property
    def wire(self) -> Link:
        return Link(f"dut.{self.bands[0].ports[1]}", "wire")

    @property
    def receive(self) -> Link:
        return Link.chain(self.antenna, self.feeder, "analyzer")

    @property
    def monitored(self) -> Array:
        """Which frequencies come out at the monitored port. A mixer sends the rest elsewhere."""
        return np.array([band.ports == self.bands[0].ports for band in self.bands])

    def method_level_dbm(self, station: Station) -> Array:
        """g: the generator level that puts the method's input level on the unit's 75 Ω port."""
        at_port_dbm = dbuv_to_dbm(np.array([band.input_dbuv for band in self.bands]), 75)
        return np.asarray(at_port_dbm + station.correction("drive").at(self.frequencies_hz))

    def generator_dbm(self, station: Station) -> Array:
        excess_db = station.site("chamber", Chamber).excess_input if self.passive else 0.0
        return np.round(self.method_level_dbm(station) + excess_db, 2)

    def standard_gain_db(self) -> Array:
        pairs = zip(self.frequencies_hz, self.bands, strict=True)
        return np.array([np.interp(hz, (band.start_hz, band.stop_hz), band.gain_db or (0, 0)) for hz, band in pairs])


def ranges(unit: Equipment) -> list[Range]:
    """The steps miss the band edges, so each edge is added."""
    found = []
    for name, grids in GRIDS_MHZ.items():
        steps = {mhz * MHZ for start, stop, step in grids for mhz in range(start, stop + 1, step)}
        points: dict[float, DrivenBand] = {}
        for band in unit.driven_bands():
            low, high = max(band.start_hz, grids[0][0] * MHZ), min(band.stop_hz, grids[-1][1] * MHZ)
            if low < high:
                points |= dict.fromkeys({low, high, *(hz for hz in steps if low < hz < high)}, band)
        if points:
            ordered = sorted(points)
            least_db = np.array([unit.least_gain_db(points[hz], np.array(hz)) for hz in ordered])
            found.append(Range(name, np.array(ordered), tuple(points[hz] for hz in ordered), least_db))
    return found
