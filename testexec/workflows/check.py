"""Contacts each instrument of a station, and says what the station can run."""

import platform
from collections.abc import Callable, Iterator
from contextlib import ExitStack, suppress
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path
from typing import Any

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
from testexec.station.corrections import Correction
from testexec.station.schema import MANUAL, InstrumentEntry
from testexec.station.station import Station, read_with_faults
from testexec.station.unfilled import Fault, entries_at_fault
from testexec.workflows import baseline, readiness
from testexec.workflows.demands import rehearse_demands
from testexec.workflows.roll_call import by_hand, roll_call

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
        "shortfalls": {},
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
    known = _with_known_drivers(station)
    units = example_units() if dut_file is None else [unit] if unit else []
    log = transcript() if transcript else None
    instruments = _contact(known, [] if faults else units, faults, log)
    items = calibration.items(station)
    overdue = calibration.overdue(items)
    procedures = readiness.procedures(known, units, faults)
    mistyped = [fault for each in procedures for fault in each.pop("faults", ())]  # under `sites`
    found["faults"] = list(dict.fromkeys([*found["faults"], *mistyped]))
    at_fault = {each["role"] for each in instruments if each["problems"]} | {item.name for item in overdue}
    ready = [
        each["id"]
        for each in procedures
        if each["runnable"] and each["roles"] and at_fault.isdisjoint([*each["roles"], *each["tables"], *HELPERS])
    ]
    by_eye_alone = all(each["roles"] == [] for each in procedures)
    unread = entries_at_fault(faults, "paths", "transducers")
    tables = [each for name, each in station.corrections.items() if name not in unread and not each.unfilled()]
    templates = station.unfilled_tables()
    shortfalls = readiness.falls_short(procedures) if unit else {}
    shortfalls = {reason: ids for reason, ids in shortfalls.items() if reason not in mistyped}
    sound = not (found["faults"] or templates or shortfalls or at_fault)
    return found | {
        "ok": sound and (bool(ready) or unit is None or by_eye_alone),
        "faults": [*found["faults"], *templates],
        "shortfalls": shortfalls,
        "ready": [] if found["faults"] else ready,
        "instruments": instruments,
        "calibration": [{**item.describe(), "overdue": item in overdue} for item in items if item.due],
        "tables": [{"name": each.name, "range_hz": _coverage(each)} for each in tables],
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


def _with_known_drivers(station: Station) -> Station:
    """An unknown driver is a fault already. A person stands in for it, so that its tests' other faults are found."""
    instruments = {
        role: entry if entry.driver in driver_classes() else entry.model_copy(update={"driver": MANUAL})
        for role, entry in station.file.instruments.items()
    }
    return _with(station, instruments)


def _with(station: Station, instruments: dict[str, InstrumentEntry]) -> Station:
    return replace(station, file=station.file.model_copy(update={"instruments": instruments}))


def _contact(station: Station, units: list[Unit], faults: list[Fault], transcript: Path | None) -> list[dict[str, Any]]:
    """Every instrument whose entry is whole. No simulator can be built from a file that has faults."""
    if faults and station.simulated and not station.file.simulator:
        return []
    at_fault = entries_at_fault(faults, "instruments")
    whole = _with(station, {role: each for role, each in station.file.instruments.items() if role not in at_fault})
    with Session(whole, Options(unattended=True)) as session, ExitStack() as stack:
        session.secured = True
        demands = rehearse_demands(_jobs(whole, units)) if transcript else None
        if transcript:
            stack.enter_context(session.transcribing(transcript))
        with session.signals.interruptible():
            answered = roll_call(session.instruments.drivers, demands)
    instruments = [answered.get(role) or by_hand(role) for role in whole.file.instruments]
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


def _coverage(correction: Correction) -> tuple[float, float] | None:
    """None for a correction that holds at every frequency, or that is measured."""
    axes = [table.frequencies_hz for _, table in correction.terms if table.frequencies_hz]
    return (max(axis[0] for axis in axes), min(axis[-1] for axis in axes)) if axes else None
