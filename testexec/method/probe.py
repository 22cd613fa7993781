"""One point of a test, read again and again for `testexec watch`."""

from collections.abc import Callable
from dataclasses import dataclass

from testexec.method.bench import Bench
from testexec.method.setup import Setup
from testexec.verdicts.measurement import Measurement


@dataclass(frozen=True)
class Probe:
    setup: Setup
    read: Callable[[Bench], Measurement]
    """The corrected value with its limit, in well under a quarter of a second. Sources stay on between two calls."""
