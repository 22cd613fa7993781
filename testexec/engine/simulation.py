"""The executive's side of a simulated station: its virtual clock, and its operator."""

import json
import math
import socket
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from drivers.errors import LinkError
from simulators.lab import Lab
from simulators.transports.tcp import HOST
from testexec.engine.operator import SET_POWERED, TAKE_AGAIN, Knob, Operator, Question, Visit
from testexec.files.json_text import to_json
from testexec.station import twin
from testexec.station.station import Station

MOST_TURNS = 12


class Simulation:
    """Starts the station's simulators, or joins those that `sim serve` keeps up. It is also their clock."""

    def __init__(self, station: Station, seed: int) -> None:
        self._lab: Lab | None = None
        self._desk: socket.socket | None = None
        self._served = None if station.twin else station.file.simulator
        self._last_now = 0.0
        self.addresses: dict[str, dict[str, str]] = {}
        if not self._served:
            self._lab = start_lab(station, seed)
            self.addresses = self._lab.addresses

    def call(self, name: str, *arguments: Any) -> Any:
        request = to_json([name, *arguments])
        if self._lab:
            return self._lab.call(*json.loads(request))
        try:
            reply = self._exchange(request)
        except BaseException:  # a reply may be on its way, and would answer the next request
            self._hang_up()
            raise
        if "error" in reply:
            raise RuntimeError(f"the simulator refused {name}: {reply['error']}")
        return reply["value"]

    def _exchange(self, request: str) -> Any:
        try:
            if self._desk is None:
                self._desk = socket.create_connection((HOST, int(str(self._served).partition(":")[2])), timeout=30)
                self._desk.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            self._desk.sendall(request.encode("utf-8") + b"\n")
            with self._desk.makefile("rb") as lines:
                return json.loads(lines.readline())
        except (OSError, ValueError, OverflowError) as error:
            raise LinkError(f"the simulator at {self._served} does not answer ({error}). Is `sim serve` up?") from None

    def now(self) -> float:
        """Stands still if the simulator has gone, so that its loss can still be logged."""
        if self._lab:
            return float(self._lab.call("now"))
        with suppress(LinkError):
            self._last_now = float(self.call("now"))
        return self._last_now

    def sleep(self, seconds: float) -> None:
        self.call("sleep", seconds)

    def _hang_up(self) -> None:
        if self._desk:
            self._desk.close()
        self._desk = None

    def close(self) -> None:
        self._hang_up()
        if self._lab:
            self._lab.close()


def start_lab(station: Station, seed: int, served_unit: dict[str, Any] | None = None) -> Lab:
    try:
        return Lab(twin.describe(station, seed), served_unit)
    except OSError as error:
        raise station.document.refuse(f"the simulators cannot be started: {error}.", "simulate") from None


class SimulatedOperator(Operator):
    present = True

    def __init__(self, call: Callable[..., Any]) -> None:
        self._call = call

    def visit(self, visit: Visit) -> None:
        self._call("load", "", None, {})
        if visit.boarding is not None:
            self._call("board", [[unit.twin(), [twin.cable(link) for link in links]] for unit, links in visit.boarding])
        if visit.unit.KIND and not visit.boarding:
            self._call("load", visit.slot, visit.unit.twin(), {})
        cables = None if visit.cables is None else [twin.cable(link) for link in visit.cables]
        of_unit = {name: value for name, value in visit.settings.items() if name not in visit.of_bench}
        self._call("visit", cables, visit.by_hand, of_unit, visit.slot)
        self._call("spend")

    def ask(self, question: Question) -> Any:
        if question.touches_cables:
            self._call("touch", question.device)
        if question.answer == "arm" or not question.device:
            answer = True
        elif question.name == TAKE_AGAIN:
            answer = self._call("mend")
        elif question.name == SET_POWERED:
            answer = self._call("set_powered", question.details["setting"], question.details["value"])
        elif question.device == "dut":
            answer = self._call("answer", question.name, question.details)
        else:
            answer = self._call("operate", question.device, question.name, question.details)
        if question.answer == "number":
            typed = self._call("typed", answer)
            if all(low <= typed <= high for low, high in (question.possible, question.limit)):  # or the prompt objects
                answer = typed
        self._call("spend")
        return None if question.answer == "done" else answer

    def turn(self, knob: Knob) -> float:
        reading = knob.read()
        for _ in range(MOST_TURNS):
            if not math.isfinite(reading) or abs(knob.target - reading) <= knob.tolerance / 4:
                break
            self._call("turn", knob.control, max(-100.0, min(100.0, knob.target - reading)))
            before, reading = reading, knob.read()
            if abs(reading - before) < knob.tolerance / 4:  # the end stop
                break
        self._call("spend")
        return reading
