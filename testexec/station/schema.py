"""The station file."""

import re
from itertools import pairwise
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from drivers.port import is_serial, resource_name
from testexec.files import quantities as q
from testexec.files.dates import Date
from testexec.files.document import Model, Name
from testexec.files.tabular.settings import Settings
from testexec.files.typed import narrow
from testexec.station.bench_truth import BenchTruth
from testexec.station.budgets import Budget, Rule
from testexec.station.hours import WorkingHours

MANUAL = "manual"
SharedWait = Literal["burn-in", "climate", "warm-up"]
TERMINATORS = {"LF": "\n", "CR": "\r", "CRLF": "\r\n"}
SERIAL_KEYS = ("baud_rate", "data_bits", "stop_bits", "parity", "handshake")


def _listed(value: Any) -> Any:
    return value if isinstance(value, list) else [value]


def _table(value: Any) -> Any:
    """`cable.csv`, `5.72 dB` and `{10 MHz: 0.2 dB, …}` are short for a file, a value and points."""
    if isinstance(value, dict):
        return {"points": value} if value and all(key[:1].isdigit() for key in value) else value
    is_value = re.fullmatch(rf"(?i){q.NUMBER}(,\d+)?\s*(db[^.]{{0,5}}|[a-z]{{0,3}})", q.normalise(str(value)))
    return {"value" if is_value else "file": value}


def _tables(value: Any) -> Any:
    for first, second in pairwise(map(str, _listed(value))):
        if first.isdecimal() and second[:1].isdecimal():
            raise ValueError(f"`{first},{second}` may be one number or two. Use a decimal point, or write `{first} dB`")
    return _listed(value)


def _points(value: Any) -> Any:
    seen: dict[float, str] = {}
    for key in value if isinstance(value, dict) else ():
        hz = q.parse(key, q.FREQUENCY)
        if seen.setdefault(hz, key) != key:
            raise ValueError(f"`{seen[hz]}` and `{key}` are the same frequency. Keep one")
    return value


def _manual_in_any_case(driver: str) -> str:
    return MANUAL if driver.lower() == MANUAL else driver


def _travel(value: Any) -> Any:
    return q.parse_range(value, q.LENGTH | q.ANGLE)


def _link(value: Any) -> Any:
    if not isinstance(value, str) or ">" not in narrow(value):
        raise ValueError("write a cable as `from > path > to`")
    return [part.strip() for part in narrow(value).split(">")]


class TableEntry(Settings):
    file: str | None = None
    value: q.Decibels | None = None
    points: Annotated[dict[q.Hertz, q.Decibels], BeforeValidator(_points)] | None = None

    @model_validator(mode="after")
    def _one_source(self) -> "TableEntry":
        if [self.file, self.value, self.points or None].count(None) != 2:
            raise ValueError("give one of file, value and points")
        if self.file is None and (idle := self.model_fields_set & Settings.model_fields.keys()):
            raise ValueError(f"`{idle.pop()}` says how a `file` is read. Remove it")
        return self


Tables = Annotated[list[Annotated[TableEntry, BeforeValidator(_table)]], BeforeValidator(_tables)]
Channels = Annotated[frozenset[int], BeforeValidator(_listed)]
Cabling = list[Annotated[list[str], BeforeValidator(_link)]]


class Traceable(Model):
    asset: str = ""
    certificate: str = ""
    calibration_due: Date | None = None


class InstrumentEntry(Traceable):
    driver: Annotated[Name, AfterValidator(_manual_in_any_case)]
    address: Name = ""
    timeout: Annotated[q.Seconds, Field(gt=0)] = 5.0
    device: Name = ""
    range: q.FrequencyRange | None = None
    max_level: q.Dbm | None = None
    max_input: q.Dbm | None = None
    travel: Annotated[tuple[float, float], BeforeValidator(_travel)] | None = None
    speed: Annotated[q.Speed, Field(gt=0)] | None = None
    polarizer: bool = True
    flip_time: Annotated[q.Seconds, Field(ge=0)] = 4.0
    faces: dict[str, q.Degrees] = Field(default_factory=dict)
    options: dict[str, str] = Field(default_factory=dict)
    baud_rate: Annotated[int, Field(gt=0)] = 9600
    data_bits: Annotated[int, Field(ge=7, le=8)] = 8
    stop_bits: Annotated[int, Field(ge=1, le=2)] = 1
    parity: Literal["none", "even", "odd"] = "none"
    handshake: Literal["none", "xon_xoff", "rts_cts", "dtr_dsr"] = "none"
    terminator: Literal[*TERMINATORS] | None = None  # type: ignore[valid-type]
    adapter: Name = ""

    @model_validator(mode="after")
    def _keys_fit_the_address(self) -> "InstrumentEntry":
        if self.adapter and not re.fullmatch(r"(?i)GPIB\d*::\d+(::INSTR)?", self.address):
            raise ValueError("behind an `adapter`, write the `address` as GPIB0::18::INSTR")
        if self.address.upper().startswith("PRLGX"):
            raise ValueError("give a Prologix adapter as `adapter`, and the `address` as GPIB0::18::INSTR")
        port = resource_name(self.adapter or self.address)
        if port and not is_serial(port) and (idle := sorted(self.model_fields_set & set(SERIAL_KEYS))):
            raise ValueError(f"`{idle[0]}` is for a serial port, such as ASRL3::INSTR. Remove it")
        return self


class PathEntry(Traceable):
    loss: Tables = Field(default_factory=list)
    gain: Tables = Field(default_factory=list)
    measured: bool = False
    close: Channels = frozenset()

    @model_validator(mode="after")
    def _has_a_correction(self) -> "PathEntry":
        if not (self.loss or self.gain or self.measured):
            raise ValueError("give the path's `loss` (`0 dB` if it has none) or `gain`, or `measured: true`")
        return self


class TransducerEntry(Traceable):
    site: Name = ""
    factor: Tables = Field(default_factory=list)
    gain: Tables = Field(default_factory=list)
    loss: Tables = Field(default_factory=list)
    enr: Tables = Field(default_factory=list)
    voltage: Literal["terminated", "open-circuit"] = "terminated"
    options: dict[str, str] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _one_table(self) -> "TransducerEntry":
        if len([tables for tables in (self.factor, self.gain, self.loss, self.enr) if tables]) != 1:
            raise ValueError("give one of factor, gain, loss and enr")
        return self


class SlotEntry(Model):
    close: Annotated[Channels, Field(min_length=1)]
    cabled: Cabling = Field(default_factory=list)
    paths: dict[str, PathEntry] = Field(default_factory=dict)


class SharedEntry(Model):
    """A wait that several units can sit through together."""

    units: Annotated[int, Field(ge=1, le=40)] = 1
    slots: Annotated[list[Name], BeforeValidator(_listed)] = Field(default_factory=list)
    load: Annotated[q.Amperes, Field(gt=0)]
    """The most that the supply can carry."""

    @model_validator(mode="after")
    def _says_how_many_fit(self) -> "SharedEntry":
        if ("units" in self.model_fields_set) == bool(self.slots) or len(set(self.slots)) < len(self.slots):
            raise ValueError(
                "give either the number of `units` on one supply, or the `slots` that wait together, each once"
            )
        return self

    def carries(self, amperes: float) -> bool:
        """With a fifth to spare, so that the supply does not reach its limit as the units warm up."""
        return 1.2 * amperes <= self.load


class Notify(Model):
    webhook: Annotated[str, Field(pattern="^https?://")] | None = None
    command: list[str] = Field(default_factory=list)


class BaselineEntry(Model):
    """Written by `testexec baseline`."""

    date: Date
    operator: str = ""
    simulated: bool = False
    unit: str = ""
    values: Annotated[dict[q.Hertz, float], BeforeValidator(_points), Field(min_length=1)]


class StationFile(Model):
    format: Annotated[int, Field(ge=1, le=1)] = 1
    name: str = ""
    include: Annotated[list[str], BeforeValidator(_listed)] = Field(default_factory=list)
    visa_library: str = "@py"
    instruments: dict[str, InstrumentEntry] = Field(default_factory=dict)
    paths: dict[str, PathEntry] = Field(default_factory=dict)
    transducers: dict[str, TransducerEntry] = Field(default_factory=dict)
    sites: dict[str, dict[str, Any]] = Field(default_factory=dict)
    cabled: Cabling = Field(default_factory=list)
    slots: dict[str, SlotEntry] = Field(default_factory=dict)
    shared: dict[SharedWait, SharedEntry] = Field(default_factory=dict)
    working_hours: WorkingHours | None = None
    baselines: dict[str, BaselineEntry] = Field(default_factory=dict)
    decision_rule: Rule = "simple"
    uncertainty: dict[str, Annotated[list[Budget], BeforeValidator(_listed)]] = Field(default_factory=dict)
    notify: Notify = Field(default_factory=Notify)
    transcript: bool = False
    simulate: BenchTruth | None = None
    simulator: Annotated[str, Field(pattern=r"^127\.0\.0\.1:\d{1,5}$")] | None = None
