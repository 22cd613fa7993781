"""CISPR 13, 5.5: the wanted signal and the disturbance voltage at an RF modulator's output.

The unit passes if the carriers and both sidebands, their harmonics, and all else are within their rows of table 3.
"""

from dataclasses import replace
from functools import partial
from typing import Any

from procedures.cispr13 import texts
from procedures.cispr13.criteria import on_impedance
from procedures.cispr13.emission import emission_procedure, judging
from procedures.cispr13.receiver import Receiver
from procedures.cispr13.room import for_impedance
from procedures.cispr13.search import Detection, Search, bands
from procedures.techniques.levels import dbm_to_dbuv
from testexec.api import Span, Station, Text

BAND_HZ = (30e6, 2150e6)
SIDEBANDS_HZ = (-4.75e6, 4.75e6)  # table 3: about the vision carrier
SOUND_CARRIER_HZ = 4.5e6  # above it
PEAK_ABOVE_HZ = 1e9  # table 3, note 1
QUASI_PEAK = Detection(bandwidth_hz=120e3, detectors={"quasi_peak": "quasi_peak"}, dwell_s=1.0)
PEAK = Detection(bandwidth_hz=1e6, detectors={"peak": "peak"}, dwell_s=1.0)


def searches(unit: Receiver, station: Station, sidebands_hz: Span = SIDEBANDS_HZ) -> list[Search]:
    vision_hz, limit = unit.file.modulator, on_impedance(unit.limits["output_disturbance"], unit.ohms)  # 4.4
    low_hz, high_hz = vision_hz + sidebands_hz[0], vision_hz + sidebands_hz[1]

    def voltage_dbuv(reading_dbm: Any, loss_db: Any) -> Any:
        """5.5.2: with the matching network's loss."""
        return dbm_to_dbuv(reading_dbm + loss_db, unit.ohms)

    def search(band_hz: Span) -> Search:
        outside = Search(
            station=station,
            key=(band_hz[0],),
            band_hz=band_hz,
            detection=QUASI_PEAK if band_hz[0] < PEAK_ABOVE_HZ else PEAK,
            settings=(texts.running(unit, "5.5"), texts.colour_bars(vision_hz)),
            port="dut.output",
            path=(for_impedance("emc_output", unit),),
            level=voltage_dbuv,
            limit=limit,
            sources_hz=(vision_hz, vision_hz + SOUND_CARRIER_HZ),
            where={"port": "output", "impedance_ohm": unit.ohms},
        )
        if not low_hz <= band_hz[0] < high_hz:
            return outside
        where = {**outside.where, "origin": "wanted"}
        return replace(outside, limit=limit.only(origin="wanted"), sources_hz=None, where=where, must_see=True)

    return [search(band_hz) for band_hz in bands(BAND_HZ, (PEAK_ABOVE_HZ, low_hz, high_hz))]


def exempt(unit: Receiver) -> str | None:
    return None if unit.file.modulator else "its DUT file declares no `modulator`"


TITLE = Text("Wanted signal and disturbance voltage at the RF output", "RF 出力端子の希望信号及び妨害波電圧")
EARLIER = {1: judging(partial(searches, sidebands_hz=(-1.25e6, 4.75e6)))}  # its bands were cut there
PROCEDURE = emission_procedure("5.5", TITLE, searches, exempt=exempt, earlier=EARLIER)
