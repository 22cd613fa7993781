import csv
import json
from pathlib import Path

import openpyxl
import pytest

from testexec.api import Measurement, Verdict
from testexec.reports.lots import batch, spread
from testexec.store.folders import open_run
from testexec.workflows.run import brief
from tests.reports.test_formats import Page
from tests.support import cli


def loss(value, **more):
    return {"SITE": [Measurement("loss", value, "dB", **{"max": 6} | more)]}


@pytest.fixture
def three(store):
    """2, 4 and 9 have a mean of 5, and a variance of (9 + 1 + 16) / 2."""
    return [store(loss(value), serial=serial) for serial, value in (("0012", 2.0), ("=1+1", 4.0), ("<b>x", 9.0))]


def test_the_summary_has_the_count_the_yield_and_the_spread(three):
    top = three[0].parent
    batch.write_summaries(top, [brief(open_run(each)) for each in three], "ja")
    summary = json.loads((top / "summary.json").read_text(encoding="utf-8"))
    assert [summary[key] for key in ("verdict", "units", "passed", "failed", "yield")] == ["fail", 3, 2, 1, 2 / 3]
    (found,) = summary["spread"]
    assert [found[key] for key in ("count", "failed", "min", "mean", "max")] == [3, 1, 2, 5, 9]
    assert (found["standard_deviation"], found["margin"]["min"]) == (pytest.approx(13**0.5), -3)
    page = Page(top / "index.html")
    assert {"3 台：合格 2、不合格 1。歩留まり 66.6 %。", "3.61", "SHA-75 製造番号 <b>x"} <= set(page.texts)


STOPPED = {"SITE": {"stopped": Verdict.INCOMPLETE}}


def test_the_list_gives_the_covers_margin_and_names_a_type_in_japanese(store):
    """A yes is stored as 1 against a limit of 1, and a test that was stopped has not found its worst value."""
    with_a_yes = [Measurement("structure", 1, "", min=1), Measurement("loss", 4.75, "dB", max=6)]
    stopped = {"stopped": Verdict.INCOMPLETE, "measurements": tuple(loss(2.5)["SITE"])}
    folder = store({"BLT-TV-09": with_a_yes, "SITE": stopped})
    run = brief(open_run(folder))
    run.header["dut"]["type"] = "tv-receiver"
    batch.write_summaries(folder.parent, [run], "ja")
    texts = Page(folder.parent / "index.html").texts
    assert [text for text in texts if text.endswith(" dB")] == ["1.25 dB"]
    assert "テレビジョン受信機 製造番号 0012" in texts and not [text for text in texts if "tv-receiver" in text]


@pytest.mark.parametrize(
    ("attempts", "line"),
    [
        ([loss(9), loss(2)], "0 passed, 1 failed. Yield 0 %."),
        ([loss(2), loss(3)], "1 passed, 0 failed. Yield 100 %."),
        ([loss(2, doubt="noise"), loss(2)], "1 passed, 0 failed. Yield 100 %."),
        ([loss(2), loss(2, doubt="noise")], "0 passed, 0 failed, 1 undecided. Yield 0 %."),
        ([STOPPED, {"BLT-TV-09": loss(2)["SITE"]}], "0 passed, 0 failed, 1 undecided. Yield 0 %."),
        ([STOPPED, {"BLT-TV-09": loss(9)["SITE"]}], "0 passed, 1 failed. Yield 0 %."),
        ([loss(2, max=None)], "0 passed, 0 failed, 1 without a limit. No yield."),
    ],
)
def test_a_unit_counts_once(store, attempts, line):
    runs = [open_run(store(each)) for each in attempts]
    assert spread.yield_line(runs[::-1]) == f"1 unit: {line}"


def test_a_unit_whose_run_left_an_instrument_unsafe_has_not_passed(store):
    assert spread.figures([open_run(store(loss(2), header={"unsafe": {"generator": "no answer"}}))])["yield"] == 0


def test_partial_runs_alone_have_a_spread_but_no_yield(store):
    runs = [open_run(store(loss(value), header={"part": ["quick"]}, serial=str(value))) for value in (2, 4)]
    found = spread.figures(runs)
    assert (found["units"], found["yield"], found["spread"][0]["mean"]) == (0, None, 3)


def test_one_workbook_holds_every_unit(three, capsys):
    status, found, _ = cli(capsys, "report", "runs", "--format", "xlsx", "--json")
    assert status == 0 and [each["file"] for each in found["reports"]] == ["results.xlsx"] * 3
    book = openpyxl.load_workbook("results.xlsx")
    rows = [[value for value in row if value is not None] for row in book.worksheets[0].values]
    assert [3, 2, 1, pytest.approx(66.667, abs=0.001)] in rows
    assert ["SHA-75", "SITE", "Loss", "dB", "≤ 6", 3, 1, 2, 5, 9, pytest.approx(13**0.5), -3] in rows
    assert rows[-3:] == [
        ["SHA-75", "0012", "PASS", 1, 2],
        ["SHA-75", "=1+1", "PASS", 1, 4],
        ["SHA-75", "<b>x", "FAIL", 1, 9],
    ]
    assert [row[1] for row in book["Measurements"].values] == ["serial", "0012", "=1+1", "<b>x"]
    assert "f" not in {cell.data_type for sheet in book for row in sheet.iter_rows() for cell in row}


def test_a_folder_still_gets_a_workbook_for_each_unit(three, capsys):
    cli(capsys, "report", "runs", "--format", "xlsx", "--out", "paper")
    assert len(list(Path("paper").glob("report_*.xlsx"))) == 3


def test_one_csv_holds_every_unit_and_is_named_once(three, capsys):
    Path("lot.csv").write_text("mine", encoding="utf-8")
    _, printed, message = cli(capsys, "report", "runs", "--out", "lot.csv")
    assert printed.count("lot.csv") == 1 and "3 units: 2 passed" in printed
    table = csv.DictReader(Path("lot.csv").read_text(encoding="utf-8-sig").splitlines())
    assert [row["serial"] for row in table] == ["0012", "'=1+1", "<b>x"]
    assert "lot.csv.1.bak" in message and Path("lot.csv.1.bak").read_text(encoding="utf-8") == "mine"


def test_an_ending_of_no_format_is_refused_unless_the_format_is_given(store, capsys):
    run = store(loss(2))
    status, _, message = cli(capsys, "report", run, "--out", "a.odt")
    assert status == 2 and "no format has this ending" in message and not Path("a.odt").exists()
    assert cli(capsys, "report", run, "--out", "a.txt", "--format", "csv")[0] == 0
