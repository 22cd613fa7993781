"""An AC source and a DC supply. A unit finds the one cabled to its `power` port with `World.supply`."""

from typing import ClassVar

from simulators.scpi import ScpiInstrument, Setting, command


class Supply(ScpiInstrument):
    """The unit may have `amperes(volts)`, the current that it draws."""

    def preset(self) -> None:
        super().preset()
        self.on_since: float | None = None

    def changed(self, name: str) -> None:
        if not self.active():
            self.on_since = None
        elif self.on_since is None:
            self.on_since = self.world.now

    def active(self) -> bool:
        return bool(self.state["output"])

    def volts(self) -> float:
        return float(self.state["volts"]) if self.active() else 0.0

    def amperes(self) -> float:
        loaded = self.world.supply() is self and hasattr(self.world.unit, "amperes")
        drawn = self.world.board_amperes(self)
        if (out := self.truth.get("outlet_fails")) and self.world.now - (self.on_since or 0) > out["after"]:
            del drawn[int(out["number"]) - 1 : int(out["number"])]
        if loaded:
            drawn.append(self.world.unit.amperes(self.volts()))
        return float(min(sum(drawn), self.state["limit"]))

    def power(self, volts: float, hertz: float, limit_a: float) -> None:
        self.state.update(volts=volts, hertz=hertz, limit=limit_a, output=True)
        self.changed("output")

    def off(self) -> None:
        self.state["output"] = False
        self.changed("output")

    @command("MEASure:VOLTage?", "MEASure:VOLTage:AC?")
    def _volts(self, _: str) -> str:
        return f"{self.volts():.5E}"

    @command("MEASure:CURRent?", "MEASure:CURRent:AC?")
    def _amperes(self, _: str) -> str:
        return f"{self.amperes():.5E}"


class Pcr(Supply):
    NAME = "kikusui-pcr"
    IDENTITY = "KIKUSUI,PCR500MA,{serial},1.00"
    SETTINGS: ClassVar = {
        "output": Setting("OUTPut:[STATe]", False),
        "coupling": Setting("OUTPut:COUPling", "AC", choices=("AC", "DC")),
        "auto_range": Setting("[SOURce]:VOLTage:RANGe:AUTO", False),
        "volts": Setting("[SOURce]:VOLTage", 0, 0, 310),
        "hertz": Setting("[SOURce]:FREQuency", 60, 40, 500),
        "limit": Setting("[SOURce]:CURRent", 5.25, 0.1, 5.25),
    }


class E363xA(Supply):
    NAME = "keysight-e363xa"
    IDENTITY = "Keysight Technologies,E36312A,{serial},2.1.0"
    SETTINGS: ClassVar = {
        "output": Setting("OUTPut:[STATe]", False),
        "channel": Setting("INSTrument:NSELect", 1, 1, 3),
        "volts": Setting("[SOURce]:VOLTage", 0, 0, 25.75),
        "limit": Setting("[SOURce]:CURRent", 1, 0, 1.03),
    }

    def volts(self) -> float:
        """At its current limit, the supply falls to the voltage at which the unit draws no more."""
        volts = super().volts()
        if self.world.supply() is self and hasattr(self.world.unit, "amperes"):
            while volts > 0.01 and self.world.unit.amperes(volts) > self.state["limit"]:
                volts *= 0.98
        return volts
