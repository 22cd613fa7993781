"""Input that is refused with status 2, before a run's folder is made."""

from pathlib import Path

import pytest

from tests.support import cli, write

DUT = "type: SH-D2\nserial: 1\n"
STATION = "include: chamber\n"
PATHS = "paths: {feeder_low: {loss: 1}, feeder_high: {loss: 1}, drive: {loss: 1}}"
NO_MAST = (
    "instruments:\n  analyzer: {driver: keysight-x-series}\nsites: {chamber: {distance: 3 m, unit_height: 1.5 m}}\n"
)


@pytest.mark.parametrize(
    ("procedure", "dut", "station", "parts"),
    [
        ("BLT-TV36", DUT, STATION, ["no procedure BLT-TV36", "Did you mean BLT-TV-36"]),
        ("BLT-TV-36", "serial: 1\ntype: SH-UFF-1", STATION, ["dut.yaml, line 2", "Did you mean SH・UF-1"]),
        ("BLT-TV-36", "tpye: SH-D2\nserial: 1", STATION, ["dut.yaml, line 1", "`tpye` meant to be `type`"]),
        ("BLT-TV-36", DUT + "makr: x", STATION, ["dut.yaml, line 3", "Did you mean maker"]),
        ("BLT-TV-36", "type: SH-D2", STATION, ["`serial` is missing"]),
        ("BLT-TV-36", DUT + "simulate:\n  leaks:\n    - frequency: 617 dB\n      field: 3 dBuV/m", STATION, ["line 5", "wrong unit, dB"]),
        ("BLT-TV-36", DUT + "simulate:\n  leaks:\n    - field: 3 dBuV/m\n      frequency: 617", STATION, ["line 6", "no unit"]),
        ("BLT-TV-36", DUT, STATION + "paths:\n  drive:\n    los: 1 dB", ["station.yaml, line 4", "Did you mean loss"]),
        ("BLT-TV-36", DUT, STATION + "paths:\n  drive:\n    loss: 1 dBm", ["station.yaml, line 4", "wrong unit, dBm"]),
        ("BLT-TV-36", DUT, STATION + "instruments:\n  analyzer: {driver: keysight-x}", ["line 3", "Did you mean keysight-x-series"]),
        ("BLT-TV-36", DUT, STATION + "instruments:\n  analyzer: {driver: keysight-mxg}", ["line 3", "cannot serve as the analyzer"]),
        ("BLT-TV-36", DUT, STATION + "instruments:\n  generator: {driver: keysight-mxg, range: 1 MHz to 1 GHz}", ["line 3", "to 1000 MHz"]),
        ("BLT-TV-36", DUT, STATION + "paths:\n  monitor: {loss: {1 MHz: 1 dB, 1 GHz: 2 dB}}", ["line 3", "never extrapolated"]),
        ("BLT-TV-36", DUT, STATION + "instruments:\n  mast: {driver: manual, address: 'GPIB0::7::INSTR', baud_rate: 300}", ["line 3", "serial port"]),
        ("BLT-TV-36", DUT, STATION + "instruments:\n  mast: {driver: manual, address: 'COM3', adapter: 'COM4'}", ["line 3", "GPIB0::18::INSTR"]),
        ("BLT-TV-36", DUT, STATION + "instruments:\n  mast: {driver: manual, parity: mark}", ["line 3", "even"]),
        ("BLT-TV-36", DUT, NO_MAST + PATHS, ["has no mast", "has no generator", "`antenna_low`"]),
        ("BLT-TV-36", DUT, STATION + "uncertainty:\n  BLT-TV36: {expanded: 4 dB}", ["line 3", "Did you mean BLT-TV-36"]),
        ("BLT-TV-36", DUT, STATION + "uncertainty:\n  BLT-TV-36: {expanded: 4 dB, quantity: leak}", ["line 3", "Did you mean leakage"]),
        ("BLT-TV-36", DUT, STATION + "uncertainty:\n  BLT-TV-36: {expanded: 4 dB, rule: cispr}", ["line 3", "`u_cispr`"]),
        ("BLT-TV-36", DUT, STATION + "uncertainty:\n  BLT-TV-36: [{expanded: 4 dB}, {expanded: 1 dB}]", ["line 3", "same quantity"]),
        ("BLT-TV-36", DUT, STATION + "decision_rule: guard-band", ["line 2", "needs an uncertainty budget for BLT-TV-36"]),
    ],
)  # fmt: skip
def test_a_refusal_names_the_place_and_the_cure(capsys, procedure, dut, station, parts):
    files = ("--dut", write("dut.yaml", dut), "--sim", "--like", write("station.yaml", station))
    status, out, err = cli(capsys, "run", procedure, *files, "--json")
    assert (status, out) == (2, "")
    assert [part for part in parts if part not in err] == [], err
    assert not Path("runs").exists()
