"""CISPR 13, 5.7: the radiated field at 3 m, 30 MHz to 1 GHz."""

from typing import Any

from drivers.roles.motion import Mast, Polarization, Turntable
from procedures.cispr13.criteria import ORIGINS, Criteria, by_oscillator
from procedures.cispr13.emission import emission_procedure
from procedures.cispr13.placings import OverGround
from procedures.cispr13.receiver import Receiver
from procedures.cispr13.room import Room, WantedSignal, arranged, receiver_role, receiving, running
from procedures.cispr13.search import Search
from procedures.cispr13.sequence import Sitting
from procedures.techniques.field import field_dbuv_per_m
from testexec.api import Link, Needs, Setup, Station, Text, Use

BAND_HZ = (30e6, 1e9)
HEIGHTS_M: dict[Polarization, tuple[float, float]] = {"horizontal": (1.0, 4.0), "vertical": (2.0, 4.0)}  # 5.7.5

ARRANGED = arranged(
    "ground plane",
    "Put the unit on the turntable, 0.8 m above the ground plane and 3 m from the antenna, its front to the antenna at 0°. "
    "Bundle the spare mains lead, draw any rod antenna out fully, and terminate an antenna input that has no cable.",
    "供試機器を大地面から 0.8 m、アンテナから 3 m の回転台に、0° で正面がアンテナを向くように置いてください。"
    "余った電源線は束ね、ロッドアンテナは最大に伸ばし、ケーブルを接続しないアンテナ入力は終端してください。",
)


def wanted(unit: Receiver, station: Station) -> WantedSignal:
    """5.7.3: a tuner card's input is terminated."""
    return WantedSignal() if unit.card else WantedSignal.of(unit, station, "emc_wanted_site")


def needs(unit: Receiver, station: Station) -> Needs:
    station.site("emc_room", Room)
    instruments = [
        receiving(station, BAND_HZ),
        Use("turntable", Turntable, travel=(0, 360)),
        Use("mast", Mast, travel=(1, 4)),
    ]
    return wanted(unit, station).needs(instruments, dict.fromkeys(("emc_antenna", "emc_feeder"), BAND_HZ))


def sittings(unit: Receiver, station: Station) -> list[Sitting]:
    role, signal, at = receiver_role(station), wanted(unit, station), {"turntable": 0.0, "mast": 1.0}
    open_circuit = station.file.transducers["emc_antenna"].voltage == "open-circuit"
    wiring, settings = (Link.chain("emc_antenna", "emc_feeder", role),), (ARRANGED, running(unit, "5.7"))

    def correction_db(hz: Any) -> Any:
        factor_db, loss_db = station.correction("emc_antenna").at(hz), station.correction("emc_feeder").at(hz)
        return field_dbuv_per_m(0, factor_db, loss_db, open_circuit=open_circuit)

    def search(polarization: Polarization) -> Search:
        return Search(
            key=(polarization,),
            start_hz=BAND_HZ[0],
            stop_hz=BAND_HZ[1],
            criteria=Criteria(
                unit.limits["radiated_disturbance"].only(relaxation=unit.relaxation), by_oscillator(unit)
            ),
            correction_db=correction_db,
            placing=OverGround(at, HEIGHTS_M[polarization]),
            setup=signal.added_to(Setup(wiring=wiring, settings=settings, polarization=polarization)),
            role=role,
            prepare=signal.play,
            where={"port": "radiated", "polarization": polarization},
        )

    return [[search(polarization) for polarization in HEIGHTS_M]]


PROCEDURE = emission_procedure(
    "5.7",
    Text("Radiated field at 3 m", "距離 3 m における放射妨害波"),
    needs,
    sittings,
    lambda unit: unit.lacks("radiated_disturbance", "table 5"),
    (
        ORIGINS,
        Text(
            "A broadband antenna is used (5.1). The first height scan and the turn are made for all frequencies at once; "
            "a suspect whose best height gives 10 dB more than that of the turn gets both again.",
            "広帯域アンテナを用いる（5.1 項）。最初の高さ走査と回転は全周波数同時に行い、"
            "最良の高さで回転時より 10 dB 以上強くなる周波数については両方をやり直す。",
        ),
    ),
)
