"""The plain kinds of check: a value near its nominal one, none of something, and a value that is physically possible."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from testexec.api import CheckResult, Run, Text, Words

IMPOSSIBLE = Text(
    "That is not possible. Check the connections, the correction tables and any number that was typed.",
    "物理的にあり得ない値です。接続、補正表、入力した数値を確認してください。",
)


def near(name: str, title: Words, value: float, within: float, nominal: float = 0.0, **more: Any) -> CheckResult:
    return CheckResult(name=name, title=title, value=float(value), min=nominal - within, max=nominal + within, **more)


def none_of(name: str, title: Words, count: int, advice: Words, side: Any = "pass", **more: Any) -> CheckResult:
    return CheckResult(name=name, title=title, value=count, unit="", max=0, advice=advice, side=side, **more)


def possible(title: Words, value: float, unit: str, advice: Words = IMPOSSIBLE, **bounds: Any) -> CheckResult:
    """For such things as a dish above 100 % efficiency, a through in place of a splitter, or a slipped decimal."""
    return CheckResult(name="possible", title=title, value=float(value), unit=unit, advice=advice, **bounds)


def only_at(hz: float, result: CheckResult, **more: Any) -> CheckResult:
    """It spoils the verdicts at that frequency, and no others."""
    return replace(result, frequency_hz=hz, range_hz=(hz, hz), **more)


def act_on_failures(run: Run, results: Iterable[CheckResult]) -> None:
    """For checks that `evaluate` reports. A person hears at once of one that fails, and may take the bracket again."""
    if failed := [each for each in results if each.failed]:
        run.check(*failed)
