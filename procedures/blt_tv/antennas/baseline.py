"""The range's baseline: each reference antenna's level, on a day when a person has seen that all is sound."""

from collections.abc import Iterator

from procedures.blt_tv.antennas import checks
from procedures.blt_tv.antennas.reference import Reference
from procedures.blt_tv.antennas.tv01_gain import reference_for
from procedures.declaring import together
from testexec.api import Baseline, Measurement, Record, Run, Station, Text

FREQUENCIES_HZ = {"fm": (76e6, 90e6, 95e6), "uhf": (473e6, 581e6, 599e6, 707e6)}  # of every type, by TV-01 ②


def references(station: Station) -> list[Reference]:
    every = [reference_for(band, hz) for band, hz in FREQUENCIES_HZ.items()]
    if found := [each for each in every if each.name in station.file.transducers]:
        return found
    raise station.document.refuse("an antenna range needs `reference_fm` or `reference_uhf`. Add one.", "transducers")


def measure(run: Run) -> None:
    for reference in references(run.station):
        with run.checked():
            reading = run.step(reference.name, reference.mounted(of_bench=True), reference.hop.read_levels)
            run.check(*checks.heard(reference.hop, reading), reference.plausible(run.station, reading))


def evaluate(record: Record) -> Iterator[Measurement]:
    for reference in references(record.station):
        over_db = reference.over_free_space_db(record.station, record[reference.name])
        for hz, value_db in zip(reference.hop.frequencies_hz, over_db.tolist(), strict=True):
            yield Measurement(reference.baseline_name(record.station), value_db, "dB", frequency_hz=hz)


BASELINE = Baseline(
    id="antenna-range",
    title=Text("The reference antennas' levels on the range", "アンテナ測定場の基準アンテナのレベル"),
    needs=lambda station: together(*(each.needs(station) for each in references(station))),
    measure=measure,
    evaluate=evaluate,
)
