"""CISPR 13, 5.7: the radiated field at 3 m.

The unit passes if, at the worst height, azimuth and polarization, every emission is within its row of table 5.
"""

from typing import Any

from drivers.roles.motion import Polarization
from procedures.cispr13 import texts
from procedures.cispr13.criteria import Criteria
from procedures.cispr13.emission import emission_procedure
from procedures.cispr13.motion import OverGround
from procedures.cispr13.receiver import Receiver
from procedures.cispr13.room import WantedSignal
from procedures.cispr13.search import Detection, Search, bands, silent_in_channel
from procedures.techniques.field import field_dbuv_per_m
from testexec.api import Span, Station, Text

BAND_HZ = (30e6, 1e9)
DETECTION = Detection(bandwidth_hz=120e3, detectors={"quasi_peak": "quasi_peak"}, dwell_s=1.0)
ANGLES_DEG = (0.0, 360.0)  # 5.7.5
HEIGHTS_M: dict[Polarization, Span] = {"horizontal": (1.0, 4.0), "vertical": (2.0, 4.0)}  # 5.7.5


def searches(unit: Receiver, station: Station) -> list[Search]:
    at, terminated = {"turntable": 0.0, "mast": 1.0}, unit.card or unit.file.terminated_input  # 5.7.3
    signal = WantedSignal() if terminated else WantedSignal.of(unit, station, "emc_wanted_site")
    limit = unit.limits["radiated_disturbance"].only(relaxation=unit.relaxation)  # table 5, and its note 1

    def field(reading_dbm: Any, factor_db: Any, feeder_db: Any) -> Any:
        open_circuit = station.file.transducers["emc_antenna"].voltage == "open-circuit"
        return field_dbuv_per_m(reading_dbm, factor_db, feeder_db, open_circuit=open_circuit)

    def search(polarization: Polarization, band_hz: Span) -> Search:
        return Search(
            station=station,
            key=(polarization,) if band_hz == BAND_HZ else (polarization, band_hz[0]),
            band_hz=band_hz,
            detection=DETECTION,
            settings=(texts.ON_THE_GROUND_PLANE, texts.running(unit, "5.7")),
            signal=signal,
            polarization=polarization,
            motion=OverGround(at, mast=HEIGHTS_M[polarization], turntable=ANGLES_DEG),
            path=("emc_antenna", "emc_feeder"),
            level=field,
            criteria=Criteria(limit, unit.oscillators_hz),
            where={"port": "radiated", "polarization": polarization},
        )

    if unit.file.antenna_terminal:
        return [search(polarization, BAND_HZ) for polarization in HEIGHTS_M]
    parts = bands(BAND_HZ, signal.channel_hz)  # the measuring antenna hears the sending antenna too
    return [silent_in_channel(search(polarization, band_hz)) for polarization in HEIGHTS_M for band_hz in parts]


def exempt(unit: Receiver) -> str | None:
    return unit.lacks("radiated_disturbance", "table 5")


TITLE = Text("Radiated field at 3 m", "距離 3 m における放射妨害波")
PROCEDURE = emission_procedure("5.7", TITLE, searches, exempt, texts.ORIGINS, texts.BROADBAND_ANTENNA)
