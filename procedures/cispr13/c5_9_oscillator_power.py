"""CISPR 13, 5.9: the local oscillator's power at the input of an outdoor unit."""

from procedures.cispr13.criteria import Criteria
from procedures.cispr13.emission import emission_procedure
from procedures.cispr13.placings import Placing
from procedures.cispr13.receiver import Receiver
from procedures.cispr13.room import Room, arranged, receiver_role, receiving, running
from procedures.cispr13.search import Search
from procedures.cispr13.sequence import Sitting
from testexec.api import Link, Needs, Setup, Station, Text

REACH_HZ = 50e6  # about the declared frequency
DBM_TO_DBPW = 90.0

ARRANGED = arranged(
    "flange",
    "Take the reflector and the feed off, and fit the waveguide adapter to the unit's input.",
    "反射板と一次放射器を外し、屋外ユニットの入力に導波管アダプタを取り付けてください。",
)


def span_hz(unit: Receiver) -> tuple[float, float]:
    assert unit.oscillator_hz
    return unit.oscillator_hz - REACH_HZ, unit.oscillator_hz + REACH_HZ


def needs(unit: Receiver, station: Station) -> Needs:
    station.site("emc_room", Room)
    return Needs([receiving(station, span_hz(unit))], {"emc_waveguide": span_hz(unit)})


def sittings(unit: Receiver, station: Station) -> list[Sitting]:
    role, (start_hz, stop_hz) = receiver_role(station), span_hz(unit)
    search = Search(
        key=("input",),
        start_hz=start_hz,
        stop_hz=stop_hz,
        criteria=Criteria(unit.limits["oscillator_leakage"].only(table_8=unit.file.table_8 or "none")),
        correction_db=lambda hz: DBM_TO_DBPW + station.correction("emc_waveguide").at(hz),
        placing=Placing(),
        setup=Setup(
            wiring=(Link.chain("dut.input", "emc_waveguide", role),), settings=(ARRANGED, running(unit, "5.9"))
        ),
        role=role,
        where={"port": "input"},
        preamp=station.site("emc_room", Room).receiver_preamp,
        must_see=True,
    )
    return [[search]]


def exempt(unit: Receiver) -> str | None:
    if unit.file.antenna_gain is not None:
        return "its reflector cannot be taken off, so 5.8 measures the leakage in the main beam"
    return unit.lacks("oscillator_leakage", "table 7")


PROCEDURE = emission_procedure(
    "5.9",
    Text("Local oscillator power at the input of an outdoor unit", "屋外ユニットの入力端子における局部発振器電力"),
    needs,
    sittings,
    exempt,
    (
        Text(
            "The oscillator is sought within 50 MHz of its declared frequency.",
            "局部発振信号は申告された周波数の ±50 MHz で探索する。",
        ),
    ),
)
