"""Touchstone files as S-parameters between the unit's own ports."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from drivers.trace import Array
from testexec.files.errors import Place, Refused, nearest
from testexec.files.touchstone import Network, is_filler, read_touchstone
from testexec.workflows.importing.given import NONE, Given, Saved

Way = tuple[str, str]
"""From one port of the unit to another, or to itself."""

MOST_EVEN_POINTS = 20_001
# As `export` writes them.
ORIGIN = re.compile(r".*, (\S+), step (\[.*\])")
NAMED = re.compile(r"\bS(\d)(\d)(?: \((\S+) to (\S+)\))?")
STATE = re.compile(r"State (.+?) = (.+)")
UNCORRECTED = re.compile(r"(?i)\bS(\d)(\d)(?::\w*)? ?\((?:off|none)\)")  # and as Keysight's analyzers do


@dataclass(frozen=True)
class Parameter:
    values: Array
    ohms: tuple[float, float]
    corrected: bool


@dataclass(kw_only=True, eq=False)
class SavedNetwork(Saved):
    hz: Array
    parameters: dict[Way, Parameter]
    """Only those that were swept."""
    origin: tuple[str, str]
    """The procedure and the step that it was exported from, if it was."""
    overloaded: bool


def read(given: Given, content: bytes, known: Sequence[str]) -> SavedNetwork | None:
    """`known` are the unit's ports that the tests use, in their usual order. None for an export's file that is no use."""
    network, place = read_touchstone(given.name, content), Place(given.name)
    comments = network.comments
    origin = next(((found[1], found[2]) for each in comments if (found := ORIGIN.fullmatch(each))), ("", ""))
    if origin[0] and ("VOID" in comments or origin[1].startswith('["checked"')):
        if given.in_folder:
            return None
        raise Refused("this was exported from a void step, or from a check of the bench. Leave it out.", place)
    if given.settings:
        raise Refused("--settings is for an analyzer's traces. Leave it out.", place)
    cells = _cells(network, exported=bool(origin[0]))
    own = {
        int(number): port
        for each in (comments if origin[0] else ())
        for to, driven, source, sink in NAMED.findall(each)
        for number, port in ((to, sink), (driven, source))
        if port
    }
    numbers = sorted({number for pair in cells for number in pair})
    names = own if own and not given.ports else dict(zip(numbers, _ports(given, len(numbers), known), strict=False))
    uncorrected = {(int(to), int(driven)) for each in comments for to, driven in UNCORRECTED.findall(each)}
    parameters = {
        (names[driven], names[to]): Parameter(
            network.s[:, row, column], (network.z0_ohm[row], network.z0_ohm[column]), (to, driven) not in uncorrected
        )
        for (to, driven), (row, column) in cells.items()
        if names.get(to, NONE) != NONE and names.get(driven, NONE) != NONE
        if not is_filler(network.s[:, row, column])
    }
    ohms = "/".join(f"{each:g}" for each in dict.fromkeys(network.z0_ohm))
    hz = network.frequencies_hz
    stated = {found[1]: found[2] for each in comments if origin[0] and (found := STATE.fullmatch(each))}
    return SavedNetwork(
        given=given,
        content=content,
        ports=tuple(names.values()),
        state=given.state or stated,
        simulated="SIMULATED" in comments,
        read_as=f"Touchstone, {ohms} Ω, {hz[0] / 1e6:.10g}–{hz[-1] / 1e6:.10g} MHz, n = {len(hz)}",
        hz=hz,
        parameters=parameters,
        origin=origin,
        overloaded="OVERLOADED" in comments,
    )


def _cells(network: Network, exported: bool) -> dict[tuple[int, int], tuple[int, int]]:
    """The place in the matrix of each Sij. `export` writes a parameter that stands alone, even S21, as a one-port."""
    size = len(network.z0_ohm)
    alone = next(filter(None, map(NAMED.match, network.comments)), None)
    if exported and size == 1 and alone:
        return {(int(alone[1]), int(alone[2])): (0, 0)}
    return {(row + 1, column + 1): (row, column) for row, column in product(range(size), repeat=2)}


def _ports(given: Given, size: int, known: Sequence[str]) -> list[str]:
    place = Place(given.name)
    if not given.ports:
        if size == len(known):
            return list(known)
        example = ",".join([*known, *[NONE] * size][:size])
        raise Refused(
            f"this is a {size}-port file, and the unit's ports are {', '.join(known)}. "
            f"Say which was on each test port, as in --ports {example}.",
            place,
        )
    if len(given.ports) > size:
        raise Refused(f"this is a {size}-port file, and --ports names {len(given.ports)}. Correct it.", place)
    ports = [port if port in known else port.removesuffix("1") for port in given.ports]  # `out1` is `out`
    for typed, port in zip(given.ports, ports, strict=True):
        if port != NONE and port not in known:
            raise Refused(f"--ports: these tests use no port `{typed}`. {nearest(typed, known)}", place)
        if port != NONE and ports.count(port) > 1:
            raise Refused(f"--ports: `{port}` is named twice. Name each port once.", place)
    return ports


def at(hz: Array, values: Array, wanted_hz: Array, slack_hz: float) -> Array:
    """A file's own value at each of its points, and NaN beyond its ends.

    Between two points the magnitude is drawn straight in dB, so it never leaves their range. As complex numbers they
    could cancel, since the phase may turn far from one to the next.
    """
    nearest_point = np.rint(np.interp(wanted_hz, hz, np.arange(len(hz)))).astype(int)
    own = values[nearest_point]
    size = np.exp(np.interp(wanted_hz, hz, np.log(np.maximum(np.abs(values), 1e-15))))
    found = np.where(hz[nearest_point] == wanted_hz, own, size * np.exp(1j * np.angle(own)))
    return np.where((wanted_hz < hz[0] - slack_hz) | (wanted_hz > hz[-1] + slack_hz), np.nan, found)


def evenly(hz: Array, values: Array, points: int) -> tuple[Array, Array]:
    """On an even axis of at least `points`. Each value moves to the nearest point, and none is lost."""
    if np.ptp(np.diff(hz)) < 1e-3 * np.diff(hz).max():
        return hz, values
    inner_hz = np.diff(hz)[1:-1]  # the two outer steps may end at a point that was put in
    wanted = 2 * np.ptp(hz) / inner_hz.min() if inner_hz.size else 0
    even_hz = np.linspace(hz[0], hz[-1], int(np.clip(wanted, points, MOST_EVEN_POINTS)))
    found = at(hz, values, even_hz, 0)
    places = np.rint(np.interp(hz, even_hz, np.arange(len(even_hz)))).astype(int)
    order = np.argsort(np.abs(np.abs(values) - np.abs(found[places])))  # of two at one place, the more extreme stays
    found[places[order]] = values[order]
    return even_hz, found
