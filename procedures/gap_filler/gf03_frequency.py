"""GF-03: how far the relayed carrier lies from its assigned frequency."""

from collections.abc import Iterator, Sequence

from procedures.gap_filler import frequency
from procedures.gap_filler.chapter import chapter
from procedures.gap_filler.unit import GapFiller
from testexec.api import Measurement, Record, Run, Sheet, Text

TITLE = Text("Frequency deviation", "周波数の偏差")


def measure(run: Run, unit: GapFiller) -> None:
    stand = frequency.stand_for(unit, run.station)
    run.expect(1 + len(stand.drives))
    frequency.check_generator(run, stand)
    for drive in stand.drives:
        run.step(("room", *drive.case.key), stand.on(drive.case, "counter"), frequency.count, stand, drive)


def evaluate(record: Record, unit: GapFiller) -> Iterator[Measurement]:
    return frequency.deviations(record, unit, "room")


def present(record: Record, unit: GapFiller, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    yield from frequency.heading(record, unit)
    yield from frequency.table(record, unit, "room", TITLE, measurements)


PROCEDURE = chapter(
    3,
    TITLE,
    needs=frequency.needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("frequency_error",),
    readings=frequency.READINGS,
)
