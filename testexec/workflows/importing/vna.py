"""A network analyzer that answers from Touchstone files, by the ports that a step's links name."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

import numpy as np

from drivers.roles.vna import NetworkSweep
from drivers.trace import Array, Trace
from testexec.files.errors import Refused
from testexec.workflows.importing import networks
from testexec.workflows.importing.given import State, options
from testexec.workflows.importing.methods import OnVna
from testexec.workflows.importing.networks import SavedNetwork, Way
from testexec.workflows.importing.replay import Step
from testexec.workflows.importing.shortfalls import SLACK_HZ, Shortfalls, uncovered_hz, widest_step_hz

USUAL_OHMS = 75.0


@dataclass
class Networks:
    method: OnVna
    files: Sequence[SavedNetwork] = ()
    varying: Collection[str] = ()
    """The settings that have several values in this procedure."""
    edges_hz: Sequence[float] = ()
    """Of the limits."""
    role: str = "vna"
    states: list[State] = field(default_factory=list)
    ports: dict[str, None] = field(default_factory=dict)

    def instrument(self, step: Step) -> "FileVna":
        state = {setting.name: setting.value for setting in step.setup.settings}
        ports = {
            link.source.removeprefix(f"{self.role}."): link.sink.removeprefix("dut.")
            for link in step.setup.wiring
            if link.source.startswith(f"{self.role}.")
        }
        self.states.append(state)
        self.ports |= dict.fromkeys(ports.values())
        return FileVna(self, step, state, ports)


class FileVna:
    max_points = 100_001

    def __init__(self, source: Networks, step: Step, state: State, ports: dict[str, str]) -> None:
        self._source, self._method, self._step, self._state, self._ports = source, source.method, step, state, ports
        self._files = [
            each
            for each in source.files
            if each.origin == (step.procedure, step.key) or each.is_in(state, source.varying)
        ]
        self._shortfalls = Shortfalls(self._method)
        self.wanted_ohms: float | None = None
        """Known once the procedure has asked for a calibration, as it does when a trace has another impedance."""

    def hand_over(self, sweep: NetworkSweep, parameters: Sequence[str]) -> None:
        pass

    def off(self) -> None:
        pass

    def finish(self) -> None:
        self._shortfalls.tell(self._step)

    def sweep(self, sweep: NetworkSweep, parameters: Sequence[str]) -> dict[str, Trace]:
        """At the files' own points, at the sweep's ends, and where a limit changes."""
        self._step.sweeps(sweep.start_hz, sweep.stop_hz)
        ways = {name: (self._ports[name[2]], self._ports[name[1]]) for name in parameters}
        chosen = {name: self._choose(way, sweep) for name, way in ways.items()}
        files = self._files if self._method.one_axis else [file for each in chosen.values() for file in each]
        hz = np.concatenate([self._source.edges_hz, *(file.hz for file in files)])
        if not any(chosen.values()):
            hz = hz if self._method.one_axis and files else np.linspace(sweep.start_hz, sweep.stop_hz, sweep.points)
        hz = np.unique(np.r_[sweep.start_hz, hz[(hz > sweep.start_hz) & (hz < sweep.stop_hz)], sweep.stop_hz])
        return {name: self._trace(name, ways[name], chosen[name], sweep, hz) for name in parameters}

    def _choose(self, way: Way, sweep: NetworkSweep) -> list[SavedNetwork]:
        """The file that was most plainly made for this sweep; or, if none covers it, those that hold a part."""
        holding = [
            each
            for each in self._files
            if way in each.parameters and each.hz[0] < sweep.stop_hz and sweep.start_hz < each.hz[-1]
        ]
        whole = [each for each in holding if not uncovered_hz(each.hz, sweep)]
        if not whole:
            return sorted(holding, key=lambda each: each.hz[0])

        def rank(file: SavedNetwork) -> tuple[float, ...]:
            return (
                file.origin == (self._step.procedure, self._step.key),
                file.origin[0] == self._step.procedure,
                set(file.ports) == set(self._ports.values()),
                sum(file.stated(name) is not None for name in self._state),
                -round(widest_step_hz(file.hz, sweep)),
                file.ports == tuple(self._ports.values()),
            )

        best, *others = sorted(whole, key=rank, reverse=True)
        for other in others:
            alike = rank(other) == rank(best) and (other.ports, other.origin) == (best.ports, best.origin)
            if alike and not np.array_equal(other.parameters[way].values, best.parameters[way].values):
                raise Refused(
                    f"{best.given.name} and {other.given.name} hold the same measurement. "
                    "Leave one out, or tell them apart with --ports or --state."
                )
        return [best]

    def _trace(self, name: str, way: Way, files: list[SavedNetwork], sweep: NetworkSweep, hz: Array) -> Trace:
        kind = "reflection" if way[0] == way[1] else "transmission"
        ohms, corrected = self.wanted_ohms or USUAL_OHMS, True
        values = np.full(len(hz), np.nan, complex)
        if files:
            own_hz, own = _joined(files, way)
            values = networks.at(own_hz, own, hz, SLACK_HZ)
            found = [z0 for file in files for z0 in file.parameters[way].ohms]
            ohms = next((z0 for z0 in found if z0 != ohms), ohms)
            corrected = all(file.parameters[way].corrected for file in files)
            for file in files:
                file.used = True
            self._shortfalls.impedance(ohms, self.wanted_ohms)
            if self._method.judged in ("all", kind):
                self._shortfalls.points(own_hz, [file.short_name for file in files], sweep)
            if self._method.even_axis and np.isfinite(values).all():
                hz, values = networks.evenly(hz, values, sweep.points)
        elif self._method.judged in ("all", kind):
            ports = list(dict.fromkeys(way))
            self._shortfalls.missing(way, options(ports, self._state, self._source.varying))
        settings = {
            **vars(sweep),
            "level_dbm": math.nan,  # no Touchstone file states these two
            "bandwidth_hz": None,
            "points": len(hz),
            "parameter": name,
            "reference_ohms": ohms,
            "correction": "full" if corrected else "none",
            "imported_from": ", ".join(file.short_name for file in files),
        }
        return Trace(hz, values, "", "Hz", any(file.overloaded for file in files), settings)


def _joined(files: list[SavedNetwork], way: Way) -> tuple[Array, Array]:
    """Each file goes on from where those before it end."""
    hz, values = files[0].hz, files[0].parameters[way].values
    for file in files[1:]:
        beyond = file.hz > hz[-1]
        hz, values = np.r_[hz, file.hz[beyond]], np.r_[values, file.parameters[way].values[beyond]]
    return hz, values
