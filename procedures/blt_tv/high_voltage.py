"""What BLT TV-33 and TV-34 share: the tester's leads on a booster's mains plug and housing."""

from drivers.roles.hipot import Hipot
from procedures.blt_tv.boosters.controls import UNPLUGGED
from testexec.api import Link, Needs, Setting, Setup, Station, Text, Unit, Use

ROLE = "hipot"
POLES = {"pole1": "1 – 2", "pole2": "1' – 2"}
"""The two blades of the plug, with the clause's names for their terminals."""
ISOLATED = Setting(
    "high voltage",
    "isolated",
    Text(
        "Take the mains plug out of its socket, and every cable off the unit. Lay it on an insulating mat with its "
        "power switch on. `pole1` and `pole2` are the two blades of the plug; `housing` is bare metal or the earth terminal.",
        "電源プラグをコンセントから抜き、供試器のケーブルを全て外してください。電源スイッチを入にして絶縁マットに置いてください。"
        "pole1 と pole2 はプラグの各片、housing は筐体の金属部またはアース端子です。",
    ),
)


def needs(unit: Unit, station: Station) -> Needs:
    return Needs([Use(ROLE, Hipot)])


def applied(port: str, voltage: str, seconds: float) -> Setup:
    """The high lead on a port of the unit, and the low lead on its housing."""
    hazard = Text(
        f"{voltage} will be applied to `{port}` for {seconds:g} s. Keep everyone clear of the unit and the leads.",
        f"{port} に {voltage} を {seconds:g} 秒間印加します。供試器とリード線に誰も触れないようにしてください。",
    )
    leads = (Link(f"{ROLE}.high", f"dut.{port}"), Link(f"{ROLE}.low", "dut.housing"))
    return Setup(wiring=leads, settings=(UNPLUGGED, ISOLATED), hazard=hazard)
