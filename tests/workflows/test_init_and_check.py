import re
import shutil
import socket
from contextlib import closing
from pathlib import Path

import pytest
import yaml

from testexec.files.errors import Refused
from testexec.files.sources import Sources
from testexec.planning import catalog
from testexec.planning.work import simulated_station
from testexec.station.station import SHIPPED, load_station, shipped
from testexec.verdicts.types import shipped_types
from testexec.workflows.evaluate import judge_again
from testexec.workflows.serve import start_serving, write_tables
from tests.support import cli, dut, write

ONE_OF_EACH_KIND = {unit_type.kind: unit_type.name for unit_type in shipped_types().by_spelling.values()}
LEAK = {"frequency": "1040 MHz", "field": "37 dBuV/m", "polarization": "horizontal", "azimuth": "90 deg"}


@pytest.fixture(autouse=True)
def _short(monkeypatch):
    monkeypatch.setattr("testexec.reports.output.html.write_report", lambda runs, path, language: path.touch())
    monkeypatch.setattr("testexec.workflows.json_schemas.texts", dict)  # they have tests of their own


@pytest.fixture
def addresses(tmp_path, monkeypatch):
    """Of a chamber's simulated instruments, which stand in for real ones."""
    monkeypatch.setattr("procedures.blt_tv.tv36_leakage.GRIDS_MHZ", {"high": ((1000, 1080, 40),)})
    unit = catalog.load_unit(str(write(tmp_path / "served-dut.yaml", dut("SH-D2", {"leaks": [LEAK]}))), Sources())
    chamber = simulated_station([unit], shipped("chamber"))
    write_tables(chamber, tmp_path / "certificates")
    with closing(start_serving(chamber, unit, tmp_path / "served.yaml")):
        yield {role: entry["address"] for role, entry in read("served.yaml")["instruments"].items()}


@pytest.fixture
def typed(monkeypatch):
    """The lines that a person will type at a terminal."""
    lines = []
    monkeypatch.setattr("testexec.cli.keyboard.at_a_terminal", lambda: True)
    monkeypatch.setattr("testexec.cli.keyboard.line", lambda: lines.pop(0) + "\n" if lines else None)
    return lines


def read(name):
    return yaml.load(Path(name).read_text(encoding="utf-8"), yaml.BaseLoader)


def edit(name, pattern, replacement):
    Path(name).write_text(re.sub(pattern, replacement, Path(name).read_text(encoding="utf-8")), encoding="utf-8")


def fill_in_as_the_examples(name):
    edit(name, r"FILL IN +#.*such as (.*)", r"\1")
    edit(name, r"tables/emc_horn-factor\.csv", "30 dB")  # no horn of the example's size has 3 dB
    edit(name, r"tables/[\w-]+\.csv", "3 dB")


def test_five_commands_lead_from_nothing_to_a_pdf(capsys, monkeypatch, addresses):
    assert cli(capsys, "init", "SH-D2", "--serial", "0012", "--tests", "TV-36", "--served", "served.yaml")[0] == 0
    for template in Path("tables").iterdir():
        shutil.copy(Path("certificates", template.name), template)
    status, shown, _ = cli(capsys, "check")
    assert (status, shown.splitlines()[0]) == (0, "SH-D2 no. 0012 can be tested on My station (SIMULATED): BLT-TV-36")
    assert "testexec baseline" in shown

    asked = []
    monkeypatch.setattr("testexec.cli.person.Person.visit", lambda _, visit: asked.append(visit))
    assert cli(capsys, "baseline", "--practice")[0] == 0
    for_the_baseline = len(asked)
    status, run, _ = cli(capsys, "run", "TV-36", "--practice", "--json")
    assert 0 < for_the_baseline < len(asked)
    assert (status, run["verdict"], run["simulated"]) == (0, "pass", True)
    assert run["results"][0]["measurements"][0]["value"] == pytest.approx(37, abs=0.7)
    assert cli(capsys, "report", "runs", "--format", "pdf", "--out", "report.pdf")[0] == 0
    assert Path("report.pdf").read_bytes().startswith(b"%PDF")

    edit("station.yaml", "simulator: .*", "")
    assert "this table is of a simulated bench" in cli(capsys, "run", "TV-36")[2]


def test_check_lists_every_fault_at_once_and_a_run_is_refused_for_them(capsys, addresses):
    assert cli(capsys, "init", "sh-1", "--bench", "chamber", "--address", f"mast={addresses['analyzer']}")[0] == 0
    templates = sorted(path.name for path in Path("tables").iterdir())
    assert templates == [
        *("antenna_high-factor.csv", "drive-loss.csv", "feeder_high-gain.csv", "feeder_high-loss.csv"),
        *("monitor-loss.csv", "radiator-gain.csv", "radiator_feed-loss.csv"),
    ]
    assert not any(re.search(r"\d", path.read_text(encoding="utf-8")) for path in Path("tables").iterdir())
    edit("station.yaml", r"(device|travel): FILL IN +#.*such as (.*)", r"\1: \2")
    edit("station.yaml", "  mast:", "  mast:\n    timeout: 0.2 s")  # an analyzer never answers a mast's question
    Path("tables/drive-loss.csv").unlink()

    status, shown, _ = cli(capsys, "check")
    assert (status, shown.splitlines()[0]) == (2, "SH-1 cannot be tested on My station yet.")
    wanted = [f"{role} has no address" for role in ("analyzer", "generator", "turntable", "switch")]
    wanted += [f"{name}: this table is not filled in" for name in templates if name != "drive-loss.csv"]
    wanted += [
        "drive-loss.csv: No such file",
        "`sites.chamber.distance` is not filled in",
        "`paths.drive.close` is not",
    ]
    assert [each for each in (*wanted, "`serial` is missing", "The mast: ") if each not in shown] == []
    assert not re.search("GF-|CISPR|JEITA", shown)
    status, _, message = cli(capsys, "run", "TV-36", "--serial", "7")
    assert (status, [each for each in wanted if each not in message]) == (2, [])


def test_a_template_holds_up_only_the_tests_that_use_it(capsys):
    Path("feed.csv").write_text("Frequency (MHz),Loss (dB)\n", encoding="utf-8")
    write("dut.yaml", dut("SH-D2"))
    write(
        "station.yaml", {"include": ["chamber", "safety-bench", "vna-bench"], "paths": {"drive": {"loss": "feed.csv"}}}
    )
    status, shown, _ = cli(capsys, "check")
    verdict, held_up, _, _, fault = shown.splitlines()[:5]
    assert (status, verdict.endswith(": BLT-TV-31, BLT-TV-32"), held_up) == (2, True, "Not yet: BLT-TV-36")
    assert fault.startswith("  1. feed.csv: this table is not filled in") and fault.endswith("(for BLT-TV-36)")

    status, _, message = cli(capsys, "run", "TV-36")
    assert (status, "feed.csv: this table is not filled in" in message, Path("runs").exists()) == (2, True, False)
    status, run, _ = cli(capsys, "run", "TV-32", "--json")
    assert (status, run["verdict"]) == (0, "pass")
    assert judge_again(*Path("runs").iterdir(), Path("again"))[1].verdict == "pass"

    station = load_station(["station.yaml"], Sources())
    for use in (lambda: station.correction("drive"), lambda: station.corrections["drive"].at(500e6)):
        with pytest.raises(Refused, match="not filled in"):
            use()


def test_a_slots_own_table_is_checked_too(capsys):
    Path("blank.csv").touch()
    Path("twin.csv").write_text("# SIMULATED\nMHz,dB\n1,1\n4000,2\n", encoding="utf-8")
    paths = {"drive": {"loss": "blank.csv"}, "monitor": {"loss": "twin.csv"}}
    slots = {"A": {"close": 401, "paths": paths}}
    write("station.yaml", {"instruments": {"switch": {"driver": "Manual"}}, "slots": slots})
    simulated, template = cli(capsys, "check", "--json")[1]["faults"]
    assert "twin.csv: this table is of a simulated bench" in simulated
    assert "blank.csv: this table is not filled in" in template


def test_short_tables_swapped_addresses_and_a_misspelt_key_are_all_in_one_list(capsys, addresses):
    addresses["analyzer"], addresses["generator"] = addresses["generator"], addresses["analyzer"]
    given = [word for role, address in addresses.items() for word in ("--address", f"{role}={address}")]
    assert cli(capsys, "init", "sh-1", "--bench", "chamber", "--serial", "7", *given)[0] == 0
    for name in ("drive-loss.csv", "monitor-loss.csv"):
        Path("tables", name).write_text("MHz,dB\n1000,1\n1020,2\n", encoding="utf-8")
        edit("station.yaml", f"tables/{name}", f"tables//{name}")
    fill_in_as_the_examples("station.yaml")
    edit("station.yaml", "travel: 1 to", "travl: 1 to")
    status, shown, _ = cli(capsys, "check")
    faults = re.findall(r"(?m)^ +\d\. (.*)", shown)
    wanted = [
        "`travl` is not a key",
        "`drive` covers 1000 MHz to 1020 MHz",
        "`monitor` covers 1000 MHz to 1020 MHz",
        "The analyzer: Its address and that of the generator look swapped",
        "The generator: Its address and that of the analyzer look swapped",
    ]
    assert (status, [each for each, fault in zip(wanted, faults, strict=True) if each not in fault]) == (2, [])
    assert shown.count("never extrapolated") == 2


def test_a_short_table_is_a_fault_even_if_other_tests_can_run(capsys):
    write("dut.yaml", dut("SH-D2"))
    short = {"loss": {"1 GHz": "1 dB", "2 GHz": "2 dB"}}
    write("station.yaml", {"include": ["chamber", "vna-bench"], "paths": {"drive": short}})
    status, found, _ = cli(capsys, "check", "--json")
    assert (status, found["ready"], [*found["shortfalls"].values()]) == (4, ["BLT-TV-31", "BLT-TV-32"], [["BLT-TV-36"]])


def test_a_mistyped_site_is_a_fault_of_the_file_and_hides_no_short_table(capsys):
    write("dut.yaml", dut("SH-D2"))
    short = {"loss": {"1 GHz": "1 dB", "2 GHz": "2 dB"}}
    site = {"distance": 3, "unit_height": "1.5 m"}
    write("station.yaml", {"include": "chamber", "paths": {"drive": short}, "sites": {"chamber": site}})
    status, found, _ = cli(capsys, "check", "--json")
    ((fault,), (shortfall,)) = found["faults"], found["shortfalls"]
    assert (status, "sites.chamber.distance" in fault, "`drive` covers" in shortfall) == (2, True, True)


@pytest.mark.parametrize(
    ("mistake", "named"),
    [
        ({"instruments": {"analyzer": {"timeout": "5 s"}}}, "`instruments.analyzer.driver` is missing"),
        ({"instruments": {"analyzer": {"driver": "keysite"}}}, "no driver is called keysite"),
        ({"instruments": {"switch": "manual"}}, "instruments.switch must be a set"),
        ({"paths": {"monitor": {"loss": "2 dBm"}}}, "paths.monitor.loss"),
        ({"transducers": {"antenna_low": {"site": "chamber"}}}, "give one of factor"),
        ({"working_hours": {"days": "Mon-Fri"}}, "working_hours"),
        ({"decision_rule": "guard-band", "uncertainty": {"TV-36": {"contributions": "2 dB"}}}, "contributions"),
        ({"notfy": {"command": ["true"]}}, "`notfy` is not a key"),
    ],
)
def test_one_mistake_is_one_fault_and_hides_no_short_table(capsys, mistake, named):
    write("dut.yaml", dut("SH-D2"))
    paths = {"drive": {"loss": {"1 GHz": "1 dB", "2 GHz": "2 dB"}}, **mistake.get("paths", {})}
    write("station.yaml", {"include": "chamber", **mistake, "paths": paths})
    status, found, _ = cli(capsys, "check", "--json")
    ((fault,), (shortfall,)) = found["faults"], found["shortfalls"]
    assert (status, named in fault, "`drive` covers" in shortfall, found["ready"]) == (2, True, True, [])
    status, _, message = cli(capsys, "run", "TV-36")
    assert (status, named in message, Path("runs").exists()) == (2, True, False)


def test_a_key_missing_from_an_entry_is_looked_for_in_the_file_that_replaced_it(capsys):
    write("dut.yaml", dut("SH-D2"))
    write("station.yaml", {"include": "chamber", "sites": {"chamber": {"distance": "3 m"}}})
    (fault,) = cli(capsys, "check", "--json")[1]["faults"]
    assert re.search(r"station\.yaml, line \d: `sites\.chamber\.unit_height` is missing", fault)


def test_list_takes_the_dut_file_of_the_folder(capsys):
    def listed(*options):
        return {each["id"] for each in cli(capsys, "list", "--json", *options)[1]}

    every = listed()
    write("dut.yaml", {"type": "SH-D2"})
    assert {"BLT-TV-31", "BLT-TV-36"} <= listed() <= every - {"BLT-TV-01", "GF-02"}
    assert listed("--all") == every
    write("dut.yaml", {"type": "SH-99"})
    assert listed() == every
    assert cli(capsys, "list", "--dut", "dut.yaml")[0] == 2


def test_the_self_test_on_a_station_from_init_switches_nothing_on(capsys, tmp_path, addresses):
    given = [word for role, address in addresses.items() for word in ("--address", f"{role}={address}")]
    assert cli(capsys, "init", "sh-1", "--bench", "chamber", "--serial", "7", *given)[0] == 0
    fill_in_as_the_examples("station.yaml")
    status, found, _ = cli(capsys, "check", "--self-test", "--json")
    assert (status, found["ready"], found["faults"]) == (0, ["BLT-TV-36"], [])
    assert found.keys() >= {
        "format",
        "station",
        "simulated",
        "ok",
        "instruments",
        "calibration",
        "tables",
        "procedures",
    }
    transcript = (tmp_path / found["transcript"]).read_text(encoding="ascii")
    assert "TRAC:DATA?" in transcript
    sent = "".join(line for line in transcript.splitlines() if " > " in line)
    assert "OUTP ON" not in sent
    assert set(re.findall(r"SK [\d.]+", sent)) == {"SK 0.0", "SK 100.0"}  # where the table and the mast stand
    assert "follows no person" in cli(capsys, "check")[1]


def test_check_fails_when_only_the_inspection_can_be_made(capsys):
    write("dut.yaml", dut("SH-D2"))
    status, shown, _ = cli(capsys, "check", "--station", "safety-bench")
    assert (status, shown.splitlines()[0]) == (4, "SH-D2 no. T1 cannot be tested on Safety bench (SIMULATED).")
    status, found, _ = cli(capsys, "check", "--station", "vna-bench", "--json")
    assert (status, found["ready"]) == (0, ["BLT-TV-31", "BLT-TV-32"])


def test_at_a_terminal_init_asks_and_asks_again_after_a_wrong_answer(capsys, typed):
    typed += ["SH-99", "ｓｈ－１", "007", "山田: 電機 #2", "", "TV-99", "tv-36"]
    typed += ["3", "192.0.2", "GPIB0::18::INSTR", "", "", "manual", "手動", "none", "n"]
    typed += ["2 m", "10 m", "", "false", "第二暗室"]
    status, _, asked = cli(capsys, "init", "--lang", "ja")
    assert (status, typed) == (0, [])
    assert "測定距離" in asked and "VISA アドレス" in asked and "Its " not in asked
    assert read("dut.yaml") == {"type": "SH-1", "serial": "007", "maker": "山田: 電機 #2", "model": ""}
    station = read("station.yaml")
    assert station["instruments"] == {
        "analyzer": {"driver": "rs-fsv", "address": "GPIB0::18::INSTR"},
        "generator": {"driver": "keysight-mxg", "address": ""},
        "turntable": {"driver": "manual"},
        "mast": {"driver": "manual"},
    }
    assert station["sites"] == {"chamber": {"distance": "10 m", "unit_height": "FILL IN", "analyzer_preamp": "false"}}
    assert (station["name"], list(station["paths"])) == ("第二暗室", ["drive", "monitor", "feeder_high"])
    assert "close" not in station["paths"]["drive"] and "cabled" not in station

    for template in Path("tables").iterdir():  # filled in and saved by a Japanese Excel
        template.write_text(template.read_text(encoding="utf-8-sig") + "10,2\n1000,4\n", encoding="cp932")
    edit("station.yaml", "unit_height: FILL IN", "unit_height: 1 m")
    filled = load_station(["station.yaml"], Sources(), twin=True)
    assert [filled.correction(name).at(505e6) for name in ("drive", "feeder_high", "antenna_high")] == [3, 0, 3]


def test_init_writes_nothing_if_the_answers_end(capsys, typed):
    typed += ["SH-1", "7"]
    assert (cli(capsys, "init")[0], list(Path().iterdir())) == (5, [])


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (["--set", "chamber.distanse=3m"], "Did you mean chamber.distance"),
        (["--set", "chamber.distance=3 dB"], "chamber.distance: "),
        (["--by-hand", "analyzer"], "manual is not one of the choices"),
        (["--address", "analyzer"], "NAME=VALUE"),
        (["--without", "analyzer"], "none of these tests"),
    ],
)
def test_init_refuses_an_option_that_does_not_fit(capsys, options, said):
    status, _, message = cli(capsys, "init", "SH-1", "--bench", "chamber", *options)
    assert (status, said in message, list(Path().iterdir())) == (2, True, [])


@pytest.mark.parametrize(
    ("bench", "sections"), [("automated-chamber", "slots cabled"), ("booster-racks", "slots shared")]
)
def test_init_writes_what_lets_a_bench_run_by_itself(capsys, bench, sections):
    assert cli(capsys, "init", "SH-UF-1", "--bench", bench, "--out", "lab")[0] == 0
    assert "\n# working_hours: " in Path("lab/station.yaml").read_text(encoding="utf-8")
    fill_in_as_the_examples("lab/station.yaml")
    own, model = (load_station([name], Sources(), twin=True).file for name in ("lab/station.yaml", shipped(bench)))
    for section in sections.split():
        assert getattr(own, section) == getattr(model, section)


@pytest.mark.parametrize("type_name", ONE_OF_EACH_KIND.values(), ids=ONE_OF_EACH_KIND)
def test_what_init_writes_is_enough_for_every_test_and_is_never_replaced(capsys, type_name):
    assert cli(capsys, "init", type_name, "--serial", "1")[0] == 0
    fill_in_as_the_examples("station.yaml")
    edit("dut.yaml", r": +# such as (.*)", r": \1")
    unit, station = catalog.load_unit("dut.yaml", Sources()), load_station(["station.yaml"], Sources(), twin=True)
    needs = [procedure.needs(unit, station) for procedure in catalog.select(["all"], unit)]
    roles = {use.role for each in needs for use in each.instruments}
    tables = {name for each in needs for name in each.corrections}
    assert roles == station.file.instruments.keys() - {"switch"}
    assert tables == station.corrections.keys() - {"radiator", "radiator_feed"}
    assert cli(capsys, "init", type_name)[0] == 2


def test_a_shipped_station_is_named_and_never_written_to(capsys):
    def kept():
        return {path: path.read_bytes() for path in SHIPPED.rglob("*") if path.is_file()}

    before = kept()
    status, made, _ = cli(capsys, "baseline", "antenna-range", "--station", "antenna-range", "--json")
    assert (status, made["file"], bool(made["changes"]), kept()) == (0, None, True, before)
    assert "Did you mean chamber" in cli(capsys, "check", "--station", "chambre")[2]


def test_a_budget_under_a_short_id_is_applied():
    budget = {"rule": "simple"}
    station = write("station.yaml", {"include": "chamber", "uncertainty": {"TV-36": budget}})
    assert len(load_station([str(station)], Sources()).budgets("BLT-TV-36")) == 1


def problems(capsys, tmp_path, driver, address, **sections):
    entry = {"driver": driver, "address": address, "timeout": "0.2 s"}
    station = write(tmp_path / "one.yaml", {"instruments": {"analyzer": entry}, **sections})
    status, found, _ = cli(capsys, "check", "--station", station, "--json")
    assert status == 4
    return found["instruments"][0]["problems"][0]


def test_check_names_the_likely_cause(capsys, tmp_path, addresses):
    assert "Use keysight-x-series" in problems(capsys, tmp_path, "rs-fsv", addresses["analyzer"])
    assert "Check the address" in problems(capsys, tmp_path, "rs-fsv", addresses["generator"])
    assert "not a VISA address" in problems(capsys, tmp_path, "rs-fsv", "nonsense::::")
    missing = str(tmp_path / "visa.dll")
    assert "cannot be loaded" in problems(capsys, tmp_path, "rs-fsv", addresses["analyzer"], visa_library=missing)
    with socket.socket() as mute:
        mute.bind(("127.0.0.1", 0))
        address = f"TCPIP0::127.0.0.1::{mute.getsockname()[1]}::SOCKET"
        assert "port is closed" in problems(capsys, tmp_path, "rs-fsv", address)
        mute.listen()
        assert "terminator" in problems(capsys, tmp_path, "rs-fsv", address)
