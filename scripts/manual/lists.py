"""The pages that list what procedures and drivers declare."""

from scripts.manual.markdown import HEAD, gathered, names, table
from scripts.manual.shipped import station_of, units
from testexec.planning import catalog
from testexec.plugins import driver_classes
from testexec.text import say

PROCEDURES = """# Procedures

`testexec list` shows those that apply to `./dut.yaml` (`--all` shows all), and `testexec check` what they need on your station.

- **Needs** are the instruments, and after the semicolon the paths and transducers, by their names in the [station file](stations.md).
  They are those of an example unit on the shipped bench, optional paths included.
- **Quantities** are the names of the main results, in JSON and in a [limit file](limits.md).
- **Notes** give the parts that `--only` can choose, and say and whether a test takes `--quick` and `watch`.
"""
OTHER_NAMES = """
## Other names

These are not in `all`. JEITA's own method text was not used: each has the method and the readings of its BLT TV test, and the limits of BLE TV.

"""
READINGS = """# Readings of the standards

Where a text is silent, ambiguous or misprinted, this is how the product reads it, and a report prints the readings that touch it.
At a frequency that two ranges share, the stricter limit holds. Where a BLT TV form and BLE TV differ on a limit, BLE TV holds.
`testexec limits TYPE` marks the limits that are ambiguous or unverified. A test's readings also hold under its
[other name](procedures.md#other-names).
"""
DRIVERS = """# Drivers

**No driver has met hardware**, so go through [the first hour](stations.md#the-first-hour-with-real-instruments). All SCPI drivers also rely on
the IEEE 488.2 common commands and on `SYST:ERR?`. They are pymeasure Instruments, but do not derive from its model classes, which round
frequencies, only log errors, or lack binary traces. A driver's `options` stand in brackets.

"""
LEAST_IN_COMMON = 4
"""A row that needs all that an earlier one does refers to it, if that spares so many names."""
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


def _methods_of(procedure):
    """The procedures for which this one is only another name."""
    if procedure.in_all:
        return []
    halves = (procedure.measure, procedure.evaluate)
    return [each for each in _shipped() if each.in_all and (each.measure, each.evaluate) == halves]


def _distinct():
    return [each for each in _shipped() if not _methods_of(each)]


def _family(procedure):
    return next(title for package, title in FAMILIES.items() if _module(procedure).startswith(package))


def _titles(procedure):
    return " / ".join(dict.fromkeys(say(procedure.title, language) for language in ("en", "ja")))


def _units(procedure):
    found = [unit for unit in units() if procedure.why_not(unit) is None]
    if not found:
        raise ValueError(f"{procedure.id} applies to no example. Add a unit that takes it to scripts/manual/units/.")
    return found


def _kinds(procedure):
    return sorted({unit.KIND for unit in _units(procedure)})


def _needs(procedure, in_full):
    """`in_full` holds the earlier rows that list all their needs. This one is added if it does so too."""
    unit = _units(procedure)[0]
    needs = procedure.needs(unit, station_of(*unit.STATIONS))
    groups = [list(dict.fromkeys(use.role for use in needs.instruments)), list(needs.corrections)]
    own = {(index, name) for index, group in enumerate(groups) for name in group}
    fitting = [name for name, theirs in in_full.items() if theirs <= own and len(theirs) >= LEAST_IN_COMMON]
    if not fitting:
        in_full[procedure.id] = own
        return "; ".join(names(group) for group in groups if group)
    base = max(fitting, key=lambda name: len(in_full[name]))
    more = [name for index, group in enumerate(groups) for name in group if (index, name) not in in_full[base]]
    return f"As {base}, and {names(more)}" if more else f"As {base}"


def _notes(procedure, with_kinds):
    notes = []
    if with_kinds:
        notes.append(f"For: {', '.join(_kinds(procedure))}")
    if not procedure.in_all:
        notes.append("Not in `all`")
    if procedure.parts:
        parts = procedure.parts(_units(procedure)[0])
        chosen = [f"`{key}`" for key in parts.where]
        if parts.ranges_hz:
            chosen.append("frequency")
        notes.append(f"Parts: {', '.join(chosen)}")
        if parts.quick:
            notes.append("`--quick`")
    if procedure.watch:
        notes.append("`watch`")
    return ". ".join(notes)


def procedures():
    page, in_full = HEAD + PROCEDURES, {}
    families = gathered((_family(each), each) for each in _distinct())
    for title in FAMILIES.values():
        mixed = len({tuple(_kinds(each)) for each in families[title]}) > 1
        rows = [
            (each.id, _titles(each), _needs(each, in_full), names(each.quantities), _notes(each, mixed))
            for each in families[title]
        ]
        page += f"\n## {title}\n\n" + table(("ID", "Title", "Needs", "Quantities", "Notes"), rows)
    renamed = [
        (each.id, _titles(each), ", ".join(method.id for method in methods))
        for each in _shipped()
        if (methods := _methods_of(each))
    ]
    return page + OTHER_NAMES + table(("ID", "Title", "Is"), renamed)


def readings():
    """Each stands once, under the family of the first procedure that it touches."""
    touching = gathered((say(reading, "en"), procedure) for procedure in _distinct() for reading in procedure.readings)
    page = HEAD + READINGS
    for title in FAMILIES.values():
        own = gathered(
            (", ".join(each.id.removeprefix("BLT-") for each in those), reading)
            for reading, those in touching.items()
            if _family(those[0]) == title
        )
        page += f"\n## {title}\n\n" + "".join(f"- **{ids}.** {' '.join(said)}\n" for ids, said in own.items())
    return page


def drivers():
    """Those that rest on the same sources share a row."""
    shipped = [each for each in driver_classes().values() if each.__module__.startswith("drivers.")]
    shipped.sort(key=lambda each: (each.ROLES[0].__name__, each.NAME))
    rows = []
    for (basis, unconfirmed, options), alike in gathered(
        ((each.BASIS, tuple(each.UNCONFIRMED), names(each.OPTIONS)), each) for each in shipped
    ).items():
        called = names(each.NAME for each in alike) + (f" ({options})" if options else "")
        roles = dict.fromkeys(role.__name__ for each in alike for role in each.ROLES)
        rows.append((called, ", ".join(roles), basis, "; ".join(f"`{command}`" for command in unconfirmed)))
    return HEAD + DRIVERS + table(("Driver", "Roles", "Sources", "Confirmed by no source"), rows)
