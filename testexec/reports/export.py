"""A run's raw readings as CSV, and its S-parameters as Touchstone. Nothing is corrected or rounded."""

import json
import math
import re
from collections.abc import Iterator, Mapping
from datetime import datetime
from itertools import product
from pathlib import Path, PureWindowsPath
from typing import Any

import numpy as np

from drivers.trace import Array, Trace
from testexec.reports.dossier import created
from testexec.reports.output.rows import as_csv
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
    "void",
)
PAIRS_ON_A_LINE = 4


def export(run: StoredRun, folder: Path) -> list[Path]:
    """Write into an existing folder. index.csv has a row for each single value and each file."""
    files = _Files(folder, run)
    index = [row for step in _steps(run) for row in _of_step(run, step, files)]
    index += _of_imports(run, files)
    events = [(files.mark, _when(run, time), kind, text) for time, kind, text in run.events]
    files.write("events.csv", as_csv([("simulated", "time", "kind", "text"), *events]))
    rows = ([{"simulated": files.mark, **row}.get(name) for name in INDEX_COLUMNS] for row in index)
    files.write("index.csv", as_csv([INDEX_COLUMNS, *rows]))
    return files.written


class _Files:
    def __init__(self, folder: Path, run: StoredRun) -> None:
        self._folder, self.mark = folder, "SIMULATED" if run.simulated else ""
        self.written: list[Path] = []

    def write(self, name: str, content: bytes) -> str:
        path = self._folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content)
        self.written.append(path)
        return name

    def write_part(self, step: Step, part: str, suffix: str, content: bytes) -> str:
        key = " ".join(map(str, json.loads(step.key)))
        words = (f"{step.number:06}", key, part, "VOID" if step.void else "", "SIM" if self.mark else "")
        stem = f"{file_name(step.procedure)}/{file_name(*filter(None, words))}"
        name, number = stem + suffix, 1
        while (self._folder / name).exists():  # parts whose names differ only in signs or in case
            number += 1
            name = f"{stem}_{number}{suffix}"
        return self.write(name, content)


def _when(run: StoredRun, time: float) -> str:
    return datetime.fromtimestamp(time, created(run).tzinfo).isoformat(timespec="seconds")


def _of_step(run: StoredRun, step: Step, files: _Files) -> Iterator[dict[str, Any]]:
    """Write its files, and yield its rows of the index."""
    head = {"procedure": step.procedure, "step": step.number, "key": step.key, "time": _when(run, step.time)}
    head |= {"setup": step.setup, "void": step.void}
    parts, setup = list(_parts(codec.decode(step.reading))), json.loads(step.setup)
    for part, value in parts:
        if isinstance(value, Trace):
            name = files.write_part(step, part, ".csv", _trace_csv(value, files.mark))
            settings = json.dumps(dict(value.settings), ensure_ascii=False)
            yield {**head, "part": part, "file": name, "overloaded": _overloaded([value]), "settings": settings}
        elif isinstance(value, np.ndarray):
            names, columns = _columns(f"{files.mark} value".strip(), "", np.atleast_1d(value))
            name = files.write_part(step, part, ".csv", as_csv([names, *columns.tolist()]))
            yield {**head, "part": part, "file": name}
        else:
            yield {**head, "part": part, "value": value}
    for part, traces in _networks(parts):
        content = _touchstone(traces, _comments(run, step, setup), _ports(setup))
        name = files.write_part(step, part, f".s{math.isqrt(len(traces))}p", content)
        yield {**head, "part": part, "file": name, "overloaded": _overloaded(traces)}


def _overloaded(traces: list[Trace]) -> str:
    return "overloaded" if any(each.overloaded for each in traces) else ""


def _of_imports(run: StoredRun, files: _Files) -> Iterator[dict[str, Any]]:
    if not run.imported:
        return
    with contents(run) as store:
        stored = store.files()
    for number, file in enumerate(run.header["imported"], 1):
        source = PureWindowsPath(file["name"])
        name = f"imported/{file_name(f'{number:03}', source.stem)}.{file_name(source.suffix[1:] or 'txt')}"
        yield {"part": "IMPORTED", "value": file["sha256"], "file": files.write(name, stored[file["name"]])}


def _comments(run: StoredRun, step: Step, setup: Mapping[str, Any]) -> list[str]:
    """`import` reads these back."""
    marks = [mark for mark, applies in (("SIMULATED", run.simulated), ("VOID", step.void)) if applies]
    what = "IMPORTED from saved files" if run.imported else "Raw readings of the network analyzer"
    states = [f"State {name} = {value}" for name, value in setup.get("settings", {}).items()]
    return [*marks, f"{run.label}, {step.procedure}, step {step.key}", what, *filter(str.isascii, states)]


def _ports(setup: Mapping[str, Any]) -> dict[str, str]:
    """The unit's port on each test port."""
    links = (re.fullmatch(r"vna\.(\d) → (?:.* → )?dut\.(\S+)", link) for link in setup.get("wiring", ()))
    return {link[1]: link[2] for link in links if link}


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
    """A sweep's whole matrix makes a network, row by row. Any other parameter stands alone, so that none is made up."""
    sweeps: dict[tuple[str, bytes, Any], list[tuple[str, Trace]]] = {}
    for part, trace in parts:
        if isinstance(trace, Trace) and np.iscomplexobj(trace.y) and trace.y.ndim == 1 and trace.x_unit == "Hz":
            parameter, ohms = (trace.settings.get(name) for name in ("parameter", "reference_ohms"))
            if ohms and re.fullmatch(r"S\d\d", str(parameter)) and np.isfinite(trace.y).all():
                sweeps.setdefault((part.rpartition("/")[0], trace.x.tobytes(), ohms), []).append((part, trace))
    for (parent, _, _), found in sweeps.items():
        by_name = {str(trace.settings["parameter"]): trace for _, trace in found}
        ports = sorted({port for name in by_name for port in name[1:]})
        if len(ports) > 1 and len(found) == len(by_name) == len(ports) ** 2:
            yield parent, [by_name[f"S{to}{source}"] for to, source in product(ports, ports)]
        else:
            for part, trace in found:
                name = str(trace.settings["parameter"])
                yield part if name in part.upper() else f"{part} {name}".strip(), [trace]


def _touchstone(traces: list[Trace], comments: list[str], ports: Mapping[str, str]) -> bytes:
    size = math.isqrt(len(traces))
    if size == 2:  # the one exception: a two-port is written column by column, on one line
        rows = [[traces[n] for n in (0, 2, 1, 3)]]
    else:
        whole = (traces[start : start + size] for start in range(0, len(traces), size))
        rows = [row[start : start + PAIRS_ON_A_LINE] for row in whole for start in range(0, size, PAIRS_ON_A_LINE)]
    remarks = list(filter(None, [*comments, _overloaded(traces).upper()]))
    remarks += [" ".join(_named(each, ports) for each in row) for row in rows]
    if uncorrected := [each for each in traces if each.settings.get("correction") == "none"]:
        remarks.append("Correction: " + " ".join(f"{each.settings['parameter']}(OFF)" for each in uncorrected))
    lines = [f"! {' '.join(remark.replace('・', '-').split())}" for remark in remarks]
    lines.append(f"# Hz S RI R {float(traces[0].settings['reference_ohms'] or 0):g}")
    for point in np.argsort(traces[0].x, kind="stable"):
        values = [[complex(each.y[point]) for each in row] for row in rows]
        text = "\n  ".join(" ".join(f"{value.real!r} {value.imag!r}" for value in row) for row in values)
        lines.append(f"{float(traces[0].x[point])!r} {text}")
    return "\n".join([*lines, ""]).encode("ascii", "backslashreplace")


def _named(trace: Trace, ports: Mapping[str, str]) -> str:
    """With the unit's own ports, where the procedure or the wiring names them."""
    name = str(trace.settings["parameter"])
    source, to = trace.settings.get("port_in", ports.get(name[2])), trace.settings.get("port_out", ports.get(name[1]))
    return f"{name} ({source} to {to})" if source and to else name
