"""The public names: all that a procedure needs. Drivers also use `drivers.base`, `drivers.scpi` and `drivers.roles`."""

from drivers.trace import Array, Trace
from testexec.files import quantities
from testexec.files.document import Document, Model, read_yaml
from testexec.files.errors import Refused, nearest
from testexec.files.sources import Sources
from testexec.method.agreeing import until_two_agree
from testexec.method.bench import Bench
from testexec.method.check import Check, Moment
from testexec.method.part import Part, Parts
from testexec.method.probe import Probe
from testexec.method.procedure import Baseline, Needs, Procedure, Span, Use
from testexec.method.record import Record
from testexec.method.run import Run
from testexec.method.setup import Climate, Setting, Setup, Supply
from testexec.method.unit import DutFile, Truth, Twin, Unit
from testexec.station.station import Station
from testexec.station.wiring import Link
from testexec.text import Text, Words, hertz, say
from testexec.verdicts.checks import CheckResult
from testexec.verdicts.limits import EDGE_HZ, Limit, LimitLine, Limits
from testexec.verdicts.measurement import Measurement, Verdict, worst
from testexec.verdicts.sheets import Conditions, Curve, Figure, Form, LimitOf, Note, Plot, Sheet, Style
from testexec.verdicts.types import UnitType, parse_bound, shipped_type, spelling

__all__ = [
    "EDGE_HZ",
    "Array",
    "Baseline",
    "Bench",
    "Check",
    "CheckResult",
    "Climate",
    "Conditions",
    "Curve",
    "Document",
    "DutFile",
    "Figure",
    "Form",
    "Limit",
    "LimitLine",
    "LimitOf",
    "Limits",
    "Link",
    "Measurement",
    "Model",
    "Moment",
    "Needs",
    "Note",
    "Part",
    "Parts",
    "Plot",
    "Probe",
    "Procedure",
    "Record",
    "Refused",
    "Run",
    "Setting",
    "Setup",
    "Sheet",
    "Sources",
    "Span",
    "Station",
    "Style",
    "Supply",
    "Text",
    "Trace",
    "Truth",
    "Twin",
    "Unit",
    "UnitType",
    "Use",
    "Verdict",
    "Words",
    "hertz",
    "nearest",
    "parse_bound",
    "quantities",
    "read_yaml",
    "say",
    "shipped_type",
    "spelling",
    "until_two_agree",
    "worst",
]
