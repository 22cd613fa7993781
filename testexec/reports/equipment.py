"""The last section of a report: the instruments, their calibration, the corrections and the incidents of a run."""

import re
from dataclasses import replace
from datetime import datetime

from testexec.reports import cells, glossary, traceability
from testexec.reports.dossier import created
from testexec.reports.model import Block, Cell, Section, Table, Warn
from testexec.reports.wording import Wording
from testexec.store.stored import StoredRun
from testexec.text import Text, duration, hertz
from testexec.verdicts.sheets import Form, Sheet

ROUTINE = ("start", "operator", "wait", "armed", "traceback")
"""The kinds of event that a report leaves to the run's own log."""


def section(words: Wording, run: StoredRun, number: int | None) -> Section:
    header = run.header
    blocks: list[Block] = [
        words.fields(
            (Text("Station", "試験設備"), header["station"]["name"]),
            (Text("Begun", "開始日時"), f"{created(run):%Y-%m-%d %H:%M %z}"),
            (Text("Bench time", "測定時間"), duration(header["bench_seconds"])),
            (Text("Operator actions", "作業者の操作回数"), str(run.operator_actions)),
            (Text("Raw data", "生データ"), f"{run.path.absolute().parent.name}/{run.path.name}"),
            (Text("Software", "ソフトウェア"), f"testexec {header['testexec']}"),
        )
    ]
    warnings = traceability.warnings(run)
    blocks += [Warn(words(text)) for text in warnings]
    tables = (
        _instruments(words, run),
        *(
            words.sheet(_with_roles(words, run, sheet), translate=False)
            for sheet in traceability.sheets(run)[len(warnings) :]  # it begins with the warnings
        ),
        _corrections(words, run),
        _events(words, run),
    )
    blocks += [each for each in tables if not isinstance(each, Table) or each.rows]
    name = words(Text("Equipment", "使用機器")) + (f" {number}" if number else "")
    which = words(Text(f" (run {number})", f"（測定 {number}）")) if number else ""
    return Section(
        f"run-{number or 1}", name, words(Text("Equipment and corrections", "使用機器と補正値")) + which, blocks
    )


def _with_roles(words: Wording, run: StoredRun, sheet: Sheet) -> Sheet:
    """An instrument or a path has one name in all the tables and drawings of a report."""
    if not isinstance(sheet, Form):
        return sheet
    listed = (item for sitting in run.header.get("attendance") or () for item in sitting["equipment"])
    names = [*(item["name"] for item in listed), *run.header["corrections"]]
    roles: dict[str, str] = {name: glossary.bench(name, words.language) for name in names}
    return replace(
        sheet,
        rows=[[roles.get(entry, entry) if isinstance(entry, str) else entry for entry in row] for row in sheet.rows],
    )


def _instruments(words: Wording, run: StoredRun) -> Table:
    columns = (Text("Role", "用途"), Text("Driver", "ドライバ"), Text("Identity", "機器の識別情報"))
    rows = (
        (
            glossary.bench(role, words.language),
            words.word(each["driver"]),
            words.word(each["identity"]) if each["driver"] == "manual" else each["identity"],
        )
        for role, each in run.header["instruments"].items()
    )
    return words.table(Text("Instruments", "測定器"), columns, rows)


def _corrections(words: Wording, run: StoredRun) -> Table:
    columns = (Text("Name", "名称"), Text("Kind", "種別"), Text("Range", "周波数範囲"), "dB", Text("Table", "補正表"))
    rows = (
        (
            glossary.bench(name, words.language),
            Text("antenna factor", "アンテナファクター") if table["kind"] == "antenna" else words.word(table["kind"]),
            f"{hertz(table['hz'][0])} – {hertz(table['hz'][-1])}" if table["hz"] else Text("all", "全域"),
            Cell(" … ".join(dict.fromkeys(cells.fixed(pick(table["db"]), 2) for pick in (min, max))), figure=True),
            words.phrase(re.split(r"[\\/]", table["source"])[-1]),
        )
        for name, tables in run.header["corrections"].items()
        for table in tables
    )
    return words.table(Text("Corrections", "補正値"), columns, rows)


def _events(words: Wording, run: StoredRun) -> Table:
    zone = created(run).tzinfo
    rows = (
        (
            Cell(f"{datetime.fromtimestamp(time, zone):%Y-%m-%d %H:%M:%S}", figure=True),
            words.word(kind),
            words.phrase(text),
        )
        for time, kind, text in run.events
        if kind not in ROUTINE
    )
    return words.table(
        Text("Incidents", "特記事項"), (Text("Time", "日時"), Text("Kind", "種別"), Text("Log", "記録")), rows
    )
