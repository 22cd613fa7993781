"""The expected values are those that the annex prints, or a line of arithmetic."""

from dataclasses import replace
from pathlib import Path

import pytest

from testexec.budget.chain import work_out
from testexec.files.errors import Refused
from testexec.store import folders
from tests.support import cli, dut, simulate, write

ANTENNA = {"FM": "75 dBuV", "UHF": "75 dBuV", "IF": "68 dBuV"}


def budget(*chain, **more):
    return work_out(str(write("building.yaml", {"antenna": ANTENNA, "chain": list(chain), **more}).absolute()))


@pytest.mark.parametrize(
    ("example", "levels", "cins", "costliest"),
    [
        ("building-new.yaml", [66.1, 77.0, 74.8, 66.3, 68.8, 66.6, 64.8, 61.9], [-17.1, -14.9], "SH-D6"),
        ("building-refit.yaml", [59.5, 64.8, 61.5, 73.8, 75.5, 72.4, 70.2, 66.9], [-18.4, -17.1, -14.9], "SH-D6"),
    ],
)
def test_the_annexs_two_systems(capsys, example, levels, cins, costliest):
    status, found, _ = cli(capsys, "budget", example, "--json")
    assert (status, found["verdict"], found["overdriven"]) == (0, "pass", [])
    assert [each["level_dbuv"] for each in found["outlet"]] == pytest.approx(levels, abs=0.1)
    assert [each["cin_db"] for each in found["outlet"]] == [None] * 3 + [pytest.approx(-14.9, abs=0.05)] * 5
    assert [each["cin_db"] for each in found["elements"] if each["own_cin_db"]] == pytest.approx(cins, abs=0.05)
    assert found["greatest_loss"]["name"] == costliest
    assert "Level diagram" in Path(found["file"]).read_text(encoding="utf-8")


@pytest.mark.parametrize(("diameter", "level_dbuv"), [("75 cm", 77.1), ("90 cm", 78.7)])
def test_a_dish_gives_the_level_of_table_4(diameter, level_dbuv):
    found = budget({"loss": "0 dB"}, antenna={"dish": {"diameter": diameter}})
    assert [level.value for level in found.levels()] == pytest.approx([level_dbuv] * 5, abs=0.1)


def test_an_overdriven_booster_fails_though_the_outlet_is_inside_its_limits():
    found = budget(
        {"type": "SH-UF-1", "attenuator": {"FM": "10 dB", "UHF": "9 dB"}, "gain": {"IF": "-3 dB"}}, {"loss": "35 dB"}
    )
    assert {level.verdict for level in found.levels()} == {"pass"}
    assert (found.verdict, [(n, output.value) for n, output in found.overdriven()]) == ("fail", [(1, 106)])


@pytest.mark.parametrize(
    ("more", "verdict"),
    [({}, "fail"), ({"advanced": False}, "fail"), ({"advanced": False, "up_to": "2150 MHz"}, "pass")],
)
def test_53_dbuv_will_do_only_without_16apsk(more, verdict):
    assert budget({"loss": "15 dB"}, **more).verdict == verdict


def test_two_boosters_at_their_rating_spoil_the_cin():
    booster = {"type": "SH-1"}
    found = budget(booster, {"loss": "45 dB"}, booster, {"loss": "35 dB"}, antenna={"IF": "68 dBuV"})
    assert (found.cin().value, found.verdict) == (pytest.approx(-11.74, abs=0.01), "fail")  # 0.1 + 2 × 0.0794


def test_a_type_with_no_limit_on_cin_gives_no_pass():
    found = budget({"type": "CS-BS-1WE"}, {"loss": "30 dB"}, antenna={"IF": "68 dBuV"}, up_to="2602 MHz")
    assert found.verdict == "inconclusive"


def test_a_run_is_taken_as_it_was_measured(tmp_path, monkeypatch):
    booster = simulate(tmp_path, ["TV-24", "TV-35"], dut("SH-1", {"gain": "46 dB", "cin": "-25 dB"}))
    splitter = simulate(tmp_path, "TV-31", dut("SH-D2"))
    found = budget(
        {"run": str(booster.path.parent), "gain": "+3 dB"}, {"run": str(splitter.path)}, antenna={"IF": "65 dBuV"}
    )
    assert found.stages[0].level_dbuv[3224e6] == pytest.approx(65 + 46, abs=0.15)
    assert found.stages[0].own_cin_db == pytest.approx(-25 - 2 * 2, abs=0.6)
    losses_db = [-loss for loss in found.stages[1].part.gain_db.values()]
    assert losses_db == pytest.approx(
        [4.2, 4.2, 5.2, 6.2, 7.2], abs=0.02
    )  # a simulated unit is 0.3 dB inside each limit
    assert found.simulated

    later_and_real = replace(splitter, header={**splitter.header, "simulated": False, "created": "9999"}, results=[])
    monkeypatch.setattr(folders, "find_runs", lambda _: [splitter, later_and_real])
    monkeypatch.setattr(folders, "open_run", lambda run: run)
    with pytest.raises(Refused, match="no whole run here has measured"):  # simulated losses must not pass for real
        budget({"run": "runs"})


@pytest.mark.parametrize(
    ("element", "cure"),
    [
        ({"type": "CS-D2WE"}, "does not carry 2681 MHz"),
        ({"type": "SH-D2", "port": "tap"}, "no port `tap`"),
        ({"type": "SH-D2", "gain": "-3 dB"}, "has no `gain`"),
        ({"type": "SH-UF-1", "gain": "3 dB"}, "only its standard gain"),
        ({"type": "SHA-75"}, "under `antenna`"),
        ({"cable": "4C", "length": "3 m"}, "no cable 4C"),
        ({"cable": "5C"}, "with its `length`"),
        ({"run": "nowhere"}, "no such run"),
    ],
)
def test_a_mistake_is_refused_with_its_line(capsys, element, cure):
    status, _, message = cli(capsys, "budget", write("b.yaml", {"antenna": ANTENNA, "chain": [element]}))
    assert (status, "b.yaml, line" in message, cure in message) == (2, True, True)
