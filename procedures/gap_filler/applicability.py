"""Which chapters apply to a unit."""

from procedures.gap_filler.declaration import GapFillerFile
from procedures.gap_filler.gf02_climate import exposures


def exemption(file: GapFillerFile, chapter: int) -> str | None:
    """Why a chapter does not apply, or None if it does."""
    if chapter in (5, 7, 9) and file.cable:
        return f"a unit on a cable system is tested by chapter {chapter + 1}"
    if chapter in (6, 8, 10) and not file.cable:
        return f"a stand-alone unit is tested by chapter {chapter - 1}"
    if chapter == 2 and file.purpose != "certification":
        return "temperature and humidity are tested only for a type certification (2.4(1))"
    if chapter == 2 and file.keeps_frequency:
        return "the unit does not change the frequency (2.4(5))"
    if chapter == 2 and not exposures(file):
        return "the unit's temperature and humidity ranges reach none of the tests (2.4(2), (4))"
    return None


def chapters(file: GapFillerFile) -> list[int]:
    return [chapter for chapter in range(2, 12) if exemption(file, chapter) is None]
