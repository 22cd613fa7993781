"""A typed number is confirmed wherever a slipped decimal could change the verdict."""

import math
from collections.abc import Callable
from typing import Any

from testexec.api import Bench, Span, Text, until_two_agree

ANY_LENGTH_MM = (-math.inf, math.inf)


def ask_millimetres(
    bench: Bench,
    name: str,
    text: Text,
    trusted_mm: Span | None,
    device: str = "dut",
    *,
    possible_mm: Span = ANY_LENGTH_MM,
    limit_mm: Span = ANY_LENGTH_MM,
    **details: Any,
) -> float:
    """The prompt has an answer outside `limit_mm` confirmed. Any other outside `trusted_mm` is asked for until two agree."""

    def ask(words: Text) -> float:
        return bench.ask_number(name, words, "mm", device, possible=possible_mm, limit=limit_mm, **details)

    answer_mm = ask(text)
    if not limit_mm[0] <= answer_mm <= limit_mm[1] or (trusted_mm and trusted_mm[0] <= answer_mm <= trusted_mm[1]):
        return answer_mm
    return _confirmed(answer_mm, ask, text, abs_tol=1.0)


def ask_twice(bench: Bench, name: str, text: Text, unit: str, **details: Any) -> float:
    def ask(words: Text) -> float:
        return bench.ask_number(name, words, unit, **details)

    return _confirmed(ask(text), ask, text, abs_tol=0.0)


def _confirmed(answer: float, ask: Callable[[Text], float], text: Text, abs_tol: float) -> float:
    again = Text(f"To confirm it, measure again. {text.en}", f"確認のため再測定します。{text.ja}")
    return until_two_agree(answer, lambda: ask(again), rel_tol=0.01, abs_tol=abs_tol)
