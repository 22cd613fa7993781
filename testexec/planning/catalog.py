"""The procedures and kinds of unit that are installed."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

from testexec.files import document, pictures
from testexec.files.errors import Place, Refused, nearest
from testexec.files.quantities import normalise
from testexec.files.sources import Sources
from testexec.method.procedure import Baseline, Procedure
from testexec.method.unit import Paperwork, Unit
from testexec.planning import parts
from testexec.plugins import defining, members
from testexec.verdicts.types import shipped_types

GROUP = "testexec.procedures"


@cache
def procedures() -> dict[str, Procedure]:
    """By upper-case ID, in the order of their numbers. A module may hold procedures singly or in a tuple."""
    found: dict[str, Procedure] = {}
    for member in members(GROUP):
        for each in member if isinstance(member, tuple) else (member,):
            if isinstance(each, Procedure) and found.setdefault(each.id.upper(), each) is not each:
                raise Refused(f"two installed procedures are called {each.id}. Uninstall or rename one.")
    return dict(sorted(found.items(), key=lambda item: re.sub(r"\d+", lambda digits: digits[0].zfill(6), item[0])))


@cache
def baselines() -> dict[str, Baseline]:
    return {each.id: each for each in members(GROUP) if isinstance(each, Baseline)}


@cache
def unit_kinds() -> dict[str, type[Unit]]:
    return {each.KIND: each for each in members(GROUP) if defining(each, Unit, "KIND")}


def find(procedure_id: str, cited: Place | None = None) -> Procedure:
    key = normalise(procedure_id).upper()
    if key not in procedures() and f"BLT-{key}" in procedures():
        key = f"BLT-{key}"
    if key not in procedures():
        known = (procedure.id for procedure in procedures().values())
        raise Refused(f"there is no procedure {procedure_id}. {nearest(procedure_id, known)}", cited)
    return procedures()[key]


def applicable(unit: Unit) -> list[Procedure]:
    return [procedure for procedure in procedures().values() if procedure.why_not(unit) is None]


def select(ids: Sequence[str], unit: Unit, cited: Place | None = None) -> tuple[Procedure, ...]:
    """The procedures that IDs name, each once. `all` keeps those that share a bench together."""
    chosen: list[Procedure] = []
    for procedure_id in ids:
        if normalise(procedure_id).lower() == "all":
            required = [procedure for procedure in applicable(unit) if procedure.in_all]
            benches = [procedure.bench for procedure in required]
            chosen += sorted(required, key=lambda procedure: benches.index(procedure.bench))
            continue
        procedure = find(procedure_id, cited)
        if reason := procedure.why_not(unit):
            raise Refused(f"{procedure.id} does not apply to {unit.type}: {reason}. See `testexec list --dut`.", cited)
        chosen.append(procedure)
    if not chosen:
        raise Refused(f"no procedure applies to {unit.type}.", cited)
    return tuple({procedure.id: procedure for procedure in chosen}.values())


def among(chosen: Sequence[Procedure], ids: Sequence[str]) -> Sequence[Procedure]:
    """Those that `--only` names. With no IDs, all."""
    named = [find(each).id for each in ids]
    for name in named:
        if name not in (each.id for each in chosen):
            raise Refused(f"--only: {name} is not among the tests. {nearest(name, [each.id for each in chosen])}")
    return [each for each in chosen if each.id in named or not named]


def load_unit(
    name: str, sources: Sources, cited: Place | None = None, limit_files: Sequence[str] | None = None, serial: str = ""
) -> Unit:
    """`limit_files` and `serial` stand in place of what the DUT file says."""
    whole = document.load(name, sources, cited)
    if serial:
        whole = replace(whole, data={**whole.data, "serial": serial})
    type_name, own_limits = whole.data.get("type"), whole.data.get("limits", [])
    if not isinstance(type_name, str):
        near = next((key for key in whole.data if nearest(key, ["type"]).startswith("Did")), None)
        hint = f" Is `{near}` meant to be `type`?" if near and near != "type" else ""
        raise whole.refuse(f"the unit's type is missing.{hint} Add a line such as `type: SH-D2`.", near or "type")
    place = whole.place("limits")
    references = own_limits if isinstance(own_limits, list) else [own_limits]
    names = limit_files or [sources.follow(str(each), place) for each in references]
    files = [document.load(each, sources, place) for each in names]
    unit_type = shipped_types().extended(files).find(type_name, whole.place("type"))
    if unit_type.kind not in unit_kinds():
        raise unit_type.facts.refuse(f"there is no kind {unit_type.kind}. {nearest(unit_type.kind, unit_kinds())}")
    unit = unit_kinds()[unit_type.kind](unit_type, whole, sources)
    if files:
        _check_own_limits(unit)
    unit.twin()  # refuses a `simulate` section that does not fit, and reads the files that it names
    if unit.file.report:
        _read_paperwork(unit.file.report, whole.part("report"), sources)
    return unit


def _read_paperwork(paperwork: Paperwork, section: document.Document, sources: Sources) -> None:
    """Its pictures go into `sources`, and so into the run."""
    cited = [(each.file, section.place("pictures", index)) for index, each in enumerate(paperwork.pictures)]
    if paperwork.logo:
        cited.append((paperwork.logo, section.place("logo")))
    pictures.take_in(cited, sources)
    if not sources.stored(section.place().file):  # a stored run opens even if one of these is no longer installed
        for key in ("remarks", "pictures"):
            for index, entry in enumerate(getattr(paperwork, key)):
                if entry.test:
                    find(entry.test, section.place(key, index, "test"))


def unit_of_run(header: Mapping[str, Any], sources: Sources, limit_files: Sequence[str] | None = None) -> Unit:
    """`sources` holds the run's own copies of its files."""
    unit = load_unit(header["dut_file"], sources, limit_files=limit_files, serial=header["dut"]["serial"])
    unit.part = parts.stored(header)
    return unit


def _check_own_limits(unit: Unit) -> None:
    """A limit on a misspelt quantity would fail nothing, unnoticed."""
    measured = {name for each in procedures().values() if isinstance(unit, each.units) for name in each.quantities}
    unit.check_own_limits(measured)
    alike = (each for each in shipped_types().by_spelling.values() if each.kind == unit.KIND)
    known = {row.quantity for each in alike for row in each.limits} | measured
    for row in unit.limits:
        if row.quantity not in known:
            cure = nearest(row.quantity, sorted(known))
            raise unit.document.refuse(
                f"{row.source}: no test of a {unit.KIND} measures {row.quantity}. {cure}", "limits"
            )
