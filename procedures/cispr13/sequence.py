"""The order of work that the clauses share: pre-scan, final readings of its peaks, and the ambient with the unit off."""

from collections.abc import Sequence
from dataclasses import replace

from procedures.checks.bounds import act_on_failures
from procedures.cispr13 import checks, motion, scans, texts
from procedures.cispr13.assessment import RECEPTION, by_visit, judged, measured_lines_hz
from procedures.cispr13.peaks import NEAR_DB, Final, Peaks
from procedures.cispr13.search import Search
from testexec.api import Bench, Run, Text


def find_emissions(run: Run, searches: Sequence[Search]) -> list[Peaks]:
    run.expect(sum(3 * len(search.sweeps) + 2 for search in searches))
    fed = next((search for search in searches if search.signal.on), None)
    at = {role: low for role, (low, _) in searches[0].travel.items()}
    found: list[Peaks] = []
    for together in by_visit(searches):
        widest = max(together, key=lambda search: search.band_hz[1] - search.band_hz[0])
        with run.checked(*checks.receiving_path(widest, together[0].setup)):
            if fed and not found:  # sources are off during a visit, so only now can a person see the picture
                receives = run.step(RECEPTION, fed.setup, _ask, fed, "receiving", texts.IS_RECEIVING)
                run.check(checks.yes("cispr13-reception", texts.RECEIVES, receives, texts.NO_RECEPTION))
            prescans = [motion.prescan(run, search, at) for search in together]
            # With no turntable, an ambient signal looks like a sign of life.
            answer, unproven = None, not fed and not found and "turntable" not in widest.travel
            silent = not any(each.own.any() for each in prescans)
            if (unproven or silent) and not any(search.must_see for search in together):
                last, question = together[-1], ("connected_and_running", texts.IS_RUNNING)
                answer = run.step((*last.key, "confirmed"), last.setup, _ask, last, *question)
            act_on_failures(run, [checks.unit_runs(prescans, answer)])
            for search, prescan in reversed(list(zip(together, prescans, strict=True))):  # the last is still set up
                act_on_failures(run, checks.both_sweeps_hear(prescan))
                found.append(peaks := _read_peaks(run, Peaks(prescan), at))
                again = run.step((*search.key, "again"), search.setup, scans.scan_once, search)
                act_on_failures(run, checks.same_afterwards(peaks, again["rows"]))
                if average := peaks.average_search():
                    found.append(_read_peaks(run, Peaks(motion.prescan(run, average, at), peaks), at))
    return found


def _read_peaks(run: Run, peaks: Peaks, at: dict[str, float]) -> Peaks:
    search, prescan = peaks.search, peaks.prescan
    while (index := peaks.next_to_read()) is not None:
        key = (*search.key, "final", len(peaks.finals))
        motion.maximise(run, prescan, at, index, key, bool(prescan.intermittent[index]) or index == peaks.higher)
        setup = replace(search.setup, positions=dict(at))
        peak = float(prescan.hz[index]), float(prescan.seen_dbm[index])
        peaks.add(final := run.step(key, setup, scans.read_final, search, *peak, setup.positions))
        for measurement in judged(search, final, measured_lines_hz([peaks])):
            run.watch(measurement)
            act_on_failures(run, checks.of_final(peaks, final, measurement))
    return peaks


def _ask(bench: Bench, search: Search, name: str, question: Text) -> bool:
    scans.prepare(bench, search)
    return bench.ask_yes_no(name, question)


def read_ambient(run: Run, found: Sequence[Peaks], procedure_id: str) -> None:
    """What would fail, and what is near its limit but does not turn with the table, may not be the unit's."""
    budgets, lines_hz = run.station.budgets(procedure_id), measured_lines_hz(found)
    excess_db = max([0.0, *((each.uncertainty or 0) - each.u_cispr[0] for each in budgets if each.u_cispr)])

    def doubtful(peaks: Peaks, final: Final) -> bool:
        foreign = "turntable" in final["positions"] and not peaks.prescan.own[peaks.prescan.index(final["near_hz"])]
        margins_db = [each.margin for each in judged(peaks.search, final, lines_hz) if each.margin is not None]
        return min(margins_db, default=NEAR_DB) < (NEAR_DB if foreign else excess_db)

    for peaks in reversed(found):
        search = peaks.search
        # How the screen of a dead unit is earthed is not worth a visit.
        settings = (*(each for each in search.settings if each.name not in ("power", "screen")), texts.SWITCHED_OFF)
        for number, final in enumerate(peaks.finals):
            if doubtful(peaks, final):
                off = replace(search.setup, settings=settings, positions=final["positions"])
                run.step((*search.key, "ambient", number), off, scans.read_detectors, search, final["hz"])
