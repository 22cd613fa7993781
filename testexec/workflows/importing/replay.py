"""The `Run` and the `Bench` of an import. Nothing is switched on, nothing is waited for, and nobody is asked."""

import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import count
from typing import Any, Protocol

from testexec.files.json_text import to_json
from testexec.method.brackets import Bracket
from testexec.method.check import Check
from testexec.method.keys import Key, key_text
from testexec.method.procedure import Procedure
from testexec.method.setup import Setup
from testexec.station.station import Station
from testexec.store import codec
from testexec.text import Text, Words, say
from testexec.verdicts.checks import CheckResult, Side
from testexec.verdicts.measurement import Measurement
from testexec.workflows.importing.methods import as_far_as_shown

BENCH = Text("The bench, before and after the readings", "測定前後の測定系")
NO_BENCH = Text("It needs the bench, and the readings were imported.", "測定系が必要な確認で、測定値は取り込みです。")
SET_UP = Text("The wiring, the levels and the state of the unit", "配線、レベル、供試機の状態")
ON_TRUST = Text("They are taken to have been as the method says.", "試験方法どおりであったものとして扱います。")
MISSING = "imported_missing"


@dataclass
class Step:
    """One step of a procedure, as the instrument that answers it sees it."""

    procedure: str
    key: str
    setup: Setup
    arguments: tuple[Any, ...]
    found: list[CheckResult] = field(default_factory=list)
    """How well the files serve it."""
    span_hz: tuple[float, float] | None = None

    def sweeps(self, start_hz: float, stop_hz: float) -> None:
        low_hz, high_hz = self.span_hz or (start_hz, stop_hz)
        self.span_hz = min(low_hz, start_hz), max(high_hz, stop_hz)

    def lacks(self, what: Words, how: str, side: Side) -> None:
        title = Text(f"Missing from the files: {say(what, 'en')}", f"ファイルにない測定値：{say(what, 'ja')}")
        advice = Text(f"Give {how}", f"{how} を指定してください。")
        self.found.append(CheckResult(name=MISSING, title=title, value=1, unit="", max=0, side=side, advice=advice))


class Source(Protocol):
    """The files of one kind."""

    role: str

    def instrument(self, step: Step) -> Any:
        """It fills its role, and has `finish`, by which time it has told the step what it found.

        None for a step that no file stands for, and that `evaluate` can do without.
        """


class Absent:
    """Any other instrument. It does nothing, and reads NaN."""

    def __getattr__(self, name: str) -> Callable[..., float]:
        return lambda *_, **__: math.nan


class Unanswered(Exception):
    pass


class FileBench:
    def __init__(self, station: Station, step: Step, role: str, instrument: Any, answers: Mapping[str, bool]) -> None:
        self.station, self._step, self._instruments, self._answers = station, step, {role: instrument}, answers
        self.analyzer, self.generator = self.get("analyzer", object), Absent()

    def get(self, role: str, protocol: type) -> Any:
        return self._instruments.get(role) or Absent()

    def now(self) -> float:
        return 0.0

    def wait(self, seconds: float) -> None:
        pass

    def request(self, name: str, text: Words, device: str = "dut", **details: Any) -> None:
        pass

    def recable(self, name: str, text: Words, device: str, **details: Any) -> None:
        if "ohms" in details:
            self.get(device, object).wanted_ohms = details["ohms"]

    def ask_yes_no(self, name: str, text: Words, device: str = "dut", **details: Any) -> bool:
        word = str(next(iter(details.values()), name)).replace(" ", "-")
        if word.casefold() not in self._answers:
            question = Text(f"the answer to “{say(text, 'en')}”", f"「{say(text, 'ja')}」への回答")
            self._step.lacks(question, f"--answer {word}=yes|no", "pass")
            raise Unanswered
        return self._answers[word.casefold()]


class FileRun:
    """It keeps its steps in memory, so that an import that is refused leaves no run behind."""

    sitting = 1

    def __init__(
        self,
        procedure: Procedure,
        station: Station,
        source: Source,
        answers: Mapping[str, bool],
        earlier: Mapping[str, "FileRun"],
    ) -> None:
        self._earlier = earlier
        self._asked: dict[str, tuple[Setup, Callable[..., Any], tuple[Any, ...], dict[str, Any]]] = {}
        self.station, self._procedure, self._source, self._answers = station, procedure, source, answers
        self.taken: dict[str, tuple[str, bytes]] = {}
        """By key, the set-up and the reading."""
        self.findings: list[CheckResult] = []
        self._numbers = count(1)
        self.check(CheckResult(name="imported", title=SET_UP, not_made=ON_TRUST))

    def step(self, key: Key | str, setup: Setup, acquire: Callable[..., Any], *args: Any, **named: Any) -> Any:
        step = Step(self._procedure.id, key_text(key), setup, args)
        self._asked[step.key] = setup, acquire, args, named
        instrument, reading = self._source.instrument(step), None
        if instrument is not None:
            try:
                bench = FileBench(self.station, step, self._source.role, instrument, self._answers)
                reading = acquire(bench, *args, **named)
            except Unanswered:
                reading = math.nan
            instrument.finish()
        found = list(dict.fromkeys(step.found))
        self.findings += found
        with self._bracket(found, step.span_hz):
            return None if instrument is None else self._commit(key, setup, reading)

    @contextmanager
    def checked(
        self,
        *checks: Check | CheckResult,
        range_hz: tuple[float, float] | None = None,
        quantities: tuple[str, ...] = (),
    ) -> Iterator[None]:
        results = [
            as_far_as_shown(each, self._procedure, self.station)
            if isinstance(each, CheckResult)
            else CheckResult(name=each.NAME, title=getattr(each, "title", BENCH), not_made=NO_BENCH)
            for each in checks
        ]
        with self._bracket(results, range_hz, quantities):
            yield

    def check(self, *results: CheckResult) -> None:
        with self.checked(*results):
            pass

    def take_over(self, key: Key | str, procedure: str, its_key: Key | str) -> bool:
        """The step is taken again and not copied, since this procedure may ask more of the files than that one."""
        if procedure in self._earlier and (asked := self._earlier[procedure]._asked.get(key_text(its_key))):
            setup, acquire, args, named = asked
            self.step(key, setup, acquire, *args, **named)
        return self.done(key)

    def done(self, key: Key | str) -> bool:
        return key_text(key) in self.taken

    def expect(self, steps: int) -> None:
        pass

    def trace(self, *_: Any) -> None:
        pass

    def watch(self, measurement: Measurement) -> None:
        pass

    @contextmanager
    def _bracket(
        self, results: list[CheckResult], range_hz: tuple[float, float] | None, quantities: tuple[str, ...] = ()
    ) -> Iterator[None]:
        """A failed check ends nothing, since it costs no time to go on."""
        if not results:
            yield
            return
        bracket = Bracket(next(self._numbers), (), tuple(results), range_hz, quantities)
        self._commit(bracket.key("open"), Setup(), bracket.to_stored())
        yield
        self._commit(bracket.key("close"), Setup(), "failed" if any(each.failed for each in results) else "held")

    def _commit(self, key: Key | str, setup: Setup, reading: Any) -> Any:
        blob = codec.encode(reading)
        self.taken[key_text(key)] = to_json(setup.describe()), blob
        return codec.decode(blob)
