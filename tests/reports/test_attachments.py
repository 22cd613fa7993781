"""The `report` section of a DUT file, the options of `report`, and Word files."""

import io
import struct
import zipfile
import zlib
from pathlib import Path

import docx
import openpyxl
import pytest
from PIL import Image

from testexec.files import pictures
from testexec.files.sources import Sources
from testexec.planning import catalog
from testexec.reports.compose import compose
from testexec.store.contents import stored_unit
from testexec.store.folders import open_run
from tests.reports.test_formats import AWKWARD, LEAK, RESULTS, Page, report
from tests.support import cli, write

TWO_TESTS = {"BLT-TV-09": [LEAK], "BLT-TV-10": [LEAK]}


def photograph(name, size=(40, 20), colour="red", **options):
    Image.new("RGB", size, colour).save(name, **options)
    return Path(name)


def captions(folder):
    sections = compose([open_run(folder)]).sections
    return {each.name: found for each in sections if (found := [b.title for b in each.blocks if b.kind == "picture"])}


def test_the_dut_files_part_is_inside_the_run_and_a_photograph_is_upright(store, capsys):
    turned = Image.Exif()
    turned[0x0112] = 6  # the camera was held on its side
    originals = photograph("正面 1.jpg", exif=turned), photograph("logo.png", (30, 10)), photograph("b.bmp", (8, 8))
    section = {
        "lab": "<i>Lab</i>",
        "logo": "logo.png",
        "number": "007",
        "remarks": ["First\nSecond", {"text": "Of one test", "test": "TV-10"}],
        "statements": {"Feed point": "Receiving port"},
        "pictures": ["正面 1.jpg", {"file": "b.bmp", "caption": "Bench", "test": "blt-tv-10"}],
    }
    folder = store(TWO_TESTS, report=section)
    for file in (*originals, folder / "journal.sqlite"):
        file.unlink()
    assert captions(folder) == {"Photographs and drawings": ["正面 1.jpg"], "BLT-TV-10": ["Bench"]}
    page = Page(report(capsys, folder, "html"))
    assert [Image.open(io.BytesIO(each)).size for each in page.pictures] == [(30, 10), (20, 40), (8, 8)]
    assert {"<i>Lab</i> · Report no. 007", "First", "Second", "Of one test", "Receiving port"} <= set(page.texts)


def test_what_report_adds_is_kept_beside_the_run(store, capsys):
    folder = store(TWO_TESTS, report={"lab": "Lab", "number": "1"})
    before, file = (folder / "run.h5").read_bytes(), photograph("a.png")
    adding = ["--picture", file, "--caption", "Rear", "--remark", "Taped", "--test", "TV-09", "--statement", "E/O=3 dB"]
    for colour in ("red", "red", "blue"):  # a script that runs again, at last with the photograph retaken
        photograph(file, colour=colour)
        report(capsys, folder, "html", "--number", "2", *adding)
    file.unlink()
    page = Page(report(capsys, folder, "html"))
    assert [Image.open(io.BytesIO(each)).getpixel((0, 0)) for each in page.pictures] == [(0, 0, 255)]
    assert {"Lab · Report no. 2", "3 dB"} <= set(page.texts) and page.texts.count("Taped") == 1
    assert captions(folder) == {"BLT-TV-09": ["Rear"]} and (folder / "run.h5").read_bytes() == before

    for copy in folder.glob("run-attachments/*.png"):
        photograph(copy, colour="green")
    page = Page(report(capsys, folder, "html"))
    assert not page.pictures and any("a.png is missing" in text for text in page.texts)

    report(capsys, folder, "html", "--afresh")
    texts = Page(report(capsys, folder, "html")).texts
    assert "Lab · Report no. 1" in texts and "Taped" not in texts and (folder / "run-attachments.1.bak").is_dir()


def huge_png():
    """Only its header says so."""
    content = bytearray(photograph("bad.png").read_bytes())
    content[16:24] = struct.pack(">II", 9000, 9000)
    content[29:33] = struct.pack(">I", zlib.crc32(content[12:29]))
    return content


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (lambda: b"<svg/>", "is no picture"),
        (lambda: photograph("whole.jpg", (400, 400)).read_bytes()[:1500], "is broken"),
        (huge_png, "60 million pixels"),
        (lambda: bytes(pictures.LARGEST_FILE + 1), "20 MB"),
    ],
)
def test_a_broken_or_huge_picture_is_refused_by_name_before_anything_is_done(store, capsys, content, words):
    folder = store(TWO_TESTS)
    Path("bad.png").write_bytes(content())
    unit = write("unit.yaml", "type: SHA-75\nserial: '1'\nreport:\n  pictures: [bad.png]")
    status, _, message = cli(capsys, "run", "BLT-TV-09", "--dut", unit, "--sim", "--out", "new")
    assert status == 2 and all(each in message for each in ("bad.png", "line 4", words)) and not Path("new").exists()
    status, _, message = cli(capsys, "report", folder, "--logo", "bad.png")
    assert status == 2 and "bad.png" in message and words in message
    assert {each.name for each in folder.iterdir()} == {"run.h5", "journal.sqlite"}


def test_the_units_of_a_lot_hold_one_copy_of_a_picture(store):
    photograph("a.png")
    units = [stored_unit(open_run(store(TWO_TESTS, serial=serial, report={"pictures": "a.png"}))) for serial in "12"]
    units.append(catalog.load_unit(str(write("u.yaml", "type: SHA-75\nserial: '3'\nreport: {logo: a.png}")), Sources()))
    held = [content for unit in units for name, content in unit.sources.contents.items() if name.endswith("a.png")]
    assert len(held) == 3 and held[0] is held[1] is held[2]


def test_a_large_picture_is_reduced_and_a_clear_or_deep_one_keeps_its_look():
    def printed(image):
        image.save(saved := io.BytesIO(), "PNG")
        return Image.open(io.BytesIO(pictures.for_print("a.png", saved.getvalue()).content))

    assert printed(Image.new("L", (3600, 100))).size == (1800, 50)
    assert printed(Image.new("RGBA", (2, 2), (0, 0, 0, 0))).getpixel((0, 0)) == (255, 255, 255)
    assert printed(Image.new("I;16", (2, 2), 0x8000)).getpixel((0, 0)) == (128, 128, 128)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--format", "html", "--out", "a.docx"], "End it with .html"),
        (["--format", "docx", "--out", "a.doc"], "End it with .docx"),
        (["--format", "pdf", "--out", "a.htm"], "End it with .pdf"),
        (["--format", "csv", "--forms"], "has no forms"),
        (["--format", "pdf", "--template", "t.docx"], "--format docx"),
        (["--template", "t.docx", "--out", "t.docx"], "replace its template"),
        (["--template", "a.png"], "no Word file"),
        (["--template", "t.docx"], "Did you mean serial"),
        (["--picture", "a.png", "--caption", "A", "--caption", "B"], "one --caption for each"),
        (["--picture", "a.png", "--test", "SITE"], "none of these runs holds SITE"),
        (["--statement", "no sign"], "SUBJECT=TEXT"),
    ],
)
def test_a_mistake_is_refused_and_nothing_is_kept(store, capsys, arguments, words):
    folder, template = store(TWO_TESTS), docx.Document()
    photograph("a.png")
    template.add_paragraph("{{seriall}}")
    template.save("t.docx")
    status, _, message = cli(capsys, "report", folder, "--lab", "Lab", *arguments)
    assert status == 2 and words in message
    assert {each.name for each in folder.iterdir()} == {"run.h5", "journal.sqlite"}


def test_users_text_stays_text_in_word_excel_and_pdf(store, capsys):
    folder, text = store(RESULTS, simulated=True, **AWKWARD), "=1+1 &P </w:t> {{lab}} #panic() \x07"
    own = ["--lab", text, "--remark", text, "--picture", photograph("a.jpg"), "--caption", text, "--logo", "a.jpg"]
    Path("a.docx").write_bytes(b"the lab's own")
    status, _, message = cli(capsys, "report", folder, "--out", "a.docx", *own)
    assert status == 0 and "a.docx.1.bak" in message and Path("a.docx.1.bak").read_bytes() == b"the lab's own"
    document, shown = docx.Document("a.docx"), text.replace("\x07", " ")
    in_tables = {cell.text.strip() for table in document.tables for row in table.rows for cell in row.cells}
    assert {*AWKWARD.values(), "37.12", "FAIL", "Approved by"} <= in_tables
    assert {shown, f"• {shown}", "Form 28-1: Faces"} <= {each.text for each in document.paragraphs}
    header = " ".join(each.text for each in document.sections[0].header.paragraphs)
    assert shown in header and "SIMULATED" in header and len(document.inline_shapes) == 2
    book = openpyxl.load_workbook(report(capsys, folder, "xlsx"))
    assert [cell.data_type for row in book["Summary"].iter_rows() for cell in row if cell.value == shown] == ["s"] * 2
    assert b"/DCTDecode" in report(capsys, folder, "pdf").read_bytes()


def test_a_template_gives_the_cover_the_header_and_the_styles(store, capsys):
    template = docx.Document()
    cover = template.add_paragraph("No. {{num")
    cover.add_run("ber}} of {{ maker }}: ").bold = True
    cover.add_run("｛｛verdict｝｝")
    template.add_paragraph("{{report}}")
    template.add_paragraph("The end")
    template.sections[0].header.paragraphs[0].text = "Lab of {{serial}}"
    template.sections[0].different_first_page_header_footer = True
    template.styles["Heading 1"].font.name = "Lab Sans"
    template.styles["Heading 2"].delete()
    template.save("t.docx")
    with zipfile.ZipFile("t.docx") as package, zipfile.ZipFile("t.dotx", "w") as as_template:
        for name in package.namelist():
            as_template.writestr(name, package.read(name).replace(b"document.main+xml", b"template.main+xml"))
    folder = store({"BLT-TV-09": [LEAK]}, simulated=True, maker="{{lab}} & Co")
    assert cli(capsys, "report", folder, "--template", "t.dotx", "--number", "7")[0] == 0
    document = docx.Document(folder / "report.docx")
    first, title, *_, last = document.paragraphs
    assert (first.text, last.text) == ("No. 7 of {{lab}} & Co: FAIL", "The end")
    assert title.text.startswith("Test report") and title.style.font.name == "Lab Sans"
    page = document.sections[0]
    assert page.header.paragraphs[0].text == "Lab of 0012"
    assert all("SIMULATED" in each.paragraphs[-1].text for each in (page.header, page.first_page_header))
