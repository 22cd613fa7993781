"""Every slip against every procedure: a bad unit must not pass, and a good one must not fail.

python -m scripts.slip_audit_all [--only PATTERN] [--processes N] [ID...]

An ID may have wildcards. PATTERN chooses slips by name, such as "*down at start". tests/slips/ holds the method.
"""

import argparse
import sys
from collections import Counter
from fnmatch import fnmatchcase
from multiprocessing import Pool

from tests.slips.harness import cases, outcome, subjects

COLUMNS = ("right", "no verdict", "undetectable", "FALSE")


def audit(task):
    number, bad, only = task
    chosen = [case for case in cases(subjects()[number], bad) if fnmatchcase(case.name, only)]
    return [(case.subject.procedure, outcome(case), str(case)) for case in chosen]


def row(name, counts):
    print(f"{name:20}", *(f"{each:>13}" for each in counts))


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("ids", nargs="*", default=["*"])
    parser.add_argument("--only", default="*")
    parser.add_argument("--processes", type=int, default=1)
    options = parser.parse_args()
    tasks = [
        (number, bad, options.only)
        for number, subject in enumerate(subjects())
        if any(fnmatchcase(subject.procedure, each) for each in options.ids)
        for bad in ((False, True) if subject.bad else (False,))
    ]
    counts = Counter()
    with Pool(options.processes) as pool:
        for found in pool.imap(audit, tasks):
            for procedure, result, text in found:
                counts.update([(procedure, result), result])
                if result in COLUMNS[2:]:
                    print(result, text, flush=True)
    row("", COLUMNS)
    for procedure in dict.fromkeys(key[0] for key in counts if isinstance(key, tuple)):
        row(procedure, [counts[procedure, each] for each in COLUMNS])
    row(f"{sum(counts[each] for each in COLUMNS)} runs", [counts[each] for each in COLUMNS])
    sys.exit(bool(counts["FALSE"]))
