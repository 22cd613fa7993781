from tests.slips.harness import Subject
from tests.support import dut

DECLARED = {
    "channels": 27,
    "rated_power": "10 mW",
    "gain": "50 dB",
    "controls": "switches",
    "supply": {"voltage": "100 V", "frequency": "50 Hz", "regulated": True},
}
CERTIFIED = {"purpose": "certification", "temperature": "0 to 35 degC", "humidity": "45 to 85 %"}
CABLE = {"cable": {"standard_input": "-45 dBm", "transmitter": {"gain": "30 dB"}}, "severest_input": "maximum"}


def pair(procedure, good, bad, **declared):
    return Subject(
        procedure=procedure,
        good=dut("gap-filler", good, **DECLARED | declared),
        bad=dut("gap-filler", bad, **DECLARED | declared),
    )


def shoulders(level_db):
    return {"lower_shoulder": f"{level_db} dB", "upper_shoulder": f"{level_db} dB"}


def spur(key, power):
    return {key: [{"frequency": "800 MHz", "power": power}]}


# These units saturate, so that their shoulders and their power depend on the drive.
SUBJECTS = [
    pair("GF-02", {"frequency_error": "16 kHz"}, {"frequency_error": "25 kHz"}, **CERTIFIED),
    pair("GF-03", {"frequency_error": "16 kHz"}, {"frequency_error": "25 kHz"}),
    pair("GF-04", shoulders(-50.5), shoulders(-46.5)),
    pair("GF-05", spur("spurs", "16 uW"), spur("spurs", "40 uW")),
    pair("GF-06", {"rejection": "27.5 dB"}, {"rejection": "23.5 dB"}, **CABLE),
    pair("GF-07", shoulders(-81), shoulders(-76.4)),
    pair("GF-08", {"rejection": "63 dB"}, {"rejection": "59 dB"}, **CABLE),
    pair("GF-09", {"power": "9.5 mW"}, {"power": "9.5 mW", "multi_channel_drop": "2.5 dB"}, channels="20-21"),
    pair("GF-10", {"power": "9.5 mW"}, {"power": "17 mW"}, **CABLE),
    pair("GF-11", spur("receiver_spurs", "2.5 nW"), spur("receiver_spurs", "6.3 nW")),
]
