"""BLT TV-05 to 08 and 19, and JEITA 5.5 and 5.6, on a simulated range. Most runs visit only the band's edges."""

import math

import numpy as np
import pytest

from procedures.blt_tv.antennas import site
from simulators.instruments.axis import Axis
from simulators.units import dish
from testexec.files.errors import Refused
from tests.procedures.blt_tv.dishes.support import (
    column,
    conditions,
    doubts,
    failed_on_the_forms,
    fields,
    forms,
    on_range,
    paperwork_is_whole,
    station,
    values,
)
from tests.support import dut, failed, measurements, simulate, write

ON_THE_RANGE = ["BLT-TV-05", "BLT-TV-06", "BLT-TV-07", "BLT-TV-19"]
EVERY = [*ON_THE_RANGE, "BLT-TV-08", "JEITA-5.6"]
SIX_GHZ = [11.7, 11.85, 12.0, 12.25, 12.5, 12.75]
SKY_K = 2.7 * math.exp(-0.028) + 275 * (1 - math.exp(-0.028))  # the simulated air, at 30°


def true_g_over_t(gain_dbi, noise_figure_db, spillover):
    kelvin = 290 * (10 ** (noise_figure_db / 10) - 1) + 290 * spillover + SKY_K * (1 - spillover)
    return gain_dbi - 10 * math.log10(kelvin)


def test_a_good_dish_passes(tmp_path, short):
    """scripts/antenna_types.py runs the whole type test of every type."""
    run = simulate(tmp_path, EVERY, dut("SHA-90"))
    assert [result.verdict for result in run.results] == ["pass"] * 6
    for result in run.results[:4]:
        assert {m.where["polarization"] for m in result.measurements} == {"right", "left"}
    assert all(map(paperwork_is_whole, run.results))
    numbers = [sorted({sheet.number for sheet in result.sheets[1:]} - {""}) for result in run.results]
    assert numbers == [["6"], ["7", "8"], ["9"], ["17"], ["10"], []]
    heading = {"種類": "パラボラ型 コンバータ付 右左旋共用 90cm型", "測定周波数": "12.75 GHz"}
    for result, number in ((run.results[1], "7"), (run.results[1], "8"), (run.results[2], "9")):
        assert list(map(fields, forms(result, number))) == [
            {**heading, "測定偏波面": f"{hand}旋偏波"} for hand in "右左"
        ]
    asked = " ".join(event.text for event in run.events)
    assert "dc_supply → bias tee" in asked and "dut.power" not in asked


def test_a_dish_just_inside_every_limit_passes(tmp_path, top, long_stretches):
    """At 12.75 GHz the envelope is at −43.15 dB at 40°. 37.5 dBi over 210 K is 14.3 dB/K."""
    planted = {"gain": 37.5, "side_lobes": [{"angle": 40, "level": -43.35}], "cross_polar": -20.8, "spillover": 0.533}
    run = simulate(
        tmp_path, EVERY, dut("CSBSA-75", {**planted, "vswr": 1.29, "breaks_at": {"arm_vertical": "14.5 kg"}})
    )
    assert [result.verdict for result in run.results] == ["pass"] * 6
    assert {check.state for result in run.results for check in result.checks} == {"held"}
    assert {m.where["polarization"] for result in run.results[:4] for m in result.measurements} == {"right"}
    assert fields(*forms(run.results[1], "7"))["種類"] == "パラボラ型 コンバータ付 右旋用 75cm型"


def test_planted_values_come_back_at_all_six_frequencies_and_follow_from_the_page(tmp_path, long_stretches):
    planted = {"gain": 38.3, "noise_figure": 1.0, "spillover": 0.15}
    run = on_range(tmp_path, ["BLT-TV-05", "BLT-TV-19"], dut("CSBSA-75", planted))
    for quantity, expected, tolerance in (
        ("gain", 38.3, 0.1),
        ("g_over_t", true_g_over_t(38.3, 1.0, 0.15), 0.15),
    ):
        assert [m.frequency_hz / 1e9 for m in measurements(run, quantity)] == SIX_GHZ
        assert values(run, quantity) == pytest.approx([expected] * 6, abs=tolerance)
    gain, merit = run.results
    assert (conditions(gain)["Distance"], conditions(gain)["Formula"]) == (100, "G = Gs + L − Lo − 3 + Δα + ⑤")
    gs, level, lo, delta_alpha, drift, printed = column(*forms(gain, "6")).values()
    assert gs + level - lo - 3 + delta_alpha + drift == pytest.approx(printed)
    gs, gamma, en, beta, *powers_dbm = column(*forms(merit, "")).values()
    p1, p2, p3, p4, p5, p6, p7 = 10 ** (np.array(powers_dbm) / 10)
    ratio = (p1 - p2 / 10 ** (gamma / 10)) * (p6 - p7) / (p3 * (p4 - p5))
    (printed,) = column(*forms(merit, "17")).values()
    assert gs + gamma - 3 - en - beta + 10 * math.log10(ratio) - 24.62 == pytest.approx(printed, abs=0.02)


def test_a_circular_horn_gives_the_same_results(tmp_path, top, long_stretches):
    horn = {"site": "antenna_range", "gain": "20 dB", "options": {"polarization": "circular"}}
    unit = dut("SHA-75", {"gain": 38.3})
    run = simulate(tmp_path, ["BLT-TV-05", "BLT-TV-19"], unit, station(transducers={"standard_horn": horn}))
    assert values(run, "gain") == pytest.approx([38.3] * 2, abs=0.1)
    assert values(run, "g_over_t") == pytest.approx([true_g_over_t(38.3, 0.7, 0.1)] * 2, abs=0.15)
    assert conditions(run.results[0])["Formula"] == "G = Gs + L − Lo + Δα + ⑤"


def test_the_non_linearity_calibration_undoes_compression(tmp_path, edges, long_stretches):
    """P1 comes out near −25 dBm, where this converter has lost about 1 dB."""
    run = on_range(tmp_path, "BLT-TV-19", dut("CSBSA-75", {"gain": 38.3, "converter": {"compression": "-25 dBm"}}))
    assert values(run, "g_over_t") == pytest.approx([true_g_over_t(38.3, 0.7, 0.1)] * 2, abs=0.3)
    assert all(0.7 < column(*forms(run.results[0], ""), index)["γ (dB)"] < 1.4 for index in (0, 1))


@pytest.mark.parametrize(
    ("fault", "quantity"),
    [
        ({"gain": 37.2}, "gain"),
        ({"side_lobes": [{"angle": 40, "level": -41}]}, "co_polar_excess"),
        ({"cross_polar": -19}, "cross_polar_excess"),
        ({"spillover": 0.8}, "g_over_t"),
    ],
)
def test_each_fault_fails_its_own_quantity_alone(tmp_path, short, fault, quantity):
    run = on_range(tmp_path, ON_THE_RANGE, dut("CSBSA-75", fault))
    assert failed(run) == failed_on_the_forms(run) == {quantity}


@pytest.mark.parametrize(
    ("fault", "quantity"),
    [
        ({"vswr": 1.35}, "antenna_vswr"),
        ({"breaks_at": {"reflector_back": "200 kg"}}, "load_intact"),
        ({"works_loose": True}, "load_secure"),
    ],
)
def test_each_fault_off_the_range_fails_its_own_quantity_alone(tmp_path, fault, quantity):
    run = simulate(tmp_path, ["BLT-TV-08", "JEITA-5.6"], dut("CSBSA-75", fault))
    assert failed(run) == {quantity}
    assert failed_on_the_forms(run) == {quantity} - {"antenna_vswr"}  # for which the standard has no form


@pytest.mark.parametrize(
    ("name", "hand", "angle", "envelope_dbi"),
    [("SHA-100", "left", 10, 4), ("CSBSA-100", "right", -55.3, -5), ("CSBSA-100", "right", -179.6, 0)],
)
def test_a_side_lobe_in_one_hand_is_found_where_it_is(tmp_path, edges, name, hand, angle, envelope_dbi):
    """Gmax of 1 m is 39.90 dBi at 11.70 GHz, and 40.65 dBi at 12.75 GHz. The lobe is between the two envelopes."""
    lobe = {"angle": angle, "level": envelope_dbi - 40.2, "only": hand}
    run = on_range(tmp_path, "BLT-TV-06", dut(name, {"side_lobes": [lobe]}))
    found = measurements(run, "co_polar_excess")
    assert [m.verdict for m in found] == ["pass"] * (3 if hand == "left" else 1) + ["fail"]
    assert found[-1].value == pytest.approx(0.45, abs=0.15)
    assert found[-1].where["azimuth_deg"] == pytest.approx(angle, abs=0.2)


@pytest.mark.parametrize("angle", [176.5, -177.5])
def test_a_side_lobe_is_placed_rightly_where_the_rotator_gathers_speed_or_brakes(tmp_path, edges, monkeypatch, angle):
    def position(axis):
        """Evenly faster for a second, and evenly slower for the last."""
        whole_s, gone_s = axis._arrives - axis._started, axis.world.now - axis._started
        if gone_s >= whole_s:
            return axis._target
        ramp_s = min(1.0, whole_s / 2)
        up, down = min(gone_s, ramp_s), max(gone_s - whole_s + ramp_s, 0)
        share = (gone_s - up + (up**2 - down**2) / (2 * ramp_s)) / (whole_s - ramp_s)
        return axis._origin + share * (axis._target - axis._origin)

    monkeypatch.setattr(Axis, "position", position)
    run = on_range(tmp_path, "BLT-TV-06", dut("CSBSA-75", {"side_lobes": [{"angle": angle, "level": -35}]}))
    assert [m.where["azimuth_deg"] for m in measurements(run, "co_polar_excess")] == pytest.approx([angle] * 2, abs=0.3)


def test_a_beam_wider_than_the_envelope_fails(tmp_path, short):
    assert failed(on_range(tmp_path, "BLT-TV-06", dut("CSBSA-75", {"beamwidth": 2.4}))) == {"co_polar_excess"}


@pytest.mark.parametrize(("name", "envelope_db"), [("CSBSA-75", -20), ("SHA-75", -25)])
def test_the_cross_polar_limit_near_the_axis_depends_on_the_type(tmp_path, short, name, envelope_db):
    """The two source antennas and their cables differ by over 1 dB."""
    for found in measurements(on_range(tmp_path, "BLT-TV-07", dut(name, {"cross_polar": -22}))):
        assert found.where["envelope_db"] == envelope_db
        assert found.value == pytest.approx(-22 - envelope_db, abs=0.25)


def test_the_beamwidth_comes_back_in_no_longer_than_the_turns_of_the_method(tmp_path):
    """③ and ④ at six frequencies are 360° and 36° at 12°/s, with 1 s to start and stop. A person comes once."""
    run = on_range(tmp_path, "BLT-TV-06", dut("CSBSA-100", {"beamwidth": 1.5}))
    assert [m.frequency_hz / 1e9 for m in measurements(run, "beamwidth")] == SIX_GHZ
    assert values(run, "beamwidth") == pytest.approx([1.5] * 6, abs=0.03)
    assert (run.verdict, run.operator_actions) == ("pass", 1)
    assert run.header["bench_seconds"] <= 60 + 6 * (31 + 4)


def test_a_slow_link_leaves_no_gap_for_a_side_lobe_to_hide_in(tmp_path, top, monkeypatch):
    """At 50 ms a message, the rotator turns 1.8° between two sweeps."""
    lobes = [{"angle": 34.4, "level": -42.5}]
    seen = []
    record_turn = site.record_turn
    monkeypatch.setattr(site, "record_turn", lambda *given: seen.append(record_turn(*given)) or seen[-1])
    run = simulate(
        tmp_path, "BLT-TV-06", dut("CSBSA-75", {"side_lobes": lobes}), station(simulate={"times": {"message": "50 ms"}})
    )
    (found,) = measurements(run, "co_polar_excess")
    assert (found.verdict, found.where["azimuth_deg"]) == ("fail", pytest.approx(34.4, abs=0.2))
    assert [np.diff(turn.x).max() <= 0.3 for turn in seen] == [True, True]


@pytest.mark.parametrize("aimed_at", [(3.4, -2.9), (0, 5.2), (-5.5, 0.3)])
def test_the_search_finds_the_beam_from_a_null_or_a_side_lobe(tmp_path, top, monkeypatch, aimed_at):
    monkeypatch.setattr(dish, "AIMED_AT_DEG", aimed_at)
    run = on_range(tmp_path, "BLT-TV-05", dut("CSBSA-75", {"gain": 38}))
    assert values(run, "gain") == pytest.approx([38], abs=0.1)


def test_a_dish_with_no_half_power_point_is_inconclusive(tmp_path, short):
    assert "No main beam" in doubts(on_range(tmp_path, ON_THE_RANGE, dut("CSBSA-75", {"beamwidth": 60})))


def test_a_dead_converter_is_inconclusive(tmp_path, short):
    assert "No main beam" in doubts(on_range(tmp_path, "BLT-TV-19", dut("CSBSA-75", {"converter": {"dead": True}})))


def test_a_weak_generator_cannot_show_the_far_side_lobes(tmp_path, edges, long_stretches):
    weak = station(instruments={"microwave_generator": {"driver": "keysight-psg", "max_level": "-39 dBm"}})
    run = simulate(tmp_path, "BLT-TV-06", dut("CSBSA-75"), weak)
    assert [(m.verdict, "under the envelope" in str(m.doubt)) for m in measurements(run, "co_polar_excess")] == [
        ("inconclusive", True)
    ] * 2


@pytest.mark.parametrize(
    ("sections", "message"),
    [
        ({"sites": {"antenna_range": {"distance": "60 m"}}}, "begins at 85 m"),
        ({"instruments": {"rotator": {"driver": "manual"}}}, "cannot stand in for the rotator"),
        ({"transducers": {"standard_horn": {"site": "antenna_range", "gain": "20 dB"}}}, "polarization: linear"),
    ],
)
def test_a_range_that_cannot_do_it_is_refused(tmp_path, sections, message):
    with pytest.raises(Refused, match=message):
        simulate(tmp_path, "BLT-TV-05", dut("SHA-100"), station(**sections))


def test_the_far_field_is_that_of_an_aperture_that_is_larger_than_its_type(tmp_path):
    """2 × 0.85² / 0.02351 m."""
    with pytest.raises(Refused, match="begins at 61 m"):
        bench = station(sites={"antenna_range": {"distance": "50 m"}})
        simulate(tmp_path, "BLT-TV-06", dut("CSBSA-75", aperture="85 cm"), bench)


@pytest.mark.parametrize(
    "limit",
    [{"gain": [{"range": "12.05-12.2 GHz", "min": "39 dBi"}]}, {"antenna_vswr": [{"range": "1-2 GHz", "max": 1.1}]}],
)
def test_an_own_limit_that_meets_no_measured_frequency_is_refused(tmp_path, limit):
    own = write(tmp_path / "own.yaml", {"types": [{"names": ["SHA-75"], "source": "House", "limits": limit}]})
    with pytest.raises(Refused, match="none of the frequencies"):
        simulate(tmp_path, ["BLT-TV-05", "JEITA-5.6"], dut("SHA-75", limits=str(own)))


def test_the_loads_follow_from_the_areas(tmp_path):
    run = on_range(tmp_path, "BLT-TV-08", dut("SHA-75"))
    assert [m.where["load_kg"] for m in measurements(run, "load_intact")] == [201.6, 201.6, 14.4, 19.2]
    form, _ = forms(run.results[0], "10")
    assert list(column(form, 2).values()) == [0.045, 1.0, 14.4, 1]
    assert "目視" in fields(form)["測定方法の概要"] and "第三者" in fields(form)["試験の実施"]
    assert "third party" in " ".join(map(str, run.results[0].readings))


@pytest.mark.parametrize(
    ("typed_m2", "declared", "kg"), [(0.0045, {}, []), (0.45, {}, []), (0.2, {"greatest_arm_area": "0.25 m2"}, [64])]
)
def test_no_load_follows_from_a_slipped_decimal_in_an_area(tmp_path, monkeypatch, typed_m2, declared, kg):
    monkeypatch.setitem(dish.ARM_AREAS_M2, "A2", typed_m2)
    run = on_range(tmp_path, "BLT-TV-08", dut("SHA-75", **declared))
    assert run.verdict == ("pass" if kg else "inconclusive")
    assert [m.where["load_kg"] for m in measurements(run) if m.where.get("part") == "arm_vertical"] == kg


def test_aperture_efficiency_is_recorded(tmp_path, edges, long_stretches, monkeypatch):
    """38 dBi from 0.78 m: 6310 × (λ / 2.450 m)²."""
    run = on_range(tmp_path, "JEITA-5.5", dut("CSBSA-75", {"gain": 38}, aperture="78 cm"))
    assert run.verdict == "recorded"
    assert values(run, "aperture_efficiency") == pytest.approx([0.690, 0.581], abs=0.015)
    assert paperwork_is_whole(run.results[0]) and conditions(run.results[0])["Aperture D"] == 0.78
    monkeypatch.setattr("procedures.blt_tv.dishes.horn.WIDEST_STEP_M", 0.3)
    assert "more than fully" in doubts(on_range(tmp_path, "JEITA-5.5", dut("CSBSA-75", aperture="50 cm")))


def test_antenna_vswr_comes_back_and_does_not_apply_to_an_integrated_feed(tmp_path):
    run = simulate(tmp_path, "JEITA-5.6", dut("SHA-90", {"vswr": 1.27}))
    assert max(values(run, "antenna_vswr")) == pytest.approx(1.27, abs=0.005)
    with pytest.raises(Refused, match="one part"):
        simulate(tmp_path, "JEITA-5.6", dut("SHA-90", integrated_feed=True))


def test_a_calibration_is_asked_for_at_the_flange(tmp_path):
    bench = {"include": "vna-bench", "simulate": {"instruments": {"vna": {"correction": False}}}}
    run = simulate(tmp_path, "JEITA-5.6", dut("CSBSA-75"), bench)
    asked = " ".join(event.text for event in run.events)
    assert run.verdict == "pass"
    assert "with a waveguide kit, make a full calibration" in asked and "ends of the cables" not in asked
