"""What all the chapters declare alike."""

from typing import Any

from procedures.gap_filler.conditions import exemption
from procedures.gap_filler.unit import GapFiller
from testexec.api import Procedure, Text


def chapter(number: int, title: Text, **parts: Any) -> Procedure:
    return Procedure(
        id=f"GF-{number:02}",
        title=title,
        clause=f"Gap-filler test methods (2018), chapter {number}",
        units=(GapFiller,),
        exempt=lambda unit: exemption(unit.file, number),
        bench="gap-filler",
        **parts,
    )
