"""The summary of a folder of runs."""

import json
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any
from urllib.parse import quote

from testexec.reports import cover, glossary, progress_words
from testexec.reports.compose import banner
from testexec.reports.dossier import Attempt, identity
from testexec.reports.lots import comparison, lot_tables, spread
from testexec.reports.model import Cell
from testexec.reports.output.html import filled
from testexec.reports.output.junit import junit
from testexec.reports.saving import write_whole
from testexec.reports.wording import VERDICT, Entry, Wording
from testexec.store.live import is_unfinished
from testexec.store.stored import JSON_FORMAT, REPORT, StoredRun
from testexec.text import Text
from testexec.verdicts.measurement import Verdict

INDEX, SUMMARY = "index.html", "summary.json"
COLUMNS = (
    Text("Run", "測定"),
    Text("Unit", "供試品"),
    Text("Procedure", "試験項目"),
    VERDICT,
    Text("Worst margin", "最小余裕"),
    Text("Remarks", "備考"),
)


def _verdict(verdicts: Iterable[Verdict], in_progress: bool) -> Verdict:
    """A lot whose units have all passed so far may yet be given another."""
    if in_progress:
        return Verdict.of([*verdicts, Verdict.INCOMPLETE])
    return Verdict.of(verdicts)


def _own_seconds(run: StoredRun) -> float:
    """A wait that several units share is counted once."""
    return float(run.header["bench_seconds"] - (run.header.get("shared_seconds") or 0.0))


def summary(folder: Path, runs: Sequence[StoredRun], in_progress: bool = False) -> dict[str, Any]:
    return {
        "format": JSON_FORMAT,
        "verdict": _verdict((run.verdict for run in runs), in_progress),
        "in_progress": in_progress,
        "simulated": any(run.simulated for run in runs),
        "folder": str(folder),
        "bench_seconds": round(sum(_own_seconds(run) for run in runs), 3),
        "operator_actions": sum(run.operator_actions for run in runs),
        **spread.figures(runs),
        "runs": [run.as_json() for run in runs],
    }


def write_summaries(top: Path, runs: Sequence[StoredRun], language: str = "en", in_progress: bool = False) -> None:
    write_whole(top / INDEX, index_page(top, runs, language, in_progress))
    write_whole(top / "junit.xml", junit(runs))
    write_whole(top / SUMMARY, json.dumps(summary(top, runs, in_progress), ensure_ascii=False, indent=1))


def index_page(top: Path, runs: Sequence[StoredRun], language: str = "en", in_progress: bool = False) -> str:
    """The runs at a glance, each linked to its report."""
    words = Wording([run for run in runs if "dut_file" in run.header], language)  # a brief run names no files
    rows = (row for number, run in enumerate(runs, 1) for row in _rows(words, top, number, run))
    return filled(
        "index.html",
        language=language,
        name=top.name,
        banner=banner(words, runs),
        verdict=words.verdict(_verdict((comparison.shown(run, run.verdict) for run in runs), in_progress)),
        in_progress=words(_so_far(runs)) if in_progress else "",
        warnings=[words(text) for text in comparison.cautions(runs)],
        yield_line=spread.yield_line(runs, language),
        scope=words(lot_tables.SCOPE),
        tables=[lot_tables.spread_table(words, runs), words.table(Text("Runs", "測定一覧"), COLUMNS, rows)],
    )


def _so_far(runs: Sequence[StoredRun]) -> Text:
    finished, now = sum(not is_unfinished(run) for run in runs), f"{datetime.now():%Y-%m-%d %H:%M}"
    return Text(
        f"In progress at {now}, with {finished} of {len(runs)} runs finished. `testexec status` tells whether it still is.",
        f"{now} の時点で実行中です（{len(runs)} 件中 {finished} 件が完了）。現在の状態は testexec status で確認できます。",
    )


def _rows(words: Wording, top: Path, number: int, run: StoredRun) -> Iterator[list[Entry]]:
    link = quote(f"{run.path.parent.relative_to(top).as_posix()}/{REPORT}") if run.path.exists() else ""
    type_name, serial = identity(run)
    label = words(Text(run.label, f"{glossary.unit_type(type_name).ja} 製造番号 {serial}"))
    unsafe = [
        words(Text(f"The {role} could NOT be made safe.", f"{words.word(role)}を安全な状態にできませんでした。"))
        for role in run.unsafe
    ]
    for result in run.results:
        worst = cover.shown_value(Attempt(number, run, result))
        yield [
            number,
            Cell(label, link=link),
            f"{result.procedure} {words(result.title)}",
            lot_tables.verdict_cell(words, run, result.verdict),
            Cell(progress_words.margin(worst), figure=True) if worst else None,
            " ".join([words.phrase(result.reason), *unsafe]).strip(),
        ]
