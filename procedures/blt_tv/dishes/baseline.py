"""The range's baselines: the standard horn and the noise diode against the station's tables, when all is sound."""

from collections.abc import Iterator
from dataclasses import replace

from drivers.roles.analyzer import Analyzer
from drivers.roles.motion import Axis
from drivers.roles.noise_figure import NoiseSwitch
from procedures.blt_tv.antennas import site
from procedures.blt_tv.dishes import checks, horn, pointing, powers
from procedures.blt_tv.dishes.unit import BAND_HZ, HANDS, RIGHT, Hand
from testexec.api import Array, Baseline, CheckResult, Measurement, Needs, Record, Run, Station, Text, Use

AXES = (site.ROTATOR, pointing.ELEVATOR, *horn.SLIDES)
DIODE_NEEDS = Needs(
    (Use("analyzer", Analyzer, BAND_HZ), Use("noise_switch", NoiseSwitch)),
    dict.fromkeys((powers.DIODE, "range_receiver"), BAND_HZ),
)


def sources(station: Station) -> list[Hand]:
    return [hand for hand in HANDS if hand.name == "right" or pointing.hop(hand).source in station.corrections]


def needs(station: Station) -> Needs:
    site.site(station)
    axes = (Use(role, Axis) for role in AXES if role in station.file.instruments)
    return horn.lit_by(sources(station), station, *axes)


def measure(run: Run) -> None:
    for sent, polarization in horn.in_order(run.station, sources(run.station)):
        setup = horn.placed(run.station, sent, polarization)
        settings = tuple(replace(each, of_bench=True) for each in setup.settings)
        positions = {role: 0.0 for role in AXES if role in run.station.file.instruments}
        with run.checked():
            setup = replace(setup, settings=settings, positions=positions)
            pointing.read(run, (sent.name, polarization), setup, pointing.hop(sent))


def evaluate(record: Record) -> Iterator[Measurement | CheckResult]:
    for sent, polarization in horn.in_order(record.station, sources(record.station)):
        off_db = horn.over_tables_db(record.station, sent, record[sent.name, polarization])
        yield from kept(horn.baseline_name(record.station, sent, polarization), horn.LEVEL, off_db, horn.ADVICE)


def measure_diode(run: Run) -> None:
    with run.checked():
        powers.p6_p7(run)


def judge_diode(record: Record) -> Iterator[Measurement | CheckResult]:
    off_db = powers.diode_shortfall_db(record.station, record["P6 P7"])
    return kept(powers.DIODE, powers.DIODE_LOSS, off_db, powers.DIODE_ADVICE)


def kept(name: str, title: Text, off_db: Array, advice: Text) -> Iterator[Measurement | CheckResult]:
    """A baseline that is taken on a faulty range would vouch for the fault."""
    hz = pointing.hop(RIGHT).hz
    yield checks.as_tables_predict(title, off_db, hz, advice)
    for each, value in zip(hz.tolist(), off_db.tolist(), strict=True):
        yield Measurement(name, value, "dB", frequency_hz=each)


HORN = Baseline(id="standard-horn", title=horn.LEVEL, needs=needs, measure=measure, evaluate=evaluate)
DIODE = Baseline(
    id="noise-diode", title=powers.DIODE_LOSS, needs=lambda _: DIODE_NEEDS, measure=measure_diode, evaluate=judge_diode
)
