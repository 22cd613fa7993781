"""Crosses slips with procedures. Each other module here has `SUBJECTS`, for one family.

A slip is planted at the first, the middle and the last of the steps that use the thing that slips. A person is there, who
puts the bench right when a check fails.
"""

import json
import re
from collections.abc import Mapping
from contextlib import ExitStack
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple
from unittest.mock import patch

from testexec.engine.view import View
from testexec.files.sources import Sources
from testexec.method.brackets import is_check
from testexec.method.keys import label
from testexec.planning import catalog
from testexec.planning.work import simulated_station
from testexec.store.journal import Journal
from tests.support import simulate, write

DRIFT_DB = 3.0
SOURCES = ("Generator", "ArbGenerator", "IsdbtGenerator")
METERS = ("Analyzer", "EmiReceiver", "PowerMeter")


@dataclass(frozen=True, kw_only=True, eq=False)
class Subject:
    procedure: str
    good: Mapping
    """A DUT file of a unit about 2 dB inside its limit."""
    bad: Mapping | None
    """As far outside it. None where there is no limit."""
    station: Mapping = field(default_factory=dict)
    """Added to the shipped stations for the unit."""
    bad_station: Mapping | None = None
    """For a test of the site, in place of `station` with `bad`."""
    shorten: Mapping[str, object] = field(default_factory=dict)
    """Attributes of modules to replace, by their dotted names, so that a run has fewer frequencies or positions."""
    knobs: tuple[str, ...] = ()
    more: Mapping[str, Mapping] = field(default_factory=dict)
    """Slips of its own, by name."""
    undetectable: Mapping[str, str] = field(default_factory=dict)
    """Patterns of "SLIP at MOMENT" that physics hides, each with the words in bold of its row in the manual."""


class Case(NamedTuple):
    subject: Subject
    bad: bool
    name: str
    slip: Mapping

    def __str__(self):
        return f"{self.subject.procedure}, {'bad' if self.bad else 'good'} unit: {self.name} ({self.slip['at']})"


def subjects():
    names = sorted(each.stem for each in Path(__file__).parent.glob("*.py") if not each.stem.startswith("test_"))
    return [subject for name in names for subject in getattr(import_module(f"tests.slips.{name}"), "SUBJECTS", ())]


class _Typing(View):
    """Notes the steps in which a person gives a number."""

    def __init__(self):
        self.label, self.steps = "", {}

    def step(self, label, *_):
        self.label = label

    def event(self, event):
        if event.kind == "operator" and re.search(r"→ -?[\d.e+-]+$", event.text) and self.label:
            self.steps[self.label] = None


def _run(subject, bad, slips, folder, **options):
    file = subject.bad if bad else subject.good
    unit = catalog.load_unit(str(write(folder / "dut.yaml", file)), Sources())
    like = {"include": list(unit.STATIONS), **((bad and subject.bad_station) or subject.station)}
    like["simulate"] = {**like.get("simulate", {}), "slips": slips}
    with ExitStack() as stack:
        for name, value in subject.shorten.items():
            stack.enter_context(patch(name, value))
        return simulate(folder, subject.procedure, file, like, **options), unit, like


def cases(subject, bad):
    """From a run with no slip, which must come to the right verdict."""
    with TemporaryDirectory() as top:
        folder, typing = Path(top), _Typing()
        run, unit, like = _run(subject, bad, [], folder, view=typing)
        assert run.verdict in (("fail",) if bad else ("pass", "recorded")), f"{subject.procedure}: {run.verdict}"
        station = simulated_station([unit], str(write(folder / "like.yaml", like)))
        needs = catalog.procedures()[subject.procedure].needs(unit, station)
        with Journal(run.path.parent) as journal:
            steps = {label(each.key): json.loads(each.setup) for each in journal.steps() if not is_check(each.key)}
    labels, found = list(steps), []

    def plant(name, slip, among, briefly=False):
        moments = {among[-1]: "end", among[len(among) // 2]: "middle", among[0]: "start"} if among else {}
        for at, moment in moments.items():
            following = labels[labels.index(at) + 1 :]
            if not briefly:
                found.append(Case(subject, bad, f"{name} at {moment}", {**slip, "at": at}))
            elif following:
                found.append(Case(subject, bad, f"{name} at {moment}", {**slip, "at": at, "until": following[0]}))

    def using(name):
        word = re.compile(rf"(?<![\w.]){re.escape(name)}\b")
        return [at for at, setup in steps.items() if word.search(" ".join(setup.get("wiring", ())))]

    def drifts(name, *signs):
        for sign in signs:
            slip = {"kind": "drift", "what": name, "by": sign * DRIFT_DB}
            plant(f"{name} {'up' if sign > 0 else 'down'}", slip, using(name))

    for name in needs.corrections:
        plant(f"{name} off", {"kind": "cable_off", "what": name}, using(name))
        plant(f"{name} off briefly", {"kind": "cable_off", "what": name}, using(name), briefly=True)
        drifts(name, -1)
        if name in station.paths and station.paths[name].gain:
            plant(f"{name} unpowered", {"kind": "preamp_off", "what": name}, using(name))
            drifts(name, +1)
    for role, kind in {use.role: use.protocol.__name__ for use in needs.instruments}.items():
        if station.driver(role) and kind in (*SOURCES, *METERS):
            drifts(role, -1, +1)
        if station.driver(role) and kind in SOURCES:
            plant(f"{role} left on", {"kind": "source_on", "what": role}, labels[len(labels) // 2 :][:1])
        if station.driver(role) and kind == "Analyzer":
            key = {"kind": "key", "what": role, "command": "DISP:WIND:TRAC:Y:RLEV:OFFS -10"}
            plant(f"{role} key", key, using(role)[-1:])
    for knob in subject.knobs:
        plant(f"{knob} down", {"kind": "knob", "what": knob, "by": -DRIFT_DB}, labels)
        plant(f"{knob} up", {"kind": "knob", "what": knob, "by": DRIFT_DB}, labels)
    if not subject.knobs:  # a knob's last reading is logged as a typed number is
        plant("typed ten times too much", {"kind": "mistype", "factor": 10}, list(typing.steps))
        plant("typed ten times too little", {"kind": "mistype", "factor": 0.1}, list(typing.steps))
    for name, slip in subject.more.items():
        plant(name, slip, labels)
    return found


def outcome(case):
    """One of "right", "no verdict", "undetectable" and "FALSE"."""
    with TemporaryDirectory() as top:
        run, *_ = _run(case.subject, case.bad, [case.slip], Path(top))
    if run.verdict not in ("pass", "fail", "recorded"):
        return "no verdict"
    if (run.verdict == "fail") == case.bad:
        return "right"
    return "undetectable" if any(fnmatchcase(case.name, each) for each in case.subject.undetectable) else "FALSE"
