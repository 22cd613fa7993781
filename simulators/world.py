"""The bench as a whole: its clock, its devices and the cables between them."""

import time
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from simulators.physics.signals import Component, Signal, amplifier_noise, curve, ratio, through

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
        self.gain = lambda frequency_hz: ratio(net(frequency_hz))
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
        self.by_hand: dict[str, str] = {}
        """The face and the polarization, where a person sets them."""
        self._paths = {
            slot: {name: Path(path) for name, path in (spec["paths"] | own["paths"]).items()}
            for slot, own in {"": {"paths": {}}, **spec["slots"]}.items()
        }
        self._live: dict[object, list[Cable]] = {}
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

    def live_cables(self) -> list[Cable]:
        """The cables that are in place, and whose switches are closed."""
        state = (frozenset(self.closed), *self.cables)
        if state not in self._live:
            self._live = {state: sorted(self._find_live_cables())}
        return self._live[state]

    def _find_live_cables(self) -> list[Cable]:
        slot, closed, left_off = self.slot, self.closed, self.truth.get("left_off", ())
        fixed = [*self.spec["cabled"], *(self.spec["slots"][slot]["cabled"] if slot else ())]
        paths = self._paths[slot]
        return [
            cable
            for cable in {*self.cables, *(Cable(source, sink, tuple(via)) for source, sink, via in fixed)}
            if all(name not in left_off and paths[name].channels <= closed for name in cable.via)
        ]

    def peer(self, port: str) -> str | None:
        """The port at the other end of the cable on `port`."""
        for cable in self.live_cables():
            if port in (cable.source, cable.sink):
                return cable.sink if port == cable.source else cable.source
        return None

    def supply(self) -> Any:
        """The source that is cabled to the unit's `power` port, or None."""
        return self.devices.get(self.peer("dut.power") or "")

    def arriving(self, port: str) -> list[Component]:
        """Everything that reaches a port, such as "analyzer" or "dut.in"."""
        if port in self._tracing:
            return []
        self._tracing.add(port)
        try:
            cables = (cable for cable in self.live_cables() if cable.sink == port)
            return [component for cable in cables for component in self._carried(cable)]
        finally:
            self._tracing.remove(port)

    def _carried(self, cable: Cable) -> Signal:
        name, _, port = cable.source.partition(".")
        device = self.device(name)
        signal: Signal = device.emits(port) if device else []
        for path in cable.via:
            signal = self._paths[self.slot][path].carry(signal)
        return signal
