"""Plants a simulated station's slips at their steps. The simulator learns of the slip, and nothing of the step."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from testexec.files.errors import Refused
from testexec.method.keys import label
from testexec.station.bench_truth import Slip


class Slips:
    """Each happens once. A step is named by the first words of its label."""

    def __init__(self, slips: Sequence[Slip], call: Callable[..., Any] | None) -> None:
        self._call = call
        self._slips = slips if call else ()
        self._begun: set[int] = set()
        self._ended: set[int] = set()

    def begin(self, taken: Iterable[str]) -> None:
        """`taken` are the steps of earlier sittings. Of their slips, only a lasting one is still there."""
        labels = [label(key) for key in taken] if self._slips else []
        for index, slip in enumerate(self._slips):
            happened = any(_names(slip.at, each) for each in labels)
            over = slip.until and any(_names(slip.until, each) for each in labels)
            if index in self._begun or (slip.at and not happened):
                continue
            if happened and (over or not slip.lasting or slip.kind == "knob"):  # a knob is set again at each sitting
                self._begun.add(index)
            elif slip.kind != "knob":
                self._plant(index)

    def before_step(self, key: str) -> None:
        for index, slip in enumerate(self._slips):
            if index not in self._begun:
                if _names(slip.at, label(key)):
                    self._plant(index)
            elif index not in self._ended and slip.until and _names(slip.until, label(key)) and self._call:
                self._ended.add(index)
                self._call("unslip", index)

    def never_came(self) -> list[str]:
        return [slip.at for index, slip in enumerate(self._slips) if index not in self._begun]

    def _plant(self, index: int) -> None:
        assert self._call
        self._begun.add(index)
        if problem := self._call("slip", index, self._slips[index].model_dump()):
            raise Refused(f"slip {index + 1} of the station's `simulate` section cannot happen: {problem}.")


def _names(words: str, step: str) -> bool:
    return step.split()[: len(words.split())] == words.split()
