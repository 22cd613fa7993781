"""Which of a unit's RF ports carry DC, and what a person must fit to keep it from the instruments."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from testexec.method.unit import Unit
from testexec.station.wiring import Link
from testexec.text import Text


def as_seen(link: Link, unit: Unit) -> Link:
    """A unit that takes its DC through an RF port has no power socket."""
    if link.sink == "dut.power" and unit.powered_through():
        return replace(link, sink="bias tee (DC)")
    return link


def precautions(links: Sequence[Link], unit: Unit) -> Iterator[Text]:
    """To be read before these links are connected."""
    return _at({end for link in links for end in (link.source, link.sink)}, unit)


def at_every_port(unit: Unit) -> Iterator[Text]:
    """For a unit that a person cables whole, as in a slot."""
    return _at({f"dut.{name}" for name in (unit.powered_through(), *unit.ports_giving_dc()) if name}, unit)


def _at(ends: set[str], unit: Unit) -> Iterator[Text]:
    if (port := f"dut.{unit.powered_through()}") in ends:
        yield Text(
            f"{port} carries DC. Keep the bias tee directly on it, with the supply on the tee's DC port. "
            "Instruments, pads and loads go on the tee's RF port, which blocks the DC.",
            f"{port} には直流が重畳されます。バイアスティーを直結し、電源はその DC 端子につないでください。"
            "測定器、パッド、終端器は、直流が阻止される RF 端子につないでください。",
        )
    for port in sorted(ends & {f"dut.{name}" for name in unit.ports_giving_dc()}):
        yield Text(
            f"{port} can give DC. Fit a DC block directly on it, ahead of any pad, load or instrument.",
            f"{port} には直流が出ることがあります。パッド、終端器、測定器より手前に DC ブロックを直結してください。",
        )
