"""ESPEC chambers with a P-300 or SCP-220 controller. On a network they listen on port 57732."""

import math

from drivers.base import Driver, number, whole
from drivers.errors import InstrumentError
from drivers.roles.climate import ClimateChamber

AFTER_QUERY_S, AFTER_SETTING_S = 0.2, 0.5


class Espec(Driver):
    NAME = "espec-p300"
    ROLES = (ClimateChamber,)
    BASIS = "ESPEC's ChamberConnectLibrary; the espec-pr3j package"
    UNCONFIRMED = ("the pause comes after a reply",)
    TERMINATORS = ("\r\n", "\r\n")
    SAFE_ORDER = 4

    def forget(self) -> None:
        self._held: tuple[float, float | None] | None = None

    def query(self, command: str) -> list[str]:
        """Every message is answered, a refusal with NA."""
        reply = self.ask(command)
        if reply.startswith("NA:"):
            raise InstrumentError(f"{command} was refused: {reply[3:]}")
        self.clock.sleep(AFTER_QUERY_S if "?" in command else AFTER_SETTING_S)
        return [part.strip() for part in reply.split(",")]

    def command(self, command: str) -> None:
        if not self.query(command)[0].startswith("OK:"):
            raise InstrumentError(f"{command} was not acknowledged")

    def identify(self) -> str:
        return " ".join(self.query("ROM?"))

    def hold(self, celsius: float, humidity_percent: float | None) -> None:
        self.live = True
        self.command(f"TEMP, S{celsius:.1f}")
        if humidity_percent is not None:
            self.command(f"HUMI, S{humidity_percent:.0f}")
        elif self._monitor()[1]:  # a chamber with no humidifier leaves the field empty
            self.command("HUMI, SOFF")
        self.command("MODE,CONSTANT")
        self._held = celsius, humidity_percent

    def _monitor(self) -> list[str]:
        fields = self.query("MON?")
        if len(fields) != 4:
            raise InstrumentError(f"MON? was answered with {fields}")
        return fields

    def celsius(self) -> float:
        temperature, _, _, alarms = self._monitor()
        if whole(alarms):
            raise InstrumentError("the chamber has raised an alarm")
        return number(temperature)

    def humidity_percent(self) -> float:
        humidity = self._monitor()[1]
        return number(humidity) if humidity else math.nan

    def verify(self) -> None:
        if self.live and self._monitor()[2] != "CONSTANT":
            raise InstrumentError("the chamber has stopped")
        if self.live and self._held:
            celsius, percent = self._held
            self._require_set_point("TEMP?", celsius, within=0.051)
            if percent is not None:
                self._require_set_point("HUMI?", percent, within=0.51)

    def _require_set_point(self, query: str, wanted: float, within: float) -> None:
        set_point = [*self.query(query), ""][1]
        if set_point == "OFF" or not abs(number(set_point) - wanted) <= within:
            raise InstrumentError(f"the set point of {query[:-1]} has been changed from {wanted:g} to {set_point}")

    def make_safe(self) -> None:
        self.command("MODE,STANDBY")
        if self._monitor()[2] not in ("STANDBY", "OFF"):
            raise InstrumentError("the chamber is still running")
        self.live = False
