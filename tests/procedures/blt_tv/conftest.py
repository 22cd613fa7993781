import pytest


@pytest.fixture
def narrow(monkeypatch):
    """Cuts the grids to 605–629 MHz and 1000–1080 MHz."""
    monkeypatch.setattr(
        "procedures.blt_tv.tv36_leakage.GRIDS_MHZ", {"low": ((605, 629, 6),), "high": ((1000, 1080, 40),)}
    )


@pytest.fixture
def coarse_turns(monkeypatch):
    """A booster shows two angles of each plane, a passive unit four faces, and the mast moves in steps of 0.25 m."""
    angles = dict.fromkeys(("azimuth", "elevation", "rotation"), (0, 135))
    faces = {"azimuth": {0: "front", 90: "right"}, "elevation": {90: "top", 270: "bottom"}}
    monkeypatch.setattr("procedures.blt_tv.tv36_leakage.BOOSTER_ANGLES_DEG", angles)
    monkeypatch.setattr("procedures.blt_tv.tv36_leakage.PASSIVE_FACES", faces)
    monkeypatch.setattr("procedures.blt_tv.leakage.placing.HEIGHT_STEP_M", 0.25)


@pytest.fixture
def low(monkeypatch):
    """Cuts the grids to 611–623 MHz."""
    monkeypatch.setattr("procedures.blt_tv.tv36_leakage.GRIDS_MHZ", {"low": ((611, 623, 6),)})


@pytest.fixture
def high(monkeypatch):
    """Cuts the grids to 1000–1040 MHz, where no height is scanned."""
    monkeypatch.setattr("procedures.blt_tv.tv36_leakage.GRIDS_MHZ", {"high": ((1000, 1040, 40),)})
