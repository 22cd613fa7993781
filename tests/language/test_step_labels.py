"""The progress line names the step in Japanese."""

import re
from pathlib import Path

import procedures
from testexec.reports import glossary

NAMED_STEP = re.compile(r'run\.step\(\s*\(?(?:\*[\w.]+, )?"([a-z_ ]+)"')


def test_every_name_of_a_step_has_its_japanese():
    sources = (each.read_text(encoding="utf-8") for each in Path(procedures.__file__).parent.rglob("*.py"))
    names = {name for source in sources for name in NAMED_STEP.findall(source)}
    assert len(names) > 50
    assert [name for name in names if re.search("[a-z]{3}", glossary.step(name, "ja"))] == []


def test_a_word_is_read_by_the_one_before_it():
    assert glossary.step("item monitor", "ja") == "項目 モニター端子"
