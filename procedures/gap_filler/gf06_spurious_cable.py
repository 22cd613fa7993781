"""GF-06: spurious and unwanted emissions of a gap filler on a cable system, which also brings it other signals."""

from collections.abc import Iterator

from procedures.gap_filler import conditions
from procedures.gap_filler.conditions import CHANNEL_HZ, Case, Feed, Tuning, centre_hz
from procedures.gap_filler.drive import Drive
from procedures.gap_filler.spurious import Look, spurious_chapter
from procedures.gap_filler.unit import GapFiller
from testexec.api import Text

BELOW_30_MHZ, ABOVE_1_GHZ = 20e6, 1.5e9
CLEAR_CHANNELS = 3  # 6.4(6): 18 MHz
FEEDS: tuple[Feed, ...] = ("in", "tx_in")


def nearest_free_hz(unit: GapFiller, channel: int) -> float:
    """6.4(6): the nearest channel centre that is 18 MHz away or more, and has none of the unit's amplifiers."""
    candidates = (channel + side * apart for apart in range(CLEAR_CHANNELS, 60) for side in (-1, 1))
    return centre_hz(next(each for each in candidates if each not in unit.file.channels))


def tunings(unit: GapFiller, channel: int) -> tuple[Tuning, Tuning]:
    """The unit as it relays, and passing the measured channel alone, which 6.3(3) is for the out-of-band domain only."""
    file = unit.file
    alone = conditions.tuning(file, (channel,), only=True)
    return conditions.single_tuning(file, channel) if file.at_once > 1 else alone, alone


def looks_in(unit: GapFiller, case: Case) -> Iterator[Look]:
    relaying, alone = tunings(unit, case.channel)
    if case.tuning == relaying and case.feed == "in":
        yield Look("spurious", Drive(case))  # 6.4(1) to (5)
    elif case.tuning == relaying:
        for hz in (BELOW_30_MHZ, nearest_free_hz(unit, case.channel), ABOVE_1_GHZ):  # (6) to (9)
            yield Look("spurious", Drive(case, second_hz=hz))
    if case.tuning == alone and case.feed == "in":
        yield Look("out-of-band", Drive(case, modulated=False))  # (10) to (12)
    elif case.tuning == alone:
        for side in (-1, 1):  # (13) to (16)
            yield Look("out-of-band", Drive(case, second_hz=case.carrier_hz + side * CHANNEL_HZ))


def looks(unit: GapFiller) -> list[Look]:
    file = unit.file
    cases = (
        case
        for feed in FEEDS
        for channel in conditions.three_of(file.channels)
        for tuned in tunings(unit, channel)
        for case in conditions.cases(file, channel, tuned, feed)
    )
    return [look for case in conditions.in_order(cases) for look in looks_in(unit, case)]


PROCEDURE = spurious_chapter(
    6,
    Text("Spurious and unwanted emissions (on a cable system)", "スプリアス発射又は不要発射の強度（2）"),
    looks,
    Text("受信機器 is read as the unit under test.", "「受信機器」は受験機器と読む。"),
    Text(
        "The second generator is unmodulated, at 20 MHz, at the nearest free channel 18 MHz away or more, at 1.5 GHz, and at ±6 MHz.",
        "信号発生器 2 は無変調とし、20 MHz、18 MHz 以上離れた最寄りの空きチャンネル、1.5 GHz、±6 MHz に設定する。",
    ),
)
