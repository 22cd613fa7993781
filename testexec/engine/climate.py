"""Bringing the climatic chamber to a set point, and soaking there."""

from datetime import timedelta

from drivers.clock import Clock
from drivers.roles.climate import ClimateChamber
from testexec.method.setup import Climate

TOLERANCE_K = 1.0
TOLERANCE_PERCENT = 5.0
POLL_S = 60.0
LONGEST_APPROACH_S = 6 * 3600.0
ROOM = Climate(23.0, timedelta(minutes=30))
ROOM_RANGE_C = (15.0, 35.0)


class ClimateNotReached(Exception):
    pass


def on_target(chamber: ClimateChamber, climate: Climate) -> bool:
    if not abs(chamber.celsius() - climate.celsius) <= TOLERANCE_K:
        return False
    wanted = climate.humidity_percent
    return wanted is None or abs(chamber.humidity_percent() - wanted) <= TOLERANCE_PERCENT


def soak(chamber: ClimateChamber, climate: Climate, clock: Clock, by_hand: bool) -> None:
    """Returns when the chamber has been at the set point for the whole soak. A person is asked for few readings."""
    chamber.hold(climate.celsius, climate.humidity_percent)
    soak_s = climate.soak.total_seconds()
    give_up = clock.now() + LONGEST_APPROACH_S + soak_s
    poll_s = 15 * POLL_S if by_hand else POLL_S
    since = None
    while True:
        since = (since or clock.now()) if on_target(chamber, climate) else None
        left_s = since + soak_s - clock.now() if since else poll_s
        if left_s <= 0:
            return
        if clock.now() > give_up:
            raise ClimateNotReached(f"the climatic chamber does not hold {climate.celsius:g} °C")
        clock.sleep(left_s if by_hand else min(poll_s, left_s))
