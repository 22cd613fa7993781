"""The set-ups of a test, from those of its stored steps."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from testexec.reports import drawing, glossary
from testexec.reports.model import Block, Drawing, Prose
from testexec.reports.wording import Wording
from testexec.station.wiring import Link
from testexec.text import Text

MOST_DRAWINGS = 6
Hookup = tuple[Link, ...]


def blocks(words: Wording, setups: Sequence[Mapping[str, Any]]) -> Iterator[Block]:
    """Hookups that differ only in the unit's ports, as the many of a splitter do, are drawn once."""
    alike: dict[frozenset[Link], list[Hookup]] = {}
    for hookup in hookups(setups):
        alike.setdefault(frozenset(map(_without_ports, hookup)), []).append(hookup)
    groups = list(alike.values())
    for number, (first, *others) in enumerate(groups[:MOST_DRAWINGS], 1):
        title = words(Text("Set-up", "測定系統図")) + (f" {number}" if len(groups) > 1 else "")
        if not any(link.touches_unit for link in first):
            title += words(Text(" (no cable to the unit)", "（供試機への接続なし）"))
        if others:
            title += words(
                Text(f" (and {len(others)} more, with other ports)", f"（端子を替えて、ほかに {len(others)} 通り）")
            )
        yield Drawing(title, drawing.draw(first, words.language))
    lines = []
    if rest := sum(map(len, groups[MOST_DRAWINGS:])):
        lines.append(
            Text(f"Further set-ups, in the raw data: {rest}.", f"ほかに {rest} 通りの接続が生データにあります。")
        )
    roles = dict.fromkeys(role for setup in setups for role in setup.get("positions", ()))
    if any("climate" in setup for setup in setups):
        roles["climate"] = None
    if roles:
        names = words.listed(glossary.bench(role, words.language) for role in roles)
        lines.append(Text(f"Also in the set-up: {names}.", f"併用した設備：{names}"))
    if lines:
        yield Prose([words(line) for line in lines])


def hookups(setups: Sequence[Mapping[str, Any]]) -> list[Hookup]:
    """Those with most cables to the unit come first. One that is a mere part of another, as for a blank, is left out."""
    distinct = {frozenset(setup["wiring"]): setup["wiring"] for setup in setups if setup.get("wiring")}
    whole = [tuple(map(_link, texts)) for key, texts in distinct.items() if not any(key < other for other in distinct)]
    return sorted(whole, key=lambda hookup: -len([link for link in hookup if link.touches_unit]))


def _link(text: str) -> Link:
    """As `str` wrote it. A VNA's cables are all stored from its side, but its second port is the one that receives."""
    names = [name.strip("[]") for name in text.split(" → ")]
    return Link.chain(*(reversed(names) if names[0].endswith("vna.2") else names))


def _without_ports(link: Link) -> Link:
    source, sink = (drawing.UNIT if end.startswith(f"{drawing.UNIT}.") else end for end in (link.source, link.sink))
    return Link(source, sink, link.via)
