"""What the shell offers at a press of Tab. Nothing is loaded until it asks."""

from collections.abc import Iterable

import configs


def _beginning(typed: str, words: Iterable[str]) -> list[str]:
    """In the case in which they were begun, which the shell insists on. Every one of them is taken in either."""
    return [typed + word[len(typed) :] for word in dict.fromkeys(words) if word.casefold().startswith(typed.casefold())]


def procedures(incomplete: str) -> list[str]:
    from testexec.planning import catalog

    whole = [each.id for each in catalog.procedures().values()]
    return _beginning(incomplete, [*whole, *(each.removeprefix("BLT-") for each in whole)])


def ids(incomplete: str) -> list[str]:
    return [*procedures(incomplete), *(["all"] if "all".startswith(incomplete) else [])]


def types(incomplete: str) -> list[str]:
    from testexec.verdicts.types import shipped_types

    return _beginning(incomplete, shipped_types().by_spelling)


def benches(incomplete: str) -> list[str]:
    return _beginning(incomplete, sorted(path.stem for path in (configs.ROOT / "stations").glob("*.yaml")))


def stations(incomplete: str) -> list[str]:
    """The shipped ones, and this folder's files. Where none fits, the shell goes on with paths."""
    from pathlib import Path

    own = sorted(path.name for path in Path().glob("*.y*ml") if path.name.startswith(incomplete))
    return [*own, *benches(incomplete)]
