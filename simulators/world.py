"""The bench as a whole: its clock, its devices and the cables between them."""

import time
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from simulators.physics.signals import Component, Noise, Signal, amplifier_noise, curve, ratio, remembered, through
from simulators.slips import UNPOWERED_DB, Slips

Spec = Mapping[str, Any]

TIMES = {
    "message": 0.001,
    "generator_retune": 0.005,
    "analyzer_retune": 0.010,
    "shortest_sweep": 0.001,
    "start_and_stop": 1.0,
    "polarization": 4.0,
    "switch": 0.015,
    "kelvin": 60.0,
    "operator": 60.0,
}
"""What things take on hardware, in seconds. All are assumed; a station's `simulate.times` overrides them."""
PREAMP_NOISE_FIGURE_DB = 3.0
ROOM_CELSIUS = 23.0
SWITCH_ISOLATION_DB = 100.0  # assumed; an electromechanical coaxial switch is usually specified at 90 to 100 dB


class Device:
    """Anything that a cable can be connected to."""

    def emits(self, port: str) -> Signal:
        """What leaves the device at a port. A device with one port calls it ""."""
        return []

    def by_hand(self, action: str, arguments: Spec) -> Any:
        """Do what a person is asked to do at the front panel: by default, the method of that name."""
        return getattr(self, action)(**arguments)


class Unit(Device):
    """A unit under test. `spec` holds the figures of its type, and `truth` what its DUT file plants."""

    def __init__(self, world: "World", spec: Spec) -> None:
        self.world, self.spec = world, spec
        self.truth: Spec = spec.get("truth") or {}
        self.settings: dict[str, str] = {}

    def set(self, name: str, value: str) -> None:
        """A person moves a switch, or puts the unit into some state."""
        self.settings[name] = value

    def input_changed(self) -> None:
        """A source on the bench has just been set."""

    def turn(self, control: str, change: float) -> None:
        """A person turns a knob, hoping to move a reading by `change`."""
        raise KeyError(f"this unit has no control {control!r}")

    def answer(self, question: str, details: Spec) -> Any:
        """What a person sees or measures on the unit."""
        raise KeyError(f"nothing on this unit answers {question!r}")


class Cable(NamedTuple):
    source: str
    sink: str
    via: tuple[str, ...]


class Path:
    """A cable assembly. Its amplifier, if it has one, comes before its loss."""

    def __init__(self, spec: Spec) -> None:
        self.channels = frozenset(spec["close"])
        self._amplified = any(spec["gain"]["db"])
        loss, gain = curve(spec["loss"]), curve(spec["gain"])
        hz = sorted({*spec["loss"]["hz"], *spec["gain"]["hz"]})
        net = curve({"hz": hz, "db": gain(hz) - loss(hz)})
        self.gain = remembered(lambda frequency_hz: ratio(net(frequency_hz)))
        self.unpowered = lambda frequency_hz: ratio(UNPOWERED_DB - loss(frequency_hz))
        self._noise = amplifier_noise(self.gain, PREAMP_NOISE_FIGURE_DB)

    def carry(self, signal: Signal) -> list[Component]:
        carried = through(signal, self.gain)
        return [*carried, self._noise] if self._amplified else carried


class World:
    """`spec` describes the station, and its `truth` the faults planted in the bench."""

    def __init__(self, spec: Spec) -> None:
        self.spec = spec
        self.truth: Spec = spec["truth"]
        self.times: dict[str, float] = {**TIMES, **self.truth.get("times", {})}
        self.rng = np.random.default_rng(spec.get("seed", 0))
        self.epoch = time.time()
        self.now = 0.0
        self.devices: dict[str, Any] = {}
        self.sites: dict[str, Any] = {}
        self.cables: list[Cable] = []
        self.units: dict[str, Unit] = {}
        """By slot. The unit that a person has connected is in the slot ""."""
        self.board: list[tuple[Unit, list[Cable]]] = []
        """The units on a supply's distribution board, away from the bench, each with its own cables."""
        self.by_hand: dict[str, str] = {}
        """The face and the polarization, where a person sets them."""
        self._paths = {
            slot: {name: Path(path) for name, path in (spec["paths"] | own["paths"]).items()}
            for slot, own in {"": {"paths": {}}, **spec["slots"]}.items()
        }
        self.slips = Slips(self)
        self.laid_at_deg = 0.0
        """Where the turntable stood when a person last laid the unit."""
        self.bare: set[str] = set()
        """The unit's ports that a cable has been taken off, with no load put in its place."""
        switch = self.truth.get("instruments", {}).get("switch", {})
        self._feed_through = ratio(-switch.get("isolation", SWITCH_ISOLATION_DB))
        self._routes: dict[object, tuple[list[Cable], list[Cable]]] = {}
        self._tracing: set[str] = set()

    def wait_until(self, moment: float) -> None:
        self.now = max(self.now, moment)

    @property
    def closed(self) -> set[int]:
        return self.devices["switch"].closed if "switch" in self.devices else set()

    @property
    def slot(self) -> str:
        """The slot that the switch has selected."""
        return next((name for name, slot in self.spec["slots"].items() if self.closed.issuperset(slot["close"])), "")

    @property
    def unit(self) -> Any:
        """The unit that is connected, or None."""
        return self.units.get("") or self.units.get(self.slot)

    @property
    def celsius(self) -> float:
        return self.devices["climate"].celsius() if "climate" in self.devices else ROOM_CELSIUS

    def device(self, name: str) -> Any:
        return self.unit if name == "dut" else self.devices.get(name)

    def source_changed(self) -> None:
        """A unit whose gain takes time to follow its input must know when that moved, though nothing reads it then."""
        if self.unit:
            self.unit.input_changed()

    def ambient(self, otherwise: Sequence[Spec] = ()) -> list[Spec]:
        """The carriers in the air, each with its `frequency` and `field`."""
        return [*(self.truth.get("ambient") or otherwise), *self.slips.carriers()]

    def live_cables(self) -> list[Cable]:
        """The cables that are in place, and whose switches are closed."""
        return self._routed()[0]

    def _routed(self) -> tuple[list[Cable], list[Cable]]:
        """The live cables, and those that one open switch keeps from being so."""
        slot, closed, off = self.slot, self.closed, self.slips.off
        state = (frozenset(closed), off, *self.cables)
        if state not in self._routes:
            fixed = [*self.spec["cabled"], *(self.spec["slots"][slot]["cabled"] if slot else ())]
            in_place = {*self.cables, *(Cable(source, sink, tuple(via)) for source, sink, via in fixed)}
            opened = {
                cable: sum(not self._paths[slot][name].channels <= closed for name in cable.via)
                for cable in sorted(in_place)
                if off.isdisjoint(cable.via) and cable.sink not in off
            }
            self._routes[state] = tuple([cable for cable in opened if opened[cable] == n] for n in (0, 1))  # type: ignore[assignment]
        return self._routes[state]

    def peer(self, port: str) -> str | None:
        """The port at the other end of the cable on `port`."""
        for cable in self.live_cables():
            if port in (cable.source, cable.sink):
                return cable.sink if port == cable.source else cable.source
        return None

    def board_amperes(self, source: Any) -> list[float]:
        """What each unit on the board draws from a source. It sees its own cables, and nothing of the bench's."""
        bench, drawn = (self.units, self.cables), []
        try:
            for unit, cables in self.board:
                self.units, self.cables = {"": unit}, cables
                drawn.append(self.unit.amperes(source.volts()) if self.supply() is source else 0.0)
        finally:
            self.units, self.cables = bench
        return drawn

    def supply(self) -> Any:
        """The source that is cabled to the unit's `power` port, or None."""
        return self.devices.get(self.peer("dut.power") or "")

    def arriving(self, port: str) -> list[Component]:
        """Everything that reaches a port, such as "analyzer" or "dut.in"."""
        if port in self._tracing:
            return []
        self._tracing.add(port)
        try:
            live = [part for cable in self.live_cables() if cable.sink == port for part in self._carried(cable)]
            return list(self._drifted(live + self._fed_through(port), port))
        finally:
            self._tracing.remove(port)

    def _fed_through(self, port: str) -> list[Component]:
        """What passes an open switch. Broadband noise, and what has passed one already, is far under any floor."""
        cables = [cable for cable in self._routed()[1] if cable.sink == port]
        if not cables or "an open switch" in self._tracing:
            return []
        self._tracing.add("an open switch")
        try:
            parts = [part for cable in cables for part in self._carried(cable) if type(part) is not Noise]
        finally:
            self._tracing.remove("an open switch")
        return through(parts, lambda _: self._feed_through)

    def _carried(self, cable: Cable) -> Signal:
        name, _, port = cable.source.partition(".")
        device, slips = self.device(name), self.slips
        signal = self._drifted(device.emits(port), name) if device and name not in slips.off else []
        for name in cable.via:
            path = self._paths[self.slot][name]
            signal = self._drifted(
                through(signal, path.unpowered) if slips.unpowered(name) else path.carry(signal), name
            )
        return signal

    def _drifted(self, signal: Signal, name: str) -> Signal:
        drift_db = self.slips.drift_db(name)
        return through(signal, lambda _: ratio(drift_db)) if drift_db else signal
