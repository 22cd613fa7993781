"""From one unit's stored runs to its report."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from testexec.files.errors import Refused
from testexec.reports import (
    additions,
    attachments,
    checks,
    cover,
    equipment,
    form_sheets,
    glossary,
    heading,
    redone,
    setups,
    traceability,
)
from testexec.reports.attachments import Attachments
from testexec.reports.dossier import Attempt, Dossier, assemble, by_unit, without_copies
from testexec.reports.model import Block, Graph, Prose, Report, Section, Table, Warn
from testexec.reports.results import Results
from testexec.reports.wording import Wording
from testexec.store.outline import Outline, outlines
from testexec.store.stored import StoredRun
from testexec.text import Text, printable

SIMULATED = Text("SIMULATED: no real unit was measured.", "SIMULATED（模擬）：実機は測定していません。")
PARTLY = Text(
    "SIMULATED in part: some runs measured no real unit.", "SIMULATED（一部模擬）：実機によらない結果を含みます。"
)
SIGNATURES = (Text("Tested by", "試験者"), Text("Checked by", "確認者"), Text("Approved by", "承認者"))


def compose(
    runs: Sequence[StoredRun],
    language: str = "en",
    as_dossier: bool = False,
    *,
    forms_only: bool = False,
    added: Attachments | None = None,
) -> Report:
    """Several runs always make a dossier. Raises `ValueError` if they are not all of one unit."""
    report = summary(runs, language, as_dossier)
    runs, words = report.runs, Wording(report.runs, language)
    attached, steps = attachments.gather(runs, added), [outlines(run, with_setups=not forms_only) for run in runs]
    attempts = _attempts(runs, report.dossier)
    front: list[Block] = [*(Warn(words(text)) for text in attached.lost), *report.cover.blocks]
    front += additions.statements(words, attached)
    if forms_only:
        deciding = _deciding(attempts, report.dossier)
        links = {cover.anchor(each): form_sheets.anchor(each) for each in deciding}
        front = [_relinked(block, links) if isinstance(block, Table) else block for block in front]
        front += additions.remarks(words, attached, "", *(each.result.procedure for each in attempts))
        front += form_sheets.for_cover(words, deciding)
        sections = list(form_sheets.sections(words, deciding, runs, steps))
    else:
        front += additions.remarks(words, attached, "")
        sections = [
            _test(words, each, runs, steps[each.number - 1][each.result.procedure], attached) for each in attempts
        ]
        if pictures := additions.pictures(attached):
            sections.insert(0, Section("pictures", words(additions.PICTURES), words(additions.PICTURES), pictures))
        sections += [equipment.section(words, run, n if len(runs) > 1 else None) for n, run in enumerate(runs, 1)]
    facts = heading.unit_of(words, runs) | {"lab": attached.index.lab, "number": attached.index.number}
    facts |= {"title": report.cover.title, "date": words.dates(runs), "verdict": words.verdict(report.verdict).text}
    return replace(
        report,
        cover=replace(report.cover, blocks=front),
        sections=sections,
        letterhead=additions.letterhead(words, attached),
        logo=additions.picture(attached, attached.index.logo),
        facts={name: printable(text) for name, text in facts.items()},
        forms_only=forms_only,
    )


def summary(runs: Sequence[StoredRun], language: str = "en", as_dossier: bool = False) -> Report:
    """The cover alone, which is all that a table of many units needs."""
    (runs,) = by_unit(without_copies(runs))
    left_out = [run for run in runs if run.partial] if as_dossier or len(runs) > 1 else []
    runs = [run for run in runs if run not in left_out]
    if not runs:
        raise Refused(
            "runs with --only or --quick never count in a dossier. Report one alone, or use `testexec compare`."
        )
    words = Wording(runs, language)
    dossier = assemble(runs) if as_dossier or left_out or len(runs) > 1 else None
    verdict = dossier.verdict if dossier else runs[0].verdict
    dut = heading.unit_of(words, runs)
    unit = words(Text(f"{dut['type']} no. {dut['serial']}", f"{dut['type']} 製造番号 {dut['serial']}"))
    if dossier:
        title = Text(f"Type-test dossier: {unit}", f"型式試験成績書　{unit}")
    else:
        title = Text(f"Test report: {unit}", f"試験成績書　{unit}")
    stations = dict.fromkeys(words(glossary.station(run.header["station"]["name"])) for run in runs)
    station = Text("Station", "試験設備"), words.listed(stations)
    front: list[Block] = [*_warnings(words, runs), heading.fields(words, runs, words.dates(runs), station)]
    if count := len(left_out):
        partial = Text(f"Partial runs, which do not count: {count}.", f"部分測定 {count} 件は含めていません。")
        front.append(Prose([words(partial)]))
    front += cover.of_dossier(words, dossier, runs) if dossier else [cover.of_run(words, _attempts(runs, None))]
    return Report(
        language=language,
        unit=unit,
        verdict=verdict,
        simulated=banner(words, runs),
        cover=Section(
            "cover", words(Text("Summary", "総括")), words(title), front, words.verdict(verdict), one_page=True
        ),
        signatures=[words(each) for each in SIGNATURES],
        runs=runs,
        dossier=dossier,
    )


def banner(words: Wording, runs: Sequence[StoredRun]) -> str:
    """Empty if every run is real."""
    if not any(run.simulated for run in runs):
        return ""
    return words(SIMULATED if all(run.simulated for run in runs) else PARTLY)


def _attempts(runs: Sequence[StoredRun], dossier: Dossier | None) -> list[Attempt]:
    if dossier:
        return list({cover.anchor(a): a for each in dossier.standings for a in each.attempts}.values())
    return [Attempt(1, runs[0], result) for result in runs[0].results]


def _deciding(attempts: list[Attempt], dossier: Dossier | None) -> list[Attempt]:
    if dossier:
        return list({cover.anchor(a): a for each in dossier.standings if (a := each.deciding)}.values())
    return attempts


def _relinked(table: Table, links: dict[str, str]) -> Table:
    return replace(table, rows=[[replace(cell, link=links.get(cell.link, "")) for cell in row] for row in table.rows])


def _warnings(words: Wording, runs: Sequence[StoredRun]) -> Iterator[Warn]:
    for number, run in enumerate(runs, 1):
        which = words(Text(f"Run {number}: ", f"測定 {number}：")) if len(runs) > 1 else ""
        yield from (Warn(which + words(text)) for text in traceability.warnings(run))
        yield from (Warn(which + words(text)) for text in redone.warnings(run))
        for role, reason in run.unsafe.items():
            text = Text(f"The {role} could NOT be made safe: ", f"{words.word(role)}を安全な状態にできませんでした：")
            yield Warn(which + words(text) + words.phrase(reason))


def _paired(blocks: Iterable[Block]) -> Iterator[Block]:
    """Three graphs or more, one after the other, stand two to a line. Of an odd number the first stands alone."""
    for _, alike in groupby(blocks, type):
        group = list(alike)
        for index, each in enumerate(group):
            is_paired = len(group) > 2 and index >= len(group) % 2
            yield replace(each, across=2) if isinstance(each, Graph) and is_paired else each


def _test(
    words: Wording, attempt: Attempt, runs: Sequence[StoredRun], steps: Outline, attached: Attachments
) -> Section:
    number, run, result = attempt
    method = Text("Method", "試験方法"), words.phrase(result.clause)
    blocks: list[Block] = [heading.of_tests(words, runs, [(run, steps.times)], method)]
    if run.simulated and not all(each.simulated for each in runs):
        blocks.insert(0, Warn(words(SIMULATED)))
    blocks += checks.cautions(words, result)
    results = Results(words, result.measurements)
    shown = list(_paired(results.sheet(sheet, run.simulated) for sheet in result.sheets))
    if results.left_over:
        shown.append(results.table(results.left_over))
    tables = [index for index, block in enumerate(shown, 1) if isinstance(block, Table)]
    after_tables = max(tables, default=0)
    blocks += [*shown[:after_tables], *results.footnotes(), *shown[after_tables:]]
    blocks += additions.remarks(words, attached, result.procedure)
    blocks += setups.blocks(words, steps.setups)
    blocks += additions.pictures(attached, result.procedure)
    blocks += checks.blocks(words, run, result)
    blocks += redone.blocks(words, run, result)
    if result.readings:
        blocks.append(
            Prose([words(each) for each in result.readings], words(Text("How the standard is read", "規格の解釈")))
        )
    which = words(Text(f" (run {number})", f"（測定 {number}）")) if len(runs) > 1 else ""
    title = f"{words(result.procedure)} {words(result.title)}{which}"
    return Section(cover.anchor(attempt), words(result.procedure) + which, title, blocks, words.verdict(result.verdict))
