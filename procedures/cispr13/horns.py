"""The two horns of 5.8: one on the mast, and one that takes the unit's place."""

from typing import Annotated

from pydantic import Field

from drivers.roles.motion import Polarization
from procedures.cispr13.receiver import Receiver
from procedures.cispr13.report import WORDS
from procedures.cispr13.room import SWITCHED_OFF, arranged, receiver_role
from testexec.api import Link, Model, Setting, Setup, Station, Text, quantities as q, say

HEIGHT_M = 1.0  # 5.8.1
DIPOLE_DBI = 2.15
POLARIZATIONS: tuple[Polarization, ...] = ("horizontal", "vertical")
CENTRE = Text("where the unit's centre was", "供試機器の中心があった位置")

REMOVED = arranged("substitution", "Take the unit off the turntable.", "供試機器を回転台から降ろしてください。")


class FreeSpace(Model):
    """`sites.free_space` in the station file."""

    distance: Annotated[q.Metres, Field(gt=0)]


def span_hz(unit: Receiver) -> tuple[float, float]:
    return 1e9, 18e9 if unit.outdoor else 3e9  # tables 7 and 6


def generator_role(unit: Receiver) -> str:
    return "microwave_generator" if unit.outdoor else "generator"


def receiving_link(station: Station) -> Link:
    return Link.chain("emc_horn", "emc_horn_feeder", receiver_role(station))


def substituted(unit: Receiver, station: Station, polarization: Polarization, place: Text = CENTRE) -> Setup:
    request = Text(
        f"Set the sending horn {place.en}, {polarization}, and aimed at the receiving horn.",
        f"送信ホーンアンテナを{place.ja}に置き、{say(WORDS[polarization], 'ja')}で受信アンテナに向けてください。",
    )
    placed = Setting("substitute", polarization if place is CENTRE else f"{polarization} {place.en}", request)
    return Setup(
        wiring=(
            Link.chain(generator_role(unit), "emc_substitution_cable", "emc_substitution_horn"),
            receiving_link(station),
        ),
        settings=(SWITCHED_OFF, REMOVED, placed),
        polarization=polarization,
        positions={"mast": HEIGHT_M},
    )
