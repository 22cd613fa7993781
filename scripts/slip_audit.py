"""Every kind of slip against BLT TV-36: a unit 2 dB over its limit must never pass, and one 2 dB under never fail.

python scripts/slip_audit.py [PROCESSES]

Each slip comes at the first, the middle and the last step of each placing, of a booster and of a passive unit, in the
plain and the automated chamber, with and without an interruption and a resume. The unit's only leak lies at that very
step. A person puts the bench right when a check fails in the plain chamber, and before any resume; the automated chamber
is unattended. To keep this short, a run has one range with three frequencies, and turns a booster in steps of 90°.
"""

import sys
from collections import Counter
from contextlib import contextmanager
from itertools import product
from multiprocessing import Pool
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple
from unittest.mock import patch

import yaml

from procedures.blt_tv import tv36_leakage
from testexec.engine.session import Options
from testexec.engine.stops import Stopped
from testexec.engine.view import View
from testexec.planning.work import Where, for_batch
from testexec.store.folders import open_run
from testexec.workflows.resume import resume
from testexec.workflows.run import execute

RANGES = {  # the grid, the leak's frequency in MHz, its limit, and the booster's band
    "low": (((611, 623, 6),), 617, 34.0, "UHF"),
    "high": (((1000, 1040, 40), (3224, 3224, 1)), 1000, 40.2, "IF"),
}
ANGLES = dict.fromkeys(("azimuth", "elevation", "rotation"), (0, 90, 180, 270))
PLACINGS = {"SH-UF-1": list(ANGLES), "SH-D2": ["azimuth", "elevation"]}
SLIPS = {
    "drive cable off": {"kind": "cable_off", "what": "drive"},
    "antenna cable off": {"kind": "cable_off", "what": "antenna_{range}"},
    "drive cable off, and back on": {"kind": "cable_off", "what": "drive", "brief": True},
    "antenna cable off, and back on": {"kind": "cable_off", "what": "antenna_{range}", "brief": True},
    "preamplifier unpowered": {"kind": "preamp_off", "what": "feeder_{range}"},
    "gain knob down": {"kind": "knob", "what": "gain:{band}", "by": -3},
    "gain knob up": {"kind": "knob", "what": "gain:{band}", "by": 3},
    "tilt knob": {"kind": "knob", "what": "tilt:IF", "by": 2.5},
    "analyzer key: offset": {"kind": "key", "what": "analyzer", "command": "DISP:WIND:TRAC:Y:RLEV:OFFS -10"},
    "analyzer key: attenuation": {"kind": "key", "what": "analyzer", "command": "POW:ATT 60"},
    "generator key: level": {"kind": "key", "what": "generator", "command": "POW -60"},
    "generator left on": {"kind": "source_on", "what": "generator"},
    "transmitter left on": {"kind": "carrier", "frequency": "{mhz} MHz", "field": "45 dBuV/m"},
    "mistyped number": {"kind": "mistype", "factor": 10},
    "generator drifts down": {"kind": "drift", "what": "generator", "by": -2.5},
    "feeder drifts up": {"kind": "drift", "what": "feeder_{range}", "by": 2.5},
    "antenna drifts down": {"kind": "drift", "what": "antenna_{range}", "by": -6, "over": "5 s"},
}


class Case(NamedTuple):
    slip: str
    type: str
    range: str
    face: str
    moment: str
    station: str
    interrupted: bool
    over_db: float

    @property
    def sound(self):
        """The verdicts that are not false."""
        return ("fail" if self.over_db > 0 else "pass", "inconclusive")


def cases():
    placings = [(name, band, face) for name, faces in PLACINGS.items() for band in RANGES for face in faces]
    for slip, (name, band, face), *rest in product(
        SLIPS, placings, ("start", "middle", "end"), ("chamber", "automated-chamber"), (False, True), (2.0, -2.0)
    ):
        no_such_knob = SLIPS[slip]["kind"] == "knob" and (name == "SH-D2" or (slip, band) == ("tilt knob", "low"))
        if not no_such_knob:
            yield Case(slip, name, band, face, *rest)


def position(case):
    """The polarization and angle of the step at which the slip comes, and the leak lies."""
    angles = [90, 270] if (case.type, case.face) == ("SH-D2", "elevation") else [0, 90, 180, 270]
    if case.station == "automated-chamber" and case.face != "azimuth":  # its table stands a quarter turn behind
        angles.sort(key=lambda angle: (angle - 90) % 360)
    return {"start": ("vertical", angles[0]), "middle": ("vertical", angles[-1]), "end": ("horizontal", angles[0])}[
        case.moment
    ]


class Interrupter(View):
    """Stops the run at the step after the slip's, or as soon as a check fails."""

    def __init__(self, at):
        self.at, self.seen = at, False

    def step(self, label, *_):
        if self.seen:
            raise Stopped("stopped by Ctrl-C")
        self.seen = label == self.at

    def event(self, event):
        if event.kind == "check":  # before the person can put it right
            raise Stopped("stopped by Ctrl-C")


def files(case, folder):
    _, mhz, limit, band = RANGES[case.range]
    polarization, angle = position(case)
    at = f"scan {case.range} {case.face} {polarization} {angle}"
    names = {"range": case.range, "band": band, "mhz": mhz}
    slip = {key: value.format(**names) if isinstance(value, str) else value for key, value in SLIPS[case.slip].items()}
    slip |= {"at": at, "until": "scan"} if slip.pop("brief", False) else {"at": at}
    leak = {"frequency": f"{mhz} MHz", "field": f"{limit + case.over_db} dBuV/m", "polarization": polarization}
    if (case.type, case.face) == ("SH-D2", "elevation"):
        leak["face"] = "top" if angle == 90 else "bottom"
    else:
        leak |= {"face": case.face, "azimuth": angle}
    job = {"dut": "dut.yaml", "procedures": "BLT-TV-36"}
    if case.station == "automated-chamber":
        job |= {"slot": "A", "prepared": {"gain": "standard", "tilt": "standard"}}
    contents = {
        "dut.yaml": {"type": case.type, "serial": "1", "simulate": {"seed": 1, "leaks": [leak]}},
        "station.yaml": {"include": case.station, "simulate": {"slips": [slip]}},
        "plan.yaml": {"jobs": [job]},
    }
    if case.type == "SH-UF-1":  # with room to turn the gain up
        contents["dut.yaml"]["simulate"]["gain"] = {"UHF": "45 dB", "IF": "50 dB"}
    for name, content in contents.items():
        (folder / name).write_text(yaml.safe_dump(content), encoding="utf-8")
    return at


@contextmanager
def shortened(case):
    with (
        patch.object(tv36_leakage, "GRIDS_MHZ", {case.range: RANGES[case.range][0]}),
        patch.object(tv36_leakage, "BOOSTER_ANGLES_DEG", ANGLES),
    ):
        yield


def verdict(case):
    with TemporaryDirectory() as top, shortened(case):
        folder = Path(top)
        at = files(case, folder)
        work = for_batch(folder / "plan.yaml", Where(sim=True, like=folder / "station.yaml"))
        view = Interrupter(at) if case.interrupted else View()
        outcome = execute(
            work, folder / "runs", Options(report=False, view=view, unattended=bool(work.jobs[0].station.slot))
        )
        if outcome.verdict == "incomplete" and case.interrupted:
            outcome = resume(outcome.folder, Options(report=False))
        run = open_run(outcome.runs[0].path)
        return str(run.verdict), bool(run.voids)


if __name__ == "__main__":
    every, counts, false = list(cases()), Counter(), 0
    with Pool(int(sys.argv[1]) if sys.argv[1:] else None) as pool:
        for case, (found, taken_again) in zip(every, pool.imap(verdict, every, chunksize=8), strict=True):
            if taken_again:
                counts[case.slip, "taken again"] += 1
            if found in case.sound:
                counts[case.slip, "inconclusive" if found == "inconclusive" else "right"] += 1
            else:
                counts[case.slip, "FALSE"] += 1
                false += 1
                print("FALSE", found, case, flush=True)
    columns = ("right", "inconclusive", "FALSE", "taken again")
    print(f"{'':32}", *(f"{name:>13}" for name in columns))
    for slip in SLIPS:
        print(f"{slip:32}", *(f"{counts[slip, name]:13}" for name in columns))
    print(f"{f'{len(every)} runs':32}", *(f"{sum(counts[slip, name] for slip in SLIPS):13}" for name in columns))
    sys.exit(bool(false))
