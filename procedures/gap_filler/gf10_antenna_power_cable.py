"""GF-10: the antenna power of a gap filler on a cable system, also between stronger and weaker neighbours."""

from procedures.gap_filler.conditions import adjacent_cases
from procedures.gap_filler.power import Trial, lowest_of_each_gain, relayed_trials
from procedures.gap_filler.power_report import power_chapter
from procedures.gap_filler.unit import GapFiller
from testexec.api import Text


def trials(unit: GapFiller) -> list[Trial]:
    """10.4(1) to (9) as in chapter 9. Steps (10) to (15) are at the transmitter, and refer to the same Pc1 and Ps1."""
    adjacent, found = lowest_of_each_gain(adjacent_cases(unit.file)), []
    for trial in relayed_trials(unit):
        alone = trial.alone
        own = (c for c in adjacent if (c.channel, c.volts, c.port) == (alone.channel, alone.volts, alone.port))
        found.append(Trial(alone, (*trial.among, *own)))
    return found


PROCEDURE = power_chapter(
    10,
    Text("Antenna power (on a cable system)", "空中線電力の偏差（2）"),
    trials,
    Text(
        "In steps (12) and (15), Pc1 and Ps1 are those of the channel alone. The meter there only finds the saturation.",
        "手順 (12)、(15) の Pc1 と Ps1 は 1 チャンネルのみの値とし、その際の電力計は飽和の確認に用いる。",
    ),
)
