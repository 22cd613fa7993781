"""The items of BLE TV that a person answers with yes or no, as configs/inspection.yaml lists them."""

from functools import cache

from pydantic import Field, RootModel

import configs
from procedures.blt_tv.boosters.unit import Booster
from testexec.api import Model, Text, Unit, read_yaml, spelling


class Item(Model):
    name: str
    part: str = "II"
    clause: str
    en: str
    ja: str
    note: str = ""
    types: list[str] = Field(default_factory=list)
    but: list[str] = Field(default_factory=list)
    forms: list[str] = Field(default_factory=list)
    switch: bool = False
    tilt: bool | None = None
    """Whether the type has a band that must have a tilt. The question names those bands in place of BANDS."""

    def question(self, unit: Unit) -> Text:
        bands = _tilted_bands(unit)
        return Text(self.en.replace("BANDS", ", ".join(bands)), self.ja.replace("BANDS", "、".join(bands)))

    def applies(self, unit: Unit) -> bool:
        name, facts = spelling(unit.type), getattr(unit, "facts", None)
        return (
            (not self.types or name in map(spelling, self.types))
            and name not in map(spelling, self.but)
            and (not self.forms or getattr(facts, "form", "") in self.forms)
            and (not self.switch or getattr(facts, "switch", False))
            and self.tilt in (None, bool(_tilted_bands(unit)))
        )


def _tilted_bands(unit: Unit) -> list[str]:
    bands = unit.bands if isinstance(unit, Booster) else []
    return [f"{band.range[0] / 1e6:g}–{band.range[1] / 1e6:g} MHz" for band in bands if band.tilt]


@cache
def checklists() -> dict[str, list[Item]]:
    whole = read_yaml(configs.ROOT / "inspection.yaml")
    return whole.parse(RootModel[dict[str, list[Item]]]).root


def items(unit: Unit) -> list[Item]:
    return [item for item in checklists().get(unit.KIND, ()) if item.applies(unit)]
