"""Whether a column's sign is that of the table: a loss is positive, and S21 of a cable is negative."""

from collections.abc import Sequence

from testexec.files.errors import Place, Refused
from testexec.files.tabular.settings import Kind, advice

RIPPLE_DB = 0.5
"""How far the measurement of a path with next to no loss may stray to the wrong side of 0 dB."""


def is_reversed(name: str, kind: Kind, meaning: str, values_db: Sequence[float], label: str) -> bool:
    """`meaning` is that of the heading; or `network` for Touchstone, or `correction` for a vendor's layout."""
    low, high = min(values_db), max(values_db)
    positive = low >= -RIPPLE_DB and sum(values_db) >= 0
    negative = high <= RIPPLE_DB and sum(values_db) <= 0
    if meaning == "transmission loss":  # such as `Insertion loss S21`, which labs write with either sign
        meaning = "transmission" if negative else "loss"
    like_gain = meaning in ("network", "transmission", "reverse", "gain")
    if kind == "loss":
        if like_gain and (negative or (meaning == "network" and high <= RIPPLE_DB)):
            return True
        if not like_gain and positive:
            return False
    elif kind == "gain":
        if meaning in ("loss", "correction") and negative:
            return True
        if like_gain or (meaning not in ("loss", "correction") and positive):
            return False
    else:
        return False
    other = "An amplifier belongs under `gain`." if kind == "loss" else "A cable or a pad belongs under `loss`."
    raise Refused(
        f"{label} runs from {low:g} to {high:g} dB, so its sign as a {kind} is in doubt. {other} "
        f"If the kind is right, say whether the {kind} is the numbers or their negatives. "
        + advice("sign", "as-written", "reversed"),
        Place(name),
    )
