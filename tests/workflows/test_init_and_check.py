import json
import re
import socket
from contextlib import closing

import pytest
import yaml

from testexec.files.sources import Sources
from testexec.planning import catalog
from testexec.planning.work import simulated_station
from testexec.station.station import shipped
from testexec.verdicts.types import shipped_types
from testexec.workflows.serve import start_serving
from tests.support import cli, dut, write

ONE_OF_EACH_KIND = {unit_type.kind: unit_type.name for unit_type in shipped_types().by_spelling.values()}


@pytest.fixture
def addresses(tmp_path):
    """Of a chamber's simulated instruments, which stand in for real ones."""
    unit = catalog.load_unit(str(write(tmp_path / "served-dut.yaml", dut("SH-1"))), Sources())
    with closing(start_serving(simulated_station([unit], shipped("chamber")), unit, tmp_path / "served.yaml")):
        served = yaml.safe_load((tmp_path / "served.yaml").read_text(encoding="utf-8"))
        yield {role: entry["address"] for role, entry in served["instruments"].items()}


def test_from_init_to_a_station_that_can_run(capsys, tmp_path, addresses):
    assert cli(capsys, "init", "sh-1", "--bench", "chamber")[0] == 0
    station = tmp_path / "station.yaml"
    status, _, message = cli(capsys, "check")
    assert status == 2
    assert "analyzer has no address" in message

    pending = iter(addresses.values())
    text = re.sub("address:$", lambda _: f"address: {next(pending)}", station.read_text(encoding="utf-8"), flags=re.M)
    station.write_text(text, encoding="utf-8")
    write(tmp_path / "dut.yaml", (tmp_path / "dut.yaml").read_text(encoding="utf-8").replace("serial:", "serial: 7"))
    status, found, _ = cli(capsys, "check", "--dut", "dut.yaml", "--json")
    assert (status, [each["id"] for each in found["procedures"] if each["id"] == "BLT-TV-36" and each["runnable"]]) == (
        0,
        [],
    )

    station.write_text(re.sub(r"tables/[\w-]+\.csv", "3 dB", re.sub("^#  ", "  ", text, flags=re.M)), encoding="utf-8")
    status, found, _ = cli(capsys, "check", "--dut", "dut.yaml", "--self-test", "--json")
    assert (status, "BLT-TV-36" in [each["id"] for each in found["procedures"] if each["runnable"]]) == (0, True)
    transcript = (tmp_path / found["transcript"]).read_text(encoding="ascii")
    assert "TRAC:DATA?" in transcript
    sent = "".join(line for line in transcript.splitlines() if " > " in line)
    assert "OUTP ON" not in sent
    assert set(re.findall(r"SK [\d.]+", sent)) == {"SK 0.0", "SK 100.0"}  # where the table and the mast stand


@pytest.mark.parametrize("type_name", ONE_OF_EACH_KIND.values(), ids=ONE_OF_EACH_KIND)
def test_init_writes_files_that_parse_and_never_replaces_them(capsys, tmp_path, type_name):
    assert cli(capsys, "init", type_name)[0] == 0
    written = (tmp_path / "station.yaml").read_text(encoding="utf-8")
    assert yaml.safe_load(re.sub("^#  ", "  ", written, flags=re.M))["instruments"]
    assert yaml.safe_load((tmp_path / "dut.yaml").read_text(encoding="utf-8"))["type"] == type_name
    schema = json.loads((tmp_path / "schemas/station.json").read_text(encoding="utf-8"))
    assert (schema["additionalProperties"], "instruments" in schema["properties"]) == (False, True)
    assert cli(capsys, "init", type_name)[0] == 2


def problems(capsys, tmp_path, driver, address, **sections):
    entry = {"driver": driver, "address": address, "timeout": "0.2 s"}
    station = write(tmp_path / "one.yaml", {"instruments": {"analyzer": entry}, **sections})
    status, found, _ = cli(capsys, "check", "--station", station, "--json")
    assert status == 4
    return found["instruments"][0]["problems"][0]


def test_check_names_the_likely_cause(capsys, tmp_path, addresses):
    assert "Use keysight-x-series" in problems(capsys, tmp_path, "rs-fsv", addresses["analyzer"])
    assert "not a VISA address" in problems(capsys, tmp_path, "rs-fsv", "nonsense::::")
    missing = str(tmp_path / "visa.dll")
    assert "cannot be loaded" in problems(capsys, tmp_path, "rs-fsv", addresses["analyzer"], visa_library=missing)
    with socket.socket() as mute:
        mute.bind(("127.0.0.1", 0))
        address = f"TCPIP0::127.0.0.1::{mute.getsockname()[1]}::SOCKET"
        assert "port is closed" in problems(capsys, tmp_path, "rs-fsv", address)
        mute.listen()
        assert "terminator" in problems(capsys, tmp_path, "rs-fsv", address)
