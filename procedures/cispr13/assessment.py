"""From stored pre-scans and final readings to measurements."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from procedures.cispr13.room import Room
from procedures.cispr13.search import SLACK_DB, Search, Survey, Tally, line_hz
from testexec.api import Measurement, Record, Text, Verdict

Final = Mapping[str, Any]
Judge = Callable[[Search, int, Final], Iterable[Measurement]]

QUANTITY = "disturbance"
RECEPTION = "reception"
POSITIONS = {"turntable": "azimuth_deg", "mast": "height_m", "slide": "clamp_m"}
UNCHANGED_DB = 1.0
NEGLIGIBLE_DB = 20.0
BESIDE = (3, 6)  # bandwidths from a carrier, where its skirt has ended

OVERLOADED = Text("The receiver was overloaded.", "測定用受信機が過入力でした。")
NOT_SEEN = Text(
    "Nothing was seen of the unit. Check that it runs, its declared frequencies, and the cables.",
    "供試機器からの信号が観測されませんでした。動作状態、申告した周波数、ケーブルを確認してください。",
)
NO_RECEPTION = Text(
    "The unit does not receive the wanted signal (5.2), so nothing was measured. Check the signal's cable and waveform.",
    "供試機器が希望信号（5.2 項）を受信しないため、測定していません。信号のケーブルと波形を確認してください。",
)
CONFIRMED = Text(
    "Nothing was seen of the unit. The operator confirmed that it was running and connected.",
    "供試機器からの信号は観測されず、動作と接続を測定者が確認しました。",
)
UNREAD = Text(
    "More peaks come near the limit than get a final reading.",
    "許容値に近いピークが多く、最終測定を行っていないものがあります。",
)
REST = Text(
    "The highest of the rest of the pre-scan. Over a ground plane, it includes what a better height could add.",
    "最終測定の対象外となった予備測定値の最大値（大地面上ではアンテナ高による増加の見込みを含む）。",
)
MASKED = Text(
    "It is there with the unit switched off, so the unit's own emission cannot be judged here.",
    "供試機器の電源を切っても観測されるため、この周波数の妨害波は判定できません。",
)
INTERPOLATED = Text(
    "Under an ambient carrier: taken from the frequencies beside it (5.7.5).",
    "周辺雑音のため、隣接する周波数の値から補間（5.7.5 項）。",
)
METHOD = (
    Text(
        "A peak pre-scan, in steps of half the bandwidth, chooses the frequencies for final readings of 1 s (5.1). "
        "Broadband emission is read at each of its peaks within half an octave, and searched beneath with the average detector.",
        "帯域幅の 1/2 のステップで尖頭値の予備測定を行い、選んだ周波数で 1 秒間の最終測定を行う（5.1 項）。"
        "広帯域妨害波は半オクターブの範囲ごとに各ピークを測定し、その下に隠れた信号を平均値検波で探索する。",
    ),
    Text(
        "A reading over the limit is repeated with the unit off. "
        "It fails if that is 20 dB lower, or if it stays over the limit with that voltage taken away.",
        "許容値を超えた測定値は供試機器の電源を切って再測定し、それが 20 dB 以上低いか、その電圧を差し引いても許容値を超える場合に不合格とする。",
    ),
)


def silent(surveys: Iterable[Survey]) -> bool:
    return not any(survey.own.any() for survey in surveys)


def no_reception(record: Record) -> bool:
    return RECEPTION in record and not record[RECEPTION]


def judged(search: Search, final: Final) -> Iterator[Measurement]:
    """A final reading as it stands, one measurement for each detector."""
    hz, top_hz = final["hz"], line_hz(final)
    origin = search.criteria.origin(top_hz)
    where = {**search.where, **{POSITIONS[role]: value for role, value in final["positions"].items()}}
    where |= {"spectrum": "broadband" if top_hz is None else "narrowband", **({"origin": origin} if origin else {})}
    for detector, reading in final["readings"].items():
        level = float(reading.y[0] + search.correction_db(hz))
        found = search.criteria.limit(hz, origin, detector).judge(level, hz, **where, detector=detector, limit=detector)
        found = replace(found, quantity=QUANTITY)
        yield found.inconclusive(OVERLOADED) if reading.overloaded else found


def tallies(record: Record, search: Search, above: Tally | None = None) -> Iterator[Tally]:
    """A search as it was carried out, and then the one beneath its pulses."""
    sweeps = {part: record[*search.key, part] for part in search.placing.PARTS}
    tally = Tally(search, search.placing.digest(search, sweeps))
    if above:
        tally.inherit(above)
    while (key := (*search.key, "final", len(tally.finals))) in record:
        tally.add(record[key])
    yield tally
    if beneath := tally.beneath():
        taken = (*beneath.key, search.placing.PARTS[0])
        if taken in record:  # over the span that it had then, whatever the corrections are now
            hz = record[taken]["rows"].x
            covers = hz[0] <= beneath.start_hz + search.bandwidth_hz and hz[-1] >= beneath.stop_hz - search.bandwidth_hz
            if covers:
                yield from tallies(record, replace(beneath, stop_hz=min(search.stop_hz, float(hz[-1]))), tally)


def assess(record: Record, sittings: Sequence[Sequence[Search]], judge: Judge | None = None) -> Iterator[Measurement]:
    """`judge` replaces the reading of a final through the station's tables."""
    if no_reception(record):
        yield Measurement(QUANTITY, math.nan, sittings[0][0].criteria.line.unit, doubt=NO_RECEPTION)
        return
    for sitting in sittings:
        passes = [list(tallies(record, search)) for search in sitting]
        asked = (*sitting[-1].key, "confirmed")
        unseen = silent(each[0].survey for each in passes)
        confirmed = unseen and asked in record and record[asked]
        denied = asked in record and not record[asked]
        for each in passes:
            missing = silent([each[0].survey]) if each[0].search.must_see else denied or (unseen and not confirmed)
            for found in _of_search(record, each, judge):
                found = replace(found, note=CONFIRMED) if confirmed else found
                yield found.cannot_pass(NOT_SEEN) if missing else found


def _of_search(record: Record, passes: Sequence[Tally], judge: Judge | None) -> Iterator[Measurement]:
    for tally in passes:
        search = tally.search
        for number, final in enumerate(tally.finals):
            key = (*search.key, "ambient", number)
            for found in judge(search, number, final) if judge else judged(search, final):
                yield _told_apart(record, tally, final, found, record[key]) if key in record else found
        unread = tally.higher is not None or (tally.beneath() is not None and len(passes) < 2)
        for found in _rest(tally, unread):
            found = found.cannot_pass(OVERLOADED) if tally.survey.overloaded else found
            if tally is passes[0] or found.verdict is not Verdict.PASS:
                yield found


def _rest(tally: Tally, unread: bool) -> Iterator[Measurement]:
    """What no final reading accounts for. A peak reading under a limit proves that limit for every detector."""
    search, survey, index = tally.search, tally.survey, tally.worst_open()
    if index is None:
        if not unread and not survey.overloaded:
            return
        index, unread = int(np.argmin(tally.excess_db)), True
    hz = float(survey.hz[index])
    level = float(survey.expected_dbm[index] + search.correction_db(hz))
    for column in search.final_detectors:
        found = search.criteria.line.only(detector=column).judge(
            level, hz, **search.where, detector=search.detector, limit=column
        )
        found = replace(found, quantity=QUANTITY, note=REST)
        yield found.inconclusive(UNREAD) if unread or tally.excess_db[index] > -search.placing.MARGIN_DB else found


def _told_apart(record: Record, tally: Tally, final: Final, found: Measurement, off: Mapping[str, Any]) -> Measurement:
    detector = found.where["detector"]
    rise_db = float(final["readings"][detector].y[0] - off[detector].y[0])
    if rise_db < SLACK_DB:
        found = replace(found, where={**found.where, "ambient": True})
    if found.verdict is not Verdict.FAIL:
        return replace(found, quantity="ambient") if rise_db < UNCHANGED_DB and found.verdict is Verdict.PASS else found
    share = 1 - 10 ** (-rise_db / 20)  # the least that can be the unit's, were the two in phase
    if share > 0 and found.max is not None and found.value + 20 * math.log10(share) > found.max:
        return found
    if rise_db >= NEGLIGIBLE_DB:
        return found
    lone_carrier = rise_db < UNCHANGED_DB and found.where.get("origin") == "other" and line_hz(final) is not None
    if lone_carrier and "height_m" in found.where and record.station.site("emc_room", Room).interpolate_under_ambient:
        return _interpolated(tally, found)
    return found.inconclusive(MASKED)


def _interpolated(tally: Tally, found: Measurement) -> Measurement:
    search, survey = tally.search, tally.survey
    off = np.abs(survey.hz - found.frequency_hz) / search.bandwidth_hz
    beside = (off >= BESIDE[0]) & (off <= BESIDE[1])
    level = float(np.max(survey.seen_dbm[beside] + search.correction_db(survey.hz[beside])))
    estimate = replace(found, value=level, where={**found.where, "detector": "peak"}, note=INTERPOLATED)
    return estimate if estimate.verdict is Verdict.PASS else found.inconclusive(MASKED)
