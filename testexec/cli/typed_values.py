"""A value as a person types it in answer to a request."""

from testexec.engine.prompt import Answer, Wrong
from testexec.files import quantities as q
from testexec.reports import glossary
from testexec.text import Text

FAMILIES: tuple[q.Units, ...] = (
    q.LENGTH,
    q.VOLTAGE,
    q.CURRENT,
    q.RESISTANCE,
    q.FREQUENCY,
    q.TEMPERATURE,
    q.ANGLE,
    {"kg": 1, "g": 1e-3},
    {"m2": 1, "cm2": 1e-4, "mm2": 1e-6},
)


def value_in(answer: Answer, unit: str) -> float:
    """In `unit`, from a number that may carry that or a kindred unit."""
    own = q.normalise(unit) or "-"
    alone: q.Units = {own: 1}
    family = next((each for each in FAMILIES if own in each), alone)
    try:
        number, typed_unit = q.split(answer)
        return float(f"{q.parse(answer, family) / q.parse(f'1 {own}', family):.12g}") if typed_unit else number
    except ValueError:
        units = ", ".join(map(glossary.unit, family)) if unit else ""
        raise Wrong(
            Text(
                "Give a number, with a decimal point and no comma." + (f" Its unit may be {units}." if units else ""),
                "数値を入力してください（小数点はピリオド）。" + (f"使える単位：{units}" if units else ""),
            )
        ) from None
