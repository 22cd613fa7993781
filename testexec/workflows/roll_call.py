"""Asks each instrument who it is, and names the likely cause if the answer is wrong or does not come."""

import re
from collections.abc import Mapping
from typing import Any

from drivers.base import Driver
from drivers.errors import InstrumentError
from drivers.port import is_serial
from testexec.plugins import driver_classes
from testexec.station.schema import MANUAL
from testexec.workflows.demands import Demands, commands_of
from testexec.workflows.self_test import self_test


def roll_call(drivers: Mapping[str, Driver], demands: Mapping[str, Demands] | None) -> dict[str, dict[str, Any]]:
    """By role. With `demands`, each instrument that is the right one takes the self-test too."""
    found = {role: _instrument(role, driver, demands) for role, driver in drivers.items()}
    identities = {role: each["identity"] for role, each in found.items() if each["identity"]}
    for role in identities:
        if not drivers[role].matches_identity():
            found[role]["problems"] = [_wrong_instrument(role, drivers, identities)]
    return found


def by_hand(role: str) -> dict[str, Any]:
    return {"role": role, "driver": MANUAL, "identity": "", "range_hz": None, "lacks": [], "problems": []}


def _instrument(role: str, driver: Driver, demands: Mapping[str, Demands] | None) -> dict[str, Any]:
    found = {**by_hand(role), "driver": driver.NAME, "range_hz": driver.config.range_hz}
    sent: set[str] = set()
    record = driver.transcript

    def note(direction: str, message: bytes) -> None:
        sent.update(commands_of(message) if direction == ">" else ())
        if record:
            record(direction, message)

    driver.transcript = note
    try:
        driver.open()
    except InstrumentError as error:
        return found | {"problems": [f"{_likely_cause(driver, str(error))} ({error})"]}
    found["identity"] = driver.identity
    if not driver.matches_identity():
        return found
    if driver.EXTRAS:
        try:
            installed = f"{driver.ask('*OPT?')} {driver.model_name()}"
            found["lacks"] = [feature for feature, option in driver.EXTRAS.items() if not re.search(option, installed)]
        except InstrumentError:
            found["lacks"] = [f"perhaps {feature}: it does not list its options" for feature in driver.EXTRAS]
    if demands is not None:
        asked = demands.get(role, Demands())
        results = list(self_test(driver, asked))
        found["self_test"] = [{"check": name, "problem": problem} for name, problem in results]
        found["problems"] = [f"{name} Not so: {problem}" for name, problem in results if problem]
        found["tried"], found["not_tried"] = sorted(sent), sorted(asked.commands - sent)
    return found


def _likely_cause(driver: Driver, error: str) -> str:
    address, library = (driver.config.adapter or driver.config.address).upper(), driver.config.visa_library
    if "cannot open" in error and library != "@py" and re.search("library|wrapper|shared object", error, re.I):
        return f"The VISA library {library} cannot be loaded. Install it, or correct `visa_library`."
    if "cannot open" in error and library == "@py" and address.startswith(("GPIB", "USB")):
        return "There is no VISA back end for this bus."
    if "TMO" in error and is_serial(address):
        return (
            "It does not reply. Check `baud_rate`, `stop_bits`, `parity`, `handshake` and `terminator`, and the cable."
        )
    if re.search("refused|10061", error, re.I):
        return "The port is closed. Check its number, and that the instrument's socket server is switched on."
    if re.search("INV_RSRC_NAME|parse|for type Resource", error, re.I):
        return "That is not a VISA address. Write it as in TCPIP0::HOST::5025::SOCKET or GPIB0::18::INSTR."
    if "cannot open" in error:
        return "Nothing answers at that address. Check the address, the cable and the power."
    if "TMO" in error:
        return (
            "It takes the connection but does not reply. It may want another `terminator`, "
            "another `device`, or another program may hold it."
        )
    return "Its reply makes no sense. Check that the driver is the right one."


def _drives(driver: Driver | type[Driver], identity: str) -> bool:
    return bool(driver.IDENTITY and re.search(driver.IDENTITY, identity, re.I))


def _wrong_instrument(role: str, drivers: Mapping[str, Driver], identities: Mapping[str, str]) -> str:
    driver, identity = drivers[role], identities[role]
    owners = [other for other in drivers if _drives(drivers[other], identity)]
    for other in owners:
        if _drives(driver, identities.get(other, "")) and not drivers[other].matches_identity():
            return f"Its address and that of the {other} look swapped. Exchange them."
    fitting = [each for each in driver_classes().values() if _drives(each, identity)]
    for_this_role = [each.NAME for each in fitting if set(each.ROLES) & set(driver.ROLES)]
    if owners and not for_this_role:
        return f"The {owners[0]} answers at this address. Correct the address."
    cure = f"Use {' or '.join(for_this_role)}." if for_this_role else "Check the address."
    return f"{driver.NAME} does not drive this instrument. {cure}"
