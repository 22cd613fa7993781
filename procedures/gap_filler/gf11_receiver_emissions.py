"""GF-11: what a gap filler sends back out of its receiving antenna's feed point."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from drivers.roles.analyzer import Analyzer
from procedures.gap_filler import carrier, conditions, level_check, search, sheets
from procedures.gap_filler.chapter import chapter
from procedures.gap_filler.conditions import Case
from procedures.gap_filler.drive import Drive
from procedures.gap_filler.level_check import LevelCheck
from procedures.gap_filler.search import Spectrum, Stretch
from procedures.gap_filler.spurious import READINGS
from procedures.gap_filler.stand import LOOP, RECEIVER, Stand, check_link, joined, port
from procedures.gap_filler.unit import GapFiller
from procedures.techniques.forms import FREQUENCY_MHZ
from procedures.techniques.levels import to_dbm
from testexec.api import Array, Bench, Form, Link, Measurement, Needs, Record, Run, Sheet, Station, Text, Use, worst

TITLE = Text("Receiver emissions", "副次的に発する電波等の限度")
VIA = (LOOP, RECEIVER)
TENTH = 0.1  # 11.4(2)


def states(unit: GapFiller) -> list[Case]:
    """There is no input signal, so input levels count only where they change the gain setting."""
    cases = (case for case in conditions.single_cases(unit.file) if case.port == 1)
    alike = sheets.by_state(cases, lambda case: (case.channel, case.level.gain, case.volts))
    return conditions.in_order(each[0] for each in alike)


def ports(unit: GapFiller) -> range:
    return range(1, unit.file.receiving_ports + 1)


def stretches(unit: GapFiller, channel: int) -> list[Stretch]:
    """11.2(2) and its note."""
    top_hz = conditions.search_top_hz(unit.file, channel)
    return [Stretch(5e6 if unit.file.cable else 30e6, 1e9, 100e3), Stretch(1e9, top_hz, 1e6)]


def span_hz(unit: GapFiller) -> tuple[float, float]:
    low, high = stretches(unit, unit.file.channels[-1])
    return low.start_hz, high.stop_hz


def threshold_w(unit: GapFiller, frequencies_hz: Array) -> Array:
    """11.5(3): a tenth of the limit, shared among the receiving antennas."""
    return unit.limits["receiver_emission"].bounds(frequencies_hz)[1] * 1e-9 * TENTH / unit.file.receiving_ports


def stand_for(unit: GapFiller, station: Station) -> Stand:
    return Stand(station, unit, [Drive(case, modulated=False) for case in states(unit)])


def needs(unit: GapFiller, station: Station) -> Needs:
    stand, span = stand_for(unit, station), span_hz(unit)
    own = Needs([Use("analyzer", Analyzer, span)], {RECEIVER: span})
    return joined(stand.needs(), stand.output_needs("analyzer"), level_check.needs(station, span, VIA), own)


def measure(run: Run, unit: GapFiller) -> None:
    """A unit that is off, or a cable that is, would read as perfect. So both are seen to carry a signal first."""
    stand, cases = stand_for(unit, run.station), states(unit)
    channels = dict.fromkeys(case.channel for case in cases)
    run.expect(2 + len(channels) + len(cases) * (1 + unit.file.receiving_ports))
    left = [drive for drive in stand.drives if not all(run.done((*drive.case.state, each)) for each in ports(unit))]
    if not left:
        return
    check = level_check.measure(run, stand, left[0].case, span_hz(unit), VIA)
    for channel in channels:
        quiet = stand.wired(cases[0], check_link("analyzer", VIA))
        run.step(("floor", channel), quiet, search.read_floor, stretches(unit, channel))
    for alike in sheets.by_state(left, lambda drive: (drive.case.tuning, drive.case.level.gain)):
        for drive in alike:
            key = ("carrier", *drive.case.state, run.sitting)
            run.step(key, stand.on(drive.case, "analyzer"), carrier.switch_on, stand, drive)
        for number in ports(unit):
            for case in (drive.case for drive in alike):
                setup = stand.wired(case, Link.chain(port("in", number), RECEIVER, "analyzer"))
                setup = setup if number == 1 else replace(setup, standby=())
                run.step((*case.state, number), setup, read_emissions, unit, case, check, run.sitting)


def read_emissions(bench: Bench, unit: GapFiller, case: Case, check: LevelCheck, sitting: int) -> dict[str, Any]:
    def threshold_dbm(hz: Array) -> Array:
        """Each port has its share, since it is the sum over the ports that is held against the threshold."""
        share_dbm = to_dbm(threshold_w(unit, hz) / unit.file.receiving_ports)
        return share_dbm - bench.station.correction(RECEIVER).at(hz) + check.error_db(hz)

    return {**search.search(bench, stretches(unit, case.channel), search.PEAK, threshold_dbm), "sitting": sitting}


def readings(record: Record, unit: GapFiller, case: Case) -> list[Any]:
    return [record[*case.state, number] for number in ports(unit)]


def spectra(record: Record, unit: GapFiller, case: Case) -> list[Spectrum]:
    floor = record["floor", case.channel]
    return [
        Spectrum.of(record.station, RECEIVER, LevelCheck.stored(record, VIA, found["sitting"]), floor, found)
        for found in readings(record, unit, case)
    ]


def evaluate(record: Record, unit: GapFiller) -> Iterator[Measurement]:
    for case in states(unit):
        seen = (record["carrier", *case.state, found["sitting"]] for found in readings(record, unit, case))
        weak = any(carrier.drive_doubt(unit.file, record.station, case, each) is carrier.WEAK for each in seen)
        for result in judged(unit, case, Spectrum.summed(spectra(record, unit, case))):
            yield result.cannot_pass(carrier.WEAK) if weak else result


def judged(unit: GapFiller, case: Case, found: Spectrum) -> Iterator[Measurement]:
    """11.5: the greatest emission; or, if any is over a tenth of the limit, all such and their total."""
    limit, where = unit.limits["receiver_emission"], case.where() | {"signal": "none"}
    over = found.power_w > threshold_w(unit, found.frequencies_hz)
    emissions = found.emissions(search.MOST_AVERAGED * unit.file.receiving_ports)
    listed = [index for index in emissions if over[index] and found.power_w[index] > found.noise_w[index]]
    unfinished = (over & ~found.averaged).any()
    results = list(found.judged(limit, listed or emissions[:1], True, **where))
    if listed:
        total = limit.judge(found.power_w[listed].sum() * 1e9, None, **where, sum_of=len(listed))
        sure_nw = sum(found.power_w[i] - found.noise_w[i] for i in listed if found.averaged[i]) * 1e9
        total = carrier.less_noise(total, sure_nw, total.max or 0)
        results.append(total.inconclusive(found.doubt) if found.doubt else total)
    for result in results:
        yield result.cannot_pass(carrier.FLOOR if not listed else search.NOT_AVERAGED) if unfinished else result


def _power(nanowatts: float, small: bool) -> str:
    return f"{nanowatts * 1e3:.3g} pW" if small and nanowatts < 1 else f"{nanowatts:.3g} nW"


def present(record: Record, unit: GapFiller, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    cases = states(unit)
    yield from sheets.heading(unit, cases, "receiver_emission")
    small = not any("sum_of" in m.where for m in measurements)
    rows = []
    for m in measurements:
        frequency = Text("Total", "合計") if m.frequency_hz is None else f"{m.frequency_hz / 1e6:.3f}"
        rows.append((*sheets.state(m.where), frequency, _power(m.value, small), m.verdict))
    columns = (*sheets.STATE, FREQUENCY_MHZ, Text("Power", "電力"))
    yield Form(TITLE, (*columns, sheets.VERDICT), rows)
    if unit.file.receiving_ports > 1:
        each = []
        for case in cases:
            for number, found in enumerate(spectra(record, unit, case), 1):
                (index,) = found.emissions(1)
                cells = f"{found.frequencies_hz[index] / 1e6:.3f}", _power(found.power_w[index] * 1e9, small)
                each.append((number, *sheets.state(case.where() | {"signal": "none"}), *cells))
        yield Form(sheets.EACH_PORT, (sheets.PORT, *columns), each)
    where = worst(measurements).where
    shown = next(
        case for case in cases if all(where[name] == case.where()[name] for name in ("channel", "input", "supply_v"))
    )
    yield sheets.spectrum_graph(Spectrum.summed(spectra(record, unit, shown)), unit.limits["receiver_emission"], where)
    for sitting in sorted({found["sitting"] for case in cases for found in readings(record, unit, case)}):
        yield LevelCheck.stored(record, VIA, sitting).form()


PROCEDURE = chapter(
    11,
    TITLE,
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("receiver_emission",),
    readings=(
        *READINGS,
        Text(
            "The total of the emissions over a tenth of the limit is held against the limit too.",
            "許容値の 1/10 を超える副次発射の合計値も、許容値と比較する。",
        ),
    ),
)
