"""Drivers connected to their own simulators."""

from contextlib import contextmanager

import pytest

from drivers.roles.motion import Axis
from testexec.engine.session import Options, Session
from testexec.files.sources import Sources
from testexec.plugins import driver_classes
from testexec.station.station import load_station
from tests.support import write


def drivers_of(role=None):
    names = [name for name, driver in driver_classes().items() if role is None or role in driver.ROLES]
    return pytest.mark.parametrize("name", names)


def entry(name):
    """`name` is a driver's, or a station's entry."""
    if isinstance(name, dict):
        return entry(name["driver"]) | name
    driver = driver_classes()[name]
    if Axis not in driver.ROLES:
        return {"driver": name}
    device = "6A" if "emcontrol" in name else "1"
    return {"driver": name, "device": device, "travel": "0 to 360 deg" if driver.UNIT == "deg" else "1 to 4 m"}


@contextmanager
def sitting(cables=(), truth=None, simulate=None, **names):
    """A session with drivers by role, and `cables` between them. It writes bench.yaml in the present folder."""
    station = {
        "instruments": {role: entry(name) for role, name in names.items()},
        "paths": {"pad": {"loss": "3 dB"}},
        "cabled": list(cables),
        "simulate": {"instruments": truth or {}, **(simulate or {})},
    }
    with Session(load_station([str(write("bench.yaml", station).resolve())], Sources()), Options()) as session:
        session.instruments.want(dict.fromkeys(names, object))
        yield session


@contextmanager
def bench(cables=(), truth=None, simulate=None, **names):
    """Gives the drivers, ready for use, and the simulator's desk."""
    with sitting(cables, truth, simulate, **names) as session:
        session.instruments.restore()
        yield *(session.instruments[role] for role in names), session.simulation


def lab_of(desk):
    return desk._lab
