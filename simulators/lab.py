"""A whole simulated station: a server for each instrument, and a desk for the clock and the operator."""

import json
import socket
import threading
from typing import Any

from simulators.faults import Faults
from simulators.registry import models
from simulators.transports.hislip import HislipServer
from simulators.transports.port import RemotePort
from simulators.transports.prologix import PrologixServer
from simulators.transports.serial_line import SerialServer
from simulators.transports.tcp import SocketServer, TcpServer, lines
from simulators.transports.vxi11 import Vxi11Server
from simulators.world import Cable, Spec, Unit, World

SERVERS = {"socket": SocketServer, "vxi11": Vxi11Server, "hislip": HislipServer, "serial": SerialServer}
TRANSPORTS = (*SERVERS, "prologix")


class Desk:
    """What reaches the world without passing through an instrument: time, and a person's hands and eyes."""

    CALLS = (
        "now",
        "sleep",
        "load",
        "visit",
        "board",
        "touch",
        "set_powered",
        "turn",
        "answer",
        "operate",
        "spend",
        "status",
        "slip",
        "unslip",
        "mend",
        "typed",
    )

    def __init__(self, lab: "Lab", served_unit: Spec | None) -> None:
        self._lab, self._world, self._served = lab, lab.world, served_unit
        self._units: dict[tuple[str, str], Unit] = {}

    def now(self) -> float:
        return self._world.epoch + self._world.now

    def sleep(self, seconds: float) -> None:
        self._world.now += max(0.0, seconds) + 1e-6  # a sleeper always wakes a little late

    def load(self, slot: str, unit: Spec | None, settings: Spec) -> None:
        """Put a unit into a slot, or with None take it out. A unit keeps its state while it is off the bench."""
        if unit is None:
            self._world.units.pop(slot, None)
            return
        served = self._served
        if served and served["type"] == unit["type"] and (served["serial"] == unit["serial"] or not unit["planted"]):
            unit = served
        key = (unit["type"], unit["serial"])
        if key not in self._units or self._units[key].spec != unit:
            self._units[key] = models("simulators.units", "KIND")[unit["kind"]](self._world, unit)
        self._world.units[slot] = self._units[key]
        for name, value in settings.items():
            self._units[key].set(name, value)

    def visit(self, cables: list[Any] | None, by_hand: Spec, settings: Spec, slot: str) -> None:
        """A person recables the bench, turns the unit or the antenna, and sets the unit's switches."""
        world = self._world
        self.touch()
        if cables is not None:
            before, world.cables = world.cables, [Cable(source, sink, tuple(via)) for source, sink, via in cables]
            world.bare = (world.bare | {cable.source for cable in before}) - {cable.source for cable in world.cables}
        if "face" in by_hand:  # the request has its free ports terminated
            world.bare.clear()
            world.laid_at_deg = world.devices["turntable"].position() if "turntable" in world.devices else 0.0
        world.by_hand.update(by_hand)
        for name, value in settings.items():
            world.units[slot].set(name, value)

    def board(self, units: list[Any]) -> None:
        """A person puts units, each with its cables, on a distribution board. With none, it is cleared."""
        self._world.board = []
        self.touch()
        for spec, cables in units:
            self.load("", spec, {})
            links = [Cable(source, sink, tuple(via)) for source, sink, via in cables]
            self._world.board.append((self._world.units.pop(""), links))

    def touch(self, worked_on: str = "") -> None:
        """A person handles the cables."""
        apart = {"climate", worked_on, *(cable.source for _, cables in self._world.board for cable in cables)}
        if any(each.active() for role, each in self._lab.instruments.items() if role not in apart):
            self._lab.unsafe_visits += 1

    def set_powered(self, name: str, value: str) -> None:
        """A person works the unit's menu, which does nothing while the unit is off."""
        supply = self._world.supply()
        if supply is None or supply.active():
            self._world.unit.set(name, value)

    def turn(self, control: str, change: float) -> None:
        self._world.unit.turn(control, change)

    def answer(self, question: str, details: Spec) -> Any:
        return self._world.unit.answer(question, details)

    def operate(self, device: str, action: str, arguments: Spec) -> Any:
        return self._world.device(device).by_hand(action, arguments)

    def slip(self, number: int, slip: Spec) -> str:
        return self._world.slips.plant(number, slip)

    def unslip(self, number: int) -> None:
        self._world.slips.undo(number)

    def mend(self) -> bool:
        return self._world.slips.mend()

    def typed(self, number: float) -> float:
        return self._world.slips.typed(number)

    def spend(self) -> None:
        """The time that one request takes a person."""
        self._world.now += self._world.times["operator"]

    def status(self) -> Spec:
        lab = self._lab
        return {
            "active": sorted(role for role, instrument in lab.instruments.items() if instrument.active()),
            "unsafe_visits": lab.unsafe_visits,
            "faults": dict(lab.faults.injected),
            "messages": sum(port.messages for port in lab.ports.values()),
            "travelled": {role: each.travelled for role, each in lab.instruments.items() if hasattr(each, "travelled")},
        }


class Lab:
    def __init__(self, spec: Spec, served_unit: Spec | None = None) -> None:
        self.world = world = World(spec)
        self.faults = Faults(world.truth.get("faults", {}), spec.get("seed", 0))
        self.unsafe_visits = 0
        self._lock = threading.Lock()
        self.instruments = {
            role: instrument_models()[entry["model"]](world, role, entry) for role, entry in spec["instruments"].items()
        }
        world.devices.update(self.instruments)
        sites = models("simulators.sites", "SITE")
        named = {name: {} for name, site in sites.items() if getattr(site, "ALWAYS", False)} | spec["sites"]
        world.sites.update({name: sites[name](world, site) for name, site in named.items() if name in sites})
        for name, transducer in spec["transducers"].items():
            if transducer["site"] in world.sites:
                world.devices[name] = world.sites[transducer["site"]].transducer(name, transducer)
        self.ports = {role: RemotePort(each, self.faults, self._lock) for role, each in self.instruments.items()}
        self.servers: dict[str, Any]
        self.addresses: dict[str, dict[str, str]]
        """For each role, the keys of a station file that lead to it."""
        if (transport := world.truth.get("transport", "socket")) == "prologix":
            adapter = PrologixServer()
            self.servers = dict.fromkeys(self.ports, adapter)
            self.addresses = {
                role: {"address": adapter.attach(port), "adapter": adapter.address} for role, port in self.ports.items()
            }
        else:
            self.servers = {role: SERVERS[transport](port) for role, port in self.ports.items()}
            self.addresses = {role: {"address": server.address} for role, server in self.servers.items()}
        self._desk = Desk(self, served_unit)
        self.desk_server = TcpServer(self._serve_desk)

    def call(self, name: str, *arguments: Any) -> Any:
        if name not in Desk.CALLS:
            raise KeyError(name)
        with self._lock:
            return getattr(self._desk, name)(*arguments)

    def _serve_desk(self, connection: socket.socket) -> None:
        for line in lines(connection.recv):
            try:
                reply = {"value": self.call(*json.loads(line))}
            except Exception as error:
                reply = {"error": f"{type(error).__name__}: {error}"}
            connection.sendall(json.dumps(reply).encode("ascii") + b"\n")

    def close(self) -> None:
        for server in {*self.servers.values(), self.desk_server}:
            server.close()


def instrument_models() -> dict[str, Any]:
    return models("simulators.instruments", "NAME")
