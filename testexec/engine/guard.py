"""The guardian's own program: it waits for the run to die, makes the station safe, and logs that with the run."""

import pickle
import signal
import sqlite3
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import NamedTuple

from drivers.clock import Clock, RealClock
from testexec.engine import locks
from testexec.engine.guardian import DISMISSED
from testexec.engine.instruments import Instruments
from testexec.engine.notify import notify
from testexec.engine.operator import Operator
from testexec.engine.simulation import Simulation
from testexec.engine.stops import SIGNALS
from testexec.files.errors import Refused
from testexec.station.station import Station
from testexec.store.journal import Event, Journal


class Port(NamedTuple):
    """The instruments behind one address, which one thread serves."""

    lock: str
    roles: list[str]
    instruments: Instruments


def main() -> None:
    for name in SIGNALS:  # a shutdown signals every process, and the run may not get to its end
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), signal.SIG_IGN)
    station, folder = pickle.load(sys.stdin.buffer), None
    ports = _ports(station)
    with suppress(EOFError, pickle.UnpicklingError):
        while (message := pickle.load(sys.stdin.buffer)) != DISMISSED:
            folder = message
        return
    guard(station, ports, folder)


def _clock(station: Station) -> Clock:
    return Simulation(station, 0) if station.simulated else RealClock()


def _ports(station: Station) -> list[Port]:
    return [
        Port(lock, roles, Instruments(station, _clock(station), Operator(), {}))
        for lock, roles in locks.addresses(station).items()
    ]


def guard(station: Station, ports: list[Port], folder: Path | None) -> None:
    """All at once, so that no instrument waits for one that does not answer."""
    began = time.monotonic()
    with ExitStack() as held, ThreadPoolExecutor(max(len(ports), 1)) as threads:

        def serve(port: Port) -> dict[str, str] | None:
            try:
                held.enter_context(locks.hold(port.lock, "", guardian=True))
            except Refused:  # a newer run has it, and began by making it safe
                return None
            unsafe = port.instruments.make_safe(spared=port.instruments.drivers.keys() - port.roles)
            port.instruments.close()
            return unsafe

        outcomes = list(zip(ports, threads.map(serve, ports), strict=True))
        unsafe = {role: reason for _, outcome in outcomes for role, reason in (outcome or {}).items()}
        left = [role for port, outcome in outcomes if outcome is None for role in port.roles]
        done = [role for port in ports for role in port.roles if port.instruments.has_safe_state(role)]
        text = _account(
            station, [role for role in done if role not in (*unsafe, *left)], left, time.monotonic() - began
        )
        complaints = [f"The {role} could NOT be made safe: {why}. Check it by hand." for role, why in unsafe.items()]
        if folder:
            _log(folder, _clock(station).now(), text, complaints, unsafe)
    notify(station, "killed", " ".join([text, *complaints]), folder=folder and str(folder))


def _account(station: Station, safe: list[str], left: list[str], seconds: float) -> str:
    by_hand = [role for role in station.file.instruments if station.driver(role) is None]
    parts = (
        (f"Made safe and read back in {seconds:.1f} s", safe),
        ("Left to a newer run", left),
        ("Worked by hand, so as they were", by_hand),
    )
    return " ".join(["The run was killed.", *(f"{words}: {', '.join(roles)}." for words, roles in parts if roles)])


def _log(folder: Path, now: float, text: str, complaints: list[str], unsafe: dict[str, str]) -> None:
    with suppress(Refused, sqlite3.Error), locks.hold(str(folder), "", guardian=True), Journal(folder) as journal:
        journal.log(Event(now, "guardian", text))
        for complaint in complaints:
            journal.log(Event(now, "unsafe", complaint))
        journal.note(unsafe=unsafe, archived=False)


if __name__ == "__main__":
    main()
