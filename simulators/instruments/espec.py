"""An ESPEC climatic chamber."""

import re

from simulators.scpi import Instrument
from simulators.world import ROOM_CELSIUS, Spec, World

ROOM_PERCENT = 50.0
DRIFT_SLOWER = 4  # a chamber that is switched off follows the room this many times more slowly


class Espec(Instrument):
    """`truth` may hold `coldest`, a temperature that the chamber cannot get below."""

    NAME = "espec-p300"
    TERMINATOR = b"\r\n"

    def __init__(self, world: World, role: str, spec: Spec) -> None:
        super().__init__(world, role, spec)
        self._set_c = self._was_c = ROOM_CELSIUS
        self._set_percent: float | None = None
        self._running, self._since = False, 0.0

    def active(self) -> bool:
        return self._running

    def celsius(self) -> float:
        target = max(self._set_c, self.truth.get("coldest", -70.0)) if self._running else ROOM_CELSIUS
        reach = (self.world.now - self._since) / self.world.times["kelvin"] / (1 if self._running else DRIFT_SLOWER)
        return float(self._was_c + max(-reach, min(reach, target - self._was_c)))

    def humidity_percent(self) -> float:
        return self._set_percent if self._running and self._set_percent is not None else ROOM_PERCENT

    def _change(self, celsius: float, running: bool) -> None:
        self._was_c, self._since = self.celsius(), self.world.now
        self._set_c, self._running = celsius, running

    def hold(self, celsius: float, humidity_percent: float | None) -> None:
        self._change(celsius, True)
        self._set_percent = humidity_percent

    def reboot(self) -> None:
        self._change(self._set_c, False)

    def handle(self, message: str) -> bytes:
        return self._answer(message.replace(" ", "")).replace("OK", f"OK:{message}").encode("ascii")

    def _answer(self, message: str) -> str:
        if message == "ROM?":
            return "P3ARCCN 30.00STD"
        if message == "MON?":
            return f"{self.celsius():.1f},{self.humidity_percent():.0f},{'CONSTANT' if self._running else 'STANDBY'},0"
        if message == "TEMP?":
            return f"{self.celsius():.1f},{self._set_c:.1f},105.0,-50.0"
        if message == "HUMI?":
            set_point = "OFF" if self._set_percent is None else f"{self._set_percent:.0f}"
            return f"{self.humidity_percent():.0f},{set_point},100,0"
        if message in ("MODE,CONSTANT", "MODE,STANDBY", "MODE,OFF"):
            self._change(self._set_c, message == "MODE,CONSTANT")
        elif match := re.fullmatch(r"TEMP,S(-?\d+\.\d)", message):
            if not -45 <= float(match[1]) <= 100:
                return "NA:DATA OUT OF RANGE"
            self._change(float(match[1]), self._running)
        elif match := re.fullmatch(r"HUMI,S(\d+|OFF)", message):
            self._set_percent = None if match[1] == "OFF" else float(match[1])
        else:
            return "NA:CMD ERR"
        return "OK"
