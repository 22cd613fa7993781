from tests.slips.harness import Subject
from tests.support import dut

SUBJECTS = [
    Subject(
        procedure="BLT-TV-23",
        good=dut("SH-UF-1"),
        bad=dut("SH-UF-1", {"noise_figure": {"UHF": "12 dB"}}),
        knobs=("gain:UHF",),
    ),
]
