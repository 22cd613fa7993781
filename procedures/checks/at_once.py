"""For checks that `evaluate` makes of the steps' own readings, and that a person should hear of at once."""

from collections.abc import Iterable

from testexec.api import CheckResult, Run


def act_on_failures(run: Run, results: Iterable[CheckResult]) -> None:
    """The person may have the bracket around it taken again. Those that hold are left for `evaluate` to report."""
    if failed := [each for each in results if each.failed]:
        run.check(*failed)
