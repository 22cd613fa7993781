"""A passive unit of BLE TV tables 20 to 31: its ports, and the loss that is defined between each pair of them."""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import combinations
from typing import Annotated, Literal

import numpy as np
from pydantic import Field, model_validator

from procedures.blt_tv.equipment import DrivenBand, Equipment
from procedures.blt_tv.passives.twin import PassiveTwin
from testexec.api import Array, Document, Limit, Model, Sources, Span, Text, UnitType, nearest, quantities as q

LOSSES = (
    "insertion_loss",
    "distribution_loss",
    "coupling_loss",
    "isolation",
    "reverse_isolation",
    "passband_loss",
    "stopband_loss",
)
SWEPT_UNITS = {**dict.fromkeys(LOSSES, "dB"), "vswr": ""}
PORTS_JA = {"in": "入力", "out": "出力", "tap": "分岐", "common": "混合", "low": "低域", "high": "高域"}
TO_AN_OUTPUT = {"splitter": "distribution_loss", "series-unit": "coupling_loss"}


class PassiveFacts(Model):
    bands: Annotated[list[q.FrequencyRange], Field(min_length=1)]
    input_level: q.Dbuv
    """Of the leakage test."""
    form: Literal["splitter", "tap", "mixer", "series-unit", "outlet"] = "splitter"
    outputs: Annotated[int, Field(ge=1, le=16)] = 2
    taps: Annotated[int, Field(ge=0, le=16)] = 0
    switch: bool = False
    """It has an upstream cut switch, and so a two-way and a one-way mode."""
    immunity: bool = False
    """BLT TV-37 applies."""

    @model_validator(mode="after")
    def _consistent(self) -> "PassiveFacts":
        if self.form == "mixer" and (len(self.bands) != 2 or self.bands[0][1] >= self.bands[1][0]):
            raise ValueError("give a mixer two bands, the lower first")
        if self.taps and self.form not in ("tap", "series-unit"):
            raise ValueError(f"a {self.form} has no `taps`. Remove them, or change its `form`")
        if (self.taps or self.form == "tap") and not (self.taps and self.outputs == 1):
            raise ValueError("give a unit with branches `outputs: 1` and the number of its `taps`")
        return self


@dataclass(frozen=True)
class Way:
    """A loss of BLT TV-31: from one port to another, over some bands."""

    quantity: str
    source: str
    sink: str
    bands: tuple[Span, ...]


class Passive(Equipment):
    KIND = "passive"
    TWIN = PassiveTwin
    STATIONS = ("chamber", "vna-bench", "immunity")

    def __init__(self, unit_type: UnitType, document: Document, sources: Sources) -> None:
        super().__init__(unit_type, document, sources)
        facts = self.facts = unit_type.facts.parse(PassiveFacts)
        self.form, self.bands = facts.form, tuple(facts.bands)
        self.outputs = ("low", "high") if self.form == "mixer" else _numbered("out", facts.outputs)
        self.taps = _numbered("tap", facts.taps)
        self.ports = ("common" if self.form == "mixer" else "in", *self.outputs, *self.taps)
        self.modes: tuple[str | None, ...] = ("two-way", "one-way") if facts.switch else (None,)

    def ways(self) -> list[Way]:
        """Every combination of ports that has a loss defined on it."""
        first, bands = self.ports[0], self.bands
        if self.form == "mixer":
            return [
                Way("passband_loss" if port == passing else "stopband_loss", first, port, (band,))
                for port in self.outputs
                for passing, band in zip(self.outputs, bands, strict=True)
            ]
        to_output = "insertion_loss" if self.taps else TO_AN_OUTPUT.get(self.form, "insertion_loss")
        return [
            *(Way(to_output, first, port, bands) for port in self.outputs),
            *(Way("coupling_loss", first, tap, bands) for tap in self.taps),
            *(Way("reverse_isolation", "out", tap, bands) for tap in self.taps),
            *(Way("isolation", one, other, bands) for one, other in combinations(self.taps or self.outputs, 2)),
        ]

    def bands_at(self, port: str) -> tuple[Span, ...]:
        """The bands that a port carries."""
        filtered = self.form == "mixer" and port in self.outputs
        return (self.bands[self.outputs.index(port)],) if filtered else self.bands

    def driven_bands(self) -> list[DrivenBand]:
        driven = []
        for low, high in self.bands:
            ports = (self.ports[0], next(port for port in self.outputs if (low, high) in self.bands_at(port)))
            driven.append(
                DrivenBand(f"{low / 1e6:g}-{high / 1e6:g} MHz", low, high, self.facts.input_level, None, ports)
            )
        return driven

    def least_gain_db(self, band: DrivenBand, hz: Array) -> Array:
        """In whichever mode loses more."""
        span = (band.start_hz, band.stop_hz)
        way = next(way for way in self.ways() if (way.source, way.sink) == band.ports and span in way.bands)
        limit = self.limits.optional(way.quantity, "dB")
        return -np.max([limit.only(mode).bounds(hz)[1] for mode in self.modes], axis=0)

    def check_own_limits(self, measured: Collection[str]) -> None:
        known = set(measured) - set(LOSSES) | {way.quantity for way in self.ways()}
        if not self.facts.immunity:
            known.discard("immunity")
        for row in self.limits:
            if problem := self._unusable(row, known):
                raise self.document.refuse(f"{row.source}: the limit of {row.quantity} {problem}", "limits")

    def _unusable(self, row: Limit, known: set[str]) -> str | None:
        """Why a row of a lab's limit file could never be applied. It would then fail nothing, unnoticed."""
        if row.quantity not in known:
            return f"is measured by no test of {self.type}. {nearest(row.quantity, sorted(known))}"
        if row.quantity not in SWEPT_UNITS:
            return None
        if row.unit != SWEPT_UNITS[row.quantity]:
            return f"has the wrong unit. Write it in {SWEPT_UNITS[row.quantity] or 'no unit'}."
        if row.mode and not self.facts.switch:
            return f"names a mode, but {self.type} has no switch. Remove `mode`."
        if row.when and (row.quantity != "vswr" or dict(row.when) not in [{"port": port} for port in self.ports]):
            return f"has a `when` that never holds. Only vswr takes one, with a `port` of {', '.join(self.ports)}."
        bands = self.bands_at(row.when.get("port", ""))
        if not any((row.start_hz or 0) <= high and low <= (row.stop_hz or high) for low, high in bands):
            return "lies outside the bands. Correct its `range`."
        return None


def port_name(port: str) -> Text:
    """In a report. English keeps the name that the requests use."""
    stem = port.rstrip("0123456789")
    return Text(port, f"{PORTS_JA[stem]} {port.removeprefix(stem)}".strip())


def _numbered(name: str, count: int) -> tuple[str, ...]:
    return tuple(name + (str(number) if number > 1 else "") for number in range(1, count + 1))
