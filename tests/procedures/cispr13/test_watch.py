"""An emission is watched where the run found it."""

import pytest

from tests.procedures.cispr13.bench import (
    emission,
    narrowed,
    planted,
)
from tests.support import cli, simulate


@pytest.mark.parametrize(
    ("clause", "port", "mhz", "level", "limit"),
    [("5.3", "mains", 2, 49, 46), ("5.4", "antenna", 200, 50, 46), ("5.7", "radiated", 400, 52, 47)],
)
def test_a_carrier_over_its_limit_is_watched(tmp_path, capsys, clause, port, mhz, level, limit):
    with narrowed(clause, (mhz * 0.98, mhz * 1.02)):
        run = simulate(tmp_path, f"CISPR13-{clause}", planted("fm", emission(port, mhz, level)))
        seen = cli(capsys, "watch", run.path, "--seconds", "1", "--json")[1]
    assert (seen["max"], seen["limit"]["max"]) == (pytest.approx(level, abs=0.5), limit)
    assert len(seen["readings"]) >= 4 * seen["bench_seconds"]
