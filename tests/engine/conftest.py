import os
from contextlib import closing
from pathlib import Path

import pytest

from testexec.files.sources import Sources
from testexec.planning import catalog
from testexec.planning.work import simulated_station
from testexec.workflows.serve import start_serving
from tests.plugin import engine_probe
from tests.support import dut, write

QUICK = {"timeout": "0.3 s"}
INSTRUMENTS = {
    "analyzer": {"driver": "keysight-x-series", **QUICK},
    "generator": {"driver": "keysight-mxg", **QUICK},
    "turntable": {"driver": "ets-emcontrol-turntable", "device": "6A", "travel": "0 to 360 deg", **QUICK},
    "climate": {"driver": "espec-p300", **QUICK},
    "mains": {"driver": "kikusui-pcr", **QUICK},
}


@pytest.fixture(autouse=True)
def _probes(monkeypatch, tmp_path):
    """The probe procedures are installed, here and in any process that a test starts."""
    for procedure in engine_probe.PROCEDURES:
        monkeypatch.setitem(catalog.procedures(), procedure.id, procedure)
    folders = [str(Path(engine_probe.__file__).parent), *filter(None, [os.environ.get("PYTHONPATH")])]
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join(folders))
    write(tmp_path / "dut.yaml", dut("SH-1"))


@pytest.fixture
def station(tmp_path):
    """Writes bench.yaml, a simulated station."""

    def make(simulate=None, **sections):
        content = {"instruments": INSTRUMENTS, "paths": {"reference": {"loss": "1 dB"}}, "simulate": simulate or {}}
        return write(tmp_path / "bench.yaml", content | sections)

    return make


@pytest.fixture
def served(tmp_path, station):
    """Starts simulators that outlive a run, and writes served.yaml for them."""
    labs = []

    def start(simulate=None, **sections):
        unit = catalog.load_unit(str(tmp_path / "dut.yaml"), Sources())
        like = simulated_station([unit], str(station(simulate, **sections)))
        labs.append(start_serving(like, unit, tmp_path / "served.yaml"))
        return labs[-1]

    yield start
    for lab in labs:
        with closing(lab):
            assert lab.unsafe_visits == 0
