"""What a procedure declares."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from testexec.method.part import Parts
from testexec.method.probe import Probe
from testexec.method.record import Record
from testexec.method.run import Run
from testexec.method.unit import Unit
from testexec.station.schema import SharedWait
from testexec.station.station import Station
from testexec.text import Words
from testexec.verdicts.checks import CheckResult
from testexec.verdicts.measurement import Measurement
from testexec.verdicts.sheets import Sheet

Span = tuple[float, float]
Evaluate = Callable[[Record, Any], Iterable[Measurement | CheckResult]]


@dataclass(frozen=True)
class Use:
    """An instrument that a procedure uses, and the most that it asks of it."""

    role: str
    protocol: type
    range_hz: Span | None = None
    level_dbm: float | None = None
    """The highest level that a source must give."""
    input_dbm: float | None = None
    """The highest level that may reach an input."""
    travel: Span | None = None


@dataclass(frozen=True)
class Needs:
    instruments: Sequence[Use] = ()
    corrections: Mapping[str, Span | None] = field(default_factory=dict)
    """The paths and transducers used, each with the range that its table must cover, or None if it needs no table."""


@dataclass(frozen=True, kw_only=True)
class Procedure:
    id: str
    title: Words
    clause: str
    units: tuple[type[Unit], ...]
    needs: Callable[[Any, Station], Needs]
    """May raise `Refused`. It is called before anything is switched on."""
    measure: Callable[[Run, Any], None]
    evaluate: Evaluate
    """Yields measurements, and the results of any checks that need no reading of their own."""
    present: Callable[[Record, Any, Sequence[Measurement]], Iterable[Sheet]] | None = None
    quantities: tuple[str, ...] = ()
    """Each of these that the unit has a limit for must come out of `evaluate`, or the result is an error."""
    exempt: Callable[[Any], str | None] | None = None
    """Why the procedure does not apply to a unit, or None if it does."""
    in_all: bool = True
    """False for an alternative method, another name for a procedure, or a check of the site."""
    bench: str = ""
    """Procedures that name the same bench are run together."""
    shares: SharedWait | None = None
    """The wait that several units can go through together: its `keep_on`, its climates, or its supply's warm-up."""
    readings: tuple[Words, ...] = ()
    version: int = 1
    """Raise it when the steps or their meaning change: `resume` then begins an unfinished test again."""
    earlier: Mapping[int, Mapping[str, Any]] = field(default_factory=dict)
    """The earlier versions whose stored runs can be judged again, each with any `needs`, `evaluate` and `present` of its own."""
    parts: Callable[[Any], Parts] | None = None
    """What `--only` may ask for. `measure` and `evaluate` then keep to `unit.part`."""
    watch: Callable[[Record, Any, Measurement], Probe] | None = None
    """How to read one of its measurements live. The measurement may have been moved to another frequency."""

    def why_not(self, unit: Unit) -> str | None:
        if not isinstance(unit, self.units):
            return f"it is for a {' or '.join(kind.KIND for kind in self.units)}, and this is a {unit.KIND}"
        return self.exempt(unit) if self.exempt else None


@dataclass(frozen=True, kw_only=True)
class Baseline:
    """What `testexec baseline` measures on a sound bench with no unit on it, for later runs to check themselves by."""

    id: str
    title: Words
    needs: Callable[[Station], Needs]
    measure: Callable[[Run], None]
    evaluate: Callable[[Record], Iterable[Measurement | CheckResult]]
    """The measurements of each quantity, over frequency, are kept as `station.baseline(quantity)`."""
