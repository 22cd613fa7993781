"""The commands, options and JSON that other programs are written against."""

import json
import subprocess
import sys

import h5py
import pytest

from tests.support import cli, dut, first_step, started, wait_for, write

LEAK = {"frequency": "1040 MHz", "field": "43 dBuV/m", "polarization": "horizontal", "azimuth": "90 deg"}


@pytest.fixture(autouse=True)
def _short(monkeypatch):
    monkeypatch.setattr("procedures.blt_tv.tv36_leakage.GRIDS_MHZ", {"high": ((1000, 1080, 40),)})
    monkeypatch.setattr("testexec.reports.output.html.write_report", lambda runs, path, language: path.touch())


def test_run_and_show_print_the_same_json_and_plain_h5py_reads_the_file(capsys, tmp_path):
    unit = write(tmp_path / "unit.yaml", dut("sh.d2", {"leaks": [LEAK]}))
    status, run, messages = cli(capsys, "run", "blt-tv-36", "--dut", unit, "--json")
    assert (status, run["format"], run["verdict"], run["simulated"]) == (1, 1, "fail", True)
    assert "NO STATION" in messages
    assert (run["dut"]["type"], run["operator_actions"]) == ("SH-D2", 2)
    (found,) = run["results"][0]["measurements"]
    assert found["margin"] == pytest.approx(40.2 - 43, abs=0.5)
    assert (found["quantity"], found["unit"], found["min"], found["frequency_hz"]) == (
        "leakage",
        "dBuV/m",
        None,
        1040e6,
    )
    for path in (tmp_path / run["file"], (tmp_path / run["file"]).parent):
        status, shown, _ = cli(capsys, "show", path, "--json")
        assert (status, shown["results"]) == (1, run["results"])
    with h5py.File(run["file"]) as file:
        assert unit.read_bytes() in [each[()].tobytes() for each in file["files"].values()]
        assert "N9020" in file["instruments/analyzer"].attrs["identity"]
        assert file["corrections/antenna_high/0/value_db"][0] == 24.1
        traces = first_step(file, "scan")["reading/traces"]
        assert (traces["x"].attrs["unit"], traces["y"].attrs["unit"], list(traces["x"])) == (
            "Hz",
            "dBm",
            [1e9, 1.04e9, 1.08e9],
        )


def test_a_unit_with_no_simulate_section_is_not_simulated_unasked(capsys, tmp_path):
    unit = write(tmp_path / "unit.yaml", {"type": "SH-D2", "serial": "1"})
    assert cli(capsys, "run", "BLT-TV-36", "--dut", unit)[0] == 2
    assert not (tmp_path / "runs").exists()
    assert cli(capsys, "run", "BLT-TV-36", "--dut", unit, "--sim")[0] == 0


def test_the_station_comes_from_the_option_then_the_environment_then_the_folder(capsys, tmp_path, monkeypatch):
    for name in ("station", "environment", "option"):
        write(tmp_path / f"{name}.yaml", {"include": "chamber", "name": name})

    def chosen(*options):
        return cli(capsys, "check", *options, "--json")[1]["station"]

    assert chosen() == "station"
    monkeypatch.setenv("TESTEXEC_STATION", "environment.yaml")
    assert (chosen(), chosen("--station", "option.yaml")) == ("environment", "option")


def test_a_served_station_keeps_its_own_truth_and_is_marked_simulated(capsys, tmp_path):
    leaky = write(tmp_path / "leaky.yaml", dut("SH-D2", {"leaks": [LEAK]}))
    plain = write(tmp_path / "plain.yaml", {"type": "SH-D2", "serial": "2"})
    with started("sim", "serve", "--dut", leaky, "--station-out", "served.yaml"):
        wait_for((tmp_path / "served.yaml").exists)
        assert cli(capsys, "run", "BLT-TV-36", "--dut", plain, "--station", "served.yaml", "--unattended")[0] == 5
        status, run, _ = cli(capsys, "resume", next(tmp_path.glob("runs/*")), "--json")
    assert (status, run["simulated"]) == (1, True)
    assert cli(capsys, "run", "BLT-TV-36", "--dut", plain, "--station", "served.yaml")[0] == 4


def test_the_shipped_plan_runs_to_its_end_with_nobody_there(capsys, monkeypatch):
    grids_mhz = {"low": ((611, 623, 6),), "high": ((1000, 1040, 40),)}
    monkeypatch.setattr("procedures.blt_tv.tv36_leakage.GRIDS_MHZ", grids_mhz)
    monkeypatch.setattr(
        "procedures.blt_tv.tv36_leakage.BOOSTER_ANGLES_DEG",
        dict.fromkeys(("azimuth", "elevation", "rotation"), (0, 135)),
    )
    monkeypatch.setattr("testexec.reports.output.html.write_report", lambda runs, path, language: path.touch())
    status, summary, messages = cli(capsys, "batch", "overnight.yaml", "--sim", "--unattended", "--json")
    assert (status, [run["operator_actions"] for run in summary["runs"]]) == (0, [0, 0, 0])
    assert "shipped example" in messages


def test_list_and_limits(capsys):
    ids = [each["id"] for each in cli(capsys, "list", "--json")[1]]
    numbers = [f"{number:02}" for number in range(1, 38) if number not in (12, 18)] + ["12-1", "12-2"]
    assert sorted(each for each in ids if each.startswith("BLT")) == sorted(f"BLT-TV-{number}" for number in numbers)
    assert {*(f"GF-{n:02}" for n in range(2, 12)), *(f"JEITA-5.{n}" for n in range(1, 20))} <= set(ids)
    assert {f"CISPR13-5.{n}" for n in range(3, 10)} <= set(ids)
    rows = [row for row in cli(capsys, "limits", "ｓｈ･ｕｆ-1", "--json")[1] if row["quantity"] == "leakage"]
    assert [(row["start_hz"], row["stop_hz"], row["min"], row["max"], row["mode"]) for row in rows] == [
        (76e6, 95e6, None, 34, None),
        (470e6, 710e6, None, 34, None),
        (1000e6, 3224e6, None, 40.2, None),
    ]


@pytest.mark.parametrize(
    "arguments",
    [
        ["run", "BLT-TV-36"],
        ["run", "BLT-TV-36", "--dut", "booster.yaml", "--sim", "--station", "x.yaml"],
        ["run", "BLT-TV-36", "--dut", "absent.yaml", "--sim"],
        ["show", "absent"],
        ["show", "."],
        ["resume", "."],
        ["safe"],
        ["nonsense"],
    ],
    ids=" ".join,
)
def test_a_mistake_is_refused_in_words(capsys, arguments):
    status, output, message = cli(capsys, *arguments)
    assert (status, output) == (2, "")
    assert message
    assert "Traceback" not in message


def test_help_loads_nothing_heavy():
    probe = "import sys, json; from testexec.cli.main import build; build(); print(json.dumps(list(sys.modules)))"
    loaded = json.loads(subprocess.run([sys.executable, "-c", probe], capture_output=True, check=True).stdout)
    assert not {"numpy", "pydantic", "pyvisa", "h5py", "yaml"} & set(loaded)


def test_a_house_limit_on_a_misspelt_quantity_is_refused(capsys, tmp_path):
    house = {"types": [{"names": ["SH-1"], "source": "House rules", "limits": {"leakge": [{"max": "30 dBuV/m"}]}}]}
    unit = write(tmp_path / "unit.yaml", dut("SH-1", limits=write(tmp_path / "house.yaml", house).name))
    status, _, message = cli(capsys, "run", "BLT-TV-36", "--dut", unit)
    assert status == 2
    assert "Did you mean leakage" in message


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("ba", ["baseline", "batch"]),
        ("check --se", ["--self-test"]),
        ("plan tv-36", ["tv-36"]),
        ("run all --only GF-1", ["GF-10", "GF-11"]),
        ("init SHA-", ["SHA-100", "SHA-75", "SHA-90"]),
        ("sim serve --like auto", ["automated-chamber"]),
    ],
)
def test_the_shell_is_told_how_to_complete(capsys, monkeypatch, typed, offered):
    monkeypatch.setenv("_TESTEXEC_COMPLETE", "complete_bash")
    monkeypatch.setenv("COMP_WORDS", f"testexec {typed}")
    monkeypatch.setenv("COMP_CWORD", str(len(typed.split())))
    with pytest.raises(SystemExit):
        cli(capsys)
    assert sorted(capsys.readouterr().out.split()) == offered


def test_plan_takes_the_dut_file_of_the_folder(capsys):
    assert "there is no ./dut.yaml" in cli(capsys, "plan", "TV-32")[2]
    write("dut.yaml", dut("SH-D2"))
    status, shown, _ = cli(capsys, "plan", "TV-32", "--station", "vna-bench")
    assert (status, "SH-D2" in shown) == (0, True)
