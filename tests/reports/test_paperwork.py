"""How forms, conditions, dates and set-ups are printed, and `--forms`."""

import json
import math
import re
import shutil
import subprocess
from dataclasses import replace
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest

from testexec.api import Conditions, Curve, Figure, Form, LimitOf, Link, Measurement, Plot, Text, Verdict
from testexec.reports import cells, drawing, setups
from testexec.reports.compose import compose
from testexec.reports.cover import headline
from testexec.store import archive, codec
from testexec.store.folders import open_run
from testexec.store.journal import Event, Journal
from testexec.store.stored import StoredRun
from testexec.verdicts.checks import CheckResult
from tests.reports.test_formats import LEAK, Page, report
from tests.support import cli

GAIN = Measurement("gain", 41.234, "dB", min=40, frequency_hz=620e6, where={"band": "UHF"}, source="table 14")
NOON, DAY = 1743476400, 86400  # 2025-04-01 12:00 in Tokyo


def blocks(folder, kind, section=0, **options):
    return [each for each in compose([open_run(folder)], **options).sections[section].blocks if each.kind == kind]


def texts(table):
    return [[f"{cell.text} {cell.small}".strip() for cell in row] for row in table.rows]


def test_a_value_in_a_form_is_printed_once_and_loses_nothing(store):
    doubtful, apart = replace(GAIN, value=42.0, frequency_hz=700e6, doubt="overload"), replace(GAIN, quantity="tilt")
    rows = [["UHF", Figure(620, 0), GAIN, LimitOf(GAIN)], ["UHF", None, doubtful, LimitOf(GAIN)], ["", 617.0, LEAK]]
    form = Form("Gain", ["Band", "f (MHz)", "dB", "Limit"], rows, "19-1", fields=[("Gain", "Standard")])
    folder = store({"BLT-TV-09": {"measurements": (GAIN, doubtful, LEAK, apart), "sheets": (form,)}})
    printed, rest = blocks(folder, "table")
    assert printed.fields.entries == [("Gain", "Standard")]
    assert printed.columns[4:] == ["Limit", "Uncertainty", "Margin", "Where"]
    assert [row[2:] for row in texts(printed)] == [
        ["41.23", "≥ 40", "", "", "1.23", "[1]"],
        ["42.00 INCONCLUSIVE", "≥ 40", "", "", "2.00", "700 MHz *1 [1]"],
        ["37.12 FAIL", "", "≤ 34", "±4.50 dB", "-3.12", "polarization horizontal, azimuth 135° [2]"],
    ]
    assert [row[0] for row in texts(rest)] == ["Tilt"]
    assert blocks(folder, "prose")[0].lines == ["*1 overload", "Source: [1] table 14; [2] BLE TV:2018 table 14"]


def test_a_form_with_a_column_for_each_frequency_has_the_details_under_each_value(store):
    low, high = (Measurement("gain", 38, "dBi", min=37.4, frequency_hz=hz) for hz in (11.7e9, 12.76e9))
    form = Form("Gain", ["f (GHz)", "11.70", "12.75"], [["G (dBi)", low, high], ["Limit", LimitOf(low), LimitOf(high)]])
    (table,) = blocks(store({"BLT-TV-09": {"measurements": (low, high), "sheets": (form,)}}), "table")
    assert texts(table)[0][1:] == ["38.00 margin 0.60", "38.00 margin 0.60, 12.76 GHz"]


def test_a_place_that_all_of_a_forms_values_share_is_said_once(store):
    peak, other = (
        Measurement("x", 1, "dB", where={"line": "L1", "channel": channel, "detector": detector})
        for channel, detector in ((13, "quasi_peak"), (14, "peak"))
    )
    form = Form("", ["Channel", "Detector", "dB"], [[13, "quasi-peak", peak], [13, "quasi-peak", other]])
    (table,) = blocks(store({"BLT-TV-09": {"measurements": (peak, other), "sheets": (form,)}}), "table")
    assert table.fields.entries == [("Where", "line L1")]
    assert [row[-1] for row in texts(table)] == ["", "channel 14, detector peak"]


def test_a_frequency_is_in_the_unit_of_its_heading_or_has_its_own(store):
    drift = Measurement("drift", -120e3, "Hz", -1.5e6, 1.5e6)
    form = Form(
        "", ["Drift (MHz)", "Limit (MHz)", "Limit", "Old"], [[drift, LimitOf(drift), LimitOf(drift), "≥ -0.5, ≤ 0.5"]]
    )
    (table,) = blocks(store({"BLT-TV-09": {"measurements": (drift,), "sheets": (form,)}}), "table")
    assert texts(table) == [["-0.120", "±1.5", "±1500 kHz", "±0.5", "1.380"]]


@pytest.mark.parametrize(
    ("m", "value", "margin"),
    [
        (Measurement("x", -0.000347, "dB", -0.5, 0.5), "0.00", "0.50"),
        (Measurement("x", 0.0906, "dB", max=1), "0.09", "0.91"),
        (Measurement("x", 7.97e-5, "uW", max=25), "0.0000797", "25.00"),
        (Measurement("x", 2000.0, "Mohm", min=1), "2000", "1999"),
        (Measurement("x", 1e-7, "dB", max=0), "0.0000001", "-0.0000001"),
        (Measurement("x", 61.7541, "dBuV", max=61.754), "61.7541", "-0.0001"),
        (Measurement("x", 0.31, "Hz", -20e3, 20e3), "0.31", "19999.69"),
        (Measurement("x", 33.0, "dB", max=34, excess=1.002), "33.00", "-0.002"),
        (Measurement("x", math.inf, "dB", max=34), "–", "–"),
    ],
)
def test_digits_follow_the_unit_and_never_turn_a_verdict(m, value, margin):
    assert (cells.number(m), cells.margin(m)) == (value, margin)


def test_the_cover_prefers_a_figure_to_a_yes_but_not_to_a_no():
    yes, no = (Measurement("fitted", answer, "", min=1) for answer in (1, 0))
    recorded = replace(GAIN, min=None)
    assert [headline(each) for each in ([yes, GAIN], [yes, recorded], [no, GAIN], [no, LEAK], [yes])] == [
        GAIN,
        recorded,
        no,
        replace(LEAK),
        yes,
    ]


def test_each_test_has_its_own_date_operator_room_conditions_and_set_up(store, capsys):
    sittings = [
        {"date": "", "operator": name, "room": room, "override": None, "equipment": []}
        for name, room in (("Sato", {"temperature_c": 23.5, "humidity_percent": 45}), ("Ito", {}))
    ]
    conditions = Conditions([("Input level", Figure(-0.04, 1, "dBuV")), ("Gain", Text("Standard", "標準"))])
    results = {"BLT-TV-09": {"measurements": (GAIN,), "sheets": (conditions,)}, "BLT-TV-10": [GAIN]}
    folder = store(results, header={"attendance": sittings}, archived=False)
    with Journal(folder) as journal:
        for name, kind, time, sink in zip(
            results, ("start", "resume"), (NOON, NOON + 2 * DAY), ("dut.in", "<x>"), strict=True
        ):
            journal.log(Event(time, kind, ""))
            wiring = json.dumps({"wiring": [str(Link.chain("generator", "drive", sink))]})
            journal.commit(name, "[1]", time + 60, wiring, codec.encode(1.0))
        unfinished = compose([open_run(folder)]).sections
        archive.write(StoredRun.from_journal(journal), journal)
    (folder / "journal.sqlite").unlink()
    first, second, _ = compose([open_run(folder)]).sections
    assert [first, second] == unfinished[:2]
    headings = [
        [dict(each.blocks[0].entries)[name] for name in ("Date of test", "Operator", "Room")]
        for each in (first, second)
    ]
    assert headings == [["2025-04-01", "Sato", "23.5 °C, 45 %"], ["2025-04-03", "Ito", "Not recorded"]]
    assert first.blocks[1].lines == [[("Input level", "0.0 dBµV"), ("Gain", "Standard")]]
    drawn = [
        set(ElementTree.fromstring(svg).itertext())
        for svg in Page(report(capsys, folder, "html", "--lang", "ja")).pictures
    ]
    assert drawn == [{"信号発生器", "入力ケーブル", "入力端子", "供試機"}, {"信号発生器", "入力ケーブル", "<x>"}]
    assert len(openpyxl.load_workbook(report(capsys, folder, "xlsx"))["BLT-TV-10"]._images) == 1
    assert re.findall(r"2025-04-\d+", report(capsys, folder, "csv").read_text("utf-8-sig")) == [
        "2025-04-01",
        "2025-04-03",
    ]


def test_a_drawing_has_every_cable_once_and_no_box_on_another():
    chains = [
        "a tone dut.in",
        "b tone dut.in",
        "dut.out feed c",
        "c d.1",
        "c e",
        "e d.2",
        "dut.tap dut.in",
        "f g",
        "g f",
    ]
    diagram = drawing.draw([Link.chain(*chain.split()) for chain in chains], "en")
    assert len(diagram.arrows) == len(chains)
    for one, other in combinations(diagram.boxes, 2):
        left, right = sorted((one, other))
        upper, lower = sorted((one, other), key=lambda box: box.y)
        assert left.x + left.width < right.x or upper.y + upper.height < lower.y
    assert all(box.x + box.width <= diagram.width and box.y + box.height <= diagram.height for box in diagram.boxes)


def test_a_part_of_a_hookup_is_not_drawn_and_the_units_come_first():
    wirings = (["generator → analyzer"], ["vna.1 → dut.in"], ["vna.1 → dut.in", "vna.2 → dut.out"], [])
    assert setups.hookups([{"wiring": each} for each in wirings]) == [
        (Link("vna.1", "dut.in"), Link("dut.out", "vna.2")),
        (Link("generator", "analyzer"),),
    ]


def filling(number, m, rows=1, graphs=0, **more):
    plots = [Plot("Response", "MHz", "dB", [Curve("gain", [1, 2], [3, 4])], number=number)] * graphs
    form = Form("Gain", ["dB"], [[m]] * rows, number, fields=[("Kind", "Indoor")])
    return {"measurements": (m,), "sheets": (form, Form("Terms", ["x"], [["unnumbered"]]), *plots), **more}


def test_forms_gathers_a_sheet_and_keeps_what_the_signer_needs(store, capsys):
    unproved = CheckResult(name="blank", title=Text("The blank", "ブランク"), not_made="There is no load.")
    results = {
        "BLT-TV-09": filling("18", GAIN, rows=25, graphs=1, checks=(unproved,)),
        "BLT-TV-10": filling("18", replace(GAIN, value=39.0), rows=10),
        "BLT-TV-11": filling("4", GAIN),
        "SITE": {"measurements": (LEAK,), "stopped": Verdict.INCOMPLETE, "reason": "stopped by Ctrl-C"},
    }
    folder = store(results, header={"unsafe": {"generator": "no answer"}})
    sheets = compose([open_run(folder)], forms_only=True).sections
    assert [(each.name, each.verdict.text) for each in sheets] == [("Form 4", "PASS"), ("Form 18", "FAIL")]
    assert sheets[1].blocks[0].entries[-1] == ("Kind", "Indoor")
    assert [(each.title[:9], each.verdict.text) for each in sheets[1].blocks if each.kind == "part"] == [
        ("BLT-TV-09", "PASS"),
        ("BLT-TV-10", "FAIL"),
    ]
    page = report(capsys, folder, "html", "--forms").read_text(encoding="utf-8")
    cover = page.split("</section>")[0]
    assert all(
        each in cover for each in ("NOT be made safe", "There is no load.", "Ctrl-C", "SITE: values that do not")
    )
    assert "unnumbered" not in page
    path = report(capsys, folder, "pdf", "--forms")
    assert path.name.startswith("forms_") and len(re.findall(rb"/Type\s*/Page\b", path.read_bytes())) == 3
    if shutil.which("pdftotext"):
        text = subprocess.run(["pdftotext", "-raw", path, "-"], capture_output=True, check=True).stdout.decode()
        first, _, last, _ = text.split("\f")
        assert "Approved by" in first and (last.count("41.23"), last.count("39.00")) == (25, 10)


def test_the_forms_of_a_dossier_are_those_of_the_attempt_that_decides(store):
    runs = [open_run(store({"BLT-TV-09": filling("18", replace(GAIN, value=value))})) for value in (39.0, 41.0)]
    (sheet,) = compose(runs, forms_only=True).sections
    assert [texts(each) for each in sheet.blocks if each.kind == "table"] == [[["39.00 FAIL"]]]


def test_each_sheet_of_an_imported_run_says_so(store):
    file = {"name": "a.s2p", "sha256": "0" * 64, "ports": [], "state": {}, "read_as": "", "used": True}
    run = open_run(store({"BLT-TV-09": filling("18", GAIN)}, header={"imported": [file]}))
    for forms_only in (False, True):
        heading = compose([run], forms_only=forms_only).sections[0].blocks[0]
        assert dict(heading.entries)["Readings"].startswith("IMPORTED")


def test_a_long_text_gets_its_height_in_a_workbook_and_a_failing_number_stays_a_number(store, capsys):
    form = Form("Inspection", ["Question", "dB"], [["Is it so? " * 40, LEAK]])
    book = openpyxl.load_workbook(
        report(capsys, store({"BLT-TV-09": {"measurements": (LEAK,), "sheets": (form,)}}), "xlsx")
    )
    sheet = book["BLT-TV-09"]
    (value,) = (cell for row in sheet.iter_rows() for cell in row if cell.value == 37.125)
    assert value.number_format == "0.00" and value.offset(1).value == "FAIL"
    assert sheet.row_dimensions[value.row].height > 4 * 12  # 400 letters, and a line of A4 holds about 100
    assert "Approved by" in {each for row in book["Summary"].values for each in row}


def test_a_copied_run_is_no_second_attempt_unless_it_was_altered(store, capsys):
    folder = store({"BLT-TV-09": [LEAK]})
    copy = Path(shutil.copytree(folder, f"{folder}_copy"))
    _, found, message = cli(capsys, "report", "runs", "--dossier", "--json")
    assert len(found["reports"][0]["tests"][0]["attempts"]) == 1
    assert "is a copy" in message and "holds a FAIL" not in message
    (copy / "run.h5").write_bytes((copy / "run.h5").read_bytes().replace(b"37.125", b"17.125"))
    assert cli(capsys, "report", "runs", "--json")[1]["verdict"] == "error"


def test_a_copy_that_was_taken_half_way_counts_only_for_its_own_fail(store):
    early = open_run(store({"BLT-TV-09": [GAIN]}, events=[(NOON, "start", "")]))
    late = replace(early, events=[*early.events, Event(NOON + 1, "resume", "")])
    failed = replace(early, results=[replace(early.results[0], measurements=(LEAK,))])
    assert compose([early, late]).runs == [late]
    assert compose([failed, late]).dossier.standings[0].verdict == "fail"
