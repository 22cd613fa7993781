"""What the boosters' tests print: planted values, their conditions, and each result worked out again from the page."""

import math
import re

from pytest import approx

from testexec.api import Conditions, Figure, Form, LimitOf, Measurement, Plot
from testexec.text import say
from tests.support import dut, measurements, simulate

STATION = {"include": ["vna-bench", "noise-figure-bench", "wideband-booster-bench"]}
JAPANESE_KEEPS = {"MHz", "kHz", "dBm", "VNA", "IFBW", "RBW", "VBW", "ATT", "SAMPLE", "OFF", "ENR", "VSWR", "log"}
JAPANESE_KEEPS |= {"CATV", "CTB", "CIN"}


def run_on(tmp_path, numbers, type_name, truth, **options):
    return simulate(tmp_path, [f"BLT-TV-{number}" for number in numbers], dut(type_name, truth), STATION, **options)


def plain(cell):
    if isinstance(cell, Measurement):
        return cell.value
    if isinstance(cell, Figure):
        return round(cell.number, cell.decimals)
    return cell if cell is None or isinstance(cell, float | LimitOf) else say(cell, "ja")


def sheets(run, kind):
    return [sheet for result in run.results for sheet in result.sheets if isinstance(sheet, kind)]


def rows(run, title):
    (form,) = (form for form in sheets(run, Form) if say(form.title, "en") == title)
    return [[plain(cell) for cell in row] for row in form.rows]


def conditions(run, number):
    (first, *_) = next(result.sheets for result in run.results if result.procedure == f"BLT-TV-{number}")
    return {say(name, "en"): plain(value) for name, value in first.entries}


def ratio(db):
    return 10 ** (db / 10)


def assert_fit_to_submit(run, numbers):
    assert all(isinstance(result.sheets[0], Conditions) for result in run.results)
    assert {sheet.number for sheet in sheets(run, Form | Plot)} - {""} == numbers
    cells = [cell for form in sheets(run, Form) for row in form.rows for cell in row]
    printed = [cell for cell in cells if isinstance(cell, Measurement)]
    assert [m for m in measurements(run) if m not in printed and m.quantity != "control_fitted"] == []
    words = [*cells, *(each for form in sheets(run, Form) for each in (form.title, *form.columns))]
    words += [each for sheet in sheets(run, Conditions) for entry in sheet.entries for each in entry]
    words += [each for plot in sheets(run, Plot) for each in (plot.title, *(curve.label for curve in plot.curves))]
    japanese = " ".join(text for text in map(plain, words) if isinstance(text, str))
    assert set(re.findall("[A-Za-z]{3,}", japanese)) <= JAPANESE_KEEPS
    judged = [plot for plot in sheets(run, Plot) if plot.number and not str(plot.title).startswith("Tilt")]
    assert all(any(curve.style == "limit" for curve in plot.curves) for plot in judged)


def test_the_planted_values_of_a_two_way_booster_can_be_worked_out_from_its_forms(tmp_path):
    truth = {
        "gain": {"upstream": "23.4 dB", "CATV": "24.97 dB"},  # 3 dB over the line at 300 MHz
        "gain_range": {"upstream": "11.5 dB", "CATV": "14 dB"},
        "tilt": {"upstream": "3 dB", "CATV": "9.5 dB"},
        "noise_figure": {"upstream": "8.6 dB", "CATV": "4.3 dB"},
        "gain_stability": {"upstream": "1.5 dB", "CATV": "-1.2 dB"},
        "vswr": {"upstream": 1.3, "CATV": 1.9},
        "hum": {"upstream": "-75 dB", "CATV": "-72 dB"},
        "im2": {"upstream": "-66 dB"},
        "ctb": "-86 dB",
        "warm_up": "0 dB",
    }
    run = run_on(tmp_path, (23, 24, 26, 27, 28, 29, 30), "CATV-T1E", truth)
    assert run.verdict == "pass"
    assert_fit_to_submit(run, {"18", "19-1", "19-2", "20-1", "21", "22", "23"})

    assert [row[2] for row in rows(run, "Noise figure")] == approx([4.3, 8.6], abs=0.2)
    terms = [map(ratio, row[3:]) for row in rows(run, "Terms of the noise figure")]
    factors = [f1 / l1 - (l2 * f2 - 1) / gain for f1, f2, l1, l2, gain in terms]
    assert factors == approx([ratio(4.3), ratio(8.6)], rel=0.04)

    assert 60 <= conditions(run, 24)["Input level"] <= 70
    assert [row[2] for row in rows(run, "Greatest gain")] == approx([23.4, 23, 24.97, 29], abs=0.1)
    upstream, down = rows(run, "Range of adjustment")
    assert upstream[:5] == approx(["CATV上り", 30, 20, 8.5, 11.5], abs=0.1)
    assert down[:5] == approx(["CATV", 300, 21.97, 7.97, 14], abs=0.1)
    upstream, down = rows(run, "Tilt")
    assert [*upstream[1:4], *down[1:4]] == approx([17, 20, 3, 16.5, 26, 9.5], abs=0.1)
    stability = rows(run, "Gain stability")
    assert [row[5] for row in stability] == approx([1.5, -1, -1.2, 0.8], abs=0.1)
    assert [row[4] - row[3] for row in stability] == approx([1.5, -1, -1.2, 0.8], abs=0.1)
    assert [row[0] for row in rows(run, "VSWR")] == ["入力", "出力"] * 2
    assert [row[3] for row in rows(run, "VSWR")] == approx([1.3, 1.3, 1.9, 1.9], abs=0.03)

    amplifier_db = conditions(run, 28)["Low-frequency amplifier's gain A"]
    hum = [(level, 20 * math.log10(eh / e0) - amplifier_db) for _, _, level, e0, eh, *_ in rows(run, "Hum modulation")]
    assert hum == [approx((91, -72), abs=0.5), approx((110, -75), abs=0.5)]
    assert rows(run, "IM₂")[2][:5] == approx(["CATV上り", "15 + 25", 40, 110, 110 - 66], abs=0.3)
    ctb = conditions(run, 30)
    beats = ratio(ctb["Beats and noise B"]) - ratio(ctb["Noise N, with every carrier off"])
    assert 10 * math.log10(beats) - ctb["Rated level C"] == approx(rows(run, "CTB")[0][3], abs=0.05)
    assert [ctb[f"Gain at {mhz} MHz"] for mhz in (70, 300, 770)] == approx([20, 21.97, 26], abs=0.3)
    fields = [[plain(each) for entry in form.fields for each in entry] for form in sheets(run, Form) if form.fields]
    assert fields == [["利得", "標準"]] * 2


def test_a_good_if_booster_with_its_input_attenuator_left_in_passes(tmp_path):
    truth = {"input_loss": "5 dB", "noise_figure": "8 dB", "cin": "-23 dB"}
    run = run_on(tmp_path, (21, 22, 23, 24, 25, 35), "SH-1", truth)
    assert [result.verdict for result in run.results] == ["pass"] * 6
    assert_fit_to_submit(run, {"18", "19-1", "19-2", "20-1", "27"})
    assert any("CS・BS-IF input" in event.text for event in run.events)
    assert [row[2] for row in rows(run, "Noise figure")] == approx([8] * 6, abs=0.2)
    terms = "AC 110.0 V、48.0 時間連続、DC 15 V に負荷 37.5 Ω"
    assert rows(run, "Burn-in") == [["外観", 1, terms], ["周波数特性", "良", terms]]
    for _, _, g1_db, g2_db, flatness_db, _ in rows(run, "Flatness"):
        assert (g1_db - g2_db) / 2 == approx(flatness_db)
    form_27 = rows(run, "CIN")
    assert [row[:2] for row in form_27] == [
        ["BS右旋", "BS-1"],
        ["CS右旋", "ND24"],
        ["BS左旋", "BS-24"],
        ["CS左旋", "ND23"],
    ]
    assert form_27[0][3] == approx(-23, abs=0.5)
    again = [10 * math.log10(ratio(off) - ratio(own)) - on for *_, on, off, own in rows(run, "Terms of CIN")]
    assert again == approx([row[3] for row in form_27], abs=0.01)
    assert conditions(run, 35)["Output level of ND23"] == approx(112.9, abs=0.2)


def test_form_18_fails_each_terminal_that_the_surge_harmed(tmp_path):
    truth = {"surge_damage": "out", "surge_loss": {"in": "3 dB"}}
    run = run_on(tmp_path, (20, 22), "SH-1", truth)
    assert [row[:3] for row in rows(run, "Surge withstand")] == [
        ["入力", 1, "fail"],
        ["入力（CS・BS-IF）", 1, "良"],
        ["出力", 0, "fail"],
        ["電源", 1, "fail"],
        ["ヒューズの溶断：無", 1, None],
    ]
    terminal, band, _, *gains_db, _ = rows(run, "Greatest change in the response")[1]
    assert [terminal, band, *gains_db] == approx(["入力", "UHF", -2, -5, -3], abs=0.2)
    for text in (event.text for event in run.events if event.kind == "operator"):
        assert ("Fit a DC block" in text) == ("Connect vna.1 → dut.in" in text)


def test_the_report_states_the_input_level(tmp_path):
    run = run_on(tmp_path, (27,), "SH-1", {}, report=True)
    assert "63.8 dBµV" in run.path.with_name("report.html").read_text(encoding="utf-8")
