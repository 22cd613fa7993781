"""A comparison as lines that fit a terminal of 24 rows. What does not fit is left to the page, passes first."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from rich.cells import cell_len, set_cell_size

from testexec.language import translate
from testexec.reports import cells, glossary
from testexec.reports.dossier import created, identity
from testexec.reports.lots import comparison, lot_tables, spread
from testexec.reports.lots.comparison import Quantity
from testexec.reports.lots.lot_tables import Scale
from testexec.reports.lots.spread import Spread
from testexec.store.stored import StoredRun
from testexec.text import printable, say
from testexec.verdicts.measurement import Measurement, Verdict, worst

HEIGHT = 21
"""The page's name and the prompt follow."""
MOST_RUNS = 4
LEAST_ROWS = 4
NARROWEST_NAME = 12
OF_MARGINS = "(margin)"
MARKS = {Verdict.FAIL: "FAIL", Verdict.INCONCLUSIVE: "?"}


class Row(NamedTuple):
    verdict: Verdict
    texts: Sequence[str]


def lines(runs: Sequence[StoredRun], width: int, language: str = "en") -> list[str]:
    ending = [printable(say(text, language)) for text in comparison.cautions(runs)]
    if all(run.simulated for run in runs):
        ending.append(translate("SIMULATED: no real unit was measured.", language))
    ending.append(spread.yield_line(runs, language))
    if comparison.is_before_and_after(runs):
        listed = _runs(runs, width, language)
        heads = ["Quantity", "Unit", "Limit", "First", "", "Last", "", "Change"]
        rows = [_change(each, language) for each in comparison.quantities(runs)]
    else:
        listed = _not_passed(runs, width, language)
        heads = ["Quantity", "Unit", "Limit", "Least", "Mean", "Greatest", "SD", "Fail"]
        types = len({run.header["dut"]["type"] for run in runs})
        rows = [_spread(each, types > 1, language) for each in spread.spreads(runs)]
    taken = len(listed) + sum(math.ceil(cell_len(line) / width) for line in ending) + 3
    room = max(LEAST_ROWS, HEIGHT - taken)
    table = _table(heads, rows, room, width - 1, language)  # a limit's sign may be two columns wide
    return [line for part in (table, listed) if part for line in (*part, "")] + ending


def _runs(runs: Sequence[StoredRun], width: int, language: str) -> list[str]:
    numbers = range(1, len(runs) + 1) if len(runs) <= MOST_RUNS else (1, len(runs))
    listed = []
    for number in numbers:
        run = runs[number - 1]
        verdict = glossary.verdict(comparison.shown(run, run.verdict), language)
        type_name, serial = identity(run)
        label = f"{say(glossary.unit_type(type_name), language)} no. {serial}"
        line = f"Run {number}: {verdict:<4}  {created(run):%Y-%m-%d %H:%M}  {label}"
        listed.append(_fitted(translate(line, language), width))
    return listed


def _not_passed(runs: Sequence[StoredRun], width: int, language: str) -> list[str]:
    """A line for each verdict, with as many serial numbers as it holds."""
    serials: dict[Verdict, list[str]] = {}
    for unit in spread.lot(runs).units:
        if unit.verdict.exit_status:
            serials.setdefault(unit.verdict, []).append(unit.runs[0].header["dut"]["serial"])
    listed = []
    for verdict, own in serials.items():
        for shown in range(min(len(own), width), 0, -1):
            line = f"{glossary.verdict(verdict, language)}: {', '.join(own[:shown])}"
            if shown < len(own):
                line += translate(f" and {len(own) - shown} more", language)
            if cell_len(line) <= width:
                break
        listed.append(_fitted(line, width))
    return listed


def _limit(measurements: Sequence[Measurement], scale: Scale, language: str) -> str:
    if spread.one_limit(measurements):
        return cells.limit(scale.measurement(worst(measurements)), language)
    return translate("various", language)


def _name(procedure: str, quantity: str, language: str) -> str:
    return f"{procedure} {quantity if language == 'en' else glossary.quantity(quantity, language)}"


def _change(each: Quantity, language: str) -> Row:
    """Of the margins, if the values have different limits."""
    scale, first, last = Scale.of(each.found), each.first, each.last
    ends = [m for m in (first, last) if m]
    limit, change = _limit(ends or each.found, scale, language), lot_tables.change_text(each, scale)
    values = [lot_tables.value_text(m, scale, language) for m in (first, last)]
    if first and last and first.margin is not None and last.margin is not None and not spread.one_limit(ends):
        limit, change = translate(OF_MARGINS, language), lot_tables.signed(scale(last.margin - first.margin))
        values = [cells.figure(scale(m.margin)) for m in ends]
    marks = [translate(MARKS.get(m.verdict, ""), language) if m else "" for m in (first, last)]
    texts = [
        _name(each.key[0], each.key[1], language),
        scale.unit,
        limit,
        values[0],
        marks[0],
        values[1],
        marks[1],
        change,
    ]
    return Row(Verdict.of(m.verdict for m in each.found), texts)


def _spread(each: Spread, with_type: bool, language: str) -> Row:
    """Of the margins, if the values have different limits."""
    scale, margins = Scale.of(each.measurements), each.margins
    name = _name(each.key[0], each.key[1], language)
    if with_type:
        name = f"{say(glossary.unit_type(each.type), language)} {name}"
    limit, statistics = _limit(each.measurements, scale, language), each.values
    if margins and not spread.one_limit(each.measurements):
        limit, statistics = translate(OF_MARGINS, language), margins
    figures = [_brief(value) for value in scale.statistics(statistics)]
    if cells.is_finding(each.measurements[0]):
        figures = [""] * len(figures)
    verdict = Verdict.of(m.verdict for m in each.measurements)
    return Row(verdict, [name, scale.unit, limit, *figures, str(each.failed)])


def _brief(value: float | None) -> str:
    return f"{value:.3f}" if value is not None and abs(value) < 0.1 else cells.figure(value)


def _table(heads: Sequence[str], rows: Sequence[Row], room: int, width: int, language: str) -> list[str]:
    """Only the first column is ever cut, so that no figure is."""
    if not rows:
        return []
    more = []
    if len(rows) > room:
        gravest = sorted(rows, key=lambda row: list(Verdict).index(row.verdict))
        rows, rest = gravest[: room - 1], gravest[room - 1 :]
        failing = sum(row.verdict in MARKS for row in rest)
        more = [
            translate(
                f"{len(rest)} more quantities are on the page; failed or in doubt: {failing or 'none'}.", language
            )
        ]
    table = [[translate(head, language) for head in heads], *(row.texts for row in rows)]
    widths = [max(cell_len(texts[column]) for texts in table) for column in range(len(heads))]
    gap = "  " if sum(widths) + 2 * len(widths) <= width else " "
    others = sum(each + len(gap) for each in widths[1:] if each)
    widths[0] = min(widths[0], max(NARROWEST_NAME, width - others))
    printed = []
    for name, *figures in table:
        parts = [set_cell_size(_fitted(name, widths[0]), widths[0])]
        parts += [" " * (size - cell_len(text)) + text for text, size in zip(figures, widths[1:], strict=True) if size]
        printed.append(gap.join(parts).rstrip())
    return printed + more


def _fitted(text: str, width: int) -> str:
    text = printable(text)
    return text if cell_len(text) <= width else set_cell_size(text, width - 3) + "..."
