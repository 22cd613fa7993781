"""Maturo NCD and Innco CO3000 controllers. Their busy and polarization flags are the reverse of ETS-Lindgren's."""

import re
from typing import ClassVar

from drivers.base import Config, number, whole
from drivers.errors import InstrumentError
from drivers.motion import AxisDriver, MastDriver, TurntableDriver
from drivers.roles.motion import Polarization

BUSY_RISES_S = 1.0  # BU can still be 0 just after GO
ERRORS = {"S": "bad syntax", "V": "a value out of range", "D": "a dead or absent device", "P": "a loss of power"}


class Controller(AxisDriver):
    ACKNOWLEDGES: ClassVar[bool]
    WORD: ClassVar[str]
    SCALE: ClassVar[float]

    @classmethod
    def check_config(cls, config: Config) -> None:
        super().check_config(config)
        if not re.fullmatch(r"\d{1,2}|[A-Z]{2}\d", config.device):
            raise ValueError("give the axis's address in the controller, such as `device: 1`")

    def forget(self) -> None:
        super().forget()
        self._started: float | None = None

    def _reply(self, command: str) -> str:
        reply = self.ask(command)
        if error := re.fullmatch(r"E\s*-?\s*([A-Z])", reply):
            raise InstrumentError(f"the controller answers {command} with {ERRORS.get(error[1], reply)}")
        return reply

    def _send(self, command: str) -> None:
        if self.ACKNOWLEDGES:
            self._reply(command)
        else:
            self.write(command)

    def _select(self) -> None:
        """The selection belongs to the controller, and the driver of another axis may have changed it."""
        self._send(f"LD {self.config.device} DV")

    def command(self, command: str) -> None:
        self._select()
        self._send(command)

    def query(self, command: str) -> str:
        self._select()
        return self._reply(command)

    def seek(self, position: float) -> None:
        self.command(f"LD {position * self.SCALE:.1f} {self.WORD} NP GO")
        self._reply("BU")  # a refusal comes in place of this answer
        self._started = self.clock.now()

    def halt(self) -> None:
        self._started = None
        self.command("ST")

    def busy(self) -> bool:
        just_started = self._started is not None and self.clock.now() < self._started + BUSY_RISES_S
        return whole(self.query("BU")) == 1 or just_started

    def position(self) -> float:
        return number(self.query("CP")) / self.SCALE


class Maturo(Controller):
    IDENTITY = "Maturo"
    BASIS = "Maturo NCD manual; lab scripts. Set `nul` where replies end in NUL, as on TCP port 200"
    UNCONFIRMED = ("*IDN?",)
    OPTIONS = ("nul",)
    ACKNOWLEDGES = False

    def terminators(self) -> tuple[str, str]:
        return "\n", "\0" if self.config.flag("nul") else "\n"


class Innco(Controller):
    IDENTITY = "innco"
    BASIS = "Innco CO3000 manual. Its ST halts every axis"
    UNCONFIRMED = ("the E - x error replies",)
    ACKNOWLEDGES = True


class _Table(Controller, TurntableDriver):
    WORD, SCALE = "DG", 1


class _Mast(Controller, MastDriver):
    WORD, SCALE = "CM", 100

    def flip(self, polarization: Polarization) -> None:
        self.command("PH" if polarization == "horizontal" else "PV")
        self._reply("BU")

    def polarization(self) -> Polarization:
        return "vertical" if whole(self.query("P?")) == 1 else "horizontal"


class MaturoTurntable(Maturo, _Table):
    NAME = "maturo-turntable"


class MaturoMast(Maturo, _Mast):
    NAME = "maturo-mast"


class InncoTurntable(Innco, _Table):
    NAME = "innco-turntable"


class InncoMast(Innco, _Mast):
    NAME = "innco-mast"
