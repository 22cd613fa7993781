"""report, export and runs."""

from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from testexec.cli import options as o
from testexec.files.errors import Place, Refused

if TYPE_CHECKING:
    from testexec.store.stored import StoredRun


class Format(StrEnum):
    HTML = "html"
    PDF = "pdf"
    DOCX = "docx"
    XLSX = "xlsx"
    CSV = "csv"
    JUNIT = "junit"


Forms = Annotated[bool, typer.Option("--forms", help="Only the cover and the standard's numbered forms.")]
Template = Annotated[
    Path | None, typer.Option(metavar="FILE", help="For docx: a Word file with the lab's cover, header and styles.")
]
Lab = Annotated[str, typer.Option(metavar="TEXT", help="The lab's name.")]
Logo = Annotated[Path | None, typer.Option(metavar="FILE", help="The lab's logo.")]
Number = Annotated[str, typer.Option(metavar="TEXT", help="The report's number.")]
Remarks = Annotated[list[str] | None, typer.Option(metavar="TEXT", help="A remark. May be repeated.")]
Statements = Annotated[
    list[str] | None, typer.Option(metavar="SUBJECT=TEXT", help="A statement for the cover. May be repeated.")
]
Pictures = Annotated[list[Path] | None, typer.Option(metavar="FILE", help="A photograph or drawing. May be repeated.")]
Captions = Annotated[list[str] | None, typer.Option(metavar="TEXT", help="One for each --picture, in the same order.")]
Test = Annotated[str, typer.Option(metavar="ID", help="The test that these pictures and remarks belong to.")]
Afresh = Annotated[bool, typer.Option("--afresh", help="Put aside what earlier `report` commands added.")]


def open_all(paths: Sequence[Path]) -> list["StoredRun"]:
    """Each run once, however often it is named."""
    from testexec.store.folders import find_runs, open_run

    opened = (open_run(run) for path in paths for run in find_runs(path))
    return list({run.path.resolve(): run for run in opened}.values())


def report(
    paths: o.RunPaths,
    chosen: Annotated[
        Format | None, typer.Option("--format", case_sensitive=False, help="Default: by the ending of --out, or html.")
    ] = None,
    lang: Annotated[
        str, typer.Option("--lang", envvar="TESTEXEC_LANG", metavar="en|ja", help="The report's language.")
    ] = "en",
    out: Annotated[
        Path | None,
        typer.Option(
            "--out",
            "-o",
            metavar="PATH",
            help="A file or a folder. Default: the run's folder, or for several runs the present one.",
        ),
    ] = None,
    dossier: Annotated[bool, typer.Option("--dossier", help="List the required tests even for a single run.")] = False,
    forms: Forms = False,
    template: Template = None,
    lab: Lab = "",
    logo: Logo = None,
    number: Number = "",
    remark: Remarks = None,
    statement: Statements = None,
    picture: Pictures = None,
    caption: Captions = None,
    test: Test = "",
    afresh: Afresh = False,
    as_json: o.Json = False,
) -> None:
    """Write a run's report. Several runs of one unit make its type-test dossier."""
    from rich.text import Text

    from testexec.cli import output
    from testexec.cli.voice import said
    from testexec.reports import attaching
    from testexec.reports.compose import compose, summary
    from testexec.reports.dossier import by_unit, without_copies
    from testexec.reports.listing import fails_left_out
    from testexec.reports.lots import spread
    from testexec.reports.output import formats
    from testexec.verdicts.measurement import Verdict

    kind = chosen or formats.implied(out, "docx" if template else "html")
    if template and kind != "docx":
        raise Refused("--template is for a Word file. Give --format docx, or leave --template out.")
    opened = open_all(paths)
    originals = without_copies(opened)
    counted = {run.path for run in originals}
    copies = [run.path for run in opened if run.path not in counted]
    for path in copies:
        output.warn(f"{path} is a copy of another of these runs, which counts once.")
    units = by_unit(originals)
    added = attaching.given(
        originals,
        lab=lab,
        logo=logo,
        number=number,
        remarks=remark or (),
        statements=statement or (),
        files=picture or (),
        captions=caption or (),
        test=test,
        afresh=afresh,
    )
    if not formats.is_one_table(kind, out, len(units)):
        reports = [compose(runs, lang, dossier, forms_only=forms, added=added) for runs in units]
    elif forms:
        raise Refused("a table of measurements has no forms. Give --format pdf, or leave --forms out.")
    else:
        reports = [summary(runs, lang, dossier) for runs in units]
    files = formats.write(reports, kind, out, output.warn, template)
    written = list(zip(reports, files, strict=True))
    for each in reports:
        attaching.keep(added, each.runs, output.warn)
        for folder in fails_left_out(each.runs) if each.dossier else ():
            if not any(folder == path.resolve().parent for path in copies):
                output.warn(f"{folder} holds a FAIL of the same unit, and is not in this dossier.")
    if as_json:
        output.print_json(
            {
                "format": 1,
                "verdict": Verdict.of(each.verdict for each in reports),
                "simulated": any(each.simulated for each in reports),
                "reports": [formats.as_json(each, path) for each, path in written],
            }
        )
        return
    shared = len(set(files)) < len(files)
    for each, path in written:
        mark = f" {said('(SIMULATED)')}" if each.simulated else ""
        output.show(Text.assemble(output.plain(each.cover.title), ": ", output.verdict_text(each.verdict), mark))
        output.show(*(f"  {block.text}" for block in each.cover.blocks if block.kind == "warn"))
        if not shared:
            output.show(f"  {path}")
    if shared:
        output.show(spread.yield_line([run for each in reports for run in each.runs], lang), str(files[0]))


def export(
    paths: o.RunPaths,
    out: Annotated[
        Path | None,
        typer.Option("--out", "-o", metavar="DIR", help="Where the new folder is made. Default: the run's folder."),
    ] = None,
    as_json: o.Json = False,
) -> None:
    """Write raw traces as CSV, and S-parameters as Touchstone."""
    from testexec.cli import output
    from testexec.reports import export as raw
    from testexec.store.folders import new_folder

    done, opened = [], open_all(paths)
    for run in opened:
        if run.altered:
            raise Refused(f"{run.altered} Restore it from a copy.", Place(str(run.path)))
    for run in opened:
        dut, mark = run.header["dut"], ["SIM"] if run.simulated else []
        folder = new_folder(out or run.path.parent, "export", dut["type"], dut["serial"], *mark)
        try:
            files = raw.export(run, folder)
        except OSError as error:
            raise Refused(f"cannot write in {folder}: {error.strerror}. Choose another with --out.") from None
        done.append({"folder": str(folder), "simulated": run.simulated, "files": [str(file) for file in files]})
        if not as_json:
            output.show(f"{run.label}{' (SIMULATED)' if run.simulated else ''}: {len(files)} files in {folder}")
    if as_json:
        output.print_json(done)


def runs(
    paths: Annotated[list[Path] | None, typer.Argument(metavar="[DIR]...", help="Default: runs.")] = None,
    serial: Annotated[
        str | None, typer.Option(metavar="TEXT", help="The whole serial number; * and ? are wildcards.")
    ] = None,
    type_name: Annotated[str | None, typer.Option("--type", metavar="TYPE", help="Such as SH-UF-1.")] = None,
    procedure: Annotated[str | None, typer.Option(metavar="ID", help="Runs that hold this procedure.")] = None,
    verdict: Annotated[list[str] | None, typer.Option(metavar="WORD", help="Such as fail. May be repeated.")] = None,
    date: Annotated[str | None, typer.Option(metavar="DAY", help="Begun on this day, such as 2025-04-01.")] = None,
    since: Annotated[str | None, typer.Option(metavar="DAY", help="Begun on this day or later.")] = None,
    until: Annotated[str | None, typer.Option(metavar="DAY", help="Begun on this day or earlier.")] = None,
    as_json: o.Json = False,
) -> None:
    """List stored runs, oldest first."""
    from rich.text import Text

    from testexec.cli import output
    from testexec.reports.listing import Filter, listing
    from testexec.text import printable

    if date and (since or until):
        raise Refused("give --date, or --since and --until, but not both.")
    for path in paths or ():
        if not path.exists():
            raise Refused("there is no such folder. Check the name.", Place(str(path)))
    wanted = Filter.typed(serial, type_name, procedure, verdict or (), date or since, date or until)
    found, unreadable = listing(paths or [o.RUNS], wanted)
    for problem in unreadable:
        output.warn(problem)
    if as_json:
        output.print_json(found)
    elif found:
        rows = (
            (
                each["created"][:16].replace("T", " "),
                each["dut"]["type"],
                Text(printable(each["dut"]["serial"])),
                ", ".join(each["procedures"]) if len(each["procedures"]) < 3 else f"{len(each['procedures'])} tests",
                output.standing_text(each["verdict"], each["state"]),
                "SIMULATED" if each["simulated"] else "",
                Text(printable(each["folder"])),
            )
            for each in found
        )
        output.show(output.table(("Begun", "Type", "Serial", "Tests", "Verdict", "", "Folder"), rows))
    else:
        output.show("No run was found.")
    if unreadable:
        raise typer.Exit(4)


def register(app: typer.Typer) -> None:
    for command in (report, export, runs):
        app.command()(command)
