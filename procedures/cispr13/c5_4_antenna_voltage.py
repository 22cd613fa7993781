"""CISPR 13, 5.4: the disturbance voltage at the antenna terminal.

The unit passes if every emission is within the row of table 2 for its origin: the oscillator, a harmonic, or another.
"""

from typing import Any

from procedures.cispr13 import texts
from procedures.cispr13.criteria import on_impedance
from procedures.cispr13.emission import emission_procedure
from procedures.cispr13.receiver import Receiver
from procedures.cispr13.room import WantedSignal, for_impedance
from procedures.cispr13.search import Detection, Search, bands
from procedures.techniques.levels import dbm_to_dbuv
from testexec.api import Station, Text

LOWEST_HZ, HIGHEST_HZ = 30e6, 2150e6  # or as far as table 2 goes for the kind of equipment
PEAK_ABOVE_HZ = 1e9  # table 2, note 1
QUASI_PEAK = Detection(bandwidth_hz=120e3, detectors={"quasi_peak": "quasi_peak"}, dwell_s=1.0)
PEAK = Detection(bandwidth_hz=1e6, detectors={"peak": "peak"}, dwell_s=1.0)


def searches(unit: Receiver, station: Station) -> list[Search]:
    limit = on_impedance(unit.limits["antenna_disturbance"], unit.ohms)  # table 2, and 4.3
    highest_hz = min(HIGHEST_HZ, max(row.stop_hz or 0 for row in limit.rows))
    signal = WantedSignal.of(unit, station, for_impedance("emc_wanted_combined", unit), unmodulated_fm=True)  # 5.4.1

    def voltage_dbuv(reading_dbm: Any, loss_db: Any) -> Any:
        """5.4.2: with the loss between the terminal and the receiver."""
        return dbm_to_dbuv(reading_dbm + loss_db, unit.ohms)

    return [
        Search(
            station=station,
            key=(band_hz[0],),
            band_hz=band_hz,
            detection=QUASI_PEAK if band_hz[0] < PEAK_ABOVE_HZ else PEAK,
            settings=(texts.ON_THE_COMBINER, texts.running(unit, "5.4")),
            signal=signal.outside_its_channel(band_hz),
            port="dut.antenna",
            path=(for_impedance("emc_terminal", unit),),
            level=voltage_dbuv,
            limit=limit,
            sources_hz=unit.oscillators_hz,
            where={"port": "antenna", "impedance_ohm": unit.ohms},  # 5.4.4
        )
        for band_hz in bands((LOWEST_HZ, highest_hz), (PEAK_ABOVE_HZ, *signal.channel_hz))
    ]


def exempt(unit: Receiver) -> str | None:
    return unit.lacks("antenna_disturbance", "table 2") if unit.file.antenna_terminal else "it has no antenna terminal"


TITLE = Text("Disturbance voltage at the antenna terminal", "アンテナ端子妨害波電圧")
PROCEDURE = emission_procedure("5.4", TITLE, searches, exempt=exempt)
