"""GF-09: the antenna power of a stand-alone gap filler, at saturation or just before it shuts down."""

from procedures.gap_filler.power import relayed_trials
from procedures.gap_filler.power_report import power_chapter
from testexec.api import Text

PROCEDURE = power_chapter(9, Text("Antenna power (stand-alone)", "空中線電力の偏差（1）"), relayed_trials)
