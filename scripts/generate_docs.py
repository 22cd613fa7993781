"""Writes the pages of docs/ that list what the code declares: python scripts/generate_docs.py"""

from functools import cache
from pathlib import Path

from testexec.planning.catalog import procedures, unit_kinds
from testexec.plugins import driver_classes
from testexec.text import say
from testexec.workflows import check

HEAD = "<!-- Written by scripts/generate_docs.py. -->\n"
example_units = cache(lambda: list(check.example_units()))


def table(columns, rows):
    lines = [columns, ["---"] * len(columns), *rows]
    return "".join("| " + " | ".join(str(cell).replace("|", "\\|") for cell in line) + " |\n" for line in lines)


def _module(function):
    return getattr(function, "func", function).__module__


def _parts(procedure):
    """As offered for the first example that it applies to."""
    unit = next((each for each in example_units() if procedure.why_not(each) is None), None)
    if not (unit and procedure.parts):
        return ""
    parts = procedure.parts(unit)
    names = [f"`{key}`" for key in parts.where]
    if parts.ranges_hz:
        names.append("frequency")
    if parts.quick:
        names.append("`--quick`")
    return ", ".join(names)


def pages():
    shipped = [each for each in procedures().values() if _module(each.measure).startswith("procedures.")]
    rows = [
        (
            p.id,
            say(p.title, "en"),
            say(p.title, "ja"),
            ", ".join(name for name, kind in sorted(unit_kinds().items()) if issubclass(kind, p.units)),
            "yes" if p.in_all else "no",
            _parts(p),
            "yes" if p.watch else "",
        )
        for p in shipped
    ]
    yield (
        "procedures.md",
        "# Procedures\n\n`testexec list --dut FILE` shows those that apply to a unit. `all` leaves out alternative methods, "
        "other names for a procedure, and checks of the site.\n\n"
        + table(("ID", "Title", "名称", "For", "In `all`", "Parts", "`watch`"), rows),
    )
    touching = {}
    for procedure in shipped:
        for reading in procedure.readings:
            touching.setdefault(say(reading, "en"), []).append(procedure.id)
    yield (
        "readings.md",
        "# Readings of the standards\n\nWhere a text is silent, ambiguous or misprinted, this is how the product reads it. "
        "A report prints the readings that touch its results. At a frequency that two ranges share, the stricter limit "
        "holds; where a BLT TV form prints another limit than BLE TV, BLE TV holds. `testexec limits TYPE` marks the "
        "limits that are ambiguous or unverified.\n\n"
        + table(("Procedures", "Reading"), ((", ".join(ids), reading) for reading, ids in touching.items())),
    )
    drivers = sorted(driver_classes().values(), key=lambda each: (each.ROLES[0].__name__, each.NAME))
    rows = [
        (
            f"`{d.NAME}`",
            ", ".join(role.__name__ for role in d.ROLES),
            d.BASIS,
            "; ".join(f"`{c}`" for c in d.UNCONFIRMED),
        )
        for d in drivers
        if d.__module__.startswith("drivers.")
    ]
    yield (
        "drivers.md",
        "# Drivers\n\n**No driver has met hardware.** Each has run only against a simulator that was written from the same "
        "sources. Before relying on one, run `testexec check --self-test` and measure a unit whose result is known.\n\n"
        "All SCPI drivers also rely on the IEEE 488.2 common commands and on `SYST:ERR?`. They are pymeasure Instruments, but "
        "do not derive from its model classes, which round frequencies, only log errors, or lack binary traces.\n\n"
        + table(("Driver", "Roles", "Sources", "Confirmed by no source"), rows),
    )


if __name__ == "__main__":
    for name, text in pages():
        (Path(__file__).parents[1] / "docs" / name).write_text(HEAD + text, encoding="utf-8", newline="\n")
