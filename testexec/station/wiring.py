"""Cables between ports."""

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

    @property
    def touches_unit(self) -> bool:
        return any(end.partition(".")[0] == "dut" for end in (self.source, self.sink))

    def __str__(self) -> str:
        return " → ".join((self.source, *(f"[{name}]" for name in self.via), self.sink))
