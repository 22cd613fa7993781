"""CISPR 13, 5.3: the disturbance voltage at the mains terminals.

A peak pre-scan watches each frequency for 1 s, and each peak near the limit gets a final reading. The unit passes if, on
both lines and with the screen earthed and not, every quasi-peak and every average is within its column of table 1.
"""

from typing import Any

from drivers.roles.receiver import Line, LisnControl
from procedures.cispr13 import texts
from procedures.cispr13.emission import emission_procedure
from procedures.cispr13.receiver import Receiver
from procedures.cispr13.room import WantedSignal, receiver_has, receiver_role
from procedures.cispr13.search import Detection, Detectors, Search
from procedures.techniques.levels import dbm_to_dbuv
from testexec.api import Station, Text

BAND_HZ = (150e3, 30e6)
DETECTORS: Detectors = {"quasi_peak": "quasi_peak", "average": "cispr_average"}  # 5.3.6
# The mains carries transients, above all when the unit is switched: hence the attenuation.
DETECTION = Detection(bandwidth_hz=9e3, detectors=DETECTORS, dwell_s=1.0, attenuation_db=10, preamp=True)
LINES: tuple[Line, ...] = ("L1", "N")  # 5.3.1
SCREENS = ("floating", "earthed")  # 5.3.6: of a coaxial antenna input


def voltage_dbuv(reading_dbm: Any, lisn_db: Any, cable_db: Any) -> Any:
    return dbm_to_dbuv(reading_dbm, ohms=50) + lisn_db + cable_db


def searches(unit: Receiver, station: Station) -> list[Search]:
    remote = receiver_has(station, LisnControl) and "lisn" in station.config(receiver_role(station)).options

    def search(screen: str | None, line: Line) -> Search:
        settings, where = [texts.ON_THE_LISN, texts.running(unit, "5.3")], {"port": "mains", "line": line}
        if screen:
            settings.append(texts.SCREENS[screen])
            where["screen"] = screen
        if not remote:
            settings.append(texts.lisn_on(line))
        return Search(
            station=station,
            key=(screen or "as installed", line),
            band_hz=BAND_HZ,
            detection=DETECTION,
            settings=tuple(settings),
            signal=WantedSignal.of(unit, station, "emc_wanted_isolated"),  # 5.3.2 to 5.3.5
            lisn_line=line if remote else None,
            path=("emc_lisn", "emc_lisn_cable"),
            level=voltage_dbuv,
            limit=unit.limits["mains_disturbance"],  # table 1
            where=where,
        )

    return [search(screen, line) for screen in (SCREENS if unit.coaxial_input else [None]) for line in LINES]


def exempt(unit: Receiver) -> str | None:
    return unit.lacks("mains_disturbance", "table 1") if unit.file.mains_powered else "it has no mains terminals"


TITLE = Text("Disturbance voltage at the mains terminals", "電源端子妨害波電圧")
PROCEDURE = emission_procedure("5.3", TITLE, searches, exempt=exempt)
