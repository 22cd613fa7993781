"""A seeded sample of scripts/slip_audit.py: one case of each slip."""

import random

import pytest

from scripts.slip_audit import SLIPS, cases, verdict

EVERY, SEEDED = list(cases()), random.Random(36)
SAMPLE = [case for slip in SLIPS for case in SEEDED.sample([each for each in EVERY if each.slip == slip], 1)]


@pytest.mark.parametrize("case", SAMPLE, ids=lambda case: " ".join(map(str, case)))
def test_no_slip_gives_a_false_verdict(case):
    assert verdict(case)[0] in case.sound
