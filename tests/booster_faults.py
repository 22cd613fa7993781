"""For each quantity that a booster is judged on, a fault just past its limit in every band that has one."""

from testexec.files.sources import Sources
from testexec.planning.catalog import load_unit
from tests.support import dut, write

TYPES = (
    *("CATV-T1E", "CATV-1E", "CS-BS-UF-1WE", "CS-BS-UF-2W", "SH-UF-1", "CS-BS-1WE", "SH-1"),
    *("CATV-CS-BS-1E", "CATV-CS-BS-2W-HE", "CATV-SH-1", "SH-P1"),
)
ELECTRICAL = [f"BLT-TV-{number}" for number in (20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 35)]
BOWS_MHZ = {"upstream": (48, 12), "FM": (87.2, 5.5), "CATV": (660, 200), "IF": (1570, 1000)}
DIPS_MHZ = {"UHF": (680, 8), "IF": (1800, 40)}


def load(folder, type_name, **more):
    return load_unit(str(write(folder / "unit.yaml", dut(type_name, **more))), Sources())


def faults(unit):
    """By quantity: the `simulate` section, and the names of the bands in which it must fail."""

    def most(quantity, band):
        return unit.limits[quantity].judge(0, band.knob_hz).max

    def past(quantity, by, band):
        # The figure is planted at the top of the tilt line, and TV-29's highest CATV tone is at 450 MHz.
        tilt_db = band.rated_dbuv(770e6) - band.rated_dbuv(450e6) if (quantity, band.name) == ("im2", "CATV") else 0
        return float(most(quantity, band) + by + tilt_db)

    def bump(place_mhz, height_db):
        return {"frequency": f"{place_mhz[0]} MHz", "width": f"{place_mhz[1]} MHz", "height": float(height_db)}

    found = {
        "surge_change": {"surge_change": "-0.7 dB"},
        "surge_undamaged": {"surge_damage": "out"},
        "surge_fuse": {"surge_fuse": "blows"},
        "burn_in_change": {"burn_in_change": "-0.7 dB"},
        "burn_in_undamaged": {"burn_in_damage": True},
        "supply_voltage": {"supply_voltage": "13.3 V"},
        "gain": {"gain": {band.name: float(band.standard_db(band.knob_hz)) - 0.3 for band in unit.bands}},
        "control_fitted": {"lacks": ["continuous gain", "input tilt"]},
        "gain_range": {"gain_range": "9.7 dB"},
        "gain_deviation": {
            "bumps": [
                bump(BOWS_MHZ[band.name], 2 * most("gain_deviation", band) + 0.8)
                for band in unit.bands_limited_in("gain_deviation")
            ]
        },
        "flatness": {"bumps": [bump(DIPS_MHZ[band.name], -2.4) for band in unit.bands_limited_in("flatness")]},
    }
    steps = {"noise_figure": 0.3, "vswr": 0.1, "gain_stability": 0.2, "hum": 1, "im2": 1, "im3": 1, "ctb": 1, "cin": 1}
    for quantity, by in steps.items():
        found[quantity] = {quantity: {band.name: past(quantity, by, band) for band in unit.bands_limited_in(quantity)}}
    banded = {row.quantity for row in unit.limits if row.start_hz is not None}
    return {
        quantity: (truth, {band.name for band in unit.bands_limited_in(quantity) if quantity in banded})
        for quantity, truth in found.items()
        if quantity in unit.limits
    }
