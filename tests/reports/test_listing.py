import pytest

from testexec.api import Measurement
from tests.support import cli

GOOD, BAD = ([Measurement("gain", value, "dB", min=48)] for value in (52.0, 47.0))


def test_filters(store, capsys):
    store({"BLT-TV-09": GOOD, "BLT-TV-10": BAD}, serial="0012")
    store({"BLT-TV-09": GOOD}, serial="12", type="SH・UF-1")
    store({"BLT-TV-10": GOOD}, serial="a[1]", archived=False)
    expected = {
        "": ["0012", "12", "a[1]"],
        "--serial 12": ["12"],
        "--serial ００１２": ["0012"],
        "--serial *12": ["0012", "12"],
        "--serial A[1]": ["a[1]"],
        "--type sh.uf-1": ["12"],
        "--verdict FAIL": ["0012"],
        "--verdict pass --type SHA-75": ["a[1]"],
        "--verdict pass --procedure blt-tv-09": ["0012", "12"],
        "--verdict error,incomplete": [],
        "--date 2025/4/2": ["12"],
        "--since 2025年4月2日": ["12", "a[1]"],
        "--date 2025-04-30": [],
        "--until 2025-04-02": ["0012", "12"],
    }
    found = {
        words: [each["dut"]["serial"] for each in cli(capsys, "runs", *words.split(), "--json")[1]]
        for words in expected
    }
    assert found == expected
    assert "a[1]" in cli(capsys, "runs")[1]


def test_a_run_that_cannot_be_read_is_named_and_the_rest_are_listed(store, capsys):
    store({"BLT-TV-09": GOOD})
    broken = store({"BLT-TV-09": GOOD}, serial="2")
    (broken / "run.h5").write_bytes(b"not HDF5")
    status, found, message = cli(capsys, "runs", "--json")
    assert status == 4 and len(found) == 1 and broken.name in message


def test_no_run_is_an_empty_list(capsys):
    assert cli(capsys, "runs", "--json")[:2] == (0, [])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--verdict failed", "Did you mean fail"),
        ("--since 2025-02-30", "2025-02-30"),
        ("--since 2025-04-02 --until 2025-04-01", "Exchange"),
        ("nowhere", "no such folder"),
    ],
)
def test_a_mistake_is_refused(capsys, arguments, words):
    status, _, message = cli(capsys, "runs", *arguments.split())
    assert status == 2 and words in message
