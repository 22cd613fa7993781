import numpy as np
import pytest
import skrf
from hypothesis import given, settings, strategies as st

from testexec.files.errors import Refused
from testexec.files.tables import Settings, read_table
from testexec.files.touchstone import read_touchstone

OPTIONS = "# MHz S DB R 50\n"
ROWS = "100 -20 0 -1 0 -2 0 -30 0\n200 -20 0 -3 0 -4 0 -30 0\n"
VERSION_2 = "[Version] 2.0\n" + OPTIONS + "[Number of Ports] 2\n{}[Number of Frequencies] 2\n[Network Data]\n{}[End]\n"


def loss(text, name="a.s2p", **given_settings):
    return read_table(name, text.encode(), "loss", Settings(**given_settings))


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.s2p", OPTIONS + ROWS),
        (
            "a.S2P",
            "! symbol\r\n  #  MHZ   S   DB   R   50.0 \r\n! late\r\n"
            + ROWS.replace(" ", "\t").replace("\n", " ! x\r\n"),
        ),
        ("renamed.txt", OPTIONS + ROWS),
        ("a.s2p", OPTIONS + "".join(reversed(ROWS.splitlines(keepends=True)))),
        ("a.s2p", OPTIONS + ROWS + "! noise\n100 0.9 0.1 170 0.08\n200 1.0 0.1 175 0.09\n"),
        (
            "a.ts",
            VERSION_2.format(
                "[Two-Port Data Order] 21_12\n[Reference] 50\n75\n", ROWS + "[Noise Data]\n100 1 .1 9 .1\n"
            ),
        ),
        ("a.ts", VERSION_2.format("[Two-Port Data Order] 12_21\n", "100 0 0 -9 0\n-1 0 0 0\n200 0 0 -9 0 -3 0 0 0\n")),
        ("a.ts", VERSION_2.format("[Matrix Format] Upper\n", "100 -9 0 -1 0 -9 0\n200 -9 0 -3 0 -9 0\n")),
    ],
)
def test_s21_is_found_in_each_form(name, text):
    table = loss(text, name)
    assert (table.frequencies_hz, table.values_db) == ((100e6, 200e6), (1, 3))


def test_the_magnitude_is_interpolated_however_far_the_phase_turns():
    # Half-way between 0.1 and 0.1j as complex numbers, the loss would be 23 dB.
    table = loss("# HZ S RI R 50\n4e8 0 0 0.1 0 0.1 0 0 0\n4.5e8 0 0 0 0.1 0 0.1 0 0")
    assert table.at(425e6) == pytest.approx(20)


def test_three_ports_come_row_by_row():
    text = "# GHz S DB R 75\n1 -11 0 -12 0 -13 0\n -21 0 -22 0 -23 0\n -31 0 -32 0 -33 0\n"
    assert loss(text, "a.s3p").values_db == (21,)
    assert "75 ohm" in loss(text, "a.s3p").understood[0]
    assert loss(text, "a.s3p", column="s31").values_db == (31,)
    with pytest.raises(Refused, match="has no S41"):
        loss(text, "a.s3p", column="S41")


def test_an_amplifier_is_a_gain_and_no_loss():
    text = "#\n1 0.5 0 10 90 0.03 0 0.6 0"
    table = read_table("a.s2p", text.encode(), "gain")
    assert (table.frequencies_hz, table.values_db) == ((1e9,), (20,))
    with pytest.raises(Refused, match="belongs under `gain`"):
        loss(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (ROWS, "option line is missing"),
        (OPTIONS, "no data"),
        ("# MHz Z RI R 50\n" + ROWS, "line 1: `Z`"),
        (OPTIONS + ROWS + "300 -20 0 -3 0", "line 4: this point has 5 numbers"),
        (OPTIONS + "50 -20 0 -3 0\n" + ROWS, "line 2: this point has 5 numbers"),
        (OPTIONS + ROWS + ROWS.replace("-3 ", "-4 "), "given twice"),
        (OPTIONS + ROWS.replace("-3 ", "nan "), "line 3"),
        (OPTIONS + ROWS.replace("-3 ", "9e99 "), "line 3: a number here is out of range"),
        ("# MHz S MA R 50\n1 1 0 0 0 1 0 1 0", "S21 is zero"),
        (VERSION_2.format("", ROWS), "S21 cannot be told from S12"),
        (VERSION_2.format("[Two-Port Data Order] 21_12\n", ROWS[:26]), "is 2, but there are 1"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(Refused, match=message):
        loss(text)


@settings(max_examples=40)
@given(st.integers(1, 6), st.sampled_from(["ri", "ma", "db"]), st.sampled_from(["1.0", "2.0"]), st.integers(0, 99))
def test_what_scikit_rf_writes_is_read_back(ports, form, version, seed):
    s = np.random.default_rng(seed).normal(size=(3, ports, ports, 2)) @ [1, 1j]
    written = skrf.Network(frequency=skrf.Frequency(1, 3, 3, "MHz"), s=s, z0=75, name="a")
    text = written.write_touchstone(return_string=True, form=form, version=version)
    network = read_touchstone(f"a.s{ports}p", text.encode())
    assert network.s == pytest.approx(s)
    assert (list(network.frequencies_hz), network.z0_ohm) == ([1e6, 2e6, 3e6], (75,) * ports)


@given(
    st.sampled_from([OPTIONS + ROWS, VERSION_2.format("[Matrix Format] Full\n[Two-Port Data Order] 21_12\n", ROWS)]),
    st.data(),
)
def test_a_file_cut_or_damaged_anywhere_never_crashes(text, data):
    at = data.draw(st.integers(0, len(text)))
    text = text[:at] + data.draw(st.text("0.-e \n![]#R", max_size=3)) + text[at + data.draw(st.integers(0, 30)) :]
    try:
        assert np.isfinite(read_touchstone("a.s2p", text.encode()).s).all()
    except Refused as refused:
        assert str(refused).startswith("a.s2p")


def test_a_row_that_is_repeated_exactly_counts_once_and_a_segments_edge_is_a_step():
    assert loss(OPTIONS + ROWS + ROWS).values_db == (1, 3)
    stepped = loss(OPTIONS + ROWS + "200.00000000000003 0 0 -5 0 0 0 0 0\n300 0 0 -7 0 0 0 0 0\n")
    assert stepped.at([150e6, 250e6]).tolist() == pytest.approx([2, 6])
