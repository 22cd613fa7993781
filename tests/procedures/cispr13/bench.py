"""Units for the CISPR 13 tests, and the slow method that the pre-scan stands in for."""

import re
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from unittest.mock import patch

import numpy as np
import pytest

from drivers.roles.receiver import Scan
from testexec.api import Measurement
from testexec.engine.simulation import Simulation
from testexec.files.sources import Sources
from testexec.planning.catalog import load_unit
from testexec.station.station import load_station, shipped
from tests.support import dut, measurements, simulate, write

TUNED = {"tuning": "557.142857 MHz", "intermediate_frequency": "57 MHz"}
ON_AN_ANALYZER = {"include": "emc-room", "instruments": {"receiver": {"driver": "keysight-x-series"}}}


def emission(port, mhz, level, **more):
    unit = more.pop("unit", {"radiated": "dBuV/m", "lead": "dBpW", "input": "dBpW"}.get(port, "dBuV"))
    return {"port": port, "frequency": f"{mhz:.9g} MHz", "level": f"{level:g} {unit}", **more}


def planted(type_name, *emissions, **more):
    """A unit that emits nothing else."""
    return dut(type_name, {"emissions": list(emissions), "quiet": True}, **more)


def room(**sections):
    return {"include": "emc-room", **sections}


@contextmanager
def narrowed(clause, mhz):
    """A part of the clause's band, and coarser steps along each axis. Both keep a run short."""
    hz = mhz[0] * 1e6, mhz[1] * 1e6
    changes = {
        "5.3": {"c5_3_mains_voltage.BAND_HZ": hz},
        "5.4": {"c5_4_antenna_voltage.LOWEST_HZ": hz[0], "c5_4_antenna_voltage.HIGHEST_HZ": hz[1]},
        "5.5": {"c5_5_modulator_output.BAND_HZ": hz},
        "5.6": {"c5_6_disturbance_power.BAND_HZ": hz},
        "5.7": {"c5_7_radiated_field.BAND_HZ": hz},
        "5.8": {"horns.span_hz": lambda _: hz},
        "5.8.2": {"horns.span_hz": lambda _: hz},
    }[clause]
    changes["scans.PRESCAN_STEP"] = {"turntable": 40.0, "mast": 0.5, "slide": 0.4}
    changes["scans.FINAL_STEP"] = {"turntable": 20.0, "mast": 0.25, "slide": 0.15}
    with ExitStack() as stack:
        for name, value in changes.items():
            stack.enter_context(patch(f"procedures.cispr13.{name}", value))
        yield


def within(folder, clause, mhz, unit, station=None, **options):
    with narrowed(clause, mhz):
        return simulate(folder, f"CISPR13-{clause}", unit, station, **options)


def conditions(run, test=0):
    return {str(name): str(value) for name, value in run.results[test].sheets[0].entries}


def assert_the_page_gives_its_levels(run, test=0, less_db=0.0):
    """As an assessor would: the printed formula on the printed terms. `less_db` is taken off in a main beam."""
    result, printed = run.results[test], []
    formula = conditions(run, test)["Formula"].replace("−", "-")
    for form in (sheet for sheet in result.sheets if sheet.kind == "form"):
        for row in form.rows:
            cells = {str(name).split()[0]: cell for name, cell in zip(form.columns, row, strict=True)}
            terms = {name: round(cells[name].number, 2) for name in re.findall(r"[A-Za-z]\w*", formula)}
            printed.append(level := next(cell for cell in row if isinstance(cell, Measurement)))
            worked_out = eval(formula, terms) - (less_db if "beam" in level.where else 0)
            assert worked_out == pytest.approx(level.value, abs=0.03)
    expected = [m for m in result.measurements if "spectrum" in m.where or "place" in m.where]
    assert printed
    assert sorted((m.value, m.verdict) for m in printed) == sorted((m.value, m.verdict) for m in expected)


def final(run, mhz, **where):
    """The highest final reading within a bandwidth of a frequency."""
    width_hz = 9e3 if mhz < 30 else 120e3 if mhz < 1000 else 1e6
    finals = [m for m in measurements(run) if "spectrum" in m.where and where.items() <= m.where.items()]
    return max((m for m in finals if abs(m.frequency_hz - mhz * 1e6) < width_hz), key=lambda m: m.value)


def check(run, name):
    return next(each for each in run.results[0].checks if each.name == name)


@contextmanager
def instrument(folder, role, station=None):
    """A driver on its simulator, with no procedure between."""
    name = str(write(folder / "station.yaml", station)) if station else shipped("emc-room")
    loaded = load_station([name], Sources(), twin=True)
    simulation = Simulation(loaded, 1)
    driver = loaded.driver(role)(config=replace(loaded.config(role), **simulation.addresses[role]), clock=simulation)
    try:
        driver.open()
        driver.initialize()
        yield driver, simulation, loaded
    finally:
        driver.close()
        simulation.close()


def mains_at_every_step(folder, unit):
    """Table 1 by 1 s at every step. Returns the least margin, and the time of the quasi-peak readings alone."""
    twin = load_unit(str(write(folder / "unit.yaml", unit)), Sources()).twin()
    margins, seconds = [], 0.0
    with instrument(folder, "receiver") as (receiver, simulation, station):
        simulation.call("load", "", twin, {"power": "on"})
        for screen, line in (("floating", "L1"), ("floating", "N"), ("earthed", "L1"), ("earthed", "N")):
            simulation.call("visit", [["emc_lisn", "receiver", ["emc_lisn_cable"]]], {}, {"screen": screen}, "")
            receiver.select_line(line)
            for detector, below_db in (("quasi_peak", 0), ("cispr_average", 10)):
                began = simulation.now()
                trace = receiver.scan(Scan(150e3, 4500, 6634, 9e3, detector, 1.0, preamp=True))
                seconds += (simulation.now() - began) * (detector == "quasi_peak")
                mhz = trace.x / 1e6
                limit = np.where(mhz <= 5, np.maximum(56, 66 - 10 * np.log(mhz / 0.15) / np.log(0.5 / 0.15)), 60)
                losses = sum(station.correction(name).at(trace.x) for name in ("emc_lisn", "emc_lisn_cable"))
                margins.append(np.min(limit - below_db - (trace.y + 106.99 + losses)))
    return min(margins), seconds
