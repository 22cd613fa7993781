import math

import pytest

from testexec.api import CheckResult, Measurement
from testexec.verdicts.checks import apply, summarised


def check(value=0.0, name="a", **more):
    return CheckResult(name=name, title=name, value=value, max=1.0, **more)


def verdicts(checks, *values, unit="dB"):
    return [
        m.verdict for m in apply(checks, [Measurement("x", value, unit, max=10, frequency_hz=5) for value in values])
    ]


def test_no_reading_does_not_hold():
    assert [check(value).state for value in (1.0, 1.01, math.nan, -math.inf)] == ["held", "failed", "failed", "failed"]


def test_a_check_spoils_only_what_it_covers_unless_it_covers_nothing():
    low, high = (Measurement("x", 0, "dB", max=10, frequency_hz=hz) for hz in (5, 50))
    assert [m.verdict for m in apply([check(2, range_hz=(40, 60))], [low, high])] == ["pass", "inconclusive"]
    assert [m.verdict for m in apply([check(2, quantities=("y",))], [low, high])] == ["inconclusive"] * 2


def test_errors_of_one_kind_overlap_and_those_of_two_add():
    alike = [check(margin_to_pass_db=1), check(margin_to_pass_db=2)]
    assert verdicts(alike, 7.9, 8.1, 10.1) == ["pass", "inconclusive", "fail"]
    assert verdicts([*alike, check(name="b", margin_to_pass_db=1)], 6.9, 7.1) == ["pass", "inconclusive"]
    assert verdicts([check(margin_to_fail_db=1)], 9.9, 10.9, 11.1) == ["pass", "inconclusive", "fail"]


def test_a_margin_in_db_is_taken_of_a_power():
    assert verdicts([check(margin_to_pass_db=3)], 4.9, 5.1, unit="mW") == ["pass", "inconclusive"]


def test_a_summary_keeps_the_worst_and_never_hides_a_failure():
    found = summarised([check(0.2), check(0.7, margin_to_pass_db=0.7), check(3.0), check(0.1)])
    assert [(each.value, each.times, each.margin_to_pass_db) for each in found] == [
        (0.7, 3, pytest.approx(0.7)),
        (3.0, 1, 0),
    ]
