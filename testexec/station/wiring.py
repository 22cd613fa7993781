"""Cables between ports."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Link:
    """A signal's way from one port to another, through the station's paths named in `via`.

    A port is an instrument's role, a transducer's name or `dut`, with `.port` where it has several. Links that end
    at one port are combined, and links that start at one are split; each path's correction holds that loss.
    """

    source: str
    sink: str
    via: tuple[str, ...] = ()

    @classmethod
    def chain(cls, *names: str) -> "Link":
        """`Link.chain("generator", "drive", "dut.in")`."""
        return cls(names[0], names[-1], names[1:-1])

    def __str__(self) -> str:
        return " → ".join((self.source, *(f"[{name}]" for name in self.via), self.sink))


def diagram(links: Sequence[Link]) -> list[str]:
    """What goes where, a line for each cable, in characters that every code page has."""
    sources, cables = [f"[{link.source}]" for link in links], [" + ".join(link.via) for link in links]
    left, middle = max(map(len, sources)), max(map(len, cables)) + 8
    return [
        f"{source:>{left}}{f' {cable} ' if cable else '':-^{middle}}>[{link.sink}]"
        for source, cable, link in zip(sources, cables, links, strict=True)
    ]
