"""Where one unit's type test stands: each required test, against every attempt at it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

import yaml

import configs
from testexec.files.errors import Refused
from testexec.method.procedure import Procedure
from testexec.planning import catalog
from testexec.store.contents import stored_unit
from testexec.store.stored import StoredRun
from testexec.text import Words
from testexec.verdicts.measurement import Verdict
from testexec.verdicts.result import Result


class Attempt(NamedTuple):
    number: int
    """Of its run, from 1, oldest first."""
    run: StoredRun
    result: Result

    @property
    def failed(self) -> bool:
        """A value outside its limit is a fail even if the procedure was stopped after it."""
        return any(m.verdict is Verdict.FAIL for m in self.result.measurements)

    @property
    def verdict(self) -> Verdict:
        return Verdict.FAIL if self.failed else self.result.verdict


@dataclass(frozen=True)
class Standing:
    procedure: str
    title: Words
    required: bool
    attempts: Sequence[Attempt]
    """Oldest first."""
    real: bool
    """Whether the dossier holds a run on a real station. If so, simulated attempts do not count."""

    @property
    def deciding(self) -> Attempt | None:
        """The first fail, whatever came after it. Failing that, the last attempt that came to its end, or the last."""
        counted = [each for each in self.attempts if not (self.real and each.run.simulated)]
        if failed := [each for each in counted if each.failed]:
            return failed[0]
        ended = [each for each in counted if not each.result.stopped]
        return (ended or counted)[-1] if counted else None

    @property
    def verdict(self) -> Verdict:
        deciding = self.deciding
        return deciding.verdict if deciding else Verdict.INCOMPLETE


@dataclass(frozen=True)
class Dossier:
    standings: Sequence[Standing]
    unknown: str
    """Why the required tests cannot be listed, if that is so."""
    spoilt: bool
    """Whether a run has been altered, or left an instrument unsafe. No other run makes up for that."""

    @property
    def missing(self) -> list[str]:
        """The required tests that have no attempt which counts."""
        return [each.procedure for each in self.standings if each.required and not each.deciding]

    @property
    def verdict(self) -> Verdict:
        verdicts = [each.verdict for each in self.standings if each.required or each.deciding]
        if self.spoilt:
            return Verdict.ERROR
        return Verdict.of([*verdicts, Verdict.INCOMPLETE] if self.unknown else verdicts)


def identity(run: StoredRun) -> tuple[str, str]:
    return run.header["dut"]["type"], run.header["dut"]["serial"]


def created(run: StoredRun) -> datetime:
    return datetime.fromisoformat(run.header["created"])


def judged_again(run: StoredRun) -> str:
    """When, if the run is another's raw data judged again. It keeps the date of the original."""
    return str((run.header.get("judged_again") or {}).get("at", ""))


def without_copies(runs: Sequence[StoredRun]) -> list[StoredRun]:
    """A copy of a run's folder is no second attempt. That of a run which then went on is none either."""
    alike: dict[tuple[str, ...], list[StoredRun]] = {}
    for run in sorted(runs, key=lambda run: -len(run.events)):
        kept = alike.setdefault((run.label, run.header["created"], judged_again(run)), [])
        if not any(_is_copy(run, other) for other in kept):
            kept.append(run)
    originals = {id(run) for kept in alike.values() for run in kept}
    return [run for run in runs if id(run) in originals]


def _is_copy(run: StoredRun, other: StoredRun) -> bool:
    """A run is never dropped if it is altered, or holds a fail or a fault that the other lacks."""
    if run.altered or other.altered or run.unsafe != other.unsafe:
        return False
    if list(run.events) != list(other.events[: len(run.events)]):
        return False
    if len(run.events) == len(other.events):
        return repr(run.results) == repr(other.results)
    return bool(run.events) and _fails(run) <= _fails(other)


def _fails(run: StoredRun) -> set[str]:
    return {repr(m) for result in run.results for m in result.measurements if m.verdict is Verdict.FAIL}


def by_unit(runs: Iterable[StoredRun]) -> list[list[StoredRun]]:
    """Each unit's runs, oldest first."""
    units: dict[tuple[str, str], list[StoredRun]] = {}
    for run in sorted(runs, key=lambda run: (created(run), judged_again(run), str(run.path))):
        units.setdefault(identity(run), []).append(run)
    for own in units.values():
        for field in ("maker", "model"):
            named = {run.header["dut"][field]: run.path.parent.name for run in own if run.header["dut"][field]}
            if len(named) > 1:
                both = " and ".join(f"`{name}` in {folder}" for name, folder in named.items())
                raise Refused(
                    f"the {field} of {own[0].label} is {both}, so these may be different units. Report them apart."
                )
    return list(units.values())


def assemble(runs: Sequence[StoredRun]) -> Dossier:
    """`runs` are one unit's, oldest first, and none is partial."""
    required: dict[str, Procedure] = {}
    unknown = ""
    # If the DUT file changed between runs, what any of them requires is required.
    for run in (run for run in runs if not run.altered):
        try:
            required |= {each.id: each for each in catalog.applicable(stored_unit(run)) if each.in_all}
        except Refused as refused:
            unknown = str(refused)
    attempts = [Attempt(number, run, result) for number, run in enumerate(runs, 1) for result in run.results]
    real = not all(run.simulated for run in runs)
    standings, claimed = [], set()
    for procedure in catalog.procedures().values():
        if procedure.id in required:
            methods = _methods(procedure)
            own = [each for each in attempts if each.result.procedure in methods]
            standings.append(Standing(procedure.id, procedure.title, required=True, attempts=own, real=real))
            claimed |= methods
    for name, title in {each.result.procedure: each.result.title for each in attempts}.items():
        if name not in claimed:
            own = [each for each in attempts if each.result.procedure == name]
            standings.append(Standing(name, title, required=False, attempts=own, real=real))
    return Dossier(standings, unknown, spoilt=any(run.unsafe or run.altered for run in runs))


def _methods(procedure: Procedure) -> set[str]:
    """The procedures that stand for a required one: itself, its alternative methods, and other names for these."""
    alternatives = yaml.safe_load((configs.ROOT / "alternatives.yaml").read_text(encoding="utf-8"))
    names = {procedure.id, *alternatives.get(procedure.id, ())}
    installed = catalog.procedures().values()
    halves = [(each.measure, each.evaluate) for each in installed if each.id in names]
    return names | {each.id for each in installed if not each.in_all and (each.measure, each.evaluate) in halves}
