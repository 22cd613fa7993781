"""GF-05: spurious and unwanted emissions of a stand-alone gap filler."""

from procedures.gap_filler.conditions import in_order, single_cases
from procedures.gap_filler.drive import Drive
from procedures.gap_filler.spurious import Look, spurious_chapter
from procedures.gap_filler.unit import GapFiller
from testexec.api import Text


def looks(unit: GapFiller) -> list[Look]:
    """5.2(2), (3): ISDB-T for the spurious domain, and an unmodulated carrier for the out-of-band domain."""
    return [
        look
        for case in in_order(single_cases(unit.file))
        for look in (Look("spurious", Drive(case)), Look("out-of-band", Drive(case, modulated=False)))
    ]


PROCEDURE = spurious_chapter(
    5, Text("Spurious and unwanted emissions (stand-alone)", "スプリアス発射又は不要発射の強度（1）"), looks
)
