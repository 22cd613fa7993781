import random
import runpy
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path

import pytest

from testexec.language import translate
from testexec.language.catalogue import PLACEHOLDER, files, shipped
from testexec.reports import glossary
from testexec.verdicts.types import shipped_types

ROOT = Path(__file__).parents[2]
ODD = ("", " ", ".", ": ", "\n", "{", "{0}", "\\1", "\0", "\ud800", "。")
ENTRIES = [entry for file in files().values() for entry in file.items()]


def test_no_message_lacks_its_japanese_and_no_entry_is_unused():
    """`python scripts/missing_texts.py` prints them, ready to paste."""
    assert runpy.run_path(str(ROOT / "scripts/missing_texts.py"))["differences"]() == ([], [])


def test_each_entry_is_there_once_with_the_same_placeholders_and_fits_cp932():
    assert [english for english, count in Counter(english for english, _ in ENTRIES).items() if count > 1] == []
    for english, japanese in ENTRIES:
        names = [name for name, _ in PLACEHOLDER.findall(english)]
        assert sorted(names) == sorted({name for name, _ in PLACEHOLDER.findall(japanese)}), english
        assert japanese not in ("", english), english
        "".join(set(japanese) - set(english)).encode("cp932")


def test_each_message_is_recognised_as_itself_also_after_a_place():
    for english, japanese in ENTRIES:
        if ":message}" in japanese or "}{" in english or "{file}, line" in english:
            continue
        values = {name: f"{index}7" for index, (name, _) in enumerate(PLACEHOLDER.findall(english), 1)}
        message = PLACEHOLDER.sub(lambda found, values=values: values[found[1]], english)
        wanted = PLACEHOLDER.sub(lambda found, values=values: values[found[1]] * (found[2] != "dropped"), japanese)
        assert translate(message, "ja") == wanted
        assert translate(f"a.yaml, line 3: {message}", "ja") == f"a.yaml 3 行目: {wanted}"


@pytest.mark.parametrize(
    ("english", "japanese"),
    [
        (
            "my lab/dut.yaml: there is no type SH-D9. Did you mean SH-D2 or SH-D4? (for BLT-TV-36)",
            "my lab/dut.yaml: 型式 SH-D9 はありません。SH-D2 または SH-D4 ではありませんか？（対象：BLT-TV-36）",
        ),
        (
            'BLT-TV-36: the analyzer failed 6 times: -222,"Data out of range" (after FREQ:CENT 1;:INIT)',
            'BLT-TV-36: スペクトラムアナライザが 6 回失敗しました：-222,"Data out of range"（FREQ:CENT 1;:INIT の後）',
        ),
        (
            "generator2: cannot open TCPIP0::127.0.0.1::1::SOCKET: x: it has moved (attempt 1 of 6)",
            "信号発生器 2：TCPIP0::127.0.0.1::1::SOCKET を開けません：x: it has moved（6 回中 1 回目）",
        ),
        (
            "The run was killed. Made safe and read back in 0.2 s: generator, mast. Left to a newer run: vna.",
            "測定が強制終了されました。0.2 秒で安全な状態にし、確認しました：信号発生器、アンテナマスト。"
            "後から始まった測定に任せました：ネットワークアナライザ。",
        ),
        (
            "Its reply makes no sense. Check that the driver is the right one. (the identity 'x' is garbled)",
            "応答を解釈できません。ドライバが正しいか確認してください。（識別情報 'x' が文字化けしています）",
        ),
        ("BLT-TV-31: it needs a person: Put it there. Connect it.", "BLT-TV-31: 作業者の操作を待っています。"),
        ("X:\n    `gain` is missing. Add it.", "X:\n    `gain` がありません。追加してください。"),
        ("Wrote the file: the first", "the file: the first を書き出しました"),
        ("gain: no procedure applies to pass.", "gain: pass に適用される試験はありません。"),
        ("Something new happened to no. 5: try again.", "Something new happened to no. 5: try again."),
    ],
)
def test_joined_and_nested_messages(english, japanese):
    assert translate(english, "ja") == japanese
    assert translate(english, "en") == english


def test_roles_are_named_as_in_reports():
    assert shipped().roles.items() <= glossary.WORDS.items()


def test_no_citation_is_taken_for_a_message():
    rows = [row for each in shipped_types().by_spelling.values() for row in each.limits.rows]
    for text in {text for row in rows for text in (row.source, row.note)}:
        assert glossary.phrase(text, "ja") == glossary.citation(text, "ja")


def test_no_text_raises():
    chance = random.Random(1)
    for _ in range(100):
        pieces = [english for english, _ in chance.sample(ENTRIES, 2)] + chance.sample(ODD, 3)
        translate("".join(chance.sample(pieces, 5)), "ja")


@pytest.mark.parametrize("piece", ["a: ", "the vna failed 1 times: ", " (for x)", "it has moved. ", " ", "x, line 1: "])
def test_long_and_odd_text_is_quick(piece):
    began = time.process_time()
    for length in (4900, 1_000_000):
        translate(piece * (length // len(piece)), "ja")
    assert time.process_time() - began < 2


def test_english_loads_no_catalogue():
    code = "import sys, testexec.language as l; l.translate('x', 'en'); sys.exit('yaml' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=False).returncode == 0
