"""CISPR 13, 5.8.2: whether a site is fit for measurements above 1 GHz."""

from functools import partial

import numpy as np

from procedures.cispr13 import horns, site_checks, site_report
from procedures.cispr13.assessment import Findings
from procedures.cispr13.emission import procedure
from procedures.cispr13.horns import HEIGHT_M, POLARIZATIONS
from procedures.cispr13.receiver import Receiver
from procedures.cispr13.site_checks import carriers
from procedures.cispr13.texts import CENTRE
from testexec.api import Needs, Record, Run, Station, Text

STEP_HZ = 500e6
GENERATOR_DBM = -20.0
ABOVE_NOISE_DB = 20.0
DIRECTIONS = {"up": "上", "down": "下", "left": "左", "right": "右", "forward": "前", "back": "後ろ"}
PLACES = [
    Text(f"{cm:g} cm {english} from the centre", f"中心から{japanese}へ {cm:g} cm の位置")
    for english, japanese in DIRECTIONS.items()
    for cm in (7.5, 15)
]


def needs(unit: Receiver, station: Station) -> Needs:
    source, span = horns.generator_role(unit), horns.span_hz(unit)
    instruments = site_checks.instruments(station, source, span, GENERATOR_DBM, heights_m=(HEIGHT_M, HEIGHT_M))
    return Needs(instruments, dict.fromkeys((*horns.RECEIVING, *horns.SENDING)))


def measure(run: Run, unit: Receiver) -> None:
    (start_hz, stop_hz), source = horns.span_hz(unit), horns.generator_role(unit)
    hz = np.arange(start_hz, stop_hz + 1, STEP_HZ).tolist()
    run.expect(len(POLARIZATIONS) * (len(PLACES) + 2))
    for polarization in POLARIZATIONS:
        centred = horns.substituted(unit, run.station, polarization)
        with run.checked(site_checks.same_afterwards(centred, source, hz, GENERATOR_DBM)):
            run.step((polarization, "noise"), centred, carriers, source, hz, None)
            for place in (CENTRE, *PLACES):
                setup = horns.substituted(unit, run.station, polarization, place)
                run.step((polarization, place.en), setup, carriers, source, hz, GENERATOR_DBM)


def evaluate(record: Record, unit: Receiver) -> Findings:
    """The greatest change from the reading at the centre, within ±1.5 dB."""
    for polarization in POLARIZATIONS:
        traces = [record[polarization, place.en] for place in (CENTRE, *PLACES)]
        noise = record[polarization, "noise"]
        for hz, levels_dbm, noise_dbm in zip(noise.x, np.array([each.y for each in traces]).T, noise.y, strict=True):
            changes_db = levels_dbm[1:] - levels_dbm[0]
            worst = int(np.argmax(np.abs(changes_db)))
            where = {"polarization": polarization, "place": PLACES[worst].en}
            yield unit.limits["site_variation"].judge(changes_db[worst], hz, **where)
            yield from site_checks.readable(float(hz), levels_dbm.min(), noise_dbm, ABOVE_NOISE_DB, *traces)


PROCEDURE = procedure(
    "5.8.2",
    Text("Check of the site above 1 GHz", "1 GHz 以上の測定サイトの適性評価"),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=partial(site_report.variation, PLACES, GENERATOR_DBM),
    quantities=("site_variation",),
    exempt=lambda unit: unit.lacks("site_variation", "table 6 or 7"),
    in_all=False,
)
