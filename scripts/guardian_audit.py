"""kill -9 at random moments with RF, a supply, high voltage or motion on: all must be off within 5 s, and no reading lost.

python -m scripts.guardian_audit [50]
"""

import random
import sys
import time
from collections import defaultdict
from contextlib import closing
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from testexec.files.sources import Sources
from testexec.planning import catalog
from testexec.planning.work import simulated_station
from testexec.workflows.serve import start_serving
from tests.engine.kills import committed, kill_while_on
from tests.support import dut, write

WITHIN_S = 5.0
TARGETS = {  # by the role that is on: the procedure, and how long after the start the kill may come
    "generator": ("BLT-TV-36", 4.0),
    "turntable": ("BLT-TV-36", 4.0),
    "mains": ("BLT-TV-21", 1.5),
    "hipot": ("BLT-TV-34", 0.5),
}


def kills(role, chance):
    """Of one run, which is resumed after each until it ends. Yields the seconds until all was off."""
    procedure, latest_s = TARGETS[role]
    with TemporaryDirectory() as scratch:
        top, kept = Path(scratch), {}
        unit = catalog.load_unit(str(write(top / "dut.yaml", dut("SH-UF-1"))), Sources())
        with closing(start_serving(simulated_station([unit], None), unit, top / "station.yaml")) as lab:
            arguments = ("run", procedure, "--dut", "dut.yaml")
            while True:
                moment = time.monotonic() + chance.uniform(0, latest_s)
                found = kill_while_on(lab, top, arguments, role, lambda moment=moment: time.monotonic() > moment)
                if found is None:
                    return
                assert kept.items() <= committed(top).items(), "a committed reading was lost"
                kept, arguments = committed(top), ("resume", "runs")
                yield found[1]


if __name__ == "__main__":
    wanted, chance, seconds = int(sys.argv[1]) if sys.argv[1:] else 50, random.Random(1), defaultdict(list)
    for number, role in enumerate(TARGETS):
        share = len(range(number, wanted, len(TARGETS)))
        while len(seconds[role]) < share:
            with closing(kills(role, chance)) as run:
                seconds[role] += [each for _, each in zip(range(share - len(seconds[role])), run, strict=False)]
        print(f"{role}: {share} kills, all off after {median(seconds[role]):.2f} s, at most {max(seconds[role]):.2f} s")
    sys.exit(max(map(max, seconds.values())) > WITHIN_S)
