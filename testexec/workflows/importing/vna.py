"""A network analyzer that answers from Touchstone files, by the ports that a step's links name."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

import numpy as np

from drivers.roles.vna import NetworkSweep
from drivers.trace import Array, Trace
from testexec.files.errors import Refused
from testexec.text import Text, hertz
from testexec.verdicts.checks import CheckResult
from testexec.workflows.importing import networks
from testexec.workflows.importing.given import State, options
from testexec.workflows.importing.methods import OnVna
from testexec.workflows.importing.networks import SavedNetwork, Way
from testexec.workflows.importing.replay import Step

SLACK_HZ = 1e3  # a file in GHz may have only six decimals
USUAL_OHMS = 75.0
SPAN = Text("Part of the sweep that the files do not cover", "掃引範囲のうちファイルにない部分")
STEP = Text("Widest step between the files' points", "ファイルの測定点の最大間隔")
IMPEDANCE = Text("Reference impedance of the files", "ファイルの基準インピーダンス")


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
        self.wanted_ohms: float | None = None
        """Known once the procedure has asked for a calibration, as it does when a trace has another impedance."""

    def hand_over(self, sweep: NetworkSweep, parameters: Sequence[str]) -> None:
        pass

    def off(self) -> None:
        pass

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
        whole = [each for each in holding if not _uncovered_hz(each.hz, sweep)]
        if not whole:
            return sorted(holding, key=lambda each: each.hz[0])

        def rank(file: SavedNetwork) -> tuple[float, ...]:
            return (
                file.origin == (self._step.procedure, self._step.key),
                file.origin[0] == self._step.procedure,
                set(file.ports) == set(self._ports.values()),
                sum(file.stated(name) is not None for name in self._state),
                -round(_widest_step_hz(file.hz, sweep)),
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
            self._check_impedance(ohms)
            if self._method.judged in ("all", kind):
                self._check_points(own_hz, files, sweep)
            if self._method.even_axis and np.isfinite(values).all():
                hz, values = networks.evenly(hz, values, sweep.points)
        elif self._method.judged in ("all", kind):
            self._lacks(way, sweep)
        settings = {
            **vars(sweep),
            **dict.fromkeys(("level_dbm", "bandwidth_hz"), math.nan),  # no Touchstone file states them
            "points": len(hz),
            "parameter": name,
            "reference_ohms": ohms,
            "correction": "full" if corrected else "none",
            "imported_from": ", ".join(file.short_name for file in files),
        }
        return Trace(hz, values, "", "Hz", any(file.overloaded for file in files), settings)

    def _lacks(self, way: Way, sweep: NetworkSweep) -> None:
        span, ports = _span(sweep), list(dict.fromkeys(way))
        if ports[1:]:
            ports = [port for port in self._ports.values() if port in way]
            what = Text(f"transmission from {way[0]} to {way[1]}, {span}", f"{way[0]} → {way[1]} の伝送、{span}")
        else:
            what = Text(f"reflection at {way[0]}, {span}", f"{way[0]} の反射、{span}")
        self._step.lacks(what, options(ports, self._state, self._source.varying), self._method.spoils)

    def _check_impedance(self, ohms: float) -> None:
        if (wanted := self.wanted_ohms) and ohms != wanted:
            advice = Text(
                f"Nothing is renormalized. Calibrate at {wanted:g} Ω, with that system impedance, and save the files again.",
                f"インピーダンス変換は行いません。システムインピーダンス {wanted:g} Ω で校正し、保存し直してください。",
            )
            self._step.found.append(
                CheckResult(
                    name="imported_impedance",
                    title=IMPEDANCE,
                    value=ohms,
                    unit="Ω",
                    min=wanted,
                    max=wanted,
                    advice=advice,
                )
            )

    def _check_points(self, hz: Array, files: list[SavedNetwork], sweep: NetworkSweep) -> None:
        names, span, side = ", ".join(file.short_name for file in files), _span(sweep), self._method.spoils
        most_hz = max(self._method.step_hz, (sweep.stop_hz - sweep.start_hz) / (sweep.points - 1)) + SLACK_HZ
        advice = Text(
            f"Save {names} again, to cover {span} in steps of at most {most_hz / 1e6:.2f} MHz.",
            f"{span} を {most_hz / 1e6:.2f} MHz 以下の間隔で掃引し、{names} を保存し直してください。",
        )
        for name, title, found_hz, bound_hz in (
            ("imported_span", SPAN, _uncovered_hz(hz, sweep), 0),
            ("imported_step", STEP, _widest_step_hz(hz, sweep), most_hz),
        ):
            value, most = found_hz / 1e6, bound_hz / 1e6
            self._step.found.append(
                CheckResult(name=name, title=title, value=value, unit="MHz", max=most, side=side, advice=advice)
            )


def _joined(files: list[SavedNetwork], way: Way) -> tuple[Array, Array]:
    """Each file goes on from where those before it end."""
    hz, values = files[0].hz, files[0].parameters[way].values
    for file in files[1:]:
        beyond = file.hz > hz[-1]
        hz, values = np.r_[hz, file.hz[beyond]], np.r_[values, file.parameters[way].values[beyond]]
    return hz, values


def _uncovered_hz(hz: Array, sweep: NetworkSweep) -> float:
    return float(sum(short for short in (hz[0] - sweep.start_hz, sweep.stop_hz - hz[-1]) if short > SLACK_HZ))


def _widest_step_hz(hz: Array, sweep: NetworkSweep) -> float:
    inside = (hz[1:] > sweep.start_hz + SLACK_HZ) & (hz[:-1] < sweep.stop_hz - SLACK_HZ)
    return float(np.diff(hz)[inside].max(initial=0))


def _span(sweep: NetworkSweep) -> str:
    return f"{hertz(sweep.start_hz)} – {hertz(sweep.stop_hz)}"
