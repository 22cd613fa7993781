"""A seeded sample of scripts/slip_audit.py: one case of each slip."""

import random

import pytest

from scripts.slip_audit import SLIPS, cases, verdict

# A booster takes three times as long, so it has only the slips that need its knobs.
EVERY = [case for case in cases() if (case.type == "SH-UF-1") == (SLIPS[case.slip]["kind"] == "knob")]
SEEDED = random.Random(36)
SAMPLE = [SEEDED.choice([case for case in EVERY if case.slip == slip]) for slip in SLIPS]


@pytest.mark.parametrize("case", SAMPLE, ids=lambda case: " ".join(map(str, case)))
def test_no_slip_gives_a_false_verdict(case):
    assert verdict(case)[0] in case.sound
