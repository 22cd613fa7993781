import csv
from pathlib import Path
from xml.etree import ElementTree

import pytest

from testexec.api import Measurement, Verdict
from testexec.planning import catalog
from testexec.reports.compose import compose
from testexec.store.folders import open_run
from tests.support import cli

GOOD, BAD = ([Measurement("gain", value, "dB", min=48)] for value in (52.0, 47.0))
DOUBTFUL = [GOOD[0].inconclusive("overload")]
STOPPED = {"measurements": tuple(GOOD), "stopped": Verdict.INCOMPLETE, "reason": "stopped by Ctrl-C"}
STOPPED_BAD = {**STOPPED, "measurements": tuple(BAD)}


def dossier(capsys, *more):
    status, found, _ = cli(capsys, "report", "runs", "--dossier", "--out", "d.html", "--json", *more)
    assert status == 0
    (report,) = found["reports"]
    return report["verdict"], {each["procedure"]: each["verdict"] for each in report["tests"]}


def page():
    return Path("d.html").read_text(encoding="utf-8")


def test_a_missing_test_keeps_the_dossier_from_passing_in_every_format(store, capsys):
    store({"BLT-TV-09": GOOD})
    assert dossier(capsys) == ("incomplete", {"BLT-TV-09": "pass", "BLT-TV-10": "missing"})
    assert "Missing: BLT-TV-10" in page()
    cli(capsys, "report", "runs", "--dossier", "--out", "d.xml")
    assert ElementTree.parse("d.xml").find(".//testcase[@name='BLT-TV-10']/error") is not None
    cli(capsys, "report", "runs", "--dossier", "--out", "d.csv")
    rows = csv.DictReader(Path("d.csv").read_text(encoding="utf-8-sig").splitlines())
    assert [(row["procedure"], row["verdict"]) for row in rows] == [("BLT-TV-09", "pass"), ("BLT-TV-10", "missing")]


@pytest.mark.parametrize(
    ("first", "second", "verdict"),
    [
        ("BLT-TV-09", "BLT-TV-10", "pass"),
        ("ALIAS", "BLT-TV-11", "pass"),
        ("BLT-TV-09", "SITE", "incomplete"),
    ],
)
def test_an_alternative_method_or_another_name_counts_and_nothing_else_does(store, capsys, first, second, verdict):
    store({first: GOOD})
    store({second: GOOD})
    assert dossier(capsys)[0] == verdict


@pytest.mark.parametrize(
    ("earlier", "later", "verdict"),
    [
        (BAD, GOOD, "fail"),
        (GOOD, BAD, "fail"),
        (STOPPED_BAD, GOOD, "fail"),
        (DOUBTFUL, GOOD, "pass"),
        (GOOD, DOUBTFUL, "inconclusive"),
        (STOPPED, GOOD, "pass"),
        (GOOD, STOPPED, "pass"),
        (STOPPED, STOPPED, "incomplete"),
    ],
)
def test_of_two_attempts(store, capsys, earlier, later, verdict):
    store({"BLT-TV-09": GOOD, "BLT-TV-10": earlier})
    store({"BLT-TV-11": later})
    assert dossier(capsys) == (verdict, {"BLT-TV-09": "pass", "BLT-TV-10": verdict})


def test_the_cover_tells_of_a_fail_that_a_pass_followed(store, capsys):
    store({"BLT-TV-09": BAD, "BLT-TV-10": GOOD})
    store({"BLT-TV-09": GOOD})
    dossier(capsys)
    cover = page().split("</section>")[0]
    assert all(
        words in cover for words in ("Failed: BLT-TV-09", "run 1: fail; run 2: pass", "47.00 dB", "does not cancel")
    )


def test_a_failed_run_that_is_left_out_is_named(store, capsys):
    failed, _, _ = store({"BLT-TV-09": BAD}), store({"BLT-TV-09": BAD}, serial="10012"), store({"SITE": GOOD})
    status, _, message = cli(capsys, "report", store({"BLT-TV-09": GOOD}), store({"BLT-TV-10": GOOD}))
    assert status == 0 and failed.name in message and message.count("holds a FAIL") == 1


def test_a_further_test_that_fails_fails_the_dossier(store, capsys):
    store({"BLT-TV-09": GOOD, "BLT-TV-10": GOOD, "SITE": BAD})
    assert dossier(capsys)[0] == "fail"


def test_a_simulated_pass_does_not_stand_in_for_a_real_test(store, capsys):
    store({"BLT-TV-09": DOUBTFUL})
    store({"BLT-TV-09": GOOD, "BLT-TV-10": GOOD}, simulated=True)
    assert dossier(capsys) == ("incomplete", {"BLT-TV-09": "inconclusive", "BLT-TV-10": "missing"})
    assert "SIMULATED in part" in page() and "Simulated: BLT-TV-09, BLT-TV-10" in page()


def test_an_instrument_left_unsafe_is_on_the_cover(store, capsys):
    store({"BLT-TV-09": GOOD}, header={"unsafe": {"generator": "no answer"}})
    store({"BLT-TV-09": GOOD, "BLT-TV-10": GOOD})
    assert dossier(capsys)[0] == "error"
    assert "Run 1: The generator could NOT be made safe" in page()


def test_a_fail_that_is_edited_away_spoils_the_dossier_and_is_not_exported(store, capsys):
    archive = store({"BLT-TV-09": BAD}) / "run.h5"
    archive.write_bytes(archive.read_bytes().replace(b'"value": 47.0', b'"value": 57.0'))
    store({"BLT-TV-09": GOOD, "BLT-TV-10": GOOD})
    assert dossier(capsys)[0] == "error"
    assert "ALTERED" in page().split("</section>")[0]
    status, _, message = cli(capsys, "export", "runs", "--out", "raw")
    assert status == 2 and "ALTERED" in message and not Path("raw").exists()


def test_a_type_that_is_no_longer_installed_cannot_pass(store, capsys, monkeypatch):
    store({"BLT-TV-09": GOOD, "BLT-TV-10": GOOD})
    monkeypatch.setattr(catalog, "unit_kinds", dict)
    assert dossier(capsys)[0] == "incomplete"
    assert "The required tests cannot be listed" in page()


@pytest.mark.parametrize("other", [{"serial": "12"}, {"serial": "0012/"}, {"type": "SH-UF-1"}])
def test_different_units_are_never_merged(store, capsys, other):
    folders = store({"BLT-TV-09": GOOD}), store({"BLT-TV-10": GOOD}, **other)
    status, _, message = cli(capsys, "report", "runs", "--out", "d.html")
    assert status == 2 and "different units" in message and not Path("d.html").exists()
    _, found, _ = cli(capsys, "report", "runs", "--dossier", "--out", "each", "--json")
    assert [each["verdict"] for each in found["reports"]] == ["incomplete"] * 2
    assert len(list(Path("each").iterdir())) == 2
    with pytest.raises(ValueError, match="too many"):
        compose([open_run(folder) for folder in folders])


def test_one_serial_number_on_two_models_is_refused(store, capsys):
    store({"BLT-TV-09": GOOD}, model="XB-45")
    store({"BLT-TV-10": GOOD}, model="XB-46")
    status, _, message = cli(capsys, "report", "runs")
    assert status == 2 and "XB-45" in message and "XB-46" in message


def test_a_run_named_twice_counts_once(store, capsys):
    folder = store({"BLT-TV-09": GOOD})
    _, found, _ = cli(capsys, "report", folder, folder / "run.h5", "runs", "--json")
    assert found["reports"][0]["tests"] is None and (folder / "report.html").exists()
