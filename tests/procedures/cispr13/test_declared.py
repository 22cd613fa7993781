"""What a DUT file or a station declares, and what it leaves out."""

import pytest

from procedures.cispr13.sequence import find_emissions
from testexec.engine.view import View
from testexec.files.errors import Refused
from tests.procedures.cispr13.bench import (
    assert_the_page_gives_its_levels,
    check,
    conditions,
    emission,
    final,
    planted,
    room,
    within,
)
from tests.support import dut, measurements, simulate, write

FM = {"tuning": "83 MHz", "intermediate_frequency": "10.7 MHz"}


class Requests(View):
    text = ""

    def event(self, event):
        self.text += event.text


def test_both_sidebands_are_the_wanted_signal(tmp_path):
    lines = (emission("output", mhz, 50) for mhz in (87.670455, 94.829545, 86.2))
    run = within(tmp_path, "5.5", (80, 100), planted("video-recorder", *lines, modulator="91.25 MHz"))
    assert [final(run, mhz).max for mhz in (87.67, 94.83, 86.2)] == [76, 76, 46]


@pytest.mark.parametrize(("fundamental", "verdict"), [([emission("antenna", 72.33, 20)], "pass"), ([], "inconclusive")])
def test_a_harmonic_is_a_multiple_of_the_measured_oscillator(tmp_path, fundamental, verdict):
    run = within(tmp_path, "5.4", (70, 730), planted("fm", emission("antenna", 723.3, 50), *fundamental, **FM))
    assert (run.verdict, final(run, 723.3).max) == (verdict, 52)


def test_a_converters_second_oscillator_is_judged(tmp_path):
    requests = Requests()
    run = simulate(
        tmp_path, "CISPR13-5.9", dut("outdoor-unit", {"emissions": [emission("input", 9505, 33)]}), view=requests
    )
    assert (run.verdict, final(run, 9505).value) == ("fail", pytest.approx(33, abs=0.4))
    assert "bias tee" in requests.text
    assert_the_page_gives_its_levels(run)


def test_an_adapter_whose_table_is_short_still_serves(tmp_path):
    station = room(paths={"emc_waveguide": {"loss": {"10 GHz": "2 dB", "11 GHz": "2 dB"}}})
    run = simulate(tmp_path, "CISPR13-5.9", dut("outdoor-unit"), station)
    assert (run.verdict, str(check(run, "cispr13-oscillators").not_made)) == (
        "pass",
        "Only 10 GHz to 11 GHz was searched.",
    )


@pytest.mark.parametrize(
    ("listed", "verdict"), [(None, "inconclusive"), (["1318 MHz"], "pass"), (["1356.36 MHz"], "fail")]
)
def test_a_tuners_other_line_may_be_a_second_oscillator(tmp_path, listed, verdict):
    lines = (emission("radiated", mhz, level, unit="dBpW") for mhz, level in ((1318, 44), (1356.36, 67)))
    unit = planted("satellite", *lines, tuning="1318 MHz", intermediate_frequency="0 Hz", oscillators=listed)
    requests = Requests()
    run = within(tmp_path, "5.8", (1300, 1370), unit, view=requests)
    assert (run.verdict, final(run, 1318).value) == (verdict, pytest.approx(44, abs=0.5))
    assert "Fit a DC block" in requests.text


@pytest.mark.parametrize(
    ("site", "keys", "least"),
    [
        ({"distance": "3 m", "horn_aperture": "0.24 m"}, {}, "5.00"),  # 2 × 0.24² × 13 GHz / c
        ({"distance": "0.05 m"}, {}, "0.1"),
        ({"distance": "3 m"}, {"antenna_gain": "34 dBi", "reflector_diameter": "0.6 m"}, "25.6"),
    ],
)
def test_a_horn_in_the_near_field_is_refused(tmp_path, site, keys, least):
    with pytest.raises(Refused, match=f"at least {least}"):
        within(tmp_path, "5.8", (9000, 13000), dut("outdoor-unit", **keys), room(sites={"free_space": site}))


@pytest.mark.parametrize(
    ("aperture", "keys", "least"),
    [
        ("0.015 m", {}, "`horn_aperture`.* 0.13 m"),  # 6.6 dBi at 1 GHz, from twice its area
        ("0.15 m", {"antenna_gain": "34 dBi", "reflector_diameter": "0.06 m"}, "`reflector_diameter`.* 0.38 m"),
    ],
)
def test_an_aperture_too_small_for_its_gain_is_refused(tmp_path, aperture, keys, least):
    station = room(sites={"free_space": {"distance": "3 m", "horn_aperture": aperture}})
    with pytest.raises(Refused, match=least):
        simulate(tmp_path, "CISPR13-5.8", dut("outdoor-unit", **keys), station)


def test_every_listed_oscillator_must_be_found_before_another_line_is_let_off(tmp_path):
    lines = (emission("radiated", mhz, level, unit="dBpW") for mhz, level in ((1318, 50), (1362.4, 67)))
    unit = planted("satellite", *lines, tuning="1318 MHz", intermediate_frequency="0 Hz", oscillators=["1356.36 MHz"])
    run = within(tmp_path, "5.8", (1300, 1370), unit)
    assert (run.verdict, final(run, 1362.4).verdict) == ("inconclusive", "inconclusive")


@pytest.mark.parametrize(
    ("levels", "verdict"),
    [
        ({72.42: 50}, "inconclusive"),  # the oscillator, declared at 72.3 MHz, may have 54 dBµV, and another line 46
        ({73.3: 50}, "inconclusive"),
        ({73.3: 30, 146.6: 50}, "inconclusive"),
        ({72.42: 57}, "fail"),
        ({72.3: 40, 73.3: 50}, "fail"),
        ({75.3: 50}, "fail"),
    ],
)
def test_a_line_near_an_oscillator_that_is_not_found_may_be_it(tmp_path, levels, verdict):
    unit = planted("fm", *(emission("antenna", mhz, level) for mhz, level in levels.items()), **FM)
    assert within(tmp_path, "5.4", (70, 150), unit).verdict == verdict


@pytest.mark.parametrize(("clause", "cable"), [("5.4", "Join the antenna"), ("5.7", "terminate an antenna input")])
def test_a_tuners_dc_block_goes_on_before_any_cable_load_or_power(tmp_path, clause, cable):
    requests = Requests()
    run = within(tmp_path, clause, (400, 405), planted("satellite", terminated_input=True), view=requests)
    places = [requests.text.index(words) for words in ("Fit a DC block", cable, "Switch the unit on", "Connect ")]
    assert (run.verdict, min(places)) == ("pass", places[0])


def test_the_mains_lead_is_measured_though_it_is_not_listed(tmp_path):
    unit = planted("associated", emission("lead", 100, 48, lead="mains"), leads=[{"name": "headphone"}])
    run = within(tmp_path, "5.6", (95, 105), unit)
    assert (run.verdict, final(run, 100, lead="mains").value) == ("fail", pytest.approx(48, abs=0.5))


def test_a_run_that_has_only_the_listed_leads_is_judged_with_a_remark(tmp_path, monkeypatch):
    monkeypatch.setattr(
        "procedures.cispr13.emission.find_emissions", lambda run, searches: find_emissions(run, searches[:1])
    )
    run = within(tmp_path, "5.6", (95, 105), planted("associated", leads=[{"name": "power"}]))
    assert (run.verdict, "only if it is among" in str(check(run, "cispr13-leads").not_made)) == ("pass", True)


def test_a_guard_band_is_not_added_to_the_ambients_own_10_db(tmp_path):
    station = room(uncertainty={"CISPR13-5.8": {"expanded": "6.3 dB", "rule": "guard-band"}})
    run = within(tmp_path, "5.8", (17800, 18000), dut("outdoor-unit"), station)
    ambient = [m for m in measurements(run) if m.quantity == "ambient"]
    assert (min(m.margin for m in ambient) < 6.3, {m.verdict for m in ambient}) == (True, {"pass"})


def test_a_battery_unit_must_list_its_leads(tmp_path):
    with pytest.raises(Refused, match="`leads`"):
        simulate(tmp_path, "CISPR13-5.6", dut("associated", mains_powered=False))


@pytest.mark.parametrize("keys", [{"antenna_terminal": False}, {"terminated_input": True}])
def test_a_receiver_may_have_nothing_cabled_to_its_input(tmp_path, keys):
    requests = Requests()
    run = within(
        tmp_path,
        "5.7",
        (75, 90),
        planted("fm", **keys),
        room(simulate={"ambient": [{"frequency": "1 GHz", "field": "0 dBuV/m"}]}),
        view=requests,
    )
    assert (run.verdict, "dut.antenna" in requests.text) == ("pass", False)
    assert ("sending antenna" in requests.text) == ("antenna_terminal" in keys)
    assert (conditions(run)["Wanted signal (5.2)"] == "Not applied") == ("terminated_input" in keys)


def test_the_decision_rule_does_not_fail_a_unit_on_the_ambient(tmp_path):
    budget = {"CISPR13-5.3": {"rule": "cispr", "expanded": "4.4 dB", "u_cispr": "3.4 dB"}}
    station = room(simulate={"instruments": {"lisn": {"frequency": "3 MHz", "level": 45.5}}}, uncertainty=budget)
    run = within(tmp_path, "5.3", (2.5, 3.5), planted("associated"), station)
    assert (run.verdict, final(run, 3, detector="average").quantity) == ("inconclusive", "ambient")
    run = within(
        tmp_path, "5.3", (2.5, 3.5), planted("associated", emission("mains", 3, 45.5)), room(uncertainty=budget)
    )
    assert run.verdict == "fail"


@pytest.mark.parametrize(
    ("row", "acts"),
    [
        ({"range": "100-300 MHz", "max": "25 dBuV"}, True),
        ({"range": "1-20 MHz", "max": "25 dBuV"}, False),
        ({"range": "100-300 MHz", "max": "25 dBuV", "when": {"detector": "peak"}}, False),
        ({"range": "100-300 MHz", "max": "25 dBuV", "when": {"origin": "harmonics"}}, False),
    ],
)
def test_a_labs_own_limit_acts_or_is_refused(tmp_path, row, acts):
    own = {"types": [{"names": ["car-fm-receiver"], "source": "house", "limits": {"antenna_disturbance": [row]}}]}
    unit = dut("car-fm", limits=str(write(tmp_path / "own.yaml", own)))
    if acts:
        assert [m.max for m in measurements(within(tmp_path, "5.4", (100, 300), unit)) if m.verdict == "fail"] == [25]
    else:
        with pytest.raises(Refused, match="could never act"):
            simulate(tmp_path, "CISPR13-5.4", unit)


def test_the_twin_knows_a_labs_own_waveform(tmp_path):
    station = room(sites={"emc_room": {"waveforms": {"fm": "Jp_Fm_1kHz"}}})
    run = within(tmp_path, "5.3", (0.15, 1), dut("fm"), station)
    assert (run.verdict, conditions(run)["Its waveform"]) == ("pass", "Jp_Fm_1kHz")


def test_what_the_dut_file_states_is_asked_of_the_operator_and_printed(tmp_path):
    stated = {"operating_mode": "文字放送 <b>", "input_signal": "TS 17", "test_picture": "Index page"}
    unit, requests = planted("tv", luminance="25 cd/m²", site_check="S-12", **stated), Requests()
    run = within(tmp_path, "5.7", (400, 405), unit, view=requests)
    for words in (*stated.values(), "25 cd/m²"):
        assert words in requests.text
        assert words in conditions(run).values()
    assert conditions(run)["Check of the site, 5.7.2"] == "S-12"
