"""What a DUT file or a station declares, and what it leaves out."""

import pytest

from testexec.engine.view import View
from testexec.files.errors import Refused
from tests.procedures.cispr13.bench import check, emission, final, planted, room
from tests.support import dut, measurements, simulate, write

FM = {"tuning": "83 MHz", "intermediate_frequency": "10.7 MHz"}


class Requests(View):
    text = ""

    def event(self, event):
        self.text += event.text


@pytest.fixture(autouse=True)
def narrow(monkeypatch):
    monkeypatch.setattr("procedures.cispr13.c5_5_modulator_output.BAND_HZ", (80e6, 100e6))
    monkeypatch.setattr("procedures.cispr13.c5_7_radiated_field.BAND_HZ", (75e6, 90e6))
    monkeypatch.setattr(
        "procedures.cispr13.horns.span_hz", lambda unit: (9e9, 13e9) if unit.outdoor else (1.3e9, 1.5e9)
    )
    monkeypatch.setattr("procedures.cispr13.scans.PRESCAN_STEP", {"turntable": 45.0, "mast": 0.5})


def test_both_sidebands_are_the_wanted_signal(tmp_path):
    lines = (emission("output", mhz, 50) for mhz in (87.670455, 94.829545, 86.2))
    run = simulate(tmp_path, "CISPR13-5.5", planted("video-recorder", *lines, modulator="91.25 MHz"))
    assert [final(run, mhz).max for mhz in (87.67, 94.83, 86.2)] == [76, 76, 46]


@pytest.mark.parametrize(("fundamental", "verdict"), [([emission("antenna", 72.33, 20)], "pass"), ([], "inconclusive")])
def test_a_harmonic_is_a_multiple_of_the_measured_oscillator(tmp_path, fundamental, verdict):
    run = simulate(tmp_path, "CISPR13-5.4", planted("fm", emission("antenna", 723.3, 50), *fundamental, **FM))
    assert (run.verdict, final(run, 723.3).max) == (verdict, 52)


def test_a_converters_second_oscillator_is_judged(tmp_path):
    requests = Requests()
    run = simulate(
        tmp_path, "CISPR13-5.9", dut("outdoor-unit", {"emissions": [emission("input", 9505, 33)]}), view=requests
    )
    assert (run.verdict, final(run, 9505).value) == ("fail", pytest.approx(33, abs=0.4))
    assert "bias tee" in requests.text


def test_an_adapter_whose_table_is_short_still_serves(tmp_path):
    station = room(paths={"emc_waveguide": {"loss": {"10 GHz": "2 dB", "11 GHz": "2 dB"}}})
    run = simulate(tmp_path, "CISPR13-5.9", dut("outdoor-unit"), station)
    assert (run.verdict, str(check(run, "cispr13-oscillators").not_made)) == (
        "pass",
        "Only 10 GHz to 11 GHz was searched.",
    )


@pytest.mark.parametrize(
    ("listed", "verdict"), [(None, "inconclusive"), (["1318 MHz"], "pass"), (["1471.44 MHz"], "fail")]
)
def test_a_tuners_other_line_may_be_a_second_oscillator(tmp_path, listed, verdict):
    lines = (emission("radiated", mhz, level, unit="dBpW") for mhz, level in ((1318, 44), (1471.44, 67)))
    unit = planted("satellite", *lines, tuning="1318 MHz", intermediate_frequency="0 Hz", oscillators=listed)
    requests = Requests()
    run = simulate(tmp_path, "CISPR13-5.8", unit, view=requests)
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
        simulate(tmp_path, "CISPR13-5.8", dut("outdoor-unit", **keys), room(sites={"free_space": site}))


def test_a_battery_unit_must_list_its_leads(tmp_path):
    with pytest.raises(Refused, match="`leads`"):
        simulate(tmp_path, "CISPR13-5.6", dut("associated", mains_powered=False))


@pytest.mark.parametrize("keys", [{"antenna_terminal": False}, {"terminated_input": True}])
def test_a_receiver_may_have_nothing_cabled_to_its_input(tmp_path, keys):
    requests = Requests()
    run = simulate(
        tmp_path,
        "CISPR13-5.7",
        dut("fm", **keys),
        room(simulate={"ambient": [{"frequency": "1 GHz", "field": "0 dBuV/m"}]}),
        view=requests,
    )
    assert (run.verdict, "dut.antenna" in requests.text) == ("pass", False)
    assert ("sending antenna" in requests.text) == ("antenna_terminal" in keys)


def test_the_decision_rule_does_not_fail_a_unit_on_the_ambient(tmp_path):
    budget = {"CISPR13-5.3": {"rule": "cispr", "expanded": "4.4 dB", "u_cispr": "3.4 dB"}}
    station = room(simulate={"instruments": {"lisn": {"frequency": "3 MHz", "level": 45.5}}}, uncertainty=budget)
    run = simulate(tmp_path, "CISPR13-5.3", planted("associated"), station)
    assert (run.verdict, final(run, 3, detector="average").quantity) == ("inconclusive", "ambient")
    run = simulate(tmp_path, "CISPR13-5.3", planted("associated", emission("mains", 3, 45.5)), room(uncertainty=budget))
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
        assert [m.max for m in measurements(simulate(tmp_path, "CISPR13-5.4", unit)) if m.verdict == "fail"] == [25]
    else:
        with pytest.raises(Refused, match="could never act"):
            simulate(tmp_path, "CISPR13-5.4", unit)


def test_the_twin_knows_a_labs_own_waveform(tmp_path):
    station = room(sites={"emc_room": {"waveforms": {"fm": "Jp_Fm_1kHz"}}})
    assert simulate(tmp_path, "CISPR13-5.3", dut("fm"), station).verdict == "pass"
