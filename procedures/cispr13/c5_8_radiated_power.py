"""CISPR 13, 5.8: the radiated power from 1 to 18 GHz, by substitution."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from drivers.roles.generator import Generator
from drivers.roles.motion import Mast, Turntable
from procedures.cispr13 import horns, report
from procedures.cispr13.assessment import METHOD, OVERLOADED, assess, judged, no_reception
from procedures.cispr13.criteria import Criteria
from procedures.cispr13.horns import DIPOLE_DBI, HEIGHT_M, POLARIZATIONS
from procedures.cispr13.placings import RoundTheUnit, read, sweep_in_place
from procedures.cispr13.receiver import Receiver
from procedures.cispr13.room import WantedSignal, arranged, receiver_role, receiving, running
from procedures.cispr13.search import Search
from procedures.cispr13.sequence import Sitting, bands, examine, read_ambient
from procedures.techniques.field import field_dbuv_per_m
from testexec.api import Bench, Measurement, Needs, Procedure, Record, Run, Setup, Station, Text, Use, Verdict

BAND_CUTS_HZ = (6e9, 12e9)  # each part is swept within 15° of the table's turn
BEAM_DEG = 7.0  # table 7
OSCILLATOR_REACH_HZ = 50e6
OSCILLATORS_HZ = (9e9, 13e9)  # where a converter for 10.7 to 12.75 GHz has its oscillator
DRIFT_HZ = 5e6  # of a tuner's fundamental
AMBIENT_MARGIN_DB = 10.0  # 5.8.3
FIELD_OF_1_PW_DBUV_PER_M = 10 * math.log10(30 * 1.64 / 3**2)  # at 3 m from a half-wave dipole in free space
MOST_GENERATOR_DBM = 0.0
SAME_DB, MOST_TRIES = 0.1, 4

ARRANGED = arranged(
    "free space",
    "Put the unit on the turntable, 1 m high, its front or its main beam to the horn at 0°. "
    "Terminate unused outputs, and put ferrites on its cables.",
    "供試機器を高さ 1 m の回転台に、0° で正面またはメインビームがホーンアンテナを向くように置いてください。"
    "使用しない出力端子は終端し、ケーブルにフェライトリングを付けてください。",
)
NOISY = Text(
    "The ambient is not 10 dB under the limit (5.8.3).", "周囲雑音が許容値より 10 dB 以上低くありません（5.8.3 項）。"
)
DISAGREES = Text(
    "The substitution is far from what the receiving horn's factor gives. Check the cables, and the aim of the horns.",
    "置換法の結果が受信アンテナ係数による値と大きく異なります。ケーブルとアンテナの向きを確認してください。",
)
UNCLASSED = Text(
    "This is over the oscillator's limit, and could be the oscillator or hide it. Check the declared tuning and IF.",
    "局部発振器の許容値を超えており、局部発振信号であるか、それを覆っている可能性があります。申告した受信周波数と中間周波数を確認してください。",
)


def wanted(unit: Receiver, station: Station) -> WantedSignal:
    return WantedSignal.of(unit, station, "emc_wanted_site")


def needs(unit: Receiver, station: Station) -> Needs:
    station.site("free_space", horns.FreeSpace)
    span = horns.span_hz(unit)
    instruments = [
        receiving(station, span),
        Use(horns.generator_role(unit), Generator, span, level_dbm=MOST_GENERATOR_DBM),
        Use("turntable", Turntable, travel=(0, 360)),
        Use("mast", Mast, travel=(HEIGHT_M, HEIGHT_M)),
    ]
    names = ("emc_horn", "emc_horn_feeder", "emc_substitution_cable", "emc_substitution_horn")
    return wanted(unit, station).needs(instruments, dict.fromkeys(names, span))


def beam_gain_db(unit: Receiver, search: Search) -> float:
    """Table 7, note 1: what the unit's own antenna adds to the power at its input."""
    return unit.file.antenna_gain - DIPOLE_DBI if search.where.get("beam") else 0.0


def origin(oscillator_hz: float, hz: float) -> str:
    """Table 6 limits the oscillator alone, so here the wide tolerance is the strict one."""
    order = round(hz / oscillator_hz)
    if abs(hz - order * oscillator_hz) > order * DRIFT_HZ:
        return "other"
    return "fundamental" if order == 1 else "harmonic"


def sittings(unit: Receiver, station: Station) -> list[Sitting]:
    role, signal, at = receiver_role(station), wanted(unit, station), {"turntable": 0.0, "mast": HEIGHT_M}
    distance_m = station.site("free_space", horns.FreeSpace).distance
    open_circuit = station.file.transducers["emc_horn"].voltage == "open-circuit"
    # With no IF declared, any line may be the oscillator.
    classed = partial(origin, unit.oscillator_hz) if unit.oscillator_hz and not unit.outdoor else None
    setup = signal.added_to(Setup(wiring=(horns.receiving_link(station),), settings=(ARRANGED, running(unit, "5.8"))))

    def estimate_db(less_db: float, hz: Any) -> Any:
        """It chooses the suspects. Their values come from the substitution."""
        factor_db, loss_db = station.correction("emc_horn").at(hz), station.correction("emc_horn_feeder").at(hz)
        return field_dbuv_per_m(0, factor_db, loss_db, distance_m, open_circuit) - FIELD_OF_1_PW_DBUV_PER_M - less_db

    searches: list[Search] = []
    for polarization in POLARIZATIONS:
        searches += [
            Search(
                key=(polarization, start_hz),
                start_hz=start_hz,
                stop_hz=stop_hz,
                criteria=Criteria(unit.limits["radiated_power"], classed),
                correction_db=partial(estimate_db, 0.0),
                placing=RoundTheUnit(at, (BEAM_DEG, 360 - BEAM_DEG) if unit.outdoor else (0.0, 360.0)),
                setup=replace(setup, polarization=polarization),
                role=role,
                prepare=signal.play,
                where={"port": "radiated", "polarization": polarization},
            )
            for start_hz, stop_hz in bands(*horns.span_hz(unit), BAND_CUTS_HZ)
        ]
        if unit.file.antenna_gain is not None and unit.oscillator_hz:
            # The oscillator need not be where it is declared to be, and a quiet one does not show.
            low_hz, high_hz = np.clip(OSCILLATORS_HZ, *horns.span_hz(unit)).tolist()
            searches += [
                replace(
                    searches[-1],
                    key=(polarization, "beam", angles_deg[0]),
                    start_hz=min(low_hz, unit.oscillator_hz - OSCILLATOR_REACH_HZ),
                    stop_hz=max(high_hz, unit.oscillator_hz + OSCILLATOR_REACH_HZ),
                    criteria=Criteria(unit.limits["oscillator_leakage"].only(table_8="none")),
                    correction_db=partial(estimate_db, unit.file.antenna_gain - DIPOLE_DBI),
                    placing=RoundTheUnit(at, angles_deg),
                    where={"port": "input", "polarization": polarization, "beam": "main"},
                )
                for angles_deg in ((360 - BEAM_DEG, 360.0), (0.0, BEAM_DEG))
            ]
    return [searches]


def measure(run: Run, unit: Receiver) -> None:
    """The unit first. Then the horn takes its place, once for each polarization."""
    tallies = examine(run, sittings(unit, run.station))
    for polarization in POLARIZATIONS:
        setup = horns.substituted(unit, run.station, polarization)
        for tally in (each for each in tallies if each.search.setup.polarization == polarization):
            search = replace(tally.search, prepare=lambda _: None)
            run.step((*search.key, "unit off"), setup, sweep_in_place, search, 1)
            for number, final in enumerate(tally.finals):
                read_ambient(run, search, number, final, setup)
                run.step((*search.key, "substitution", number), setup, substitute, unit, search, final)


def sent_dbpw(station: Station, hz: float, generator_dbm: float) -> float:
    """5.8.3: the power into the horn, plus its gain over a half-wave dipole."""
    into_horn_dbpw = generator_dbm + 90 - station.correction("emc_substitution_cable").at(hz)
    return into_horn_dbpw + station.correction("emc_substitution_horn").at(hz) - DIPOLE_DBI


def substitute(bench: Bench, unit: Receiver, search: Search, final: Mapping[str, Any]) -> dict[str, Any]:
    """The generator is adjusted until the receiver shows what the unit gave."""
    hz, target_dbm = final["hz"], float(final["readings"]["peak"].y[0])
    level_dbm = target_dbm + search.correction_db(hz) + beam_gain_db(unit, search) - sent_dbpw(bench.station, hz, 0)
    for _ in range(MOST_TRIES):
        set_dbm = round(max(-110.0, min(MOST_GENERATOR_DBM, level_dbm)), 2) if math.isfinite(level_dbm) else -110.0
        bench.get(horns.generator_role(unit), Generator).cw(hz, set_dbm)
        reading = read(bench, search.role, search.final(hz, "peak"))
        level_dbm = set_dbm + target_dbm - float(reading.y[0])
        if abs(level_dbm - set_dbm) <= SAME_DB:
            break
    return {"generator_dbm": set_dbm, "reading": reading}


def by_substitution(
    record: Record, unit: Receiver, search: Search, number: int, final: Mapping[str, Any]
) -> Iterator[Measurement]:
    (estimate,), step = judged(search, final), record[*search.key, "substitution", number]
    left_db = float(final["readings"]["peak"].y[0] - step["reading"].y[0])
    power_dbpw = sent_dbpw(record.station, final["hz"], step["generator_dbm"]) + left_db - beam_gain_db(unit, search)
    found = replace(estimate, value=power_dbpw)
    found = found.inconclusive(OVERLOADED) if step["reading"].overloaded else found
    # The pre-scan rests on the estimate, so this bounds what it can have missed.
    yield found if abs(power_dbpw - estimate.value) < search.placing.MARGIN_DB else found.inconclusive(DISAGREES)


def evaluate(record: Record, unit: Receiver) -> Iterator[Measurement]:
    (searches,) = sittings(unit, record.station)
    found = list(assess(record, [searches], partial(by_substitution, record, unit)))
    located = any(each.where.get("origin") in ("fundamental", "harmonic") for each in found)
    for each in found:
        stray = each.verdict is Verdict.RECORDED and each.value > searches[0].criteria.strictest(each.frequency_hz)
        yield (
            each.inconclusive(UNCLASSED) if stray and not (located and each.where["spectrum"] == "narrowband") else each
        )
    for search in () if no_reception(record) else searches:
        rows = record[*search.key, "unit off"]["rows"]
        hz = search.within(rows.x)
        worst = search.criteria.line.worst(rows.y[:, 0] + search.correction_db(hz), hz, **search.where)
        ambient = replace(
            worst, quantity="ambient", max=worst.max and worst.max - AMBIENT_MARGIN_DB, source="CISPR 13 clause 5.8.3"
        )
        yield ambient if ambient.verdict is Verdict.PASS else ambient.inconclusive(NOISY)


def exempt(unit: Receiver) -> str | None:
    return "table 8 takes the place of table 7" if unit.file.table_8 else unit.lacks("radiated_power", "table 6 or 7")


PROCEDURE = Procedure(
    id="CISPR13-5.8",
    title=Text("Radiated power from 1 to 18 GHz", "1～18 GHz の放射電力"),
    clause="CISPR 13, 5.8",
    units=(Receiver,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=lambda record, unit, found: report.sheets(record, sittings(unit, record.station), found),
    exempt=exempt,
    bench="emc-room",
    readings=(
        METHOD[0],
        Text(
            "A tuner's line within n × 5 MHz of the declared oscillator's n-th multiple counts as the oscillator. "
            "So does any line from 9 to 13 GHz in the main beam of a fixed reflector.",
            "チューナでは、申告された局部発振周波数の n 倍から n × 5 MHz 以内の線スペクトルを局部発振器によるものとする。"
            "反射板を外せない屋外ユニットのメインビーム内では、9～13 GHz のすべての信号を同様に扱う。",
        ),
        Text(
            "The peak detector is used, 1 MHz wide. Table 6 limits only the oscillator: a tuner's other lines are recorded.",
            "帯域幅 1 MHz の尖頭値検波を用いる。表 6 は局部発振器のみを規定するため、チューナのその他の信号は記録のみとする。",
        ),
    ),
)
