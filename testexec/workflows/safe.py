"""Switches a whole station off."""

from testexec.engine.session import Options, Session
from testexec.station.station import Station


def make_safe(station: Station, force: bool) -> tuple[dict[str, str], list[str]]:
    """Returns the instruments that could not be made safe, each with the reason, and those that a person works."""
    with Session(station, Options(unattended=True, locking=not force)) as session:
        unsafe = session.instruments.make_safe()
        session.secured = True
        return unsafe, [role for role in station.file.instruments if role not in session.instruments.drivers]
