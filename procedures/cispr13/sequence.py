"""The order of work that all the clauses share: pre-scan, final readings of the suspects, and a look with the unit off."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from procedures.cispr13.assessment import RECEPTION, judged, silent
from procedures.cispr13.placings import read
from procedures.cispr13.room import SWITCHED_OFF
from procedures.cispr13.search import NEAR_DB, Search, Survey, Tally, line_hz
from testexec.api import Bench, Run, Setup, Text, Verdict

Sitting = Sequence[Search]
"""The searches that follow one visit of a person."""

IS_IT_RUNNING = Text(
    "The receiver shows nothing that is sure to come from the unit. Is the unit running, and is every cable in place?",
    "供試機器からのものと断定できる信号が観測されません。供試機器は動作しており、ケーブルはすべて接続されていますか。",
)
IS_IT_RECEIVING = Text(
    "The wanted signal is on. Tune the unit to it. Does the unit receive it, with a clean picture or sound?",
    "希望信号を出力しています。供試機器を同調させてください。ノイズのない映像または音声で受信していますか。",
)


def carry_out(run: Run, sittings: Sequence[Sitting]) -> None:
    tallies = examine(run, sittings)
    for tally in reversed(tallies):  # what was set up last is still in place
        for number, final in enumerate(tally.finals):
            if needs_ambient(tally, final):
                setup = tally.search.setup
                # How the screen of a dead unit is earthed is not worth a visit.
                settings = [each for each in setup.settings if each.name not in (SWITCHED_OFF.name, "screen")]
                off = replace(setup, settings=(*settings, SWITCHED_OFF), positions=final["positions"])
                read_ambient(run, tally.search, number, final, off)


def examine(run: Run, sittings: Sequence[Sitting]) -> list[Tally]:
    run.expect(sum(3 * len(search.placing.PARTS) + 1 for sitting in sittings for search in sitting))
    tallies: list[Tally] = []
    # Sources are off during a visit, so only now can a person see that the unit is in its operating condition.
    fed = next((search for search in sittings[0] if search.setup.keep_on), None)
    if fed and not run.step(RECEPTION, fed.setup, confirm_reception, fed):
        return tallies
    for sitting in sittings:
        surveys = [search.placing.survey(run, search) for search in sitting]
        # With no turntable, an ambient signal looks like a sign of life.
        unproven = not fed and sitting is sittings[0] and "turntable" not in sitting[0].placing.PARTS
        if (unproven or silent(surveys)) and not any(search.must_see for search in sitting):
            run.step((*sitting[-1].key, "confirmed"), sitting[-1].setup, confirm, sitting[-1])
        for search, survey in reversed(list(zip(sitting, surveys, strict=True))):
            tallies.append(tally := take_finals(run, search, survey))
            if beneath := tally.beneath():
                tallies.append(take_finals(run, beneath, beneath.placing.survey(run, beneath), tally))
    return tallies


def take_finals(run: Run, search: Search, survey: Survey, above: Tally | None = None) -> Tally:
    tally = Tally(search, survey)
    if above:
        tally.inherit(above)
    while (index := tally.suspect()) is not None:
        key = (*search.key, "final", len(tally.finals))
        positions = search.placing.maximise(run, search, survey, index, key)
        setup = replace(search.setup, positions=positions)
        tally.add(run.step(key, setup, read_final, search, float(survey.hz[index]), positions))
        for measurement in judged(search, tally.finals[-1]):
            run.watch(measurement)
    return tally


def near_its_limit(search: Search, final: Mapping[str, Any]) -> bool:
    return any(each.margin is not None and each.margin < NEAR_DB for each in judged(search, final))


def needs_ambient(tally: Tally, final: Mapping[str, Any]) -> bool:
    """What is over its limit, and what is near it but does not turn with the table, may not be the unit's."""
    over = any(each.verdict is Verdict.FAIL for each in judged(tally.search, final))
    foreign = (
        "turntable" in final["positions"]
        and not tally.survey.own[np.argmin(np.abs(tally.survey.hz - final["near_hz"]))]
    )
    return over or bool(foreign and near_its_limit(tally.search, final))


def read_ambient(run: Run, search: Search, number: int, final: Mapping[str, Any], setup: Setup) -> None:
    run.step((*search.key, "ambient", number), setup, read_detectors, search, final["hz"])


def read_final(bench: Bench, search: Search, near_hz: float, positions: Mapping[str, float]) -> dict[str, Any]:
    search.prepare(bench)
    fine = read(bench, search.role, search.fine(near_hz))
    hz = search.worst_hz(fine)
    readings = read_detectors(bench, search, hz)
    final = {"near_hz": near_hz, "fine": fine, "hz": hz, "positions": positions, "readings": readings}
    peak_over = search.excess_db(search.within(fine.x), fine.y).max() > 0
    if line_hz(final) is None and search.detector == "peak" and (peak_over or near_its_limit(search, final)):
        final["stretch"] = read(bench, search.role, search.stretch(hz))
    return final


def read_detectors(bench: Bench, search: Search, hz: float) -> dict[str, Any]:
    search.prepare(bench)
    return {name: read(bench, search.role, search.final(hz, each)) for name, each in search.final_detectors.items()}


def confirm(bench: Bench, search: Search) -> bool:
    search.prepare(bench)
    return bench.ask_yes_no("connected_and_running", IS_IT_RUNNING)


def confirm_reception(bench: Bench, search: Search) -> bool:
    search.prepare(bench)
    return bench.ask_yes_no("receiving", IS_IT_RECEIVING)


def bands(start_hz: float, stop_hz: float, cuts_hz: Iterable[float]) -> list[tuple[float, float]]:
    edges = sorted({start_hz, stop_hz, *(cut for cut in cuts_hz if start_hz < cut < stop_hz)})
    return list(pairwise(edges))
