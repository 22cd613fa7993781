"""CISPR 13, 5.3: the disturbance voltage at the mains terminals, 150 kHz to 30 MHz."""

from dataclasses import replace
from functools import partial
from typing import Any

from drivers.roles.receiver import Line, LisnControl
from procedures.cispr13.criteria import Criteria
from procedures.cispr13.emission import emission_procedure
from procedures.cispr13.placings import Placing
from procedures.cispr13.receiver import Receiver
from procedures.cispr13.room import Room, WantedSignal, arranged, receiver_role, receiving, running
from procedures.cispr13.search import Search
from procedures.cispr13.sequence import Sitting
from procedures.techniques.levels import dbm_to_dbuv
from testexec.api import Bench, Link, Needs, Setting, Setup, Station, Text

BAND_HZ = (150e3, 30e6)
LINES: tuple[Line, ...] = ("L1", "N")
ATTENUATION_DB = 10  # the mains carries transients, above all when the unit is switched

ARRANGED = arranged(
    "mains",
    "Plug the unit into the LISN, 0.8 m away, and fold the spare lead into a bundle 0.3 to 0.4 m long. "
    "Take its safety earth to the LISN; with no coaxial input, earth its earth terminal too.",
    "供試機器を 0.8 m 離れた擬似電源回路網に接続し、余った電源線は 0.3～0.4 m の束にしてください。"
    "安全接地は擬似電源回路網に接続し、同軸入力のない機器は接地端子も接地してください。",
)
SCREENS = {  # 5.3.6
    "floating": Text(
        "Leave the screen of the antenna input unearthed.", "アンテナ入力の外側遮へい導体を接地しないでください。"
    ),
    "earthed": Text(
        "Earth the screen of the antenna input, and no further earth terminal.",
        "アンテナ入力の外側遮へい導体を接地してください。追加の接地端子は接地しないでください。",
    ),
}


def wanted(unit: Receiver, station: Station) -> WantedSignal:
    return WantedSignal.of(unit, station, "emc_wanted_isolated")


def needs(unit: Receiver, station: Station) -> Needs:
    station.site("emc_room", Room)
    corrections = dict.fromkeys(("emc_lisn", "emc_lisn_cable"), BAND_HZ)
    return wanted(unit, station).needs([receiving(station, BAND_HZ)], corrections)


def sittings(unit: Receiver, station: Station) -> list[Sitting]:
    """Both lines with the screen unearthed, then both with it earthed."""
    role, signal = receiver_role(station), wanted(unit, station)
    remote = LisnControl in getattr(station.driver(role), "ROLES", ()) and "lisn" in station.config(role).options

    def correction_db(hz: Any) -> Any:
        return dbm_to_dbuv(0, 50) + station.correction("emc_lisn").at(hz) + station.correction("emc_lisn_cable").at(hz)

    def prepare(line: Line, bench: Bench) -> None:
        signal.play(bench)
        if remote:
            bench.get(role, LisnControl).select_line(line)

    def search(screen: str, line: Line) -> Search:
        settings = [ARRANGED, running(unit, "5.3")]
        settings += [Setting("screen", screen, SCREENS[screen])] if screen else []
        switched = Text(f"Switch the LISN to {line}.", f"擬似電源回路網を {line} 相に切り替えてください。")
        settings += [] if remote else [Setting("line", line, switched)]
        setup = Setup(wiring=(Link.chain("emc_lisn", "emc_lisn_cable", role),))
        return Search(
            key=(screen or "as installed", line),
            start_hz=BAND_HZ[0],
            stop_hz=BAND_HZ[1],
            criteria=Criteria(unit.limits["mains_disturbance"]),
            correction_db=correction_db,
            placing=Placing(),
            setup=signal.added_to(replace(setup, settings=tuple(settings))),
            role=role,
            prepare=partial(prepare, line),
            where={"port": "mains", "line": line, **({"screen": screen} if screen else {})},
            attenuation_db=ATTENUATION_DB,
            preamp=station.site("emc_room", Room).receiver_preamp,
        )

    screens = [[search(screen, line) for line in LINES] for screen in (SCREENS if unit.coaxial_input else [""])]
    return [*screens] if remote else [[each] for lines in screens for each in lines]


def exempt(unit: Receiver) -> str | None:
    return unit.lacks("mains_disturbance", "table 1") or (
        None if unit.file.mains_powered else "it has no mains terminals"
    )


PROCEDURE = emission_procedure(
    "5.3",
    Text("Disturbance voltage at the mains terminals", "電源端子妨害波電圧"),
    needs,
    sittings,
    exempt,
    (
        Text(
            "An analog wanted signal has the level of 5.4.1, and an AM one 60 dBµV: 5.3 gives no figure.",
            "5.3 項に数値の規定がないため、アナログの希望信号は 5.4.1 項のレベル、AM は 60 dBµV とする。",
        ),
    ),
)
