"""One planted unit gives one result on each vendor's bench."""

import pytest

from tests.support import dut, measurements, simulate

LEAK = {"frequency": "617 MHz", "field": "36 dBuV/m", "polarization": "horizontal", "azimuth": "180 deg"}
BENCHES = {
    "Keysight and ETS": ("keysight-x-series", "keysight-mxg", "ets-emcontrol", "6A", "6B", {"acknowledges": "yes"}),
    "R&S and Maturo": ("rs-fsv", "rs-smb", "maturo", "1", "0", {"nul": "yes"}),
    "Anritsu and Innco": ("anritsu-ms2830a", "anritsu-mg3710a", "innco", "DT1", "MA1", {}),
}


@pytest.mark.parametrize("bench", BENCHES)
def test_the_same_leak_is_found(tmp_path, monkeypatch, bench):
    monkeypatch.setattr("procedures.blt_tv.tv36_leakage.GRIDS_MHZ", {"low": ((611, 623, 6),)})
    analyzer, generator, positioner, table, mast, options = BENCHES[bench]
    instruments = {
        "analyzer": {"driver": analyzer},
        "generator": {"driver": generator},
        "turntable": {
            "driver": f"{positioner}-turntable",
            "device": table,
            "travel": "0 to 360 deg",
            "options": options,
        },
        "mast": {"driver": f"{positioner}-mast", "device": mast, "travel": "1 to 4 m", "options": options},
    }
    run = simulate(
        tmp_path, "BLT-TV-36", dut("SH-D2", {"leaks": [LEAK]}), {"include": "chamber", "instruments": instruments}
    )
    (found,) = measurements(run)
    assert (found.verdict, found.frequency_hz, found.value) == ("fail", 617e6, pytest.approx(36, abs=0.2))
    assert (found.where["face"], found.where["polarization"]) == ("back", "horizontal")
    assert not [event for event in run.events if event.kind == "retry"]


def test_both_network_analyzers_read_the_same_losses(tmp_path):
    stations = (
        {"include": "vna-bench", "instruments": {"vna": {"driver": name}}} for name in ("keysight-ena", "rs-znb")
    )
    ena, znb = (measurements(simulate(tmp_path, "BLT-TV-31", dut("SH-D2"), station)) for station in stations)
    assert {m.verdict for m in znb} == {"pass"}
    assert [m.value for m in znb] == pytest.approx([m.value for m in ena], abs=0.05)
