"""For every driver and role: each setting changed by a second client, after each message of a step.

python -m scripts.second_client
"""

import sys
from collections import Counter, defaultdict
from contextlib import chdir
from tempfile import TemporaryDirectory

from tests.drivers.second_client import CASES, audit

if __name__ == "__main__":
    by_role = defaultdict(Counter)
    with TemporaryDirectory() as scratch, chdir(scratch):
        for name, role in CASES:
            for outcome, count in audit(name, role, list).items():
                if outcome.startswith("WRONG"):
                    print(name, role.__name__, outcome)
                for row in (role.__name__, "all"):
                    by_role[row][outcome.split()[0]] += count
    print(f"{'':18}{'refused':>9}{'unaffected':>12}{'wrong':>7}")
    for role, counts in sorted(by_role.items()):
        print(f"{role:18}{counts['refused']:9}{counts['unaffected']:12}{counts['WRONG']:7}")
    sys.exit(bool(by_role["all"]["WRONG"]))
