"""A station, read from its file and checked."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import reduce
from itertools import count
from pathlib import Path
from typing import Any

import configs
from drivers.base import Config, Driver
from drivers.port import SerialLine
from testexec.files import document
from testexec.files.document import Document, M
from testexec.files.errors import Place, Refused, nearest
from testexec.files.quantities import normalise
from testexec.files.sources import Sources, name_of
from testexec.plugins import driver_classes
from testexec.station import consistency
from testexec.station.budgets import Budget
from testexec.station.corrections import Correction, of_paths, of_transducers
from testexec.station.schema import MANUAL, SERIAL_KEYS, TERMINATORS, BaselineEntry, PathEntry, StationFile
from testexec.station.unfilled import Fault, without_refused_keys, without_unfilled
from testexec.station.wiring import Link

SHIPPED = configs.ROOT / "stations"
MOST_INCLUDES = 64


@dataclass(frozen=True)
class Station:
    names: tuple[str, ...]
    """The files that it was read from."""
    file: StationFile
    document: Document
    sources: Sources
    corrections: Mapping[str, Correction]
    paths: Mapping[str, PathEntry]
    twin: bool = False
    """Simulated whatever the file says."""
    slot: str = ""

    @property
    def name(self) -> str:
        return (
            " + ".join(Path(name).stem for name in self.names)
            if self.names[1:] or not self.file.name
            else self.file.name
        )

    @property
    def simulated(self) -> bool:
        return self.twin or self.file.simulate is not None or self.file.simulator is not None

    def correction(self, name: str) -> Correction:
        """A path's net loss, or a transducer's table. A template is refused here, so only to the tests that use it."""
        if name not in self.corrections:
            raise self.document.refuse(f"the station has no path or transducer `{name}`. Add it.", "paths")
        self.corrections[name].require_filled_in()
        return self.corrections[name]

    def every_correction(self) -> list[Correction]:
        """With those of each slot's own paths."""
        found = list(self.corrections.values())
        for slot, entry in self.file.slots.items():
            part = self.document.part("slots", slot, "paths")
            found += of_paths(entry.paths, part, self.sources, faults=[]).values()
        return found

    def unfilled_tables(self) -> list[str]:
        """A message for each table that is still a template."""
        return list(dict.fromkeys(message for each in self.every_correction() for message in each.unfilled()))

    def budgets(self, procedure_id: str) -> list[Budget]:
        """The uncertainty budgets of a method, which the file may name by its short ID."""
        wanted = procedure_id.upper().removeprefix("BLT-")
        entries = self.file.uncertainty.items()
        found = (some for key, some in entries if normalise(key).upper().removeprefix("BLT-") == wanted)
        return [budget for some in found for budget in some]

    def baseline(self, name: str) -> BaselineEntry | None:
        """One that was made on a simulator says nothing of a real bench, nor the reverse."""
        entry = self.file.baselines.get(name)
        return entry if entry and entry.simulated == self.simulated else None

    def site(self, name: str, model: type[M]) -> M:
        """The settings under `sites`, as the procedures that use that site define them."""
        return self.document.part("sites", name).parse(model)

    def driver(self, role: str) -> type[Driver] | None:
        """None for an instrument that a person works."""
        name = self.file.instruments[role].driver
        return None if name == MANUAL else driver_classes()[name]

    def config(self, role: str) -> Config:
        """The station's entry, with the driver's own ratings where it gives none."""
        entry, driver = self.file.instruments[role], self.driver(role) or Driver
        return Config(
            address=entry.address,
            visa_library=self.file.visa_library,
            timeout_s=entry.timeout,
            device=entry.device,
            range_hz=entry.range or driver.RANGE_HZ,
            max_level_dbm=driver.MAX_LEVEL_DBM if entry.max_level is None else entry.max_level,
            max_input_dbm=driver.MAX_INPUT_DBM if entry.max_input is None else entry.max_input,
            travel=entry.travel,
            speed=entry.speed,
            flip_s=entry.flip_time,
            options=entry.options,
            line=SerialLine(**{key: getattr(entry, key) for key in SERIAL_KEYS}),
            terminator=TERMINATORS.get(entry.terminator or "", ""),
            adapter=entry.adapter,
        )

    def switched(self, link: Link) -> bool:
        """Whether the switch can take this link out of circuit while its cables stay in place."""
        return any(self.paths[name].close for name in link.via)

    def cabled(self) -> set[Link]:
        """The links that are in place for good."""
        in_slot = self.file.slots[self.slot].cabled if self.slot else []
        return {Link.chain(*names) for names in (*self.file.cabled, *in_slot)}

    def channels(self, wiring: Iterable[Link]) -> tuple[set[int], set[int]]:
        """The switch channels that a wiring closes, and all that the station uses."""
        slots = self.file.slots
        closed = {channel for link in wiring for name in link.via for channel in self.paths[name].close}
        groups = [*self.file.paths.values(), *(path for slot in slots.values() for path in slot.paths.values())]
        every = {channel for group in groups for channel in group.close}.union(*(slot.close for slot in slots.values()))
        return closed.union(slots[self.slot].close if self.slot else ()), every

    def for_slot(self, slot: str, cited: Place | None = None) -> "Station":
        """The station as a unit in that slot sees it."""
        if not slot:
            return self
        if slot not in self.file.slots:
            raise Refused(f"the station has no slot {slot}. {nearest(slot, self.file.slots)}", cited)
        paths = self.file.slots[slot].paths
        faults: list[Fault] = []
        own = of_paths(paths, self.document.part("slots", slot, "paths"), self.sources, faults)
        _refuse([fault.message for fault in faults])
        return replace(self, slot=slot, paths={**self.paths, **paths}, corrections={**self.corrections, **own})

    def describe(self) -> dict[str, Any]:
        return {"name": self.name, "files": list(self.names), "twin": self.twin, "slot": self.slot}


def load_station(names: Iterable[str], sources: Sources, twin: bool = False) -> Station:
    """Read a station, or refuse it with every fault. Of several files, a later one overrides an earlier."""
    station, faults = read_with_faults(names, sources, twin)
    if faults:
        _refuse([*(fault.message for fault in faults), *(station.unfilled_tables() if station else ())])
    assert station
    return station


def read_with_faults(names: Iterable[str], sources: Sources, twin: bool = False) -> tuple[Station | None, list[Fault]]:
    """As much of a station as can be read. One that has faults is fit for `testexec check` alone."""
    names = tuple(_own_or_shipped(name, sources) for name in names)
    faults: list[Fault] = []
    try:
        whole = _layered([_with_includes(name, sources, None, (), count(), faults) for name in names])
        file = whole.parse(StationFile)
    except Refused as refused:
        return None, [*faults, *(Fault((), line) for line in str(refused).splitlines())]
    corrections = of_paths(file.paths, whole.part("paths"), sources, faults)
    for name in file.transducers:
        if name in corrections:
            refusal = whole.refuse(f"`{name}` is also the name of a path. Rename one.", "transducers", name)
            faults.append(Fault(("transducers", name), str(refusal)))
    corrections |= of_transducers(file.transducers, whole.part("transducers"), sources, faults)
    station = Station(names, file, whole, sources, corrections, file.paths, twin)
    return station, [*faults, *consistency.faults(station, faults)]


def _refuse(messages: list[str]) -> None:
    if messages:
        raise Refused("\n".join(dict.fromkeys(messages)))


def shipped_names() -> list[str]:
    return sorted(path.stem for path in SHIPPED.glob("*.yaml"))


def _own_or_shipped(name: str, sources: Sources) -> str:
    """A bare word that is no file in this folder names a shipped station."""
    path = Path(name)
    if path.suffix or sources.stored(name) or path.is_file() or path.absolute().parent != Path.cwd():
        return name
    if not Path(shipped(path.name)).is_file():
        cure = nearest(path.name, shipped_names())
        raise Refused(f"{path.name} is neither a file nor a station that ships. {cure}")
    return shipped(path.name)


def shipped(name: str) -> str:
    return name_of(SHIPPED / f"{normalise(name).lower()}.yaml")


def baselines_of(name: str) -> Path:
    """Where the baselines of a station file are kept."""
    return Path(name).parent / "baselines" / Path(name).name


def _layered(documents: list[Document]) -> Document:
    return reduce(lambda base, top: top.over(base), documents)


def _with_includes(
    name: str, sources: Sources, cited: Place | None, within: tuple[str, ...], read: Iterator[int], faults: list[Fault]
) -> Document:
    if name in within:
        raise Refused("this file includes itself. Remove the `include`.", cited)
    if next(read) > MOST_INCLUDES:
        raise Refused(f"the station includes more than {MOST_INCLUDES} files. Join some of them.", cited)
    own = without_refused_keys(without_unfilled(document.load(name, sources, cited), faults), faults)
    place, bases = own.place("include"), []
    for reference in own.parse(StationFile).include:
        # A name with no suffix is one of the stations that ship with the product.
        found = sources.follow(reference, place, None if Path(reference).suffix else shipped(reference))
        bases.append(_with_includes(found, sources, place, (*within, name), read, faults))
    return _layered([*bases, own, *_baselines(name, sources)])


def _baselines(name: str, sources: Sources) -> list[Document]:
    """A stored run's station has the baselines that it had then."""
    link, kept = f"{name}\nbaselines", baselines_of(name)
    if link not in sources.links and not sources.stored(name) and kept.is_file():
        sources.links[link] = name_of(kept)
    if link not in sources.links:
        return []
    found = document.load(sources.links[link], sources)
    for key in found.data.keys() - {"baselines"}:
        raise found.refuse(f"`{key}` does not belong among baselines. Move it to the station file.", key)
    return [Document(found.data, {key: place for key, place in found.places.items() if key})]
