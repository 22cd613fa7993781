"""The pages that list what procedures and drivers declare."""

from scripts.manual.markdown import HEAD, names, table
from scripts.manual.shipped import station_of, units
from testexec.planning import catalog
from testexec.plugins import driver_classes
from testexec.text import say

PROCEDURES = """# Procedures

`testexec list --dut FILE` shows those that apply to a unit. `all` leaves out alternative methods, other names for a procedure, and
checks of the site. The parts are what `--only` and `--quick` can ask for.

"""
NEEDS = """
## What each needs

The instruments are roles in the [station file](stations.md), and the [drawings](benches.md) show where each path runs. A row holds for
the type that it names on the shipped bench, optional paths included. `testexec check` tells what your own unit needs. The quantities
are the names of the main results, in JSON and in a [limit file](limits.md).

"""
READINGS = """# Readings of the standards

Where a text is silent, ambiguous or misprinted, this is how the product reads it. A report prints the readings that touch its
results. At a frequency that two ranges share, the stricter limit holds; where a BLT TV form prints another limit than BLE TV, BLE TV
holds. `testexec limits TYPE` marks the limits that are ambiguous or unverified.
"""
DRIVERS = """# Drivers

**No driver has met hardware.** Each has run only against a simulator that was written from the same sources. Before relying on one,
go through [the first hour](first-hour.md). All SCPI drivers also rely on the IEEE 488.2 common commands and on `SYST:ERR?`. They are
pymeasure Instruments, but do not derive from its model classes, which round frequencies, only log errors, or lack binary traces.

"""
FAMILIES = {
    "procedures.blt_tv.antennas": "Terrestrial antennas",
    "procedures.blt_tv.dishes": "Dishes",
    "procedures.blt_tv.converters": "Converters",
    "procedures.blt_tv.boosters": "Boosters",
    "procedures.blt_tv.passives": "Passive units",
    "procedures.blt_tv": "Leakage, high voltage and the inspection",
    "procedures.jeita": "JEITA CP-5131B",
    "procedures.gap_filler": "Gap fillers",
    "procedures.cispr13": "CISPR 13",
}


def _module(procedure):
    return getattr(procedure.measure, "func", procedure.measure).__module__


def _shipped():
    return [each for each in catalog.procedures().values() if _module(each).startswith("procedures.")]


def _parts(procedure, unit):
    if not procedure.parts:
        return ""
    parts = procedure.parts(unit)
    found = [f"`{key}`" for key in parts.where]
    if parts.ranges_hz:
        found.append("frequency")
    if parts.quick:
        found.append("`--quick`")
    return ", ".join(found)


def procedures():
    listed, needed = [], []
    for each in _shipped():
        unit = next((unit for unit in units() if each.why_not(unit) is None), None)
        if unit is None:
            raise ValueError(f"{each.id} applies to no example. Add a unit that takes it to scripts/manual/units/.")
        kinds = ", ".join(name for name, kind in sorted(catalog.unit_kinds().items()) if issubclass(kind, each.units))
        titles = say(each.title, "en"), say(each.title, "ja")
        in_all, watched = "yes" if each.in_all else "no", "yes" if each.watch else ""
        listed.append((each.id, *titles, kinds, in_all, _parts(each, unit), watched))
        needs = each.needs(unit, station_of(*unit.STATIONS))
        roles = dict.fromkeys(use.role for use in needs.instruments)
        needed.append((each.id, unit.type, names(roles), names(needs.corrections), names(each.quantities)))
    return (
        HEAD
        + PROCEDURES
        + table(("ID", "Title", "名称", "For", "In `all`", "Parts", "`watch`"), listed)
        + NEEDS
        + table(("ID", "Type", "Instruments", "Paths and transducers", "Quantities"), needed)
    )


def readings():
    """Each stands once, under the family of the first procedure that it touches."""
    touching = {}
    for procedure in _shipped():
        for reading in procedure.readings:
            touching.setdefault(say(reading, "en"), []).append(procedure)
    rows = {title: [] for title in FAMILIES.values()}
    for reading, those in touching.items():
        family = next(title for package, title in FAMILIES.items() if _module(those[0]).startswith(package))
        rows[family].append((", ".join(each.id for each in those), reading))
    sections = (f"\n## {title}\n\n" + table(("Procedures", "Reading"), own) for title, own in rows.items() if own)
    return HEAD + READINGS + "".join(sections)


def drivers():
    rows = [
        (
            f"`{driver.NAME}`",
            ", ".join(role.__name__ for role in driver.ROLES),
            names(driver.OPTIONS),
            driver.BASIS,
            "; ".join(f"`{command}`" for command in driver.UNCONFIRMED),
        )
        for driver in sorted(driver_classes().values(), key=lambda each: (each.ROLES[0].__name__, each.NAME))
        if driver.__module__.startswith("drivers.")
    ]
    return HEAD + DRIVERS + table(("Driver", "Roles", "`options`", "Sources", "Confirmed by no source"), rows)
