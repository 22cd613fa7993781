import sys
from copy import deepcopy
from dataclasses import replace

import numpy as np
import pytest
import yaml

import configs
import procedures.gap_filler.chapters  # noqa: F401
from procedures.gap_filler import gf05_06_spurious, gf11_receiver_emissions, search
from testexec.api import Conditions, Form
from testexec.files.sources import Sources
from testexec.planning.catalog import load_unit
from tests.support import dut, simulate, write

DECLARED = {
    "channels": 27,
    "rated_power": "10 mW",
    "gain": "50 dB",
    "overdrive": "agc",
    "severest_input": "declared",
    "controls": "switches",
    "supply": {"voltage": "100 V", "frequency": "50 Hz"},
}
CABLE = {"standard_input": "-45 dBm", "transmitter": {"gain": "30 dB"}}
SHIPPED = yaml.safe_load((configs.ROOT / "stations" / "gap-filler-bench.yaml").read_text(encoding="utf-8"))
USED_BY = {
    "climate": "02",
    "counter": "02 03",
    "analyzer": "04 05 06 07 08 09 10 11",
    "power_meter": "05 06 09 10 11",
    "dc_supply": "",
}
OWN_PATHS = {
    "counter": ("gf_counter", "gf_check_counter"),
    "analyzer": ("gf_analyzer", "gf_check_analyzer", "gf_check_drive", "gf_loop", "gf_receiver"),
    "power_meter": ("gf_meter", "gf_check_meter"),
    "generator2": ("gf_drive2",),
    "generator3": ("gf_drive3",),
}


def file(truth, declared):
    return dut("gap-filler", truth, **{key: value for key, value in (DECLARED | declared).items() if value is not None})


def station_for(ids, declared, truth=None, changes=None):
    """The shipped bench less what these tests do not use, since each instrument takes time to open."""
    station, numbers = deepcopy(SHIPPED), [each[3:] for each in ([ids] if isinstance(ids, str) else ids)]
    idle = [role for role, users in USED_BY.items() if not set(numbers) & set(users.split())]
    if not declared.keys() & {"channels", "cable"}:
        idle += ["generator2", "generator3"]
    for role in idle:
        del station["instruments"][role]
        for path in OWN_PATHS.get(role, ()):
            del station["paths"][path]
    for section, entries in (changes or {}).items():
        station[section] = station.get(section, {}) | entries
    return station | {"simulate": truth or {}}


def conditions(result):
    assert [isinstance(sheet, Conditions) for sheet in result.sheets].count(True) == 1
    return {str(name): str(value) for name, value in result.sheets[0].entries}


def rows(result, title=""):
    """Of the forms whose title begins so, by the English headings. A figure is its number."""
    forms = (sheet for sheet in result.sheets if isinstance(sheet, Form) and str(sheet.title).startswith(title))
    return [
        {str(head): getattr(cell, "number", cell) for head, cell in zip(form.columns, row, strict=True)}
        for form in forms
        for row in form.rows
    ]


@pytest.fixture
def lowest_channel_only(monkeypatch):
    for name, module in list(sys.modules.items()):
        if name.startswith("procedures.gap_filler.") and hasattr(module, "three_of"):
            monkeypatch.setattr(module, "three_of", lambda channels: channels[:1])


@pytest.fixture
def short_search(monkeypatch):
    """From 450 to 620 MHz only, for a test whose point is not the range."""

    def shortened(bands):
        def within(case):
            ends = ((band, *np.clip(search.ends_hz(band), 450e6, 620e6).tolist()) for band in bands(case))
            return [replace(band, center_hz=(a + b) / 2, span_hz=b - a) for band, a, b in ends if b > a]

        return within

    for module in (gf05_06_spurious, gf11_receiver_emissions):
        monkeypatch.setattr(module, "bands", shortened(module.bands))


@pytest.fixture
def unit(tmp_path):
    """A gap filler for channel 27, with other keys as given, and without those that are None."""

    def load(**declared):
        declared = {"severest_input": None, **declared}
        return load_unit(str(write(tmp_path / "unit.yaml", file(None, declared))), Sources())

    return load


@pytest.fixture
def run(tmp_path):
    """Run procedures on such a unit. `truth` is planted in it, and `bench` in the station."""

    def go(ids, truth=None, bench=None, station=None, **declared):
        stored = simulate(tmp_path, ids, file(truth, declared), station_for(ids, declared, bench, station))
        assert not [result.reason for result in stored.results if result.stopped]
        for result in stored.results:
            forms = (sheet for sheet in result.sheets if isinstance(sheet, Form))
            printed = {repr(cell) for form in forms for row in form.rows for cell in row}
            judged = (m for m in result.measurements if "channel" in m.where)
            assert "Rated power" in conditions(result)
            assert not printed or printed >= set(map(repr, judged))
        return stored

    return go
