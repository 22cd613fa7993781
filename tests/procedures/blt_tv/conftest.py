import pytest


@pytest.fixture
def narrow(monkeypatch):
    """Cuts the grids to 605–629 MHz and 1000–1080 MHz."""
    monkeypatch.setattr(
        "procedures.blt_tv.tv36_leakage.GRIDS_MHZ", {"low": ((605, 629, 6),), "high": ((1000, 1080, 40),)}
    )


@pytest.fixture
def coarse_turns(monkeypatch):
    """A booster is turned in steps of 135°."""
    angles = dict.fromkeys(("azimuth", "elevation", "rotation"), (0, 135, 270))
    monkeypatch.setattr("procedures.blt_tv.tv36_leakage.BOOSTER_ANGLES_DEG", angles)


@pytest.fixture
def low(monkeypatch):
    """Cuts the grids to 611–623 MHz."""
    monkeypatch.setattr("procedures.blt_tv.tv36_leakage.GRIDS_MHZ", {"low": ((611, 623, 6),)})


@pytest.fixture
def high(monkeypatch):
    """Cuts the grids to 1000–1040 MHz, where no height is scanned."""
    monkeypatch.setattr("procedures.blt_tv.tv36_leakage.GRIDS_MHZ", {"high": ((1000, 1040, 40),)})
