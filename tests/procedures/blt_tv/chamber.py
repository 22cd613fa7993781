"""Units and stations for the tests of BLT TV-36."""

import yaml

from configs import ROOT
from tests.support import dut, measurements

LEAK = {"frequency": "617 MHz", "polarization": "horizontal", "azimuth": "135 deg"}


def booster(field=None, **truth):
    leaks = [{**LEAK, "field": f"{field} dBuV/m"}] if field else []
    return dut("SH-UF-1", {"leaks": leaks, **truth})


def splitter(field=None, leak=None, **truth):
    leaks = [{**LEAK, "azimuth": "90 deg", "field": f"{field} dBuV/m", **(leak or {})}] if field else []
    return dut("SH-D2", {"leaks": leaks, **truth})


def chamber(**sections):
    return {"include": "chamber", **sections}


def greatest(run):
    return max(measurements(run, "leakage"), key=lambda m: m.value)


def without_baseline(switch=True, **sections):
    """The shipped chamber with no radiator, as a station file of format 1 has it."""
    station = yaml.safe_load((ROOT / "stations" / "chamber.yaml").read_text(encoding="utf-8"))
    del station["cabled"], station["paths"]["radiator_feed"], station["transducers"]["radiator"]
    del station["paths"]["drive"]["close"]
    if not switch:
        del station["instruments"]["switch"]
        for path in station["paths"].values():
            path.pop("close", None)
    return station | {name: station.get(name, {}) | entries for name, entries in sections.items()}


def slipping(*slips, **more):
    return {"simulate": {"slips": list(slips), **more}}


def checks(run, state):
    return [check for result in run.results for check in result.checks if check.state == state]


def form(run, number):
    return next(sheet for sheet in run.results[0].sheets if sheet.kind == "form" and sheet.number == number)
