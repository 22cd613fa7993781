"""Run the whole type test of a good unit of each antenna type, and compare planted values with what comes back.

python scripts/antenna_types.py
"""

import math
import sys
from pathlib import Path
from tempfile import TemporaryDirectory, mkdtemp

import numpy as np
import yaml

from testexec.engine.session import Options
from testexec.planning.work import Where, for_run
from testexec.store.folders import open_run
from testexec.store.stored import StoredRun
from testexec.verdicts.types import shipped_types
from testexec.workflows.run import execute

SKY_K = 10.22  # of the simulated air, at 30°


def run(scratch: str, ids: list[str], name: str, planted: dict[str, float]) -> StoredRun:
    file = Path(mkdtemp(dir=scratch)) / "dut.yaml"
    file.write_text(yaml.safe_dump({"type": name, "serial": "1", "simulate": planted}), encoding="utf-8")
    return open_run(execute(for_run(ids, file, Where(sim=True)), file.parent, Options(report=False)).folder)


def plant(kind: str, rng: np.random.Generator) -> tuple[list[str], dict[str, float], dict[str, float]]:
    """The procedures, the `simulate` section, and the values that should come back."""
    if kind == "terrestrial-antenna":
        spans = {"gain": (3, 14), "beamwidth": (30, 75), "front_to_back": (8, 28)}
        planted = {name: float(rng.uniform(*span)) for name, span in spans.items()}
        return ["BLT-TV-01", "BLT-TV-02"], planted, planted
    spans = {"gain": (36, 41), "beamwidth": (1.5, 2.8), "noise_figure": (0.4, 1.5), "spillover": (0, 0.3)}
    planted = {name: float(rng.uniform(*span)) for name, span in spans.items()}
    kelvin = 290 * (10 ** (planted["noise_figure"] / 10) - 1) + SKY_K + (290 - SKY_K) * planted["spillover"]
    expected = {**planted, "g_over_t": planted["gain"] - 10 * math.log10(kelvin)}
    return ["BLT-TV-05", "BLT-TV-06", "BLT-TV-19"], planted, expected


def main() -> int:
    rng, errors, passed = np.random.default_rng(0), {}, True
    types = [each for each in shipped_types().by_spelling.values() if each.kind in ("terrestrial-antenna", "dish")]
    with TemporaryDirectory() as scratch:
        for seed, each in enumerate(types):
            whole = run(scratch, ["all"], each.name, {"seed": seed})
            others = [result.procedure for result in whole.results if result.verdict != "pass"]
            minutes = whole.header["bench_seconds"] / 60
            print(f"{each.name:10} {whole.verdict}, {len(whole.results)} procedures, {minutes:.0f} min", *others)
            passed &= whole.verdict == "pass"
            ids, planted, expected = plant(each.kind, rng)
            for result in run(scratch, ids, each.name, {"seed": seed, **planted}).results:
                for m in (m for m in result.measurements if m.quantity in expected):
                    errors.setdefault((each.kind, m.quantity), []).append(m.value - expected[m.quantity])
    for (kind, quantity), found in errors.items():
        print(f"{kind} {quantity}: {len(found)} values, errors {np.min(found):+.3f} to {np.max(found):+.3f}")
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
