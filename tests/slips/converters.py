from dataclasses import replace
from pathlib import Path

from tests.slips.harness import Subject
from tests.support import dut

SINGLE, DUAL = "CSBSA-75", "SHA-75"
CLAUSES = "procedures.blt_tv.converters"
COARSE = {f"{CLAUSES}.tv09_converter_gain.STEP_HZ": 50e6}
ONE_LEVEL = {f"{CLAUSES}.tv12_converter_intermodulation.LEVELS_DBM": (-70,)}
OWN_LIMITS = str(Path(__file__).with_name("converter_limits.yaml"))
AHEAD = "A loss ahead of the converter in a noise test"


def subject(procedure, key, good, bad, type_name=SINGLE, file=None, also=None, **more):
    def unit(value):
        truth = {key: value} if key == "noise_figure" else {"converter": {key: value, **(also or {})}}
        return dut(type_name, truth, **file or {})

    return Subject(procedure=procedure, good=unit(good), bad=unit(bad), **more)


def from_the_start(*names):
    return {f"{name} down at start": AHEAD for name in names}


def spur(dbm):
    return [{"frequency": "1173 MHz", "level": f"{dbm} dBm"}]


OWN = {"limits": OWN_LIMITS}
BY_ALIAS = {
    # A loss fails the good unit, and passes the bad one.
    "JEITA-5.10": subject("BLT-TV-09", "gain", "50 dB", "58 dB", shorten=COARSE),
    "JEITA-5.11": subject(
        "BLT-TV-10",
        "noise_figure",
        "1.1 dB",
        "1.3 dB",
        undetectable=from_the_start("noise_source", "noise_isolator", "jig_right"),
    ),
    "JEITA-5.12": subject("BLT-TV-12-1", "intermodulation", "57 dB", "53 dB", shorten=ONE_LEVEL),
    "JEITA-5.13": subject("BLT-TV-13", "image_rejection", "33 dB", "29 dB"),
    "JEITA-5.15": subject(
        "BLT-TV-14",
        "lo_error",
        "600 kHz",
        "1.1 MHz",
        shorten={f"{CLAUSES}.tv14_local_oscillator.TEMPERATURES_C": (-30,)},
    ),
    "JEITA-5.16": subject("BLT-TV-15", "lo_harmonic_leakage", "-57 dBm", "-53 dBm"),
    "JEITA-5.8": subject("BLT-TV-16", "output_vswr", 2.0, 3.3),
    "JEITA-5.18": subject(
        "BLT-TV-17",
        "phase_noise",
        {"1 kHz": -57},
        {"1 kHz": -53},
        shorten={f"{CLAUSES}.tv17_phase_noise.SWEEPS": 3, f"{CLAUSES}.tv17_phase_noise.RBW_HZ": {1e3: 100.0}},
    ),
}
SUBJECTS = [
    *BY_ALIAS.values(),
    *(replace(each, procedure=alias) for alias, each in BY_ALIAS.items()),
    subject("BLT-TV-11", "noise_figure", "0.7 dB", "1.3 dB", undetectable=from_the_start("low_enr_source")),
    subject("BLT-TV-12-2", "intermodulation", "57 dB", "53 dB", DUAL, also={"only": "left"}, shorten=ONE_LEVEL),
    subject("JEITA-5.7", "input_vswr", 2.0, 3.3, file=OWN),
    subject(
        "JEITA-5.9",
        "compression",
        "2 dBm",
        "-2 dBm",
        file=OWN,
        shorten={"procedures.jeita.j05_09_linearity.LEVELS_DBM": (*range(-80, -74), *range(-56, -42, 2))},
    ),
    subject("JEITA-5.14", "output_spurs", spur(-50), spur(-46), file=OWN, also={"gain": "52 dB"}),
    subject("JEITA-5.17", "lo_at_output", "-47 dBm", "-43 dBm", file=OWN),
    subject("JEITA-5.19", "power", "2.5 W", "6.3 W"),
]
