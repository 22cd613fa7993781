import math
from dataclasses import replace
from pathlib import Path

import pytest

from testexec.api import Curve, Measurement, Plot, Text, Verdict
from testexec.reports.dossier import Attempt
from testexec.reports.lots import comparison_screen
from testexec.reports.lots.overlay import overlays
from testexec.store.folders import open_run
from tests.reports.test_formats import Page
from tests.support import cli, dut, simulate

PART = {"part": ["600-630MHz"]}


def leak(*values, **more):
    return [Measurement("leakage", value, "dBuV/m", max=34, **more) for value in values]


def spectrum(low, high, peak):
    curves = [Curve("H", [low, 617, high], [10, peak, 10]), Curve("Limit", [low, high], [34, 34], "limit")]
    return Plot(Text(f"Field, {low} to {high} MHz", "電界"), "MHz", "dB", curves)


def drawn(peak, *plots):
    return {"SITE": {"measurements": tuple(leak(peak)), "sheets": plots or (spectrum(470, 710, peak),)}}


def compare(capsys, *arguments):
    status, found, message = cli(capsys, "compare", *arguments, "--json")
    assert status == 0, message
    return found


def copies(folder, results):
    """A unit for each set of measurements, without the time that storing them takes."""
    run = open_run(folder)
    return [
        replace(
            run,
            path=Path(f"{number}/run.h5"),
            header={**run.header, "dut": {**run.header["dut"], "serial": f"製造-{number:04}"}},
            results=[replace(run.results[0], measurements=tuple(each))],
        )
        for number, each in enumerate(results, 1)
    ]


def laid(runs):
    return overlays([Attempt(number, run, run.results[0]) for number, run in enumerate(runs, 1)])


def test_losses_planted_in_two_splitters_come_back_with_their_graphs(capsys, tmp_path):
    def splitter(serial, loss):
        truth = {"losses": [{"between": ["in", "out"], "loss": loss, "range": "100-200 MHz"}]}
        return simulate(tmp_path, "BLT-TV-31", dut("SH-D2", truth, serial=serial)).path

    found = compare(capsys, splitter("B", "5 dB"), splitter("A", "3.7 dB"))
    (loss,) = (each for each in found["quantities"] if each["quantity"] == "distribution_loss")
    assert (loss["procedure"], loss["unit"], loss["verdicts"]) == ("BLT-TV-31", "dB", ["fail", "pass"])
    assert loss["values"] == pytest.approx([5, 3.7], abs=0.05) and found["yield"] == 0.5
    page = Page(Path(found["file"]))
    assert "SIMULATED: no real unit was measured." in page.texts and not {"script", "link"} & page.tags
    assert len(page.pictures) == 2
    assert all(each in page.pictures[0].decode() for each in ("Run 1 (B)", "Run 2 (A)", "SIMULATED"))


def test_values_are_the_worst_in_the_order_given_and_a_folder_is_oldest_first(store, capsys):
    gain = [Measurement("gain", value, "dB", min=48) for value in (52.0, 49.5)]
    before, after = store({"SITE": leak(20, 41, 30)}), store({"SITE": leak(27.5, 12), "BLT-TV-09": gain})
    found = compare(capsys, after, before)
    assert [(each["values"], each["change"]) for each in found["quantities"]] == [
        ([27.5, 41], 13.5),
        ([49.5, None], None),
    ]
    assert [run["verdict"] for run in found["runs"]] == ["pass", "fail"]
    found = compare(capsys, "runs")
    assert (found["quantities"][0]["values"], found["units"], found["yield"]) == ([41, 27.5], 1, 0)
    assert "does not cancel" in found["warnings"][0]
    assert {"-13.50", "-7.00 → 6.50"} <= set(Page(Path(found["file"])).texts)


def test_what_cannot_be_relied_on_is_named_and_never_passes(store, capsys):
    store({"SITE": leak(30)}, serial="1")
    altered = store({"SITE": leak(47.0)}, serial="2") / "run.h5"
    altered.write_bytes(altered.read_bytes().replace(b'"value": 47.0', b'"value": 17.0'))
    store({"SITE": {"measurements": tuple(leak(5)), "stopped": Verdict.INCOMPLETE}}, serial="3")
    store({"SITE": leak(6)}, serial="4", header=PART)
    store({"SITE": leak(7)}, serial="5", simulated=True)
    store({"SITE": leak(math.nan)}, serial="6", type="SH-UF-1")
    store({"SITE": leak(36)}, serial="1", header=PART)
    found = compare(capsys, "runs")
    (quantity,) = found["quantities"]
    assert quantity["values"] == [30, None, None, 6, 7, None, 36]
    assert quantity["verdicts"][3] == found["runs"][3]["verdict"] == "recorded"
    assert (found["units"], found["passed"], found["yield"]) == (4, 1, 0.25)
    assert [(each["count"], each["mean"]) for each in found["spread"]] == [(1, 30)]
    assert [(each.split()[0].strip(","), each.rpartition(": ")[2]) for each in found["warnings"]] == [
        ("ALTERED", "run 2."),
        ("SIMULATED", "run 5."),
        ("Unfinished", "run 3."),
        ("Partial", "runs 4, 7."),
        ("A", "run 7."),
        ("Different", "SHA-75, SH・UF-1."),
    ]
    screen = cli(capsys, "compare", "runs")[1]
    assert all(each in screen and each in Page(Path(found["file"])).texts for each in found["warnings"])


def test_a_japanese_page_has_no_english_and_keeps_a_serial_number_as_text(store, capsys):
    serial = "<b>$1$</b>"
    runs = store(drawn(41), serial=serial), store(drawn(27), serial=serial, header=PART)
    page = Page(Path(compare(capsys, *runs, "--lang", "ja")["file"]))
    assert serial in page.texts and "b" not in page.tags and "測定 1（&lt;b&gt;$1$" in page.pictures[0].decode()
    assert "1 台：合格 0、不合格 1。歩留まり 0 %。" in page.texts and "合格" not in page.texts
    assert not [text for text in page.texts if any(word in text for word in ("Run", "artial", "Limit", "orst"))]


def test_no_file_is_lost(store, capsys):
    run = store({"SITE": leak(30)})
    assert compare(capsys, run)["file"] != compare(capsys, run)["file"]
    for number, mine in enumerate(("first", "second"), 1):
        Path("page.html").write_text(mine, encoding="utf-8")
        assert f"kept as page.html.{number}.bak" in cli(capsys, "compare", run, "--out", "page.html")[2]
    assert [Path(f"page.html.{n}.bak").read_text(encoding="utf-8") for n in (1, 2)] == ["first", "second"]
    assert "Comparison of 1 run" in Page(Path("page.html")).texts
    status, _, message = cli(capsys, "compare", run, "--out", run / "run.h5")
    assert status == 2 and "End it with .html" in message


def test_a_partial_run_lies_on_the_range_that_holds_it_and_the_limit_is_drawn_once(store):
    whole = drawn(41, spectrum(1000, 3224, 5), spectrum(470, 710, 41))
    folders = store(drawn(27, spectrum(600, 630, 27)), header=PART), store(whole), store(whole)
    (high, _), (low, _) = laid([open_run(each) for each in folders])[0]
    assert [str(curve.label) for curve in high.curves] == ["Run 2 (0012)", "Run 3 (0012)", "Limit"]
    assert str(low.title) == "Field, 470 to 710 MHz"
    assert [(curve.x[0], max(curve.y)) for curve in low.curves] == [(600, 27), (470, 41), (470, 41), (470, 34)]


def test_patterns_at_different_frequencies_are_not_laid_over_each_other(store):
    def polar(mhz):
        return Plot(f"At {mhz} MHz", "", "dB", [Curve("H", [0, 180], [1, 2])], "polar")

    folders = store(drawn(9, spectrum(470, 710, 9), polar(617))), store(drawn(9, spectrum(470, 710, 9), polar(80)))
    plots, left_out = laid([open_run(each) for each in folders])
    assert ([plot.axes for plot, _ in plots], left_out) == (["linear"], 2)


def test_in_a_crowd_only_the_fails_are_named(store):
    runs = copies(store(drawn(30)), [leak(30)] * 47 + [leak(35), leak(30, doubt="noise"), leak(30)])
    ((plot, _),), _ = laid(runs)
    labels = list(dict.fromkeys(str(curve.label) for curve in plot.curves))
    assert labels == ["Pass (48)", "Neither pass nor fail (1)", "Run 48 (製造-0048), fail", "Limit"]
    assert len(plot.curves) == 51


def test_a_graph_of_very_many_points_is_drawn_in_pixels(store, capsys, monkeypatch):
    monkeypatch.setattr("testexec.reports.output.html.MOST_DRAWN_POINTS", 7)
    run = store(drawn(30))
    (picture,) = Page(Path(compare(capsys, run, run)["file"])).pictures
    assert picture.startswith(b"\x89PNG")


@pytest.mark.parametrize("count", [2, 200])
def test_the_table_fits_80_by_24_and_keeps_the_quantity_that_fails(store, count):
    def results(number):
        many = [Measurement(f"a_quantity_with_a_very_long_name_{n}", -1234.5, "dBuV/m", max=0) for n in range(30)]
        return [*many, *leak(40.25 if number % 2 else 30.25)]

    lines = comparison_screen.lines(copies(store({"SITE": leak(1)}), map(results, range(count))), 80)
    assert len(lines) <= 21 and max(len(line.encode("cp932", "replace")) for line in lines) <= 80
    figures = ["30.25", "40.25", "FAIL", "+10.00"] if count == 2 else ["30.25", "35.25", "40.25", "5.01", "100"]
    assert lines[1].split() == ["SITE", "leakage", "dBuV/m", "≤", "34", *figures]
    assert lines[-1] == f"{count} units: {count // 2} passed, {count // 2} failed. Yield 50 %."


def test_values_under_different_limits_are_compared_by_their_margins(store):
    values = [Measurement("loss", 4.2, "dB", max=4.5)], [Measurement("loss", 3.9, "dB", max=3.8)]
    lines = comparison_screen.lines(copies(store({"SITE": leak(1)}), values), 80)
    assert lines[1].split()[3:] == ["(margin)", "0.30", "-0.10", "FAIL", "-0.40"]
