"""Seeded pulse trains of 1 Hz to 1 kHz across 5.3 to 5.7: none may pass 3 dB over its limit, and all must 3 dB under.

python -m scripts.pulse_audit [--trains N] [--first N] [--keyed] [--analyzer]

tests/procedures/cispr13/pulse_trains.py makes them.
"""

import argparse
import sys
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.procedures.cispr13.bench import ON_AN_ANALYZER
from tests.procedures.cispr13.pulse_trains import train
from tests.support import simulate

if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("--trains", type=int, default=200)
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--keyed", action="store_true", help="keyed carriers in place of impulses")
    parser.add_argument("--analyzer", action="store_true", help="an X-Series, which has no time-domain scan")
    options = parser.parse_args()
    counts, wrong = Counter(), 0
    for seed in range(options.first, options.first + options.trains):
        for over_db in (3, -3):
            procedure, unit = train(seed, over_db, options.keyed)
            with TemporaryDirectory() as folder:
                verdict = simulate(Path(folder), procedure, unit, ON_AN_ANALYZER if options.analyzer else None).verdict
            counts[procedure, over_db, verdict] += 1
            if (verdict == "pass") != (over_db < 0):
                wrong += 1
            if verdict != ("fail" if over_db > 0 else "pass"):
                print(f"seed {seed}, {over_db:+} dB: {verdict}: {unit['simulate']['emissions']}", flush=True)
        print(f"seed {seed} done", end="\r", file=sys.stderr, flush=True)
    for (procedure, over_db, verdict), count in sorted(counts.items()):
        print(f"{procedure} {over_db:+} dB: {count} {verdict}")
    sys.exit(bool(wrong))
