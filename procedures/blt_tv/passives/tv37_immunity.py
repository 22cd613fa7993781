"""BLT TV-37, a reference test: how much less of a field a TV outlet picks up than a half-wave dipole does."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from drivers.roles.motion import Polarization
from procedures.blt_tv.passives import immunity_report as report, immunity_site as site
from procedures.blt_tv.passives.unit import Passive
from procedures.checks.bounds import act_on_failures
from procedures.checks.idle_limits import refuse_idle_rows
from procedures.declaring import blt_test
from procedures.paperwork.tables import Found
from testexec.api import CheckResult, Measurement, Needs, Record, Run, Sheet, Station

HEIGHTS_M = {50e6: (1.0, 4.0), 200e6: (1.0, 4.0), 600e6: (2.5, 4.0)}  # ② and ⑤
START_HEIGHT_M = 2.5  # ③
ADDED_TO_K_DB: dict[Polarization, float] = {"horizontal": 0.0, "vertical": 3.0}  # ③ and ⑩


def needs(unit: Passive, station: Station) -> Needs:
    refuse_idle_rows(unit, "immunity", list(HEIGHTS_M))
    return site.needs((min(HEIGHTS_M), max(HEIGHTS_M)))


def measure(run: Run, unit: Passive) -> None:
    run.expect(4 * len(ADDED_TO_K_DB) * len(HEIGHTS_M))
    vi_dbm, turn_deg = {}, site.TURN_DEG
    with run.checked(site.same_afterwards(tuple(HEIGHTS_M))):
        for polarization in ADDED_TO_K_DB:
            radiating = replace(site.radiating(unit), polarization=polarization)  # ①
            for hz, heights_m in HEIGHTS_M.items():
                at = replace(radiating, positions={"turntable": turn_deg[0], "mast": START_HEIGHT_M})
                around = run.step(("turn", polarization, hz), at, site.scan, hz, "turntable", *turn_deg)  # ⑤
                at = replace(at, positions={"turntable": round(around.peak()[0], 1), "mast": heights_m[0]})
                up = run.step(("height", polarization, hz), at, site.scan, hz, "mast", *heights_m)
                at = replace(at, positions={**at.positions, "mast": round(up.peak()[0], 2)})
                reading = run.step(("radiated", polarization, hz), at, site.radiated, hz, at.positions)  # ⑥
                act_on_failures(run, site.found_again(hz, around, up, reading, START_HEIGHT_M))
                vi_dbm[polarization, hz], turn_deg = reading["trace"].peak()[1], turn_deg[::-1]
        for (polarization, hz), level_dbm in vi_dbm.items():
            run.step(("substituted", polarization, hz), site.SUBSTITUTING, site.substituted, hz, level_dbm)  # ⑦, ⑧


def terms(record: Record, polarization: Polarization, hz: float) -> tuple[float, float, float]:
    """Po, P1 and K. What the substitution misses VI by is added to P1."""
    through_air, direct = record["radiated", polarization, hz], record["substituted", polarization, hz]
    p1_dbm = direct["generator_dbm"] + through_air["trace"].peak()[1] - direct["trace"].peak()[1]
    k_db = record.station.correction(site.ANTENNA).at(hz) + ADDED_TO_K_DB[polarization]
    return through_air["generator_dbm"], p1_dbm, k_db


def evaluate(record: Record, unit: Passive) -> Iterator[Measurement | CheckResult]:
    yield site.FIELD_UNPROVED
    for polarization in ADDED_TO_K_DB:
        for hz in HEIGHTS_M:
            around, up, reading = (record[step, polarization, hz] for step in ("turn", "height", "radiated"))
            yield from site.found_again(hz, around, up, reading, START_HEIGHT_M)
            yield from site.heard(hz, record["substituted", polarization, hz])
            po_dbm, p1_dbm, k_db = terms(record, polarization, hz)
            where = {"polarization": polarization, "azimuth_deg": reading["turntable"], "height_m": reading["mast"]}
            yield unit.limits.optional("immunity", "dB").judge(po_dbm - p1_dbm - k_db, hz, **where)  # ⑨


def present(record: Record, unit: Passive, found: Found) -> Iterator[Sheet]:
    trace = record["radiated", "horizontal", min(HEIGHTS_M)]["trace"]
    return report.sheets(found, partial(terms, record), trace, unit.limits.optional("immunity", "dB"))


PROCEDURE = blt_test(
    "37",
    title=report.TITLE,
    units=(Passive,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("immunity",),
    exempt=lambda unit: None if unit.facts.immunity else "the method is for the TV outlets CS-7FWE and CS-77FWE",
    bench="immunity",
)
