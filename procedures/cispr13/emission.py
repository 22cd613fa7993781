"""A procedure made from the searches of a clause."""

from collections.abc import Callable, Sequence

from procedures.cispr13 import report
from procedures.cispr13.assessment import METHOD, assess
from procedures.cispr13.receiver import Receiver
from procedures.cispr13.sequence import Sitting, carry_out
from testexec.api import Needs, Procedure, Station, Text


def emission_procedure(
    clause: str,
    title: Text,
    needs: Callable[[Receiver, Station], Needs],
    sittings: Callable[[Receiver, Station], Sequence[Sitting]],
    exempt: Callable[[Receiver], str | None],
    readings: tuple[Text, ...] = (),
) -> Procedure:
    return Procedure(
        id=f"CISPR13-{clause}",
        title=title,
        clause=f"CISPR 13, {clause}",
        units=(Receiver,),
        needs=needs,
        measure=lambda run, unit: carry_out(run, sittings(unit, run.station)),
        evaluate=lambda record, unit: assess(record, sittings(unit, record.station)),
        present=lambda record, unit, found: report.sheets(record, sittings(unit, record.station), found),
        exempt=exempt,
        bench="emc-room",
        readings=(*METHOD, *readings),
    )
