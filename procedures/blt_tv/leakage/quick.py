"""`--quick`: each placing in quarter turns, with no scan of height. It finds a leak that is well over the limit."""

from collections.abc import Mapping, Sequence

from drivers.roles.motion import Polarization
from procedures.blt_tv.leakage import checks
from procedures.blt_tv.leakage.placing import Placing, table_deg
from testexec.api import LimitLine, Run

STEP_DEG = 90
SUSPECT_DB = 13.0
"""Where a stop comes this near to the limit, the field is read halfway to the next stops too."""


def angles_deg(planes: Mapping[str, Sequence[int]]) -> dict[str, list[int]]:
    return {face: [deg for deg in own if deg % STEP_DEG == 0] for face, own in planes.items()}


def measure_placing(
    run: Run, placing: Placing, polarizations: Sequence[Polarization], stops_deg: Sequence[int], limit: LimitLine
) -> None:
    span = placing.span
    path = checks.receiving_path(placing, polarizations, None)
    with run.checked(checks.gain(placing), *checks.feed_through(placing), *path, range_hz=span.span_hz):
        for polarization in polarizations:
            placing.ambient(polarization, stops_deg)
            ordered, read = placing.from_the_nearer_end(stops_deg), set()
            onwards = 1 if _on_table(placing, ordered[-1]) > _on_table(placing, ordered[0]) else -1
            for stop_deg in ordered:
                margin_db = limit.worst(placing.read(polarization, stop_deg), span.frequencies_hz).margin
                if span.passive or margin_db is None or not 0 <= margin_db < SUSPECT_DB:
                    continue
                for side in (-onwards, onwards):
                    halfway_deg = (stop_deg + side * STEP_DEG // 2) % 360
                    beyond_the_end = abs(_on_table(placing, halfway_deg) - _on_table(placing, stop_deg)) > 180
                    if halfway_deg not in read and not beyond_the_end:
                        read.add(halfway_deg)
                        placing.read(polarization, halfway_deg)


def _on_table(placing: Placing, angle_deg: int) -> int:
    return table_deg(placing.station, placing.face, angle_deg)
