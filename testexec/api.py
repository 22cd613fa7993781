"""The public names: all that a procedure needs. Drivers also use `drivers.base`, `drivers.scpi` and `drivers.roles`."""

from drivers.trace import Array, Trace
from testexec.files.errors import Refused
from testexec.method.bench import Bench
from testexec.method.procedure import Needs, Procedure, Use
from testexec.method.record import Record
from testexec.method.run import Run
from testexec.method.setup import Climate, Setting, Setup, Supply
from testexec.method.unit import Unit
from testexec.station.station import Station
from testexec.station.wiring import Link
from testexec.text import Text
from testexec.verdicts.measurement import Measurement, Verdict, worst
from testexec.verdicts.sheets import Curve, Form, Note, Plot, Sheet

__all__ = [
    "Array",
    "Bench",
    "Climate",
    "Curve",
    "Form",
    "Link",
    "Measurement",
    "Needs",
    "Note",
    "Plot",
    "Procedure",
    "Record",
    "Refused",
    "Run",
    "Setting",
    "Setup",
    "Sheet",
    "Station",
    "Supply",
    "Text",
    "Trace",
    "Unit",
    "Use",
    "Verdict",
    "worst",
]
