"""CISPR 13, 5.5: the wanted signal and the disturbance voltage at an RF modulator's output, 30 MHz to 2.15 GHz."""

from dataclasses import replace
from typing import Any

from procedures.cispr13.criteria import Criteria, by_modulator, on_impedance
from procedures.cispr13.emission import emission_procedure
from procedures.cispr13.placings import Placing
from procedures.cispr13.receiver import Receiver
from procedures.cispr13.room import arranged, for_impedance, receiver_role, receiving, running
from procedures.cispr13.search import Search
from procedures.cispr13.sequence import Sitting, bands
from procedures.techniques.levels import dbm_to_dbuv
from testexec.api import Link, Needs, Setup, Station, Text, hertz

BAND_HZ = (30e6, 2150e6)
PEAK_ABOVE_HZ = 1e9  # table 3, note 1
CHANNEL_HZ = (-1.25e6, 4.75e6)  # about the vision carrier


def needs(unit: Receiver, station: Station) -> Needs:
    return Needs([receiving(station, BAND_HZ)], {for_impedance("emc_output", unit): BAND_HZ})


def sittings(unit: Receiver, station: Station) -> list[Sitting]:
    role, path, vision_hz = receiver_role(station), for_impedance("emc_output", unit), unit.file.modulator
    line = on_impedance(unit.limits["output_disturbance"], unit.ohms)
    channel = (vision_hz + CHANNEL_HZ[0], vision_hz + CHANNEL_HZ[1])
    bars = arranged(
        "modulator",
        f"Have the modulator send vertical colour bars on {hertz(vision_hz)}.",
        f"変調器から {hertz(vision_hz)} で垂直カラーバー信号を出力させてください。",
    )

    def correction_db(hz: Any) -> Any:
        return dbm_to_dbuv(0, unit.ohms) + station.correction(path).at(hz)

    def search(start_hz: float, stop_hz: float) -> Search:
        outside = Search(
            key=(start_hz,),
            start_hz=start_hz,
            stop_hz=stop_hz,
            criteria=Criteria(line, by_modulator(vision_hz)),
            correction_db=correction_db,
            placing=Placing(),
            setup=Setup(wiring=(Link.chain("dut.output", path, role),), settings=(running(unit, "5.5"), bars)),
            role=role,
            where={"port": "output", "impedance_ohm": unit.ohms},
        )
        if start_hz != channel[0]:
            return outside
        where = {**outside.where, "origin": "wanted"}
        return replace(outside, criteria=Criteria(line.only(origin="wanted")), where=where, must_see=True)

    return [[search(*band) for band in bands(*BAND_HZ, (PEAK_ABOVE_HZ, *channel))]]


PROCEDURE = emission_procedure(
    "5.5",
    Text("Wanted signal and disturbance voltage at the RF output", "RF 出力端子の希望信号及び妨害波電圧"),
    needs,
    sittings,
    lambda unit: None if unit.file.modulator else "its DUT file declares no `modulator`",
    (
        Text(
            "Table 3's rows are read as: wanted signal 76; harmonics 46 to 950 MHz and 54 above; other 46 dBµV. "
            "The wanted signal is all from 1.25 MHz below the vision carrier to 4.75 MHz above it.",
            "表 3 は、希望信号 76、高調波は 950 MHz まで 46、それ以上は 54、その他 46 dBµV と読む。"
            "映像搬送波の −1.25 MHz から +4.75 MHz までを希望信号とする。",
        ),
    ),
)
