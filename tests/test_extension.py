"""A lab's own package, installed beside the product."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import COMMAND, dut, write

EXAMPLE = Path(__file__).parents[1] / "examples" / "lab_extension"


def test_the_example_extension_installs_and_runs(tmp_path):
    source, site = shutil.copytree(EXAMPLE, tmp_path / "source"), tmp_path / "site"
    offline = ["--no-deps", "--no-index", "--no-build-isolation", "--disable-pip-version-check"]
    subprocess.run([sys.executable, "-m", "pip", "install", "--quiet", *offline, "--target", site, source], check=True)
    station = {
        "include": "chamber",
        "instruments": {"generator": {"driver": "mylab-generator"}},
        "simulate": {"instruments": {"generator": {"level_error": "-1 dB"}}},
    }
    files = ["--dut", write(tmp_path / "dut.yaml", dut("SH-D2")), "--station", write(tmp_path / "s.yaml", station)]
    path = os.pathsep.join(filter(None, [str(site), os.environ.get("PYTHONPATH")]))
    done = subprocess.run(
        [*COMMAND, "run", "mylab-01", *files, "--json"], env=os.environ | {"PYTHONPATH": path}, capture_output=True
    )
    values = [each["value"] for each in json.loads(done.stdout)["results"][0]["measurements"]]
    assert (done.returncode, values) == (1, pytest.approx([1, 1, 1], abs=0.05))
