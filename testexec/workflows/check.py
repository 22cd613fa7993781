"""Contacts each instrument of a station, and says what the station can run."""

import re
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any

from drivers.base import Driver
from drivers.errors import InstrumentError
from testexec.engine.session import Options, Session
from testexec.files.errors import Refused
from testexec.files.sources import Sources
from testexec.method.unit import Unit
from testexec.planning import catalog
from testexec.planning.job import shortfalls
from testexec.planning.work import EXAMPLES
from testexec.plugins import driver_classes
from testexec.station import calibration
from testexec.station.station import Station
from testexec.workflows.self_test import self_test


def check(station: Station, unit: Unit | None, transcript: Path | None) -> dict[str, Any]:
    """With a `transcript`, the self-test runs too. Without one, instruments are only asked who they are."""
    with Session(station, Options(unattended=True)) as session, ExitStack() as stack:
        session.secured = True
        if transcript:
            stack.enter_context(session.transcribing(transcript))
        with session.signals.interruptible():
            drivers = session.instruments.drivers
            instruments = [
                _instrument(role, drivers[role], bool(transcript)) if role in drivers else _by_hand(role)
                for role in station.file.instruments
            ]
    items = calibration.items(station)
    overdue = calibration.overdue(items)
    return {
        "format": 1,
        "station": station.name,
        "simulated": station.simulated,
        "ok": not overdue and not any(each["problems"] for each in instruments),
        "instruments": instruments,
        "calibration": [{**item.describe(), "overdue": item in overdue} for item in items if item.due],
        "tables": [{"name": name, "range_hz": _coverage(station, name)} for name in station.corrections],
        "procedures": list(_procedures(station, [unit] if unit else example_units())),
        "transcript": transcript and str(transcript),
    }


def _by_hand(role: str) -> dict[str, Any]:
    return {"role": role, "driver": "manual", "identity": "", "range_hz": None, "lacks": [], "problems": []}


def _instrument(role: str, driver: Driver, testing: bool) -> dict[str, Any]:
    found = {**_by_hand(role), "driver": driver.NAME, "range_hz": driver.config.range_hz}
    try:
        driver.open()
    except InstrumentError as error:
        return found | {"problems": [f"{likely_cause(driver, str(error))} ({error})"]}
    found["identity"] = driver.identity
    if not driver.matches_identity():
        classes = driver_classes().values()
        fitting = [each.NAME for each in classes if each.IDENTITY and re.search(each.IDENTITY, driver.identity, re.I)]
        cure = f"Use {' or '.join(fitting)}." if fitting else "Check the address."
        return found | {"problems": [f"{driver.NAME} does not drive this instrument. {cure}"]}
    if driver.EXTRAS:
        try:
            installed = driver.ask("*OPT?")
            found["lacks"] = [feature for feature, option in driver.EXTRAS.items() if not re.search(option, installed)]
        except InstrumentError:
            found["lacks"] = [f"perhaps {feature}: it does not list its options" for feature in driver.EXTRAS]
    if testing:
        results = list(self_test(driver))
        found["self_test"] = [{"check": name, "problem": problem} for name, problem in results]
        found["problems"] = [f"{name} Not so: {problem}" for name, problem in results if problem]
    return found


def likely_cause(driver: Driver, error: str) -> str:
    address, library = driver.config.address.upper(), driver.config.visa_library
    if "cannot open" in error and library != "@py" and re.search("library|wrapper|shared object", error, re.I):
        return f"The VISA library {library} cannot be loaded. Install it, or correct `visa_library`."
    if "cannot open" in error and library == "@py" and address.startswith(("GPIB", "USB")):
        return 'There is no VISA back end for this bus. Install the vendor\'s VISA and set `visa_library: "@ivi"`.'
    if re.search("refused|10061", error, re.I):
        return "The port is closed. Check its number, and that the instrument's socket server is switched on."
    if re.search("INV_RSRC_NAME|parse|for type Resource", error, re.I):
        return "That is not a VISA address. Write it as in TCPIP0::HOST::5025::SOCKET or GPIB0::18::INSTR."
    if "cannot open" in error:
        return "Nothing answers at that address. Check the address, the cable and the power."
    if "TMO" in error:
        return (
            "It takes the connection but does not reply. It may want another terminator (so another driver), "
            "another `device`, or another program may hold it."
        )
    return "Its reply makes no sense. Check that the driver is the right one."


def _coverage(station: Station, name: str) -> tuple[float, float] | None:
    """None for a correction that holds at every frequency, or that is measured."""
    axes = [table.frequencies_hz for _, table in station.correction(name).terms if table.frequencies_hz]
    return (max(axis[0] for axis in axes), min(axis[-1] for axis in axes)) if axes else None


def example_units() -> list[Unit]:
    units = []
    for path in sorted(EXAMPLES.glob("*.yaml")):
        with suppress(Refused):  # a plan, not a unit
            units.append(catalog.load_unit(str(path), Sources()))
    return units


def _procedures(station: Station, units: list[Unit]) -> Iterator[dict[str, Any]]:
    """Each procedure is tried for the first of the units that it applies to."""
    for procedure in catalog.procedures().values():
        if unit := next((unit for unit in units if procedure.why_not(unit) is None), None):
            try:
                reasons = shortfalls(procedure.needs(unit, station), station)
            except Refused as refused:
                reasons = [str(refused)]
            yield {"id": procedure.id, "type": unit.type, "runnable": not reasons, "reasons": reasons}
