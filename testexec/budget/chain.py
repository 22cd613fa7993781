"""From the antenna to the outlet, as annex tables 6 and 7 go."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from testexec.budget import annex
from testexec.budget.building import BuildingFile
from testexec.budget.parts import Part, part_of
from testexec.files import document
from testexec.files.sources import Sources
from testexec.text import Text
from testexec.verdicts.measurement import Measurement, Verdict

ROUNDING_DB = 0.05
"""The annex works in tenths of a dB, and itself runs a booster this far over its rating."""
NO_CIN = Text("A booster's type has no limit on CIN.", "CIN の規格値がない型式のブースタがあります。")


@dataclass(frozen=True)
class Stage:
    part: Part
    level_dbuv: Mapping[float, float]
    """At its output."""
    own_cin_db: float | None
    """None unless it amplifies the IF."""
    cin_db: float

    def over_rating(self) -> Measurement | None:
        """Of a booster: its output against its rating, where that is worst."""
        rated = self.part.rated_dbuv
        if not rated:
            return None
        hz = max(rated, key=lambda hz: self.level_dbuv[hz] - rated[hz])
        found = Measurement("booster_output", self.level_dbuv[hz], "dBuV", max=rated[hz], frequency_hz=hz)
        return replace(found, value=rated[hz]) if 0 < found.value - rated[hz] <= ROUNDING_DB else found


@dataclass(frozen=True)
class Budget:
    file: BuildingFile
    antenna_dbuv: Mapping[float, float]
    stages: Sequence[Stage]

    @property
    def satellite_hz(self) -> list[float]:
        return [hz for hz in self.antenna_dbuv if annex.SERVICES[hz] == "IF"]

    @property
    def simulated(self) -> bool:
        return any(stage.part.simulated for stage in self.stages)

    def levels(self) -> Iterator[Measurement]:
        for hz, level_dbuv in self.stages[-1].level_dbuv.items():
            low, high = annex.OUTLET_DBUV[annex.SERVICES[hz]]
            if hz in self.satellite_hz and (self.file.advanced or hz > annex.LEFT_HAND_FROM_HZ):
                low, high = annex.ADVANCED_DBUV
            yield Measurement(
                "outlet_level", round(level_dbuv, 9), "dBuV", min=low, max=high, frequency_hz=hz, source=annex.SOURCE
            )

    def cin(self) -> Measurement | None:
        if not self.satellite_hz:
            return None
        found = Measurement("cin", self.stages[-1].cin_db, "dB", max=annex.OUTLET_CIN_DB, source=annex.SOURCE)
        return found.inconclusive(NO_CIN) if math.isnan(found.value) else found

    def overdriven(self) -> list[tuple[int, Measurement]]:
        """Each with its number in the chain."""
        outputs = ((number, stage.over_rating()) for number, stage in enumerate(self.stages, 1))
        return [(number, output) for number, output in outputs if output and output.verdict is Verdict.FAIL]

    @property
    def verdict(self) -> Verdict:
        found = [*self.levels(), *filter(None, [self.cin()]), *(output for _, output in self.overdriven())]
        return Verdict.of(each.verdict for each in found)

    def greatest_loss(self) -> tuple[int, float, float]:
        """The element that loses most where the outlet's level has least to spare: its number, the frequency and the loss."""
        hz = min(self.levels(), key=lambda level: level.value - (level.min or 0.0)).frequency_hz or 0.0
        number = min(range(len(self.stages)), key=lambda at: self.stages[at].part.gain_db[hz]) + 1
        return number, hz, -self.stages[number - 1].part.gain_db[hz]

    def worst_cin(self) -> tuple[int, float] | None:
        own = [(at, stage.own_cin_db) for at, stage in enumerate(self.stages, 1) if stage.own_cin_db is not None]
        return max((each for each in own if math.isfinite(each[1])), key=lambda each: each[1], default=None)

    def as_json(self) -> dict[str, Any]:
        cin, (number, hz, loss_db), worst = self.cin(), self.greatest_loss(), self.worst_cin()

        def named(number: int) -> dict[str, Any]:
            return {"element": number, "name": self.stages[number - 1].part.name}

        return {
            "format": 1,
            "verdict": self.verdict,
            "simulated": self.simulated,
            "outlet": [
                {
                    "frequency_hz": level.frequency_hz,
                    "level_dbuv": level.value,
                    "cin_db": _finite(cin.value) if cin and level.frequency_hz in self.satellite_hz else None,
                    "min_dbuv": level.min,
                    "max_dbuv": level.max,
                }
                for level in self.levels()
            ],
            "elements": [
                {
                    **named(at),
                    "level_dbuv": list(stage.level_dbuv.values()),
                    "own_cin_db": _finite(stage.own_cin_db),
                    "cin_db": _finite(stage.cin_db) if cin else None,
                }
                for at, stage in enumerate(self.stages, 1)
            ],
            "greatest_loss": {**named(number), "frequency_hz": hz, "loss_db": loss_db},
            "worst_cin": worst and {**named(worst[0]), "cin_db": worst[1]},
            "overdriven": [
                {**named(at), "frequency_hz": output.frequency_hz, "level_dbuv": output.value, "rated_dbuv": output.max}
                for at, output in self.overdriven()
            ],
        }


def _finite(value: float | None) -> float | None:
    return value if value is not None and math.isfinite(value) else None


def work_out(name: str) -> Budget:
    sources = Sources()
    whole = document.load(name, sources)
    file = whole.parse(BuildingFile)
    given = {service: getattr(file.antenna, service) for service in annex.OUTLET_DBUV}
    if dish := file.antenna.dish:
        given["IF"] = annex.converter_output_dbuv(
            dish.eirp, dish.diameter, dish.efficiency / 100, dish.rain, dish.converter_gain
        )
    antenna_dbuv = {
        hz: given[each] for hz, each in annex.SERVICES.items() if given[each] is not None and hz <= file.up_to
    }
    if not antenna_dbuv:
        raise whole.refuse("no service of the `antenna` lies under this frequency. Raise it.", "up_to")
    stages: list[Stage] = []
    level_dbuv, cin_db = antenna_dbuv, -file.antenna.cn
    for at, element in enumerate(file.chain):
        part = part_of(element, whole.part("chain", at), list(antenna_dbuv), sources)
        level_dbuv = {hz: level + part.gain_db[hz] for hz, level in level_dbuv.items()}
        own_cin_db = None
        if back_offs_db := [
            rated - level_dbuv[hz] for hz, rated in part.rated_dbuv.items() if annex.SERVICES[hz] == "IF"
        ]:
            own_cin_db = part.rated_cin_db - annex.CIN_PER_DB * min(back_offs_db)
            cin_db = annex.cin_together_db([cin_db, min(own_cin_db, 200.0)])
        stages.append(Stage(part, level_dbuv, own_cin_db, cin_db))
    return Budget(file, antenna_dbuv, stages)
