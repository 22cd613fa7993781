"""A vector network analyzer, whatever its dialect.

It finds what is on test port 1 through `world.peer("vna.1")`, and asks that device for

    scattering(port_out, port_in, frequencies_hz, drive_w)

which is the complex wave that leaves `port_out` for a wave of 1 into `port_in`, at each frequency, with every other
port terminated. The ports are the device's own names, such as "in". `drive_w` is the incident power, for a unit that
compresses. The reference is 75 Ω, unless the device has an attribute `reference_ohms`. A test port with nothing on it
is open, and two test ports that are cabled together are a through.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from simulators.physics.signals import Array, watts
from simulators.scpi import ScpiInstrument
from simulators.world import Spec, World

NOISE_DBM_PER_HZ = -130.0  # assumed
LOAD_MATCH = 0.04  # assumed, of a test port before correction
DIRECTIVITY = 0.03  # likewise
COMPRESSION_DBM = 22.0
CABLE_DELAY_S = 6e-9
FOUND_HZ = (1e6, 4.5e9)


class NetworkAnalyzer(ScpiInstrument):
    """A dialect supplies the settings start, stop, points, level, bandwidth, output, correction and impedance.

    It is found calibrated on all ports at 75 Ω from 1 MHz to 4.5 GHz; a preset or a power cut loses that. `truth` may
    hold `correction: false`, another `reference`, `calibrated: [start, stop]`, `calibrated_ports`, the number of a
    `loose` test port, and `calibration_fails: true`.
    """

    def __init__(self, world: World, role: str, spec: Spec) -> None:
        self.ports = int(spec.get("options", {}).get("ports", 2))
        super().__init__(world, role, spec)
        start_hz, stop_hz = self.truth.get("calibrated", FOUND_HZ)
        self.state.update(start=start_hz, stop=stop_hz)
        self._store(self.truth.get("reference", 75.0), self.truth.get("calibrated_ports", range(1, self.ports + 1)))
        self.state["correction"] = self.truth.get("correction", True)

    def preset(self) -> None:
        super().preset()
        self.calibrated_ports: list[int] = []
        self.calibrated_hz = (0.0, 0.0)
        self.through_only = False
        """The calibration is a normalisation from its second port to its first."""
        self._shown: dict[tuple[int, int], Array] = {}
        self._pending: dict[tuple[int, int], Array] = {}

    def active(self) -> bool:
        return bool(self.state["output"])

    def changed(self, name: str) -> None:
        state = self.state
        if name in ("start", "stop") and state["start"] > state["stop"]:
            state["start"] = state["stop"] = state[name]

    def calibrate(self, ohms: float, ports: Sequence[int]) -> None:
        """A person makes a full calibration over the present range."""
        if not self.truth.get("calibration_fails"):
            self._store(ohms, ports)

    def normalise(self, ohms: float, ports: Sequence[int]) -> None:
        """A person normalises the transmission to the first port from the second."""
        if not self.truth.get("calibration_fails"):
            self._store(ohms, ports, through_only=True)

    def _store(self, ohms: float, ports: Sequence[float], through_only: bool = False) -> None:
        self.calibrated_ports, self.through_only = [int(port) for port in ports], through_only
        self.calibrated_hz = (self.state["start"], self.state["stop"])
        self.state.update(impedance=ohms, correction=True)

    def corrects(self, out: int, into: int) -> bool:
        """Whether the calibration is applied to a parameter. Outside its range it is applied too, and is wrong."""
        ports = self.calibrated_ports
        return bool(self.state["correction"]) and (
            [out, into] == ports if self.through_only else out in ports and into in ports
        )

    def frequencies_hz(self) -> Array:
        return np.linspace(self.state["start"], self.state["stop"], int(self.state["points"]))

    def start_sweep(self, parameters: Sequence[tuple[int, int]]) -> None:
        """Each parameter is the receiving port and the source port."""
        if self.world.now >= self.busy_until:
            self._shown = self._pending
        hz, drive_w = self.frequencies_hz(), watts(self.state["level"])
        matrix = self._matrix(hz, drive_w, parameters)
        self._pending = {pair: self._read(matrix[pair], hz, drive_w, *pair) for pair in parameters}
        if not self.through_only:
            for port in (out for out, into in parameters if out == into and self.corrects(out, into)):
                self._pending[port, port] += self._correction_noise(port, hz, drive_w)
        passes = len({into for _, into in parameters} if self.through_only else self.calibrated_ports) or 1
        self.busy_until = self.world.now + passes * (0.01 + len(hz) * (1 / self.state["bandwidth"] + 1e-5))

    def _correction_noise(self, port: int, hz: Array, drive_w: float) -> Array:
        """A full correction takes load match × S21 × S12 off a reflection, and so adds the noise of one times the other."""
        others = [other for other in self.calibrated_ports if other != port]
        matrix = self._matrix(hz, drive_w, [pair for other in others for pair in ((other, port), (port, other))])
        gain = np.sqrt(sum((np.abs(each) ** 2 for each in matrix.values()), np.zeros(len(hz))))
        noise = LOAD_MATCH * gain * self._noise(hz, drive_w)
        return np.asarray(noise if self.active() else np.zeros_like(noise))

    def _noise(self, hz: Array, drive_w: float) -> Array:
        sigma = np.sqrt(watts(NOISE_DBM_PER_HZ) * self.state["bandwidth"] / drive_w / 2)
        real, imaginary = self.world.rng.normal(0, sigma, (2, len(hz)))
        return np.asarray(real + 1j * imaginary)

    def data(self, out: int, into: int) -> Array:
        """The trace on the screen: the one before, until the sweep has ended."""
        traces = self._pending if self.world.now >= self.busy_until else self._shown
        return traces.get((out, into), np.zeros(int(self.state["points"]), complex))

    def _matrix(self, hz: Array, drive_w: float, wanted: Sequence[tuple[int, int]]) -> dict[tuple[int, int], Array]:
        numbers = range(1, self.ports + 1)
        peers = {n: None if n == self.truth.get("loose") else self.world.peer(f"{self.role}.{n}") for n in numbers}
        devices = {n: self.world.device(peer.partition(".")[0]) for n, peer in peers.items() if peer}

        def element(out: int, into: int) -> Array:
            value: Any = float(out == into and devices.get(out) is None)
            if devices.get(into) is self:
                value = float(peers[into] == f"{self.role}.{out}" and peers[out] is not None)
            elif devices.get(into) is not None and devices[into] is devices.get(out):
                port_out, port_in = (str(peers[n]).partition(".")[2] for n in (out, into))
                value = devices[into].scattering(port_out, port_in, hz, drive_w)
            return np.zeros(len(hz), complex) + value

        ohms = self.state["impedance"]
        own = [
            getattr(devices[n], "reference_ohms", 75.0) if devices.get(n) not in (None, self) else ohms for n in numbers
        ]
        if all(each == ohms for each in own):
            return {pair: element(*pair) for pair in wanted}
        s = np.moveaxis(np.array([[element(out, into) for into in numbers] for out in numbers]), -1, 0)
        step = np.diag([(ohms - each) / (ohms + each) for each in own])
        s = (s - step) @ np.linalg.inv(np.eye(self.ports) - step @ s)
        return {(out, into): s[:, out - 1, into - 1] for out, into in wanted}

    def _read(self, true: Array, hz: Array, drive_w: float, out: int, into: int) -> Array:
        turn = np.exp(-2j * np.pi * hz * 2 * CABLE_DELAY_S)
        raw = true * 10 ** (-(0.4 + 1.6 * np.sqrt(hz / 1e9)) / 20) * turn * (1 + LOAD_MATCH * turn)
        if out == into:
            raw = raw + DIRECTIVITY
        seen = raw
        if self.corrects(out, into):
            inside = (hz >= self.calibrated_hz[0] - 1) & (hz <= self.calibrated_hz[1] + 1)
            seen = np.where(inside, true * (1 + 0.004 * turn) if self.through_only else true, raw)
        if out != into:
            seen = seen / np.sqrt(1 + np.abs(seen) ** 2 * drive_w / watts(COMPRESSION_DBM))
        noise = self._noise(hz, drive_w)
        return np.asarray(seen + noise) if self.active() else noise
