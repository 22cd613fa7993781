"""Traces in the layouts of several makers. Each file here is written for the test, and holds the same four points."""

import pytest
from hypothesis import given, settings, strategies as st

from testexec.files.errors import Refused
from testexec.files.traces import TraceOptions, read_traces
from tests.files.test_tables import workbook
from tests.support import cli

HZ = [470e6, 471e6, 472e6, 473e6]
DBM = [-61.5, -20.25, -63.75, -62.5]


def rows(pattern, comma=False):
    lines = [
        pattern.format(n=n, hz=int(hz), mhz=hz / 1e6, dbm=dbm, low=dbm - 9)
        for n, (hz, dbm) in enumerate(zip(HZ, DBM, strict=True))
    ]
    text = "\n".join([*lines, ""])
    return text.replace(".", ",") if comma else text


PEAK = {"rbw_hz": 10e3, "vbw_hz": 300, "detector": "peak", "mode": "max_hold"}
LAYOUTS = {
    "X-Series": (
        "AllTrace\nSwept SA\nA.20.01,N9020A\n503 B25 P03 ,01\nNumber of Points,4\nStart Frequency,470000000\n"
        "Stop Frequency,473000000\nAverage Type,Power(RMS)\nRBW,10000\nRBW Filter BW,3dB\nVBW,30000\nAttenuation,6\n"
        "Trace Type,Clearwrite,TraceAverage\nDetector,Normal,Average\nTrace Name,Trace1,Trace2\nX Axis Units,Hz\n"
        "Y Axis Units,dBm\nDATA\n" + rows("{hz},-1000,{dbm}"),
        {"rbw_hz": 10e3, "vbw_hz": 30e3, "detector": "rms", "mode": "average", "attenuation_db": 6},
    ),
    "FieldFox": (
        "! FILETYPE CSV\n! VERSION 1.0,1\n! MODEL N9912A\n! CORRECTION\n! DATA Freq,SA Max Hold,SA Blank\n"
        "! FREQ UNIT Hz\n! DATA UNIT dBm\nBEGIN\n" + rows("{hz},{dbm},0") + "END\n",
        {"mode": "max_hold"},
    ),
    "N9340, padded with NULs": (
        "File:,/bd0/A.CSV" + "\0" * 200 + "\nSystem Parameter:,Default Unit:dBm/Hz/s\nRef:,0.00,Ref Offset:,0.00\n"
        "Start:,470000000,Stop:,473000000\nVBW:,300,MAN,RBW:,10000,MAN\nVBW/RBW:,1,AUTO\n"
        "Trace Data:(Unit:dBm)\nFrequency,Trace1\n" + rows("{hz},{dbm}\0"),
        {"rbw_hz": 10e3, "vbw_hz": 300},
    ),
    "FSV, with decimal commas": (
        "Type;FSV-7;\nCenter Freq;471500000,000000;Hz\nSpan;3000000,000000;Hz\nRef Level;-10,000000;dBm\n"
        "RBW;10000,000000;Hz\nVBW;300,000000;Hz\nTrace Mode;MAX HOLD;\nDetector;MAXPEAK;\nTrace 1:;;\nx-Unit;Hz;\n"
        "y-Unit;dBm;\nValues;4;\n" + rows("{hz};{dbm};", comma=True) + "Trace 2:;;\nTrace Mode;BLANK;\n",
        PEAK,
    ),
    "FSH": (
        "Name;Sweep;\nCenter Frequency;471500000;Hz\nSpan;3000000;Hz\nRBW;10;kHz\nVBW;300;Hz\nTrace Mode;Max Hold;\n"
        "Trace Detector;Max Peak;\n;;\nFrequency [Hz];Magnitude [dBm];\n" + rows("{hz};{dbm}; ", comma=True),
        PEAK,
    ),
    "Anritsu handheld": (
        "# Begin TRACE A Setup\nUI_DATA_POINTS=4.000000\nCENTER_FREQ=471.500000\nSPAN=3.000000\nRBW=0.010000\n"
        "VBW=0.000300\nRBW_TYPE=1\nUNITS=0.000000\nDETECTION=0.000000\n# Setup Done\n# Begin TRACE A Data\n"
        + rows("P_{n}={dbm} , {mhz:.6f} MHz")
        + "\n# Data Done\n",
        {"rbw_hz": 10e3, "vbw_hz": 300},
    ),
    "Anritsu handheld, as CSV": ("UNITS,dBm\n# Begin TRACE A Data\n" + rows("P_{n}, {dbm} , {mhz:.6f} , MHz"), {}),
    "levels alone": (
        '"Start Freq","470 MHz"\n"Stop Freq","473 MHz"\n"RBW","10kHz"\n"VBW","300Hz"\n"Detection","Positive"\n'
        '"Storage Mode","Max Hold"\n"Reference Level","0.00 dBm"\n' + rows("{dbm}"),
        PEAK,
    ),
    "levels alone, with decimal commas": (
        "Center;471,5;MHz\nSpan;3;MHz\nUnit;dBm\n" + rows("{dbm}", comma=True),
        {},
    ),
    "numbered levels": ("Start (MHz): 470\nStop (MHz): 473\nPoint,Level (dBm)\n" + rows("{n},{dbm}"), {}),
    "Rigol": ("Trace1,\nFreq,,Amp,,\n" + rows("    {hz},Hz,      {dbm}, dBm,"), {}),
    "Siglent": (
        "Y Axis Unit,dBm\nNumber of Points,4\nStart Frequency,+4.7E+08\nStop Frequency,+4.73E+08\nRBW,10000.0,Manual\n"
        "VBW,300.0,Auto\nMarker,1,2\nTrace Name,Trace A\nTrace Type,Max Hold\nTrace Detector,Pos Peak\nTrace Data\n"
        + rows("{hz},{dbm}")
        + "Trace Name,Trace B\nTrace Type,Blank\n",
        PEAK,
    ),
    "Tektronix": (
        "Spectrum 1,1/2/2025 09:00:00\n[Global Parameters]\n,20000000,Hz\nReference Level,87,dBuV\n[Parameters]\n"
        "Resolution Bandwidth,10000,Hz\n[Trace Parameters]\nTrace 1\nDetection,PlusPeak,\n[Traces]\n[Trace]\n"
        "Trace 1,,dBm,0,0.01\nNumberPoints,4\nXStart,470000000,Hz\nXStop,473000000,Hz\n" + rows("{dbm},{hz}"),
        {"rbw_hz": 10e3, "detector": "peak"},
    ),
    "spaces": ("RBW = 10 kHz\nFreq (MHz)  Level (dBm)\n" + rows("  {mhz}   {dbm}"), {"rbw_hz": 10e3}),
    "a column of remarks": ("MHz,dBm,Note\n" + rows("{mhz},{dbm},door shut"), {}),
    "units in the cells": (rows("{mhz} MHz\t{dbm} dBm"), {}),
    "a marker table above": ("Marker table\n1,471000000,-20.25\nFrequency(Hz),dBm\n" + rows("{hz},{dbm}"), {}),
}
PLAIN = "Frequency (Hz),Level (dBm)\n" + rows("{hz},{dbm}")


def read(content, **options):
    return read_traces("a.csv", content.encode() if isinstance(content, str) else content, TraceOptions(**options))


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_gives_the_same_trace(layout):
    text, stated = LAYOUTS[layout]
    (trace,) = read(text.replace("\n", "\r\n"))
    assert (trace.frequencies_hz.tolist(), trace.levels.tolist(), trace.unit) == (HZ, DBM, "dBm")
    assert trace.settings == stated


def test_encodings_and_workbooks():
    text = PLAIN.replace("dBm", "dBµV")
    for content in (text.encode("latin-1"), text.encode("utf-16"), text.replace("µ", "μ").encode("cp932")):
        assert read(content)[0].unit == "dBuV"
    assert read(workbook(a=[["MHz", "dBm"], [470, -3], [471, -4.5]]))[0].levels.tolist() == [-3, -4.5]


def test_each_of_several_traces_has_its_own_settings():
    text = "x-Unit;Hz;\ny-Unit;dBuV;\nRBW;9000;Hz\nTRACE 1:\nDetector;MAX PEAK;\n" + rows("{hz};{dbm};")
    text += "TRACE 2:\nTrace Mode;BLANK;\nTRACE 3:\nDetector;QUASI PEAK;\n" + rows("{hz};{low};")
    assert [each.label for each in read(text)] == ["1", "3"]
    for name in ("3", "Trace 3", "quasi_peak"):
        (trace,) = read(text, trace=name)
        assert (trace.levels[1], trace.settings) == (-29.25, {"rbw_hz": 9e3, "detector": "quasi_peak"})
    with pytest.raises(Refused, match="one of 1, 3"):
        read(text, trace="2")


def test_a_setting_that_is_stated_in_two_ways_is_unknown():
    assert read("Scan 1:\nRBW;9000;Hz\nScan 2:\nRBW;120000;Hz\n" + PLAIN)[0].settings == {}


@pytest.mark.parametrize(
    ("text", "option", "value", "first"),
    [
        (rows("{mhz},{dbm}"), "frequency_unit", "MHz", (470e6, -61.5)),
        ("Start,470\nStop,473\n" + rows("{dbm}"), "frequency_unit", "MHz", (470e6, -61.5)),
        ("MHz;dBuV\n470,125;61,500\n471,125;20,250\n", "decimal", "comma", (470.125e6, 61.5)),
    ],
)
def test_an_ambiguity_names_the_option_that_settles_it(text, option, value, first):
    with pytest.raises(Refused, match="--" + option.replace("_", "-")):
        read(text)
    (trace,) = read(text, **{option: value})
    assert (trace.frequencies_hz[0], trace.levels[0]) == first


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PLAIN.replace("-20.25", "OVLD"), "line 3"),
        (PLAIN.replace("-62.5", "---"), "line 5"),
        (PLAIN.replace("-61.5", "NaN"), "line 2"),
        (PLAIN.replace(",-20.25", ""), "line 3"),
        (PLAIN.replace("471000000", "x71000000"), "line 3"),
        (PLAIN.replace("-20.25", "9.91e37"), "line 3"),
        ("Values;5;\n" + PLAIN, "has 5 points, and has 4"),
        ("Start,470 MHz\nStop,473 MHz\nPoints,3\n" + rows("{dbm}"), "has 3 points, and has 4"),
        (rows("{dbm}"), "no start and stop"),
        ("x-Unit;s;\n" + rows("{n};{dbm}"), "zero-span"),
        (rows("{hz},-893.01"), "blank"),
        ("# MHz S DB R 50\n1 0 0\n", "Touchstone"),
        pytest.param(PLAIN + "1," * 1_000_000, "line 6: this line is longer", id="long"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(Refused, match=message):
        read(text)


@settings(max_examples=25)
@given(
    st.lists(st.integers(-15000, 9000), min_size=2, max_size=30),
    st.sampled_from([",", ";", "\t", "  "]),
    st.booleans(),
    st.booleans(),
)
def test_any_trace_is_read_back_whole(hundredths, separator, level_first, comma):
    levels, hz = [each / 100 for each in hundredths], [470e6 + 1e4 * n for n in range(len(hundredths))]
    lines = [
        (f"{level:.2f}", f"{each:.0f}")[:: 1 if level_first else -1] for level, each in zip(levels, hz, strict=True)
    ]
    text = "\n".join(map(separator.join, lines))
    text = text.replace(".", ",") if comma and separator != "," else text
    (trace,) = read(f"Start{separator}{hz[0]:.0f}\nStop{separator}{hz[-1]:.0f}\n{text}")
    assert (trace.frequencies_hz.tolist(), trace.levels.tolist()) == (hz, levels)


@settings(max_examples=120)
@given(st.sampled_from(sorted(text for text, _ in LAYOUTS.values())), st.data())
def test_a_damaged_file_is_read_or_refused_and_never_crashes(text, data):
    at = data.draw(st.integers(0, len(text)))
    put = data.draw(st.text('0123456789.,;-+eE \n\t"#!=:\0MHz', max_size=4))
    try:
        traces = read(text[:at] + put + text[at + data.draw(st.integers(0, 6)) :])
    except Refused:
        return
    assert all(len(each.levels) == len(each.frequencies_hz) > 1 for each in traces)


def test_the_command_gives_the_nearest_point_and_never_a_level_between_two(tmp_path, capsys):
    (tmp_path / "a.csv").write_text(rows("{hz},{dbm},{low}"), encoding="utf-8")
    command = ("table", "a.csv", "--kind", "trace", "--json", "--at")
    status, found, _ = cli(capsys, *command, "471.4MHz")
    assert (status, found["value"], found["point_hz"], found["unit"], found["traces"]) == (
        0,
        -20.25,
        471e6,
        None,
        ["1", "2"],
    )
    _, found, _ = cli(capsys, *command, "471MHz", "--trace", "2", "--unit", "dBµV")
    assert (found["value"], found["unit"], len(found["points"])) == (-29.25, "dBuV", 4)
    assert cli(capsys, *command, "474MHz")[0] == 2
