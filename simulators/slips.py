"""Slips: single things that go wrong at one moment, and what a person who is told of a failed check puts right."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from simulators.world import Spec, World

UNPOWERED_DB = -20.0  # assumed: what a preamplifier passes with no power


class Slips:
    def __init__(self, world: "World") -> None:
        self._world = world
        self._standing: dict[int, dict[str, Any]] = {}
        self._unmended = False
        self.off: frozenset[str] = frozenset(world.truth.get("left_off", ()))
        """The paths whose cable is off, and the transducers that are off their cable."""

    def plant(self, number: int, slip: "Spec") -> str:
        """Returns why it cannot happen, if it cannot."""
        world, what = self._world, slip["what"]
        match slip["kind"]:
            case "cable_off":
                self.off |= {what}
            case "cable_on":
                self.off -= {what}
            case "knob":
                try:
                    world.unit.turn(what, slip["by"])
                except (KeyError, AttributeError):
                    return f"the unit has no knob {what}"
            case "key":
                if not world.devices[what].press(slip["command"]):
                    return f"the {what} does not take `{slip['command']}`"
            case "source_on":
                if not world.devices[what].press("OUTP ON"):
                    return f"the {what} has no output"
        self._standing[number] = {**slip, "since": world.now}
        self._unmended |= not slip["lasting"]
        return ""

    def undo(self, number: int) -> None:
        slip = self._standing.pop(number, None)
        if slip and slip["kind"] == "cable_off":
            self.off -= {slip["what"]}
        elif slip and slip["kind"] == "knob" and self._world.unit:
            self._world.unit.turn(slip["what"], -slip["by"])

    def mend(self) -> bool:
        """Returns whether there was anything to put right. A knob is left to be set against a reading."""
        for number, slip in list(self._standing.items()):
            if slip["kind"] == "knob":
                del self._standing[number]
            elif not slip["lasting"]:
                self.undo(number)
        found, self._unmended = self._unmended, False
        return found

    def _of_kind(self, kind: str) -> list[dict[str, Any]]:
        return [slip for slip in self._standing.values() if slip["kind"] == kind]

    def unpowered(self, path: str) -> bool:
        return bool(self._standing) and any(slip["what"] == path for slip in self._of_kind("preamp_off"))

    def drift_db(self, name: str) -> float:
        """Of a path's gain, a transducer's output, a source's level or a receiver's reading."""
        if not self._standing:
            return 0.0
        drifts = [slip for slip in self._of_kind("drift") if slip["what"] == name]
        shares = [min(1.0, (self._world.now - slip["since"]) / slip["over"]) if slip["over"] else 1 for slip in drifts]
        return float(sum(slip["by"] * share for slip, share in zip(drifts, shares, strict=True)))

    def carriers(self) -> list[dict[str, Any]]:
        """Transmitters that have been left on."""
        return self._of_kind("carrier")

    def typed(self, number: float) -> float:
        """A slip of the finger spoils the next number only."""
        for key, slip in self._standing.items():
            if slip["kind"] == "mistype":
                del self._standing[key]
                return float(number * slip["factor"])
        return number
