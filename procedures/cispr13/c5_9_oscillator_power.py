"""CISPR 13, 5.9: the local oscillator's power at the input of an outdoor unit.

The unit passes if every line in the band is within table 7, or table 8 where the DUT file asks for it.
"""

from typing import Any

from procedures.cispr13 import texts
from procedures.cispr13.assessment import Findings, assess
from procedures.cispr13.emission import emission_procedure
from procedures.cispr13.horns import IF_LOAD, declared_span_hz, oscillators_span_hz
from procedures.cispr13.receiver import Receiver
from procedures.cispr13.search import Detection, Search
from testexec.api import CheckResult, Record, Span, Station, Text

DETECTION = Detection(bandwidth_hz=1e6, detectors={"peak": "peak"}, dwell_s=1.0, preamp=True)


def power_dbpw(reading_dbm: Any, adapter_db: Any) -> Any:
    """With the loss from the antenna's flange to the receiver."""
    return reading_dbm + 90 + adapter_db


def band_hz(unit: Receiver, station: Station) -> Span:
    """9 to 13 GHz, as far as the adapter's table goes. It must reach the declared oscillators."""
    (low_hz, high_hz), declared_hz = oscillators_span_hz(unit), declared_span_hz(unit)
    for _, table in station.correction("emc_waveguide").terms:
        low_hz, high_hz = max(low_hz, table.span_hz[0]), min(high_hz, table.span_hz[1])
    return min(low_hz, declared_hz[0]), max(high_hz, declared_hz[1])


def searches(unit: Receiver, station: Station) -> list[Search]:
    search = Search(
        station=station,
        key=("input",),
        band_hz=band_hz(unit, station),
        detection=DETECTION,
        settings=(texts.ON_THE_FLANGE, texts.running(unit, "5.9")),
        loads=(IF_LOAD,),
        port="dut.input",
        path=("emc_waveguide",),
        level=power_dbpw,
        limit=unit.limits["oscillator_leakage"].only(table_8=unit.file.table_8 or "none"),
        where={"port": "input"},
        must_see=True,
    )
    return [search]


def evaluate(record: Record, unit: Receiver) -> Findings:
    yield from assess(record, searches(unit, record.station))
    hz, (low_hz, high_hz) = record["input", "held"]["rows"].x, oscillators_span_hz(unit)
    if hz[0] > low_hz or hz[-1] < high_hz:
        yield CheckResult(name="cispr13-oscillators", title=texts.EVERY_OSCILLATOR, not_made=texts.only(hz[0], hz[-1]))


def exempt(unit: Receiver) -> str | None:
    if unit.file.antenna_gain is not None:
        return "its reflector cannot be taken off, so 5.8 measures the leakage in the main beam"
    return unit.lacks("oscillator_leakage", "table 7")


TITLE = Text("Local oscillator power at the input of an outdoor unit", "屋外ユニットの入力端子における局部発振器電力")
PROCEDURE = emission_procedure("5.9", TITLE, searches, exempt=exempt, evaluate=evaluate)
