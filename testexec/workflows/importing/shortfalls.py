"""How far Touchstone files fall short of the sweeps of one step."""

import numpy as np

from drivers.roles.vna import NetworkSweep
from drivers.trace import Array
from testexec.text import Text, hertz
from testexec.verdicts.checks import CheckResult
from testexec.workflows.importing.methods import OnVna
from testexec.workflows.importing.networks import Way
from testexec.workflows.importing.replay import Step

SLACK_HZ = 1e3  # a file in GHz may have only six decimals
SPAN = Text("Part of the sweep that the files do not cover", "掃引範囲のうちファイルにない部分")
STEP = Text("Widest step between the files' points", "ファイルの測定点の最大間隔")
IMPEDANCE = Text("Reference impedance of the files", "ファイルの基準インピーダンス")


def uncovered_hz(hz: Array, sweep: NetworkSweep) -> float:
    return float(sum(short for short in (hz[0] - sweep.start_hz, sweep.stop_hz - hz[-1]) if short > SLACK_HZ))


def widest_step_hz(hz: Array, sweep: NetworkSweep) -> float:
    inside = (hz[1:] > sweep.start_hz + SLACK_HZ) & (hz[:-1] < sweep.stop_hz - SLACK_HZ)
    return float(np.diff(hz)[inside].max(initial=0))


class Shortfalls:
    """They are told when the step has ended: a procedure may sweep in parts, and a person saves the whole."""

    def __init__(self, method: OnVna) -> None:
        self._method = method
        self._missing: dict[Way, str] = {}
        self._points: list[tuple[str, float, float, float]] = []
        self._impedances: list[tuple[float, float]] = []

    def missing(self, way: Way, how: str) -> None:
        self._missing[way] = how

    def impedance(self, ohms: float, wanted_ohms: float | None) -> None:
        if wanted_ohms and ohms != wanted_ohms:
            self._impedances.append((ohms, wanted_ohms))

    def points(self, hz: Array, names: list[str], sweep: NetworkSweep) -> None:
        most_hz = max(self._method.step_hz, (sweep.stop_hz - sweep.start_hz) / (sweep.points - 1)) + SLACK_HZ
        self._points.append((", ".join(names), uncovered_hz(hz, sweep), widest_step_hz(hz, sweep), most_hz))

    def tell(self, step: Step) -> None:
        span, side = " – ".join(map(hertz, step.span_hz or ())), self._method.spoils
        for ohms, wanted in self._impedances:
            advice = Text(
                f"Nothing is renormalized. Calibrate at {wanted:g} Ω, with that system impedance, and save the files again.",
                f"インピーダンス変換は行いません。システムインピーダンス {wanted:g} Ω で校正し、保存し直してください。",
            )
            step.found.append(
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
        for (source, sink), how in self._missing.items():
            if source == sink:
                what = Text(f"reflection at {source}, {span}", f"{source} の反射、{span}")
            elif (sink, source) in self._missing:
                if source > sink:  # one file holds both directions
                    continue
                what = Text(
                    f"transmission between {source} and {sink}, {span}", f"{source} と {sink} の間の伝送、{span}"
                )
            else:
                what = Text(f"transmission from {source} to {sink}, {span}", f"{source} → {sink} の伝送、{span}")
            step.lacks(what, how, side)
        finest_mhz = min((most_hz for *_, most_hz in self._points), default=0) / 1e6
        for names, short_hz, widest_hz, most_hz in self._points:
            advice = Text(
                f"Save {names} again, to cover {span} in steps of at most {finest_mhz:.2f} MHz.",
                f"{span} を {finest_mhz:.2f} MHz 以下の間隔で掃引し、{names} を保存し直してください。",
            )
            for name, title, hz, bound_hz in (
                ("imported_span", SPAN, short_hz, 0),
                ("imported_step", STEP, widest_hz, most_hz),
            ):
                step.found.append(
                    CheckResult(
                        name=name, title=title, value=hz / 1e6, unit="MHz", max=bound_hz / 1e6, side=side, advice=advice
                    )
                )
