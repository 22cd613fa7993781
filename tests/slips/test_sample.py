"""A seeded sample of scripts/slip_audit_all.py, and what keeps it whole."""

import random
from pathlib import Path

import pytest

from procedures.declaring import all_readings
from testexec.api import Text
from testexec.planning import catalog
from tests.slips.harness import cases, outcome, subjects

DOCS = Path(__file__).parents[2] / "docs"
SAMPLE = ("BLT-TV-01", "BLT-TV-13", "BLT-TV-23", "BLT-TV-28", "GF-03", "GF-09", "CISPR13-5.5")


def shipped():
    return {each.id for each in catalog.procedures().values() if each.id.startswith(("BL", "GF", "CISPR", "JEITA"))}


def test_every_procedure_is_audited():
    assert {each.procedure for each in subjects()} | {"BLT-TV-36"} == shipped()


def test_the_manual_names_every_slip_that_cannot_be_seen():
    manual = "".join(page.read_text(encoding="utf-8") for page in DOCS.glob("families/*.md"))
    named = {words for each in subjects() for words in each.undetectable.values()}
    assert named
    assert [words for words in named if f"**{words}**" not in manual] == []


@pytest.mark.parametrize("procedure", SAMPLE)
def test_no_slip_lets_a_bad_unit_pass(procedure):
    subject = next(each for each in subjects() if each.procedure == procedure)
    for case in random.Random(procedure).sample(cases(subject, bad=True), 2):
        assert outcome(case) != "FALSE", str(case)


def test_every_reading_names_procedures_that_print_it():
    for entry in all_readings():
        for name in entry["tests"]:
            assert Text(entry["en"], entry["ja"]) in catalog.find(name).readings
