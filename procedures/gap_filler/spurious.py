"""The paths and the checks of chapters 5 and 6."""

from collections.abc import Callable, Iterator

from drivers.roles.analyzer import Sweep
from procedures.gap_filler import carrier, checks, level_check, search
from procedures.gap_filler.carrier import Reading
from procedures.gap_filler.conditions import Case, grouped
from procedures.gap_filler.emissions import Spectrum
from procedures.gap_filler.level_check import LevelCheck
from procedures.gap_filler.setups import OUTPUT_PATHS, Setups, input_needs, joined, output_needs
from procedures.techniques.spans import span_of
from testexec.api import Check, CheckResult, Needs, Record, Run, Span, Station

DIRECT = OUTPUT_PATHS["analyzer"]
Bands = Callable[[Case], list[Sweep]]


def path(station: Station, case: Case) -> str:
    """5.2(1), 5.6(3): a station may have a carrier notch for a channel. Its table is the correction."""
    notch = f"gf_notch_{case.channel}"
    return notch if case.domain == "spurious" and notch in station.paths else DIRECT


def _by_path(station: Station, cases: list[Case], bands: Bands) -> Iterator[tuple[str, list[Case], Span]]:
    for alike in grouped(cases, lambda case: path(station, case)):
        yield path(station, alike[0]), alike, span_of(search.ends_hz(band) for case in alike for band in bands(case))


def needs(station: Station, cases: list[Case], bands: Bands) -> Needs:
    each = [input_needs(station, cases)]
    for name, alike, span_hz in _by_path(station, cases, bands):
        each += [output_needs(station, alike, "analyzer", span_hz, name), level_check.needs(station, span_hz, name)]
    return joined(*each)


def check_levels(run: Run, setups: Setups, first: Case, cases: list[Case], bands: Bands) -> dict[str, LevelCheck]:
    """Of every path, with its noise, while the unit is off anyway."""
    levels = {}
    for name, alike, span_hz in _by_path(run.station, cases, bands):
        levels[name] = level_check.measure(run, setups, first, span_hz, name)
        for key, case in {("floor", case.domain, case.channel): case for case in alike}.items():
            run.step(key, level_check.loop(setups, first, name), search.read_floor, bands(case))
    return levels


def closing_checks(setups: Setups, case: Case, level: LevelCheck | None) -> list[Check | CheckResult]:
    """`level` is None for a search of an earlier sitting, whose checks are stored."""
    if level is None:
        return []
    analyzer_db = float(level.error_db(case.carrier_hz))
    return [checks.input_level(setups, case, db_per_db=1, analyzer_db=analyzer_db), level.again(setups, case)]


def kept_transmitting(station: Station, case: Case, driven: Reading, found: Reading) -> Iterator[CheckResult]:
    """The depth of a notch is not known well enough for a level, so behind one only a change counts."""
    earlier_dbm = [carrier.total_dbm(driven[carrier.OVERVIEW])] if path(station, case) == DIRECT else []
    return checks.searched(found, *earlier_dbm)


def checks_of(record: Record, case: Case) -> Iterator[CheckResult]:
    found, station = record[case.key], record.station
    driven = record[record.keys("carrier", *case.key)[-1]]
    yield LevelCheck.stored(record, path(station, case), found["sitting"]).result()
    yield from checks.transmitting(station, case, driven)
    yield from kept_transmitting(station, case, driven, found)


def spectrum(record: Record, case: Case) -> Spectrum:
    return Spectrum.of(record, path(record.station, case), record["floor", case.domain, case.channel], record[case.key])
