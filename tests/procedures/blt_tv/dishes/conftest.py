import pytest

FREQUENCIES = "procedures.blt_tv.dishes.pointing.TEST_FREQUENCIES_HZ"


@pytest.fixture
def edges(monkeypatch):
    monkeypatch.setattr(FREQUENCIES, (11.7e9, 12.75e9))


@pytest.fixture
def top(monkeypatch):
    monkeypatch.setattr(FREQUENCIES, (12.75e9,))


@pytest.fixture
def long_stretches(monkeypatch):
    """Fewer sweeps to a turn, with as many points."""
    monkeypatch.setattr("procedures.techniques.recorder.STRETCH_DEG", 40.0)
    monkeypatch.setattr("procedures.techniques.recorder.FEWEST_STRETCHES", 3)


@pytest.fixture
def short(monkeypatch, top, long_stretches):
    """Three points across the aperture make the gain of 75 cm read 0.25 dB low."""
    monkeypatch.setattr("procedures.blt_tv.dishes.horn.WIDEST_STEP_M", 0.3)
