import csv
from pathlib import Path

import numpy as np
import pytest
from skrf.io.touchstone import Touchstone

from testexec.api import Measurement, Trace
from tests.support import cli

RESULTS = {"BLT-TV-09": [Measurement("gain", 1, "dB")]}
HZ = np.array([470e6, 710000000.5])


def table(path):
    return list(csv.reader(path.read_text(encoding="utf-8-sig").splitlines()))


def exported(capsys, folder):
    status, (found,), _ = cli(capsys, "export", folder, "--out", "out", "--json")
    assert status == 0
    top = Path(found["folder"])
    assert {Path(name) for name in found["files"]} == {path for path in Path("out").rglob("*") if path.is_file()}
    head, *rows = table(top / "index.csv")
    return top, [dict(zip(head, row, strict=True)) for row in rows]


def s(name, value):
    return Trace(HZ, np.array([value, value * 1j]), "", settings={"parameter": name, "reference_ohms": 75})


@pytest.mark.parametrize("archived", [True, False])
def test_every_reading_comes_out_unrounded(store, capsys, archived):
    steps = {
        ("../x", -10): Trace(HZ, np.array([-1 / 3, np.nan]), "dBm", overloaded=True),
        "grid": {
            "a b": Trace(HZ, np.array([[1.0, 2.0], [3.0, 4.0]]), "dBm"),
            "a-b": [5, 6],
            "volts": 15.25,
            "said": "=1+1",
        },
    }
    top, index = exported(capsys, store(RESULTS, steps=steps, simulated=True, archived=archived, serial="../x"))
    trace, grid, array, volts, said = index
    assert (trace["file"], trace["overloaded"]) == ("BLT-TV-09/000001_x-m10_SIM.csv", "overloaded")
    assert table(top / trace["file"]) == [
        ["frequency (Hz)", "SIMULATED value (dBm)"],
        ["470000000.0", repr(-1 / 3)],
        ["710000000.5", "nan"],
    ]
    assert table(top / grid["file"])[2] == ["710000000.5", "3.0", "4.0"]
    assert table(top / array["file"]) == [["SIMULATED value"], ["5"], ["6"]]
    assert (volts["value"], said["value"]) == ("15.25", "'=1+1")
    assert {row["simulated"] for row in index} == {"SIMULATED"}


def test_a_two_port_reads_back_in_another_program(store, capsys):
    reading = {name: s(name, value) for name, value in {"S22": 0.4, "S12": 0.01, "S21": 30.0, "S11": -0.1}.items()}
    top, _ = exported(capsys, store(RESULTS, steps={"all": reading}, simulated=True))
    (path,) = top.rglob("*.s?p")
    file = Touchstone(str(path))
    assert file.f.tolist() == HZ.tolist() and file.z0[0, 0] == 75 and "SIMULATED" in file.comments
    assert file.s.tolist() == [[[-0.1, 0.01], [30, 0.4]], [[-0.1j, 0.01j], [30j, 0.4j]]]


@pytest.mark.parametrize("size", [3, 5])
def test_a_multiport_reads_back_in_another_program(store, capsys, size):
    ports = range(1, size + 1)
    reading = {f"S{to}{source}": s(f"S{to}{source}", 10.0 * to + source) for source in ports for to in ports}
    top, _ = exported(capsys, store(RESULTS, steps={"all": reading}))
    (path,) = top.rglob("*.s?p")
    assert Touchstone(str(path)).s[1].tolist() == [[(10 * to + source) * 1j for source in ports] for to in ports]


def test_a_parameter_that_was_not_measured_is_not_made_up(store, capsys):
    top, _ = exported(capsys, store(RESULTS, steps={"two": {"in": s("S11", 0.2), "S21": s("S21", 0.5)}}))
    found = {path.name: Touchstone(str(path)).s[0].tolist() for path in top.rglob("*.s?p")}
    assert found == {"000001_two_in-S11.s1p": [[0.2]], "000001_two_S21.s1p": [[0.5]]}
    assert table(top / "BLT-TV-09/000001_two_in.csv")[::2] == [
        ["frequency (Hz)", "S11 real", "S11 imaginary"],
        ["710000000.5", "0.0", "0.2"],
    ]
