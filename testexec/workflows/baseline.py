"""Makes a station's baselines, and keeps them in a file beside the station's."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import yaml

from testexec.engine.session import Options
from testexec.files.document import Document
from testexec.files.errors import Place, Refused, nearest
from testexec.files.replace import replace as replace_file
from testexec.files.sources import Sources
from testexec.method.procedure import Baseline, Procedure
from testexec.method.unit import Unit
from testexec.planning import catalog
from testexec.planning.attendance import Attendance
from testexec.planning.job import make_job
from testexec.planning.work import Work
from testexec.station.schema import BaselineEntry
from testexec.station.station import SHIPPED, Station, baselines_of
from testexec.store.stored import StoredRun
from testexec.text import hertz
from testexec.verdicts.limits import Limits
from testexec.verdicts.measurement import Verdict
from testexec.verdicts.types import UnitType
from testexec.workflows.run import execute

HEADING = "# Written by `testexec baseline`, and read with the station file of this name in the folder above.\n"


class NoUnit(Unit):
    KIND = ""

    def __init__(self) -> None:
        document = Document({"type": "no unit", "serial": "-"}, {(): Place("")})
        super().__init__(UnitType("no unit", "", document, Limits()), document, Sources())

    def __str__(self) -> str:
        return "an empty bench"


@dataclass(frozen=True)
class Made:
    run: StoredRun
    file: Path | None
    """None if nothing was written: the bench was not sound, or the station is a shipped one."""
    changes: dict[str, float | None]
    """For each baseline, its greatest change from the one before, if there was one."""


def plan(station: Station, names: Sequence[str], attendance: Attendance) -> Work:
    """With no names, every baseline that the station can make."""
    known = catalog.baselines()
    for name in names:
        if name not in known:
            raise Refused(f"there is no baseline {name}. {nearest(name, known)}")
    able, reasons = _able(station, names or list(known))
    if not able and not names:
        reasons.insert(
            0, "this station can make no baseline. It needs none unless it tests leakage, antennas or dishes."
        )
    if not able or (names and reasons):
        raise Refused("\n".join(reasons))
    folder = baselines_of(station.names[-1]).parent
    try:
        if not _is_shipped(station):
            folder.mkdir(exist_ok=True)
    except OSError as error:
        raise Refused(
            f"cannot make {folder}: {error.strerror}. Copy the station to a folder that can be written."
        ) from None
    return Work(station, (make_job(NoUnit(), able, _without_budgets(station)),)).attended(attendance)


def _able(station: Station, names: Sequence[str]) -> tuple[list[Procedure], list[str]]:
    """Those that the station can make, and why it cannot make the others."""
    able, reasons = [], []
    for procedure in (_as_procedure(catalog.baselines()[name]) for name in names):
        try:
            make_job(NoUnit(), [procedure], _without_budgets(station))
            able.append(procedure)
        except Refused as refused:
            reasons.append(str(refused))
    return able, reasons


def is_wanted(station: Station) -> bool:
    """Whether the station could have a baseline, and has none."""
    if any(map(station.baseline, station.file.baselines)):
        return False
    return bool(_able(station, list(catalog.baselines()))[0])


def _is_shipped(station: Station) -> bool:
    """Nothing is ever written into the installed package."""
    return Path(station.names[-1]).resolve().is_relative_to(SHIPPED.resolve())


def _without_budgets(station: Station) -> Station:
    """A baseline has no limits, and so no decision rule."""
    return replace(station, file=station.file.model_copy(update={"decision_rule": "simple"}))


def _as_procedure(baseline: Baseline) -> Procedure:
    return Procedure(
        id=baseline.id,
        title=baseline.title,
        clause="",
        units=(NoUnit,),
        needs=lambda _, station: baseline.needs(station),
        measure=lambda run, _: baseline.measure(run),
        evaluate=lambda record, _: baseline.evaluate(record),
    )


def make(work: Work, options: Options) -> Made:
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        (run,) = execute(work, Path(scratch), replace(options, report=False)).runs
    if run.verdict is not Verdict.RECORDED:
        return Made(run, None, {})
    station, attendance = work.station, work.jobs[0].attendance
    made = {"date": attendance.day.isoformat(), "operator": attendance.operator, "simulated": run.simulated}
    entries: dict[str, dict[str, Any]] = {}
    for m in (m for result in run.results for m in result.measurements):
        entry = entries.setdefault(m.quantity, {**made, "unit": m.unit, "values": {}})
        entry["values"][hertz(m.frequency_hz or 0.0)] = round(m.value, 2)
    changes = {name: _change(station.baseline(name), BaselineEntry(**entry)) for name, entry in entries.items()}
    return Made(run, None if _is_shipped(station) else _keep(station, entries), changes)


def _change(before: BaselineEntry | None, now: BaselineEntry) -> float | None:
    changes = [value - before.values[hz] for hz, value in now.values.items() if before and hz in before.values]
    greatest = max(changes, key=abs, default=None)
    return None if greatest is None else round(greatest, 2)


def _keep(station: Station, entries: dict[str, Any]) -> Path:
    """The file as it was stays beside the new one, with a number."""
    path = baselines_of(station.names[-1])
    earlier = station.document.data.get("baselines", {})
    own = {
        name: entry for name, entry in earlier.items() if Path(station.document.place("baselines", name).file) == path
    }
    text = yaml.safe_dump(
        {"baselines": own | entries}, allow_unicode=True, sort_keys=False, default_flow_style=None, width=200
    )
    draft = path.with_name(path.name + ".part")
    try:
        draft.write_text(HEADING + text, encoding="utf-8", newline="\n")
        if path.exists():
            names = (path.with_name(f"{path.name}.{number}") for number in count(1))
            next(name for name in names if not name.exists()).write_bytes(path.read_bytes())
        replace_file(draft, path)
    except OSError as error:
        raise Refused(
            f"cannot write {path}: {error.strerror}. Make it writable, and make the baseline again."
        ) from None
    return path
