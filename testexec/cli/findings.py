"""What `check` has found: first whether the unit can be tested, then every fault, then the bench."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from testexec.cli.output import plain, show, table
from testexec.cli.voice import said
from testexec.reports import glossary
from testexec.text import Text, Words, hertz

Found = dict[str, Any]
MOST_REASONS = 2
"""For each procedure, when no unit is named and every family is listed."""


def print_findings(found: Found, for_a_unit: bool) -> None:
    faults = list(_faults(found))
    station = found["station"]
    if found["simulated"]:
        station += said(Text(" (SIMULATED)", "（SIMULATED：模擬）"))
    if for_a_unit:
        show(plain(_verdict(found, station, bool(faults)), "bold green" if found["ready"] else "bold red"))
        if found["ready"] and (held_up := ", ".join(_held_up(found))):
            show(plain(Text(f"Not yet: {held_up}", f"まだ実行できない試験：{held_up}"), "bold yellow"))
    else:
        show(plain(Text(f"Station {station}", f"ステーション {station}")))
    if faults:
        show("", plain(Text(f"To put right ({len(faults)}):", f"要対処（{len(faults)} 件）："), "bold"))
        show(*(_as_said(f"{number:3}. {_nearby(fault)}") for number, fault in enumerate(faults, 1)))
    _print_bench(found)
    if not for_a_unit:
        runnable = ", ".join(each["id"] for each in found["procedures"] if each["runnable"])
        show("", f"It can run: {runnable}" if runnable else "It can run: nothing yet")
    _print_others(found["procedures"], [*found["faults"], *found["shortfalls"]], None if for_a_unit else MOST_REASONS)
    _print_notes(found)


def _verdict(found: Found, station: str, has_faults: bool) -> Text:
    dut, ready = found["dut"], ", ".join(found["ready"])
    unit = Text("The unit", "供試機")
    if dut and dut["serial"] == "?":
        unit = Text(dut["type"], dut["type"])
    elif dut:
        unit = Text(f"{dut['type']} no. {dut['serial']}", f"{dut['type']} 製造番号 {dut['serial']}")
    if ready:
        return Text(f"{unit.en} can be tested on {station}: {ready}", f"{unit.ja} は {station} で試験できます：{ready}")
    if has_faults:
        return Text(f"{unit.en} cannot be tested on {station} yet.", f"{unit.ja} は {station} ではまだ試験できません。")
    if found["ok"]:
        return Text(f"{unit.en} has no test that needs an instrument.", f"{unit.ja} には測定器の要る試験がありません。")
    return Text(f"{unit.en} cannot be tested on {station}.", f"{unit.ja} は {station} では試験できません。")


def _held_up(found: Found) -> list[str]:
    """The tests of `all` that the bench is equipped for, and that cannot start."""
    equipped = (each for each in found["procedures"] if each["in_all"] and not each["lacks"] and each["roles"] != [])
    return [each["id"] for each in equipped if each["id"] not in found["ready"]]


def _faults(found: Found) -> Iterator[Words]:
    for fault in dict.fromkeys([*found["faults"], *found["shortfalls"]]):
        held_up = found["shortfalls"].get(fault)
        yield f"{fault} (for {', '.join(held_up)})" if held_up else fault
    for each in found["instruments"]:
        for problem in each["problems"]:
            yield Text(f"The {each['role']}: {problem}", f"{glossary.bench(each['role'], 'ja')}：{said(problem)}")
    for each in found["calibration"]:
        if each["overdue"]:
            yield f"The calibration of {each['name']} was due on {each['due']}."


def _nearby(message: Words) -> str:
    """In the command's language, with the files of this folder by their short names."""
    return said(message).replace(f"{Path.cwd()}{os.sep}", "") if Path.cwd().name else said(message)


def _as_said(line: str) -> Any:
    return plain(Text(line, line))


def _span(range_hz: Any, otherwise: str = "") -> str:
    return said(Text(" to ", "～")).join(map(hertz, range_hz)) if range_hz else otherwise


def _print_bench(found: Found) -> None:
    if found["instruments"]:
        rows = (
            (i["role"], i["driver"], i["identity"], _span(i["range_hz"]), "PROBLEM" if i["problems"] else "ok")
            for i in found["instruments"]
        )
        show("", table(("Role", "Driver", "Identity", "Range", ""), rows))
    if found["tables"]:
        covers = ((each["name"], _span(each["range_hz"], "every frequency")) for each in found["tables"])
        show("", table(("Correction", "Covers"), covers))
    if found["calibration"]:
        dates = ((c["name"], c["asset"], c["due"], "OVERDUE" if c["overdue"] else "") for c in found["calibration"])
        show("", table(("Item", "Asset", "Calibration due", ""), dates))


def _print_others(procedures: list[Found], listed: list[str], most: int | None) -> None:
    """The tests that the station is not equipped for, and why it falls short of others, unless that is `listed` above."""
    lacking: dict[str, list[str]] = {}
    short: dict[tuple[str, ...], list[str]] = {}
    for each in procedures:
        if each["lacks"]:
            lacking.setdefault(", ".join(each["lacks"]), []).append(each["id"])
        elif unlisted := [reason for reason in each["reasons"] if reason not in listed]:
            short.setdefault(tuple(unlisted[:most]), []).append(each["id"])
    if lacking or short:
        show("")
    for reasons, ids in short.items():
        show(plain(Text(f"Not {', '.join(ids)}:", f"{', '.join(ids)} は実行できません："), "yellow"))
        show(*(_as_said(f"    {_nearby(reason)}") for reason in reasons))
    for names, ids in lacking.items():
        show(f"Not {', '.join(ids)}: the station has no {names}.")


def _print_notes(found: Found) -> None:
    instruments = found["instruments"]
    for each in instruments:
        show(*(plain(f"The {each['role']} lacks the option for {what}.", "yellow") for what in each["lacks"]))
    if not found["simulated"] and any(",SIM-" in each["identity"].replace(" ", "") for each in instruments):
        note = "These are simulated instruments, whose bench follows no person. Write the station with `testexec init --served`."
        show(plain(note, "yellow"))
    for each in (each for each in instruments if "tried" in each):
        show(f"\nThe {each['role']}. Tried: {'; '.join(each['tried'])}")
        if each["not_tried"]:
            show(plain(f"Not tried, since nothing may go on or move: {'; '.join(each['not_tried'])}", "yellow"))
    if found["transcript"]:
        show(f"Transcript of the self-test: {found['transcript']}")
    if found["baseline_wanted"]:
        show("", "The station has no baseline yet. With the bench sound and empty, run `testexec baseline`.")
