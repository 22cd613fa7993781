"""BLT TV-22: the DC voltage that a booster supplies to a converter, at full load."""

from collections.abc import Iterator, Sequence

from drivers.roles.multimeter import Multimeter
from drivers.roles.supply import PowerSupply
from procedures.blt_tv.boosters import controls, forms
from procedures.blt_tv.boosters.unit import Booster
from testexec.api import Bench, Link, Measurement, Needs, Procedure, Record, Run, Setup, Sheet, Station, Text, Use

METER = "dmm"
MAINS_VOLTS = (90.0, 110.0)  # ①
LOAD_OHMS = 37.5  # ②
LOAD_WITHIN = 0.05


def exempt(unit: Booster) -> str | None:
    return None if unit.feeds_converter else "it supplies no converter"


def needs(unit: Booster, station: Station) -> Needs:
    controls.site(station)
    return Needs([controls.MAINS_USE, Use(METER, Multimeter)])


def measure(run: Run, unit: Booster) -> None:
    """An unloaded supply flatters the unit, so the load is measured first."""
    links = controls.dummy_load(unit), Link(f"dut.{unit.if_input}", METER)
    run.expect(2 + len(MAINS_VOLTS))
    unpowered = Setup(wiring=(*links, controls.POWER), settings=(controls.converter_supply(on=False),))
    run.step("load", unpowered, lambda bench: bench.get(METER, Multimeter).ohms())
    for volts in MAINS_VOLTS:
        run.step(
            ("output", volts), controls.powered(run.station, unit, links, volts=volts, feeding=True), read_voltages
        )
    run.step("switched off", Setup(settings=unpowered.settings), lambda _: True)  # before any RF cable goes back on


def read_voltages(bench: Bench) -> dict[str, float]:
    return {"mains_v": bench.get(controls.MAINS, PowerSupply).volts(), "dc_v": bench.get(METER, Multimeter).dc_volts()}


def evaluate(record: Record, unit: Booster) -> Iterator[Measurement]:
    for volts in MAINS_VOLTS:
        reading, load_ohms = record["output", volts], record["load"]
        found = unit.limits["supply_voltage"].judge(reading["dc_v"], mains_v=volts)
        if not abs(load_ohms / LOAD_OHMS - 1) <= LOAD_WITHIN:
            found = found.inconclusive(
                Text(
                    "The meter does not find a load of 37.5 Ω on the terminal. Check the load and the leads.",
                    "端子に 37.5 Ω の負荷が確認できません。負荷とテストリードを確認してください。",
                )
            )
        if not abs(reading["mains_v"] - volts) <= controls.VOLTS_WITHIN:
            given = f"{reading['mains_v']:.1f} V"
            found = found.inconclusive(Text(f"The AC source gave {given}.", f"交流電源の出力が {given} でした。"))
        yield found


def present(record: Record, unit: Booster, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    where = {"mains_v": Text("Mains (V AC)", "電源電圧 (AC V)")}
    yield forms.table(PROCEDURE.title, "18", Text("Output (V DC)", "出力電圧 (DC V)"), measurements, where)


PROCEDURE = Procedure(
    id="BLT-TV-22",
    title=Text("Converter supply voltage", "出力電圧試験"),
    clause="BLT TV:2018, 22",
    units=(Booster,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("supply_voltage",),
    exempt=exempt,
    bench="booster supply",
)
