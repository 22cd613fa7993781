from tests.slips.harness import Subject
from tests.slips.passives import VNA_KEYS
from tests.support import dut

SUBJECTS = [
    Subject(procedure="BLT-TV-01", good=dut("ULN-20", {"gain": "11 dB"}), bad=dut("ULN-20", {"gain": "7 dB"})),
    Subject(
        procedure="BLT-TV-02",
        good=dut("ULN-20", {"front_to_back": "17 dB"}),
        bad=dut("ULN-20", {"front_to_back": "13 dB"}),
    ),
    Subject(procedure="BLT-TV-03", good=dut("ULN-20", {"vswr": 2.0}), bad=dut("ULN-20", {"vswr": 3.2}), more=VNA_KEYS),
    # A tip 190 mm out may stay 33.5 mm out of line, and one 620 mm out 109 mm.
    Subject(
        procedure="BLT-TV-04",
        good=dut("ULN-20", {"bends": {"reflector": "27 mm", "front": "110 mm", "rear": "87 mm"}}),
        bad=dut("ULN-20", {"bends": {"reflector": "42 mm"}}),
    ),
    Subject(procedure="BLT-TV-04", good=dut("VS-FM"), bad=dut("ULN-20", {"bends": {"rear": "137 mm"}})),
]
