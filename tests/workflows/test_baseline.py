"""`testexec baseline`, and the runs that lean on it."""

from datetime import date
from pathlib import Path

import pytest
import yaml

from testexec.files.sources import Sources
from testexec.station.station import load_station
from tests.procedures.blt_tv.chamber import slipping, splitter, without_baseline
from tests.support import cli, write

SITE = {"chamber": {"distance": "5 m", "unit_height": "1.5 m", "analyzer_preamp": True}}
KEPT = Path("baselines/station.yaml")
NAME = "antenna_high, horizontal, 1.5 m high, 5 m away"


def station(**more):
    write("station.yaml", {"include": "chamber", "sites": SITE, **more})


def path_check(capsys):
    run = cli(capsys, "run", "BLT-TV-36", "--dut", write("dut.yaml", splitter()), "--json")[1]
    return run["verdict"], next(
        each for each in run["results"][0]["checks"] if each["title"].startswith("Gain of the rec")
    )


def test_a_baseline_is_dated_and_from_then_on_proves_the_path(capsys, monkeypatch):
    monkeypatch.setattr("procedures.blt_tv.tv36_leakage.GRIDS_MHZ", {"high": ((1000, 1080, 40),)})
    monkeypatch.setattr("testexec.reports.output.html.write_report", lambda *_: None)
    station(simulate={"ground_reflection": 0})
    assert path_check(capsys)[1]["state"] == "not made"  # the shipped one is for 3 m
    status, made, _ = cli(capsys, "baseline", "--operator", "佐藤", "--json")
    assert (status, made["changes"][NAME]) == (0, None)
    entry = yaml.safe_load(KEPT.read_text(encoding="utf-8"))["baselines"][NAME]
    assert (entry["date"], entry["operator"]) == (str(date.today()), "佐藤")
    # 0 dBm, less 12.34 dB of feed, with −0.49 dBi: 95.23 − 12.83 dBµV/m at 3 m
    assert entry["values"]["1040 MHz"] == pytest.approx(82.40, abs=0.1)
    verdict, check = path_check(capsys)
    assert (verdict, check["state"], str(date.today()) in check["title"]) == ("pass", "held", True)
    station(**slipping({"kind": "drift", "what": "antenna_high", "by": -6, "lasting": True}, ground_reflection=0))
    verdict, check = path_check(capsys)
    assert (verdict, check["value"]) == ("inconclusive", pytest.approx(-6, abs=0.3))


def test_a_new_baseline_tells_its_change_and_keeps_the_old_one(capsys):
    station()
    cli(capsys, "baseline")
    first = KEPT.read_bytes()
    station(**slipping({"kind": "drift", "what": "antenna_high", "by": -1}))
    assert cli(capsys, "baseline", "chamber", "--json")[1]["changes"][NAME] == pytest.approx(-1, abs=0.2)
    assert Path("baselines/station.yaml.1").read_bytes() == first


@pytest.mark.parametrize(
    "slip",
    [
        {"kind": "preamp_off", "what": "feeder_high"},
        {"kind": "cable_off", "what": "antenna_low"},
        {"kind": "drift", "what": "antenna_low", "by": -6},
        {"kind": "drift", "what": "monitor", "by": 5.72},  # its pad is missing, so a booster's gain would be set low
    ],
)
def test_a_faulty_bench_gives_no_baseline(capsys, slip):
    station(**slipping({**slip, "lasting": True}))
    status, out, _ = cli(capsys, "baseline")
    assert (status, "No baseline was written" in out, KEPT.exists()) == (3, True, False)


def test_a_station_with_no_radiator_or_an_unknown_name_is_told_the_cure(capsys):
    write("station.yaml", without_baseline())
    status, _, err = cli(capsys, "baseline")
    assert (status, "station.yaml, line" in err, "Add the path `radiator_feed`" in err) == (2, True, True)
    assert "Did you mean" in cli(capsys, "baseline", "chambre")[2]


def test_a_bench_that_uses_no_baseline_says_so_first(capsys):
    status, _, err = cli(capsys, "baseline", "--station", "booster-bench")
    assert (status, "It needs none unless" in " ".join(err.splitlines()[:2])) == (2, True)


def test_a_simulated_baseline_never_vouches_for_a_real_bench():
    name = str(write("station.yaml", {"name": "Real"}).absolute())
    KEPT.parent.mkdir()
    entry = {"date": "2026-01-05", "values": {"1 GHz": 80}}
    write(KEPT, {"baselines": {"real": entry, "simulated": {**entry, "simulated": True}}})
    real, twin = (load_station([name], Sources(), twin) for twin in (False, True))
    assert [bool(each.baseline(which)) for each in (real, twin) for which in ("real", "simulated")] == [
        True,
        False,
        False,
        True,
    ]
