"""Traces as spectrum analyzers save them. A file is read by its structure, whatever the model that wrote it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from testexec.files.document import Model
from testexec.files.encoding import decode, without_padding
from testexec.files.errors import Place, Refused
from testexec.files.spectra import blocks, columns
from testexec.files.spectra.blocks import Block
from testexec.files.spectra.columns import Column, Values
from testexec.files.spectra.header import (
    AVERAGING,
    DETECTORS,
    LEVEL_UNITS,
    LINEAR_UNITS,
    MODES,
    Header,
    level_unit,
    named,
)
from testexec.files.tabular import workbook
from testexec.files.tabular.points import HIGHEST_HZ, LARGEST_DB
from testexec.files.touchstone import is_touchstone
from testexec.text import hertz

MOST_TRACES = 64


class TraceOptions(Model):
    """What a user may say to settle an ambiguity."""

    trace: str | None = None
    unit: str | None = None
    frequency_unit: Literal["Hz", "kHz", "MHz", "GHz"] | None = None
    decimal: Literal["point", "comma"] | None = None
    sheet: str | None = None


@dataclass(frozen=True)
class SavedTrace:
    label: str
    """The analyzer's own number or letter for it, or else its place in the file."""
    frequencies_hz: Values
    """Rising."""
    levels: Values
    unit: str | None
    settings: dict[str, float | str]
    """Those that the file states, of rbw_hz, vbw_hz, detector, mode, attenuation_db and impedance_ohm."""
    heading: str = ""

    def nearest(self, frequency_hz: float) -> int | None:
        """The point whose bin holds a frequency. A line drawn between two points would show a level never read."""
        hz = self.frequencies_hz
        if not hz[0] - (hz[1] - hz[0]) / 2 - 1 <= frequency_hz <= hz[-1] + (hz[-1] - hz[-2]) / 2 + 1:
            return None
        return int(np.lexsort((-self.levels, np.abs(hz - frequency_hz)))[0])


def read_traces(name: str, content: bytes, options: TraceOptions | None = None) -> list[SavedTrace]:
    """The one that `options` names; or else all that the analyzer has filled, of which there is at least one."""
    options = options or TraceOptions()
    if workbook.is_workbook(content):
        rows, _ = workbook.sheet_rows(name, content, options.sheet)
    else:
        text = decode(without_padding(content), name, last_resort="latin-1")
        if is_touchstone(name, text):
            raise Refused("this is a Touchstone file, and no spectrum. Read it as a loss or a gain.", Place(name))
        rows = blocks.rows_of(name, text)
    found = blocks.find_blocks(name, rows)
    if sum(len(block.rows[0].numeric()) for block in found) > 2 * MOST_TRACES:
        raise Refused(f"this holds more than {MOST_TRACES} traces. Save one alone.", Place(name))
    traces = [trace for block in found for trace in _of_block(name, block, options)]
    if len({trace.label for trace in traces}) < len(traces) or not all(trace.label for trace in traces):
        traces = [replace(trace, label=str(number)) for number, trace in enumerate(traces, 1)]
    traces = [trace for trace in traces if trace.levels.max() > -LARGEST_DB]  # as −893 or −2147 marks an unused one
    traces = [trace for trace in traces if np.ptp(trace.levels) > 0] or traces
    if not traces:
        raise Refused("every trace in this file is blank. Save it again after a sweep.", Place(name))
    return [_with_unit(name, trace, options.unit) for trace in _chosen(name, traces, options.trace)]


def describe(settings: Mapping[str, Any]) -> str:
    """As `import --settings` takes them."""
    words = {name.partition("_")[0]: value for name, value in settings.items()}
    for name in words.keys() & {"rbw", "vbw"}:
        words[name] = hertz(words[name])
    for name, unit in (("attenuation", "dB"), ("impedance", "ohm")):
        if name in words:
            words[name] = f"{words[name]:g} {unit}"
    return ", ".join(f"{name}={value}" for name, value in words.items())


def _chosen(name: str, traces: list[SavedTrace], wanted: str | None) -> list[SavedTrace]:
    if wanted is None:
        return traces
    word = wanted.lower().removeprefix("trace").strip()
    for matches in (
        [trace for trace in traces if word == trace.label.lower()],
        [trace for trace in traces if word in (trace.heading.lower(), trace.settings.get("detector"))],
    ):
        if len(matches) == 1:
            return matches
    listed = ", ".join(trace.label for trace in traces)
    raise Refused(
        f"`{wanted}` does not name one trace that has levels. Give --trace with one of {listed}.", Place(name)
    )


def _with_unit(name: str, trace: SavedTrace, given: str | None) -> SavedTrace:
    if given is None:
        return trace
    unit = level_unit(given.replace("µ", "u").replace("μ", "u"))
    if unit is None:
        known = ", ".join(dict.fromkeys([*LEVEL_UNITS.values(), *LINEAR_UNITS.values()]))
        raise Refused(f"--unit: {given} is no unit of a level. Give one of {known}.")
    if trace.unit not in (None, unit):
        raise Refused(f"the file gives its levels in {trace.unit}, not in {unit}. Leave out --unit.", Place(name))
    return replace(trace, unit=unit)


def _of_block(name: str, block: Block, options: TraceOptions) -> Iterator[SavedTrace]:
    every, common = columns.read_columns(name, block, options.decimal), Header(block.scopes)
    if common.word("x_unit") in ("s", "sec", "ms") or common.number("span") == 0:
        raise Refused("this is a zero-span trace, against time. Give one against frequency.", Place(name))
    axes = columns.frequency_columns(every, common)
    others = [column for column in every if all(column is not axis for axis in axes)]
    levels = [column for column in others if not (column.counts_rows and column is every[0] and others[1:])]
    if not levels:
        raise Refused("no rows of levels were found. Check that this is a trace, saved as text or CSV.", Place(name))
    stated, count = common.number("points"), len(block.rows)
    if stated and (count < stated or (count > stated and not axes)):
        raise Refused(
            f"the file says that it has {stated:g} points, and has {count}. Export it again, or correct the count.",
            Place(name, block.rows[0].line),
        )
    for index, column in enumerate(levels):
        header = Header(block.scopes, index, len(levels))
        if axes:
            axis = next((each for each in reversed(axes) if each.at < column.at), axes[0])
            hz = columns.in_hertz(name, axis, header, options.frequency_unit)
        else:
            hz = columns.from_span(name, count, header, options.frequency_unit)
        if not (0 <= hz.min() < hz.max() < HIGHEST_HZ):
            raise Refused("the frequencies make no sweep. Check that this is the file meant.", Place(name))
        for at in np.flatnonzero(column.values > LARGEST_DB):
            place = Place(name, block.rows[at].line)
            raise Refused(f"{column.values[at]:g} cannot be a level. Mend the row, or save the trace again.", place)
        order, label = np.argsort(hz, kind="stable"), "" if levels[1:] else block.title
        unit, settings = _unit(column, block, header), _settings(header, column, hz)
        yield SavedTrace(label, hz[order], column.values[order], unit, settings, column.heading)


def _unit(column: Column, block: Block, header: Header) -> str | None:
    """From the nearest place that states one."""
    if header.number("unit") == 0:  # Anritsu's handhelds
        return "dBm"
    near = [row.text for row in reversed(block.above[-5:]) if not row.numeric() or blocks.TITLE.match(row.text)]
    near += [row[2] for row in block.above[-5:] if not row[1]]  # Tektronix: the trace's name, a blank, and its unit
    for words in (column.unit, column.heading, header.word("unit")):
        if unit := level_unit(words):
            return unit
    absolute = (unit for unit in map(level_unit, (*near, header.text("reference"))) if unit and unit != "dB")
    return next(absolute, None)


def _settings(header: Header, column: Column, hz: Values) -> dict[str, float | str]:
    scale = _bare_scale(header, hz)
    detector = named(header.word("detector"), DETECTORS)
    if detector == "average" and named(header.word("averaging"), AVERAGING) == "power":
        detector = "rms"  # Keysight's average detector works on the scale of `Average Type`
    found = {
        "rbw_hz": header.number("rbw", scale),
        "vbw_hz": header.number("vbw", scale),
        "detector": detector,
        "mode": named(header.word("mode"), MODES) or named(column.heading, MODES),
        "attenuation_db": header.number("attenuation"),
        "impedance_ohm": header.number("impedance"),
    }
    return {name: value for name, value in found.items() if value is not None}


def _bare_scale(header: Header, hz: Values) -> float:
    """A header that gives its span in MHz without saying so gives its bandwidths likewise."""
    span = columns.stated_span(header)
    return 1e6 if span and abs(span[1] * 1e6 - hz.max()) < np.ptp(hz) / 10 else 1.0
