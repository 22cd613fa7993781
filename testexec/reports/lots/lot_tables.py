"""The spread of a lot and its units' worst values, as tables for a page or a workbook."""

from collections.abc import Iterator, Sequence
from dataclasses import astuple, dataclass

from testexec.reports import cells, glossary
from testexec.reports.dossier import identity
from testexec.reports.lots import spread
from testexec.reports.lots.comparison import Quantity, shown
from testexec.reports.lots.spread import Key, Spread, Statistics, one_limit
from testexec.reports.model import Cell, Table
from testexec.reports.wording import VERDICT, Entry, Wording
from testexec.store.stored import StoredRun
from testexec.text import Text
from testexec.verdicts.measurement import Measurement, Verdict, worst

TYPE, SERIAL = Text("Type", "型式"), Text("Serial number", "製造番号")
TEST, QUANTITY, UNIT = Text("Test", "試験番号"), Text("Quantity", "項目"), Text("Unit", "単位")
LIMIT, MARGIN = Text("Limit", "規格値"), Text("Margin", "余裕")
VARIOUS = Text("various", "複数")
SCOPE = Text(
    "The verdicts and the yield cover only the tests that were run. They are not those of a type test.",
    "判定と歩留まりは実施した試験だけについてのものであり、型式試験の判定ではありません。",
)


@dataclass(frozen=True)
class Scale:
    """The unit in which all the figures of one quantity are printed."""

    unit: str
    size: float

    @classmethod
    def of(cls, measurements: Sequence[Measurement]) -> "Scale":
        unit = cells.legible(measurements[0]).unit
        return cls(unit, 1 if unit == measurements[0].unit else cells.HERTZ[unit])

    def __call__(self, value: float | None) -> float | None:
        return None if value is None else value / self.size

    def measurement(self, m: Measurement) -> Measurement:
        return m if m.unit == self.unit else cells.in_unit(m, self.unit)

    def statistics(self, statistics: Statistics) -> list[float | None]:
        return [self(each) for each in astuple(statistics)]


def heading(words: Wording, quantity: str, scale: Scale) -> str:
    name = glossary.quantity(quantity, words.language)
    return f"{name} ({glossary.unit(scale.unit)})" if scale.unit else name


def signed(change: float | None) -> str:
    return f"+{cells.figure(change)}" if change and change > 0 else cells.figure(change)


def change_text(quantity: Quantity, scale: Scale) -> str:
    return cells.NOTHING if cells.is_finding(quantity.found[0]) else signed(scale(quantity.change))


def value_text(m: Measurement | None, scale: Scale, language: str) -> str:
    if m is None:
        return cells.NOTHING
    return cells.value(m, language) if cells.is_finding(m) else cells.number(scale.measurement(m))


def limit_cell(words: Wording, measurements: Sequence[Measurement], scale: Scale) -> Cell:
    if not one_limit(measurements):
        return Cell(words(VARIOUS), figure=True)
    return Cell(cells.limit(scale.measurement(worst(measurements)), words.language), figure=True)


def value_cell(words: Wording, m: Measurement | None, scale: Scale) -> Cell:
    """It has a colour only if it fails or is in doubt."""
    if m is None:
        return words.cell(None)
    verdict = str(m.verdict) if m.verdict in (Verdict.FAIL, Verdict.INCONCLUSIVE) else ""
    number = None if cells.is_finding(m) else words.cell(scale(m.value)).number
    return Cell(value_text(m, scale, words.language), number, figure=True, verdict=verdict)


def spread_table(words: Wording, runs: Sequence[StoredRun]) -> Table:
    columns = (
        TYPE,
        TEST,
        QUANTITY,
        UNIT,
        LIMIT,
        Text("Runs", "測定数"),
        Text("Failed", "不合格数"),
        Text("Least", "最小値"),
        Text("Mean", "平均値"),
        Text("Greatest", "最大値"),
        Text("Standard deviation", "標準偏差"),
        Text("Least margin", "最小余裕"),
    )
    rows = (row for each in spread.spreads(runs) for row in _spread_rows(words, each))
    return words.table(Text("Spread of the worst values", "最悪値のばらつき"), columns, rows)


def _spread_rows(words: Wording, each: Spread) -> Iterator[list[Entry]]:
    first, scale, margins = each.measurements[0], Scale.of(each.measurements), each.margins
    name, unit = words.quantity(first), glossary.unit(scale.unit)
    failed = Cell(str(each.failed), each.failed, figure=True, verdict="fail" if each.failed else "")
    limit = limit_cell(words, each.measurements, scale)
    type_name, test = glossary.unit_type(each.type), Cell(each.key[0], figure=True)
    head: list[Entry] = [type_name, test, name, unit, limit, len(each.measurements), failed]
    if cells.is_finding(first):
        yield head
        return
    yield [*head, *scale.statistics(each.values), scale(margins.min) if margins else None]
    if margins and not one_limit(each.measurements):
        yield ["", "", Text(f"{name}: margin", f"{name}の余裕"), unit, "", "", "", *scale.statistics(margins)]


def unit_table(words: Wording, runs: Sequence[StoredRun]) -> Table:
    """A row for each unit, with the worst of its runs. A unit with no run that counts has no figures."""
    tested = {identity(unit.runs[0]): unit for unit in spread.lot(runs).units}
    found: dict[Key, dict[tuple[str, str], Measurement]] = {}
    for name, unit in tested.items():
        for run in unit.runs:
            for key, m in spread.worst_values(run).items():
                values = found.setdefault(key, {})
                values[name] = worst([m, values.get(name, m)])
    scales = {key: Scale.of(list(values.values())) for key, values in found.items()}
    columns: list[Text | str] = [TYPE, SERIAL, VERDICT, Text("Runs", "測定数")]
    columns += [f"{procedure} {heading(words, quantity, scale)}" for (procedure, quantity, _), scale in scales.items()]
    rows: list[list[Entry]] = []
    for name in dict.fromkeys(map(identity, runs)):
        type_name, serial = name
        standing: list[Entry] = [Text("Not counted", "対象外"), 0]
        if name in tested:
            standing = [words.verdict(tested[name].verdict), len(tested[name].runs)]
        worst_values = (value_cell(words, found[key].get(name), scale) for key, scale in scales.items())
        rows.append([glossary.unit_type(type_name), serial, *standing, *worst_values])
    return words.table(Text("Each unit's worst values", "供試品ごとの最悪値"), columns, rows)


def verdict_cell(words: Wording, run: StoredRun, verdict: Verdict) -> Cell:
    return words.verdict(shown(run, verdict))
