"""Which files a set of reports becomes."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from testexec.files.errors import Place, Refused
from testexec.reports import cover, html, junit, rows
from testexec.reports.model import Report
from testexec.reports.saving import save
from testexec.text import file_name

SUFFIXES = {"html": ".html", "pdf": ".pdf", "xlsx": ".xlsx", "csv": ".csv", "junit": ".xml"}
FLAT = ("csv", "junit")
"""Each entry of these names its unit, so one file can hold several units."""
PROTECTED = (".h5", ".sqlite", ".yaml", ".yml")


def implied(out: Path | None) -> str:
    if out is None or not _is_file(out) or out.suffix.lower() in (".htm", *PROTECTED):
        return "html"
    for name, suffix in SUFFIXES.items():
        if out.suffix.lower() == suffix:
            return name
    endings = ", ".join(SUFFIXES.values())
    raise Refused(f"no format has this ending. End it with one of {endings}, or give --format.", Place(str(out)))


def _is_file(out: Path) -> bool:
    return bool(out.suffix) and not out.is_dir()


def render(reports: Sequence[Report], chosen: str) -> str | bytes:
    if chosen in FLAT:
        return rows.measurements_csv(reports) if chosen == "csv" else junit.reports_junit(reports)
    if chosen == "xlsx":
        from testexec.reports.xlsx import xlsx

        return xlsx(reports)
    (report,) = reports
    if chosen == "pdf":
        from testexec.reports.pdf import pdf

        return pdf(report)
    return html.html(report)


def write(reports: Sequence[Report], chosen: str, out: Path | None, warn: Callable[[str], None]) -> list[Path]:
    """Returns the file that holds each report. A workbook holds all the units, unless a folder is given for them."""
    together = chosen in FLAT or (chosen == "xlsx" and (out is None or _is_file(out)))
    groups = [list(reports)] if together else [[report] for report in reports]
    paths = _paths(groups, chosen, out)
    for group, path in zip(groups, paths, strict=True):
        save(path, render(group, chosen), warn)
    return [path for group, path in zip(groups, paths, strict=True) for _ in group]


def _paths(groups: Sequence[Sequence[Report]], chosen: str, out: Path | None) -> list[Path]:
    first, suffix = groups[0][0], SUFFIXES[chosen]
    ending = ("-ja" if first.language == "ja" else "") + suffix
    if out and _is_file(out):
        if out.suffix.lower() in {*PROTECTED, *SUFFIXES.values()} - {suffix}:
            raise Refused(f"this is no name for a {chosen} report. End it with {suffix}.", Place(str(out)))
        if len(groups) > 1:
            units = ", ".join(group[0].runs[0].label for group in groups[:4]) + ", …" * (len(groups) > 4)
            raise Refused(
                f"these runs are of different units ({units}), and each has its own report. Give --out a folder."
            )
        return [out]
    if not out and sum(len(report.runs) for group in groups for report in group) == 1:
        return [first.runs[0].path.with_name(("dossier" if first.dossier else "report") + ending)]
    stems: list[str] = []
    for group in groups:
        dut, mark = group[0].runs[0].header["dut"], ["SIM"] * any(report.simulated for report in group)
        words = ["results"] if group[1:] else ["dossier" if group[0].dossier else "report", dut["type"], dut["serial"]]
        stems.append(file_name(*words, *mark))
    folded = [stem.lower() for stem in stems]  # serial numbers that differ only in signs or in case
    numbers = [folded[: index + 1].count(stem) for index, stem in enumerate(folded)]
    return [(out or Path()) / (stem + f"~{n}" * (n > 1) + ending) for stem, n in zip(stems, numbers, strict=True)]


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
