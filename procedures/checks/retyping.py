"""A typed number is confirmed wherever a slipped decimal could change the verdict."""

import math
from typing import Any

from testexec.api import Bench, Span, Text


def ask_millimetres(
    bench: Bench, name: str, text: Text, trusted_mm: Span | None, device: str = "dut", **details: Any
) -> float:
    """An answer outside `trusted_mm` is asked for again, until two agree."""
    answer_mm = bench.ask_number(name, text, "mm", device, **details)
    if trusted_mm and trusted_mm[0] <= answer_mm <= trusted_mm[1]:
        return answer_mm
    again = Text(f"To confirm it, measure again, in mm. {text.en}", f"確認のため、mm 単位で再測定します。{text.ja}")
    earlier_mm: list[float] = []
    while not any(math.isclose(answer_mm, each, rel_tol=0.01, abs_tol=1.0) for each in earlier_mm):
        earlier_mm.append(answer_mm)
        answer_mm = bench.ask_number(name, again, "mm", device, **details)
    return answer_mm
