"""Tables 1 to 8, at figures read off the standard's text; and what a DUT file may say."""

import math

import pytest

from procedures.cispr13.c5_7_2_site_attenuation import modelled_db
from procedures.cispr13.criteria import limit_for, on_impedance, origin_of
from testexec.files.errors import Refused
from testexec.files.sources import Sources
from testexec.planning.catalog import load_unit, select
from testexec.verdicts.types import shipped_types
from tests.support import dut, write

TV = ("tv-receiver", "video-recorder", "tv-tuner-card")
FM = ("fm-receiver", "fm-tuner-card")
MAINS = (*TV, *FM, "satellite", "am", "associated", "associated-equipment-rf")
TABLES = [  # types, quantity, origin or detector, {MHz: limit}
    (MAINS, "mains_disturbance", "quasi_peak", {0.15: 66, 0.25: 61.76, 0.5: 56, 5: 56, 5.01: 60, 30: 60, 31: None}),
    (MAINS, "mains_disturbance", "average", {0.15: 56, 0.25: 51.76, 0.5: 46, 5: 46, 5.01: 50, 30: 50}),
    (TV, "antenna_disturbance", "fundamental", {30: 46, 1000: 46}),
    (TV, "antenna_disturbance", "harmonic", {30: 46, 950: 46, 951: 54, 2150: 54}),
    ((*TV, "satellite", "associated-equipment-rf"), "antenna_disturbance", "other", {30: 46, 2150: 46, 2151: None}),
    (["satellite"], "antenna_disturbance", "fundamental", {949: 46, 951: 54, 2150: 54}),
    (["satellite"], "antenna_disturbance", "harmonic", {949: 46, 951: 54, 2150: 54}),
    (FM, "antenna_disturbance", "fundamental", {30: 54, 1000: 54}),
    (FM, "antenna_disturbance", "harmonic", {30: 50, 300: 50, 301: 52, 1000: 52}),
    ((*FM, "car-fm"), "antenna_disturbance", "other", {30: 46, 1000: 46, 1001: None}),
    (["car-fm"], "antenna_disturbance", "fundamental", {30: 66, 1000: 66}),
    (["car-fm"], "antenna_disturbance", "harmonic", {30: 59, 300: 52, 299: 59, 1000: 52}),
    (["video-recorder"], "output_disturbance", "wanted", {91.25: 76}),
    (["video-recorder"], "output_disturbance", "harmonic", {30: 46, 950: 46, 951: 54, 2150: 54}),
    (["video-recorder"], "output_disturbance", "other", {30: 46, 2150: 46}),
    (["associated"], "disturbance_power", "quasi_peak", {30: 45, 165: 50, 300: 55}),
    (["associated"], "disturbance_power", "average", {30: 35, 165: 40, 300: 45}),
    (TV, "radiated_disturbance", "fundamental", {30: 57, 1000: 57}),
    (FM, "radiated_disturbance", "fundamental", {30: 60, 1000: 60}),
    ((*TV, *FM), "radiated_disturbance", "harmonic", {30: 52, 300: 52, 301: 56, 1000: 56}),
    ((*TV, *FM, "satellite", "infrared-unit"), "radiated_disturbance", "other", {30: 40, 230: 40, 231: 47, 1000: 47}),
    (["satellite"], "radiated_disturbance", "fundamental", {990: 47}),
    (["satellite"], "radiated_power", "fundamental", {1000: 57, 3000: 57}),
    (["satellite"], "radiated_power", "harmonic", {1000: 57, 3000: 57, 3001: None}),
    (["satellite"], "radiated_power", "other", {2000: None}),
    (["outdoor-unit"], "radiated_power", "", {1000: 43, 2500: 43, 2501: 57, 18000: 57}),
]


def unit_of(tmp_path, type_name, **keys):
    return load_unit(str(write(tmp_path / "dut.yaml", dut(type_name, **keys))), Sources())


@pytest.mark.parametrize(("types", "quantity", "column", "expected"), TABLES)
def test_the_tables(types, quantity, column, expected):
    origin, detector = ("", column) if column in ("quasi_peak", "average") else (column, "quasi_peak")
    for name in types:
        table = shipped_types().find(name).limits[quantity]
        found = {mhz: limit_for(table, mhz * 1e6, origin, detector).judge(0, mhz * 1e6).max for mhz in expected}
        assert found == pytest.approx(expected, abs=0.005)


def test_the_leakage_of_tables_7_and_8():
    line = shipped_types().find("outdoor-unit").limits["oscillator_leakage"]
    assert [line.only(table_8=case).judge(0, 10.678e9).max for case in ("none", "cs-digital", "bs-110cs")] == [
        30,
        35,
        60,
    ]


@pytest.mark.parametrize(
    ("tuning", "intermediate", "limit"),
    [
        (557, 57, 70),
        (301, 58.75, 70),
        (300, 57, 66),
        (171.25, 58.75, 66),
        (143, 57, 57),
        (91.25, 58.75, 57),
        (557, 44, 57),
    ],
)
def test_table_5_is_relaxed_only_for_the_japanese_ifs(tmp_path, tuning, intermediate, limit):
    unit = unit_of(tmp_path, "tv", tuning=f"{tuning} MHz", intermediate_frequency=f"{intermediate} MHz")
    line = unit.limits["radiated_disturbance"].only(relaxation=unit.relaxation, origin="fundamental")
    assert line.judge(0, (tuning + intermediate) * 1e6).max == limit


def test_300_ohms_raise_the_limit_by_6_db():
    line = on_impedance(shipped_types().find("fm").limits["antenna_disturbance"], 300)
    assert line.only(origin="other").judge(0, 100e6).max == pytest.approx(46 + 10 * math.log10(4))


@pytest.mark.parametrize(
    ("declared", "measured", "mhz", "expected"),
    [
        (72.3, [72.34], 72.34, ("fundamental", True)),
        (72.3, [72.55], 72.55, ("other", True)),
        (72.3, [], 216.9, ("harmonic", True)),
        (72.3, [72.3], 217.1, ("other", True)),
        (72.3, [72.33], 723.3, ("harmonic", True)),
        (72.3, [72.34], 723.0, ("other", True)),
        (72.3, [], 723.3, ("harmonic", False)),  # only the fundamental could tell
        (1318, [1318.5], 1318.5, ("fundamental", True)),
        (1318, [1318, 1321], 1321, ("other", True)),
        (1318, [1321], 1321, ("fundamental", False)),
    ],
)
def test_a_line_is_classed_by_the_measured_fundamental(declared, measured, mhz, expected):
    assert origin_of(mhz * 1e6, [declared * 1e6], [each * 1e6 for each in measured]) == expected


def test_the_modelled_site_attenuation():
    assert [modelled_db(mhz * 1e6) for mhz in (100, 300, 1000)] == pytest.approx([15.1, 24.6, 35.0], abs=0.07)


@pytest.mark.parametrize(
    ("type_name", "keys", "clauses"),
    [
        ("tv", {}, "5.3 5.4 5.7"),
        ("video-recorder", {"modulator": "91.25 MHz"}, "5.3 5.4 5.5 5.7"),
        ("satellite", {}, "5.3 5.4 5.7 5.8"),
        ("fm", {"mains_powered": False}, "5.4 5.7"),
        ("car-fm", {}, "5.4"),
        ("fm", {"antenna_terminal": False}, "5.3 5.7"),
        ("am", {}, "5.3"),
        ("tuner-card", {}, "5.3 5.4 5.7"),
        ("associated", {}, "5.3 5.6"),
        ("associated-equipment-rf", {}, "5.3 5.4 5.6"),
        ("infrared-unit", {}, "5.7"),
        ("outdoor-unit", {}, "5.8 5.9"),
        ("outdoor-unit", {"table_8": "cs-digital"}, "5.9"),
        ("outdoor-unit", {"antenna_gain": "34 dBi"}, "5.8"),
    ],
)
def test_all_means_the_clauses_of_the_kind(tmp_path, type_name, keys, clauses):
    assert [each.id for each in select(["all"], unit_of(tmp_path, type_name, **keys))] == [
        f"CISPR13-{c}" for c in clauses.split()
    ]


@pytest.mark.parametrize(
    ("type_name", "keys", "message"),
    [
        ("tv", {"system": "fm"}, "one of terrestrial"),
        ("tv", {"tuning": "557 kHz"}, "between 30 MHz"),
        ("tv", {"intermediate_frequency": "57 MHz"}, "Add `tuning`"),
        ("fm", {"tuning": "83 MHz", "intermediate_frequency": "107 MHz"}, "below 0 Hz"),
        ("fm", {"modulator": "91.25 MHz"}, "no meaning"),
        ("tv", {"microwave_site_check": "S-12"}, "no meaning"),
        ("tv", {"luminance": "30 lx"}, "Write it in cd/m2"),
        ("associated", {"leads": [{"name": "a"}, {"name": "a"}]}, "same name"),
        ("tv", {"simulate": {"emissions": [{"port": "mains", "frequency": "1 MHz", "level": "3 dBm"}]}}, "in dBuV"),
    ],
)
def test_a_wrong_dut_file_is_refused_at_its_line(tmp_path, type_name, keys, message):
    with pytest.raises(Refused, match=rf"dut\.yaml.*\d.*{message}"):
        unit_of(tmp_path, type_name, **keys)
