"""Spurious and unwanted emissions, for chapters 5 and 6."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, Literal

from procedures.gap_filler import carrier, level_check, search, sheets
from procedures.gap_filler.chapter import chapter
from procedures.gap_filler.conditions import search_top_hz
from procedures.gap_filler.declaration import GapFillerFile
from procedures.gap_filler.drive import Drive, apply_and_wait
from procedures.gap_filler.level_check import LevelCheck
from procedures.gap_filler.search import Spectrum, Stretch
from procedures.gap_filler.stand import LOOP, OUTPUT_PATHS, Stand, joined
from procedures.gap_filler.unit import GapFiller
from procedures.techniques.forms import FREQUENCY_MHZ
from procedures.techniques.levels import to_dbm
from testexec.api import (
    Array,
    Bench,
    Form,
    Measurement,
    Needs,
    Procedure,
    Record,
    Run,
    Sheet,
    Station,
    Text,
    hertz,
    worst,
)

NECESSARY_HZ, BOUNDARY_HZ = 3e6, 15e6  # 5.2, notes 1 and 3
MOST_LISTED = 10
LISTED_SHARE = 1e-4  # of the greatest emission
DIRECT = OUTPUT_PATHS["analyzer"]
DOMAINS = {
    "spurious": Text("Unwanted emissions in the spurious domain", "スプリアス領域における不要発射の強度"),
    "out-of-band": Text("Spurious emissions in the out-of-band domain", "帯域外領域におけるスプリアス発射の強度"),
}
POWER = Text("Power (µW)", "強度 (µW)")
SECOND = Text("Second generator", "信号発生器 2")
DROPPED = Text("The unit did not transmit throughout the search.", "探索の間、受験機器の送信が継続しませんでした。")
READINGS = (
    Text(
        "The search has two points to each RBW, so a peak is narrowed straight to a span of ten RBWs.",
        "探索は RBW あたり 2 点で行うため、ピークは直接 RBW の 10 倍の掃引幅に狭める。",
    ),
    Text(
        "Readings are corrected by the analyzer's difference from the power meter, which must be within 2 dB.",
        "測定値は電力計との差で補正する。差は 2 dB 以内であること。",
    ),
)


@dataclass(frozen=True)
class Look:
    """One domain, searched with one signal at the input."""

    domain: Literal["spurious", "out-of-band"]
    drive: Drive

    @property
    def key(self) -> tuple[str | int | float, ...]:
        return self.domain, *self.drive.key

    def where(self) -> dict[str, Any]:
        second = {"second_signal_hz": self.drive.second_hz} if self.drive.second_hz else {}
        return {"domain": self.domain, **self.drive.case.where(), **second}

    def stretches(self, file: GapFillerFile) -> list[Stretch]:
        """5.2(4), (6) and 6.2(6), (8)."""
        case = self.drive.case
        hz = case.carrier_hz
        if self.domain == "out-of-band":
            return [
                Stretch(hz - BOUNDARY_HZ, hz - NECESSARY_HZ, 100e3),
                Stretch(hz + NECESSARY_HZ, hz + BOUNDARY_HZ, 100e3),
            ]
        return [
            *([Stretch(5e6, 30e6, 10e3)] if file.cable else []),
            Stretch(30e6, hz - BOUNDARY_HZ, 100e3),
            Stretch(hz + BOUNDARY_HZ, 1e9, 100e3),
            Stretch(1e9, search_top_hz(file, case.channel), 1e6),
        ]

    def path(self, station: Station) -> str:
        """5.2(1), 5.6(3): a station may have a carrier notch for a channel. Its table is the correction."""
        notch = f"gf_notch_{self.drive.case.channel}"
        return notch if self.domain == "spurious" and notch in station.paths else DIRECT

    def via(self, station: Station) -> tuple[str, ...]:
        """For the level check. It takes in the measuring path, where a loss beyond the table would hide emissions."""
        return LOOP, self.path(station)

    def floor_key(self) -> tuple[str | int, ...]:
        return "floor", self.domain, self.drive.case.channel


Looks = Callable[[GapFiller], list[Look]]


def _span_hz(looks: Sequence[Look], file: GapFillerFile) -> tuple[float, float]:
    stretches = [stretch for look in looks for stretch in look.stretches(file)]
    return min(each.start_hz for each in stretches), max(each.stop_hz for each in stretches)


def needs(looks_for: Looks, unit: GapFiller, station: Station) -> Needs:
    looks = looks_for(unit)
    stand, each = Stand(station, unit, [look.drive for look in looks]), []
    for alike in sheets.by_state(looks, lambda look: look.path(station)):
        span_hz, first = _span_hz(alike, unit.file), alike[0]
        each.append(stand.output_needs("analyzer", span_hz, first.path(station), [look.drive for look in alike]))
        each.append(level_check.needs(station, span_hz, first.via(station)))
    return joined(stand.needs(), *each)


def measure(looks_for: Looks, run: Run, unit: GapFiller) -> None:
    looks, station = looks_for(unit), run.station
    stand = Stand(station, unit, [look.drive for look in looks])
    run.expect(2 + len({look.floor_key() for look in looks}) + 2 * len(looks))
    left = [look for look in looks if not run.done(look.key)]
    checks, first = {}, (left or looks)[0].drive.case
    for alike in sheets.by_state(looks, lambda look: look.via(station)):
        via = alike[0].via(station)
        if any(look.via(station) == via for look in left):
            checks[via] = level_check.measure(run, stand, first, _span_hz(alike, unit.file), via)
        for key, look in {look.floor_key(): look for look in alike}.items():
            run.step(key, stand.for_check(first, "analyzer", via), search.read_floor, look.stretches(unit.file))
    for look in left:
        case, proof = look.drive.case, ("carrier", *look.key, run.sitting)
        found = run.step(proof, stand.on(case, "analyzer"), carrier.switch_on, stand, look.drive)
        setup, check = stand.on(case, "analyzer", look.path(station)), checks[look.via(station)]
        run.step(look.key, setup, read_emissions, unit, stand, look, found["input_dbm"], check, run.sitting)


def read_emissions(
    bench: Bench, unit: GapFiller, stand: Stand, look: Look, input_dbm: float, check: LevelCheck, sitting: int
) -> dict[str, Any]:
    path, limit = look.path(bench.station), unit.limits["spurious"].only(domain=look.domain)

    def threshold_dbm(hz: Array) -> Array:
        """5.4(3), at the analyzer. Each port has its share of the limit, since the ports are summed."""
        share_dbm = to_dbm(limit.bounds(hz)[1] * 1e-6) - 10 * math.log10(unit.file.antenna_ports)
        return share_dbm - bench.station.correction(path).at(hz) + check.error_db(hz)

    apply_and_wait(bench, unit.file, look.drive, input_dbm)
    like = stand.for_output(search.PEAK, look.drive.case, path)
    before_dbm = carrier.glanced_dbm(bench, stand, look.drive.case)
    found = search.search(bench, look.stretches(unit.file), like, threshold_dbm if look.domain == "spurious" else None)
    after_dbm = carrier.glanced_dbm(bench, stand, look.drive.case)
    return {**found, "sitting": sitting, "before_dbm": before_dbm, "after_dbm": after_dbm}


def _doubt(record: Record, unit: GapFiller, look: Look) -> Text | None:
    """The search leaves the carrier out, so a unit that has stopped would read as perfect."""
    station, case, found = record.station, look.drive.case, record[look.key]
    seen = record["carrier", *look.key, found["sitting"]]
    if doubt := carrier.drive_doubt(unit.file, station, case, seen):
        return doubt
    # The depth of a notch is not known well enough for a level, so behind one only a fall counts.
    first_dbm = carrier.carrier_dbm(seen["glance"], case) if look.path(station) == DIRECT else found["before_dbm"]
    held = all(found[name] >= first_dbm - carrier.WEAK_DB / 2 for name in ("before_dbm", "after_dbm"))
    return None if held else DROPPED


def spectrum(record: Record, look: Look) -> Spectrum:
    station = record.station
    check = LevelCheck.stored(record, look.via(station), record[look.key]["sitting"])
    return Spectrum.of(station, look.path(station), check, record[look.floor_key()], record[look.key])


def _by_state(looks: list[Look]) -> list[list[Look]]:
    return sheets.by_state(looks, lambda look: look.key[:-1])


def evaluate(looks_for: Looks, record: Record, unit: GapFiller) -> Iterator[Measurement]:
    for ports in _by_state(looks_for(unit)):
        first, summed = ports[0], Spectrum.summed([spectrum(record, look) for look in ports])
        doubt = next(filter(None, (_doubt(record, unit, look) for look in ports)), None)
        limit, means = unit.limits["spurious"].only(domain=first.domain), first.domain == "spurious"
        peaks = summed.emissions(MOST_LISTED)
        listed = [index for index in peaks if not summed.power_w[index] < LISTED_SHARE * summed.power_w[peaks[0]]]
        for result in summed.judged(limit, listed, means, **first.where()):
            yield result.cannot_pass(doubt) if doubt else result


def present(looks_for: Looks, record: Record, unit: GapFiller, results: Sequence[Measurement]) -> Iterator[Sheet]:
    """5.5: in µW with the frequency, the greatest first."""
    looks, cable = looks_for(unit), unit.file.cable is not None
    yield from sheets.heading(unit, [look.drive.case for look in looks], "spurious")

    def cells(where: Any, hz: float, power_uw: float) -> tuple:
        second = hertz(where["second_signal_hz"]) if "second_signal_hz" in where else None
        return *sheets.state(where), *[second] * cable, f"{hz / 1e6:.3f}", f"{power_uw:.3g}"

    columns = (*sheets.STATE, *[SECOND] * cable, FREQUENCY_MHZ, POWER)
    for domain, title in DOMAINS.items():
        own = sorted((m for m in results if m.where["domain"] == domain), key=lambda m: -m.value)
        rows = [(*cells(m.where, m.frequency_hz or 0, m.value), m.verdict) for m in own]
        yield Form(title, (*columns, sheets.VERDICT), rows)
        ports = next(each for each in _by_state(looks) if each[0].where() == worst(own).where)
        summed = Spectrum.summed([spectrum(record, look) for look in ports])
        yield sheets.spectrum_graph(summed, unit.limits["spurious"].only(domain=domain), ports[0].where())
    if unit.file.antenna_ports > 1:
        each = [(look, found, found.emissions(1)[0]) for look in looks for found in [spectrum(record, look)]]
        by_port: list[tuple] = [
            (DOMAINS[look.domain], look.drive.case.port, *cells(look.where(), s.frequencies_hz[i], s.power_w[i] * 1e6))
            for look, s, i in each
        ]
        yield Form(sheets.EACH_PORT, (Text("Domain", "領域"), sheets.PORT, *columns), by_port)
    for via, sitting in dict.fromkeys((look.via(record.station), record[look.key]["sitting"]) for look in looks):
        yield LevelCheck.stored(record, via, sitting).form()


def spurious_chapter(number: int, title: Text, looks_for: Looks, *readings: Text) -> Procedure:
    return chapter(
        number,
        title,
        needs=partial(needs, looks_for),
        measure=partial(measure, looks_for),
        evaluate=partial(evaluate, looks_for),
        present=partial(present, looks_for),
        quantities=("spurious",),
        readings=(*READINGS, *readings),
    )
