from pathlib import Path

import pytest

from testexec.store.live import state_of
from testexec.store.stored import StoredRun
from testexec.verdicts.measurement import Verdict
from testexec.verdicts.result import Result


@pytest.mark.parametrize(("header", "state"), [({}, "stopped"), ({"imported": {"files": ["a.s2p"]}}, "ended")])
def test_only_a_run_that_can_be_resumed_is_stopped(header, state):
    run = StoredRun(Path("run.h5"), header, [Result("BLT-TV-31", "", stopped=Verdict.ERROR)], events=(), steps=0)
    assert state_of(run, works=()) == state
