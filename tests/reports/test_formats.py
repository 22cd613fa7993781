import base64
import csv
import math
import re
import shutil
import subprocess
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest

import configs
from testexec.api import Curve, Form, Measurement, Note, Plot, Text, Verdict
from testexec.reports import cells, charts, glossary
from testexec.reports.model import Graph
from testexec.verdicts.types import shipped_types
from tests.support import cli

AWKWARD = {"maker": "=1+1", "model": '<b>#x</b> #panic("x") $y$ *z* ]\\', "serial": "../x"}
LEAK = Measurement(
    "leakage",
    37.125,
    "dBuV/m",
    max=34,
    frequency_hz=617e6,
    where={"polarization": "horizontal", "azimuth_deg": 135},
    source="BLE TV:2018 table 14",
    uncertainty=4.5,
)
PLOT = Plot(Text("Gain", "利得"), "MHz", "dB", [Curve("$a$ <i>", [470, 710], [40, 41])], number="19-1")
SHEETS = (Form(Text("Faces", "測定面"), ["MHz", "dB"], [[617, 1.5], ["@x"]], "28-1"), Note("-1+1"), PLOT)
RESULTS = {"BLT-TV-09": {"measurements": (LEAK,), "sheets": SHEETS}}


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.texts, self.pictures = set(), [], []
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.pictures += [base64.b64decode(value.partition(",")[2]) for name, value in attrs if name == "src"]

    def handle_data(self, data):
        if data.strip() and self.lasttag != "style":
            self.texts.append(data.strip())


def report(capsys, folder, chosen, *more):
    status, found, message = cli(capsys, "report", folder, "--format", chosen, "--out", "out", "--json", *more)
    assert status == 0, message
    path = Path(found["reports"][0]["file"])
    assert path.parent == Path("out")
    return path


def test_html_has_the_heading_the_forms_and_the_figures_and_keeps_text_as_text(store, capsys):
    page = Page(report(capsys, store(RESULTS, **AWKWARD), "html"))
    following = dict(zip(page.texts, page.texts[1:], strict=False))
    heading = [following[name] for name in ("BL type", "Company", "Date of test", "Maker's model", "Serial number")]
    assert heading == ["SHA-75", "=1+1", "2025-04-01", AWKWARD["model"], "../x"]
    assert {"FAIL", "37.12 dBµV/m", "≤ 34", "-3.12", "±4.50 dB", "Form 28-1: Faces", "Form 19-1: Gain"} <= set(
        page.texts
    )
    assert not {"b", "script", "link"} & page.tags and "SIMULATED" not in " ".join(page.texts)
    assert "$a$ <i>" in ElementTree.fromstring(page.pictures[0]).itertext()


def test_a_japanese_report_has_no_english(store, capsys):
    stopped = {"stopped": Verdict.INCOMPLETE, "reason": "stopped by Ctrl-C"}
    store({"BLT-TV-09": [LEAK], "SITE": stopped}, header={"station": {"name": "chamber + 第二室", "files": []}})
    texts = Page(report(capsys, "runs", "html", "--lang", "ja", "--dossier")).texts
    assert texts.index("電波暗室 + 第二室") < texts.index("使用機器と補正値") < texts.index("chamber + 第二室")
    text = " ".join(texts).replace("chamber", "", 1)  # the list of equipment names the station as it is stored
    assert set(re.findall(r"\b[A-Za-z][a-z]{2,}\b", text)) <= {"testexec", "run", "Ctrl"}
    assert all(
        each in text
        for each in ("不合格", "未実施", "漏洩電界強度", "偏波 水平", "方位角 135°", "表14", "2025年4月1日")
    )


def test_every_shipped_station_has_a_japanese_name():
    for path in (configs.ROOT / "stations").glob("*.yaml"):
        title = re.search("^name: (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)[1]
        assert glossary.station(title).ja == glossary.station(path.stem).ja != path.stem


def test_the_date_is_the_labs_and_spans_the_run(store, capsys):
    midnight_in_tokyo = 1743519600  # 2025-04-01 15:00 UTC
    events = [(midnight_in_tokyo - 1, "start", ""), (midnight_in_tokyo, "retry", "analyzer: timeout")]
    texts = Page(report(capsys, store({"BLT-TV-09": [LEAK]}, events=events), "html")).texts
    assert {"2025-04-01 to 2025-04-02", "2025-04-02 00:00:00", "analyzer: timeout"} <= set(texts)


def test_files_are_named_without_their_folders(store, capsys, tmp_path):
    tables = [
        {"kind": "loss", "source": source, "hz": [], "db": [1.0]}
        for source in ("C:\\Users\\lab\\cable.s2p", "/home/lab/bench.yaml, line 3")
    ]
    stopped = {"stopped": Verdict.ERROR, "reason": f"{tmp_path / 'af.csv'}: too short"}
    texts = Page(report(capsys, store({"SITE": stopped}, header={"corrections": {"feeder": tables}}), "html")).texts
    assert {"cable.s2p", "bench.yaml, line 3", "af.csv: too short"} <= set(texts)
    assert not [text for text in texts if tmp_path.name in text]


def test_an_overdue_calibration_is_on_the_cover(store, capsys):
    item = {
        "kind": "instrument",
        "name": "analyzer",
        "asset": "A-7",
        "certificate": "",
        "due": "2025-03-31",
        "overdue": True,
    }
    sitting = {
        "date": "2025-04-01",
        "operator": "Sato",
        "room": {"temperature_c": 23.5},
        "override": "spare on order",
        "equipment": [item],
    }
    path = report(capsys, store({"BLT-TV-09": [LEAK]}, header={"attendance": [sitting]}), "html")
    assert "spare on order" in path.read_text(encoding="utf-8").split("</section>")[0]
    assert {"Sato", "A-7", "23.5 °C"} <= set(Page(path).texts)


def test_pdf_embeds_its_fonts_and_marks_every_page(store, capsys):
    path = report(capsys, store(RESULTS, simulated=True, **AWKWARD), "pdf", "--lang", "ja")
    assert re.search(rb"\+IPAexGothic", path.read_bytes()) and b"/FontFile2" in path.read_bytes()
    if not shutil.which("pdftotext"):
        pytest.skip("reading a PDF's text needs poppler")
    text = subprocess.run(
        ["pdftotext", "-raw", "-enc", "UTF-8", path, "-"], capture_output=True, check=True
    ).stdout.decode()
    pages = ["".join(page.split()) for page in text.split("\f")[:-1]]
    assert len(pages) == 3 and all("SIMULATED（模擬）" in page for page in pages)
    assert pages[1].count("SIMULATED") == 3  # the banner, the watermark and the graph
    assert all("".join(each.split()) in pages[1] for each in (*AWKWARD.values(), "様式-28-1", "37.12", "不合格"))


def test_xlsx_holds_numbers_as_numbers_and_no_formula(store, capsys):
    book = openpyxl.load_workbook(
        report(capsys, store(RESULTS, simulated=True, **AWKWARD | {"serial": "0012\a"}), "xlsx")
    )
    assert book.sheetnames == ["Summary", "Measurements", "BLT-TV-09", "Equipment"]
    everything = [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.value is not None]
    assert {cell.data_type for cell in everything} == {"s", "n"}
    row = dict(zip(*book["Measurements"].values, strict=True))
    assert [row[name] for name in ("maker", "serial", "value", "margin", "uncertainty")] == [
        "=1+1",
        "0012 ",
        37.125,
        -3.125,
        4.5,
    ]
    assert {37.125, 617, 1.5, "@x", "-1+1"} <= {value for row in book["BLT-TV-09"].values for value in row}
    assert all("SIMULATED" in sheet.oddHeader.center.text for sheet in book) and len(book["BLT-TV-09"]._images) == 1


def test_csv_defuses_formulas_and_shows_a_stopped_test(store, capsys):
    stopped = {
        "measurements": (Measurement("gain", -3.5, "dB", max=0),),
        "stopped": Verdict.ERROR,
        "reason": "no answer",
    }
    path = report(capsys, store({"BLT-TV-09": stopped}, simulated=True, **AWKWARD), "csv")
    assert path.read_bytes().startswith(b"\xef\xbb\xbf")
    measured, ending = csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines())
    assert [measured[name] for name in ("maker", "value", "simulated", "procedure_verdict")] == [
        "'=1+1",
        "-3.5",
        "SIMULATED",
        "error",
    ]
    assert (ending["verdict"], ending["note"]) == ("error", "no answer")


def test_junit_counts_only_a_pass_as_a_success(store, capsys):
    results = {
        "BLT-TV-09": [LEAK],
        "BLT-TV-10": [LEAK.inconclusive("ambient")],
        "SITE": [Measurement("gain", 1, "dB", max=2)],
    }
    suite = ElementTree.parse(report(capsys, store(results, simulated=True, serial="<b>\x01"), "junit")).getroot()[0]
    assert [suite.get(name) for name in ("tests", "failures", "errors")] == ["3", "1", "1"]
    assert suite.get("name").startswith("SIMULATED SHA-75 no. <b>")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--lang", "fr"], "en or ja"),
        (["--format", "pdf", "--out", "r.xlsx"], "End it with .pdf"),
        (["--out", "{run}/run.h5"], "End it with .html"),
        (["--out", "{run}/run.h5/r.csv"], "cannot write"),
        (["nowhere"], "no such run"),
    ],
)
def test_a_mistake_is_refused_and_the_run_is_untouched(store, capsys, arguments, words):
    folder = store({"BLT-TV-09": [LEAK]})
    before = (folder / "run.h5").read_bytes()
    status, _, message = cli(capsys, "report", folder, *(each.format(run=folder) for each in arguments))
    assert status == 2 and words in message and (folder / "run.h5").read_bytes() == before


@pytest.mark.parametrize(
    ("m", "value", "limit"),
    [
        (Measurement("x", 34.004, "dBuV/m", max=34), "34.004 dBµV/m", "≤ 34"),
        (Measurement("x", 33.996, "dBuV/m", max=34), "34.00 dBµV/m", "≤ 34"),
        (Measurement("x", 61.7571, "dBuV", max=61.757), "61.7571 dBµV", "≤ 61.757"),
        (Measurement("x", 10678e6, "Hz", 10676.5e6, 10679.5e6), "10678.000 MHz", "10676.5 … 10679.5"),
        (Measurement("x", -200001, "Hz", -200e3, 200e3), "-200.001 kHz", "±200"),
        (Measurement("x", 0.304, "Hz", -20e3, 20e3), "0.30 Hz", "±20000"),
        (Measurement("x", 0.25, "Hz", -1, 1), "0.25 Hz", "±1"),
        (Measurement("x", 0.00123, "uW", min=0, max=25), "0.00123 µW", "0 … 25"),
        (Measurement("x", math.nan, "dB", max=1), "– dB", "≤ 1"),
        (Measurement("x", 0, "", min=1), "no", "yes"),
    ],
)
def test_a_failing_value_is_never_printed_as_equal_to_its_limit(m, value, limit):
    assert (cells.value(cells.legible(m), "en"), cells.limit(cells.legible(m), "en")) == (value, limit)


def test_an_unknown_name_is_printed_as_it_is():
    m = Measurement("group_delay", 1, "ns", where={"celsius": -10, "tap_hz": 5e5, "jig": "B"})
    assert glossary.quantity(m.quantity, "ja") == "Group delay"
    assert cells.where(m, "ja") == "温度 -10 °C、tap 500 kHz、jig B"


def test_every_quantity_with_a_shipped_limit_has_a_japanese_name():
    limited = {row.quantity for each in shipped_types().by_spelling.values() for row in each.limits}
    assert limited - set(glossary.QUANTITIES) == set()


def test_a_word_is_translated_by_its_key_and_its_number():
    m = Measurement("x", 1, "", where={"port": "high", "exposure": "high", "to": "out2", "item": "c15"})
    assert cells.where(m, "ja") == "端子 高域、環境条件 高温、出力側 出力 2、項目 C15 形接栓"


def test_a_graph_has_the_divisions_of_its_form_and_hides_no_marked_point():
    curves = [
        Curve("", [500, 600], [-7, 12], "points"),
        Curve("", [500, 600], [22, 23]),
        Curve("", [500, 600], [9, 99]),
    ]
    (axes,) = charts.draw(Plot("", "", "", curves, x_range=(390, 790), y_range=(0, 20), x_step=40, y_step=5), "en").axes
    assert list(axes.get_xticks()) == [390, 430, 470, 510, 550, 590, 630, 670, 710, 750, 790]
    assert axes.get_ylim() == (-10, 25)


@pytest.mark.parametrize("axes", ["linear", "log", "polar"])
def test_a_graph_of_nothing_does_not_cost_the_report(axes):
    curves = [Curve("lost", [0, 1], [math.nan, math.nan]), Curve("none", [], [], "points")]
    assert "lost" in charts.svg(Graph("", Plot("", "", "", curves, axes, y_range=(math.nan, math.inf))), "en")
