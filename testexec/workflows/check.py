"""Contacts each instrument of a station, and says what the station can run."""

import platform
import re
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import ExitStack, suppress
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path
from typing import Any

from drivers.base import Driver
from drivers.errors import InstrumentError
from drivers.port import is_serial
from testexec.engine.session import Options, Session
from testexec.files import document
from testexec.files.errors import Refused
from testexec.files.sources import Sources
from testexec.method.unit import Unit
from testexec.planning import catalog
from testexec.planning.job import Job, make_job
from testexec.planning.work import example_units
from testexec.plugins import driver_classes
from testexec.station import calibration
from testexec.station.schema import MANUAL
from testexec.station.station import Station, read_with_faults
from testexec.station.unfilled import Fault
from testexec.workflows import baseline, readiness
from testexec.workflows.demands import Demands, commands_of, rehearse_demands
from testexec.workflows.self_test import self_test

HELPERS = ("switch", "positioner")
"""Every job uses these, if the station has them."""


def check(station_file: str, dut_file: str | None, transcript: Callable[[], Path] | None) -> dict[str, Any]:
    """With a `transcript`, the self-test runs too. Without one, instruments are only asked who they are."""
    station, faults = read_with_faults([station_file], Sources())
    unit, unit_faults = _unit(dut_file) if dut_file else (None, [])
    found: dict[str, Any] = {
        "format": 1,
        "station": station.name if station else Path(station_file).stem,
        "simulated": bool(station and station.simulated),
        "ok": False,
        "dut": unit and unit.describe(),
        "faults": list(dict.fromkeys([*unit_faults, *(fault.message for fault in faults)])),
        "ready": [],
        "instruments": [],
        "calibration": [],
        "tables": [],
        "procedures": [],
        "baseline_wanted": False,
        "transcript": None,
    }
    if station is None:
        return found
    unknown = [
        role for role, entry in station.file.instruments.items() if entry.driver not in (MANUAL, *driver_classes())
    ]
    known = _without(station, unknown)
    units = example_units() if dut_file is None else [unit] if unit else []
    log = transcript() if transcript else None
    instruments = _contact(known, [] if faults else units, faults, log)
    items = calibration.items(station)
    overdue = calibration.overdue(items)
    procedures = readiness.procedures(known, units, faults)
    at_fault = {each["role"] for each in instruments if each["problems"]} | {item.name for item in overdue}
    ready = [
        each["id"]
        for each in procedures
        if each["runnable"] and each["roles"] and at_fault.isdisjoint([*each["roles"], *each["tables"], *HELPERS])
    ]
    by_eye_alone = all(each["roles"] == [] for each in procedures)
    unread = {fault.key[1] for fault in faults if fault.key[:1] in (("paths",), ("transducers",))}
    return found | {
        "ok": not found["faults"] and not at_fault and (bool(ready) or unit is None or by_eye_alone),
        "ready": [] if found["faults"] else ready,
        "instruments": instruments,
        "calibration": [{**item.describe(), "overdue": item in overdue} for item in items if item.due],
        "tables": [
            {"name": name, "range_hz": _coverage(station, name)} for name in station.corrections if name not in unread
        ],
        "procedures": procedures,
        "baseline_wanted": not faults and baseline.is_wanted(station),
        "transcript": log and str(log),
    }


def _unit(name: str) -> tuple[Unit | None, list[str]]:
    """One that lacks only its serial number still shows what its tests need."""
    try:
        return catalog.load_unit(name, Sources()), []
    except Refused as refused:
        faults = [str(refused)] if "\n  " in str(refused) else str(refused).splitlines()
    with suppress(Refused):
        return catalog.load_unit(name, Sources(), serial="?"), faults
    with suppress(Refused):  # a kind of unit may refuse its own keys before it comes to the serial number
        whole = document.load(name, Sources())
        if "serial" not in whole.data:
            faults.append(str(whole.refuse("`serial` is missing. Add it.", "serial")))
    return None, faults


def _without(station: Station, roles: Collection[Any]) -> Station:
    instruments = {role: entry for role, entry in station.file.instruments.items() if role not in roles}
    return replace(station, file=station.file.model_copy(update={"instruments": instruments}))


def _contact(station: Station, units: list[Unit], faults: list[Fault], transcript: Path | None) -> list[dict[str, Any]]:
    """Every instrument whose entry is whole. No simulator can be built from a file that has faults."""
    if faults and station.simulated and not station.file.simulator:
        return []
    whole = _without(station, [fault.key[1] for fault in faults if fault.key[:1] == ("instruments",)])
    with Session(whole, Options(unattended=True)) as session, ExitStack() as stack:
        session.secured = True
        demands = rehearse_demands(_jobs(whole, units)) if transcript else None
        if transcript:
            stack.enter_context(session.transcribing(transcript))
        with session.signals.interruptible():
            drivers = session.instruments.drivers
            instruments = [
                _instrument(role, drivers[role], demands) if role in drivers else _by_hand(role)
                for role in whole.file.instruments
            ]
    if transcript:
        _sum_up(transcript, instruments)
    return instruments


def _jobs(station: Station, units: list[Unit]) -> Iterator[Job]:
    for procedure in catalog.procedures().values():
        for unit in (unit for unit in units if procedure.why_not(unit) is None):
            with suppress(Refused):
                yield make_job(unit, [procedure], station)


def _sum_up(transcript: Path, instruments: list[dict[str, Any]]) -> None:
    """So that the one file tells all."""
    lines = [f"testexec {version('testexec')}, pyvisa {version('pyvisa')}, {platform.platform()}"]
    for each in instruments:
        lines.append(f"{each['role']}: {each['driver']}, {each['identity']}")
        lines += [f"  problem: {problem}" for problem in each["problems"]]
        lines += [f"  not tried: {command}" for command in each.get("not_tried", ())]
    with suppress(OSError), transcript.open("a", encoding="ascii", errors="backslashreplace") as file:
        file.writelines(f"# {line.replace('…', '...')}\n" for line in lines)


def _by_hand(role: str) -> dict[str, Any]:
    return {"role": role, "driver": "manual", "identity": "", "range_hz": None, "lacks": [], "problems": []}


def _instrument(role: str, driver: Driver, demands: Mapping[str, Demands] | None) -> dict[str, Any]:
    found = {**_by_hand(role), "driver": driver.NAME, "range_hz": driver.config.range_hz}
    sent: set[str] = set()
    record = driver.transcript

    def note(direction: str, message: bytes) -> None:
        sent.update(commands_of(message) if direction == ">" else ())
        if record:
            record(direction, message)

    driver.transcript = note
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
            installed = f"{driver.ask('*OPT?')} {driver.model_name()}"
            found["lacks"] = [feature for feature, option in driver.EXTRAS.items() if not re.search(option, installed)]
        except InstrumentError:
            found["lacks"] = [f"perhaps {feature}: it does not list its options" for feature in driver.EXTRAS]
    if demands is not None:
        asked = demands.get(role, Demands())
        results = list(self_test(driver, asked))
        found["self_test"] = [{"check": name, "problem": problem} for name, problem in results]
        found["problems"] = [f"{name} Not so: {problem}" for name, problem in results if problem]
        found["tried"], found["not_tried"] = sorted(sent), sorted(asked.commands - sent)
    return found


def likely_cause(driver: Driver, error: str) -> str:
    address, library = (driver.config.adapter or driver.config.address).upper(), driver.config.visa_library
    if "cannot open" in error and library != "@py" and re.search("library|wrapper|shared object", error, re.I):
        return f"The VISA library {library} cannot be loaded. Install it, or correct `visa_library`."
    if "cannot open" in error and library == "@py" and address.startswith(("GPIB", "USB")):
        return "There is no VISA back end for this bus."
    if "TMO" in error and is_serial(address):
        return (
            "It does not reply. Check `baud_rate`, `stop_bits`, `parity`, `handshake` and `terminator`, and the cable."
        )
    if re.search("refused|10061", error, re.I):
        return "The port is closed. Check its number, and that the instrument's socket server is switched on."
    if re.search("INV_RSRC_NAME|parse|for type Resource", error, re.I):
        return "That is not a VISA address. Write it as in TCPIP0::HOST::5025::SOCKET or GPIB0::18::INSTR."
    if "cannot open" in error:
        return "Nothing answers at that address. Check the address, the cable and the power."
    if "TMO" in error:
        return (
            "It takes the connection but does not reply. It may want another `terminator`, "
            "another `device`, or another program may hold it."
        )
    return "Its reply makes no sense. Check that the driver is the right one."


def _coverage(station: Station, name: str) -> tuple[float, float] | None:
    """None for a correction that holds at every frequency, or that is measured."""
    axes = [table.frequencies_hz for _, table in station.correction(name).terms if table.frequencies_hz]
    return (max(axis[0] for axis in axes), min(axis[-1] for axis in axes)) if axes else None
