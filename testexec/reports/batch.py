"""The summary of a folder of runs."""

import json
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any
from urllib.parse import quote

from testexec.reports import comparison, lot_tables, spread
from testexec.reports.html import filled, write_whole
from testexec.reports.junit import junit
from testexec.reports.model import Cell
from testexec.reports.wording import VERDICT, Entry, Wording
from testexec.store.stored import JSON_FORMAT, REPORT, StoredRun
from testexec.text import Text
from testexec.verdicts.measurement import Verdict, worst

INDEX = "index.html"
COLUMNS = (
    Text("Run", "測定"),
    Text("Unit", "供試品"),
    Text("Procedure", "試験項目"),
    VERDICT,
    Text("Worst margin", "最小余裕"),
    Text("Remarks", "備考"),
)


def summary(folder: Path, runs: Sequence[StoredRun]) -> dict[str, Any]:
    return {
        "format": JSON_FORMAT,
        "verdict": Verdict.of(run.verdict for run in runs),
        "simulated": any(run.simulated for run in runs),
        "folder": str(folder),
        **spread.figures(runs),
        "runs": [run.as_json() for run in runs],
    }


def write_summaries(top: Path, runs: Sequence[StoredRun], language: str = "en") -> None:
    write_whole(top / INDEX, index_page(top, runs, language))
    write_whole(top / "junit.xml", junit(runs))
    write_whole(top / "summary.json", json.dumps(summary(top, runs), ensure_ascii=False, indent=1))


def index_page(top: Path, runs: Sequence[StoredRun], language: str = "en") -> str:
    """The runs at a glance, each linked to its report."""
    words = Wording([run for run in runs if "dut_file" in run.header], language)  # a brief run names no files
    rows = (row for number, run in enumerate(runs, 1) for row in _rows(words, top, number, run))
    return filled(
        "index.html",
        language=language,
        name=top.name,
        banner=lot_tables.banner(words, runs),
        verdict=words.verdict(Verdict.of(comparison.shown(run, run.verdict) for run in runs)),
        warnings=[words(text) for text in comparison.cautions(runs)],
        yield_line=spread.yield_line(runs, language),
        scope=words(lot_tables.SCOPE),
        tables=[lot_tables.spread_table(words, runs), words.table(Text("Runs", "測定一覧"), COLUMNS, rows)],
    )


def _rows(words: Wording, top: Path, number: int, run: StoredRun) -> Iterator[list[Entry]]:
    link = quote(f"{run.path.parent.relative_to(top).as_posix()}/{REPORT}") if run.path.exists() else ""
    label = words(Text(run.label, "{type} 製造番号 {serial}".format(**run.header["dut"])))
    unsafe = [
        words(Text(f"The {role} could NOT be made safe.", f"{words.word(role)}を安全な状態にできませんでした。"))
        for role in run.unsafe
    ]
    for result in run.results:
        yield [
            number,
            Cell(label, link=link),
            f"{result.procedure} {words(result.title)}",
            lot_tables.verdict_cell(words, run, result.verdict),
            worst(result.measurements).margin if result.measurements else "",
            " ".join([words.phrase(result.reason), *unsafe]).strip(),
        ]
