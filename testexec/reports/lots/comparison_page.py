"""A comparison as one page."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from testexec.reports import cells, glossary
from testexec.reports.charts import COLOURS, StyledCurve
from testexec.reports.compose import banner
from testexec.reports.dossier import Attempt, created, identity
from testexec.reports.lots import comparison, lot_tables, spread
from testexec.reports.lots.comparison import Quantity
from testexec.reports.lots.lot_tables import LIMIT, MARGIN, QUANTITY, SERIAL, TEST, TYPE, UNIT, Scale
from testexec.reports.lots.overlay import overlays
from testexec.reports.model import Block, Cell, Graph, Prose, Report, Section, Table, Warn
from testexec.reports.output.html import html
from testexec.reports.wording import VERDICT, Entry, Wording
from testexec.store.stored import StoredRun
from testexec.text import Text, Words
from testexec.verdicts.measurement import Measurement, Verdict
from testexec.verdicts.sheets import Curve, Plot

RUN = Text("Run", "測定")
MOST_COLUMNS = 6
MARKS: dict[Verdict, dict[str, object]] = {
    Verdict.PASS: {"color": COLOURS[0], "marker": "o", "markersize": 4, "fillstyle": "full"},
    Verdict.FAIL: {"color": COLOURS[1], "marker": "s", "markersize": 5, "fillstyle": "full"},
    Verdict.INCONCLUSIVE: {"color": COLOURS[3], "marker": "x", "markersize": 5},
    Verdict.RECORDED: {"color": COLOURS[-1], "marker": "o", "markersize": 4, "fillstyle": "none"},
}


def page(runs: Sequence[StoredRun], language: str) -> str:
    words, quantities = Wording(runs, language), comparison.quantities(runs)
    tests: dict[str, list[Attempt]] = {}
    for number, run in enumerate(runs, 1):
        for result in run.results:
            tests.setdefault(result.procedure, []).append(Attempt(number, run, result))
    front: list[Block] = [Warn(words(text)) for text in comparison.cautions(runs)]
    front.append(Prose([spread.yield_line(runs, language), words(lot_tables.SCOPE)]))
    sections = [_test(words, index, attempts, quantities) for index, attempts in enumerate(tests.values(), 1)]
    listed = _runs(words, runs)
    if len(runs) <= len(COLOURS):
        front.append(listed)
    else:
        sections.append(Section("runs", "", listed.title, [replace(listed, title="")]))
    if comparison.is_before_and_after(runs) and len(runs) > 1:
        front.append(_changes(words, quantities))
    if any(len(each.measurements) > 1 for each in spread.spreads(runs)):
        front.append(lot_tables.spread_table(words, runs))
    title = words(
        Text(f"Comparison of {len(runs)} {'runs' if runs[1:] else 'run'}", f"測定結果の比較（{len(runs)} 件）")
    )
    return html(
        Report(
            language=language,
            unit="",
            verdict=Verdict.RECORDED,
            simulated=banner(words, runs),
            cover=Section("summary", "", title, [each for each in front if not isinstance(each, Table) or each.rows]),
            sections=sections,
            runs=runs,
        )
    )


def _runs(words: Wording, runs: Sequence[StoredRun]) -> Table:
    def row(number: int, run: StoredRun) -> list[Entry]:
        remarks = [words(Text("partial", "部分測定"))] if run.partial else []
        if run.simulated:
            remarks.append("SIMULATED")
        type_name, serial = identity(run)
        return [
            number,
            glossary.unit_type(type_name),
            serial,
            Cell(f"{created(run):%Y-%m-%d %H:%M}", figure=True),
            lot_tables.verdict_cell(words, run, run.verdict),
            Cell(words(run.path.absolute().parent.name), small=words.listed(remarks)),
        ]

    columns = (RUN, TYPE, SERIAL, Text("Begun", "開始日時"), VERDICT, Text("Raw data", "生データ"))
    return words.table(Text("Runs", "測定一覧"), columns, (row(*each) for each in enumerate(runs, 1)))


def _changes(words: Wording, quantities: Sequence[Quantity]) -> Table:
    def row(each: Quantity) -> list[Entry]:
        scale = Scale.of(each.found)
        first, last = each.first, each.last
        margins = [cells.margin(scale.measurement(m)) if m else cells.NOTHING for m in (first, last)]
        return [
            Cell(each.key[0], figure=True),
            words.quantity(each.found[0]),
            glossary.unit(scale.unit),
            lot_tables.limit_cell(words, [m for m in (first, last) if m] or each.found, scale),
            lot_tables.value_cell(words, first, scale),
            lot_tables.value_cell(words, last, scale),
            Cell(lot_tables.change_text(each, scale), figure=True),
            None if set(margins) == {cells.NOTHING} else Cell(" → ".join(margins), figure=True),
        ]

    ends = (Text("First", "最初"), Text("Last", "最後"), Text("Change", "変化"))
    columns = (TEST, QUANTITY, UNIT, LIMIT, *ends, MARGIN)
    return words.table(Text("From first to last", "最初と最後の比較"), columns, map(row, quantities))


def _test(words: Wording, index: int, attempts: Sequence[Attempt], quantities: Sequence[Quantity]) -> Section:
    result = attempts[0].result
    own = [each for each in quantities if each.key[0] == result.procedure]
    plots, left_out = overlays(attempts)
    blocks: list[Block] = [Graph(words(plot.title), plot, simulated) for plot, simulated in plots]
    if left_out:
        text = Text(
            f"Graphs that too few of these runs share are left to the runs' own reports ({left_out}).",
            f"重ねられないグラフ（{left_out} 件）は、各測定の試験成績書にあります。",
        )
        blocks.append(Prose([words(text)]))
    if len(attempts) > 2:
        simulated = any(each.run.simulated for each in attempts)
        figures = (each for each in own if not cells.is_finding(each.found[0]))
        blocks += [Graph(words(plot.title), plot, simulated) for plot in (_by_run(words, each) for each in figures)]
    if len(attempts) <= len(COLOURS) and own:
        blocks.append(_in_detail(words, attempts, own))
    else:
        blocks += _in_brief(words, attempts, own)
    return Section(f"test-{index}", "", f"{words(result.procedure)} {words(result.title)}", blocks)


def _by_run(words: Wording, quantity: Quantity) -> Plot:
    """The worst values against their limit; or if they have several limits, their margins against zero."""
    scale, name = Scale.of(quantity.found), words.quantity(quantity.found[0])
    first, as_margins = scale.measurement(quantity.found[0]), not quantity.one_limit
    points: dict[Verdict, dict[int, float]] = {}
    for number, (m, verdict) in enumerate(zip(quantity.worst, quantity.verdicts, strict=True), 1):
        value = scale(m.margin if as_margins else m.value) if m else None
        if verdict and value is not None:
            points.setdefault(verdict, {})[number] = value
    curves: list[Curve] = [
        StyledCurve(words.verdict(verdict).text, list(values), list(values.values()), "points", MARKS[verdict])
        for verdict, values in points.items()
    ]
    ends = (0, len(quantity.worst) + 1)
    bounds = [0.0] if as_margins else [first.min, first.max]
    curves += [Curve(LIMIT, ends, [bound, bound], "limit") for bound in bounds if bound is not None]
    title = Text(f"{name}: worst value of each run", f"{name}：測定ごとの最悪値")
    axis = words(MARGIN if as_margins else Text("Worst value", "最悪値"))
    if scale.unit:
        axis += f" ({glossary.unit(scale.unit)})"
    step = 1 if ends[1] <= 25 else 5 * math.ceil(ends[1] / 100)
    return Plot(title, RUN, axis, curves, x_range=ends, x_step=step)


def _in_detail(words: Wording, attempts: Sequence[Attempt], quantities: Sequence[Quantity]) -> Table:
    def rows() -> Iterator[list[Entry]]:
        for each in quantities:
            scale = Scale.of(each.found)
            for number, run, _ in attempts:
                m = each.worst[number - 1]
                head: list[Entry] = [words.quantity(each.found[0]), number, lot_tables.value_cell(words, m, scale)]
                if m is None:
                    yield head
                    continue
                yield [
                    *head,
                    glossary.unit(scale.unit),
                    lot_tables.limit_cell(words, [m], scale),
                    Cell(cells.margin(scale.measurement(m)), figure=True),
                    lot_tables.verdict_cell(words, run, m.verdict),
                    Cell(words.where(m), small=words.phrase(m.doubt)),
                ]

    columns = (QUANTITY, RUN, Text("Worst value", "最悪値"), UNIT, LIMIT, MARGIN, VERDICT, Text("Where", "測定条件"))
    return words.table(Text("Worst values", "最悪値"), columns, rows())


def _in_brief(words: Wording, attempts: Sequence[Attempt], quantities: Sequence[Quantity]) -> Iterator[Table]:
    """A row for each run, in as many tables as the width of the page calls for."""
    for start in range(0, len(quantities), MOST_COLUMNS):
        shown = [(each, Scale.of(each.found)) for each in quantities[start : start + MOST_COLUMNS]]
        columns: list[Words] = [RUN, SERIAL, VERDICT]
        columns += [lot_tables.heading(words, each.key[1], scale) for each, scale in shown]
        rows: Iterator[list[Entry]] = (
            [
                number,
                run.header["dut"]["serial"],
                lot_tables.verdict_cell(words, run, result.verdict),
                *(_with_limit(words, each, each.worst[number - 1], scale) for each, scale in shown),
            ]
            for number, run, result in attempts
        )
        yield words.table(Text("Worst values", "最悪値"), columns, rows)


def _with_limit(words: Wording, quantity: Quantity, m: Measurement | None, scale: Scale) -> Cell:
    cell = lot_tables.value_cell(words, m, scale)
    if m is None or quantity.one_limit:
        return cell
    return replace(cell, small=lot_tables.limit_cell(words, [m], scale).text)
