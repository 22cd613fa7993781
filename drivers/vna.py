"""What SCPI network analyzers share: no preset, a ceiling on the level, and a stimulus that is put back."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, ClassVar

from drivers import trial
from drivers.base import Config, number
from drivers.errors import InstrumentError, OutOfRange
from drivers.roles.vna import NetworkSweep, Vna
from drivers.scpi import ScpiDriver, Value, Within, text
from drivers.trace import Trace

STIMULUS = ("SENS1:FREQ:STAR", "SENS1:FREQ:STOP", "SENS1:SWE:POIN")
SWEEP_OVERHEAD = 8  # up to four source ports, and a point takes longer than 1 / bandwidth


def longest_s(sweep: NetworkSweep) -> float:
    return SWEEP_OVERHEAD * sweep.points / sweep.bandwidth_hz


class VnaDriver(ScpiDriver):
    """Channel 1 holds the person's calibration.

    An analyzer extrapolates a calibration and still calls it on, and does not tell what range was calibrated. So the
    range that the channel is found with counts as the calibrated one, and is put back after each sweep.
    """

    ROLES = (Vna,)
    SAFE_ORDER = 1
    OPTIONS = ("ports",)
    MAX_LEVEL_DBM = 10.0
    MAX_INPUT_DBM = 10.0
    ROUNDED: ClassVar = {**dict.fromkeys(STIMULUS[:2], Within(amount=1.0)), "SOUR1:POW": Within(amount=0.051)}

    max_points = 1601

    def __init__(self, *arguments: Any, **named: Any) -> None:
        super().__init__(*arguments, **named)
        self._found: list[float] | None = None
        """The stimulus that has yet to be put back. It outlasts a reconnection."""
        self._source_stays_off = False

    @classmethod
    def check_config(cls, config: Config) -> None:
        if config.options.get("ports", "2") not in ("2", "4"):
            raise ValueError("give `ports` as 2 or 4")

    def initialize(self) -> None:
        self.forget()
        self.send("*CLS")
        self.switch_off()
        self._put_back()

    def acquire(self, sweep: NetworkSweep, parameters: Sequence[str], calibrated: bool) -> dict[str, Trace]:
        """A dialect's one sweep. `calibrated` says whether the sweep lies in the calibrated range."""
        raise NotImplementedError

    def run_freely(self, sweep: NetworkSweep, parameters: Sequence[str]) -> None:
        """A dialect's continuous sweep."""
        raise NotImplementedError

    def sweep(self, sweep: NetworkSweep, parameters: Sequence[str]) -> dict[str, Trace]:
        if self.note_call:
            self.note_call(trial.Call("sweep_with_source_off", (sweep, tuple(parameters)), reads=True))
        self._check(sweep)
        self._put_back()
        found = self._found = [number(reply) for reply in self.send(*(f"{header}?" for header in STIMULUS))]
        traces = self.acquire(sweep, parameters, found[0] - 1 <= sweep.start_hz and sweep.stop_hz <= found[1] + 1)
        self.verify()
        self._put_back()
        return traces

    def sweep_with_source_off(self, sweep: NetworkSweep, parameters: Sequence[str]) -> None:
        """For the self-test."""
        self._source_stays_off = True
        try:
            self.sweep(sweep, parameters)
        finally:
            self._source_stays_off = False

    def hand_over(self, sweep: NetworkSweep, parameters: Sequence[str]) -> None:
        self._check(sweep)
        self._found = None
        # The old calibration must not pass for one over the new range.
        self.send("SENS1:CORR:STAT OFF")
        self.run_freely(sweep, parameters)
        self.forget()  # the keys are the person's now

    def stimulate(self, sweep: NetworkSweep, settings: Mapping[str, Value], *commands: str) -> None:
        """Send the stimulus with a dialect's own settings, and switch the source on once all read back as sent."""
        self.forget()
        stimulus = dict(zip(STIMULUS, (sweep.start_hz, sweep.stop_hz, sweep.points), strict=True))
        level_dbm = round(sweep.level_dbm, 2)
        self.set_checked(
            {"SENS1:SWE:TYPE": "LIN", **stimulus, "SOUR1:POW": level_dbm, "SENS1:AVER:STAT": False, **settings},
            *commands,
        )
        if not self._source_stays_off:
            self.live = True
            self.send("OUTP ON")

    @property
    def max_input_dbm(self) -> float:
        rated = self.MAX_INPUT_DBM if self.config.max_input_dbm is None else self.config.max_input_dbm
        return math.inf if rated is None else rated

    def _check(self, sweep: NetworkSweep) -> None:
        ceiling = self.MAX_LEVEL_DBM if self.config.max_level_dbm is None else self.config.max_level_dbm
        if ceiling is not None and not sweep.level_dbm <= ceiling:
            raise OutOfRange(f"{sweep.level_dbm:.2f} dBm is above the VNA's limit of {ceiling:g} dBm")
        if not 2 <= sweep.points <= self.max_points:
            raise OutOfRange(f"the VNA sweeps 2 to {self.max_points} points, not {sweep.points}")

    def _put_back(self) -> None:
        self.forget()
        if self._found:
            if any(math.isnan(value) for value in self._found):
                self._found = None
                raise InstrumentError("the VNA does not tell its stimulus")
            self.send(*(f"{header} {text(value)}" for header, value in zip(STIMULUS, self._found, strict=True)))
            self._found = None

    def off(self) -> None:
        self.switch_off()

    def make_safe(self) -> None:
        self.switch_off()

    def verify(self) -> None:
        self.verify_output()
