"""Every measurement as one row of a flat table, and tables as CSV."""

import csv
import io
import math
from collections.abc import Iterable, Iterator, Sequence

from testexec.reports import cells, cover, glossary, heading
from testexec.reports.model import Report
from testexec.reports.wording import Wording
from testexec.store.outline import outlines
from testexec.text import printable

Row = Sequence[str | float | None]
COLUMNS = {
    "type": "型式",
    "serial": "製造番号",
    "maker": "会社名",
    "model": "メーカー型名",
    "simulated": "模擬",
    "run": "生データ",
    "date": "測定年月日",
    "procedure": "試験番号",
    "procedure_verdict": "試験の判定",
    "quantity": "項目",
    "value": "測定値",
    "unit": "単位",
    "min": "下限",
    "max": "上限",
    "margin": "余裕",
    "uncertainty": "拡張不確かさ",
    "verdict": "判定",
    "frequency_hz": "周波数 (Hz)",
    "where": "測定条件",
    "source": "規格値の出典",
    "note": "備考",
}


def heads(language: str) -> list[str]:
    return list(COLUMNS.values() if language == "ja" else COLUMNS)


def rows(report: Report) -> Iterator[Row]:
    """A test that is stopped or missing has a row too, so that the `verdict` column alone never flatters a unit."""
    words, japanese = Wording(report.runs, report.language), report.language == "ja"

    def row(**entries: str | float | None) -> Row:
        for name in ("verdict", "procedure_verdict"):
            if japanese and name in entries:
                entries[name] = glossary.VERDICTS[str(entries[name])]
        return [entries.get(name) for name in COLUMNS]

    for run in report.runs:
        unit = {**run.header["dut"], "simulated": "SIMULATED" if run.simulated else ""}
        head = {**unit, "run": run.path.absolute().parent.name, "date": words.dates([run])}
        steps = outlines(run, with_setups=False)
        for result in run.results:
            test = {**head, "procedure": result.procedure, "procedure_verdict": str(result.verdict)}
            test["date"] = words.period(heading.days_of(run, steps[result.procedure].times))
            for m in result.measurements:
                yield row(
                    **test,
                    **{
                        name: getattr(m, name)
                        for name in ("unit", "min", "max", "margin", "uncertainty", "frequency_hz")
                    },
                    quantity=words.quantity(m) if japanese else m.quantity,
                    value=m.value if math.isfinite(m.value) else None,
                    verdict=str(m.verdict),
                    where=words.listed(cells.conditions(m, report.language if japanese else None)),
                    source=words.phrase(m.source),
                    note=words.remarks(m),
                )
            if result.stopped or not result.measurements:
                yield row(**test, verdict=str(result.verdict), note=words.phrase(result.reason))
        for role, reason in run.unsafe.items():
            yield row(
                **head,
                verdict="error",
                quantity=words.word("unsafe"),
                where=words.word(role),
                note=words.phrase(reason),
            )
    if report.dossier:
        if report.dossier.unknown:
            yield row(**unit, verdict="incomplete", note=next(cover.shortfalls(words, report.dossier)))
        for procedure in report.dossier.missing:
            yield row(**unit, procedure=procedure, procedure_verdict=cover.MISSING, verdict=cover.MISSING)


def as_csv(table: Iterable[Row]) -> bytes:
    """UTF-8 with a byte order mark, without which Excel reads it in the PC's code page."""
    text = io.StringIO()
    csv.writer(text).writerows([_inert(entry) if isinstance(entry, str) else entry for entry in row] for row in table)
    return text.getvalue().encode("utf-8-sig")


def _inert(text: str) -> str:
    """Text that a spreadsheet would run as a formula gets an apostrophe."""
    text = printable(text)
    return f"'{text}" if text.lstrip().startswith(tuple("=+-@＝＋－＠")) else text


def measurements_csv(reports: Sequence[Report]) -> bytes:
    return as_csv([heads(reports[0].language), *(row for report in reports for row in rows(report))])
