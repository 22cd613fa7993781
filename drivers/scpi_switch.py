"""Any switch that follows SCPI's ROUTe subsystem, such as a Keysight 11713C or 34980A."""

from collections.abc import Set

from drivers import trial
from drivers.base import whole
from drivers.errors import InstrumentError
from drivers.roles.switch import Switch
from drivers.scpi import ScpiDriver


class ScpiSwitch(ScpiDriver):
    NAME = "scpi-switch"
    ROLES = (Switch,)
    BASIS = "The 34970A, 87130A and E1366A manuals. Some switches read back what was ordered, not where the relay is"
    UNCONFIRMED = ("the same commands on an 11713C or a 34980A",)
    ALWAYS_VERIFIED = True

    def forget(self) -> None:
        super().forget()
        self._closed: dict[int, bool] = {}

    @trial.reading
    def route(self, closed: Set[int], among: Set[int]) -> None:
        wanted = {channel: channel in closed for channel in sorted(among)}
        if wanted == self._closed:
            return
        self.verify()
        self._closed = {}
        moves = (("ROUT:OPEN", among - closed), ("ROUT:CLOS", closed))
        self.send(*(f"{header} {_listed(channels)}" for header, channels in moves if channels), "*OPC?")
        self._closed = wanted
        self.verify()

    def verify(self) -> None:
        if self._closed:
            (reply,) = self.send(f"ROUT:CLOS? {_listed(self._closed.keys())}")
            if [bool(whole(state)) for state in reply.split(",")] != list(self._closed.values()):
                self.forget()
                raise InstrumentError(f"the switch did not follow: its channels read {reply}")


def _listed(channels: Set[int]) -> str:
    return f"(@{','.join(map(str, sorted(channels)))})"
