"""What a visit's cables run through, as far as the station file tells, for the panel's drawing."""

from collections.abc import Iterator
from dataclasses import dataclass

from testexec.engine.dc_lines import as_seen
from testexec.engine.operator import Visit
from testexec.reports import glossary
from testexec.station.station import Station
from testexec.station.wiring import Link
from testexec.text import Text, say

MATCHING_PAD_DB = 5.72
"""The loss of a minimum-loss pad between 50 and 75 Ω."""
LEAST_PAD_DB = 3.0
"""A smaller fixed loss is taken for the cable's own."""


@dataclass(frozen=True)
class Piece:
    symbol: str
    """One of `unit`, `instrument`, `antenna`, `load`, `cable`, `pad`, `amplifier` and `switch`."""
    caption: str


@dataclass(frozen=True)
class Chain:
    change: str
    """One of `disconnect`, `connect` and `keep`."""
    pieces: list[Piece]


def chains(visit: Visit, station: Station, language: str) -> list[Chain]:
    kept = [link for link in visit.cables or () if link not in visit.connect]
    return [
        Chain(change, _pieces(as_seen(link, visit.unit), station, language))
        for change, links in (("disconnect", visit.disconnect), ("connect", visit.connect), ("keep", kept))
        for link in links
    ]


def _pieces(link: Link, station: Station, language: str) -> list[Piece]:
    """The file does not say where a switch sits. It is drawn at the instrument's end."""
    source, sink = _port(link.source, station, language), _port(link.sink, station, language)
    between = [piece for name in link.via for piece in _path(name, station, language)]
    channels = sorted(channel for name in link.via if name in station.paths for channel in station.paths[name].close)
    if channels:
        switch = Piece("switch", f"{glossary.bench('switch', language)} {', '.join(map(str, channels))}")
        between.insert(0 if source.symbol == "instrument" else len(between), switch)
    return [source, *between, sink]


def _port(name: str, station: Station, language: str) -> Piece:
    device, symbol = name.partition(".")[0], "instrument"
    transducer = station.file.transducers.get(device)
    if device == "dut":
        symbol = "unit"
    elif "load" in device or device == "termination":
        symbol = "load"
    elif "amplifier" in device:
        symbol = "amplifier"
    elif transducer and (transducer.factor or transducer.gain):
        symbol = "antenna"
    return Piece(symbol, glossary.bench(name, language))


def _path(name: str, station: Station, language: str) -> Iterator[Piece]:
    """Its amplifier, then its losses in the file's order: a fixed loss is a pad, and a table is the cable."""
    cable, path = Piece("cable", glossary.bench(name, language)), station.paths.get(name)
    if path and path.gain:
        yield Piece("amplifier", say(Text("preamplifier", "プリアンプ"), language))
    drawn = False
    for loss in path.loss if path else ():
        if loss.value is None and not drawn:
            drawn = True
            yield cable
        elif loss.value is not None and abs(loss.value - MATCHING_PAD_DB) < 0.1:
            yield Piece("pad", say(Text("50/75 Ω pad", "50/75 Ω パッド"), language))
        elif loss.value is not None and loss.value >= LEAST_PAD_DB:
            yield Piece("pad", say(Text(f"{loss.value:g} dB pad", f"{loss.value:g} dB パッド"), language))
    if not drawn:
        yield cable
