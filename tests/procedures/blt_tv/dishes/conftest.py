import pytest

FREQUENCIES = "procedures.blt_tv.dishes.pointing.TEST_FREQUENCIES_HZ"


@pytest.fixture
def edges(monkeypatch):
    monkeypatch.setattr(FREQUENCIES, (11.7e9, 12.75e9))


@pytest.fixture
def top(monkeypatch):
    monkeypatch.setattr(FREQUENCIES, (12.75e9,))
