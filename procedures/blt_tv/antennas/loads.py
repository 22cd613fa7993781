"""What the two load tests share: a person works them, and types what is measured and seen."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from procedures.blt_tv.antennas.site import POSITION
from testexec.api import Bench, Measurement, Setting, Text, quantities as q

Part = Literal["reflector", "front", "rear"]
Kilograms = Annotated[float, BeforeValidator(lambda text: q.parse(text, {"kg": 1})), Field(ge=0)]

BENCH = "load frame"
ON_THE_FRAME = Setting(
    POSITION,
    "load frame",
    Text(
        "Mount the complete antenna on the test frame, as its instructions say.",
        "取扱説明書に記載された方法で、アンテナを試験架台に取り付けてください。",
    ),
)


def ask_intact(bench: Bench, part: str) -> bool:
    text = Text("Did the antenna bear the load with nothing broken?", "破壊なく荷重に耐えましたか。")
    return bench.ask_yes_no("intact", text, part=part)


def ask_secure(bench: Bench) -> bool:
    return bench.ask_yes_no(
        "secure", Text("Is every fixing still free of play?", "各部の固定にガタツキはありませんか。")
    )


def finding(quantity: str, found: bool, clause: str, **where: Any) -> Measurement:
    return Measurement(quantity, float(found), "", min=1, where=where, source=f"BLE TV:2018, {clause}")
