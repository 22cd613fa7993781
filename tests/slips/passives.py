from tests.slips.harness import Subject
from tests.support import dut


def isolated(loss):
    return dut("SH-D2", {"losses": [{"between": ["out", "out2"], "range": "100-200 MHz", "loss": loss}]})


def mismatched(vswr):
    return dut("SH-D2", {"mismatches": [{"port": "out2", "range": "3000-3100 MHz", "vswr": vswr}]})


def insulated(**insulation):
    return dut("SH-UF-1", {"insulation": {"pole": "pole2", **insulation}})


def sized(**dimensions):
    return dut("SH-7F", {"dimensions": dimensions})


VNA_KEYS = {
    "correction off": {"kind": "key", "what": "vna", "command": "SENS:CORR:STAT OFF"},
    "preset": {"kind": "key", "what": "vna", "command": "*RST"},
}
TESTER_KEYS = {"reset": {"kind": "key", "what": "hipot", "command": "*RST"}}
SUBJECTS = [
    Subject(procedure="BLT-TV-31", good=isolated("22 dB"), bad=isolated("18 dB"), more=VNA_KEYS),
    Subject(procedure="BLT-TV-32", good=mismatched(2.0), bad=mismatched(3.2), more=VNA_KEYS),
    Subject(
        procedure="BLT-TV-33",
        good=insulated(resistance="1.3 Mohm"),
        bad=insulated(resistance="0.8 Mohm"),
        more=TESTER_KEYS,
    ),
    Subject(procedure="BLT-TV-34", good=insulated(current="8 mA"), bad=insulated(current="12.5 mA"), more=TESTER_KEYS),
    Subject(
        procedure="BLT-TV-37",
        good=dut("CS-7FWE"),
        bad=None,
        shorten={"procedures.blt_tv.passives.tv37_immunity.HEIGHTS_M": {600e6: (2.5, 4.0)}},
    ),
    Subject(procedure="BLE-TV-INSPECTION", good=sized(), bad=sized(height="125 mm")),
    Subject(procedure="BLE-TV-INSPECTION", good=sized(depth="12 mm"), bad=sized(depth="50 mm")),
]
