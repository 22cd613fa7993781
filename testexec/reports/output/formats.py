"""Which files a set of reports becomes."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from testexec.files.errors import Place, Refused
from testexec.reports import cover
from testexec.reports.dossier import identity
from testexec.reports.model import Report
from testexec.reports.output import html, junit, rows
from testexec.reports.saving import save
from testexec.text import file_name

SUFFIXES = {"html": ".html", "pdf": ".pdf", "docx": ".docx", "xlsx": ".xlsx", "csv": ".csv", "junit": ".xml"}
FLAT = ("csv", "junit")
"""Each entry of these names its unit, so one file can hold several units."""
PROTECTED = (".h5", ".sqlite", ".yaml", ".yml")
OF_OTHER_PROGRAMS = re.compile(r"\.(do[ct][mx]?|od[ts]|rtf|xlsm?|pptx?|json|zip|png|jpe?g|tiff?|bmp|svg)")
"""Endings for which Windows would start a program that cannot open a report."""
TEXT = ("html", "csv", "junit")


def implied(out: Path | None, default: str = "html") -> str:
    if out is None or not _is_file(out):
        return default
    if out.suffix.lower() in (".htm", *PROTECTED):
        return "html"
    for name, suffix in SUFFIXES.items():
        if out.suffix.lower() == suffix:
            return name
    endings = ", ".join(SUFFIXES.values())
    raise Refused(f"no format has this ending. End it with one of {endings}, or give --format.", Place(str(out)))


def _is_file(out: Path) -> bool:
    return bool(out.suffix) and not out.is_dir()


def _contradicts(ending: str, chosen: str) -> bool:
    if ending in (".htm", ".txt"):
        return chosen != "html" if ending == ".htm" else chosen not in TEXT
    is_known = ending in (*PROTECTED, *SUFFIXES.values()) or bool(OF_OTHER_PROGRAMS.fullmatch(ending))
    return ending != SUFFIXES[chosen] and is_known


def is_one_table(chosen: str, out: Path | None, units: int) -> bool:
    """Whether the file has all the units' measurements, and no forms. A workbook does, unless a folder is given."""
    return chosen in FLAT or (chosen == "xlsx" and units > 1 and (out is None or _is_file(out)))


def render(reports: Sequence[Report], chosen: str, template: Path | None = None) -> str | bytes:
    if chosen in FLAT:
        return rows.measurements_csv(reports) if chosen == "csv" else junit.reports_junit(reports)
    if chosen == "xlsx":
        from testexec.reports.output.xlsx import xlsx

        return xlsx(reports)
    (report,) = reports
    if chosen == "pdf":
        from testexec.reports.output.pdf import pdf

        return pdf(report)
    if chosen == "docx":
        from testexec.reports.output.word import docx

        return docx(report, template)
    return html.html(report)


def write(
    reports: Sequence[Report], chosen: str, out: Path | None, warn: Callable[[str], None], template: Path | None = None
) -> list[Path]:
    """Returns the file that holds each report."""
    groups = [list(reports)] if is_one_table(chosen, out, len(reports)) else [[report] for report in reports]
    paths = _paths(groups, chosen, out)
    if template and template.resolve() in (path.resolve() for path in paths):
        raise Refused("the report would replace its template. Give --out another name.", Place(str(template)))
    for group, path in zip(groups, paths, strict=True):
        save(path, render(group, chosen, template), warn)
    return [path for group, path in zip(groups, paths, strict=True) for _ in group]


def _kind(report: Report) -> str:
    return "forms" if report.forms_only else "dossier" if report.dossier else "report"


def _paths(groups: Sequence[Sequence[Report]], chosen: str, out: Path | None) -> list[Path]:
    first, suffix = groups[0][0], SUFFIXES[chosen]
    ending = ("-ja" if first.language == "ja" else "") + suffix
    if out and _is_file(out):
        if _contradicts(out.suffix.lower(), chosen):
            raise Refused(f"this is no name for a {chosen} report. End it with {suffix}.", Place(str(out)))
        if len(groups) > 1:
            units = ", ".join(group[0].runs[0].label for group in groups[:4]) + (", …" if len(groups) > 4 else "")
            raise Refused(
                f"these runs are of different units ({units}), and each has its own report. Give --out a folder."
            )
        return [out]
    if not out and sum(len(report.runs) for group in groups for report in group) == 1:
        return [first.runs[0].path.with_name(_kind(first) + ending)]
    stems: list[str] = []
    for group in groups:
        words = ["results"] if len(group) > 1 else [_kind(group[0]), *identity(group[0].runs[0])]
        if any(report.simulated for report in group):
            words.append("SIM")
        stems.append(file_name(*words))
    folded = [stem.lower() for stem in stems]  # serial numbers that differ only in signs or in case
    for index, stem in enumerate(folded):
        if earlier := folded[:index].count(stem):
            stems[index] += f"~{earlier + 1}"
    return [(out or Path()) / (stem + ending) for stem in stems]


def as_json(report: Report, path: Path) -> dict[str, Any]:
    tests = report.dossier and [
        {
            "procedure": each.procedure,
            "required": each.required,
            "verdict": cover.state(each),
            "attempts": [
                {
                    "file": str(run.path),
                    "procedure": result.procedure,
                    "verdict": result.verdict,
                    "simulated": run.simulated,
                }
                for _, run, result in each.attempts
            ],
        }
        for each in report.dossier.standings
    ]
    head = {"file": str(path), "dut": report.runs[-1].header["dut"], "verdict": report.verdict}
    return {**head, "simulated": bool(report.simulated), "runs": [str(run.path) for run in report.runs], "tests": tests}
