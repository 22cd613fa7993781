"""How much time the executive adds. Run it on Linux from the project's folder, with nothing else running:

    python -m benchmarks.speed [bench] [week] [wall] [step] [help] [scale]

`step` compares with OpenHTF if OPENHTF_PYTHON names a Python that has it.
"""

import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory


def timed(*arguments):
    """The seconds and the peak megabytes of a Python process."""
    began = time.perf_counter()
    process = subprocess.Popen(
        [sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    _, process.returncode, usage = os.wait4(process.pid, 0)
    assert process.returncode == 0, arguments
    return time.perf_counter() - began, usage.ru_maxrss / 1024


def probe(steps, points, jobs):
    command = [sys.executable, "-m", "benchmarks.probe", *map(str, (steps, points, jobs))]
    return [float(word) for word in subprocess.check_output(command).split()]


def bench():
    from benchmarks.floors import compare

    for name, taken_s, floor_s, loop_s in compare():
        print(
            f"{name}: {taken_s:.0f} s, {taken_s / floor_s:.2f} × the floor of {floor_s:.0f} s, "
            f"{taken_s / loop_s:.2f} × a nested loop's {loop_s:.0f} s"
        )


def week():
    """The shipped plan of three boosters, against one of them alone."""
    from testexec.engine.session import Options
    from testexec.planning.work import EXAMPLES, Where, for_batch, for_run
    from testexec.workflows.run import execute

    where, hours = Where(sim=True), []
    for work in (
        for_run(["all"], EXAMPLES / "booster.yaml", where),
        for_batch(EXAMPLES / "three-boosters.yaml", where),
    ):
        with TemporaryDirectory() as folder:
            outcome = execute(work, Path(folder), Options(report=False))
        actions = sum(run.operator_actions for run in outcome.runs)
        hours.append(sum(run.header["bench_seconds"] - run.header["shared_seconds"] for run in outcome.runs) / 3600)
        print(f"{len(work.jobs)} boosters: {outcome.verdict} in {hours[-1]:.1f} h, with {actions} operator actions")
    print(f"Ratio {hours[1] / hours[0]:.2f}")


def wall():
    with TemporaryDirectory() as folder:
        script = Path(folder) / "messages"
        timed("-m", "benchmarks.replay", "record", script)
        dry_run = ("-m", "testexec", "run", "BLT-TV-36", "--dut", "booster.yaml", "--sim", "--out", folder)
        pairs = [(timed(*dry_run), timed("-m", "benchmarks.replay", "bare", script)) for _ in range(3)]
    ours, bare = (median(pair[side][0] for pair in pairs) for side in (0, 1))
    print(
        f"dry run of BLT-TV-36: {ours:.1f} s and {pairs[0][0][1]:.0f} MB; bare pyvisa {bare:.1f} s; ratio {ours / bare:.2f}"
    )


def step():
    print(f"a committed step: {median(probe(2000, 0, 1)[1] for _ in range(3)) / 2:.2f} ms")
    if python := os.environ.get("OPENHTF_PYTHON"):
        runs = (
            subprocess.check_output([python, Path(__file__).with_name("openhtf_phase.py")]).split()[-1]
            for _ in range(3)
        )
        print(f"an OpenHTF phase: {median(map(float, runs)) * 1e3:.2f} ms")


def help_():
    pairs = [(timed("-m", "testexec", "--help")[0], timed("-c", "import typer, rich")[0]) for _ in range(21)]
    ours, bare = (median(side) for side in zip(*pairs, strict=True))
    print(f"--help: {ours * 1e3:.0f} ms; importing typer and rich {bare * 1e3:.0f} ms; ratio {ours / bare:.2f}")


def scale():
    for name, small, large in (
        ("trace points", (200, 2000, 1), (200, 20000, 1)),
        ("steps", (500, 1001, 1), (5000, 1001, 1)),
        ("jobs", (10, 1001, 20), (10, 1001, 200)),
    ):
        (small_s, _, small_mb), (large_s, _, large_mb) = probe(*small), probe(*large)
        print(
            f"10 × the {name}: {small_s:.2f} → {large_s:.2f} s ({large_s / small_s:.1f} ×), {small_mb:.0f} → {large_mb:.0f} MB"
        )


if __name__ == "__main__":
    # `bench` and `week` run last: they fill this process, and a child's peak memory starts from its parent's.
    parts = {"wall": wall, "step": step, "help": help_, "scale": scale, "bench": bench, "week": week}
    for part in sys.argv[1:] or parts:
        parts[part]()
