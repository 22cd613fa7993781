from tests.procedures.cispr13.bench import emission
from tests.slips.harness import Subject
from tests.support import dut

PACKAGE = "procedures.cispr13"
COARSE = {f"{PACKAGE}.scans.PRESCAN_STEP": {"turntable": 45.0, "mast": 0.5, "slide": 0.5}}
STEADY = "A steady error of level that no preamplifier's noise shows"
SUBSTITUTION = "A loss that only the substitution has"
DIPOLE = "A loss in a dipole"
ERRORS = ("receiver up", "receiver down")


def hidden(moment, *slips):
    return {f"{slip} at {moment}": STEADY for slip in slips}


def units(type_name, port, mhz, limit, keys=None, **more):
    """With the lines that every simulated unit has, and one 2 dB from its limit."""
    return {
        name: dut(type_name, {"emissions": [emission(port, mhz, limit + over_db, **more)]}, **(keys or {}))
        for name, over_db in (("good", -2), ("bad", 2))
    }


def site(name, **truth):
    return {"simulate": {"instruments": {name: truth}}}


SUBJECTS = [
    Subject(
        procedure="CISPR13-5.3",
        **units("tv", "mains", 1, 46, line="N", screen="earthed"),
        shorten={f"{PACKAGE}.c5_3_mains_voltage.BAND_HZ": (0.5e6, 1.5e6)},
        undetectable={  # the middle is the first step after the second visit
            **hidden("start", "emc_lisn down", "emc_lisn_cable down", *ERRORS),
            **hidden("middle", "emc_lisn down", "emc_lisn_cable down", "receiver down"),
        },
    ),
    Subject(
        procedure="CISPR13-5.4",
        **units("tv", "antenna", 200, 46, {"tuning": "250 MHz"}),
        shorten={
            f"{PACKAGE}.c5_4_antenna_voltage.LOWEST_HZ": 180e6,
            f"{PACKAGE}.c5_4_antenna_voltage.HIGHEST_HZ": 300e6,
        },
    ),
    Subject(
        procedure="CISPR13-5.5",
        **units("associated", "output", 120, 46, {"modulator": "91.25 MHz"}),
        shorten={f"{PACKAGE}.c5_5_modulator_output.BAND_HZ": (50e6, 130e6)},
    ),
    Subject(
        procedure="CISPR13-5.6",
        **units(
            "associated",
            "lead",
            165,
            40,
            {"mains_powered": False, "leads": [{"name": "link", "length": "1 m", "between_units": True}]},
        ),
        shorten={f"{PACKAGE}.c5_6_disturbance_power.BAND_HZ": (150e6, 180e6), **COARSE},
        undetectable={  # the middle comes after the last final reading on the first lead
            **hidden("start", "emc_clamp down", "emc_clamp_cable down", *ERRORS),
            **hidden("middle", "receiver up"),
        },
    ),
    Subject(
        procedure="CISPR13-5.7",
        **units("tv", "radiated", 380, 47),
        shorten={f"{PACKAGE}.c5_7_radiated_field.BAND_HZ": (360e6, 390e6), **COARSE},
        undetectable=hidden("start", "emc_antenna down"),
    ),
    Subject(
        procedure="CISPR13-5.7.2",
        good=dut("tv"),
        bad=dut("tv"),
        bad_station=site("ground_plane", wall=1.5),
        shorten={
            f"{PACKAGE}.c5_7_2_site_attenuation.FREQUENCIES_HZ": (100e6, 300e6),
            f"{PACKAGE}.c5_7_2_site_attenuation.HEIGHT_STEP_M": 0.2,
        },
        undetectable={"emc_*_dipole down at *": DIPOLE},
    ),
    Subject(
        procedure="CISPR13-5.8",
        **units("satellite", "radiated", 1318, 57, {"oscillators": ["1318 MHz"]}, unit="dBpW"),
        shorten={f"{PACKAGE}.horns.span_hz": lambda _: (1.2e9, 1.4e9), **COARSE},
        undetectable=dict.fromkeys(
            ("emc_substitution_* down at *", "generator down at *", "emc_horn down at middle"), SUBSTITUTION
        ),
    ),
    Subject(
        procedure="CISPR13-5.8.2",
        good=dut("satellite"),
        bad=dut("satellite"),
        bad_station=site("free_space", ripple=-3.0),
        shorten={f"{PACKAGE}.c5_8_2_microwave_site.STEP_HZ": 2e9},
    ),
    Subject(
        procedure="CISPR13-5.9",
        **units("outdoor-unit", "input", 10678, 30),
        shorten={f"{PACKAGE}.horns.OSCILLATORS_HZ": (10.6e9, 10.8e9)},
        undetectable=hidden("start", "emc_waveguide down", *ERRORS),
    ),
]
