"""A building's budget as a page, with its level diagram."""

from collections.abc import Iterator

from testexec.budget import annex
from testexec.budget.chain import Budget
from testexec.reports.model import Block, Graph, Prose, Report, Section, Warn
from testexec.reports.output.html import html
from testexec.reports.wording import VERDICT, Entry, Wording
from testexec.text import Text, Words, hertz
from testexec.verdicts.sheets import Curve, Figure, LimitOf, Plot

LEVEL = Text("Level (dBµV)", "レベル (dBµV)")
ELEMENT = Text("Element", "機器")
LIMIT = Text("Limit", "規定値")
SIMULATED = Text(
    "SIMULATED: an element is taken from a simulated run.", "SIMULATED（模擬）：模擬測定による機器を含みます。"
)
METHOD = Text(
    "Worked out as in the annex of BLE TV:2018. A type is taken at its limits, and a run as it was measured. A booster's "
    "CIN follows its least back-off in the IF band, by 2 dB for each dB, and CINs add as voltages. Thermal noise is left out.",
    "BLE TV:2018 の付属書による計算です。型式は規格値で、測定結果は実測値で計算します。ブースタの CIN は IF 帯域内の最小の"
    "バックオフ 1 dB につき 2 dB 改善するものとし、電圧加算します。熱雑音は含みません。",
)


def overdrives(budget: Budget) -> Iterator[Text]:
    for number, output in budget.overdriven():
        name, at, over_db = budget.stages[number - 1].part.name, hertz(output.frequency_hz or 0), -(output.margin or 0)
        yield Text(
            f"Element {number}, {name}, is OVERDRIVEN: {over_db:.1f} dB above its rated output at {at}. Turn it down.",
            f"機器 {number}（{name}）は過大出力です：{at} で定格出力を {over_db:.1f} dB 超えています。出力を下げてください。",
        )


def costs(budget: Budget) -> Iterator[Text]:
    number, hz, loss_db = budget.greatest_loss()
    if loss_db > 0:
        name = budget.stages[number - 1].part.name
        yield Text(
            f"Element {number}, {name}, costs most level: {loss_db:.1f} dB at {hertz(hz)}.",
            f"損失が最も大きいのは機器 {number}（{name}）で、{hertz(hz)} で {loss_db:.1f} dB です。",
        )
    if worst := budget.worst_cin():
        name = budget.stages[worst[0] - 1].part.name
        yield Text(
            f"Element {worst[0]}, {name}, costs most CIN: its own is {worst[1]:.1f} dB.",
            f"CIN への影響が最も大きいのは機器 {worst[0]}（{name}）で、単体 CIN は {worst[1]:.1f} dB です。",
        )
    if (cin := budget.cin()) and isinstance(cin.doubt, Text):
        yield cin.doubt


def page(budget: Budget, name: str, language: str) -> str:
    words = Wording([], language)
    outlet: list[list[Entry]] = [
        [LEVEL, hertz(level.frequency_hz or 0), level, LimitOf(level), words.verdict(level.verdict)]
        for level in budget.levels()
    ]
    if cin := budget.cin():
        outlet.append(["CIN (dB)", "IF", cin, LimitOf(cin), words.verdict(cin.verdict)])
    columns = (Text("Quantity", "項目"), Text("Frequency", "周波数"), Text("Value", "計算値"), LIMIT, VERDICT)
    heads: tuple[Words, ...] = (
        "",
        ELEMENT,
        *(f"{hz / 1e6:g}" for hz in budget.antenna_dbuv),
        Text("Own CIN", "単体 CIN"),
        "CIN",
    )
    blocks: list[Block] = [
        *(Warn(words(text)) for text in overdrives(budget)),
        words.table(Text("At the outlet", "テレビ端子出力"), columns, outlet),
        Prose([words(text) for text in costs(budget)]),
        Graph(words(Text("Level diagram", "レベルダイヤグラム")), _diagram(budget), budget.simulated),
        words.table(
            Text("Output of each element (dBµV), by MHz", "各機器の出力レベル (dBµV)、周波数 (MHz) 別"),
            heads,
            _rows(budget),
        ),
        Prose([words(METHOD)]),
    ]
    title = words(Text(f"Building budget: {name}", f"棟内システムの計算　{name}"))
    return html(
        Report(
            language=language,
            unit=words(name),
            verdict=budget.verdict,
            simulated=words(SIMULATED) if budget.simulated else "",
            cover=Section("budget", "", title, blocks, words.verdict(budget.verdict)),
        )
    )


def _rows(budget: Budget) -> Iterator[list[Entry]]:
    def cin(value_db: float | None) -> Entry:
        return Figure(value_db, 1) if value_db is not None and budget.satellite_hz else None

    levels = (Figure(level, 1) for level in budget.antenna_dbuv.values())
    yield [0, Text("Antenna", "アンテナ"), *levels, None, cin(-budget.file.antenna.cn)]
    for number, stage in enumerate(budget.stages, 1):
        levels = (Figure(level, 1) for level in stage.level_dbuv.values())
        yield [number, stage.part.name, *levels, cin(stage.own_cin_db), cin(stage.cin_db)]


def _diagram(budget: Budget) -> Plot:
    numbers, last = range(len(budget.stages) + 1), len(budget.stages)
    curves = [
        Curve.of(hertz(hz), numbers, [first, *(stage.level_dbuv[hz] for stage in budget.stages)])
        for hz, first in budget.antenna_dbuv.items()
    ]
    bounds = sorted({bound for level in budget.levels() for bound in (level.min, level.max) if bound})
    curves += [Curve.of(LIMIT, (last - 0.5, last + 0.5), (bound, bound), "limit") for bound in bounds]
    return Plot(annex.SOURCE, ELEMENT, LEVEL, curves, x_range=(0, last + 0.5), x_step=1 if last < 25 else 5)
