"""GF-08: the spectrum mask of a gap filler on a cable system, also between stronger and weaker neighbours."""

from procedures.gap_filler.conditions import Case, adjacent_cases, in_order
from procedures.gap_filler.mask import relayed_cases
from procedures.gap_filler.mask_report import mask_chapter
from procedures.gap_filler.unit import GapFiller
from testexec.api import Text


def cases(unit: GapFiller) -> list[Case]:
    """8.4(7) to (17) at the receiver's feed point, and (18) to (21) at the transmitter's input."""
    return in_order([*relayed_cases(unit), *adjacent_cases(unit.file)])


PROCEDURE = mask_chapter(
    8,
    Text("Spectrum mask (on a cable system)", "スペクトルマスク（2）"),
    cases,
    Text(
        "At ±10 dB the signal is the measured channel and its neighbours, as in chapter 10; at a band edge there is one neighbour.",
        "±10 dB の試験信号は、第十章と同じく測定チャンネルと隣接チャンネルとする。帯域端では片側のみとする。",
    ),
)
