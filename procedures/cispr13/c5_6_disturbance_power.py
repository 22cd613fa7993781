"""CISPR 13, 5.6: the disturbance power on the leads of associated equipment.

The unit passes if, on each lead and with the clamp at the maximum, both detectors are within their columns of table 4.
"""

from typing import Any

from procedures.cispr13 import report, texts
from procedures.cispr13.assessment import Findings, assess
from procedures.cispr13.emission import emission_procedure, needs_of
from procedures.cispr13.receiver import MAINS, Receiver
from procedures.cispr13.room import WantedSignal
from procedures.cispr13.search import Detection, Detectors, Search
from testexec.api import CheckResult, Needs, Record, Station, Text

BAND_HZ = (30e6, 300e6)
HALF_WAVE_M = 5.0  # 5.6.3: at 30 MHz
DETECTORS: Detectors = {"quasi_peak": "quasi_peak", "average": "cispr_average"}
DETECTION = Detection(bandwidth_hz=120e3, detectors=DETECTORS, dwell_s=1.0, attenuation_db=10, preamp=True)


def power_dbpw(reading_dbm: Any, clamp_db: Any, cable_db: Any) -> Any:
    """5.6.4."""
    return reading_dbm + 90 + clamp_db + cable_db


def searches(unit: Receiver, station: Station) -> list[Search]:
    """5.6.3: each lead in turn, and one between two parts of the equipment toward each."""
    return [
        Search(
            station=station,
            key=(lead.name, toward),
            band_hz=BAND_HZ,
            detection=DETECTION,
            settings=(texts.ON_THE_TABLE, texts.clamped(lead, toward), texts.running(unit, "5.6")),
            signal=WantedSignal.of(unit, station, "emc_wanted_isolated"),
            travel={"slide": (0.0, min(HALF_WAVE_M, lead.length or HALF_WAVE_M))},
            path=("emc_clamp", "emc_clamp_cable"),
            level=power_dbpw,
            limit=unit.limits["disturbance_power"],  # table 4
            where={"port": "lead", "lead": lead.name, **({"toward": toward} if lead.between_units else {})},
        )
        for lead in unit.leads or [MAINS]  # version 1 took a battery unit with no `leads`
        for toward in (("the first unit", "the second unit") if lead.between_units else ("the unit",))
    ]


def needs(unit: Receiver, station: Station) -> Needs:
    if not unit.leads:
        message = "it has no mains lead. List each lead of 25 cm or more under `leads`."
        raise unit.document.refuse(message, "mains_powered")
    return needs_of(searches(unit, station))


def taken(record: Record, unit: Receiver) -> list[Search]:
    """Versions 1 and 2 did not add the mains lead to those that are listed."""
    every, listed = searches(unit, record.station), [lead.name for lead in unit.file.leads or [MAINS]]
    return [each for each in every if each.where["lead"] in listed or (*each.key, each.sweeps[0]) in record]


def evaluate(record: Record, unit: Receiver) -> Findings:
    yield from assess(record, measured := taken(record, unit))
    if len(measured) < len(searches(unit, record.station)):
        yield CheckResult(name="cispr13-leads", title=texts.EVERY_LEAD, not_made=texts.LISTED_LEADS_ALONE)
    if not unit.file.leads:
        yield CheckResult(name="cispr13-leads", title=texts.EVERY_LEAD, not_made=texts.MAINS_LEAD_ALONE)


PROCEDURE = emission_procedure(
    "5.6",
    Text("Disturbance power", "妨害波電力"),
    searches,
    exempt=lambda unit: unit.lacks("disturbance_power", "table 4"),
    version=3,
    needs=needs,
    evaluate=evaluate,
    present=lambda record, unit, found: report.sheets(record, unit, taken(record, unit), found),
    earlier={1: {"needs": lambda unit, station: needs_of(searches(unit, station))}},
)
