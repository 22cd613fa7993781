"""Which of a station's instruments, paths and transducers are in calibration."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import date
from typing import Any

from testexec.files.errors import Place
from testexec.station.schema import Traceable
from testexec.station.station import Station


@dataclass(frozen=True)
class Item:
    kind: str
    """instrument, path or transducer."""
    name: str
    asset: str
    certificate: str
    due: date | None
    place: Place

    def overdue(self, day: date) -> bool:
        """A calibration holds through its due date."""
        return self.due is not None and self.due < day

    def __str__(self) -> str:
        return f"the {self.kind} `{self.name}`" + (f" ({self.asset})" if self.asset else "")

    def describe(self) -> dict[str, Any]:
        due = self.due.isoformat() if self.due else None
        return {"kind": self.kind, "name": self.name, "asset": self.asset, "certificate": self.certificate, "due": due}


def items(station: Station, roles: Collection[str] | None = None, names: Collection[str] | None = None) -> list[Item]:
    """Everything in the station, or the instruments in `roles` and the paths and transducers in `names`."""
    file = station.file
    slots = [station.slot] if station.slot else list(file.slots) if names is None else []
    replaced = file.slots[station.slot].paths if station.slot else ()

    def item(kind: str, name: str, entry: Traceable, *key: str) -> Item:
        place = station.document.place(*key, name, "calibration_due")
        return Item(kind, name, entry.asset, entry.certificate, entry.calibration_due, place)

    instruments = [item("instrument", role, entry, "instruments") for role, entry in file.instruments.items()]
    others = [item("path", name, entry, "paths") for name, entry in file.paths.items() if name not in replaced]
    for slot in slots:
        others += [item("path", name, entry, "slots", slot, "paths") for name, entry in file.slots[slot].paths.items()]
    others += [item("transducer", name, entry, "transducers") for name, entry in file.transducers.items()]
    return [
        *(each for each in instruments if roles is None or each.name in roles),
        *(each for each in others if names is None or each.name in names),
    ]


def overdue(among: Iterable[Item], day: date | None = None) -> list[Item]:
    return [item for item in among if item.overdue(day or date.today())]
