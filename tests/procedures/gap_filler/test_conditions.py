"""Chapter 1 and the limits, against the text. No instrument takes part."""

import numpy as np
import pytest

from drivers.roles.analyzer import Sweep
from procedures.gap_filler import (
    channels as ch,
    conditions as c,
    gf02_climate,
    gf05_06_spurious as gf05,
    gf07_08_spectrum_mask as gf07,
    mask,
    report,
)
from testexec.api import Refused
from testexec.files.sources import Sources
from testexec.planning.catalog import applicable, load_unit
from tests.procedures.gap_filler.conftest import CABLE
from tests.support import write

CERTIFIED = {"purpose": "certification", "temperature": "-10 to 50 degC", "humidity": "20 to 90 %"}


def test_type_and_serial_alone_are_refused_with_the_lines_to_add(tmp_path):
    with pytest.raises(Refused, match=r"(?s)bare.yaml.*channels: .*rated_power: .*gain: .*supply: "):
        load_unit(str(write(tmp_path / "bare.yaml", "type: gap-filler\nserial: '1'")), Sources())


@pytest.mark.parametrize(
    ("declared", "named"),
    [
        ({"channels": "12-20"}, "13 to 62"),
        ({"channels": "29-20"}, "13 to 62"),
        ({"channels": []}, "at least one"),
        ({"rated_power": "0 mW"}, "rated_power"),
        ({"rated_power": "10"}, "no unit"),
        ({"simultaneous": 2}, "only 1 channels"),
        ({"gain_range": "55 to 60 dB"}, "gain_range"),
        ({"sfn_stations": 4}, "sfn: true"),
        ({"input_channels": 13, "relay": "amplifier"}, "separate-oscillators"),
        ({"purpose": "certification"}, "temperature"),
        ({"common_amplifier": True}, "two channels"),
        ({"severest_input": "maximum"}, "one input level"),
        ({"mask": "20 dB"}, "mask"),
        ({"optical_splitter": True, "cable": CABLE}, "Remove `cable`"),
        ({"record": {"converter_loss": {"470": "3 dB"}}}, "no unit"),
    ],
)
def test_a_declaration_that_cannot_hold_is_refused(unit, declared, named):
    with pytest.raises(Refused, match=named):
        unit(**declared)


def test_channel_13_is_at_473_and_a_seventh_mhz():
    assert ch.centre_hz(13) == pytest.approx(473_142_857.143, abs=1e-3)
    assert ch.centre_hz(52) == pytest.approx(707_142_857.143, abs=1e-3)


@pytest.mark.parametrize(
    ("channels", "tested"),
    [((20, 30, 31), (20, 30, 31)), (tuple(range(13, 53)), (13, 32, 52)), ((13, 14, 15, 30, 52), (13, 30, 52))],
)
def test_all_of_three_channels_or_low_middle_and_high(channels, tested):
    assert ch.three_of(channels) == tested


@pytest.mark.parametrize(
    ("declared", "channel", "on", "measured"),
    [
        ({"channels": "13-52"}, 13, "13-17, 19-22", (13, 17, 19, 22)),
        ({"channels": "13-52"}, 32, "28-32, 34-37", (28, 32, 34, 37)),
        ({"channels": "13-52"}, 52, "43-47, 49-52", (43, 47, 49, 52)),
        ({"channels": "13-52", "simultaneous": 4}, 13, "13-14, 16-17", (13, 14, 16, 17)),
        ({"channels": "13-52", "simultaneous": 2}, 52, "50, 52", (50, 52)),
        ({"channels": "13-52", "simultaneous": 1}, 13, "13", ()),
        ({"channels": [20, 21, 27]}, 21, "20-21, 27", (20, 21, 27)),
        ({"channels": "20-30", "fixed_channels": True}, 20, "20-30", tuple(range(20, 31))),
    ],
)
def test_the_pattern_leaves_out_one_channel_at_its_centre(unit, declared, channel, on, measured):
    pattern = ch.mask_pattern(unit(**declared).file, channel)
    assert (ch.spans(pattern[0]), pattern[1]) == (on, measured)


def test_power_is_measured_among_nine_channels_in_a_row(unit):
    file = unit(channels="13-52").file
    assert [ch.spans(ch.power_pattern(file, each)) for each in (13, 32, 52)] == ["13-21", "28-36", "44-52"]


def test_the_mask_reaches_half_way_to_the_next_transmitted_channel(unit):
    reach = {
        case.channel: [mask.reach_hz(case, side) / 1e6 for side in (-1, 1)]
        for case in gf07.cases(unit(channels="20-29"))
        if case.others
    }
    assert reach == {20: [15, 3], 24: [3, 6], 26: [6, 3], 29: [3, 15]}


def test_the_rest_of_the_pattern_stays_on_beside_stronger_neighbours(unit):
    cases = gf07.cases(unit(channels="13-52", cable=CABLE))
    inputs_db = {case.channel: case.inputs_db for case in cases if case.adjacent_db == 10}
    assert inputs_db[13] == {13: 0, 14: 10, 15: 0, 16: 0, 17: 0, 19: 0, 20: 0, 21: 0, 22: 0}
    assert inputs_db[32] == {28: 0, 29: 0, 30: 0, 31: 10, 32: 0, 33: 10, 34: 0, 35: 0, 36: 0, 37: 0}


@pytest.mark.parametrize(
    ("quantity", "row", "cure"),
    [
        ("spurious", {"max": "1 uW", "when": {"domain": "spurios"}}, "domain: spurious"),
        ("frequency_error", {"max": "1 Hz", "when": {"network": "SFN"}}, "network: sfn"),
        ("spectrum_mask", {"max": "-80 dB", "range": "470-710 MHz"}, "2.79 to 15 MHz"),
        ("receiver_emission", {"max": "1 nW", "range": "5-6 GHz"}, "5 to 3900 MHz"),
    ],
)
def test_a_labs_limit_that_could_never_act_is_refused(unit, tmp_path, quantity, row, cure):
    write(
        tmp_path / "house.yaml", {"types": [{"names": ["gap-filler"], "source": "House", "limits": {quantity: [row]}}]}
    )
    with pytest.raises(Refused, match=f"could never act.*{cure}"):
        unit(limits="house.yaml")


def test_input_levels(unit):
    def dbm(feed="in", **declared):
        return [level.dbm for level in c.levels(unit(**declared).file, feed)]

    assert dbm() == [10 - 50 + 5]
    assert dbm(gain_range="40 to 60 dB") == [-35, -25, -45]
    assert dbm(gain_range="40 to 50 dB") == [-35, -25]
    assert dbm(gain_range="40 to 60 dB", severest_input="minimum") == [-25]
    assert dbm(cable=CABLE) == [-45, -55, -35]
    assert dbm("tx_in", cable=CABLE) == [10 - 30 + 5]


def test_supply_voltages(unit):
    def volts(purpose="certification", **supply):
        supply = {"voltage": "100 V", "frequency": "50 Hz", **supply}
        return c.voltages(unit(purpose=purpose, relay="amplifier", supply=supply).file)

    assert volts() == (100, 90, 110)
    assert volts("conformity") == volts(regulated=True) == (100,)
    assert volts(range="95 to 130 V") == (100, 95, 110)


@pytest.mark.parametrize(
    ("temperature", "humidity", "tests"),
    [
        ("-25 to 65 degC", "10 to 100 %", [("low", -20, None, 1), ("high", 60, 65, 1), ("humid", 35, 95, 4)]),
        ("-15 to 45 degC", "45 to 85 %", [("low", -10, None, 1), ("high", 40, 65, 1)]),
        ("10 to 30 degC", "45 to 90 %", [("humid", 30, 90, 4)]),
        ("5 to 50 degC", "45 to 60 %", [("high", 50, 60, 1)]),
        ("2 to 38 degC", "45 to 85 %", []),
    ],
)
def test_climatic_tests_follow_the_declared_ranges(unit, temperature, humidity, tests):
    file = unit(purpose="certification", temperature=temperature, humidity=humidity).file
    assert [tuple(vars(each).values()) for each in gf02_climate.exposures(file)] == tests


@pytest.mark.parametrize(
    ("declared", "chapters"),
    [
        ({}, [3, 4, 5, 7, 9, 11]),
        ({"cable": CABLE}, [3, 4, 6, 8, 10, 11]),
        (CERTIFIED, [2, 3, 4, 5, 7, 9, 11]),
        (CERTIFIED | {"relay": "common-oscillator"}, [3, 4, 5, 7, 9, 11]),
        (CERTIFIED | {"temperature": "5 to 35 degC", "humidity": "45 to 85 %"}, [3, 4, 5, 7, 9, 11]),
    ],
)
def test_which_chapters_apply(unit, declared, chapters):
    assert [each.id for each in applicable(unit(**declared))] == [f"GF-{number:02}" for number in chapters]


CONVERTERS, LOSS = "E/O and O/E converters", "Loss of the converters"
REASON, CONTROL = "Reason for testing as stand-alone", "Control signals on the fibre"


@pytest.mark.parametrize(
    ("declared", "printed"),
    [
        ({}, {}),
        ({"cable": CABLE}, {CONVERTERS: "Not stated", LOSS: "Not stated"}),
        ({"cable": CABLE | {"electrical_input": True}}, {}),
        (
            {"cable": CABLE, "record": {"converters": "A", "converter_loss": {"710 MHz": "3.5 dB", "470 MHz": "3 dB"}}},
            {CONVERTERS: "A", LOSS: "470 MHz: 3 dB, 710 MHz: 3.5 dB"},
        ),
        (
            {"cable": CABLE | {"electrical_input": True}, "record": {"feed_point": "J2"}},
            {"Feed point": "J2", "Functions of the receiver alone": "Not stated"},
        ),
        ({"optical_splitter": True}, {REASON: "Not stated", CONTROL: "Not stated"}),
        ({"optical_splitter": True, "record": {"control_signals": "none"}}, {REASON: "Not stated", CONTROL: "none"}),
    ],
)
def test_a_statement_that_the_clause_requires_is_printed_or_missed(unit, declared, printed):
    assert {str(name): str(text) for name, text in report.statements(unit(**declared).file)} == printed


def test_a_stored_trace_with_no_video_bandwidth_had_that_of_its_filter(unit):
    trace = Sweep.between(30e6, 1e9, rbw_hz=100e3, points=401).trace(np.zeros(401), 1.0, False)
    ((name, settings),) = report.analyzer([(c.single_cases(unit())[0], trace)])
    assert name.en == "Analyzer: 30 to 1000 MHz"
    assert settings.en == "RBW 100 kHz, VBW 100 kHz, positive peak, 401 points, attenuation 10 dB"


def test_the_search_goes_to_five_times_the_carrier_above_600_mhz(unit):
    assert gf05.top_hz(gf05.cases(unit(channels="13-33"))[-1]) == 3e9
    assert gf05.top_hz(gf05.cases(unit(channels="13-52"))[-1]) == pytest.approx(3.5357e9, rel=1e-4)


def test_on_a_cable_system_only_the_out_of_band_domain_is_searched_with_the_other_channels_off(unit):
    cases = gf05.cases(unit(channels="20-21", cable=CABLE, severest_input="declared"))
    tuned = [(case.domain, str(case.tuning)) for case in cases if case.channel == 20]
    assert sorted(tuned) == [("out-of-band", "20")] * 3 + [("spurious", "all")] * 4


def test_the_second_generator_avoids_the_units_own_channels(unit):
    assert gf05.nearest_free_hz(unit(channels="20-29"), 27) == ch.centre_hz(30)
    assert gf05.nearest_free_hz(unit(channels="13-52"), 15) == ch.centre_hz(12)


@pytest.mark.parametrize(
    ("declared", "quantity", "bounds"),
    [
        ({}, "frequency_error", (-20e3, 20e3)),
        ({"sfn": True}, "frequency_error", (-1, 1)),
        ({"sfn": True, "sfn_stations": 4}, "frequency_error", (-2.5, 2.5)),
        ({}, "power_deviation", (-20, 10)),
        ({"channels": "20-21", "common_amplifier": True}, "power_deviation", (-20, 20)),
        ({"tolerance_by_notice": True}, "power_deviation", (-50, 50)),
    ],
)
def test_the_declaration_selects_the_limit(unit, declared, quantity, bounds):
    judged = unit(**declared).limits[quantity].judge(0)
    assert (judged.min, judged.max) == bounds


@pytest.mark.parametrize(
    ("declared", "levels"),
    [
        ({}, [-27.4, -47.4, -54.4, -65.9, -77.4, -77.4]),
        ({"mask": "40 dB"}, [-27.4, -47.4, -54.4, -60.9, -67.4, -67.4]),
        ({"mask": "30 dB"}, [-27.4, -47.4, -54.4, -55.9, -57.4, -57.4]),
        ({"mask": "30 dB", "rated_power": "50 mW"}, [-27.4, -47.4, -54.4, -57.39, -60.39, -60.39]),
        ({"mask_levels": {"2.86 MHz": "-45 dB", "4.36 MHz": "-50 dB"}}, [-27.4, -45, -54.4, -65.9, -77.4, -77.4]),
    ],
)
def test_the_mask(unit, declared, levels):
    line = unit(**declared).limits["spectrum_mask"].only(side="free")
    assert line.bounds([2.79e6, 2.86e6, 3e6, 3.68e6, 4.36e6, 15e6])[1] == pytest.approx(levels, abs=0.01)
