import gc
import os
import shutil

import pytest
from hypothesis import settings

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # else each command that a test starts compiles the project anew
if os.access("/dev/shm", os.W_OK) and shutil.disk_usage("/dev/shm").free > 2 << 30:
    os.environ.setdefault("PYTEST_DEBUG_TEMPROOT", "/dev/shm")  # on a disk, syncing each step is slow
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _own_folder(tmp_path, monkeypatch):
    """No test finds the developer's station, or leaves runs in the project."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("TESTEXEC_STATION", raising=False)
    monkeypatch.delenv("TESTEXEC_LANG", raising=False)


def pytest_configure(config):
    """Each worker has a core of its own. A simulated run keeps to the core that it is on, and two may choose the same."""
    if hasattr(config, "workerinput") and hasattr(os, "sched_setaffinity"):
        cores = sorted(os.sched_getaffinity(0))
        os.sched_setaffinity(0, {cores[int(config.workerinput["workerid"].removeprefix("gw")) % len(cores)]})


def pytest_collection_finish():
    """Else the collector walks the libraries and the collected tests again and again. The command does the same."""
    gc.set_threshold(50_000)
    gc.freeze()
