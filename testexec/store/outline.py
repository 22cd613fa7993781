"""When each procedure's steps were taken and on what set-ups, and single stored files, without reading any reading."""

import json
from dataclasses import dataclass, field
from typing import Any

import h5py
import numpy as np

from testexec.store.contents import newest, refusing_the_unreadable
from testexec.store.journal import Journal
from testexec.store.stored import StoredRun


@dataclass
class Outline:
    """Of the steps of one procedure that are not void."""

    times: list[float] = field(default_factory=list)
    """Of the first and the last."""
    setups: list[dict[str, Any]] = field(default_factory=list)
    """Each once, as `Setup.describe` gives it."""


def outlines(run: StoredRun, with_setups: bool = True) -> dict[str, Outline]:
    """For each procedure. Nothing is taken from a run that has been altered."""
    times: dict[str, list[float]] = {result.procedure: [] for result in run.results}
    setups: dict[str, dict[str, None]] = {name: {} for name in times}
    if not run.altered:
        with refusing_the_unreadable(run), newest(run) as store:
            if isinstance(store, Journal):
                for step in store.steps():
                    if not step.void and step.procedure in times:
                        times[step.procedure][1:] = [step.time]
                        setups[step.procedure][step.setup] = None
            else:
                for name in times:
                    steps = store[f"procedures/{name}"].get("steps", {})
                    numbers = sorted(steps, key=int)
                    times[name] = [float(steps[number].attrs["time"]) for number in numbers[:1] + numbers[-1:]]
                    if with_setups:
                        setups[name] = dict.fromkeys(_setup(steps, number) for number in numbers)
    return {name: Outline(times[name], [json.loads(text) for text in setups[name]]) for name in times}


def _setup(steps: h5py.Group, number: str) -> str:
    """Every run's report reads all of these, and opening each step's group takes far longer."""
    text = np.empty((), h5py.string_dtype())
    h5py.h5a.open(steps.id, b"setup", obj_name=number.encode("ascii")).read(text)
    return str(text.item().decode("utf-8"))


def stored_file(run: StoredRun, name: str) -> bytes | None:
    with refusing_the_unreadable(run), newest(run) as store:
        if isinstance(store, Journal):
            return store.files().get(name)
        return next(
            (each[()].tobytes() for each in store.get("files", {}).values() if each.attrs["name"] == name), None
        )
