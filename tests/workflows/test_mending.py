"""A leak is looked for in a part of the test, watched, and a spoilt part taken again."""

import json

import pytest

from testexec.store.folders import open_run
from testexec.store.journal import Journal
from tests.support import cli, dut, write

LEAK = {"frequency": "617 MHz", "field": "41 dBuV/m", "polarization": "horizontal", "azimuth": "135 deg"}
RUN = ("run", "TV-36", "--sim", "--json")
NARROW = ("--only", "605-620MHz")


def greatest(run):
    return max(run["results"][0]["measurements"], key=lambda m: m["value"])


def folder(tmp_path):
    return next(tmp_path.glob("runs/*/run.h5")).parent


def test_one_face_reads_the_leak_and_it_can_be_watched(capsys, tmp_path):
    write("dut.yaml", dut("SH-UF-1", {"leaks": [LEAK]}))
    status, run, _ = cli(capsys, *RUN, *NARROW, "--only", "face=azimuth", "--only", "polarization=horizontal")
    assert (status, run["partial"], run["operator_actions"]) == (1, True, 2)
    assert greatest(run)["value"] == pytest.approx(41, abs=0.5)

    status, seen, _ = cli(capsys, "watch", "runs", "--seconds", "2", "--json")
    assert (status, seen["frequency_hz"], seen["where"]["azimuth_deg"]) == (0, 617e6, 135)
    assert (seen["max"], len(seen["readings"]) >= 4 * seen["bench_seconds"]) == (pytest.approx(41, abs=0.5), True)
    beside = cli(capsys, "watch", "runs", "--at", "607 MHz", "--seconds", "0.5", "--json")[1]
    assert beside["max"] == pytest.approx(41 - 0.05 * 10 - 0.025 * 10**2, abs=0.5)  # the planted leak's own shape
    assert cli(capsys, "watch", "runs", "--at", "900 MHz")[0] == 2


@pytest.mark.parametrize(("face", "azimuth"), [("rotation", 135), ("elevation", 315)])
def test_a_quick_check_finds_a_leak_between_its_stops(capsys, face, azimuth):
    write("dut.yaml", dut("SH-UF-1", {"leaks": [LEAK | {"face": face, "azimuth": azimuth, "height": "2 m"}]}))
    status, run, _ = cli(capsys, *RUN, "--quick", *NARROW)
    assert (status, greatest(run)["where"]["face"], greatest(run)["where"]["azimuth_deg"]) == (1, face, azimuth)


def test_a_part_never_passes_nor_enters_a_dossier(capsys, tmp_path):
    write("dut.yaml", dut("SH-D2"))
    status, run, _ = cli(capsys, *RUN, "--quick", *NARROW)
    verdicts = {m["verdict"] for m in run["results"][0]["measurements"]}
    assert (status, run["verdict"], run["results"][0]["partial"], verdicts) == (0, "recorded", True, {"recorded"})
    assert "PARTIAL" in (folder(tmp_path) / "report.html").read_text(encoding="utf-8")
    assert cli(capsys, "evaluate", folder(tmp_path), "--out", "again", "--json")[1]["verdict"] == "recorded"
    assert cli(capsys, "report", "runs", "--dossier")[0] == 2

    whole = cli(capsys, "run", "TV-31", "TV-32", "--only", "TV-31", "--sim", "--json")[1]
    assert [(each["procedure"], each["verdict"]) for each in whole["results"]] == [("BLT-TV-31", "recorded")]
    cli(capsys, "run", "TV-32", "--sim")
    (dossier,) = cli(capsys, "report", "runs", "--json")[1]["reports"]
    assert dossier["verdict"] == "incomplete"
    assert "BLT-TV-36_PART" not in json.dumps(dossier)


@pytest.mark.parametrize(
    ("only", "said"),
    [
        ("face=elevaton", "Did you mean elevation"),
        ("colour=red", "by `colour`"),
        ("800-900MHz", "nearest frequency is 710 MHz"),
        ("600-630", "has no unit"),
        ("BLT-TV-24", "not among the tests"),
        ("elevation", "is no part"),
    ],
)
def test_a_part_that_does_not_exist_is_refused(capsys, tmp_path, only, said):
    write("dut.yaml", dut("SH-UF-1"))
    status, _, messages = cli(capsys, *RUN, "--only", only)
    assert (status, said in messages, list(tmp_path.glob("runs/*"))) == (2, True, [])


@pytest.fixture
def falsely_failed(capsys, tmp_path, monkeypatch):
    """A good splitter, failed by a transmitter that was on for one step."""
    monkeypatch.setattr("procedures.blt_tv.tv36_leakage.GRIDS_MHZ", {"low": ((611, 623, 6),)})
    slip = {"kind": "carrier", "frequency": "617 MHz", "field": "45 dBuV/m"}
    slip |= {"at": "scan low elevation vertical 90", "until": "scan"}
    write("dut.yaml", dut("SH-D2"))
    write("station.yaml", {"include": "chamber", "simulate": {"slips": [slip]}})
    run = cli(capsys, "run", "TV-36", "--json")[1]
    assert (run["verdict"], greatest(run)["where"]["face"]) == ("fail", "top")
    return run


def test_a_part_is_taken_again_on_the_record(capsys, tmp_path, falsely_failed):
    redo = ("redo", "runs", "--only", "face=top", "--reason", "<b>a phone</b>", "--operator", "Sato", "--json")
    status, run, _ = cli(capsys, *redo)
    assert (status, run["verdict"], 0 < run["voided"] < falsely_failed["steps"] / 2) == (0, "pass", True)
    assert (run["void_steps"], open_run(folder(tmp_path)).altered) == (run["voided"], "")
    earlier = f"{greatest(falsely_failed)['value']:.2f}"
    (dossier,) = cli(capsys, "report", "runs", "--dossier", "--json")[1]["reports"]
    for page in (folder(tmp_path) / "report.html", tmp_path / dossier["file"]):
        text = page.read_text(encoding="utf-8")
        assert [part for part in ("Sato", "&lt;b&gt;a phone", earlier, "face=top") if part not in text] == []


def test_a_redo_that_dies_leaves_a_run_that_resumes_and_never_its_old_verdict(capsys, tmp_path, falsely_failed):
    with Journal(folder(tmp_path)) as journal:
        before = {step.number: step.reading for step in journal.steps()}
    assert cli(capsys, "redo", "runs", "--only", "face=elevation", "--reason", "x", "--unattended")[0] == 5
    assert cli(capsys, "show", folder(tmp_path), "--json")[1]["verdict"] == "incomplete"
    assert cli(capsys, "resume", "runs")[0] == 0
    with Journal(folder(tmp_path)) as journal:
        assert before.items() <= {step.number: step.reading for step in journal.steps()}.items()


@pytest.mark.parametrize("arguments", [("--only", "face=rotation", "--reason", "x"), ("--reason", " ")])
def test_a_redo_that_is_refused_changes_nothing(capsys, tmp_path, falsely_failed, arguments):
    stored = (folder(tmp_path) / "run.h5").read_bytes()
    assert cli(capsys, "redo", "runs", *arguments)[0] == 2
    assert ((folder(tmp_path) / "run.h5").read_bytes(), open_run(folder(tmp_path)).verdict) == (stored, "fail")


def test_a_port_and_a_range_of_a_splitter_are_taken_alone_and_watched(capsys):
    notch = {"port": "out3", "frequency": "600 MHz", "depth": "6 dB", "width": "20 MHz"}
    write("dut.yaml", dut("SH-D4", {"notches": [notch]}))
    whole = cli(capsys, "run", "TV-31", "--sim", "--out", "whole", "--json")[1]
    status, part, _ = cli(
        capsys, "run", "TV-31", "TV-32", "--only", "port=out3", "--only", "590-610MHz", "--sim", "--json"
    )
    found = [m for result in part["results"] for m in result["measurements"]]
    assert (status, part["steps"] < 2 * whole["steps"]) == (1, True)
    assert all("out3" in m["where"].values() and 590e6 <= m["frequency_hz"] <= 610e6 for m in found)
    (failing,) = (m for m in found if m["verdict"] == "fail")
    for arguments, expected in (((), failing), (("--only", "TV-32"), found[-1])):
        seen = cli(capsys, "watch", "runs", *arguments, "--seconds", "1", "--json")[1]
        assert (seen["quantity"], seen["max"]) == (expected["quantity"], pytest.approx(expected["value"], abs=0.05))
        assert len(seen["readings"]) >= 4


def test_one_mistyped_dimension_is_asked_for_again_and_nothing_else(capsys):
    write("dut.yaml", dut("SH-7F"))
    slip = {"kind": "mistype", "factor": 0.9, "at": "dimension height"}
    write("station.yaml", {"include": "vna-bench", "simulate": {"slips": [slip]}})
    first = cli(capsys, "run", "BLE-TV-INSPECTION", "--json")[1]["results"][0]["measurements"][0]
    run = cli(capsys, "redo", "runs", "--only", "quantity=height", "--reason", "mistyped", "--json")[1]
    assert (run["voided"], run["results"][0]["measurements"][0]["value"]) == (1, pytest.approx(first["value"] / 0.9))


@pytest.mark.parametrize(
    ("procedure", "planted", "quantity", "value"),
    [("TV-24", {"gain": {"UHF": "39.5 dB"}}, "gain", 39.5), ("TV-27", {"vswr": {"UHF": 3.3}}, "vswr", 3.3)],
)
def test_one_band_of_a_booster_is_taken_alone_and_watched(capsys, procedure, planted, quantity, value):
    write("dut.yaml", dut("SH-UF-1", planted))
    status, run, _ = cli(capsys, "run", procedure, "--only", "band=uhf", "--sim", "--json")
    assert (status, {m["where"].get("band") for m in run["results"][0]["measurements"]} - {None}) == (1, {"UHF"})
    seen = cli(capsys, "watch", "runs", "--seconds", "1", "--json")[1]
    assert (seen["quantity"], seen["max"], len(seen["readings"]) >= 4) == (
        quantity,
        pytest.approx(value, abs=0.3),
        True,
    )
