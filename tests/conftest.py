import os

import pytest
from hypothesis import settings

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _own_folder(tmp_path, monkeypatch):
    """No test finds the developer's station, or leaves runs in the project."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("TESTEXEC_STATION", raising=False)
    monkeypatch.delenv("TESTEXEC_LANG", raising=False)
