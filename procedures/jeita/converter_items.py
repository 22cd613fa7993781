"""What the converter items that have no counterpart in BLT TV have in common."""

from typing import Any

from procedures.blt_tv.converters.procedures import converter_test
from procedures.jeita.practice import ORDINARY_PRACTICE
from testexec.api import Procedure, Text


def item(number: str, title: Text, quantity: str, reading: Text, **rest: Any) -> Procedure:
    return converter_test(
        f"JEITA-{number}",
        title=title,
        clause=f"JEITA CP-5131B, {number}",
        quantities=(quantity,),
        in_all=False,
        readings=(ORDINARY_PRACTICE, reading),
        **rest,
    )
