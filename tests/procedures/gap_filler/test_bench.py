"""The order of work: what a person is asked, and when the unit has power."""

import json
from itertools import chain

import pytest

from procedures.gap_filler.setups import GAINS_JA
from simulators.units.gap_filler import GapFiller
from testexec.api import Refused
from testexec.store.journal import Journal
from tests.procedures.gap_filler.conftest import CABLE, file, station_for
from tests.support import cli, measurements, simulate, write
from tests.workflows.test_import import GAP_FILLER, imported, spectrum


def bench(ids, declared, switched=True, **truth):
    """With no `gf_check_drive`."""
    station = station_for(ids, declared, truth)
    del station["paths"]["gf_check_drive"]
    if not switched:
        del station["instruments"]["switch"]
        station["paths"] = {name: {"loss": path["loss"]} for name, path in station["paths"].items()}
    return station


def requests(stored):
    with Journal(stored.path.parent) as journal:
        return [event.text for event in journal.events() if event.kind == "operator"]


@pytest.mark.parametrize(
    ("test", "declared", "cure"), [("GF-04", {}, "Add, "), ("GF-08", {"cable": CABLE}, "transmitter")]
)
def test_an_agc_with_no_range_is_refused_with_the_cure(run, test, declared, cure):
    with pytest.raises(Refused, match=f"{cure}.*`gain_range: "):
        run(test, severest_input=None, **declared)


@pytest.mark.parametrize(
    ("test", "quantity", "row"),
    [
        ("GF-05", "spurious", {"max": "1 uW", "range": "5-25 MHz"}),  # searched only on a cable system
        ("GF-05", "spurious", {"max": "1 uW", "range": "3.1-3.8 GHz"}),  # searched only for a channel over 600 MHz
        ("GF-05", "spurious", {"max": "1 uW", "range": "1-2 GHz", "when": {"domain": "out-of-band"}}),
        ("GF-11", "receiver_emission", {"max": "1 nW", "range": "5-25 MHz"}),
    ],
)
def test_a_labs_limit_outside_this_units_search_is_refused(run, tmp_path, test, quantity, row):
    house = {"types": [{"names": ["gap-filler"], "source": "House", "limits": {quantity: [row]}}]}
    with pytest.raises(Refused, match=r"could never act.*searched for this unit"):
        run(test, limits=str(write(tmp_path / "house.yaml", house)))


def test_a_labs_limit_inside_the_search_acts(run, short_search, tmp_path):
    row = {"max": "1 uW", "range": "590-610 MHz"}
    house = {"types": [{"names": ["gap-filler"], "source": "House", "limits": {"spurious": [row]}}]}
    truth = {"spurs": [{"frequency": "600 MHz", "power": "10 uW"}]}
    assert run("GF-05", truth, limits=str(write(tmp_path / "house.yaml", house))).verdict == "fail"


def test_one_imported_trace_does_not_stand_for_every_input_level(capsys):
    ranged = GAP_FILLER | {"gain_range": "40 to 60 dB"}
    given = [("--from", spectrum(f"{each}.csv"), "--state", f"input={each} gain") for each in GAINS_JA]
    assert imported(capsys, "GF-04", "--from", spectrum(), unit=ranged)[0] in (2, 3)
    assert imported(capsys, "GF-04", *chain(*given), unit=ranged | {"overdrive": "agc"})[0] == 0


@pytest.mark.parametrize(("room", "status"), [("42 C, 50 %", 3), ("23 C, 15 %", 3), ("35 C, 45 %", 0)])
def test_the_room_must_be_that_of_chapter_1(capsys, tmp_path, monkeypatch, room, status):
    monkeypatch.setattr("testexec.reports.output.html.write_report", lambda *_, **__: None)
    unit = write(tmp_path / "unit.yaml", file(None, {}))
    like = write(tmp_path / "like.yaml", station_for("GF-03", {}))
    arguments = "--dut", unit, "--sim", "--like", like, "--room", room, "--out", tmp_path
    assert cli(capsys, "run", "GF-03", *arguments)[0] == status


@pytest.mark.parametrize(("controls", "times"), [(None, 1), ("volatile-menu", 2)])
def test_a_menu_is_set_with_the_power_on_and_the_warm_up_is_waited_once(
    run, short_search, monkeypatch, controls, times
):
    powered, set_ = [], GapFiller.set

    def watched(unit, name, value):
        if name == "channels":
            powered.append(unit.world.devices["mains"].active())
        set_(unit, name, value)

    monkeypatch.setattr(GapFiller, "set", watched)
    stored = run(["GF-03", "GF-05"], controls=controls, warm_up="30 min")
    assert powered == [True] * times
    assert 1800 < stored.header["bench_seconds"] < 1800 + 400


def test_on_a_bench_with_no_switch_the_unit_never_has_power_with_a_port_open(tmp_path, short_search):
    ids = ["GF-03", "GF-04", "GF-05", "GF-09", "GF-11"]
    stored = simulate(tmp_path, ids, file(None, {}), bench(ids, {}, switched=False))
    assert {result.verdict for result in stored.results} == {"pass"}
    with Journal(stored.path.parent) as journal:
        setups = [json.loads(step.setup) for step in journal.steps()]
    powered = [" ".join(setup["wiring"]) for setup in setups if "supply" in setup]
    assert len(powered) > 5
    assert all("dut.in" in wiring and "dut.out" in wiring for wiring in powered)
    assert {"input_level", "drift", "meter"} <= {c.name for r in stored.results for c in r.checks if c.not_made}


@pytest.mark.parametrize(
    ("truth", "generator", "verdict"),
    [({}, {"shoulder": -72}, "inconclusive"), ({"upper_shoulder": "-72 dB"}, {}, "fail")],
)
def test_with_no_path_for_it_a_person_puts_the_generators_on_the_analyzer(
    tmp_path, lowest_channel_only, truth, generator, verdict
):
    two = {"channels": "20-21"}
    stored = simulate(tmp_path, "GF-07", file(truth, two), bench("GF-07", two, instruments={"generator2": generator}))
    assert {m.verdict for m in measurements(stored) if m.where["signal"] != "single"} == {"pass", verdict}
    assert "Connect generator2 → [gf_drive2] → analyzer" in requests(stored)[-1]


@pytest.mark.parametrize(
    ("test", "declared", "path"),
    [("GF-07", {"channels": "20-21"}, "gf_drive2"), ("GF-08", {"cable": CABLE}, "gf_drive3")],
)
def test_a_test_signal_that_never_arrives_is_missed_at_the_output(tmp_path, test, declared, path):
    stored = simulate(tmp_path, test, file(None, declared), bench(test, declared, left_off=[path]))
    assert stored.results[0].verdict == "inconclusive"
    assert "Weakest of the other test signals" in str(measurements(stored)[-1].doubt)
