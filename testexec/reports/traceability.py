"""What a report says of the equipment's calibration, the operator, the room and the uncertainty."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import PureWindowsPath
from typing import Any

from testexec.reports import glossary, imported
from testexec.store.stored import StoredRun
from testexec.text import Text, Words
from testexec.verdicts.sheets import Form, Note, Sheet

KINDS = {
    "instrument": Text("Instrument", "測定器"),
    "path": Text("Path", "経路"),
    "transducer": Text("Transducer", "トランスデューサ"),
}
RULES = {
    "simple": Text("Simple acceptance", "単純合否判定"),
    "guard-band": Text("Guard band: a pass needs a margin of U", "ガードバンド（合格には U 以上のマージンが必要）"),
    "cispr": Text(
        "CISPR 16-4-2: any excess of U over U_cispr is taken off the margin",
        "CISPR 16-4-2（U が U_cispr を超える分をマージンから差し引く）",
    ),
}
DISTRIBUTIONS = {
    "normal": Text("Normal", "正規"),
    "rectangular": Text("Rectangular", "一様"),
    "triangular": Text("Triangular", "三角"),
    "u-shaped": Text("U-shaped", "U字"),
}
ROOM = {
    "temperature_c": Text("Temperature (°C)", "室温 (℃)"),
    "humidity_percent": Text("Humidity (%)", "湿度 (%)"),
    "pressure_hpa": Text("Pressure (hPa)", "気圧 (hPa)"),
}
Entry = Mapping[str, Any]


def sheets(run: StoredRun) -> list[Sheet]:
    """For every report of a run. The warnings come first."""
    sittings = run.header.get("attendance") or []
    found: list[Sheet] = [Note(text) for text in warnings(run)]
    found += imported.sheets(run)
    if sittings:
        found += [_conditions(sittings), _equipment(sittings)]
    return [*found, *_files(run.header), *_uncertainty(run.header)]


def warnings(run: StoredRun) -> list[Text]:
    """What a reader must not miss."""
    found = []
    if run.altered:
        found.append(
            Text(run.altered, "保存後にデータが変更されています（チェックサム不一致）。この結果は使用できません。")
        )
    found += imported.warnings(run)
    found += _judgements(run.header.get("judged_again"))
    for sitting in run.header.get("attendance") or []:
        late = [item for item in sitting["equipment"] if item["overdue"]]
        if late:
            names = ", ".join(f"{item['name']} ({item['due']})" for item in late)
            found.append(
                Text(
                    f"CALIBRATION OVERDUE on {sitting['date']}: {names}. Used under an override: {sitting['override']}",
                    f"校正期限切れ（{sitting['date']} 時点）: {names}。使用を認めた理由: {sitting['override']}",
                )
            )
    return list(dict.fromkeys(found))


def _judgements(story: Entry | None) -> list[Text]:
    """Each time that the readings were judged again, the first time first."""
    if not story:
        return []
    english, japanese = (" ".join(pair[index] for pair in story["inputs"]) for index in (0, 1))
    day, verdicts = story["at"][:10], story["verdicts"].items()
    before = {
        lang: ", ".join(f"{name} {glossary.verdict(word, lang)}" for name, word in verdicts) for lang in ("en", "ja")
    }
    text = Text(
        f"JUDGED AGAIN on {day} from stored readings. {english or 'The tables and limits are the same.'} Before: {before['en']}.",
        f"{day} に保存データから再判定しました。{japanese or '補正と規格値は同じです。'}再判定前: {before['ja']}。",
    )
    return [*_judgements(story["earlier"]), text]


def _files(header: Entry) -> Iterator[Form]:
    rows = [
        (name, PureWindowsPath(table["source"]).name, "; ".join(table["understood"]))
        for name, tables in header.get("corrections", {}).items()
        for table in tables
        if table.get("understood")
    ]
    columns = (Text("Correction", "補正"), Text("File", "ファイル"), Text("Read as", "読み取り方"))
    if rows:
        yield Form(Text("Calibration files", "校正データファイル"), columns, rows)


def _conditions(sittings: Sequence[Entry]) -> Form:
    rows = (
        (each["date"], each["operator"] or None, *(_figure(each["room"].get(name), 5) for name in ROOM))
        for each in sittings
    )
    columns = (Text("Date", "試験日"), Text("Operator", "試験者"), *ROOM.values())
    return Form(Text("Operator and room", "試験者と試験環境"), columns, list(dict.fromkeys(rows)))


def _equipment(sittings: Sequence[Entry]) -> Form:
    def state(item: Entry) -> Words:
        if item["overdue"]:
            return Text("OVERDUE", "期限切れ")
        return Text("In calibration", "有効") if item["due"] else Text("Not stated", "記載なし")

    rows = (
        (
            KINDS[item["kind"]],
            item["name"],
            item["asset"] or None,
            item["certificate"] or None,
            item["due"],
            state(item),
        )
        for sitting in sittings
        for item in sitting["equipment"]
    )
    columns = (
        Text("Kind", "種別"),
        Text("Name", "名称"),
        Text("Asset number", "管理番号"),
        Text("Certificate", "校正証明書"),
        Text("Calibration due", "校正期限"),
        Text("State", "状態"),
    )
    return Form(Text("Calibration of the equipment", "使用機器の校正"), columns, list(dict.fromkeys(rows)))


def _uncertainty(header: Entry) -> Iterator[Sheet]:
    default, budgets = header.get("decision_rule", "simple"), header.get("uncertainty") or {}
    listed = [(method, budget) for method, some in budgets.items() for budget in some]
    if not listed:
        yield Note(
            Text(
                "Decision rule: simple acceptance. The station states no measurement uncertainty.",
                "判定ルール: 単純合否判定。測定の不確かさは記載されていません。",
            )
        )
        return
    rows: list[tuple[Any, ...]] = [
        (
            method,
            budget["quantity"] or Text("All", "すべて"),
            _figure(budget["expanded"], unit=budget["unit"]),
            None if budget["expanded"] is None else _figure(budget["k"]),
            _figure(budget["u_cispr"], unit=budget["unit"]),
            RULES[budget["rule"]],
        )
        for method, budget in listed
    ]
    if not all(any(not budget["quantity"] for budget in some) for some in budgets.values()):
        rows.append((Text("Any other", "その他"), None, None, None, None, RULES[default]))
    columns = (
        Text("Method", "試験方法"),
        Text("Quantity", "測定量"),
        Text("Expanded uncertainty U", "拡張不確かさ U"),
        Text("Coverage factor k", "包含係数 k"),
        "U_cispr",
        Text("Decision rule", "判定ルール"),
    )
    yield Form(Text("Measurement uncertainty and decision rule", "測定の不確かさと判定ルール"), columns, rows)
    yield from (_budget(method, budget) for method, budget in listed if budget["contributions"])


def _budget(method: str, budget: Entry) -> Form:
    name, unit, k = f"{method} {budget['quantity']}".strip(), budget["unit"], budget["k"]
    rows: list[tuple[Any, ...]] = [
        (
            each["name"],
            _figure(each["value"], 6, unit),
            DISTRIBUTIONS[each["distribution"]],
            _figure(each["divisor"]),
            _figure(each["sensitivity"], 6),
            _figure(each["standard"], unit=unit),
        )
        for each in budget["contributions"]
    ]
    totals = (
        (Text("Combined standard uncertainty", "合成標準不確かさ"), budget["expanded"] / k),
        (Text(f"Expanded uncertainty (k = {k:g})", f"拡張不確かさ (k = {k:g})"), budget["expanded"]),
    )
    rows += [(label, "", "", "", "", _figure(value, unit=unit)) for label, value in totals]
    columns = (
        Text("Contribution", "不確かさ要因"),
        Text("Value (±)", "値 (±)"),
        Text("Distribution", "確率分布"),
        Text("Divisor", "除数"),
        Text("Sensitivity", "感度係数"),
        Text("Standard uncertainty", "標準不確かさ"),
    )
    return Form(Text(f"Uncertainty budget: {name}", f"不確かさバジェット: {name}"), columns, rows)


def _figure(value: float | None, digits: int = 3, unit: str = "") -> str | None:
    return None if value is None else f"{float(f'{value:.{digits}g}'):g} {unit}".strip()
