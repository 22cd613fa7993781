"""The paths of the searches of chapters 5, 6 and 11, and the checks around each search."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from drivers.roles.analyzer import Sweep
from procedures.gap_filler import carrier, checks, level_check, search
from procedures.gap_filler.carrier import Reading
from procedures.gap_filler.conditions import Case, grouped
from procedures.gap_filler.emissions import Spectrum
from procedures.gap_filler.level_check import LevelCheck
from procedures.gap_filler.setups import OUTPUT_PATHS, RECEIVER, Setups, input_needs, joined, output_needs
from procedures.techniques.levels import to_dbm
from procedures.techniques.spans import span_of
from testexec.api import Array, Check, CheckResult, Needs, Record, Run, Span, Station, Trace

DIRECT = OUTPUT_PATHS["analyzer"]
Bands = Callable[[Case], list[Sweep]]


def path(station: Station, case: Case) -> str:
    """5.2(1), 5.6(3): a station may have a carrier notch for a channel. Its table is the correction."""
    notch = f"gf_notch_{case.channel}"
    if case.domain == "spurious" and notch in station.paths:
        return notch
    return DIRECT if case.domain else RECEIVER


def _floor_key(case: Case) -> tuple[str | int, ...]:
    return ("floor", case.domain, case.channel) if case.domain else ("floor", case.channel)


def _by_path(station: Station, cases: list[Case], bands: Bands) -> Iterator[tuple[str, list[Case], Span]]:
    for alike in grouped(cases, lambda case: path(station, case)):
        yield path(station, alike[0]), alike, span_of(search.ends_hz(band) for case in alike for band in bands(case))


def needs(station: Station, cases: list[Case], bands: Bands) -> Needs:
    each = [input_needs(station, cases, checked=bool(cases[0].domain)), output_needs(station, cases, "analyzer")]
    for name, alike, span_hz in _by_path(station, cases, bands):
        each += [level_check.needs(station, span_hz, name), Needs(corrections={name: span_hz})]
        if name != RECEIVER:
            each.append(output_needs(station, alike, "analyzer", name))
    return joined(*each)


class Levels:
    """The level check of each path, with its noise. They are made together, before the first search of a sitting."""

    def __init__(self, run: Run, cases: list[Case], bands: Bands) -> None:
        self._run, self._cases, self._bands = run, cases, bands
        self.setups, self.sitting = Setups(run.station, cases), run.sitting
        self._found: dict[str, LevelCheck] = {}
        self._floors: dict[tuple[str | int, ...], dict[str, Trace]] = {}

    @contextmanager
    def checked(self, case: Case) -> Iterator[None]:
        run, setups = self._run, self.setups
        with run.checked():
            if not self._found and not run.done(case.key):
                for name, alike, span_hz in _by_path(run.station, self._cases, self._bands):
                    self._found[name] = level_check.measure(run, setups, case, span_hz, name)
                    quiet = level_check.loop(setups, case, name)
                    for key, each in {_floor_key(each): each for each in alike}.items():
                        self._floors[key] = run.step(key, quiet, search.read_floor, self._bands(each))
            yield

    def afterwards(self, case: Case, receiving_port: int = 1) -> Iterator[Check | CheckResult]:
        """Nothing for a search of an earlier sitting, whose checks are stored."""
        if level := self._found.get(path(self._run.station, case)):
            yield level.again(self.setups, case, receiving_port)
            if case.domain:
                yield checks.input_level(self.setups, case, 1, analyzer_db=float(level.error_db(case.carrier_hz)))

    def shown_dbm(self, case: Case, hz: Array, power_w: Array) -> Array:
        """What the analyzer shows of a power at the unit's port."""
        name = path(self._run.station, case)
        return to_dbm(power_w) - self._run.station.correction(name).at(hz) + self._found[name].error_db(hz)

    def floors(self, case: Case) -> dict[str, Trace]:
        return self._floors[_floor_key(case)]


def of_search(station: Station, case: Case, driven: Reading, found: Reading) -> Iterator[CheckResult]:
    """The depth of a notch is not known well enough for a level, so behind one only a change counts."""
    earlier_dbm = [carrier.total_dbm(driven[carrier.OVERVIEW])] if path(station, case) == DIRECT else []
    return checks.steady(found, [*found["peaks"].values(), *found["averaged"].values()], *earlier_dbm)


def stored(record: Record, case: Case, found: Reading) -> Iterator[CheckResult]:
    driven = record[record.keys("carrier", *(case.key if case.domain else case.state))[-1]]
    yield LevelCheck.stored(record, path(record.station, case), found["sitting"]).result()
    yield from checks.transmitting(record.station, case, driven)
    yield from of_search(record.station, case, driven, found)


def spectrum(record: Record, case: Case, found: Reading) -> Spectrum:
    return Spectrum.of(record, path(record.station, case), record[_floor_key(case)], found)
