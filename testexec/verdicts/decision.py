"""Decision rules: what the measurement uncertainty makes of a margin. No rule turns any other verdict into a pass."""

from collections.abc import Sequence
from dataclasses import replace

from testexec.station.budgets import Budget, Rule, difference_unit
from testexec.text import Text, say
from testexec.verdicts.measurement import Measurement, Verdict

AMBIENT = Text(
    "The ambient leaves less margin than the decision rule needs, so the unit's own emission cannot be judged here.",
    "周辺雑音のため判定ルールに必要なマージンがなく、この周波数の妨害波は判定できません。",
)


def decide(measurement: Measurement, budgets: Sequence[Budget], default: Rule) -> Measurement:
    """The measurement with its expanded uncertainty, under the rule of its budget or else the station's."""
    if _is_finding(measurement) or _is_site_condition(measurement):
        return measurement
    by_quantity = {budget.quantity: budget for budget in budgets}
    budget = by_quantity.get(measurement.quantity) or by_quantity.get("")
    rule = (budget.rule if budget else None) or default
    unit = difference_unit(measurement.unit)
    scale = budget.scale_to(measurement.unit) if budget else None
    if budget is None or budget.uncertainty is None or scale is None:
        if rule == "simple" or measurement.margin is None:
            return measurement
        return measurement.cannot_pass(
            Text(
                f"The decision rule needs an uncertainty budget for {measurement.quantity} in {unit or 'no unit'}, and the station gives none.",
                f"判定ルールに必要な {measurement.quantity} の不確かさバジェット（単位 {unit or 'なし'}）がステーションにありません。",
            )
        )
    measurement = replace(measurement, uncertainty=budget.uncertainty * scale)
    if rule == "guard-band":
        return _guarded(measurement, budget.uncertainty * scale, unit)
    if rule == "cispr":
        assert budget.u_cispr  # the station is refused without it
        return _with_excess(measurement, (budget.uncertainty - budget.u_cispr[0]) * scale, unit)
    return measurement


def _is_finding(m: Measurement) -> bool:
    """A yes or a no has no uncertainty."""
    return not m.unit and m.min == 1 and m.max is None and m.value in (0, 1)


def _is_site_condition(m: Measurement) -> bool:
    """The site's ambient as a whole, whose bound has the clause's own margin. A line that may hide the unit's is not."""
    return m.quantity == "ambient" and not m.where.get("ambient")


def _guarded(measurement: Measurement, width: float, unit: str) -> Measurement:
    """ILAC-G8: a pass needs a margin of U. Nearer the limit, but inside it, the bench cannot tell."""
    if measurement.margin is None or measurement.margin >= width:
        return measurement
    figure = f"{width:.3g} {unit}".strip()
    return measurement.cannot_pass(
        Text(f"The margin is less than the guard band of {figure}.", f"マージンがガードバンド（{figure}）未満です。")
    )


def _with_excess(measurement: Measurement, excess: float, unit: str) -> Measurement:
    """CISPR 16-4-2, 4.2: what U_lab exceeds U_cispr by counts against the unit."""
    if excess <= 0 or measurement.margin is None:
        return measurement
    figure = f"{excess:.3g} {unit}".strip()
    note = Text(
        f"{say(measurement.note, 'en')} U_lab − U_cispr = {figure} is taken off the margin.".strip(),
        f"{say(measurement.note, 'ja')} マージンから U_lab − U_cispr = {figure} を差し引いています。".strip(),
    )
    decided = replace(measurement, excess=excess, note=note)
    if decided.verdict is Verdict.FAIL and measurement.verdict is Verdict.PASS and _is_ambient(measurement):
        return decided.inconclusive(AMBIENT)
    return decided


def _is_ambient(m: Measurement) -> bool:
    return bool(m.where.get("ambient"))
