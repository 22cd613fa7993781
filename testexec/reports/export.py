"""A run's raw readings as CSV, and its S-parameters as Touchstone. Nothing is corrected or rounded."""

import json
import re
from collections.abc import Iterator, Mapping
from datetime import datetime
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np

from drivers.trace import Array, Trace
from testexec.reports.dossier import created
from testexec.reports.rows import Row, as_csv
from testexec.store import codec
from testexec.store.contents import contents
from testexec.store.journal import Step
from testexec.store.stored import StoredRun
from testexec.text import file_name

INDEX_COLUMNS = (
    "simulated",
    "procedure",
    "step",
    "key",
    "time",
    "part",
    "value",
    "file",
    "overloaded",
    "settings",
    "setup",
)
TWO_PORT = ("S11", "S21", "S12", "S22")  # the order of a Touchstone 1 line


def export(run: StoredRun, folder: Path) -> list[Path]:
    """Write into an existing folder. index.csv has a row for each single value and each file."""
    mark, zone = "SIMULATED" * run.simulated, created(run).tzinfo
    index: list[Row] = [INDEX_COLUMNS]
    written: list[Path] = []

    def save(step: Step, part: str, suffix: str, content: bytes) -> str:
        words = (f"{step.number:06}", " ".join(map(str, json.loads(step.key))), part, mark[:3])
        stem = f"{file_name(step.procedure)}/{file_name(*filter(None, words))}"
        name, number = stem + suffix, 1
        while (folder / name).exists():  # parts whose names differ only in signs or in case
            number += 1
            name = f"{stem}_{number}{suffix}"
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(content)
        written.append(folder / name)
        return name

    def when(time: float) -> str:
        return datetime.fromtimestamp(time, zone).isoformat(timespec="seconds")

    for step in _steps(run):
        head, parts = (
            (mark, step.procedure, step.number, step.key, when(step.time)),
            list(_parts(codec.decode(step.reading))),
        )
        for part, value in parts:
            if isinstance(value, Trace):
                name = save(step, part, ".csv", _trace_csv(value, mark))
                settings = json.dumps(dict(value.settings), ensure_ascii=False)
                index.append((*head, part, None, name, "overloaded" * value.overloaded, settings, step.setup))
            elif isinstance(value, np.ndarray):
                names, columns = _columns(f"{mark} value".strip(), "", np.atleast_1d(value))
                index.append(
                    (
                        *head,
                        part,
                        None,
                        save(step, part, ".csv", as_csv([names, *columns.tolist()])),
                        "",
                        "",
                        step.setup,
                    )
                )
            else:
                index.append((*head, part, value, "", "", "", step.setup))
        comments = [mark, f"{run.label}, {step.procedure}, step {step.key}", "Raw readings of the network analyzer"]
        for part, traces in _networks(parts):
            name = save(step, part, ".s2p" if len(traces) > 1 else ".s1p", _touchstone(traces, comments))
            index.append(
                (*head, part, None, name, "overloaded" * any(each.overloaded for each in traces), "", step.setup)
            )
    events = [
        ("simulated", "time", "kind", "text"),
        *((mark, when(time), kind, text) for time, kind, text in run.events),
    ]
    for name, table in (("events.csv", events), ("index.csv", index)):
        (folder / name).write_bytes(as_csv(table))
        written.append(folder / name)
    return written


def _steps(run: StoredRun) -> Iterator[Step]:
    with contents(run) as store:
        yield from store.steps()


def _parts(reading: Any, name: str = "") -> Iterator[tuple[str, Any]]:
    if isinstance(reading, Mapping):
        for part, value in reading.items():
            yield from _parts(value, f"{name}/{part}" if name else part)
    else:
        yield name, reading


def _columns(name: str, unit: str, values: Array) -> tuple[list[str], Array]:
    """A column for each index after the first, and two of them for complex values."""
    names = [name + "".join(f"[{i}]" for i in place) for place in np.ndindex(values.shape[1:])]
    table = values.reshape(len(values), len(names))
    if np.iscomplexobj(table):
        table = np.stack((table.real, table.imag), axis=-1).reshape(len(values), 2 * len(names))
        names = [f"{each} {half}" for each, half in product(names, ("real", "imaginary"))]
    return [f"{each} ({unit})" if unit else each for each in names], table


def _trace_csv(trace: Trace, mark: str) -> bytes:
    name = f"{mark} {trace.settings.get('parameter') or 'value'}".strip()
    names, table = _columns(name, trace.unit, np.asarray(trace.y))
    axis = f"{'frequency' if trace.x_unit == 'Hz' else 'x'} ({trace.x_unit})"
    return as_csv([[axis, *names], *([x, *row] for x, row in zip(trace.x.tolist(), table.tolist(), strict=True))])


def _networks(parts: list[tuple[str, Any]]) -> Iterator[tuple[str, list[Trace]]]:
    """All four parameters of one sweep make a two-port. Any other stands alone, so that none is made up."""
    sweeps: dict[tuple[str, bytes, Any], list[tuple[str, Trace]]] = {}
    for part, trace in parts:
        if isinstance(trace, Trace) and np.iscomplexobj(trace.y) and trace.y.ndim == 1 and trace.x_unit == "Hz":
            parameter, ohms = (trace.settings.get(name) for name in ("parameter", "reference_ohms"))
            if ohms and re.fullmatch(r"S\d\d", str(parameter)):
                sweeps.setdefault((part.rpartition("/")[0], trace.x.tobytes(), ohms), []).append((part, trace))
    for (parent, _, _), found in sweeps.items():
        by_name = {str(trace.settings["parameter"]): trace for _, trace in found}
        if len(found) == len(TWO_PORT) and by_name.keys() == set(TWO_PORT):
            yield parent, [by_name[name] for name in TWO_PORT]
        else:
            for part, trace in found:
                name = str(trace.settings["parameter"])
                yield part if name in part.upper() else f"{part} {name}".strip(), [trace]


def _touchstone(traces: list[Trace], comments: list[str]) -> bytes:
    names = " ".join(f"Re{name} Im{name}" for name in (each.settings["parameter"] for each in traces))
    remarks = [*filter(None, comments), *["OVERLOADED"] * any(each.overloaded for each in traces), f"Hz {names}"]
    lines = [f"! {' '.join(remark.replace('・', '-').split())}" for remark in remarks]
    lines.append(f"# Hz S RI R {float(traces[0].settings['reference_ohms'] or 0):g}")
    table = np.column_stack([traces[0].x, *(half for each in traces for half in (each.y.real, each.y.imag))])
    lines += [" ".join(map(repr, row)) for row in table[np.argsort(table[:, 0], kind="stable")].tolist()]
    return "\n".join([*lines, ""]).encode("ascii", "backslashreplace")
