"""A row of a lab's own limits acts where it says, or is refused before anything is switched on."""

import pytest

from testexec.api import Refused
from testexec.planning.work import Where, for_run
from tests.support import dut, write


def planned(tmp_path, procedure, type_name, quantity, row):
    house = {"types": [{"names": [type_name], "source": "House", "limits": {quantity: [row]}}]}
    unit = dut(type_name, limits=str(write(tmp_path / "house.yaml", house)))
    return for_run([procedure], write(tmp_path / "dut.yaml", unit), Where(sim=True))


@pytest.mark.parametrize(
    ("procedure", "type_name", "quantity", "row", "cure"),
    [
        ("TV-23", "SH-UF-1", "noise_figure", {"max": "5 dB", "when": {"band": "UHF"}}, "knows no `band`"),
        ("TV-23", "SH-UF-1", "noise_figure", {"max": "5 dB", "mode": "one-way"}, "knows no `mode`"),
        ("TV-36", "SH-1", "leakage", {"max": "30 dBuV/m", "when": {"face": "azimuth"}}, "knows no `face`"),
        ("TV-05", "SHA-75", "gain", {"min": "38 dBi", "when": {"polarization": "left"}}, "knows no `polarization`"),
        ("TV-01", "UWN-20", "gain", {"min": "9 dB", "when": {"band": "low"}}, "knows no `band`"),
        ("TV-06", "CSBSA-75", "beamwidth", {"max": "3"}, "Write it in deg"),
        ("JEITA-5.14", "CSBSA-75", "spurious_suppression", {"min": "99 dB", "range": "1321-1323 MHz"}, "none of the"),
        ("TV-24", "SH-1", "tilt", {"min": "5"}, "Write it in dB"),
        ("TV-09", "SHA-75", "band_gain_deviation", {"max": "3 dB", "range": "11.7-12.2 GHz"}, "whole bands"),
        ("TV-09", "SHA-75", "power_consumption", {"max": "3 W", "range": "11.7-12.2 GHz"}, "whole bands"),
        ("TV-33", "SH-1", "insulation_resistance", {"min": "5 Mohm", "range": "50-60 Hz"}, "remove it"),
        ("BLE-TV-INSPECTION", "SH-1", "height", {"max": "100 mm", "range": "1-2 GHz"}, "remove it"),
    ],
)
def test_a_row_that_cannot_act_as_written_is_refused(tmp_path, procedure, type_name, quantity, row, cure):
    with pytest.raises(Refused, match=cure):
        planned(tmp_path, procedure, type_name, quantity, row)
