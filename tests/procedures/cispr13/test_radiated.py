"""CISPR 13's clauses 5.7 and 5.8, and their site checks. Most runs scan a part of the band, which keeps them short."""

import pytest
import yaml

import configs
from tests.procedures.cispr13.bench import ON_AN_ANALYZER, TUNED, emission, final, planted, room
from tests.support import dut, measurements, simulate

CARRIER = {"frequency": "600 MHz", "field": "60 dBuV/m"}


@pytest.fixture
def narrow(monkeypatch):
    monkeypatch.setattr("procedures.cispr13.c5_7_radiated_field.BAND_HZ", (560e6, 660e6))
    monkeypatch.setattr("procedures.cispr13.scans.PRESCAN_STEP", {"turntable": 30.0, "mast": 0.4})


def field(tmp_path, *emissions, station=None):
    return simulate(tmp_path, "CISPR13-5.7", planted("tv", *emissions, **TUNED), station)


def test_the_example_passes_every_clause_of_a_television(tmp_path):
    example = yaml.safe_load((configs.ROOT / "examples" / "receiver.yaml").read_text(encoding="utf-8"))
    run = simulate(tmp_path, "all", example)
    assert [(result.procedure[8:], result.verdict) for result in run.results] == [
        ("5.3", "pass"),
        ("5.4", "pass"),
        ("5.7", "pass"),
    ]
    assert final(run, 445.5).value == pytest.approx(40, abs=0.3)
    assert run.operator_actions == 4 + 3  # set-ups, and a look at the picture for each clause
    vertical = final(run, 371.25)  # the room's FM carriers are nearer to the limit, and must not choose the height
    assert (vertical.value, vertical.where["polarization"]) == (pytest.approx(32, abs=0.5), "vertical")
    assert [sheet.kind for sheet in run.results[2].sheets] == ["note", *["plot", "form"] * 2]


@pytest.mark.parametrize(
    ("station", "polarization", "lowest_m"), [(None, "horizontal", 1), (ON_AN_ANALYZER, "vertical", 2)]
)
def test_a_tone_is_found_in_height_and_azimuth(tmp_path, narrow, station, polarization, lowest_m):
    run = field(tmp_path, emission("radiated", 580.03, 48, polarization=polarization, azimuth=250), station=station)
    found = final(run, 580.03)
    assert (found.value, found.max, found.verdict) == (pytest.approx(48, abs=0.3), 47, "fail")
    assert (found.where["polarization"], found.where["azimuth_deg"]) == (polarization, pytest.approx(250, abs=10))
    assert lowest_m <= found.where["height_m"] <= 4


def test_the_oscillator_has_the_relaxed_limit(tmp_path, narrow):
    run = field(tmp_path, emission("radiated", 614.142857, 69))
    found = final(run, 614.14)
    assert (run.verdict, found.max, found.where["origin"]) == ("pass", 70, "fundamental")
    assert found.source == "CISPR 13 table 5 note 1"


def test_pulses_over_the_limit_in_peak_pass_in_quasi_peak(tmp_path, narrow):
    run = field(tmp_path, emission("radiated", 600, 56, repetition="100 Hz", width="60 MHz"))
    highest = max((m for m in measurements(run) if m.where["detector"] == "quasi_peak"), key=lambda m: m.value)
    assert (run.verdict, highest.value) == ("pass", pytest.approx(56 - 12, abs=1))


def test_slow_pulses_are_read_at_their_top_although_the_prescan_meets_few(tmp_path, narrow):
    run = field(tmp_path, emission("radiated", 610, 48.5 + 21, repetition="20 Hz", width="30 MHz"))
    highest = max((m for m in measurements(run) if m.where["detector"] == "quasi_peak"), key=lambda m: m.value)
    assert (run.verdict, highest.value) == ("fail", pytest.approx(48.5, abs=0.8))


def test_ambient_carriers_are_told_from_the_units(tmp_path, narrow):
    station = room(simulate={"ambient": [CARRIER, {"frequency": "640 MHz", "field": "43 dBuV/m"}]})
    run = field(tmp_path, emission("radiated", 580, 45), station=station)
    found = [final(run, mhz) for mhz in (580, 600, 640)]
    assert [(m.quantity, m.verdict, m.where.get("ambient")) for m in found] == [
        ("disturbance", "pass", None),
        ("disturbance", "inconclusive", True),
        ("ambient", "pass", True),
    ]


def test_a_lab_may_interpolate_under_a_carrier_that_the_unit_does_not_raise(tmp_path, narrow):
    site = {"interpolate_under_ambient": True, "waveforms": {"terrestrial": "WANTED_TERRESTRIAL"}}
    station = room(simulate={"ambient": [CARRIER]}, sites={"emc_room": site})
    assert field(tmp_path, emission("radiated", 580, 35), station=station).verdict == "pass"
    # The sum is 62.5 dBµV/m. Less the carrier's voltage, at least 50.6 is the unit's.
    assert field(tmp_path, emission("radiated", 600, 59), station=station).verdict == "fail"


def test_an_antenna_that_comes_off_after_the_prescan_passes_no_unit(tmp_path, narrow):
    slip = {"kind": "cable_off", "what": "emc_antenna", "at": "horizontal final 0", "lasting": True}
    run = field(tmp_path, emission("radiated", 580, 47.5), station=room(simulate={"slips": [slip]}))
    assert run.verdict == "inconclusive"
    assert {str(each.title) for each in run.results[0].checks if each.failed} == {"Fall of a peak since the pre-scan"}


def test_ambient_carriers_are_no_sign_of_life(tmp_path, narrow):
    station = room(simulate={"ambient": [{**CARRIER, "field": "35 dBuV/m"}]})
    assert simulate(tmp_path, "CISPR13-5.7", dut("tuner-card", {"dead": True}), station).verdict == "inconclusive"


def tuner(*lines, **keys):
    emissions = (emission("radiated", mhz, level, unit="dBpW") for mhz, level in lines)
    return planted("satellite", *emissions, tuning="1318 MHz", intermediate_frequency="0 Hz", **keys)


def test_substitution_cancels_a_loss_that_no_table_knows(tmp_path):
    station = room(simulate={"instruments": {"free_space": {"loss": 3}}})
    run = simulate(
        tmp_path, "CISPR13-5.8", tuner((1318, 56), (2636, 58), (2000, 60), oscillators=["1318 MHz"]), station
    )
    found = [final(run, mhz) for mhz in (1318, 2636, 2000)]
    assert [m.value for m in found] == pytest.approx([56, 58, 60], abs=0.3)
    assert [m.verdict for m in found] == ["pass", "fail", "recorded"]


@pytest.mark.parametrize(
    ("mhz", "truth"),
    [
        (1318, {"left_off": ["emc_substitution_cable"]}),
        (1318, {"ambient": [{"frequency": "2450 MHz", "field": "58 dBuV/m"}]}),
        (1797, {}),  # the oscillator is not where the DUT file says
    ],
)
def test_radiated_power_is_inconclusive_on_a_doubtful_bench(tmp_path, mhz, truth):
    run = simulate(tmp_path, "CISPR13-5.8", tuner((mhz, 50 if truth else 60)), room(simulate=truth))
    assert run.verdict == "inconclusive"


def test_a_fixed_reflectors_gain_is_taken_off_the_leakage_in_its_beam(tmp_path, monkeypatch):
    monkeypatch.setattr("procedures.cispr13.horns.span_hz", lambda _: (10.5e9, 10.9e9))
    unit = planted("outdoor-unit", emission("radiated", 10678, 56, unit="dBpW", azimuth=0), antenna_gain="26.15 dBi")
    run = simulate(tmp_path, "CISPR13-5.8", unit)
    beam, outside = final(run, 10678, port="input"), final(run, 10678, port="radiated")
    assert (beam.value, beam.max, beam.verdict) == (pytest.approx(32, abs=0.4), 30, "fail")
    assert (outside.max, outside.verdict) == (57, "pass")
    assert 7 <= outside.where["azimuth_deg"] <= 353


@pytest.mark.parametrize(
    ("truth", "verdict"),
    [
        ({}, "pass"),
        ({"instruments": {"ground_plane": {"wall": 1.5}}}, "fail"),
        ({"left_off": ["emc_sending_cable"]}, "inconclusive"),
    ],
)
def test_the_3_m_site(tmp_path, monkeypatch, truth, verdict):
    monkeypatch.setattr("procedures.cispr13.c5_7_2_site_attenuation.FREQUENCIES_HZ", (100e6, 300e6))
    monkeypatch.setattr("procedures.cispr13.c5_7_2_site_attenuation.HEIGHT_STEP_M", 0.1)
    run = simulate(tmp_path, "CISPR13-5.7.2", dut("tv"), room(simulate=truth))
    assert run.verdict == verdict
    if verdict == "pass":
        assert [m.where["attenuation_db"] for m in measurements(run)] == pytest.approx([15.1, 24.6], abs=0.15)


@pytest.mark.parametrize(("ripple", "verdict"), [(1.3, "pass"), (-1.7, "fail")])
def test_the_site_above_1_ghz(tmp_path, ripple, verdict):
    run = simulate(
        tmp_path, "CISPR13-5.8.2", dut("satellite"), room(simulate={"instruments": {"free_space": {"ripple": ripple}}})
    )
    assert (run.verdict, measurements(run)[0].value) == (verdict, pytest.approx(ripple, abs=0.05))
