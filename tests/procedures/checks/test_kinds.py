"""The kinds of check that BLT TV-36's own tests do not try."""

import math
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

from drivers.roles.analyzer import Analyzer, Sweep
from drivers.roles.generator import Generator
from procedures.checks.bounds import possible
from procedures.checks.drift import SameAfterwards
from procedures.checks.linearity import MoreAttenuation
from procedures.checks.room import room_within
from procedures.checks.settling import clear_of_noise, read_until_settled, settled
from testexec.api import Link, Measurement, Needs, Procedure, Setup, Unit, Use
from testexec.planning import catalog
from tests.support import cli, dut, simulate, write

SETUP = Setup(wiring=(Link.chain("generator", "reference", "analyzer"),))
SWEEP = Sweep(center_hz=0, span_hz=2e3, rbw_hz=1e3, vbw_hz=30, points=11, attenuation_db=0)


@pytest.fixture
def install(monkeypatch):
    def probe(*checks, results=lambda record: ()):
        def measure(run, unit):
            with run.checked(*checks):
                run.step("idle", SETUP, lambda bench: 0.0)

        procedure = Procedure(
            id="PROBE",
            title="",
            clause="",
            units=(Unit,),
            needs=lambda *_: Needs([Use("generator", Generator), Use("analyzer", Analyzer)]),
            measure=measure,
            evaluate=lambda record, _: (Measurement("x", 0, "dB", max=5), *results(record)),
        )
        monkeypatch.setitem(catalog.procedures(), "PROBE", procedure)

    return probe


def probed(tmp_path, **truth):
    (result,) = simulate(tmp_path, "PROBE", dut("SH-D2"), {"include": "chamber", "simulate": truth}).results
    return result


@pytest.mark.parametrize(("harmonic", "verdict"), [(-35, "pass"), (-120, "inconclusive")])
def test_more_attenuation_tells_the_analyzers_harmonic_from_the_sources(tmp_path, install, harmonic, verdict):
    """−10 dBm at a mixer whose second-order intercept is +56 dBm makes −72 dBc."""
    install(MoreAttenuation(setup=SETUP, tones=(("generator", 1e9, -9),), frequencies_hz=(2e9,), sweep=SWEEP))
    result = probed(tmp_path, instruments={"generator": {"harmonic": harmonic}})
    assert result.verdict == verdict
    assert result.checks[0].value == pytest.approx(0 if verdict == "pass" else -10, abs=1)


@pytest.mark.parametrize(("by_db", "verdict"), [(-0.3, "pass"), (-3, "inconclusive")])
def test_a_reference_that_drifts_is_seen(tmp_path, install, by_db, verdict):
    install(SameAfterwards(setup=SETUP, frequencies_hz=(1e9,), levels_dbm=(-20,), sweep=SWEEP))
    result = probed(
        tmp_path, slips=[{"kind": "drift", "what": "generator", "by": by_db, "at": "idle", "lasting": True}]
    )
    assert (result.verdict, result.checks[0].value) == (verdict, pytest.approx(by_db, abs=0.05))


@pytest.mark.parametrize(
    ("room", "verdict", "states"),
    [("23 C, 50 %", "pass", ["held", "held"]), ("36 C", "inconclusive", ["failed", "not made"])],
)
def test_the_room_is_held_to_what_was_typed(capsys, install, room, verdict, states):
    install(results=lambda record: room_within(record, temperature_c=(5, 35), humidity_percent=(45, 85)))
    run = cli(capsys, "run", "PROBE", "--dut", write(Path("dut.yaml"), dut("SH-D2")), "--room", room, "--json")[1]
    assert (run["verdict"], [each["state"] for each in run["results"][0]["checks"]]) == (verdict, states)


@pytest.mark.parametrize(("time_constant_s", "state"), [(0.3, "held"), (3, "held"), (100, "failed")])
def test_a_reading_is_waited_for_until_it_has_settled(time_constant_s, state):
    waits = []
    readings_db = read_until_settled(
        SimpleNamespace(wait=waits.append), lambda: 20 * math.exp(-sum(waits) / time_constant_s), within_db=0.1
    )
    assert settled("AGC", readings_db, 0.1).state == state
    assert (readings_db[-1] < 0.1) == (state == "held")


def test_the_frequency_nearest_the_noise_counts():
    found = clear_of_noise("S/N", np.array([-50.0, -60.0]), np.array([-90.0, -75.0]), np.array([1e8, 2e8]), by_db=20)
    assert (found.state, found.value, found.frequency_hz) == ("failed", 15, 2e8)


def test_an_impossible_value_spoils_both_verdicts():
    found = possible("Aperture efficiency", 1.3, "", min=0, max=1)
    assert (found.state, found.side) == ("failed", "both")
