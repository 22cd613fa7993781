"""CISPR 13's clauses 5.3 to 5.6 and 5.9 on a simulated room."""

import numpy as np
import pytest

from procedures.cispr13.search import ALLOWANCES
from simulators.physics.signals import total_w
from simulators.units.receiver import Receiver
from testexec.files.errors import Refused
from tests.procedures.cispr13.bench import (
    ON_AN_ANALYZER,
    TUNED,
    assert_the_page_gives_its_levels,
    check,
    conditions,
    emission,
    final,
    mains_at_every_step,
    planted,
    room,
    within,
)
from tests.support import dut, failed, measurements, simulate

PULSES = emission("mains", 2, 60, repetition="100 Hz")


def mains(tmp_path, *emissions, station=None, mhz=(0.9, 3.5)):
    return within(tmp_path, "5.3", mhz, planted("associated", *emissions), station)


@pytest.mark.parametrize("station", [None, ON_AN_ANALYZER])
def test_a_tone_comes_back_wherever_it_falls_between_steps(tmp_path, station):
    tones = [0.15, 30, *(0.15 + 0.0045 * (300 * n + n / 8) for n in range(1, 9))]
    run = mains(
        tmp_path,
        *(emission("mains", mhz, 45.5 + 4 * (mhz > 5) + 10 * (mhz < 0.2)) for mhz in tones),
        station=station,
        mhz=(0.15, 30),
    )
    assert run.verdict == "pass"
    for mhz in tones:
        for detector in ("quasi_peak", "average"):
            found = final(run, mhz, detector=detector)
            assert found.value == pytest.approx(45.5 + 4 * (mhz > 5) + 10 * (mhz < 0.2), abs=0.3)
            assert found.frequency_hz == pytest.approx(mhz * 1e6, abs=1e3)
    assert_the_page_gives_its_levels(run)
    assert conditions(run)["Final readings, 150 kHz – 30 MHz"].startswith(
        "quasi-peak, average, 2.01 s, bandwidth 9 kHz, attenuation 10 dB"
    )


def test_pulses_over_the_limit_in_peak_pass_in_quasi_peak(tmp_path):
    run = mains(tmp_path, PULSES)
    highest = max((m for m in measurements(run) if m.where["detector"] == "quasi_peak"), key=lambda m: m.value)
    assert (run.verdict, highest.max, highest.value) == ("pass", 56, pytest.approx(60 - 6.6, abs=0.5))


def test_a_tone_between_the_limits_fails_in_average_even_under_pulses(tmp_path):
    run = mains(tmp_path, emission("mains", 2.1, 48), PULSES)
    assert (run.verdict, final(run, 2.1, detector="quasi_peak").verdict) == ("fail", "pass")
    assert final(run, 2.1, detector="average").margin == pytest.approx(-2, abs=0.3)
    assert_the_page_gives_its_levels(run)


def test_the_lower_limit_holds_at_a_boundary(tmp_path):
    assert final(mains(tmp_path, emission("mains", 5, 47), mhz=(4.5, 5.5)), 5, detector="average").max == 46
    assert mains(tmp_path, emission("mains", 5.02, 47), mhz=(4.5, 5.5)).verdict == "pass"


@pytest.mark.parametrize(("station", "visits"), [(None, 4), (ON_AN_ANALYZER, 6)])
def test_both_lines_are_measured_with_the_screen_earthed_and_not(tmp_path, station, visits):
    run = within(
        tmp_path, "5.3", (0.9, 1.1), planted("tv", emission("mains", 1, 48, line="N", screen="earthed")), station
    )
    assert [(m.where["line"], m.where["screen"]) for m in measurements(run) if m.verdict == "fail"] == [
        ("N", "earthed")
    ]
    assert run.operator_actions == visits


@pytest.mark.parametrize(
    "emissions",
    [
        [emission("mains", 0.7, 66, repetition="100 Hz")],
        [PULSES, emission("mains", 2.1, 49)],
        [emission("mains", 9, 47)],
    ],
)
def test_the_prescan_gives_the_verdict_of_every_step_in_2_percent_of_its_time(tmp_path, emissions):
    unit = dut("tv", {"emissions": emissions})
    run, (margin_db, seconds) = simulate(tmp_path, "CISPR13-5.3", unit), mains_at_every_step(tmp_path, unit)
    assert run.verdict == ("pass" if margin_db >= 0 else "fail")
    assert run.header["bench_seconds"] < 0.02 * seconds


def test_a_peak_with_no_final_reading_is_inconclusive(tmp_path, monkeypatch):
    monkeypatch.setitem(ALLOWANCES, "held", ALLOWANCES["held"]._replace(most_finals=1))
    assert (
        mains(tmp_path, PULSES, emission("mains", 12, 60, repetition="100 Hz"), mhz=(1, 15)).verdict == "inconclusive"
    )


def test_a_tone_from_the_mains_is_not_laid_on_the_unit(tmp_path):
    station = room(simulate={"instruments": {"lisn": {"frequency": "3 MHz", "level": 52}}})
    found = final(mains(tmp_path, station=station), 3, detector="average")
    assert (found.verdict, found.where["ambient"]) == ("inconclusive", True)


def test_silence_passes_only_on_the_word_of_a_person(tmp_path):
    run = mains(tmp_path)
    assert (run.verdict, "operator confirmed" in str(check(run, "cispr13-running").title)) == ("pass", True)
    assert simulate(tmp_path, "CISPR13-5.3", dut("associated", {"dead": True})).verdict == "inconclusive"
    left_off = room(simulate={"left_off": ["emc_lisn_cable"]})
    assert mains(tmp_path, emission("mains", 1, 70), station=left_off).verdict == "inconclusive"


@pytest.mark.parametrize(
    ("clause", "path"),
    [
        ("5.3", "emc_wanted_isolated"),
        ("5.4", "emc_wanted_combined"),
        ("5.4", "emc_terminal"),
        ("5.7", "emc_wanted_site"),
        ("5.8", "emc_wanted_site"),
    ],
)
def test_a_receiver_with_a_cable_left_off_cannot_pass(tmp_path, clause, path):
    mhz = {"5.3": (0.15, 1), "5.7": (200, 400)}.get(clause, (1250, 1400))
    run = within(tmp_path, clause, mhz, dut("satellite"), room(simulate={"left_off": [path]}))
    assert {run.verdict, *(m.verdict for m in measurements(run))} == {"inconclusive"}


def test_attenuation_rises_with_an_overload_and_one_that_stays_is_inconclusive(tmp_path, monkeypatch):
    monkeypatch.setitem(ALLOWANCES, "held", ALLOWANCES["held"]._replace(most_finals=2))
    run = mains(tmp_path, emission("mains", 1, 125), mhz=(0.9, 1.5))
    assert final(run, 1).value == pytest.approx(125, abs=0.3)
    assert "attenuation 10 dB" not in conditions(run)["Final readings, 900 kHz – 1.5 MHz"]
    station = room(simulate={"instruments": {"receiver": {"overload": "-140 dBm"}}})
    assert mains(tmp_path, emission("mains", 1, 70), station=station).verdict == "inconclusive"


def test_an_oscillator_line_has_its_own_limit_and_its_neighbour_does_not(tmp_path):
    lines = {72.3: 53, 144.6: 49, 361.5: 51, 72.55: 47, 83: 45}
    emissions = (emission("antenna", mhz, level) for mhz, level in lines.items())
    run = within(
        tmp_path, "5.4", (60, 400), planted("fm", *emissions, tuning="83 MHz", intermediate_frequency="10.7 MHz")
    )
    found = [final(run, mhz) for mhz in lines]
    assert [m.value for m in found] == pytest.approx(list(lines.values()), abs=0.3)
    assert [(m.max, m.verdict) for m in found] == [(54, "pass"), (50, "pass"), (52, "pass"), (46, "fail"), (46, "pass")]
    assert_the_page_gives_its_levels(run)
    assert conditions(run).items() >= {"Its waveform": "Unmodulated", "Nominal impedance": "75 Ω"}.items()


def test_the_peak_detector_serves_above_1_ghz(tmp_path):
    unit = planted(
        "tv", emission("antenna", 1228.285714, 53), emission("antenna", 1500, 48, repetition="100 Hz"), **TUNED
    )
    run = within(tmp_path, "5.4", (990, 1800), unit)
    harmonic, pulses = final(run, 1228.3), min(measurements(run), key=lambda m: m.margin)
    assert (harmonic.value, harmonic.max, harmonic.where["detector"]) == (pytest.approx(53, abs=0.3), 54, "peak")
    assert (pulses.value, pulses.verdict) == (pytest.approx(48, abs=0.5), "fail")


@pytest.mark.parametrize(
    ("type_name", "keys", "clause", "level_dbuv"),
    [
        ("tv", {}, "5.3", 54),
        ("tv", {"system": "cable"}, "5.4", 60),
        ("tv", {"system": "analog"}, "5.4", 70),
        ("satellite", {}, "5.4", 60),
        ("car-fm", {}, "5.4", 60),
        ("fm", {"system": "digital-sound"}, "5.3", 50),
    ],
)
def test_the_wanted_signal_has_its_level_and_is_not_taken_for_an_emission(
    tmp_path, monkeypatch, type_name, keys, clause, level_dbuv
):
    fed_w, emissions = [], Receiver._at

    def watched(unit, *arguments):
        fed_w.append(total_w(unit.world.arriving("dut.antenna")))
        return emissions(unit, *arguments)

    monkeypatch.setattr(Receiver, "_at", watched)
    mhz = (
        (0.15, 1) if clause == "5.3" else {"tv": (500, 600), "satellite": (1250, 1400), "car-fm": (60, 100)}[type_name]
    )
    run = within(tmp_path, clause, mhz, dut(type_name, **keys))
    assert run.verdict == "pass"
    assert conditions(run)["Wanted signal (5.2)"].startswith(f"{level_dbuv}.0 dBµV")
    assert 10 * np.log10(max(fed_w) * 75) + 120 == pytest.approx(level_dbuv, abs=0.1)


def test_a_300_ohm_terminal_needs_its_own_paths_and_has_6_db_more(tmp_path):
    unit = planted("car-fm", emission("antenna", 200, 51), impedance="300 ohm")
    with pytest.raises(Refused, match="emc_wanted_combined_300"):
        simulate(tmp_path, "CISPR13-5.4", unit)
    station = room(
        paths={"emc_wanted_combined_300": {"loss": "13 dB"}, "emc_terminal_300": {"loss": "13 dB", "gain": "20 dB"}}
    )
    run = within(tmp_path, "5.4", (150, 250), unit, station)
    assert_the_page_gives_its_levels(run)
    assert conditions(run)["Nominal impedance"] == "300 Ω"
    found = final(run, 200)
    assert (found.value, found.max) == pytest.approx((51, 52.02), abs=0.2)


def test_a_modulator_is_judged_on_its_carrier_harmonics_and_the_rest(tmp_path):
    lines = {91.25: 77, 1003.75: 53, 1100: 47}
    unit = planted(
        "associated", *(emission("output", mhz, level) for mhz, level in lines.items()), modulator="91.25 MHz"
    )
    found = [final(run, mhz) for run in [within(tmp_path, "5.5", (80, 1150), unit)] for mhz in lines]
    assert [m.value for m in found] == pytest.approx(list(lines.values()), abs=0.3)
    assert [(m.max, m.verdict) for m in found] == [(76, "fail"), (54, "pass"), (46, "fail")]
    assert within(tmp_path, "5.5", (80, 210), dut("associated", modulator="91.25 MHz")).verdict == "pass"
    absent = planted("associated", emission("output", 200, 30), modulator="91.25 MHz")
    assert within(tmp_path, "5.5", (80, 210), absent).verdict == "inconclusive"


def test_the_clamp_finds_the_crest_on_each_lead(tmp_path):
    leads = [{"name": "mains"}, {"name": "link", "length": "1 m", "between_units": True}]
    unit = planted(
        "associated", emission("lead", 165, 42, lead="link"), emission("lead", 35, 34, lead="mains"), leads=leads
    )
    run = within(tmp_path, "5.6", (30, 180), unit)
    high, low = final(run, 165, detector="average"), final(run, 35, detector="average")
    assert (high.value, high.max, high.verdict, high.where["lead"]) == (
        pytest.approx(42, abs=0.3),
        pytest.approx(40, abs=0.01),
        "fail",
        "link",
    )
    assert (low.value, low.verdict, low.where["clamp_m"]) == (
        pytest.approx(34, abs=0.3),
        "pass",
        pytest.approx(1.63, abs=0.35),
    )
    assert {m.where.get("toward") for m in measurements(run)} == {None, "the first unit", "the second unit"}
    assert_the_page_gives_its_levels(run)
    assert not failed(within(tmp_path, "5.6", (30, 180), dut("associated", leads=[{"name": "audio"}])))


def test_an_outdoor_units_oscillator_is_held_to_table_7_unless_table_8_is_asked_for(tmp_path, monkeypatch):
    monkeypatch.setattr("procedures.cispr13.horns.OSCILLATORS_HZ", (10.6e9, 10.8e9))
    leak = emission("input", 10679.2, 33)
    found = final(simulate(tmp_path, "CISPR13-5.9", planted("outdoor-unit", leak)), 10679.2)
    assert (found.value, found.verdict) == (pytest.approx(33, abs=0.4), "fail")
    assert simulate(tmp_path, "CISPR13-5.9", planted("outdoor-unit", leak, table_8="cs-digital")).verdict == "pass"
    assert simulate(tmp_path, "CISPR13-5.9", planted("outdoor-unit")).verdict == "inconclusive"
