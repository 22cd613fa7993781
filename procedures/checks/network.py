"""A network analyzer's sweep is calibrated, and is of the unit."""

from collections.abc import Iterator

from procedures.checks.bounds import none_of, possible
from procedures.checks.linearity import not_overloaded
from procedures.techniques import network
from testexec.api import CheckResult, Text, Trace

OPEN_VSWR = 15.0
"""A port that reflects this much over a whole sweep has no cable on it."""
LOAD_VSWR = 1.03
"""One that reflects this little over a whole sweep has a calibration load or through on it: no real unit does."""

UNCALIBRATED = Text(
    "Calibrate the VNA over the whole range, at the unit's impedance.",
    "供試機のインピーダンスで、全範囲にわたって VNA を校正してください。",
)
OPEN = Text("Check that the test cable is on the unit.", "測定ケーブルが供試機に接続されているか確認してください。")
STANDARD = Text(
    "It reflects as little as a calibration load or through. Check that the unit is on the test cable.",
    "校正用の終端器やスルーのように反射がありません。供試機が測定ケーブルに接続されているか確認してください。",
)


def sweeps_are_sound(*traces: Trace, ohms: float = network.TV_OHMS) -> Iterator[CheckResult]:
    count = sum(network.uncalibrated(trace, ohms) is not None for trace in traces)
    title = Text("Sweeps without calibration", "校正されていない掃引の数")
    yield none_of("calibrated", title, count, UNCALIBRATED, side="both")
    yield not_overloaded(*traces)


def unit_is_on_the_port(reflection: Trace) -> Iterator[CheckResult]:
    vswr = network.vswr(reflection.y)
    yield possible(Text("Least VSWR of a port", "端子の VSWR の最小値"), vswr.min(), "", OPEN, max=OPEN_VSWR)
    title = Text("Greatest VSWR of a port", "端子の VSWR の最大値")
    yield possible(title, vswr.max(), "", STANDARD, min=LOAD_VSWR, side="pass")
