"""CISPR 13, 5.4: the disturbance voltage at the antenna terminal, 30 MHz to 2.15 GHz."""

from dataclasses import replace
from typing import Any

from procedures.cispr13.criteria import ORIGINS, Criteria, by_oscillator, on_impedance
from procedures.cispr13.emission import emission_procedure
from procedures.cispr13.placings import Placing
from procedures.cispr13.receiver import WANTED, Receiver
from procedures.cispr13.room import WantedSignal, arranged, for_impedance, receiver_role, receiving, running
from procedures.cispr13.search import Search
from procedures.cispr13.sequence import Sitting, bands
from procedures.techniques.levels import dbm_to_dbuv
from testexec.api import Link, Needs, Setup, Station, Text

PEAK_ABOVE_HZ = 1e9  # table 2, note 1

ARRANGED = arranged(
    "antenna terminal",
    "Join the antenna terminal to the generator and the receiver through the combiner, with ferrite tubes on the unit's cable.",
    "アンテナ端子を結合回路網で信号発生器と測定用受信機に接続し、供試機器側のケーブルにフェライトチューブを付けてください。",
)


def span_hz(unit: Receiver) -> tuple[float, float]:
    """As far as the table goes for this kind of equipment."""
    rows = [row for row in unit.limits["antenna_disturbance"].rows if "origin" in row.when]
    return 30e6, max(row.stop_hz or 0 for row in rows)


def wanted(unit: Receiver, station: Station) -> WantedSignal:
    return WantedSignal.of(unit, station, for_impedance("emc_wanted_combined", unit), unmodulated_fm=True)


def needs(unit: Receiver, station: Station) -> Needs:
    span = span_hz(unit)
    return wanted(unit, station).needs([receiving(station, span)], {for_impedance("emc_terminal", unit): span})


def sittings(unit: Receiver, station: Station) -> list[Sitting]:
    """The wanted signal reaches the receiver too, so its own channel is measured with the generator off."""
    role, path, signal = receiver_role(station), for_impedance("emc_terminal", unit), wanted(unit, station)
    reach_hz = WANTED[unit.system].reach_hz if unit.system else 0.0
    channel = (unit.tuning_hz - reach_hz, unit.tuning_hz + reach_hz)
    setup = Setup(wiring=(Link.chain("dut.antenna", path, role),), settings=(ARRANGED, running(unit, "5.4")))

    def correction_db(hz: Any) -> Any:
        return dbm_to_dbuv(0, unit.ohms) + station.correction(path).at(hz)

    def search(start_hz: float, stop_hz: float) -> Search:
        tuned = Search(
            key=(start_hz,),
            start_hz=start_hz,
            stop_hz=stop_hz,
            criteria=Criteria(on_impedance(unit.limits["antenna_disturbance"], unit.ohms), by_oscillator(unit)),
            correction_db=correction_db,
            placing=Placing(),
            setup=signal.added_to(setup),
            role=role,
            prepare=signal.play,
            where={"port": "antenna", "impedance_ohm": unit.ohms},
        )
        if channel[0] <= start_hz < channel[1]:
            return replace(tuned, setup=replace(tuned.setup, keep_on=()), prepare=lambda _: None)
        return tuned

    return [[search(*band) for band in bands(*span_hz(unit), (PEAK_ABOVE_HZ, *channel))]]


PROCEDURE = emission_procedure(
    "5.4",
    Text("Disturbance voltage at the antenna terminal", "アンテナ端子妨害波電圧"),
    needs,
    sittings,
    lambda unit: unit.lacks("antenna_disturbance", "table 2"),
    (
        ORIGINS,
        Text(
            "The tuned channel is measured with the wanted signal off, since that would cover the unit's emission.",
            "受信チャンネル内は、希望信号が妨害波を覆うため、希望信号を切って測定する。",
        ),
    ),
)
