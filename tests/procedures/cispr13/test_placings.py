"""Where the search of 5.7.5 stands while the table turns."""

import pytest
import yaml

import configs
from tests.support import measurements, simulate


def test_an_ambient_carrier_does_not_choose_the_height_of_the_turn(tmp_path):
    """The room's FM carriers are nearer to the limit than the unit's vertical line, which has a null above 3 m."""
    example = yaml.safe_load((configs.ROOT / "examples" / "receiver.yaml").read_text(encoding="utf-8"))
    vertical = [
        m for m in measurements(simulate(tmp_path, "CISPR13-5.7", example)) if m.where["polarization"] == "vertical"
    ]
    highest = max(vertical, key=lambda m: m.value)
    assert (highest.frequency_hz, highest.value) == (pytest.approx(371.25e6, abs=20e3), pytest.approx(32, abs=0.5))
    assert highest.where["detector"] == "quasi_peak"
