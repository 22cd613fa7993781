"""BLT TV-20 to 30 and 35."""

from tests.slips.harness import Subject
from tests.support import dut

IF_KNOBS, CATV_KNOBS = ("gain:IF", "tilt:IF"), ("gain:CATV", "tilt:CATV")
WIDEBAND = {"include": ["wideband-booster-bench"]}
FAMILY = "procedures.blt_tv.boosters"
TWO_TONE_SETS = {
    f"{FAMILY}.tv29_intermodulation.SECOND_ORDER": {"IF 2602": {(2600, 1600): [1000]}},
    f"{FAMILY}.tv29_intermodulation.THIRD_ORDER": {"IF 2602": {(2500, 2540): [2460]}},
}
TWO_CHANNELS = {f"{FAMILY}.tv35_cin.SWITCHED_OFF": {"BS1": ("BS1", "BS3"), "ND23": ("ND21", "ND23")}}


def subject(number, type_name, key, good, bad, **more):
    return Subject(
        procedure=f"BLT-TV-{number}", good=dut(type_name, {key: good}), bad=dut(type_name, {key: bad}), **more
    )


def swept(number, type_name, key, good, bad, **more):
    return subject(number, type_name, key, good, bad, station={"include": ["vna-bench", "booster-bench"]}, **more)


def dip(height_db):
    return [{"frequency": "1800 MHz", "width": "40 MHz", "height": height_db}]


SUBJECTS = [
    swept(20, "SH-1", "surge_change", 0, -3, knobs=IF_KNOBS),
    swept(
        21,
        "SH-1",
        "burn_in_change",
        0,
        -3,
        knobs=IF_KNOBS,
        shorten={"testexec.engine.hold.EVERY_S": 86400},
    ),
    swept(22, "SH-1", "supply_voltage", "15 V", "12 V", knobs=IF_KNOBS),
    subject(
        23,
        "SH-UF-1",
        "noise_figure",
        {"UHF": "6 dB"},
        {"UHF": "10 dB"},
        station={"include": ["noise-figure-bench"]},
        knobs=("gain:UHF",),
        undetectable={"noise_source down at start": "A noise source that is weaker than its table"},
    ),
    swept(24, "SH-1", "gain_range", 12, 8, knobs=IF_KNOBS),
    swept(24, "SH-1", "gain", 47, 43, knobs=IF_KNOBS),
    swept(25, "SH-1", "bumps", dip(-1), dip(-4), knobs=IF_KNOBS),
    swept(26, "SH-1", "gain_stability", 1, 5, knobs=IF_KNOBS),
    swept(27, "SH-1", "vswr", 2, 3.2, knobs=IF_KNOBS),
    subject(28, "SH-1", "hum", -62, -58, station=WIDEBAND, knobs=IF_KNOBS),
    subject(29, "CS-BS-1WE", "im3", -65, -61, station=WIDEBAND, knobs=IF_KNOBS, shorten=TWO_TONE_SETS),
    subject(30, "CATV-1E", "ctb", -62, -58, station=WIDEBAND, knobs=CATV_KNOBS),
    subject(35, "SH-1", "cin", -24, -20, station=WIDEBAND, knobs=IF_KNOBS, shorten=TWO_CHANNELS),
]
