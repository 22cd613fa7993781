import re

import numpy as np
import pytest

from testexec.engine.operator import Visit
from testexec.engine.prompt import Prompt
from testexec.engine.view import Booking
from testexec.files.sources import Sources
from testexec.panel import cabling, charts
from testexec.panel.desk import Desk
from testexec.panel.page import Page
from testexec.panel.traces import Traces
from testexec.station.station import load_station, shipped
from testexec.station.wiring import Link
from testexec.verdicts.limits import Limit, LimitLine
from testexec.workflows.progress import Progress

LIMIT = LimitLine("leakage", "dBuV/m", (Limit("leakage", "dBuV/m", "", max=34, start_hz=100e6, stop_hz=150e6),))


def points(path):
    return np.array(re.findall(r"[ML]([\d.]+) ([\d.]+)", path), float)


def test_a_visit_is_drawn_with_the_pads_preamplifier_and_switch_of_the_station_file():
    drive, feeder = Link.chain("generator", "drive", "dut.in"), Link.chain("antenna_low", "feeder_low", "analyzer")
    load = Link("dut.out", "75 Ω load")
    visit = Visit((), None, cables=(drive, feeder), connect=(feeder,), disconnect=(load,))
    found = cabling.chains(visit, load_station([shipped("chamber")], Sources()), "en")
    assert [(chain.change, [piece.symbol for piece in chain.pieces]) for chain in found] == [
        ("disconnect", ["unit", "load"]),
        ("connect", ["antenna", "amplifier", "cable", "switch", "instrument"]),
        ("keep", ["instrument", "switch", "cable", "pad", "unit"]),
    ]
    assert [piece.caption for piece in found[2].pieces[1:4]] == ["switch 301", "drive cable", "50/75 Ω pad"]


def test_a_narrow_peak_among_many_points_is_held_and_drawn_above_its_limit():
    hz, traces = np.linspace(100e6, 200e6, 10_001), Traces()
    traces.trace(LIMIT, np.where(np.arange(10_001) == 2500, 48.0, 20.0), hz)
    traces.trace(LIMIT, np.full(10_001, 20.0), hz)
    lines = {kind: points(path) for kind, path in charts.of_judged(traces.judged, "en").lines.items()}
    (peak_x, peak_y), width = min(lines["held"], key=lambda point: point[1]), charts.RIGHT - charts.LEFT
    assert peak_x == charts.LEFT + width / 4
    assert lines["limit"][0, 1] == pytest.approx((peak_y + lines["now"][0, 1]) / 2, abs=0.1)  # 34 is midway
    assert lines["limit"][:, 0].max() == pytest.approx(charts.LEFT + width / 2, abs=1.5)  # it ends at 150 MHz
    assert len(lines["held"]) <= charts.MOST_POINTS


def test_the_page_marks_the_plane_and_lists_the_timetable_with_serials_as_text():
    progress, desk = Progress(), Desk()
    progress.timetable([Booking(4e9, 4e9 + 60, ("SH-1 no. <b>a x_y",), "BLT-TV-21", 3)])
    desk.asking(Prompt("visit", ("Turn it.",), print, visit=Visit((), None, by_hand={"face": "rotation"})))
    parts = Page(progress, Traces(), desk, "en").state("ja", may_answer=True)["parts"]
    assert re.findall(r'class="wanted" data-plane="(\w+)"', parts["request"]) == ["rotation"]
    assert ("SH-1 製造番号 &lt;b&gt;a x_y" in parts["timetable"], "作業 × 3" in parts["timetable"]) == (True, True)
