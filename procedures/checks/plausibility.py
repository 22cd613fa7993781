"""The value is physically possible."""

from testexec.api import CheckResult, Text, Words

IMPOSSIBLE = Text(
    "That is not possible. Check the connections, the correction tables and any number that was typed.",
    "物理的にあり得ない値です。接続、補正表、入力した数値を確認してください。",
)


def possible(
    title: Words, value: float, unit: str, least: float | None = None, most: float | None = None
) -> CheckResult:
    """For such things as a dish above 100 % efficiency, a through in place of a splitter, or a slipped decimal."""
    return CheckResult(name="possible", title=title, value=value, unit=unit, min=least, max=most, advice=IMPOSSIBLE)
