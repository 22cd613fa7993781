"""The shipped stations and examples, each read once."""

from functools import cache
from pathlib import Path

from testexec.files.sources import Sources
from testexec.planning import catalog
from testexec.planning.work import example_units
from testexec.station.station import load_station, shipped


@cache
def station_of(*benches):
    return load_station(list(map(shipped, benches)), Sources(), twin=True)


@cache
def units():
    """The examples, and then a unit for each procedure that none of them takes."""
    more = sorted(Path(__file__).with_name("units").glob("*.yaml"))
    return [*example_units(), *(catalog.load_unit(str(path), Sources()) for path in more)]
