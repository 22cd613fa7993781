"""Faults between an instrument and the PC."""

import random
from collections import Counter

from simulators.world import Spec

KINDS = ("late", "cut", "drop", "reboot", "refuse", "non_ascii", "no_terminator", "queued_error")
PLANNED_KINDS = (*KINDS, "busy")
"""Only a device clear ends `busy`, and not every transport has one."""


class Faults:
    """Decides which messages go wrong: at random with a `rate`, and as listed under `at`."""

    def __init__(self, spec: Spec, seed: int) -> None:
        self._rate = spec.get("rate", 0.0)
        self._kinds = spec.get("kinds") or KINDS
        self._planned = list(spec.get("at", ()))
        self._random = random.Random(seed)
        self._seen: Counter[int] = Counter()
        self.injected: Counter[str] = Counter()

    def choose(self, role: str, message: str) -> str | None:
        kind = self._random.choice(self._kinds) if self._rate and self._random.random() < self._rate else None
        for index, plan in enumerate(self._planned):
            if plan["role"] == role and plan["message"] in message:
                self._seen[index] += 1
                if plan["after"] < self._seen[index] <= plan["after"] + plan["times"]:
                    kind = plan["kind"]
        if kind:
            self.injected[kind] += 1
        return kind
