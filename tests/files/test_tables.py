"""Tables in the forms in which labs, spreadsheets and instruments save them."""

import io
import tracemalloc
import zipfile
from functools import partial

import openpyxl
import pytest
from hypothesis import given, settings, strategies as st

from testexec.files import serials
from testexec.files.errors import Refused
from testexec.files.sources import Sources
from testexec.files.tables import Settings, read_table
from testexec.files.touchstone import read_touchstone
from testexec.station.schema import TableEntry
from tests.support import cli

POINTS = {30e6: 1.5, 100e6: 2.25, 1000e6: 4.0}
ROWS = "30,1.5\n100,2.25\n1000,4\n"
HEAD = "Frequency (MHz),Loss (dB)\n"
HZ_ROWS = "30000000;1.5\n100000000;2.25\n1000000000;4\n"
KEYSIGHT = 'Amplitude Correction\n"Cable 3"\n""\nA.02.06,N9020A\nP13 EA3,01\n{}Overlap,33500,40000\nDATA\n'
ROHDE = "sep=;\nType;RS_TransducerFactor;\nFileFormatVersion;1.00;\nDate;01.Oct 2026;\nName;W1\n{}NoOfPoints;3\n"


def read(content, kind="loss", **given_settings):
    content = content.encode() if isinstance(content, str) else content
    table = read_table("lab.csv", content, kind, Settings(**given_settings))
    return dict(zip(table.frequencies_hz, table.values_db, strict=True))


def workbook(**sheets):
    book, out = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(out)
    return out.getvalue()


SAME_TABLE = {
    "plain": HEAD + ROWS,
    "CR alone": (HEAD + ROWS).replace("\n", "\r"),
    "descending": HEAD + "1000,4\n100,2.25\n30,1.5",
    "a band's edge repeated": HEAD + "30,1.5\n100,2.25\n100,2.25\n1000,4",
    "tabs": (HEAD + ROWS).replace(",", "\t"),
    "aligned with tabs": "Frequency (MHz)\tLoss (dB)\n30\t\t1.5\n100\t\t2.25\n1000\t4",
    "spaces": "Freq. [MHz]   Cable loss [dB]\n-----------   ----\n  30   1.5\n 100   2.25\n1000   4",
    "spaces and commas": "f/MHz a/dB\n30 1,5\n100 2,25\n1000 4",
    "spaces, units beneath": "Frequency Loss\nMHz dB\n30 1.5\n100 2.25\n1000 4",
    "decimal commas": "Frequenz in MHz;Dämpfung in dB\n30;1,5\n100;2,25\n1.000;4",
    "decimal commas to three places": "MHz;dB\n30;1,500\n100;2,250\n1000;4,000",
    "quoted decimal commas": HEAD + '30,"1,5"\n100,"2,25"\n1000,4',
    "grouped thousands": HEAD + '30,1.5\n100,2.25\n"1,000",4',
    "titles and footers": "Cable W12\nSerial,12345\n2026-03-01\nRange,30 MHz - 1 GHz\n\n" + HEAD + ROWS + ",\nEND\nMean,2.58",
    "comments": HEAD + "30,1.5 # low end\n# after the repair\n\n100,2.25\n1000,4",
    "heading on each page": HEAD + "30,1.5\n" + HEAD + "100,2.25\n1000,4",
    "heading in a comment": "Device=X\n//Frequency (GHz), Loss (dB)\n0.03,1.5\n0.1,2.25\n1.0,4",
    "unit in a comment": "# RBW 120 kHz\n# frequencies in MHz\nfreq,loss\n" + ROWS,
    "unit as an entry": "Frequency unit,MHz\n" + ROWS,
    "units in a second row": "Frequency,Loss\n(MHz),(dB)\n" + ROWS,
    "units in the cells": "30 MHz,1.5 dB\n100000 kHz,2.25dB\n1GHz,4 dB",
    "units in spaced cells": "30 MHz 1.5 dB\n100 MHz 2.25 dB\n1 GHz 4 dB",
    "prefixes": "30M\t1.5\n100M\t2.25\n1G\t4",
    "plainly Hz": HZ_ROWS,
    "heading with commas": '"F, MHz","Loss, dB"\n' + ROWS,
    "heading broken over lines": '"Frequency\n(MHz)","Loss\n(dB)"\n' + ROWS,
    "inch mark in a title": '19" rack, "lower\n' + HEAD + ROWS,
    "snake case": "freq_mhz,loss_db\n" + ROWS,
    "Japanese": "ケーブル校正表\n番号,周波数［ＭＨｚ］,挿入損失（ｄＢ）,不確かさ,備考\n1,３０,１．５,0.2,下限\n2,100,2.25,0.2,\n3,1000,4,0.3,",
    "value first": "Loss (dB),Frequency (MHz)\n1.5,30\n2.25,100\n4,1000",
    "empty first column": ",Frequency (MHz),Loss (dB)\n,30,1.5\n,100,2.25\n,1000,4",
    "an index with no heading": ",Frequency (MHz),Loss (dB)\n0,30,1.5\n1,100,2.25\n2,1000,4",
    "an index headed #": "#,Frequency (MHz),Loss (dB)\n1,30,1.5\n2,100,2.25\n3,1000,4",
    "negative S21": "# Version 1.00\r\n#\r\nfreq[Hz];Trc1_S21[dB];\r\n3.0E+007;-1.5E+000;\r\n1E+008;-2.25;\r\n1E+009;-4;\r\n",
    "S21 among others": "Freq(MHz),S11(DB),S21(DB),S21(DEG),S12(DB)\n30,-30,-1.5,10,-1\n100,-31,-2.25,5,-1\n1000,-9,−4,1,-1",
    "S21 after an empty column": ";S21[dB];freq[MHz]\n;-1.5;30\n;-2.25;100\n;-4;1000",
    "S21 called a loss": "MHz,Insertion loss S21\n30,-1.5\n100,-2.25\n1000,-4",
    "a loss called S21": "MHz,Insertion loss S21\n" + ROWS,
    "S21 in the title": "! S21 of cable 3\nMHz,dB\n30,-1.5\n100,-2.25\n1000,-4",
    "value and bounds": "# test\r\nFUNIT: MHz\r\nUNIT: dB\n30.00 1.5 0.5 2.5\n100.00 2.25 1.25 3.25\n1000.00 4 3 5\n",
    "a Markdown table": "| Frequency (MHz) | Loss (dB) |\n|---|---|\n| 30 | 1.5 |\n| 100 | 2.25 |\n| 1000 | 4 |",
    "Keysight": KEYSIGHT.format("Frequency Unit,MHz\nAntenna Unit,None\n") + ROWS,
    "Keysight in Hz": KEYSIGHT.format("") + HZ_ROWS.replace(";", ","),
    "R&S": ROHDE.format("XAxisScaling;LINEAR\nYAxisUnit;LEVEL_DB\n") + HZ_ROWS.replace(".", ","),
}  # fmt: skip


@pytest.mark.parametrize("form", SAME_TABLE)
def test_each_form_gives_the_same_table(form):
    assert read(SAME_TABLE[form]) == POINTS


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp932"])
def test_encodings(encoding):
    assert read(SAME_TABLE["Japanese"].encode(encoding)) == POINTS


def test_a_western_code_page():
    assert read(SAME_TABLE["decimal commas"].encode("cp1252")) == POINTS


@pytest.mark.parametrize(
    ("content", "kind", "setting", "value", "expected"),
    [
        ("freq,loss\n" + ROWS, "loss", "frequency_unit", "MHz", POINTS),
        ("Valid from 30 MHz\n" + ROWS, "loss", "frequency_unit", "MHz", POINTS),
        ("# unit: GHz\n" + HEAD + ROWS, "loss", "frequency_unit", "MHz", POINTS),
        ("sep=,\n" + KEYSIGHT.format("Freq. Unit,MHz\n") + ROWS, "loss", "frequency_unit", "MHz", POINTS),
        ("150000,1\n30000000,2", "loss", "frequency_unit", "Hz", {150e3: 1, 30e6: 2}),
        ("MHz,AF H,Vertical\n30,1,2\n40,3,4", "antenna", "column", "vertical", {30e6: 2, 40e6: 4}),
        ("Frequency,Antenna factor,\nMHz,3 m,10 m\n30,1,2\n40,3,4", "antenna", "column", "10 m", {30e6: 2, 40e6: 4}),
        ("Frequency (MHz),3,10\n30,1,2\n40,3,4", "antenna", "column", "3", {30e6: 2, 40e6: 4}),
        ("# in MHz\n30 1 2\n40 3 4", "antenna", "column", "2", {30e6: 1, 40e6: 3}),
        ("MHz,Gain (dBi)\n30,1\n40,3", "antenna", "column", "2", {30e6: 1, 40e6: 3}),
        ("MHz,Level (dBm)\n30,1\n40,3", "loss", "column", "2", {30e6: 1, 40e6: 3}),
        ("MHz,AF,MHz,AF\n30,1,50,2\n40,3,60,4", "antenna", "column", "4", {50e6: 2, 60e6: 4}),
        (HEAD + "30,-1\n40,-3", "loss", "sign", "reversed", {30e6: 1, 40e6: 3}),
        (HEAD + "30,-1\n40,3", "loss", "sign", "as-written", {30e6: -1, 40e6: 3}),
        ("MHz,S21\n30,1\n40,3", "loss", "sign", "as-written", {30e6: 1, 40e6: 3}),
        ("MHz,Correction\n30,-30\n40,-29", "gain", "sign", "reversed", {30e6: 30, 40e6: 29}),
        (HEAD + "30,1\n40,3", "gain", "sign", "reversed", {30e6: -1, 40e6: -3}),
        ("MHz\tdB\n1,250\t1\n2,500\t3", "loss", "decimal", "comma", {1.25e6: 1, 2.5e6: 3}),
        ("MHz;dB\n500;1\n1.000;2\n2.000;3", "loss", "decimal", "comma", {500e6: 1, 1e9: 2, 2e9: 3}),
    ],
)
def test_an_ambiguity_names_the_setting_that_settles_it(content, kind, setting, value, expected):
    with pytest.raises(Refused, match=f"`{setting}: "):
        read(content, kind)
    assert read(content, kind, **{setting: value}) == expected
    assert TableEntry.model_validate({"file": "lab.csv", setting: value})


@pytest.mark.parametrize("line", [2, 3, 4])
@pytest.mark.parametrize(
    "damaged",
    [
        "5O,1",
        "50,",
        ",1",
        "50",
        "50,n/a",
        "nan,1",
        "#N/A,1",
        "#REF!,#REF!",
        "50;1",
        "50,1,5",
        "50,1x",
        "-5,1",
        "50,1e999",
        "l00,1",
        "abc,1",
        "n/a,n/a",
    ],
)
def test_a_damaged_row_is_never_passed_over(damaged, line):
    lines = [HEAD.strip(), "30,1.5", "70,2"]
    lines.insert(line - 1, damaged)
    with pytest.raises(Refused, match=f"line {line}:"):
        read("\n".join([*lines[:3], *["80,2"] * (line < 4), *lines[3:]]))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no row"),
        ("MHz,Loss,Uncertainty\n30,1\n40,2\n1,000,4", "line 4: this row does not have the table's columns"),
        (HEAD + ROWS + "100,3", "line 5: 100 MHz is 3 dB here, and 2.25 dB on line 3"),
        (HEAD + ROWS + "Frequency (GHz),Loss (dB)\n2,5", "line 5"),
        (HEAD + ROWS + "# from here in GHz\n2,5", "line 5: the frequency's unit changes"),
        (HEAD + "30,1,5\n100,2,25", "line 2: this row does not have the table's columns"),
        ("MHz;dB\n30;1.5\n100;2,25", "line 3: '2,25' is not written as"),
        (HEAD + "30000000,1\n40000000,2", "cannot be a frequency"),
        ("freq[Hz];re:S21;im:S21\n1e9;0.5;0.1\n2e9;0.4;0.1", "not in dB"),
        (ROHDE.format("") + "1e8;1\n2e8;2", "says that it has 3 points, and has 2"),
        (KEYSIGHT.format("Antenna Unit,dBuV/m\n") + "1e8,1\n2e8,2", "no loss table"),
        (KEYSIGHT.format("Antenna Unit,dBuA/m\n") + "1e8,1\n2e8,2", "no method here"),
        (HEAD + "30,1\0\n40,2", "line 2: this is not text"),
        (HEAD + "1,1\n" * 200_001, "more than 200000 lines"),
        (HEAD + "1" * 20_000, "longer than"),
        (b"\xd0\xcf\x11\xe0 an old workbook", "Save it from the spreadsheet as .xlsx"),
    ],
    ids=lambda value: repr(value)[:40],
)
def test_refusals(content, message):
    with pytest.raises(Refused, match=message):
        read(content)


def test_a_setting_that_contradicts_the_file_is_refused():
    with pytest.raises(Refused, match="in MHz, but `frequency_unit` is GHz"):
        read(HEAD + "1,1\n2,2", frequency_unit="GHz")


def test_the_kind_chooses_among_columns_that_are_plainly_headed():
    content = "Frequency (MHz),Gain (dBi),AF (dB(1/m)),Uncertainty (dB)\n30,-13.7,13.4,1\n100,-4,14.2,1"
    assert read(content, "antenna") == {30e6: 13.4, 100e6: 14.2}
    assert read(content, "gain") == {30e6: -13.7, 100e6: -4}


def test_a_vendors_correction_for_an_amplifier_is_negative():
    assert read(KEYSIGHT.format("") + "1e8,-30\n2e8,-29", "gain") == {1e8: 30, 2e8: 29}


def test_a_file_may_ask_for_a_logarithmic_axis():
    for head, separator in (
        (KEYSIGHT.format("Frequency Interpolation,Logarithmic\n"), ","),
        (ROHDE.format("XAxisScaling;LOG\n"), ";"),
    ):
        content = head + "1e7,0\n1e9,20\n2e9,21".replace(",", separator)
        assert read_table("a.csv", content.encode(), "loss").at(1e8) == pytest.approx(10)


def test_workbooks():
    rows = [
        ["校正証明書"],
        [],
        [None, "周波数(MHz)", "損失(dB)"],
        [None, 30, 1.5],
        [None, "100", "2.25"],
        [None, 1000, 4],
    ]
    assert read(workbook(cover=[["Certificate", 12]], data=rows)) == POINTS
    two = workbook(H=[["MHz", "dB"], [1.125, 9]], V=rows)
    with pytest.raises(Refused, match="`sheet: H` or `sheet: V`"):
        read(two)
    assert read(two, sheet="v") == POINTS
    assert read(two, sheet="H") == {1.125e6: 9}
    with pytest.raises(Refused, match=r"line 7: .*#N/A"):
        read(workbook(data=[*rows, [None, "=B6*2", "=C6+1"]]))


def test_a_workbook_that_unpacks_to_far_too_much_is_refused():
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as package:
        package.writestr("xl/sharedStrings.xml", bytes(33 << 20))
    with pytest.raises(Refused, match="unpacks to more than"):
        read(out.getvalue())


@given(
    points=st.dictionaries(st.integers(1, 4_000_000), st.integers(0, 9999), min_size=1, max_size=8),
    style=st.sampled_from([(",", "."), (";", "."), (";", ","), ("\t", "."), ("\t", ","), ("  ", "."), (" ", ",")]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp932"]),
    end=st.sampled_from(["\n", "\r\n", "\r\n\r\n"]),
    title=st.sampled_from(["", "Cable 12, 5 m", "# 校正 2026/03/01"]),
    s21=st.booleans(),
)
def test_any_table_is_read_back_whole(points, style, encoding, end, title, s21):
    separator, mark = style
    rows = [f"{f / 100:.2f}{separator}{(-db if s21 else db) / 100:.2f}".replace(".", mark) for f, db in points.items()]
    content = end.join([title, f"周波数(MHz){separator}{'S21' if s21 else '損失'}(dB)", *rows]).encode(encoding)
    assert read(content) == {f * 1e4: db / 100 for f, db in points.items()}


@settings(max_examples=400)
@given(st.sampled_from(sorted(SAME_TABLE.values())), st.data())
def test_a_damaged_file_is_read_or_refused_and_never_crashes(text, data):
    for _ in range(data.draw(st.integers(1, 3))):
        at = data.draw(st.integers(0, len(text)))
        text = (
            text[:at] + data.draw(st.text('0.,;\t "#-eM\n²周', max_size=3)) + text[at + data.draw(st.integers(0, 4)) :]
        )
    try:
        found = read(text)
    except Refused as refused:
        assert str(refused).startswith("lab.csv")
    else:
        assert list(found) == sorted(found)
        assert all(abs(db) <= 300 for db in found.values())


def test_the_command(tmp_path, capsys):
    (tmp_path / "a.csv").write_text(ROWS, encoding="utf-8")
    command = ("table", "a.csv", "--kind", "loss")
    status, _, err = cli(capsys, *command)
    assert status == 2
    assert "--frequency-unit" in err
    command += ("--frequency-unit", "mhz")
    status, out, _ = cli(capsys, *command, "--at", "65 MHz", "--json")
    assert (status, out["value"], len(out["points"])) == (0, 1.875, 3)
    assert "in MHz by the setting" in cli(capsys, *command)[1]
    status, _, err = cli(capsys, *command, "--at", "1.1GHz")
    assert status == 2
    assert "never extrapolated" in err


@pytest.mark.parametrize(
    "content",
    [
        "freq[Hz];db:Trc1_S21;ang:Trc1_S21;\n3E+007;-1.5;-120;\n1E+008;-2.25;30;\n1E+009;-4;7;\n",
        "freq[Hz]\tTrc1_S21[dB]\tTrc2_S21[°]\n3E+007\t-1.5\t-120\n1E+008\t-2.25\t30\n1E+009\t-4\t7\n".encode("latin-1"),
        pytest.param(HEAD + "# note\n" * 399 + ROWS, id="comments"),
        "[Header]\nName,cable\n[Tx]\n" + HEAD + ROWS,
    ],
)
def test_phases_comments_and_titles_stand_in_no_tables_way(content):
    assert read(content) == POINTS


def test_a_segmented_sweep_has_a_step():
    text = "freq[Hz];S21 (dB)\n1E+009;-40\n2.000000000000000E+009;-41\n2.000000000000001E+009;-43\n3E+009;-44\n"
    table = read_table("a.csv", text.encode(), "loss")
    assert table.at([1.5e9, 2e9, 2.5e9]).tolist() == pytest.approx([40.5, 41, 43.5])


def test_a_file_with_sections_asks_which():
    text = "[Header]\nVersion,1.1\n[Tx]\n" + HEAD + "30,9\n[Rx]\n" + HEAD + ROWS
    with pytest.raises(Refused, match="`sheet: Tx` or `sheet: Rx`"):
        read(text)
    assert read(text, sheet="rx") == POINTS


def test_an_enr_file_has_its_columns_in_a_fixed_order():
    text = "[Filetype ENR]\n[Version 1.0]\n10 MHz, 15.21 dB, 0.12\n1 GHz, 15.02 dB, 0.13\n"
    assert read(text, "enr") == {10e6: 15.21, 1e9: 15.02}


def test_xml_is_named_as_such():
    with pytest.raises(Refused, match="XML is not read"):
        read('<?xml version="1.0"?>\n<a><f>400</f><g>1</g></a>')


@pytest.mark.parametrize(
    "text",
    [
        "# MHz S DB R 50\n10 -20 5 0 0 0 0 0 0\n4000 -18 9 0 0 0 0 0 0\n",
        "# MHz S RI R 50\n10 .1 0 1 0 1 0 0 0\n4000 .2 0 1 0 1 0 0 0\n",
        "# MHz S DB R 50\n10 -20 5 -200 0 -200 0 0 0\n4000 -18 9 -200 0 -200 0 0 0\n",
        "Frequency (MHz),S21 (dB)\n10,0\n4000,0\n",
    ],
)
def test_an_s21_that_was_never_swept_is_no_path(text):
    with pytest.raises(Refused, match="has not swept"):
        read(text)
    stored = Sources({"a": text.encode()}).read("a")  # a run that was made with it still opens
    assert read_table("a", stored, "loss").frequencies_hz == (10e6, 4000e6)


@pytest.mark.parametrize(
    "reader",
    [
        lambda content: read_table("a.csv", content, "loss"),
        partial(read_touchstone, "a.s2p"),
        partial(serials.read, "a"),
    ],
)
def test_an_overlong_line_is_refused_before_it_is_split(reader):
    content = b"# MHz S DB R 50\n" + b"1 " * 1_000_000
    tracemalloc.start()
    try:
        with pytest.raises(Refused, match="line 2: this line is longer"):
            reader(content)
        assert tracemalloc.get_traced_memory()[1] < 10 * len(content)
    finally:
        tracemalloc.stop()
