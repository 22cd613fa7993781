"""The 80 %/80 % rule, and the command that applies it to stored runs."""

import pytest
from scipy.stats import nct, norm

from testexec.verdicts.measurement import Measurement
from testexec.verdicts.result import Result
from testexec.verdicts.sampling import K, factor, findings, upper_bound
from tests.procedures.cispr13.bench import emission, planted
from tests.support import cli, simulate

LEVELS = [41.2, 43.0, 42.1, 44.4, 40.8]


def verdicts(*units):
    results = {str(number): Result("P", "", measurements=tuple(found)) for number, found in enumerate(units)}
    return {(finding.frequency_hz, finding.verdict) for finding in findings(results)}


def level(value, mhz=100, limit=46, **more):
    return Measurement("disturbance", value, "dBuV", None, limit, mhz * 1e6, **more)


def test_the_worked_example():
    assert upper_bound(LEVELS) == pytest.approx(44.50, abs=0.005)


def test_k_is_near_the_non_central_t_distribution():
    exact = {n: nct.ppf(0.8, n - 1, norm.ppf(0.8) * n**0.5) / n**0.5 for n in range(3, 13)}
    assert pytest.approx(exact, abs=0.03) == K


def test_a_wide_spread_fails_although_it_is_never_a_units_worst():
    units = [[level(45), level(spread, 200)] for spread in (44, 44, 30)]
    assert verdicts(*units) == {(None, "pass"), (100e6, "pass"), (200e6, "fail")}


def test_levels_under_different_limits_are_compared_by_their_margins():
    assert verdicts([level(39, 100, 40)], [level(46, 300, 47)], [level(38.5, 150, 40)]) == {(None, "pass")}


def test_a_unit_with_a_doubt_or_no_value_spoils_the_sample():
    assert (None, "inconclusive") in verdicts([level(30)], [level(30)], [level(30), level(20, 200, doubt="overload")])
    assert (None, "inconclusive") in verdicts([level(30)], [level(30)], [])


def test_the_command(tmp_path, capsys):
    def run(serial, dbuv, type_name="car-fm"):
        unit = planted(type_name, emission("antenna", 200, dbuv)) | {"serial": serial}
        return simulate(tmp_path, "CISPR13-5.4", unit).path

    runs = [run(f"S{number}", dbuv) for number, dbuv in enumerate(LEVELS)]
    status, out, _ = cli(capsys, "sample", tmp_path, "--json")
    assert (status, out["k"], out["simulated"], out["findings"][0]["max"]) == (0, 1.52, True, 46)
    assert out["findings"][0]["value"] == pytest.approx(44.50, abs=0.15)
    status, out, err = cli(capsys, "sample", runs[0], runs[3], runs[4])  # each passes, but 42.13 + 2.04 × 1.97 = 46.2
    assert (status, "FAIL" in out, "5 units or more" in err) == (1, True, True)
    for paths, message in (
        (runs[:2], "3 units or more"),
        ([*runs, run("S0", 30)], "two results"),
        ([*runs, run("S9", 30, "fm")], "fm-receiver"),
    ):
        status, _, err = cli(capsys, "sample", *paths)
        assert (status, message in err) == (2, True)


def test_the_rule_is_refused_for_anything_but_an_emission_test(tmp_path, capsys):
    simulate(tmp_path, "CISPR13-5.8.2", planted("satellite"))
    status, _, err = cli(capsys, "sample", tmp_path)
    assert (status, "not for CISPR13-5.8.2" in " ".join(err.split())) == (2, True)


def test_two_samples_together_may_be_larger_than_the_table():
    """One-sided tolerance factors for 80 % with 80 % confidence are 1.174, 1.145 and 1.096."""
    assert [factor(size) for size in (12, 13, 15, 20)] == [1.20, 1.18, 1.15, 1.10]


def test_beyond_the_table_k_is_that_of_the_non_central_t_distribution_rounded_up():
    for n in (*range(13, 40), 100, 1000):
        assert 0 <= factor(n) - nct.ppf(0.8, n - 1, norm.ppf(0.8) * n**0.5) / n**0.5 < 0.01
