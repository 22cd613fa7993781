"""What must hold between the entries of a station file."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

from testexec.files.document import Key
from testexec.files.errors import Place, Refused, nearest
from testexec.files.quantities import normalise
from testexec.plugins import driver_classes
from testexec.station.corrections import Correction
from testexec.station.schema import MANUAL
from testexec.station.unfilled import SIMULATED_TABLE, Fault

if TYPE_CHECKING:
    from testexec.station.station import Station


def faults(station: "Station", known: Sequence[Fault]) -> Iterator[Fault]:
    """Those that are not `known` yet."""
    unfilled = {fault.key[:2] for fault in known}
    for role in station.file.instruments:
        yield from _fault(("instruments", role, "address"), _check_address, station, role)
        if ("instruments", role) not in unfilled:
            yield from _fault(("instruments", role, "driver"), _check_instrument, station, role)
    for correction in station.every_correction():
        section = "paths" if correction.is_path else "transducers"
        yield from _fault((section, correction.name), _check_tables_are_real, station, correction)
    for check in (_check_switching, _check_sharing, _check_budgets, _check_slips):
        yield from _fault((), check, station)


def require_real_tables(station: "Station") -> None:
    """For a station that was read as a twin, since its instruments are not needed, and that is to judge real readings."""
    for correction in station.every_correction():
        _check_tables_are_real(station, correction)


def _fault(key: Key, check: Callable[..., None], *arguments: Any) -> Iterator[Fault]:
    try:
        check(*arguments)
    except Refused as refused:
        yield Fault(key, str(refused))


def _check_tables_are_real(station: "Station", correction: Correction) -> None:
    for _, table in correction.terms:
        if not station.simulated and SIMULATED_TABLE.encode() in station.sources.contents.get(table.name, b"")[:20]:
            problem = "this table is of a simulated bench, and the station is real. Give your own calibration."
            raise Refused(problem, Place(table.name))


def _check_instrument(station: "Station", role: str) -> None:
    entry, part = station.file.instruments[role], station.document.part("instruments", role)
    if entry.driver == MANUAL:
        return
    if entry.driver not in driver_classes():
        raise part.refuse(
            f"no driver is called {entry.driver}. {nearest(entry.driver, [*driver_classes(), MANUAL])}", "driver"
        )
    driver = driver_classes()[entry.driver]
    for option in entry.options.keys() - set(driver.OPTIONS):
        raise part.refuse(
            f"{entry.driver} has no option `{option}`. {nearest(option, driver.OPTIONS)}", "options", option
        )
    try:
        driver.check_config(station.config(role))
    except ValueError as error:
        raise part.refuse(f"{role}: {error}.") from None


def _check_address(station: "Station", role: str) -> None:
    entry, part, file = station.file.instruments[role], station.document.part("instruments", role), station.file
    if station.twin or entry.driver == MANUAL:
        return
    if file.simulator:
        if not re.fullmatch(r"TCPIP\d?::127\.0\.0\.1::\d+::SOCKET", entry.address):
            raise part.refuse(
                "a station with a `simulator` line has every instrument on 127.0.0.1. Remove one of them."
            )
    elif file.simulate is not None and entry.address:
        raise part.refuse("a station with a `simulate` section has no addresses. Remove one or the other.", "address")
    elif file.simulate is None and not entry.address:
        raise part.refuse(f"{role} has no address. Add one, such as `address: TCPIP0::HOST::5025::SOCKET`.")


def _check_budgets(station: "Station") -> None:
    for method in station.file.uncertainty:
        budgets, part = station.budgets(normalise(method)), station.document.part("uncertainty", method)
        if len({budget.quantity for budget in budgets}) < len(budgets):
            raise part.refuse(f"two budgets of {method} are for the same quantity. Keep the larger.")
        for budget in budgets:
            if ((budget.rule or station.file.decision_rule) == "cispr") != (budget.u_cispr is not None):
                raise part.refuse(f"{method}: `rule: cispr` and `u_cispr` go together. Give both, or neither.")


def _check_switching(station: "Station") -> None:
    file, whole = station.file, station.document
    if station.channels(())[1] and "switch" not in file.instruments:
        raise whole.refuse("a path or slot closes channels, but there is no `switch`. Add one.", "instruments")
    for slot in ("", *file.slots):
        view = station.for_slot(slot)
        for name in {name for link in view.cabled() for name in link.via} - view.paths.keys():
            key = ("slots", slot, "cabled") if slot else ("cabled",)
            raise whole.refuse(f"there is no path `{name}`. {nearest(name, view.paths)}", *key)
        for other in file.slots.keys() - {slot} if slot else ():
            if file.slots[other].close <= file.slots[slot].close:
                raise whole.refuse(f"these channels select slot {other} too. Give each slot its own.", "slots", slot)


def _check_sharing(station: "Station") -> None:
    file, whole = station.file, station.document
    for name, entry in file.shared.items():
        if bool(entry.slots) == (name == "burn-in"):
            cure = "Give `units` for a burn-in, and `slots` for the others."
            raise whole.refuse(f"this does not say how many units can share a {name}. {cure}", "shared", name)
        for slot in entry.slots:
            station.for_slot(slot, whole.place("shared", name, "slots"))
            if file.slots[slot].paths:
                raise whole.refuse("a slot that is `shared` has no `paths` of its own. Remove them.", "slots", slot)
            if any(path.close & file.slots[slot].close for path in file.paths.values()):
                raise whole.refuse("a path closes one of these channels too. Give the slot its own.", "slots", slot)


def _check_slips(station: "Station") -> None:
    file = station.file
    amplified = [name for name, path in file.paths.items() if path.gain]
    names = {
        "cable_off": [*file.paths, *file.transducers],
        "cable_on": [*file.paths, *file.transducers],
        "preamp_off": amplified,
        "key": list(file.instruments),
        "source_on": list(file.instruments),
        "drift": [*file.paths, *file.transducers, *file.instruments],
    }
    for index, slip in enumerate(file.simulate.slips if file.simulate else ()):
        if slip.kind in names and slip.what not in names[slip.kind]:
            cure = nearest(str(slip.what), names[slip.kind])
            raise station.document.refuse(
                f"a slip of the kind {slip.kind} cannot act on `{slip.what}`. {cure}", "simulate", "slips", index
            )
