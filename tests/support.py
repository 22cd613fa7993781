"""Running the product on simulated stations, as tests do it."""

import json
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from tempfile import mkdtemp
from textwrap import dedent

import yaml

from testexec.engine.session import Options
from testexec.planning.work import Where, for_run
from testexec.store.folders import open_run
from testexec.workflows.run import execute

COMMAND = [sys.executable, "-m", "testexec"]


def write(path, content):
    """Write a YAML file from text or from data."""
    text = dedent(content) if isinstance(content, str) else yaml.safe_dump(content, allow_unicode=True)
    Path(path).write_text(text, encoding="utf-8")
    return Path(path)


def dut(type_name, simulate=None, **more):
    return {"type": type_name, "serial": "T1", "simulate": {"seed": 1, **(simulate or {})}, **more}


def simulate(tmp_path, ids, unit, station=None, report=False, **options):
    """Run procedures in this process, through real sockets, and return the stored run.

    `station` is a station file, usually `{"include": [...], ...}`. Without it the shipped ones for the unit are used.
    """
    folder = Path(mkdtemp(dir=tmp_path))
    like = write(folder / "station.yaml", station) if station else None
    work = for_run([ids] if isinstance(ids, str) else ids, write(folder / "dut.yaml", unit), Where(sim=True, like=like))
    return open_run(execute(work, folder, Options(report=report, **options)).folder)


def measurements(run, quantity=None):
    return [m for result in run.results for m in result.measurements if quantity in (None, m.quantity)]


def first_step(file, name):
    """In an open run.h5 of BLT-TV-36, the first step whose key begins with `name`."""
    return next(
        each for each in file["procedures/BLT-TV-36/steps"].values() if json.loads(each.attrs["key"])[0] == name
    )


def failed(run):
    """The quantities that fail. Raises if a procedure did not come to its end."""
    assert not [result.reason for result in run.results if result.stopped]
    return {m.quantity for m in measurements(run) if m.verdict == "fail"}


def cli(capsys, *arguments):
    """Run a command line in this process. Returns its status, its output (parsed, with --json) and its messages."""
    from testexec.cli.main import invoke

    capsys.readouterr()
    status = invoke([str(argument) for argument in arguments])
    out, err = capsys.readouterr()
    return status, json.loads(out) if "--json" in arguments and out else out, err


def wait_for(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.01)
    return found


@contextmanager
def started(*arguments, **options):
    """The command in a process of its own, which is ended afterwards."""
    pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen([*COMMAND, *map(str, arguments)], **pipes | options) as process:
        try:
            yield process
        finally:
            process.kill()
