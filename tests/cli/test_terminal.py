"""The program in a real pseudo-terminal of 80 × 24."""

import os
import re
import select
import time
from contextlib import contextmanager

import pytest
from rich.cells import cell_len

from tests.support import dut, started, write

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
ESCAPES = re.compile(r"\x1b\[[0-9;?]*[A-Za-z]")


class Terminal:
    def __init__(self, descriptor):
        self.descriptor, self.bytes, self.seen = descriptor, b"", 0
        self.deadline = time.monotonic() + 90

    @property
    def text(self):
        return ESCAPES.sub("", self.bytes.decode("utf-8", "ignore")).replace("\r\n", "\n")

    def until(self, pattern):
        while not (found := re.compile(pattern).search(self.text, self.seen)):
            assert time.monotonic() < self.deadline, self.text[-1000:]
            if select.select([self.descriptor], [], [], 0.1)[0]:
                self.bytes += os.read(self.descriptor, 65536)
        self.seen = found.end()
        return found

    def type(self, line):
        os.write(self.descriptor, f"{line}\n".encode())


@contextmanager
def terminal(*arguments):
    import termios

    ours, theirs = os.openpty()
    termios.tcsetwinsize(theirs, (24, 80))
    env = {name: value for name, value in os.environ.items() if name not in ("COLUMNS", "LINES")}
    streams = dict.fromkeys(("stdin", "stdout", "stderr"), theirs)
    try:
        with started(*arguments, **streams, env=env | {"TERM": "xterm", "PYTHONUTF8": "1"}) as process:
            yield Terminal(ours), process
    finally:
        os.close(ours)
        os.close(theirs)


@pytest.mark.parametrize(
    ("language", "done", "failing", "verdict"),
    [("en", "d", "FAIL ", "Verdict: FAIL"), ("ja", "はい", "不合格 ", "判定： 不合格")],
    ids=["en", "ja"],
)
def test_a_newcomer_practises_and_ends_on_the_failing_row(language, done, failing, verdict):
    write("dut.yaml", dut("SH-1", {"gain": {"IF": "30 dB"}}))
    with terminal("run", "TV-24", "--practice", "--lang", language) as (screen, process):
        screen.until("help")
        screen.type("skip")
        screen.until("no other answer|ほかの回答はできません")
        screen.until("help")
        screen.type("help")
        screen.until("pause")
        while (found := screen.until(f"Type d|d を入力|y or n|y か n|{verdict}")[0]) != verdict:
            screen.type("y" if found.startswith("y") else done)
        screen.until("\n")
        assert process.wait(30) == 1
    *_, row, last = screen.text.rstrip().split("\n")
    assert (row.startswith(failing), cell_len(row) <= 80, last.startswith(verdict)) == (True, True, True)
    assert not re.search(r"dut\.|vna\.|operator:", screen.text)
    assert ("Connect" in screen.text) == (language == "en")


def test_limits_stay_readable_in_shift_jis():
    with started(
        "run",
        "TV-32",
        "--dut",
        "splitter.yaml",
        "--sim",
        env=os.environ | {"PYTHONIOENCODING": "cp932"},
        encoding="cp932",
    ) as process:
        output, _ = process.communicate(timeout=60)
    assert ("≦" in output, "?" in output) == (True, False)
