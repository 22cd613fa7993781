"""The converter bench: its wiring and its supply."""

from collections.abc import Iterable
from datetime import timedelta
from typing import Annotated, Any

from pydantic import Field

from drivers.roles.supply import PowerSupply
from procedures.blt_tv.converters.unit import Hand, WithConverter
from testexec.api import Bench, Link, Model, Setting, Setup, Station, Supply, Text, quantities as q

FIRST, SECOND = "microwave_generator", "microwave_generator2"
FEEDS = {FIRST: "mw_first", SECOND: "mw_second"}
SUPPLY = "dc_supply"
SUPPLY_V = 15.0
LIMIT_A = 0.5
OUTPUT = Link.chain("dut.out", "converter_if", "analyzer")
TERMINATED = Link("dut.out", "termination")

# The antenna tests use the same two names, so each asks for the unit back after the other has had it.
AT_THE_BENCH = Setting(
    "test position",
    "converter bench",
    Text("Bring the unit to the converter bench.", "供試器をコンバータ測定台に移してください。"),
)
OFF_THE_REFLECTOR = Setting(
    "converter",
    "on the bench",
    Text(
        "Put the converter on the bench by itself, off its feed.",
        "コンバータを一次放射器から外し、単体で測定台に置いてください。",
    ),
)
IN_THE_CHAMBER = Setting(
    "converter",
    "in the chamber",
    Text("Put the converter and its jig in the climatic chamber.", "コンバータと導波管治具を恒温槽に入れてください。"),
)


class Site(Model):
    warm_up: Annotated[q.Seconds, Field(ge=0)] = 900.0


def jig(hand: Hand) -> str:
    return f"jig_{hand.name}"


def into(hand: Hand) -> Link:
    return Link.chain("attenuator.out", jig(hand), hand.port)


def feeds(station: Station) -> dict[str, str]:
    """A second generator stays on the combiner whether or not a test uses it."""
    return {role: path for role, path in FEEDS.items() if role == FIRST or role in station.file.instruments}


def powered(station: Station, *wiring: Link, standby: Iterable[Link] = ()) -> Setup:
    warm_up = timedelta(seconds=station.site("converter", Site).warm_up)
    return Setup(
        wiring=(*wiring, Link(SUPPLY, "dut.power")),
        standby=tuple(standby),
        settings=(AT_THE_BENCH, OFF_THE_REFLECTOR),
        supply=Supply(SUPPLY, SUPPLY_V, limit_a=LIMIT_A, warm_up=warm_up, stays_warm=True),
    )


def driven(station: Station, unit: WithConverter, hand: Hand, at_coupler: bool = False) -> Setup:
    """The generators into one polarization, and the analyzer on the converter's output or on the coupler."""
    main = [Link.chain(role, path, "mw_through", "attenuator.in") for role, path in feeds(station).items()]
    coupled = [Link.chain(role, path, "mw_coupled", "analyzer") for role, path in feeds(station).items()]
    standby = (*coupled, OUTPUT, *map(into, unit.hands))
    return powered(station, *main, into(hand), *(coupled if at_coupler else [OUTPUT]), standby=standby)


def loss_db(station: Station, hz: Any, *paths: str) -> Any:
    return sum(station.correction(path).at(hz) for path in paths)


def read_supply(bench: Bench) -> dict[str, float]:
    supply = bench.get(SUPPLY, PowerSupply)
    return {"volts": supply.volts(), "amperes": supply.amperes()}
