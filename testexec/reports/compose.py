"""From one unit's stored runs to its report."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime

from testexec import __version__
from testexec.files.errors import Refused
from testexec.reports import cells, checks, cover, glossary, redone, traceability
from testexec.reports.dossier import Attempt, assemble, by_unit, created
from testexec.reports.model import Block, Cell, Fields, Prose, Report, Section, Table, Warn
from testexec.reports.wording import VERDICT, Entry, Wording
from testexec.store.stored import StoredRun
from testexec.text import Text, Words, duration, hertz
from testexec.verdicts.measurement import Measurement
from testexec.verdicts.sheets import Form, Sheet

SIMULATED = Text("SIMULATED: no real unit was measured.", "SIMULATED（模擬）：実機は測定していません。")
PARTLY = Text(
    "SIMULATED in part: some runs measured no real unit.", "SIMULATED（一部模擬）：実機によらない結果を含みます。"
)
SIGNATURES = (Text("Tested by", "試験者"), Text("Checked by", "確認者"), Text("Approved by", "承認者"))
ROUTINE = ("start", "operator", "wait", "armed", "traceback")
"""The kinds of event that a report leaves to the run's own log."""


def compose(runs: Sequence[StoredRun], language: str = "en", as_dossier: bool = False) -> Report:
    """Several runs always make a dossier. Raises `ValueError` if they are not all of one unit."""
    (runs,) = by_unit(runs)
    left_out = [run for run in runs if run.partial] if as_dossier or len(runs) > 1 else []
    runs = [run for run in runs if run not in left_out]
    if not runs:
        raise Refused(
            "runs with --only or --quick never count in a dossier. Report one alone, or use `testexec compare`."
        )
    as_dossier, words = as_dossier or bool(left_out), Wording(runs, language)
    dossier = assemble(runs) if as_dossier or len(runs) > 1 else None
    attempts = [Attempt(1, runs[0], result) for result in runs[0].results]
    if dossier:
        attempts = list({cover.anchor(a): a for each in dossier.standings for a in each.attempts}.values())
    marks = {run.simulated for run in runs}
    verdict = dossier.verdict if dossier else runs[0].verdict
    unit = words(Text(runs[0].label, "{type} 製造番号 {serial}".format(**runs[0].header["dut"])))
    title = (
        Text(f"Type-test dossier: {unit}", f"型式試験成績書　{unit}")
        if dossier
        else Text(f"Test report: {unit}", f"試験成績書　{unit}")
    )
    several = len(runs) > 1
    front: list[Block] = [*_warnings(words, runs), _heading(words, runs, runs)]
    if left_out:
        count = len(left_out)
        front.append(
            Prose(
                [words(Text(f"Partial runs, which do not count: {count}.", f"部分測定 {count} 件は含めていません。"))]
            )
        )
    front += cover.of_dossier(words, dossier, runs) if dossier else [cover.of_run(words, attempts)]
    return Report(
        language=language,
        unit=unit,
        verdict=verdict,
        simulated=words(PARTLY if len(marks) > 1 else SIMULATED) if True in marks else "",
        cover=Section("cover", words(Text("Summary", "総括")), words(title), front, words.verdict(verdict)),
        sections=[
            *(_test(words, attempt, runs) for attempt in attempts),
            *(_bench(words, run, number if several else None) for number, run in enumerate(runs, 1)),
        ],
        signatures=[words(each) for each in SIGNATURES],
        maker=f"testexec {__version__}",
        runs=runs,
        dossier=dossier,
    )


def _warnings(words: Wording, runs: Sequence[StoredRun]) -> Iterator[Warn]:
    for number, run in enumerate(runs, 1):
        which = words(Text(f"Run {number}: ", f"測定 {number}：")) if len(runs) > 1 else ""
        yield from (Warn(which + words(text)) for text in traceability.warnings(run))
        yield from (Warn(which + words(text)) for text in redone.warnings(run))
        for role, reason in run.unsafe.items():
            text = Text(f"The {role} could NOT be made safe: ", f"{words.word(role)}を安全な状態にできませんでした：")
            yield Warn(which + words(text) + words.phrase(reason))


def _heading(words: Wording, own: Sequence[StoredRun], runs: Sequence[StoredRun], *more: tuple[Words, Words]) -> Fields:
    """The fields that head each BLT TV form, and the serial number."""
    dut = {name: value for run in runs for name, value in run.header["dut"].items() if value}
    bl = any(result.procedure.startswith("BLT-") for run in runs for result in run.results)
    return words.fields(
        (Text("BL type", "BL型式") if bl else Text("Type", "型式"), dut["type"]),
        (Text("Company", "会社名"), dut.get("maker", "")),
        (Text("Date of test", "測定年月日"), words.dates(own)),
        (Text("Maker's model", "メーカー型名"), dut.get("model", "")),
        (Text("Serial number", "製造番号"), dut["serial"]),
        *(more or [(Text("Station", "試験設備"), words.listed({run.header["station"]["name"]: 0 for run in own}))]),
    )


def _attendance(words: Wording, run: StoredRun) -> list[tuple[Words, Words]]:
    """Form 12 asks for the ambient temperature."""
    sittings = run.header.get("attendance") or ()
    operators = words.listed({each["operator"]: 0 for each in sittings if each["operator"]})
    degrees = (each["room"].get("temperature_c") for each in sittings)
    room = words.listed({f"{celsius:g} °C": 0 for celsius in degrees if celsius is not None})
    return (
        [(Text("Operator", "試験者"), operators), (Text("Ambient temperature", "周囲温度"), room)]
        if operators or room
        else []
    )


def _test(words: Wording, attempt: Attempt, runs: Sequence[StoredRun]) -> Section:
    number, run, result = attempt
    blocks: list[Block] = [
        _heading(
            words, [run], runs, *_attendance(words, run), (Text("Method", "試験方法"), words.phrase(result.clause))
        )
    ]
    if run.simulated and not all(each.simulated for each in runs):
        blocks.insert(0, Warn(words(SIMULATED)))
    if result.stopped:
        stopped = Text("This test did not come to its end: ", "この試験は完了していません：")
        blocks.append(Warn(words(stopped) + words.phrase(result.reason)))
    blocks += checks.not_made(words, result)
    for sheet in result.sheets:
        if isinstance(sheet, Form) and sheet.fields:
            blocks.append(words.fields(*sheet.fields))
        blocks.append(words.sheet(sheet, run.simulated))
    if result.measurements:
        blocks += _measurements(words, result.measurements)
    blocks += checks.blocks(words, run, result)
    blocks += redone.blocks(words, run, result)
    if result.readings:
        blocks.append(
            Prose([words(each) for each in result.readings], words(Text("How the standard is read", "規格の解釈")))
        )
    which = words(Text(f" (run {number})", f"（測定 {number}）")) if len(runs) > 1 else ""
    title = f"{words(result.procedure)} {words(result.title)}{which}"
    return Section(cover.anchor(attempt), words(result.procedure) + which, title, blocks, words.verdict(result.verdict))


def _measurements(words: Wording, measurements: Sequence[Measurement]) -> Iterator[Block]:
    cited = list(dict.fromkeys(m.source for m in measurements if m.source))
    marks = {source: f"[{number}]" for number, source in enumerate(cited, 1)}
    several = len(cited) > 1
    notes = Counter(words.phrase(m.note) for m in measurements if m.note)
    footnotes = {note: f"*{n}" for n, note in enumerate((note for note, times in notes.items() if times > 1), 1)}
    uncertain = any(m.uncertainty is not None for m in measurements)
    columns = (
        Text("Quantity", "項目"),
        Text("Value", "測定値"),
        Text("Unit", "単位"),
        *[Text("Uncertainty", "拡張不確かさ")] * uncertain,
        Text("Limit", "規格値"),
        Text("Margin", "余裕"),
        VERDICT,
        Text("Where", "測定条件"),
        *[Text("Source", "出典")] * several,
    )

    def row(stored: Measurement) -> tuple[Entry, ...]:
        m = cells.legible(stored)
        note = words.phrase(m.note)
        plain = words.cell(m.value).number
        return (
            words.quantity(m),
            Cell(cells.value(m, words.language), figure=True)
            if cells.is_finding(m)
            else Cell(cells.number(m), plain, True),
            glossary.unit(m.unit),
            *[Cell(cells.uncertainty(m), figure=True)] * uncertain,
            Cell(cells.limit(m, words.language), figure=True),
            None if cells.is_finding(m) else m.margin,
            words.verdict(stored.verdict),
            Cell(
                f"{words.where(m)} {footnotes.get(note, '')}".strip(),
                small=f"{words.phrase(m.doubt)} {'' if note in footnotes else note}".strip(),
            ),
            *[marks.get(m.source, "")] * several,
        )

    yield words.table(Text("Measurements", "測定結果"), columns, map(row, measurements))
    if footnotes:
        yield Prose([f"{mark} {note}" for note, mark in footnotes.items()])
    if cited:
        sources = (f"{mark} " * several + words.phrase(source) for source, mark in marks.items())
        yield Prose([words(Text("Source: ", "出典：")) + words(Text("; ", "　")).join(sources)])


def _bench(words: Wording, run: StoredRun, number: int | None) -> Section:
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
            for sheet in traceability.sheets(run)[len(warnings) :]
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
    """A role has one name in all the tables of a report."""
    if not isinstance(sheet, Form):
        return sheet
    listed = (item for sitting in run.header.get("attendance") or () for item in sitting["equipment"])
    roles: dict[object, str] = {
        item["name"]: words.word(item["name"]) for item in listed if item["kind"] == "instrument"
    }
    return replace(sheet, rows=[[roles.get(entry, entry) for entry in row] for row in sheet.rows])


def _instruments(words: Wording, run: StoredRun) -> Table:
    columns = (Text("Role", "用途"), Text("Driver", "ドライバ"), Text("Identity", "機器の識別情報"))
    rows = (
        (
            words.word(role),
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
            name,
            Text("antenna factor", "アンテナファクター") if table["kind"] == "antenna" else words.word(table["kind"]),
            f"{hertz(table['hz'][0])} – {hertz(table['hz'][-1])}" if table["hz"] else Text("all", "全域"),
            Cell(" … ".join(map(cells.figure, sorted({min(table["db"]), max(table["db"])}))), figure=True),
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
