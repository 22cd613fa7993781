"""BLT-TV-36 under kills and faults, against an unbroken run. It takes too long for the test suite.

python scripts/endurance.py kills [200]    kill -9 at random moments, and resume each time
python scripts/endurance.py faults [TRANSPORT...]    a fault on 1 message in 1,000, on each transport
"""

import hashlib
import json
import random
import sqlite3
import subprocess
import sys
import time
from contextlib import closing, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import h5py
import numpy as np

COMMAND = [sys.executable, "-m", "testexec"]
UNIT = """
type: SH-UF-1
serial: "1"
simulate: {seed: 1, leaks: [{frequency: 617 MHz, field: 36 dBuV/m, polarization: horizontal, azimuth: 135 deg}]}
"""
FAULTY = """
include: chamber
instruments:
  analyzer: {driver: keysight-x-series, timeout: 0.5 s}
  generator: {driver: keysight-mxg, timeout: 0.5 s}
simulate: {faults: {rate: 0.001}, transport: TRANSPORT}
"""


def finish(*arguments):
    return json.loads(
        subprocess.run([*COMMAND, *map(str, arguments), "--json"], capture_output=True, check=False).stdout
    )


def starting(top, out, *station):
    return "run", "BLT-TV-36", "--dut", top / "dut.yaml", "--out", top / out, *(station or ["--sim"])


def agree(run, unbroken):
    """The same verdicts, and the leak at the same place within 0.2 dB."""
    ours, theirs = (each["results"][0]["measurements"] for each in (run, unbroken))
    assert sorted(m["verdict"] for m in ours) == sorted(m["verdict"] for m in theirs), ours
    leak, true_leak = (max(each, key=lambda m: m["value"]) for each in (ours, theirs))
    assert abs(leak["value"] - true_leak["value"]) < 0.2
    assert (leak["frequency_hz"], leak["where"]["azimuth_deg"]) == (617e6, 135)


def committed(folder):
    with closing(sqlite3.connect(folder / "journal.sqlite")) as journal:
        assert journal.execute("PRAGMA integrity_check").fetchone() == ("ok",)
        return {
            number: hashlib.sha256(blob).digest()
            for number, blob in journal.execute("SELECT number, reading FROM steps")
        }


def kills(top, unbroken, wanted=200):
    from testexec.store.folders import open_run

    began = time.monotonic()
    agree(finish(*starting(top, "timed")), unbroken)
    # A resume takes its placing again, so a run only gets on if it often lives for longer than one of its six.
    longest_life_s = (time.monotonic() - began) / 3
    chance, killed, runs, after_the_last_step = random.Random(1), 0, 0, 0
    while killed < int(wanted):
        runs += 1
        out, kept, folder = f"killed{runs}", {}, None
        while killed < int(wanted):
            arguments = ("resume", folder) if folder else starting(top, out)
            process = subprocess.Popen(
                [*COMMAND, *map(str, arguments)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
            )
            with suppress(subprocess.TimeoutExpired):
                process.wait(chance.uniform(0, longest_life_s))
                break
            process.kill()
            process.wait()
            killed += 1
            folder = next((path.parent for path in top.glob(f"{out}/*/journal.sqlite")), None)
            if folder:
                now = committed(folder)
                assert kept.items() <= now.items(), "a committed reading was lost"
                kept = now
                verdict = open_run(folder).verdict
                assert verdict in ("incomplete", "fail")
                after_the_last_step += verdict == "fail"
                if (folder / "run.h5").exists():
                    h5py.File(folder / "run.h5").close()
        if folder:
            agree(finish("resume", folder), unbroken)
            assert kept.items() <= committed(folder).items()
    print(f"{killed} kills over {runs} runs, {after_the_last_step} of them after the last step")
    print("No reading is lost, every file opens, and each verdict is the unbroken run's")


def scans(run):
    with h5py.File(run["file"]) as file:
        steps = file["procedures/BLT-TV-36/steps"].values()
        return {
            s.attrs["key"]: s["reading/traces/y"][()].max(axis=1) for s in steps if s.attrs["key"].startswith('["scan"')
        }


def faults(top, unbroken, *transports):
    for transport in transports or ("socket", "vxi11", "hislip", "serial"):
        print(transport, end=": ", flush=True)
        faults_on(top, unbroken, transport)


def faults_on(top, unbroken, transport):
    from testexec.store.folders import open_run

    (top / "faulty.yaml").write_text(FAULTY.replace("TRANSPORT", transport), encoding="utf-8")
    run = finish(*starting(top, transport, "--station", top / "faulty.yaml"))
    agree(run, unbroken)
    ours, theirs = scans(run), scans(unbroken)
    assert ours.keys() == theirs.keys()
    differences = np.concatenate([ours[key] - theirs[key] for key in theirs])
    retries = sum(event.kind == "retry" for event in open_run(Path(run["file"])).events)
    print(
        f"{retries} retries; {len(differences)} readings differ from the unbroken run's by {differences.std():.2f} dB rms"
    )
    print(f"and by at most {np.abs(differences).max():.1f} dB; the verdict is {run['verdict']} in both")


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        top = Path(scratch)
        (top / "dut.yaml").write_text(UNIT, encoding="utf-8")
        {"kills": kills, "faults": faults}[sys.argv[1]](top, finish(*starting(top, "unbroken")), *sys.argv[2:])
