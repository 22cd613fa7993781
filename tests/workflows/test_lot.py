import io
import sys

import openpyxl
import pytest

from testexec.files import serials
from testexec.files.errors import Refused
from tests.support import cli, dut, write

LOT = ("lot", "TV-32", "--sim", "--json")


def workbook():
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in (["ロット 12"], ["No.", "製造番号"], [1, 7], [2, "A-2"]):
        book.active.append(row)
    book.active["B3"].number_format = "000"
    book.save(saved)
    return saved.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        b"007\r\nA-2\r\n\r\n",
        "\ufeffSerial No.\n００７\n# a spare\n A-2 ".encode(),
        '型式,製造番号\r\nSH-D2,007\r\nSH-D2,"A-2"\r\n,\r\n'.encode("cp932"),
        "S/N\t備考\n007\t\nA-2\t再検".encode("utf-16"),
        workbook(),
    ],
    ids=["plain", "BOM and full width", "Shift_JIS CSV", "UTF-16 tabs", "xlsx"],
)
def test_serials_are_read_as_people_save_them(content):
    assert [serial for serial, _ in serials.read("lot", content)] == ["007", "A-2"]


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"1,007\n2,008", "line 1: there are several columns"),
        (b"\n", "no serial"),
        (b"A\n1.23E+11", "line 2: a spread"),
    ],
)
def test_a_list_that_could_be_misread_is_refused(content, said):
    with pytest.raises(Refused, match=said):
        serials.read("lot", content)


def units(summary):
    return [run["dut"]["serial"] for run in summary["runs"]]


def test_a_lot_is_calibrated_once_and_warns_of_a_unit_seen_before(capsys, tmp_path):
    write("dut.yaml", {"type": "SH-D2", "simulate": {"seed": 1}})
    write("like.yaml", {"include": "vna-bench", "simulate": {"instruments": {"vna": {"correction": False}}}})
    assert cli(capsys, "run", "TV-32", "--sim", "--serial", "002", "--json")[1]["dut"]["serial"] == "002"
    (tmp_path / "lot.csv").write_bytes(b"001\n002\n001\n=1+1\n")
    status, summary, messages = cli(capsys, *LOT, "--serials", "lot.csv", "--like", "like.yaml")
    assert (status, units(summary), summary["yield"]) == (0, ["001", "002", "=1+1"], 1)
    assert (messages.count("calibration of ports"), "line 3: 001 is listed twice" in messages) == (1, True)
    assert "no. 002 has been tested before (pass)" in messages
    assert messages.count("Disconnect VNA") == 3  # within each unit's test, and never of a unit that has gone
    again = cli(capsys, "evaluate", summary["runs"][2]["file"], "--json")[1]
    assert again["dut"]["serial"] == "=1+1"


def test_serials_come_one_after_another_and_a_lot_can_be_added_to(capsys, monkeypatch):
    write("dut.yaml", dut("SH-D2"))
    monkeypatch.setattr(sys, "stdin", io.StringIO("Ａ1\r\n\nA2\nend\nA3\n"))
    summary = cli(capsys, *LOT)[1]
    assert units(summary) == ["A1", "A2"]
    monkeypatch.setattr(sys, "stdin", io.StringIO("A1"))
    _, summary, messages = cli(capsys, *LOT, "--into", summary["folder"])
    assert (units(summary), summary["units"], "A1 has been tested before" in messages) == (["A1", "A2", "A1"], 2, True)


def test_a_plan_lists_serials_and_what_is_left_of_them_is_resumed(capsys):
    write("dut.yaml", dut("SH-D2"))
    write("more.txt", "03\n")
    jobs = [{"dut": "dut.yaml", "procedures": "TV-32", "serials": each} for each in (["01", "02"], "more.txt")]
    status, summary, _ = cli(capsys, "batch", write("plan.yaml", {"jobs": jobs}), "--sim", "--unattended", "--json")
    assert (status, units(summary)) == (5, ["01", "02", "03"])
    status, summary, messages = cli(capsys, "resume", summary["folder"], "--json")
    assert (status, "Put SH-D2 no. 03 on the bench" in messages) == (0, True)
    assert "nothing to resume" in cli(capsys, "resume", summary["folder"])[2]
