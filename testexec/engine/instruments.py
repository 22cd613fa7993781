"""The station's instruments together: connecting, recovering, and the safe state."""

import traceback
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from drivers.base import Driver
from drivers.clock import Clock
from drivers.errors import InstrumentError
from testexec.engine.manual import Manual
from testexec.engine.operator import Operator
from testexec.station.station import Station

SAFE_ATTEMPTS = 4


class WrongInstrument(Exception):
    """Another instrument answers than the one expected. Trying again cannot help."""


class Instruments:
    def __init__(
        self, station: Station, clock: Clock, operator: Operator, addresses: Mapping[str, Mapping[str, str]]
    ) -> None:
        """`addresses` leads roles to simulators in place of the station's instruments."""
        self._operator = operator
        self.drivers: dict[str, Driver] = {}
        """In the order in which they are made safe."""
        self._manual: dict[str, Manual] = {}
        self._ready: set[str] = set()
        self._serials: dict[str, str] = {}
        self.transcript: Callable[[str, str, bytes], None] | None = None
        classes = {role: driver for role in station.file.instruments if (driver := station.driver(role))}
        for role in sorted(classes, key=lambda role: classes[role].SAFE_ORDER):
            config = station.config(role)
            if role in addresses:
                address, adapter = addresses[role]["address"], addresses[role].get("adapter", "")
                config = replace(config, address=address, adapter=adapter, visa_library="@py")
            self.drivers[role] = classes[role](config=config, clock=clock)
            self.drivers[role].transcript = partial(self._record, role)
        self._wanted: Mapping[str, type] = {}
        self.reserved: set[str] = set()
        """Supplies that feed units off the bench. The job in hand neither uses them nor switches them off."""

    def want(self, roles: Mapping[str, type]) -> None:
        """Say which instruments the present job uses."""
        self._wanted = roles
        for role in roles.keys() - self.drivers.keys() - self._manual.keys():
            self._manual[role] = Manual(role, roles[role], self._operator)

    def __contains__(self, role: str) -> bool:
        return role in self._wanted

    def __getitem__(self, role: str) -> Any:
        if role not in self._wanted and role not in self.reserved:
            raise KeyError(f"the procedure uses the {role} without declaring it in its needs")
        return self.drivers[role] if role in self.drivers else self._manual[role]

    def _open(self, role: str) -> None:
        driver = self.drivers[role]
        self._ready.discard(role)
        driver.open()
        if not driver.matches_identity() or self._serials.get(role, driver.serial) != driver.serial:
            driver.out_of_step()  # on a serial line, a late reply can come in place of the identity
            driver.open()
        if not driver.matches_identity():
            driver.close()  # its commands might mean something else to this instrument
            raise WrongInstrument(
                f"the {role} at {driver.config.address} is {driver.identity!r}, which {driver.NAME} does not drive"
            )
        if self._serials.setdefault(role, driver.serial) != driver.serial:
            raise WrongInstrument(f"the {role} was no. {self._serials[role]} and is now no. {driver.serial}")

    def _record(self, role: str, direction: str, message: bytes) -> None:
        if self.transcript:
            self.transcript(role, direction, message)

    def restore(self) -> set[str]:
        """Connect and initialize each wanted instrument that is not known to be ready. Returns their roles."""
        roles = self._wanted.keys() & self.drivers.keys() - self._ready - self.reserved
        for role in roles:
            self._restore(role)
        return roles

    def _restore(self, role: str) -> None:
        if not self.drivers[role].connected:
            self._open(role)
        self.drivers[role].initialize()
        self._ready.add(role)

    def reserve(self, role: str) -> Any:
        self.reserved.add(role)
        if role in self.drivers and role not in self._ready:
            self._restore(role)
        return self[role]

    def unready(self) -> bool:
        return bool(self._wanted.keys() & self.drivers.keys() - self._ready)

    def distrust(self, spared: Collection[str] = ()) -> None:
        """After someone has been at the bench: `restore` presets each instrument, since any key may have been pressed."""
        self._ready &= {*spared, *self.reserved}

    def blame(self, error: InstrumentError) -> str:
        """The role of the instrument that an error came from. It will be connected and initialized again."""
        owners = [frame.f_locals.get("self") for frame, _ in traceback.walk_tb(error.__traceback__)]
        for role, driver in self.drivers.items():
            if any(owner is driver for owner in owners):
                driver.close()
                self._ready.discard(role)
                return role
        return "station"

    def verify(self) -> None:
        """Raise if an instrument that bore on the step has restarted, tripped or moved."""
        in_use = self._ready - self.reserved
        for role, driver in self.drivers.items():
            if role in in_use and (driver.used or driver.live or self._bears_on_every_step(role)):
                driver.verify()
                driver.used = False

    def _bears_on_every_step(self, role: str) -> bool:
        return role in self._wanted and (role == "switch" or self.drivers[role].ALWAYS_VERIFIED)

    def quiet(self, held: Collection[str] = ()) -> None:
        """Switch off whatever is on, but for the roles `held`."""
        held = {*held, *self.reserved}
        for role, driver in self.drivers.items():
            if driver.live and role not in held:
                driver.make_safe()
                driver.used = False
        for role, manual in self._manual.items():
            if manual.live and role not in held:
                manual.off()

    def make_safe(self, spared: Collection[str] = (), only_live: bool = False) -> dict[str, str]:
        """Make each instrument safe on its own. Returns those that could not be made safe, each with the reason."""
        spared = {*spared, *self.reserved}
        pending = [
            role
            for role, driver in self.drivers.items()
            if role not in spared and self.has_safe_state(role) and (driver.live or not only_live)
        ]
        # Those with a sound connection go first, so that none waits on another's timeout.
        pending.sort(key=lambda role: not self.drivers[role].connected)
        unsafe = {
            role: "a person must switch it off"
            for role, each in self._manual.items()
            if each.live and role not in spared
        }
        for attempt in range(SAFE_ATTEMPTS):
            # One that has never answered is most likely switched off, and is not waited for as long.
            for role in [role for role in pending if attempt < 2 or self.drivers[role].identity]:
                try:
                    if not self.drivers[role].connected:
                        self._open(role)
                    self.drivers[role].make_safe()
                except Exception as error:
                    unsafe[role] = str(error)
                    self.drivers[role].close()
                    self._ready.discard(role)
                else:
                    unsafe.pop(role, None)
                    pending.remove(role)
        return unsafe

    def has_safe_state(self, role: str) -> bool:
        return role in self.drivers and type(self.drivers[role]).make_safe is not Driver.make_safe

    def in_play(self, role: str) -> bool:
        """Whether an instrument is used by the present job, or may have been left on by an earlier one."""
        return role in self._wanted or role in self._manual or self.drivers[role].live

    def identities(self) -> dict[str, dict[str, str]]:
        by_hand = {"driver": "manual", "address": "", "identity": Manual.identity, "serial": ""}
        return {
            role: {
                "driver": each.NAME,
                "address": each.config.address,
                "identity": each.identity,
                "serial": each.serial,
            }
            if (each := self.drivers.get(role))
            else by_hand
            for role in self._wanted
        }

    def close(self) -> None:
        for driver in self.drivers.values():
            with suppress(Exception):
                driver.close()
