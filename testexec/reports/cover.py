"""The tables of a report's first page."""

from collections.abc import Iterator, Sequence
from textwrap import shorten

from testexec.reports import cells
from testexec.reports.dossier import Attempt, Dossier, Standing, judged_again
from testexec.reports.model import Block, Cell, Table, Warn
from testexec.reports.wording import VERDICT, Entry, Wording
from testexec.store.stored import StoredRun
from testexec.text import Text
from testexec.verdicts.measurement import Measurement, worst

COLUMNS = (
    Text("Test", "試験項目"),
    VERDICT,
    Text("Worst value", "最悪値"),
    Text("Limit", "規格値"),
    Text("Margin", "余裕"),
)
MISSING = "missing"
SHORTFALLS = {
    "fail": Text("Failed", "不合格"),
    MISSING: Text("Missing", "未実施"),
    "inconclusive": Text("Inconclusive", "判定不能"),
    "incomplete": Text("Not finished", "未完了"),
    "error": Text("Ended by an error", "エラーで中断"),
}


def anchor(attempt: Attempt) -> str:
    place = [result.procedure for result in attempt.run.results].index(attempt.result.procedure)
    return f"run-{attempt.number}-test-{place + 1}"


def headline(measurements: Sequence[Measurement]) -> Measurement:
    """The worst measured figure. A yes or no stands for a test only if it is all there is, or graver than any figure."""
    gravest, figures = worst(measurements), [m for m in measurements if not cells.is_finding(m)]
    if figures and (not gravest.verdict.exit_status or worst(figures).verdict is gravest.verdict):
        return worst(figures)
    return gravest


def of_run(words: Wording, attempts: Sequence[Attempt]) -> Table:
    rows = (
        (
            Cell(f"{words(each.result.procedure)} {words(each.result.title)}", link=anchor(each)),
            words.verdict(each.result.verdict),
            *_figures(words, each),
            _where(words, each),
        )
        for each in attempts
    )
    return words.table(Text("Results", "試験結果"), (*COLUMNS, Text("Where", "項目・測定条件")), rows)


def shown_value(attempt: Attempt) -> Measurement | None:
    """A test that was stopped shows no figure, unless it is one that fails."""
    if not attempt.result.measurements or (attempt.result.stopped and not attempt.failed):
        return None
    return headline(attempt.result.measurements)


def _figures(words: Wording, attempt: Attempt | None) -> list[Entry]:
    if not (attempt and (stored := shown_value(attempt))):
        return [None] * 3
    m, language = cells.legible(stored), words.language
    return [Cell(text, figure=True) for text in (cells.value(m, language), cells.limit(m, language), cells.margin(m))]


def _where(words: Wording, attempt: Attempt) -> Cell:
    result = attempt.result
    if result.stopped or not result.measurements:
        return Cell(shorten(words.phrase(result.reason), 120, placeholder=" …"))  # the test's own page has all of it
    m = headline(result.measurements)
    return Cell(words.listed(filter(None, (words.quantity(m), words.where(m)))), small=words.phrase(m.doubt))


def state(standing: Standing) -> str:
    return standing.verdict if standing.deciding else MISSING


def of_dossier(words: Wording, dossier: Dossier, runs: Sequence[StoredRun]) -> Iterator[Block]:
    yield from (Warn(line) for line in shortfalls(words, dossier))
    for required, title in ((True, Text("Required tests", "必須試験")), (False, Text("Further tests", "その他の試験"))):
        if rows := [_standing(words, each) for each in dossier.standings if each.required == required]:
            yield words.table(title, (*COLUMNS, Text("Attempts", "実施履歴")), rows)
    columns = (Text("Run", "測定"), Text("Date of test", "測定年月日"), VERDICT, Text("Raw data", "生データ"))
    listed = (
        (
            Cell(str(number), link=f"run-{number}"),
            words.dates([run]),
            words.verdict(run.verdict),
            Cell(words(run.path.absolute().parent.name), small="SIMULATED" if run.simulated else ""),
        )
        for number, run in enumerate(runs, 1)
    )
    yield words.table(Text("Runs", "測定一覧"), columns, listed)


def shortfalls(words: Wording, dossier: Dossier) -> Iterator[str]:
    """All that stands between the dossier and a certificate."""
    colon = words(Text(": ", "："))
    if dossier.unknown:
        yield (
            words(Text("The required tests cannot be listed", "必須試験を特定できません"))
            + colon
            + words(dossier.unknown)
        )
    for name, label in SHORTFALLS.items():
        if found := [
            each.procedure for each in dossier.standings if state(each) == name and (each.required or each.deciding)
        ]:
            yield words(label) + colon + words.listed(found)
    if found := [each.procedure for each in dossier.standings if any(a.run.simulated for a in each.attempts)]:
        yield words(Text("Simulated", "模擬")) + colon + words.listed(found)


def _history(words: Wording, standing: Standing) -> str:
    def told(attempt: Attempt) -> str:
        details = []
        if attempt.result.procedure != standing.procedure:
            details.append(attempt.result.procedure)
        if judged_again(attempt.run):
            details.append(words(Text("judged again", "再判定")))
        if attempt.run.simulated and standing.real:
            details.append(words(Text("simulated, not counted", "模擬のため対象外")))
        elif attempt.run.simulated:
            details.append(words(Text("simulated", "模擬")))
        number, verdict, more = attempt.number, attempt.verdict, words.listed(details)
        told = words(Text(f"run {number}: {verdict}", f"測定 {number}：{words.verdict(verdict).text}"))
        return told + words(Text(f" ({more})", f"（{more}）")) if more else told

    return words(Text("; ", "、")).join(map(told, standing.attempts))


def _standing(words: Wording, standing: Standing) -> tuple[Entry, ...]:
    deciding, remark = standing.deciding, ""
    if deciding and deciding.failed and not standing.attempts[-1].failed:
        remark = words(Text("A later attempt does not cancel a fail.", "再試験を行っても不合格は取り消されません。"))
    elif deciding and standing.verdict.exit_status:
        remark = _where(words, deciding).text
    elif deciding and deciding.result.measurements:
        remark = words.quantity(headline(deciding.result.measurements))
    return (
        Cell(f"{words(standing.procedure)} {words(standing.title)}", link=anchor(deciding) if deciding else ""),
        words.verdict(state(standing)),
        *_figures(words, deciding),
        Cell(_history(words, standing), small=remark),
    )
