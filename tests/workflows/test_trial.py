"""What an instrument cannot do is found before the first cable, and the self-test sends what procedures will."""

from contextlib import closing

import pytest

from testexec.files.sources import Sources
from testexec.planning import catalog
from testexec.planning.work import simulated_station
from testexec.workflows.serve import start_serving
from tests.support import cli, dut, write


@pytest.fixture(autouse=True)
def _only_the_ends_of_the_grids(monkeypatch):
    monkeypatch.setattr(
        "procedures.blt_tv.tv36_leakage.GRIDS_MHZ", {"low": ((70, 770, 700),), "high": ((1000, 3224, 2224),)}
    )


@pytest.mark.parametrize(
    ("procedure", "example", "bench", "role", "truth", "said"),
    [
        (
            "BLT-TV-30",
            "CATV-1E",
            "wideband-booster-bench",
            "multicarrier",
            {"lacks": ["catv-74-no-C35"]},
            "waveform catv-74-no-C35",
        ),
        ("BLT-TV-30", "CATV-1E", "booster-bench", "analyzer", {"lacks": ["FSA"]}, "it sets POW:ATT to"),
        ("BLT-TV-36", "SH-1", "chamber", "turntable", {"continuous": "true"}, "non-continuous"),
    ],
)
def test_a_shortcoming_is_refused_before_a_run_exists(capsys, tmp_path, procedure, example, bench, role, truth, said):
    write("dut.yaml", dut(example))
    write("station.yaml", {"include": bench, "simulate": {"instruments": {role: truth}}})
    status, _, messages = cli(capsys, "run", procedure, "--dut", "dut.yaml")
    assert (status, said in " ".join(messages.split()), list(tmp_path.glob("runs/*"))) == (2, True, [])


@pytest.mark.parametrize(
    ("bench", "type_name", "held_back"),
    [
        ("chamber", "SH-1", {"generator": ["OUTP ON"], "mast": ["6BPH"]}),
        ("safety-bench", "SH-1", {"hipot": ["TEST:EXEC"]}),
        ("vna-bench", "SH-D2", {"vna": ["OUTP ON"]}),
    ],
)
def test_the_self_test_sends_all_but_what_would_switch_on(capsys, tmp_path, bench, type_name, held_back):
    unit = catalog.load_unit(str(write("dut.yaml", dut(type_name))), Sources())
    like = simulated_station([unit], str(write("like.yaml", {"include": bench})))
    with closing(start_serving(like, unit, tmp_path / "station.yaml")) as lab:
        ever_on = set()
        for port in lab.ports.values():

            def watching(client, line, exchange=port.exchange, instrument=port.instrument):
                was_on, reply = instrument.active(), exchange(client, line)
                ever_on.update([instrument.role] if instrument.active() and not was_on else [])
                return reply

            port.exchange = watching
        status, found, _ = cli(capsys, "check", "--self-test", "--dut", "dut.yaml", "--json")
        travelled = sum(lab.call("status")["travelled"].values())
    assert (status, ever_on - {"turntable", "mast"}, travelled) == (0, set(), 0)
    not_tried = {each["role"]: each["not_tried"] for each in found["instruments"] if each.get("not_tried")}
    assert not_tried == held_back
    (transcript,) = tmp_path.glob("runs/*/transcript.log")
    assert all(f"not tried: {commands[0]}" in transcript.read_text(encoding="ascii") for commands in held_back.values())
