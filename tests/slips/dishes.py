from tests.slips.harness import Subject
from tests.support import dut

SHORT = {
    "procedures.blt_tv.dishes.pointing.TEST_FREQUENCIES_HZ": (12.75e9,),
    "procedures.blt_tv.dishes.horn.WIDEST_STEP_M": 0.4,
    "procedures.techniques.recorder.STRETCH_DEG": 40.0,
    "procedures.techniques.recorder.FEWEST_STRETCHES": 3,
}


def on_the_range(ids, good, bad):
    units = {"good": dut("CSBSA-75", good), "bad": bad and dut("CSBSA-75", bad)}
    return [Subject(procedure=each, shorten=SHORT, **units) for each in ids]


def lobe(level_db):
    """At 12.75 GHz the envelope of 75 cm is at −43.15 dB there."""
    return {"side_lobes": [{"angle": 40, "level": level_db}]}


SUBJECTS = [
    *on_the_range(("BLT-TV-05", "JEITA-5.4"), {"gain": 39.4}, {"gain": 35.4}),
    *on_the_range(("JEITA-5.5",), {"gain": 38}, None),
    *on_the_range(("BLT-TV-06", "JEITA-5.2"), lobe(-45.2), lobe(-41.2)),
    *on_the_range(("BLT-TV-07", "JEITA-5.3"), {"cross_polar": -22}, {"cross_polar": -18}),
    *on_the_range(  # 166 K and 417 K: 16.1 and 12.1 dB/K
        ("BLT-TV-19", "JEITA-5.1"),
        {"gain": 38.3, "noise_figure": 0.7, "spillover": 0.376},
        {"gain": 38.3, "noise_figure": 2.0, "spillover": 0.85},
    ),
    Subject(  # the arm's load is 14.4 kg
        procedure="BLT-TV-08",
        good=dut("CSBSA-75", {"breaks_at": {"arm_vertical": "23 kg", "reflector_front": "320 kg"}}),
        bad=dut("CSBSA-75", {"breaks_at": {"arm_vertical": "9 kg"}}),
    ),
    Subject(
        procedure="JEITA-5.6",
        good=dut("SHA-75", {"vswr": 1.23}),
        bad=dut("SHA-75", {"vswr": 1.39}),
        more={"vna correction off": {"kind": "key", "what": "vna", "command": "SENS1:CORR:STAT OFF"}},
    ),
]
