"""CISPR 13's clauses 5.7 and 5.8, and their site checks. Most runs scan a part of the band, which keeps them short."""

import pytest
import yaml

import configs
from tests.procedures.cispr13.bench import (
    ON_AN_ANALYZER,
    TUNED,
    assert_the_page_gives_its_levels,
    conditions,
    emission,
    final,
    planted,
    room,
    within,
)
from tests.support import dut, measurements, simulate

CARRIER = {"frequency": "600 MHz", "field": "60 dBuV/m"}


def field(tmp_path, *emissions, station=None, mhz=(578, 616)):
    return within(tmp_path, "5.7", mhz, planted("tv", *emissions, **TUNED), station)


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
    assert [sheet.kind for sheet in run.results[2].sheets] == ["conditions", *["plot", "form"] * 2]
    for test in range(3):
        assert_the_page_gives_its_levels(run, test)
    printed = conditions(run, 2)
    assert printed["System and tuning"] == "digital terrestrial television, 557.142857 MHz"
    assert (printed["Intermediate frequency"], printed["Declared oscillators"]) == ("57 MHz", "614.142857 MHz")
    assert printed["Height (m)"] == "1 … 4 horizontal, 2 … 4 vertical"


@pytest.mark.parametrize(
    ("station", "polarization", "lowest_m"), [(None, "horizontal", 1), (ON_AN_ANALYZER, "vertical", 2)]
)
def test_a_tone_is_found_in_height_and_azimuth(tmp_path, station, polarization, lowest_m):
    run = field(
        tmp_path,
        emission("radiated", 580.03, 48, polarization=polarization, azimuth=250),
        station=station,
        mhz=(578, 583),
    )
    found = final(run, 580.03)
    assert (found.value, found.max, found.verdict) == (pytest.approx(48, abs=0.3), 47, "fail")
    assert (found.where["polarization"], found.where["azimuth_deg"]) == (polarization, pytest.approx(250, abs=10))
    assert lowest_m <= found.where["height_m"] <= 4


def test_the_oscillator_has_the_relaxed_limit(tmp_path):
    run = field(tmp_path, emission("radiated", 614.142857, 69), mhz=(612, 616))
    found = final(run, 614.14)
    assert (run.verdict, found.max, found.where["origin"]) == ("pass", 70, "fundamental")
    assert found.source == "CISPR 13 table 5 note 1"


def test_pulses_over_the_limit_in_peak_pass_in_quasi_peak(tmp_path):
    run = field(tmp_path, emission("radiated", 600, 56, repetition="100 Hz", width="20 MHz"))
    highest = max((m for m in measurements(run) if m.where["detector"] == "quasi_peak"), key=lambda m: m.value)
    assert (run.verdict, highest.value) == ("pass", pytest.approx(56 - 12, abs=1))


def test_slow_pulses_are_read_at_their_top_although_the_prescan_meets_few(tmp_path):
    run = field(tmp_path, emission("radiated", 610, 48.5 + 21, repetition="20 Hz", width="30 MHz"))
    highest = max((m for m in measurements(run) if m.where["detector"] == "quasi_peak"), key=lambda m: m.value)
    assert (run.verdict, highest.value) == ("fail", pytest.approx(48.5, abs=0.8))


@pytest.mark.parametrize(
    ("mhz", "rate", "below_peak_db", "azimuth", "quasi_peak", "verdict"),
    [(554, "100 Hz", 12, 174, 44, "pass"), (603.85, "1000 Hz", 4, 180, 48, "fail")],
)
def test_broad_pulses_from_the_back_are_not_taken_for_the_noise_floor(
    tmp_path, mhz, rate, below_peak_db, azimuth, quasi_peak, verdict
):
    aim = {"azimuth": azimuth, "polarization": "vertical"}
    unit = planted("tv", emission("radiated", mhz, quasi_peak + below_peak_db, repetition=rate, **aim))
    run = simulate(tmp_path, "CISPR13-5.7", unit)
    assert run.verdict == verdict
    assert max(m.value for m in measurements(run) if m.where["detector"] == "quasi_peak") == pytest.approx(
        quasi_peak, abs=1
    )


def test_ambient_carriers_are_told_from_the_units(tmp_path):
    station = room(simulate={"ambient": [CARRIER, {"frequency": "640 MHz", "field": "43 dBuV/m"}]})
    run = field(tmp_path, emission("radiated", 580, 45), station=station, mhz=(575, 645))
    found = [final(run, mhz) for mhz in (580, 600, 640)]
    assert [(m.quantity, m.verdict, m.where.get("ambient")) for m in found] == [
        ("disturbance", "pass", None),
        ("disturbance", "inconclusive", True),
        ("ambient", "pass", True),
    ]


def test_a_lab_may_interpolate_under_a_carrier_that_the_unit_does_not_raise(tmp_path):
    site = {"interpolate_under_ambient": True, "waveforms": {"terrestrial": "WANTED_TERRESTRIAL"}}
    station = room(simulate={"ambient": [CARRIER]}, sites={"emc_room": site})
    run = field(tmp_path, emission("radiated", 598, 35), station=station, mhz=(596, 603))
    assert run.verdict == "pass"
    assert_the_page_gives_its_levels(run)
    # The sum is 62.5 dBµV/m. Less the carrier's voltage, at least 50.6 is the unit's.
    assert field(tmp_path, emission("radiated", 600, 59), station=station, mhz=(596, 603)).verdict == "fail"


def test_an_antenna_that_comes_off_after_the_prescan_passes_no_unit(tmp_path):
    slip = {"kind": "cable_off", "what": "emc_antenna", "at": "horizontal final 0", "lasting": True}
    run = field(tmp_path, emission("radiated", 580, 47.5), station=room(simulate={"slips": [slip]}), mhz=(578, 583))
    assert run.verdict == "inconclusive"
    assert {str(each.title) for each in run.results[0].checks if each.failed} == {"Fall of a peak since the pre-scan"}


def test_ambient_carriers_are_no_sign_of_life(tmp_path):
    station = room(simulate={"ambient": [{**CARRIER, "field": "35 dBuV/m"}]})
    assert within(tmp_path, "5.7", (575, 620), dut("tuner-card", {"dead": True}), station).verdict == "inconclusive"


def tuner(*lines, **keys):
    emissions = (emission("radiated", mhz, level, unit="dBpW") for mhz, level in lines)
    return planted("satellite", *emissions, tuning="1318 MHz", intermediate_frequency="0 Hz", **keys)


def test_substitution_cancels_an_unknown_loss_and_an_oscillator_a_little_off_keeps_its_harmonic(tmp_path):
    station = room(simulate={"instruments": {"free_space": {"loss": 3}}})
    run = within(
        tmp_path, "5.8", (1300, 2700), tuner((1318.2, 56), (2636.4, 58), (2000, 60), oscillators=["1318 MHz"]), station
    )
    found = [final(run, mhz) for mhz in (1318.2, 2636.4, 2000)]
    assert [m.value for m in found] == pytest.approx([56, 58, 60], abs=0.3)
    assert [m.verdict for m in found] == ["pass", "fail", "recorded"]
    assert (run.verdict, found[1].where["origin"]) == ("fail", "harmonic")
    assert_the_page_gives_its_levels(run)
    assert conditions(run)["Check of the site, 5.8.2"] == "Not stated"


@pytest.mark.parametrize(
    ("mhz", "truth"),
    [
        (1318, {"left_off": ["emc_substitution_cable"]}),
        (1318, {"ambient": [{"frequency": "1450 MHz", "field": "58 dBuV/m"}]}),
        (1797, {}),  # the oscillator is not where the DUT file says
    ],
)
def test_radiated_power_is_inconclusive_on_a_doubtful_bench(tmp_path, mhz, truth):
    run = within(tmp_path, "5.8", (1300, 1850), tuner((mhz, 50 if truth else 60)), room(simulate=truth))
    assert run.verdict == "inconclusive"


def test_a_fixed_reflectors_gain_is_taken_off_the_leakage_in_its_beam(tmp_path):
    """The leakage is far from the declared oscillator, 10.678 GHz."""
    unit = planted("outdoor-unit", emission("radiated", 11200, 56, unit="dBpW", azimuth=0), antenna_gain="26.15 dBi")
    run = within(tmp_path, "5.8", (10600, 11300), unit)
    beam, outside = final(run, 11200, port="input"), final(run, 11200, port="radiated")
    assert (beam.value, beam.max, beam.verdict) == (pytest.approx(32, abs=0.4), 30, "fail")
    assert (outside.max, outside.verdict) == (57, "pass")
    assert 7 <= outside.where["azimuth_deg"] <= 353
    assert_the_page_gives_its_levels(run, less_db=26.15 - 2.15)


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
        for row, expected_db in zip(run.results[0].sheets[-1].rows, (15.1, 24.6), strict=True):
            va, vb, at, ar, attenuation = (cell.number for cell in row[2:7])
            assert [abs(va - vb) - at - ar, attenuation] == pytest.approx([expected_db] * 2, abs=0.15)


@pytest.mark.parametrize(("ripple", "verdict"), [(1.3, "pass"), (-1.7, "fail")])
def test_the_site_above_1_ghz(tmp_path, ripple, verdict):
    run = within(
        tmp_path,
        "5.8.2",
        (1000, 1500),
        dut("satellite"),
        room(simulate={"instruments": {"free_space": {"ripple": ripple}}}),
    )
    assert (run.verdict, measurements(run)[0].value) == (verdict, pytest.approx(ripple, abs=0.05))
    assert_the_page_gives_its_levels(run)
