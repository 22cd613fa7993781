import pytest

from testexec.files.sources import Sources
from testexec.planning.catalog import load_unit
from tests.support import dut, simulate, write

DECLARED = {
    "channels": 27,
    "rated_power": "10 mW",
    "gain": "50 dB",
    "overdrive": "agc",
    "severest_input": "declared",
    "controls": "switches",
    "supply": {"voltage": "100 V", "frequency": "50 Hz"},
}


def file(truth, declared):
    return dut("gap-filler", truth, **{key: value for key, value in (DECLARED | declared).items() if value is not None})


@pytest.fixture
def unit(tmp_path):
    """A gap filler for channel 27, with other keys as given, and without those that are None."""

    def load(**declared):
        declared = {"severest_input": None, **declared}
        return load_unit(str(write(tmp_path / "unit.yaml", file(None, declared))), Sources())

    return load


@pytest.fixture
def run(tmp_path):
    """Run procedures on such a unit. `truth` is planted in it, and `bench` in the shipped station."""

    def go(ids, truth=None, bench=None, station=None, report=False, **declared):
        like = {"include": "gap-filler-bench", "simulate": bench or {}, **(station or {})}
        stored = simulate(tmp_path, ids, file(truth, declared), like, report)
        assert not [result.reason for result in stored.results if result.stopped]
        return stored

    return go
