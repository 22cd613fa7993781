"""GF-07: the spectrum mask of a stand-alone gap filler, with one channel and with several."""

from procedures.gap_filler.conditions import Case, in_order
from procedures.gap_filler.mask import relayed_cases
from procedures.gap_filler.mask_report import mask_chapter
from procedures.gap_filler.unit import GapFiller
from testexec.api import Text


def cases(unit: GapFiller) -> list[Case]:
    return in_order(relayed_cases(unit))


PROCEDURE = mask_chapter(7, Text("Spectrum mask (stand-alone)", "スペクトルマスク（1）"), cases)
