"""The pieces of the forms of a dish and its converter."""

from collections.abc import Callable, Iterable, Iterator

from procedures.blt_tv.dishes.unit import LEFT, Dish, Hand
from procedures.paperwork.graphs import points
from procedures.paperwork.tables import Entry, Found, Terms, by_columns, gigahertz, in_gigahertz
from procedures.paperwork.words import FREQUENCY_GHZ
from testexec.api import Conditions, Record, Sheet, Text, Words

VOLTS_SET = Text("Supply voltage, as set", "電源電圧（設定値）")


def kind(unit: Dish) -> Entry:
    """As in BLE TV table 3."""
    cm = f"{100 * unit.facts.diameter:.0f}"
    hands = Text("both hands", "右左旋共用") if LEFT in unit.hands else Text("right-hand", "右旋用")
    return Text("Kind", "種類"), Text(
        f"Dish with converter, {hands.en}, {cm} cm", f"パラボラ型 コンバータ付 {hands.ja} {cm}cm型"
    )


def over_frequency(
    title: Words, label: Words, terms: Terms, found: Found, number: str, *fields: Entry
) -> Iterator[Sheet]:
    yield by_columns(title, in_gigahertz(found), terms, {label: found}, number, *fields)
    yield points(title, FREQUENCY_GHZ, label, [gigahertz(m) for m in found], found, number)


def presenting(
    conditions: Callable[[Record, Dish], Iterable[Entry]], forms: Callable[[Record, Dish, Hand, Found], Iterable[Sheet]]
) -> Callable[[Record, Dish, Found], Iterator[Sheet]]:
    """A test's conditions, and then its forms for each polarization."""

    def present(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
        yield Conditions(list(conditions(record, unit)))
        for hand in unit.hands:
            yield from forms(record, unit, hand, [m for m in found if m.where.get("polarization") == hand.name])

    return present
