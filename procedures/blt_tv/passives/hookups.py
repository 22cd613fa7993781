"""Which of a unit's ports go on the analyzer at each visit, so that the person comes as seldom as possible."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from procedures.blt_tv.passives.unit import Passive, Way
from procedures.techniques.ordering import starting_with

Ports = tuple[str, ...]

SMALLEST_COVERS = {
    5: "0123 0124 0134",
    6: "0123 0145 2345",
    7: "0123 1236 1245 0456 3456",
    9: "0127 1237 1345 0456 0368 1568 2567 2478",
}
"""For so many ports, the fewest groups of four that hold every pair: the covering designs C(n, 4, 2)."""


@dataclass(frozen=True)
class Hookup:
    ports: Ports
    """On test ports 1, 2 and so on. The others are terminated."""
    mode: str | None
    taken_from: str | None = None
    """The test whose sweeps of this hookup are used."""

    @property
    def key(self) -> tuple[str, ...]:
        return (*filter(None, [self.taken_from, self.mode]), *self.ports)

    def parameter(self, sink: str, source: str) -> str:
        return f"S{self.ports.index(sink) + 1}{self.ports.index(source) + 1}"


def ways_in(unit: Passive, mode: str | None) -> list[Way]:
    """A loss that is limited in the other mode alone is not measured in this one."""
    ways = [way for way in unit.ways() if unit.part.keeps(port=way.source) or unit.part.keeps(port=way.sink)]
    return [way for way in ways if way.quantity not in unit.limits or unit.limits[way.quantity].only(mode)]


def for_losses(unit: Passive, test_ports: int) -> list[Hookup]:
    """Every pair in every mode. The modes share a cabling, and from one visit to the next only one of them changes."""
    wanted = {mode: [{way.source, way.sink} for way in ways_in(unit, mode)] for mode in unit.modes}
    pairs = [pair for pair in combinations(unit.ports, 2) if any(set(pair) in each for each in wanted.values())]
    hookups: list[Hookup] = []
    for ports in _chained(_cover(unit.ports, pairs, test_ports)):
        modes = [mode for mode in unit.modes if any(pair <= set(ports) for pair in wanted[mode])]
        hookups += [Hookup(ports, mode) for mode in _same_first(modes, hookups)]
    return hookups


def for_reflections(unit: Passive, test_ports: int) -> list[Hookup]:
    """Every port in every mode, starting as the losses end so that the first costs no visit."""
    last = for_losses(unit, test_ports)[-1]
    groups, left = [last.ports], [port for port in unit.ports if port not in last.ports and unit.part.keeps(port=port)]
    while left:
        # A test cable that is not needed stays where it is, and serves as that port's load.
        groups.append((*left[:test_ports], *groups[-1][len(left) :]))
        left = left[test_ports:]
    hookups = [last]
    for ports in groups:
        hookups += [Hookup(ports, mode) for mode in _same_first(unit.modes, hookups)]
    return hookups[1:]


def among_losses(unit: Passive, test_ports: int) -> list[Hookup]:
    """Those of `for_losses` that between them show every port in every mode. Empty if they do not."""
    left, hookups = {(port, mode) for port in unit.ports if unit.part.keeps(port=port) for mode in unit.modes}, []
    for hookup in for_losses(unit, test_ports):
        if shown := left & {(port, hookup.mode) for port in hookup.ports}:
            hookups.append(replace(hookup, taken_from="BLT-TV-31"))
            left -= shown
    return [] if left else hookups


def _same_first(modes: Sequence[str | None], before: list[Hookup]) -> list[str | None]:
    return starting_with(before[-1].mode, modes) if before else list(modes)


def _cover(ports: Ports, pairs: list[tuple[str, str]], size: int) -> list[Ports]:
    if len(ports) <= size:
        return [ports]
    if size == 2:
        return list(pairs)
    if size == 4 and len(ports) in SMALLEST_COVERS:
        return [tuple(ports[int(digit)] for digit in group) for group in SMALLEST_COVERS[len(ports)].split()]
    groups, left = [], set(pairs)
    while left:
        groups.append(max(combinations(ports, size), key=lambda group: len(left.intersection(combinations(group, 2)))))
        left -= set(combinations(groups[-1], 2))
    return groups


def _chained(groups: Iterable[Ports]) -> list[Ports]:
    """In an order that leaves as many cables as it can in place, each on the test port that it had."""
    first, *left = groups
    chain = [first]
    while left:
        held = chain[-1]
        group = max(left, key=lambda group: len(set(group) & set(held)))
        left.remove(group)
        fresh = (port for port in group if port not in held)
        chain.append(tuple(port if port in group else next(fresh) for port in held))
    return chain
