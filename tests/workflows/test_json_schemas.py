import json
from functools import cache
from pathlib import Path

import pytest
import yaml
from jsonschema import Draft202012Validator

import configs
from testexec.workflows import json_schemas
from tests.support import cli

PUBLISHED = configs.ROOT.parent / "schemas"


@cache
def validator(name):
    return Draft202012Validator(json.loads((PUBLISHED / f"{name}.json").read_text(encoding="utf-8")))


def errors(name, text):
    return [error.message for error in validator(name).iter_errors(yaml.safe_load(text))]


def test_the_published_schemas_are_current():
    published = {path.name: path.read_text(encoding="utf-8") for path in PUBLISHED.iterdir()}
    assert published == json_schemas.texts(), "run `python scripts/generate_schemas.py`"


def test_every_shipped_file_is_valid():
    found = {}
    for path in (configs.ROOT / "stations").rglob("*.yaml"):
        found[path] = errors("station", path.read_text(encoding="utf-8"))
    for path in (configs.ROOT / "examples").glob("*.yaml"):
        text = path.read_text(encoding="utf-8")
        keys = yaml.safe_load(text)
        found[path] = errors("plan" if "jobs" in keys else "building" if "chain" in keys else "dut", text)
    assert len(found) > 20
    assert {path: each for path, each in found.items() if each} == {}


def test_what_init_writes_is_valid(capsys):
    assert cli(capsys, "init", "gap-filler")[0] == 0
    assert {path.name for path in Path("schemas").iterdir()} == {path.name for path in PUBLISHED.iterdir()}
    assert [errors(name, Path(f"{name}.yaml").read_text(encoding="utf-8")) for name in ("dut", "station")] == [[], []]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("dut", "{type: SH-D2}"),
        ("dut", "{type: SH-UF-1, serial: 1, tuning: 557 MHz}"),
        ("dut", "{type: OWN-TYPE, serial: 1, makr: Acme}"),
        ("station", "instruments: {analyzer: {driver: rs-fsv, adress: here}}"),
        ("station", "decision_rule: lenient"),
        ("plan", "jobs: [{dut: a.yaml}]"),
        ("building", "{antenna: {UHF: 75 dBuV}, chain: [{port: side}]}"),
    ],
)
def test_a_mistake_is_marked(name, text):
    assert errors(name, text)
