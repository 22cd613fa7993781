"""A slipped digit shows when a number is typed again."""

import math
from collections.abc import Callable


def until_two_agree(first: float, ask_again: Callable[[], float], *, rel_tol: float, abs_tol: float = 0.0) -> float:
    """The first answer that agrees with an earlier one."""
    earlier: list[float] = []
    answer = first
    while not any(math.isclose(answer, each, rel_tol=rel_tol, abs_tol=abs_tol) for each in earlier):
        earlier.append(answer)
        answer = ask_again()
    return answer
