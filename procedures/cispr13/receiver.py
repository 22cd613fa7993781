"""A broadcast receiver, or equipment associated with one."""

from collections.abc import Collection
from typing import Annotated, Literal, NamedTuple

from pydantic import BeforeValidator, Field

from procedures.checks.idle_limits import never_acts
from procedures.cispr13.twin import Positive, ReceiverTwin
from testexec.api import Document, DutFile, Limit, Model, Sources, Unit, UnitType, hertz, quantities as q

System = Literal["terrestrial", "cable", "satellite", "digital-sound", "analog", "fm", "am"]
Statement = Annotated[str, Field(min_length=1)]
Luminance = Annotated[float, BeforeValidator(lambda text: q.parse(text, {"cd/m2": 1})), Field(gt=0)]


class Wanted(NamedTuple):
    level_dbuv: float
    """At the antenna terminal, on 75 Ω."""
    reach_hz: float
    """The signal lies within this of the tuning."""
    tuning_hz: tuple[float, float]
    """What a declared tuning must lie within."""


WANTED: dict[str, Wanted] = {
    "terrestrial": Wanted(54, 3.5e6, (30e6, 1e9)),  # A.5.3.3
    "cable": Wanted(60, 3.5e6, (30e6, 1e9)),
    "satellite": Wanted(60, 20e6, (950e6, 3224e6)),
    "digital-sound": Wanted(50, 1e6, (30e6, 1e9)),  # A.5.3.2
    "analog": Wanted(70, 5.5e6, (30e6, 1e9)),  # 5.4.1
    "fm": Wanted(60, 0.5e6, (30e6, 1e9)),
    "am": Wanted(60, 10e3, (140e3, 30e6)),  # the standard gives no level
}
RELAXED_IFS_HZ = (57e6, 58.75e6)  # table 5, note 1
OUTDOOR_TUNING_HZ = (10.7e9, 12.75e9)
ORIGINS = ("fundamental", "harmonic", "other")
# Each quantity's band, its unit, and the conditions that a row may have besides its detector.
LIMITED: dict[str, tuple[float, float, str, dict[str, Collection[str]]]] = {
    "mains_disturbance": (150e3, 30e6, "dBuV", {}),
    "antenna_disturbance": (30e6, 2150e6, "dBuV", {"origin": ORIGINS}),
    "output_disturbance": (30e6, 2150e6, "dBuV", {"origin": ("wanted", "harmonic", "other")}),
    "disturbance_power": (30e6, 300e6, "dBpW", {}),
    "radiated_disturbance": (30e6, 1e9, "dBuV/m", {"origin": ORIGINS, "relaxation": ("none", "vhf", "uhf")}),
    "radiated_power": (1e9, 18e9, "dBpW", {"origin": ORIGINS}),
    "oscillator_leakage": (9e9, 13e9, "dBpW", {"table_8": ("none", "cs-digital", "bs-110cs")}),
}


class Lead(Model):
    name: Annotated[str, Field(min_length=1, pattern=r"^[^|]*$")]
    length: Annotated[q.Metres, Field(ge=0.25)] | None = None
    """Of a lead to a part that has no other lead. Any other is extended (5.6.3)."""
    between_units: bool = False
    """Joins two parts of the equipment, and is measured toward each."""


MAINS = Lead(name="mains")


class ReceiverFile(DutFile):
    system: System | None = None
    tuning: Positive | None = None
    intermediate_frequency: Annotated[q.Hertz, Field(ge=0)] | None = None
    oscillator: Literal["above", "below"] | None = None
    oscillators: Annotated[list[Positive], Field(min_length=1)] | None = None
    """The frequency of every local oscillator that runs. To give them says that there are no others."""
    antenna_terminal: bool = True
    terminated_input: bool = False
    """5.7.3 allows a load in place of the wanted signal."""
    impedance: Annotated[q.Ohms, Field(gt=0)] = 75.0
    coaxial_input: bool | None = None
    mains_powered: bool = True
    modulator: Annotated[q.Hertz, Field(ge=32e6, le=990e6)] | None = None
    """The vision carrier of an RF modulator."""
    leads: Annotated[list[Lead], Field(min_length=1)] | None = None
    antenna_gain: q.Decibels | None = None
    """Of an outdoor unit whose reflector cannot be taken off, in dBi."""
    reflector_diameter: Annotated[q.Metres, Field(gt=0)] | None = None
    table_8: Literal["cs-digital", "bs-110cs"] | None = None
    operating_mode: Statement | None = None
    input_signal: Statement | None = None
    test_picture: Statement | None = None
    luminance: Luminance | None = None
    site_check: Statement | None = None
    microwave_site_check: Statement | None = None


class ReceiverFacts(Model):
    """What holds for a type where its DUT file is silent."""

    systems: list[System] = Field(default_factory=list)
    tuning: q.Hertz | None = None
    intermediate_frequency: q.Hertz | None = None
    oscillator: Literal["above", "below"] = "above"
    coaxial_input: bool = True
    card: bool = False


class Receiver(Unit):
    KIND = "receiver"
    FILE = ReceiverFile
    TWIN = ReceiverTwin
    STATIONS = ("emc-room",)

    def __init__(self, unit_type: UnitType, document: Document, sources: Sources) -> None:
        super().__init__(unit_type, document, sources)
        file, facts = self.file, unit_type.facts.parse(ReceiverFacts)
        self.card, self.outdoor = facts.card, "oscillator_leakage" in self.limits
        self.system: str | None = file.system or next(iter(facts.systems), None)
        self.tuning_hz: float = file.tuning or facts.tuning or 0.0
        self.ohms: float = file.impedance
        coaxial = facts.coaxial_input if file.coaxial_input is None else file.coaxial_input
        self.coaxial_input: bool = coaxial and file.antenna_terminal
        self.leads: list[Lead] = list(file.leads or ())
        if file.mains_powered and not any(lead.name.lower() == MAINS.name for lead in self.leads):
            self.leads.append(MAINS)  # one that is listed by another name is measured twice
        declared = file.intermediate_frequency
        self.if_hz: float | None = facts.intermediate_frequency if declared is None else declared
        side = 1 if (file.oscillator or facts.oscillator) == "above" else -1
        tuned_hz = [] if self.if_hz is None else [self.tuning_hz + side * self.if_hz]
        self.oscillators_hz = tuple(dict.fromkeys(round(hz) for hz in (*tuned_hz, *(file.oscillators or ()))))
        self._check(facts)

    def _check(self, facts: ReceiverFacts) -> None:
        file, refuse = self.file, self.document.refuse
        belongs = {
            **dict.fromkeys(("system", "antenna_terminal"), bool(facts.systems)),
            **dict.fromkeys(("tuning", "intermediate_frequency", "oscillator", "oscillators"), bool(facts.tuning)),
            "terminated_input": bool(facts.systems) and file.antenna_terminal,
            "reflector_diameter": file.antenna_gain is not None,
            "modulator": "output_disturbance" in self.limits,
            "leads": "disturbance_power" in self.limits,
            "site_check": "site_deviation" in self.limits,
            "microwave_site_check": "site_variation" in self.limits,
            "antenna_gain": self.outdoor,
            "table_8": self.outdoor and file.antenna_gain is None,
        }
        for key, allowed in belongs.items():
            if getattr(file, key) != ReceiverFile.model_fields[key].default and not allowed:
                raise refuse(f"`{key}` has no meaning for this {self.type}. Remove it, or correct `type`.", key)
        if file.system and file.system not in facts.systems:
            raise refuse(f"the `system` of a {self.type} is one of {', '.join(facts.systems)}.", "system")
        if self.system or self.outdoor:
            low, high = WANTED[self.system].tuning_hz if self.system else OUTDOOR_TUNING_HZ
            if not low <= self.tuning_hz <= high:
                raise refuse(f"give a `tuning` between {hertz(low)} and {hertz(high)}.", "tuning")
        if min(self.oscillators_hz, default=1) <= 0:
            raise refuse("this puts the oscillator below 0 Hz. Check it, and `oscillator`.", "intermediate_frequency")
        if file.intermediate_frequency is not None and file.tuning is None:
            message = "the oscillator's frequency follows from this and the tuning. Add `tuning`."
            raise refuse(message, "intermediate_frequency")
        if short := next((lead for lead in self.leads if lead.length and not lead.between_units), None):
            raise refuse(
                f"5.6.3 has the lead “{short.name}” extended, unless it joins two parts of the equipment. "
                "Remove `length`, or add `between_units: true`.",
                "leads",
            )
        if len({lead.name for lead in self.leads}) < len(self.leads):
            raise refuse("two leads have the same name. Rename one.", "leads")

    def check_own_limits(self, measured: Collection[str]) -> None:
        for row in self.limits:
            if row.quantity in LIMITED and not self._can_act(row):
                cure = "Check its unit, `range` and `when`, and give it a `max` and no `min` or `mode`."
                raise never_acts(self, row, cure)

    def _can_act(self, row: Limit) -> bool:
        low_hz, high_hz, unit, conditions = LIMITED[row.quantity]
        if row.quantity == "radiated_power" and not self.outdoor:
            high_hz = 3e9
        low_hz, high_hz = max(low_hz, row.start_hz or 0), min(high_hz, row.stop_hz or high_hz)
        detectors = ["quasi_peak", "average"] if low_hz < 1e9 else []
        conditions = {**conditions, "detector": [*detectors, "peak"] if high_hz > 1e9 else detectors}
        holds = all(value in conditions.get(name, ()) for name, value in row.when.items())
        return holds and low_hz <= high_hz and row.unit == unit and row.min is None and not row.mode

    def powered_through(self) -> str:
        return "output" if self.outdoor else ""

    def ports_giving_dc(self) -> Collection[str]:
        """A satellite tuner feeds its converter."""
        return ("antenna",) if self.system == "satellite" else ()

    @property
    def relaxation(self) -> str:
        """Which case of table 5's note 1 holds."""
        if self.if_hz not in RELAXED_IFS_HZ or self.tuning_hz < 90e6:
            return "none"
        return "uhf" if self.tuning_hz > 300e6 else "vhf"

    def lacks(self, quantity: str, table: str) -> str | None:
        """For a procedure's `exempt`."""
        return None if quantity in self.limits else f"{table} sets no limit for this kind of equipment"
