"""The converter bench: its wiring, its step attenuator and its supply."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from datetime import timedelta
from typing import Annotated, Any

from pydantic import Field

from drivers.roles.attenuator import StepAttenuator
from drivers.roles.supply import PowerSupply
from procedures.blt_tv.dishes.unit import Dish, Hand
from testexec.api import Bench, CheckResult, Link, Model, Run, Setting, Setup, Station, Supply, Text, quantities as q

FIRST, SECOND = "microwave_generator", "microwave_generator2"
FEEDS = {FIRST: "mw_first", SECOND: "mw_second"}
SUPPLY = Supply("dc_supply", volts=15.0, limit_a=0.5, stays_warm=True)
SUPPLY_TOLERANCE = (0.88, 1.10)  # +10 %, −12 %
LEAST_A = 0.01
UNATTENUATED_DBM = -20.0  # at the converter, with the step attenuator at 0 dB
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
NO_POWER = Text(
    "Check the supply's cable and the bias tee, and whether the supply is at its current limit.",
    "電源ケーブルとバイアスティー、および電源の電流制限が働いていないかを確認してください。",
)


class Site(Model):
    warm_up: Annotated[q.Seconds, Field(ge=0)] = 900.0


def into(hand: Hand) -> Link:
    return Link.chain("attenuator.out", hand.jig, hand.port)


def feeds(station: Station) -> dict[str, str]:
    """A second generator stays on the combiner whether or not a test uses it."""
    return {role: path for role, path in FEEDS.items() if role == FIRST or role in station.file.instruments}


def powered(station: Station, *wiring: Link, standby: Iterable[Link] = ()) -> Setup:
    warm_up = timedelta(seconds=station.site("converter", Site).warm_up)
    wiring, settings = (*wiring, Link(SUPPLY.role, "dut.power")), (AT_THE_BENCH, OFF_THE_REFLECTOR)
    return Setup(wiring=wiring, standby=tuple(standby), settings=settings, supply=replace(SUPPLY, warm_up=warm_up))


def driven(station: Station, unit: Dish, hand: Hand, at_coupler: bool = False) -> Setup:
    """The generators into one polarization, and the analyzer on the converter's output or on the coupler."""
    main = [Link.chain(role, path, "mw_through", "attenuator.in") for role, path in feeds(station).items()]
    coupled = [Link.chain(role, path, "mw_coupled", "analyzer") for role, path in feeds(station).items()]
    standby = (*coupled, OUTPUT, *map(into, unit.hands))
    return powered(station, *main, into(hand), *(coupled if at_coupler else [OUTPUT]), standby=standby)


def loss_db(station: Station, hz: Any, *paths: str) -> Any:
    return sum(station.correction(path).at(hz) for path in paths)


def attenuate(bench: Bench, input_dbm: float) -> float:
    """Set the step attenuator for a level at the converter. The generators stay where the coupler has read them."""
    bench.get("attenuator", StepAttenuator).attenuate(UNATTENUATED_DBM - input_dbm)
    return UNATTENUATED_DBM - input_dbm


def read_supply(bench: Bench) -> dict[str, float]:
    supply = bench.get(SUPPLY.role, PowerSupply)
    return {"volts": supply.volts(), "amperes": supply.amperes()}


def supply_is_sound(reading: Mapping[str, float]) -> Iterator[CheckResult]:
    """A converter that pulls the supply down still fails on its power."""
    result = CheckResult(name="supply", title=Text("Supply voltage", "電源電圧"), side="pass", advice=NO_POWER)
    least_v, most_v = (share * SUPPLY.volts for share in SUPPLY_TOLERANCE)
    yield replace(result, value=reading["volts"], unit="V", min=least_v, max=most_v)
    yield replace(result, title=Text("Supply current", "電源電流"), value=reading["amperes"], unit="A", min=LEAST_A)


def measure_supply(run: Run, setup: Setup) -> None:
    with run.checked():
        run.check(*supply_is_sound(run.step("supply", setup, read_supply)))
