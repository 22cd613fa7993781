import math

import pytest
from hypothesis import given, strategies as st
from pydantic import ValidationError

from testexec.station.budgets import Budget
from testexec.verdicts.decision import decide
from testexec.verdicts.measurement import Measurement, Verdict


def budget(**entries):
    return Budget.model_validate(entries)


def field(value):
    return Measurement("leakage", value, "dBuV/m", max=34.0)


def test_a_budget_is_summed_in_squares():
    parts = [
        {"name": "a", "value": "2 dB", "distribution": "normal", "k": 2},  # 1
        {"name": "b", "value": "±3 dB", "distribution": "rectangular"},  # 9/3
        {"name": "c", "value": "6 dB", "distribution": "triangular", "sensitivity": -0.5},  # 36/6/4
        {"name": "d", "value": "1 dB", "distribution": "u-shaped"},  # 1/2
    ]
    assert budget(contributions=parts).uncertainty == pytest.approx(2 * math.sqrt(1 + 3 + 1.5 + 0.5))


@pytest.mark.parametrize(
    "entries",
    [
        {},
        {"expanded": "-1 dB"},
        {"expanded": "1 dB", "u_cispr": "1 Hz"},
        {"contributions": [{"name": "a", "value": "1 dB", "distribution": "normal"}]},
    ],
)
def test_a_budget_in_doubt_is_refused(entries):
    with pytest.raises(ValidationError):
        budget(**entries)


@pytest.mark.parametrize(
    ("entries", "verdicts"),
    [
        ({}, {34: "pass", 34.01: "fail"}),
        ({"rule": "guard-band"}, {29: "pass", 29.01: "inconclusive", 34: "inconclusive", 34.01: "fail"}),
        ({"rule": "cispr", "u_cispr": "4 dB"}, {33: "pass", 33.01: "fail"}),
        ({"rule": "cispr", "u_cispr": "6.3 dB"}, {34: "pass", 34.01: "fail"}),
    ],
)
def test_each_rule_at_its_edges(entries, verdicts):
    decided = {value: decide(field(value), [budget(expanded="5 dB", **entries)], "simple") for value in verdicts}
    assert {value: m.verdict for value, m in decided.items()} == verdicts
    assert all((m.value, m.max, m.uncertainty) == (value, 34, 5) for value, m in decided.items())


def test_a_quantity_that_no_budget_covers_cannot_pass_under_a_guard_band():
    vswr, budgets = Measurement("vswr", 1.2, "", max=2.0), [budget(expanded="1 dB", rule="guard-band")]
    assert decide(vswr, budgets, "simple").verdict == "inconclusive"
    assert decide(vswr, [], "guard-band").verdict == "inconclusive"
    assert decide(vswr, [*budgets, budget(quantity="vswr", expanded="0.1")], "guard-band").verdict == "pass"
    assert decide(vswr, [budget(rule="simple")], "guard-band").verdict == "pass"
    assert decide(Measurement("marking", 1, "", min=1), budgets, "guard-band").verdict == "pass"


def test_a_budget_is_converted_to_the_unit_of_the_result():
    error = decide(Measurement("frequency_error", -9500, "Hz", -1e4, 1e4), [budget(expanded="0.6 kHz")], "guard-band")
    assert (error.uncertainty, error.verdict) == (600, "inconclusive")


@given(
    value=st.floats(-20, 20) | st.sampled_from([math.nan, math.inf]),
    low=st.none() | st.floats(-10, 0),
    high=st.none() | st.floats(0, 10),
    doubt=st.sampled_from(["", "overload"]),
    rule=st.sampled_from(["simple", "guard-band", "cispr"]),
    u=st.floats(0, 8),
)
def test_no_rule_makes_a_pass_or_hides_a_fail(value, low, high, doubt, rule, u):
    before = Measurement("gain", value, "dB", low, high, doubt=doubt)
    after = decide(before, [budget(expanded=f"{u} dB", u_cispr="3 dB")], rule)
    assert after.verdict == before.verdict or before.verdict is Verdict.PASS
    if after.verdict is Verdict.PASS:
        assert before.margin >= {"simple": 0, "guard-band": u, "cispr": u - 3}[rule]
