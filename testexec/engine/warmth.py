"""How much of its warm-up a unit has had."""

START_UP_S = 60.0
"""After any break in its power, a unit may need this long to work again."""


class Warmth:
    def __init__(self) -> None:
        self._unit = ""
        self._on_since = self._last_seen_on = 0.0

    def switched_on(self, unit: str, now: float, keepable_s: float) -> None:
        """It keeps at most `keepable_s` of its warm-up, less a second for each second that it was off."""
        had_s = min(self._last_seen_on - self._on_since, keepable_s) if unit == self._unit else 0.0
        kept_s = max(0.0, had_s - max(now - self._last_seen_on, START_UP_S))
        self._unit, self._on_since, self._last_seen_on = unit, now - kept_s, now

    def seen_on(self, now: float) -> None:
        self._last_seen_on = now

    def warm_at(self, warm_up_s: float) -> float:
        return self._on_since + warm_up_s
