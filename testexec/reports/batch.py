"""The summary of a folder of runs."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from testexec.reports.html import write_index, write_whole
from testexec.reports.junit import junit
from testexec.store.stored import JSON_FORMAT, StoredRun
from testexec.verdicts.measurement import Verdict

INDEX = "index.html"


def summary(folder: Path, runs: Sequence[StoredRun]) -> dict[str, Any]:
    return {
        "format": JSON_FORMAT,
        "verdict": Verdict.of(run.verdict for run in runs),
        "simulated": any(run.simulated for run in runs),
        "folder": str(folder),
        "runs": [run.as_json() for run in runs],
    }


def write_summaries(top: Path, runs: Sequence[StoredRun]) -> None:
    write_index(runs, top / INDEX)
    write_whole(top / "junit.xml", junit(runs))
    write_whole(top / "summary.json", json.dumps(summary(top, runs), ensure_ascii=False, indent=1))
