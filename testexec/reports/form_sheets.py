"""`--forms`: each of the standard's numbered forms on one sheet, from all the tests that fill it."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from testexec.reports import checks, glossary, heading
from testexec.reports.dossier import Attempt
from testexec.reports.model import Block, Graph, Part, Prose, Section, Table, Warn
from testexec.reports.results import Results
from testexec.reports.wording import Wording
from testexec.store.outline import Outline
from testexec.store.stored import StoredRun
from testexec.text import Text
from testexec.verdicts.measurement import Verdict
from testexec.verdicts.sheets import Form, Plot

LINES = 54
"""The rows of a table that a page holds under its heading."""
GRAPH_LINES = {1: 18, 2: 13, 3: 9}
"""As many as a line of graphs takes, by how many stand side by side."""


def _numbered(attempt: Attempt) -> list[Form | Plot]:
    return [sheet for sheet in attempt.result.sheets if isinstance(sheet, Form | Plot) and sheet.number]


def anchor(attempt: Attempt) -> str:
    """Of the first form that a test fills. Empty if there is none."""
    return next((_anchor(sheet.number) for sheet in _numbered(attempt)), "")


def _anchor(number: str) -> str:
    return "form-" + number.encode("utf-8").hex()


def sections(
    words: Wording, attempts: Sequence[Attempt], runs: Sequence[StoredRun], outlines: Sequence[Mapping[str, Outline]]
) -> Iterator[Section]:
    numbers = {sheet.number for attempt in attempts for sheet in _numbered(attempt)}
    for number in sorted(numbers, key=lambda text: re.sub(r"\d+", lambda digits: digits[0].zfill(4), text)):
        own = [each for each in attempts if any(sheet.number == number for sheet in _numbered(each))]
        own.sort(key=lambda each: each.result.procedure)
        fields, blocks = _gathered(words, number, own)
        spans = [(each.run, outlines[each.number - 1][each.result.procedure].times) for each in own]
        name = words(Text(f"Form {number}", f"様式-{number}"))
        title = glossary.FORMS.get(number.partition("-")[0]) if own[0].result.procedure.startswith("BLT-") else None
        yield Section(
            _anchor(number),
            name,
            name + words(Text(": ", "　")) + words(title) if title else name,
            [heading.of_tests(words, runs, spans, *fields), *blocks],
            words.verdict(Verdict.of(each.verdict for each in own)),
            one_page=True,
        )


def _gathered(words: Wording, number: str, attempts: Sequence[Attempt]) -> tuple[list[tuple[str, str]], list[Block]]:
    """The fields on which all the sheet's tables agree; and each test's tables, and then the graphs of all."""
    blocks: list[Block] = []
    graphs: list[Graph] = []
    for attempt in attempts:
        result = attempt.result
        results = Results(words, result.measurements)
        blocks.append(Part(f"{words(result.procedure)} {words(result.title)}", words.verdict(attempt.verdict)))
        for sheet in (sheet for sheet in _numbered(attempt) if sheet.number == number):
            block = results.sheet(replace(sheet, number=""), attempt.run.simulated, details=False)
            if isinstance(block, Graph):
                graphs.append(
                    replace(block, title=f"{words(result.procedure)} {block.title}") if attempts[1:] else block
                )
            elif isinstance(block, Table) and block.title == words(result.title):
                blocks.append(replace(block, title=""))
            else:
                blocks.append(block)
        blocks += results.footnotes()
    tables = [block for block in blocks if isinstance(block, Table)]
    entries = dict.fromkeys(entry for table in tables if table.fields for entry in table.fields.entries)
    names = [name for name, _ in entries]
    common = [entry for entry in entries if names.count(entry[0]) == 1]
    blocks = [_without(block, common) if isinstance(block, Table) else block for block in blocks]
    lines = sum(len(table.rows) + 3 for table in tables) + 3 * len(attempts)
    fitting = (
        across for across, each in GRAPH_LINES.items() if lines + each * math.ceil(len(graphs) / across) <= LINES
    )
    across = next(fitting, max(GRAPH_LINES))
    return common, [*blocks, *(replace(graph, across=across) for graph in graphs)]


def _without(table: Table, common: Sequence[tuple[str, str]]) -> Table:
    own = [entry for entry in table.fields.entries if entry not in common] if table.fields else []
    return replace(table, fields=replace(table.fields, entries=own) if table.fields and own else None)


def for_cover(words: Wording, attempts: Sequence[Attempt]) -> Iterator[Block]:
    """What the pages that are left out would have told the signer."""
    unproved: dict[str, list[str]] = {}
    for attempt in attempts:
        result = attempt.result
        lines = [warning.text for warning in checks.cautions(words, result)]
        lines += [words(check.complaint()) for check in result.checks if check.failed]
        if void := sum(each.steps for each in attempt.run.voids if each.procedure == result.procedure):
            voided = Text(
                f"Void steps: {void}. See the whole report.", f"無効としたステップ {void} 件。成績書の全体を参照。"
            )
            lines.append(words(voided))
        for line in dict.fromkeys(lines):
            unproved.setdefault(line, []).append(result.procedure)
    for line, tests in unproved.items():
        yield Warn(words.listed(tests) + words(Text(": ", "：")) + line)
    for attempt in attempts:
        name, results = words(attempt.result.procedure), Results(words, attempt.result.measurements)
        for sheet in _numbered(attempt):  # only to learn which values the forms leave out
            results.sheet(sheet, simulated=False, details=False)
        if unseen := [m for m in results.left_over if m.verdict.exit_status]:
            apart = Results(words, unseen)
            yield apart.table(unseen, Text(f"{name}: values that do not pass", f"{name}：合格でない測定値"))
            yield from apart.footnotes()
    scope = Text(
        "These are the numbered forms alone. The whole report has the conditions, the checks and the equipment.",
        "様式のみの出力です。試験条件、測定系の確認、使用機器は成績書の全体に記載しています。",
    )
    lines = [words(scope)]
    if formless := words.listed(each.result.procedure for each in attempts if not _numbered(each)):
        lines.append(words(Text(f"No form is filled by: {formless}.", f"記入した様式のない試験：{formless}")))
    yield Prose(lines)
