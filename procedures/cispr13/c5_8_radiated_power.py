"""CISPR 13, 5.8: the radiated power from 1 to 18 GHz, by substitution.

A tuner passes if its oscillators and their harmonics are within table 6, and an outdoor unit if all is within table 7.
"""

from dataclasses import replace
from functools import partial
from typing import Any

from drivers.roles.generator import Generator
from drivers.roles.motion import Polarization
from procedures.cispr13 import horns, substitution, texts
from procedures.cispr13.assessment import Findings, assess, ended_early
from procedures.cispr13.criteria import capture_hz
from procedures.cispr13.emission import emission_procedure, needs_of
from procedures.cispr13.horns import HEIGHT_M, POLARIZATIONS
from procedures.cispr13.receiver import Receiver
from procedures.cispr13.room import WantedSignal
from procedures.cispr13.search import Detection, Search, bands
from procedures.cispr13.sequence import find_emissions
from testexec.api import Measurement, Needs, Record, Run, Span, Station, Text, Use, Verdict

DETECTION = Detection(bandwidth_hz=1e6, detectors={"peak": "peak"}, dwell_s=1.0)
BAND_CUTS_HZ = (6e9, 12e9)  # each part is swept within 15° of the table's turn
BEAM_DEG = 7.0  # table 7
AMBIENT_MARGIN_DB = 10.0  # 5.8.3


def searches(unit: Receiver, station: Station) -> list[Search]:
    sources_hz = unit.oscillators_hz if unit.oscillators_hz and not unit.outdoor else None  # else any line may be one

    def search(polarization: Polarization, band_hz: Span, angles_deg: Span) -> Search:
        return Search(
            station=station,
            key=(polarization, band_hz[0]),
            band_hz=band_hz,
            detection=DETECTION,
            settings=(texts.IN_FREE_SPACE, texts.running(unit, "5.8")),  # 5.8.1
            signal=WantedSignal.of(unit, station, "emc_wanted_site"),
            loads=(horns.IF_LOAD,) if unit.outdoor else (),
            polarization=polarization,
            travel={"turntable": angles_deg, "mast": (HEIGHT_M, HEIGHT_M)},
            path=horns.RECEIVING,
            level=partial(substitution.estimate_dbpw, station, 0.0),
            limit=unit.limits["radiated_power"],
            sources_hz=sources_hz,
            where={"port": "radiated", "polarization": polarization},
        )

    def in_the_beam(polarization: Polarization, angles_deg: Span) -> Search:
        """Table 7, note 1: the leakage at the input, through a reflector that cannot be taken off."""
        return replace(
            search(polarization, horns.oscillators_span_hz(unit), angles_deg),
            key=(polarization, "beam", angles_deg[0]),
            level=partial(substitution.estimate_dbpw, station, substitution.beam_gain_db(unit)),
            limit=unit.limits["oscillator_leakage"].only(table_8="none"),
            sources_hz=None,
            where={"port": "input", "polarization": polarization, "beam": "main"},
        )

    angles_deg = (BEAM_DEG, 360 - BEAM_DEG) if unit.outdoor else (0.0, 360.0)  # table 7, note 2
    found = []
    for polarization in POLARIZATIONS:
        found += [search(polarization, band_hz, angles_deg) for band_hz in bands(horns.span_hz(unit), BAND_CUTS_HZ)]
        if unit.file.antenna_gain is not None:
            found += [in_the_beam(polarization, half) for half in ((360 - BEAM_DEG, 360.0), (0.0, BEAM_DEG))]
    return found


def instruments_and_paths(unit: Receiver, station: Station) -> Needs:
    span_hz, of_searches = horns.span_hz(unit), needs_of(searches(unit, station))
    generator = Use(horns.generator_role(unit), Generator, span_hz, level_dbm=substitution.MOST_GENERATOR_DBM)
    corrections = {**of_searches.corrections, **dict.fromkeys(horns.SENDING, span_hz)}
    return Needs([generator, *of_searches.instruments], corrections)


def needs(unit: Receiver, station: Station) -> Needs:
    for result in horns.dish_size(unit):
        if result.failed:
            message = f"this `antenna_gain` needs a `reflector_diameter` of at least {result.min:.2f} m. Correct one."
            raise unit.document.refuse(message, "reflector_diameter")
    for result in horns.horn_size(unit, station):
        if result.failed:
            message = f"the factor of `emc_horn` needs a `horn_aperture` of at least {result.min:.2f} m. Correct one."
            raise station.document.refuse(message, "sites", "free_space", "horn_aperture")
    for result in horns.far_field(unit, station):  # 5.8.1
        if result.failed:
            message = f"the far field (5.8.1) needs a `distance` of at least {result.min:.2f} m. Move the horn back."
            raise station.document.refuse(message, "sites", "free_space")
    return instruments_and_paths(unit, station)


def measure(run: Run, unit: Receiver) -> None:
    """5.8.3: the unit is turned, and then the sending horn takes its place, once for each polarization."""
    found = find_emissions(run, searches(unit, run.station))
    for polarization in POLARIZATIONS:
        substitution.measure(run, unit, [each for each in found if each.search.polarization == polarization])


def evaluate(record: Record, unit: Receiver) -> Findings:
    every = searches(unit, record.station)
    found = list(assess(record, every, partial(substitution.power_dbpw, record, unit)))
    located = all_located(unit, [each for each in found if isinstance(each, Measurement)])
    for each in found:  # table 6 limits the oscillators alone, so what is over it must be known to be none of them
        if isinstance(each, Measurement) and each.verdict is Verdict.RECORDED:
            known = unit.file.oscillators and located and each.where.get("spectrum") == "narrowband"
            if not known and each.value > every[0].limit.bounds(each.frequency_hz)[1]:
                each = each.inconclusive(texts.UNCLASSED)
        yield each
    yield from horns.dish_size(unit)
    yield from horns.horn_size(unit, record.station)
    yield from horns.far_field(unit, record.station)
    for search in () if ended_early(record) else every:
        yield from substitution.agreement(record, unit, search)
        yield ambient(search, record[*search.key, "unit off"]["rows"])


def all_located(unit: Receiver, found: list[Measurement]) -> bool:
    """Each oscillator in the band has a line of its own. If none lies in the band, a harmonic has been seen."""
    lines_hz = [m.frequency_hz or 0 for m in found if m.where.get("origin") in ("fundamental", "harmonic")]
    low_hz, high_hz = horns.span_hz(unit)
    missing_hz = {hz for hz in unit.oscillators_hz if low_hz <= hz <= high_hz}
    for line_hz in lines_hz:
        off_hz, nearest_hz = min((abs(line_hz - hz), hz) for hz in unit.oscillators_hz)
        if off_hz <= capture_hz(nearest_hz):
            missing_hz.discard(nearest_hz)
    return bool(lines_hz) and not missing_hz


def ambient(search: Search, rows: Any) -> Measurement:
    """5.8.3: with the unit off."""
    hz = search.within(rows.x)
    worst = search.limit.worst(rows.y[:, 0] + search.correction_db(hz), hz, **search.where)
    most = worst.max and worst.max - AMBIENT_MARGIN_DB
    found = replace(worst, quantity="ambient", max=most, source="CISPR 13 clause 5.8.3")
    return found if found.verdict is Verdict.PASS else found.inconclusive(texts.NOISY)


def exempt(unit: Receiver) -> str | None:
    return "table 8 takes the place of table 7" if unit.file.table_8 else unit.lacks("radiated_power", "table 6 or 7")


PROCEDURE = emission_procedure(
    "5.8",
    Text("Radiated power from 1 to 18 GHz", "1～18 GHz の放射電力"),
    searches,
    exempt=exempt,
    version=3,
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    earlier={1: {"needs": instruments_and_paths}, 2: {"needs": instruments_and_paths, "evaluate": evaluate}},
)
