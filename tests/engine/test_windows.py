"""What differs on Windows, as far as it can be imitated here."""

import ctypes
import runpy
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from testexec.cli import keyboard
from tests.support import cli


@pytest.mark.parametrize(("console_mode", "expected"), [(0, False), (1, True)], ids=["NUL", "console"])
def test_nul_is_no_person_though_it_calls_itself_a_terminal(monkeypatch, console_mode, expected):
    kernel32 = SimpleNamespace(GetConsoleMode=lambda *_: console_mode)
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdin", SimpleNamespace(isatty=lambda: True, fileno=lambda: 0))
        patch.setattr(sys, "platform", "win32")
        patch.setitem(sys.modules, "msvcrt", SimpleNamespace(get_osfhandle=lambda _: 3))
        patch.setattr(ctypes, "windll", SimpleNamespace(kernel32=kernel32), raising=False)
        found = keyboard.at_a_terminal()
    assert found is expected


def test_a_stray_key_holds_nothing_up_and_a_line_comes_whole(monkeypatch):
    keys = list("x")
    console = SimpleNamespace(
        kbhit=lambda: bool(keys), getwch=lambda: keys.pop(0), putwch=lambda _: None, get_osfhandle=lambda _: 3
    )
    kernel32 = SimpleNamespace(GetConsoleMode=lambda *_: 1)
    stdin = SimpleNamespace(isatty=lambda: True, fileno=lambda: 0, readline=lambda: "waited for Enter")
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdin", stdin)
        patch.setattr(sys, "platform", "win32")
        patch.setitem(sys.modules, "msvcrt", console)
        patch.setattr(ctypes, "windll", SimpleNamespace(kernel32=kernel32), raising=False)
        line_if_any = runpy.run_path(keyboard.__file__)["line_if_any"]
        found = [line_if_any()]
        keys += "\b\xe0Hpause\rd\r"  # a backspace, the up arrow, and two lines
        found += [line_if_any() for _ in range(3)]
    assert found == [None, "pause\n", "d\n", None]


@pytest.mark.parametrize(("refusals", "status"), [(2, 0), (99, 4)], ids=["virus scanner", "viewer"])
def test_a_file_that_is_held_open_is_waited_for_and_then_named(capsys, monkeypatch, station, refusals, status):
    replace, left = Path.replace, [refusals]

    def held(draft, target):
        if target.name == "run.h5" and left[0]:
            left[0] -= 1
            raise PermissionError(13, "Access is denied")
        return replace(draft, target)

    monkeypatch.setattr(Path, "replace", held)
    monkeypatch.setattr("testexec.files.replace.PAUSE_S", 0)
    ended, _, messages = cli(capsys, "run", "PROBE", "--dut", "dut.yaml", "--station", station())
    assert (ended, "run.h5 is open in another program" in " ".join(messages.split())) == (status, bool(status))
    left[0] = 0
    assert cli(capsys, "resume", "runs")[0] == 0
