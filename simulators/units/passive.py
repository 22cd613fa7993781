"""A passive unit as an S-parameter network: a splitter, tap, mixer, series unit or outlet.

A good unit is built a little inside the data sheet of its type. A Touchstone file takes the place of that.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from simulators.physics.networks import at_75_ohms
from simulators.physics.signals import Array, Signal, remembered, through
from simulators.sites.chamber import Aspect
from simulators.units.shielding import dbuv_75, leakage
from simulators.world import Spec, Unit, World

DELAY_S = 0.4e-9
LOSS_MARGIN_DB = 0.3
REJECTION_MARGIN_DB = 5.0
MISMATCH_SHARE = 0.45  # of the reflection that the data sheet allows
UNSPECIFIED = {"isolation": 25.0, "reverse_isolation": 30.0, "stopband_loss": 30.0, "coupling_loss": 11.0, "vswr": 1.5}
Response = Callable[[Array], Array]


class Passive(Unit):
    KIND = "passive"

    def __init__(self, world: World, spec: Spec) -> None:
        super().__init__(world, spec)
        self.ports: list[str] = list(spec["ports"])
        self._file = at_75_ohms(self.truth["network"]) if self.truth.get("network") else None
        self._sheets: dict[tuple[Any, ...], Response] = {}
        self._passed: dict[tuple[str, str | None], Response] = {}
        self._last: tuple[Any, Array] = (None, np.zeros(0))

    @property
    def mode(self) -> str | None:
        """A switch is delivered in the position that blocks."""
        return self.settings.get("switch", "one-way") if self.spec["switch"] else None

    def scattering(self, port_out: str, port_in: str, frequencies_hz: Array, drive_w: float) -> Array:
        """A port with neither a cable nor a load on it reflects, and disturbs the others."""
        hz, out, into = frequencies_hz, self.ports.index(port_out), self.ports.index(port_in)
        taken = {end for cable in self.world.live_cables() for end in (cable.source, cable.sink)}
        bare = [index for index, port in enumerate(self.ports) if f"dut.{port}" not in taken]
        if not bare or self.truth.get("dead"):
            return self._element(port_out, port_in, hz)
        key = (hz.tobytes(), self.mode, bare)
        if self._last[0] != key:
            s = np.moveaxis(np.array([[self._element(a, b, hz) for b in self.ports] for a in self.ports]), -1, 0)
            bounced = np.linalg.solve(np.eye(len(bare)) - s[:, bare][:, :, bare], s[:, bare])
            self._last = key, s + s[:, :, bare] @ bounced
        return self._last[1][:, out, into]

    def _element(self, out: str, into: str, hz: Any) -> Array:
        if self.truth.get("dead"):
            return np.full(np.shape(hz), 1 if out == into else 0, complex)
        if self._file:
            at, s = self._file[0], self._file[1][:, self.ports.index(out), self.ports.index(into)]
            size, phase = np.interp(hz, at, np.abs(s)), np.interp(hz, at, np.unwrap(np.angle(s)))
        else:
            size = self._reflection(out, hz) if out == into else 10 ** (-self._loss_db(out, into, hz) / 20)
            phase = -2 * np.pi * hz * DELAY_S
        for fault in self.truth.get("mismatches", ()):
            if out == into == fault["port"]:
                size = np.where(self._holds(fault, hz), (fault["vswr"] - 1) / (fault["vswr"] + 1), size)
        for fault in self.truth.get("losses", ()):
            if out != into and {out, into} == set(fault["between"]):
                size = np.where(self._holds(fault, hz), 10 ** (-fault["loss"] / 20), size)
        for notch in self.truth.get("notches", ()):
            if out != into and notch["port"] in (None, out, into):
                off = np.minimum(np.abs(hz - notch["frequency"]) / notch["width"], 0.5)
                size = size * 10 ** (-notch["depth"] * np.cos(np.pi * off) ** 2 / 20)
        return np.asarray(size * np.exp(1j * phase))

    def _holds(self, fault: Spec, hz: Any) -> Any:
        low, high = fault["range"] or (0, np.inf)
        return (hz >= low - 1) & (hz <= high + 1) & (fault["mode"] in (None, self.mode))

    def _passes(self, port: str, hz: Any) -> Any:
        """How far a mixer's filter is open: from 0 to 1 across the gap between its bands."""
        (_, low_top), (high_bottom, _) = self.spec["bands"]
        return np.interp(hz, (low_top, high_bottom), (1, 0) if port == "low" else (0, 1))

    def _loss_db(self, one: str, other: str, hz: Any) -> Any:
        kinds, form = {one.rstrip("0123456789"), other.rstrip("0123456789")}, self.spec["form"]
        if "common" in kinds:
            share = self._passes(other if one == "common" else one, hz)
            return share * self._sheet("passband_loss")(hz) + (1 - share) * self._sheet("stopband_loss")(hz)
        if kinds == {"out", "tap"}:
            quantity = "reverse_isolation"
        elif "in" not in kinds:
            quantity = "isolation"
        elif "tap" in kinds or (form == "series-unit" and not self.spec["taps"]):
            quantity = "coupling_loss"
        else:
            quantity = "distribution_loss" if form == "splitter" else "insertion_loss"
        return self._sheet(quantity)(hz)

    def _reflection(self, port: str, hz: Any) -> Any:
        vswr = self._sheet("vswr")(hz)
        size = (vswr - 1) / (vswr + 1) * MISMATCH_SHARE * (1 + 0.2 * np.sin(hz / 130e6 + self.ports.index(port)))
        if port in ("low", "high"):  # a filter reflects what it stops
            return size + (0.95 - size) * (1 - self._passes(port, hz))
        if self.mode == "one-way" and port.startswith("tap" if self.spec["taps"] else "out"):
            return size + (0.95 - size) * np.interp(hz, (55e6, 70e6), (1, 0))
        return size

    def _sheet(self, quantity: str) -> Response:
        """A curve without steps that keeps inside the data sheet: at a band edge it meets the stricter figure."""
        key = (quantity, self.mode)
        if key not in self._sheets:
            rows = [row for row in self.spec["limits"] if row["quantity"] == quantity]
            rows = [row for row in rows if row["mode"] in (None, self.mode)] or rows
            ends = {row[end] for row in rows for end in ("start_hz", "stop_hz") if row[end] is not None}
            edges = sorted(ends or {0.0})
            values = [self._design(quantity, rows, hz) for hz in edges]
            self._sheets[key] = lambda hz: np.interp(hz, edges, values)
        return self._sheets[key]

    def _design(self, quantity: str, rows: list[Spec], hz: float) -> float:
        here = [row for row in rows if row["start_hz"] is None or row["start_hz"] <= hz <= row["stop_hz"]]
        most = [value for row in here for value in (row["max"], row["max_at_stop"]) if value is not None]
        least = [value for row in here for value in (row["min"], row["min_at_stop"]) if value is not None]
        if most and least:
            return float(min(most) + max(least)) / 2
        if most:
            return float(min(most) if quantity == "vswr" else max(min(most) - LOSS_MARGIN_DB, 0.6 * min(most)))
        if least:
            return float(max(least)) + REJECTION_MARGIN_DB
        return UNSPECIFIED.get(quantity, 0.7 + 10 * float(np.log10(self.spec["outputs"])))

    def _input(self) -> Signal:
        return [] if self.truth.get("dead") else self.world.arriving(f"dut.{self.ports[0]}")

    def emits(self, port: str) -> Signal:
        if port == self.ports[0]:
            site = self.world.sites.get("immunity")
            return site.picked_up() if site and not self.truth.get("dead") else []
        if (port, self.mode) not in self._passed:
            self._passed[port, self.mode] = remembered(lambda hz: np.abs(self._element(port, self.ports[0], hz)) ** 2)
        return through(self._input(), self._passed[port, self.mode])

    def radiates(self, aspect: Aspect) -> list[tuple[float, float]]:
        level = self.spec["input_level"]
        return leakage(self._input(), self.truth, aspect, lambda tone: dbuv_75(tone.power_w) - level, lambda _: 90)
