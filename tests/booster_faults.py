"""For each quantity that a booster is judged on, a value just past its limit, or just inside it, in every band."""

from testexec.files.sources import Sources
from testexec.planning.catalog import load_unit
from tests.support import dut, write

TYPES = (
    *("CATV-T1E", "CATV-1E", "CS-BS-UF-1WE", "CS-BS-UF-2W", "SH-UF-1", "CS-BS-1WE", "SH-1"),
    *("CATV-CS-BS-1E", "CATV-CS-BS-2W-HE", "CATV-SH-1", "SH-P1"),
)
BOWS_MHZ = {"upstream": (48, 12), "FM": (87.2, 5.5), "CATV": (660, 200), "IF": (1570, 1000)}
DIPS_MHZ = {"UHF": (680, 8), "IF": (1800, 40)}
STEPS = {
    "noise_figure": 0.3,
    "vswr": 0.1,
    "gain_stability": 0.2,
    "hum": 0.5,
    "im2": 0.5,
    "im3": 0.5,
    "ctb": 0.5,
    "cin": 0.5,
}
FINDINGS = {
    "surge_undamaged": {"surge_damage": "out"},
    "surge_fuse": {"surge_fuse": "blows"},
    "burn_in_undamaged": {"burn_in_damage": True},
    "control_fitted": {"lacks": ["continuous gain", "input tilt"]},
}


def load(folder, type_name, **more):
    return load_unit(str(write(folder / "unit.yaml", dut(type_name, **more))), Sources())


def faults(unit):
    """By quantity, a `simulate` section."""
    return {name: truth for name, truth in (_near(unit, +1) | FINDINGS).items() if name in unit.limits}


def just_inside(unit):
    return {name: truth for name, truth in _near(unit, -1).items() if name in unit.limits}


def _near(unit, side):
    """`side` is +1 for past the limit, and −1 for inside it."""

    def most(quantity, hz=None):
        return unit.limits[quantity].judge(0, hz).max

    def figure(quantity, band):
        # IM2 is planted at the top of the tilt line, and TV-29's highest CATV tone is at 450 MHz.
        tilt_db = band.rated_dbuv(770e6) - band.rated_dbuv(450e6) if (quantity, band.name) == ("im2", "CATV") else 0
        return float(most(quantity, band.knob_hz) + side * STEPS[quantity] + tilt_db)

    def least_gain_db(band):
        return band.knob_db + (0.25 if band.passive else 0)  # a pass band is judged in the troughs of its ripple too

    def bump(place_mhz, height_db):
        return {"frequency": f"{place_mhz[0]} MHz", "width": f"{place_mhz[1]} MHz", "height": float(height_db)}

    bows = [
        bump(BOWS_MHZ[band.name], 2 * most("gain_deviation", band.knob_hz) + side * 0.8)
        for band in unit.bands_limited_in("gain_deviation")
    ]
    leak_hz = unit.amplified[-1].range[1]
    return {
        "surge_change": {"surge_change": -0.5 - side * 0.2},
        "burn_in_change": {"burn_in_change": 0.5 + side * 0.2},
        "supply_voltage": {"supply_voltage": f"{13.5 - side * 0.2} V"},
        "gain": {"gain": {band.name: least_gain_db(band) - side * 0.3 for band in unit.bands}},
        "gain_range": {"gain_range": 10 - side * 0.3},
        "gain_deviation": {"bumps": bows},
        "flatness": {"bumps": [bump(DIPS_MHZ[b.name], -2 - side * 0.4) for b in unit.bands_limited_in("flatness")]},
        **{name: {name: {b.name: figure(name, b) for b in unit.bands_limited_in(name)}} for name in STEPS},
        "insulation_resistance": {"insulation": {"resistance": f"{1 - side * 0.1} Mohm"}},
        "leakage_current": {"insulation": {"current": f"{10 + side * 0.5} mA"}},
        "leakage": {"leaks": [{"frequency": f"{leak_hz} Hz", "field": f"{most('leakage', leak_hz) + side} dBuV/m"}]},
        **{
            name: {"dimensions": {name: f"{most(name) + side} mm"}}
            for name in ("height", "width", "depth")
            if name in unit.limits
        },
    }
