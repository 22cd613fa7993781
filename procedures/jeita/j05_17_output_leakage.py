"""JEITA CP-5131B 5.17: the level of each LO at a converter's output."""

from collections.abc import Iterator

from drivers.roles.analyzer import Sweep
from procedures.blt_tv.converters import leaks, tones
from procedures.blt_tv.converters.bench import loss_db, powered
from procedures.blt_tv.dishes.unit import Dish
from testexec.api import Link, Measurement, Record, Run, Text

PATH = "converter_lo"
TITLE = Text("LO leakage at the output", "コンバータ出力端子における局部発振信号の漏洩")


def measure(run: Run, unit: Dish) -> None:
    run.expect(len(unit.hands))
    setup = powered(run.station, Link.chain("dut.out", PATH, "analyzer"))
    with run.checked(leaks.path_as_tabled(PATH, unit.hands[0].lo_hz)):
        for hand in unit.hands:
            sweep = Sweep(center_hz=hand.lo_hz, span_hz=40e6, rbw_hz=100e3, vbw_hz=3e3, points=401)
            leaks.listen_for_the_lo(run, ("lo", hand.name), setup, sweep, hand)


def evaluate(record: Record, unit: Dish) -> Iterator[Measurement]:
    for hand in unit.hands:
        trace = leaks.heard(record, "lo", hand.name)
        level_dbm = trace.peak()[1] + loss_db(record.station, hand.lo_hz, PATH)
        found = unit.limits.optional("output_lo_leakage", "dBm").judge(level_dbm, hand.lo_hz, polarization=hand.name)
        yield tones.allowing_for_noise(found, tones.above_noise_db(trace.y))
