"""CISPR 13, 5.6: the disturbance power on the leads of associated equipment, 30 to 300 MHz."""

from typing import Any

from drivers.roles.motion import Axis
from procedures.cispr13.criteria import Criteria
from procedures.cispr13.emission import emission_procedure
from procedures.cispr13.placings import AlongLead
from procedures.cispr13.receiver import Lead, Receiver
from procedures.cispr13.room import Room, WantedSignal, arranged, receiver_role, receiving, running
from procedures.cispr13.search import Search
from procedures.cispr13.sequence import Sitting
from testexec.api import Link, Needs, Setting, Setup, Station, Text, Use

BAND_HZ = (30e6, 300e6)
HALF_WAVE_M = 5.0  # at 30 MHz
DBM_TO_DBPW = 90.0
ATTENUATION_DB = 10

ARRANGED = arranged(
    "clamp",
    "Put the unit on a non-metallic table 0.8 m high, 0.8 m from metal and people. Leave unused terminals open.",
    "供試機器を高さ 0.8 m の非金属台に置き、金属物と人から 0.8 m 以上離してください。使用しない端子は開放のままにします。",
)
EXTENDED = Text(
    "Extend it to 5 m plus twice the clamp's length. ",
    "リード線は 5 m にクランプ長の 2 倍を加えた長さまで延長してください。",
)


def reach_m(lead: Lead) -> float:
    return min(HALF_WAVE_M, lead.length or HALF_WAVE_M)


def wanted(unit: Receiver, station: Station) -> WantedSignal:
    return WantedSignal.of(unit, station, "emc_wanted_isolated")


def needs(unit: Receiver, station: Station) -> Needs:
    station.site("emc_room", Room)
    slide = Use("slide", Axis, travel=(0, max(map(reach_m, unit.leads))))
    corrections = dict.fromkeys(("emc_clamp", "emc_clamp_cable"), BAND_HZ)
    return wanted(unit, station).needs([receiving(station, BAND_HZ), slide], corrections)


def clamped(lead: Lead, toward: str) -> Setting:
    japanese = {"the unit": "供試機器", "the first unit": "一方のユニット", "the second unit": "他方のユニット"}[toward]
    extended = Text("", "") if lead.length else EXTENDED
    request = Text(
        f"Lay the lead “{lead.name}” straight through the clamp, its current transformer toward {toward}. {extended.en}"
        "Take the other leads off, or fit them with ferrites and lay them at right angles.",
        f"リード線「{lead.name}」をまっすぐ吸収クランプに通し、電流トランスを{japanese}に向けてください。{extended.ja}"
        "他のリード線は外すか、フェライトリングを付けて直角方向に伸ばしてください。",
    )
    return Setting("lead", f"{lead.name}|{toward}", request)


def sittings(unit: Receiver, station: Station) -> list[Sitting]:
    role, signal, at = receiver_role(station), wanted(unit, station), {"slide": 0.0}

    def correction_db(hz: Any) -> Any:
        return DBM_TO_DBPW + station.correction("emc_clamp").at(hz) + station.correction("emc_clamp_cable").at(hz)

    def search(lead: Lead, toward: str) -> Search:
        settings = (ARRANGED, clamped(lead, toward), running(unit, "5.6"))
        return Search(
            key=(lead.name, toward),
            start_hz=BAND_HZ[0],
            stop_hz=BAND_HZ[1],
            criteria=Criteria(unit.limits["disturbance_power"]),
            correction_db=correction_db,
            placing=AlongLead(at, reach_m(lead)),
            setup=signal.added_to(Setup(wiring=(Link.chain("emc_clamp", "emc_clamp_cable", role),), settings=settings)),
            role=role,
            prepare=signal.play,
            where={"port": "lead", "lead": lead.name, **({"toward": toward} if lead.between_units else {})},
            attenuation_db=ATTENUATION_DB,
            preamp=station.site("emc_room", Room).receiver_preamp,
        )

    return [
        [search(lead, toward)]
        for lead in unit.leads
        for toward in (("the first unit", "the second unit") if lead.between_units else ("the unit",))
    ]


PROCEDURE = emission_procedure(
    "5.6",
    Text("Disturbance power", "妨害波電力"),
    needs,
    sittings,
    lambda unit: unit.lacks("disturbance_power", "table 4"),
    (
        Text(
            "The leads that the DUT file lists are measured, or else the mains lead alone. 5.6.3 asks for every lead of 25 cm or more.",
            "DUT ファイルに記載されたリード線（記載がなければ電源線のみ）を測定する。5.6.3 項は 25 cm 以上のすべてのリード線を対象とする。",
        ),
    ),
)
