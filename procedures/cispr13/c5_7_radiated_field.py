"""CISPR 13, 5.7: the radiated field at 3 m.

The unit passes if, at the worst height, azimuth and polarization, every emission is within its row of table 5.
"""

from typing import Any

from drivers.roles.motion import Polarization
from procedures.cispr13 import texts
from procedures.cispr13.emission import emission_procedure
from procedures.cispr13.receiver import Receiver
from procedures.cispr13.room import WantedSignal
from procedures.cispr13.search import Detection, Search, bands
from procedures.techniques.field import field_dbuv_per_m
from testexec.api import Link, Span, Station, Text

BAND_HZ = (30e6, 1e9)
DETECTION = Detection(bandwidth_hz=120e3, detectors={"quasi_peak": "quasi_peak"}, dwell_s=1.0)
ANGLES_DEG = (0.0, 360.0)  # 5.7.5
HEIGHTS_M: dict[Polarization, Span] = {"horizontal": (1.0, 4.0), "vertical": (2.0, 4.0)}  # 5.7.5
INPUT_LOAD = Link.chain("dut.antenna", "load")  # as a link, it gets the request for a DC block


def searches(unit: Receiver, station: Station) -> list[Search]:
    terminated = unit.card or unit.file.terminated_input  # 5.7.3
    signal = WantedSignal() if terminated else WantedSignal.of(unit, station, "emc_wanted_site")
    cuts_hz = () if unit.file.antenna_terminal else signal.channel_hz  # the measuring antenna hears a sending one too

    def field(reading_dbm: Any, factor_db: Any, feeder_db: Any) -> Any:
        open_circuit = station.file.transducers["emc_antenna"].voltage == "open-circuit"
        return field_dbuv_per_m(reading_dbm, factor_db, feeder_db, open_circuit=open_circuit)

    return [
        Search(
            station=station,
            key=(polarization,) if band_hz == BAND_HZ else (polarization, band_hz[0]),
            band_hz=band_hz,
            detection=DETECTION,
            settings=(texts.ON_THE_GROUND_PLANE, texts.running(unit, "5.7")),
            signal=signal.outside_its_channel(band_hz) if cuts_hz else signal,
            loads=(INPUT_LOAD,) if terminated and unit.ports_giving_dc() else (),
            polarization=polarization,
            travel={"turntable": ANGLES_DEG, "mast": HEIGHTS_M[polarization]},
            path=("emc_antenna", "emc_feeder"),
            level=field,
            limit=unit.limits["radiated_disturbance"].only(relaxation=unit.relaxation),  # table 5, and its note 1
            sources_hz=unit.oscillators_hz,
            where={"port": "radiated", "polarization": polarization},
        )
        for polarization in HEIGHTS_M
        for band_hz in bands(BAND_HZ, cuts_hz)
    ]


def exempt(unit: Receiver) -> str | None:
    return unit.lacks("radiated_disturbance", "table 5")


TITLE = Text("Radiated field at 3 m", "距離 3 m における放射妨害波")
PROCEDURE = emission_procedure("5.7", TITLE, searches, exempt=exempt, version=3)
