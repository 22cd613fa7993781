"""Tries on the instruments, with every output off, the settings that the work will ask for."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from drivers.base import Driver
from drivers.errors import InstrumentError, LinkError, OutOfRange
from drivers.scpi import ScpiDriver
from drivers.trial import Call
from testexec.engine.instruments import WrongInstrument
from testexec.engine.session import Session
from testexec.engine.stops import Stopped
from testexec.files.errors import Refused
from testexec.planning.job import Job
from testexec.station.station import Station
from testexec.workflows.demands import rehearse_demands

MOST_PROBLEMS = 5
SHORTCOMINGS = {"lacks", "limits", "continuous"}


def try_calls(driver: Driver, calls: Sequence[tuple[Call, str]]) -> Iterator[str]:
    """What the instrument refuses twice running, once for each reason. A broken link raises."""
    reasons = set()
    for call, asker in calls:
        for last in (False, True):
            try:
                getattr(driver, call.method)(*call.arguments)
                break
            except LinkError:
                raise
            except (InstrumentError, OutOfRange) as error:
                if last and (reason := str(error).partition(" (after ")[0]) not in reasons:
                    reasons.add(reason)
                    yield f"{error} (for {asker})"
                driver.initialize()


def refuse_the_unreachable(session: Session, jobs: Sequence[Job]) -> None:
    """Raises `Refused` before a cable is asked for. An instrument that does not answer is left for the run to report."""
    station = session.station
    if session.simulation and session.simulation.addresses and not _planted(station):
        return  # these simulators are the twin
    session.log("wait", "trying the settings on the instruments, with every output off")
    problems: list[str] = []
    try:
        demands = rehearse_demands(jobs)
        with session.signals.interruptible():
            session.make_safe()
            for role, protocol in {role: each for job in jobs for role, each in job.roles.items()}.items():
                calls = demands[role].sample(reads=False) if role in demands else []
                problems += [
                    f"{station.document.place('instruments', role)}: {problem}"
                    for problem in _problems(session, role, protocol, calls)
                ]
    except Stopped:  # the first job sees the signal too, and records it
        return
    finally:
        session.instruments.distrust()
    if problems:
        raise Refused("\n".join(problems))


def _planted(station: Station) -> bool:
    truth = station.file.simulate
    return truth is not None and any(each.keys() & SHORTCOMINGS for each in truth.instruments.values())


def _problems(session: Session, role: str, protocol: type, calls: Sequence[tuple[Call, str]]) -> list[str]:
    instruments = session.instruments
    if role not in instruments.drivers or role in session.unsafe:
        return []
    driver = instruments.drivers[role]
    instruments.want({role: protocol})
    with suppress(WrongInstrument):
        try:
            instruments.restore()
            found = list(try_calls(driver, calls))[:MOST_PROBLEMS]
        except OutOfRange as error:
            return [f"{error}."]
        except InstrumentError as error:
            instruments.blame(error)
            return []
        lacking = [each for each in driver.EXTRAS if isinstance(driver, ScpiDriver) and not driver.has(each)]
        cure = f"It lacks the option for {' and for '.join(lacking)}. " if lacking else ""
        return [f"the {role} cannot be set as needed: {each}. {cure}Correct that, or use another." for each in found]
    return []
