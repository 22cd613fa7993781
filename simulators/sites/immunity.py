"""An immunity site: an antenna on the mast, whose field gets into a unit on the turntable."""

import math
from typing import Any

from simulators.physics.signals import Signal, curve, ratio, through
from simulators.world import Device, Spec, World

SOUND_IMMUNITY_DB = 62.0
VERTICAL_DB = 3.0  # the ground reflects less of a vertical wave towards the unit
WEAK_SIDE_DEG = {"horizontal": 130.0, "vertical": 250.0}
BEST_HEIGHT_M = {"horizontal": 3.2, "vertical": 2.8}


class ImmunitySite:
    SITE = "immunity"

    def __init__(self, world: World, spec: Spec) -> None:
        self.world = world
        self._antennas: dict[str, Any] = {}

    def transducer(self, name: str, spec: Spec) -> Device:
        """Its table is the loss to a half-wave dipole that stands in the unit's place."""
        self._antennas[name] = curve(spec["table"])
        return Device()

    def picked_up(self) -> Signal:
        """What comes out of the unit: less than out of that dipole by its immunity, at the worst position."""
        world, signal = self.world, []
        for name, site_loss_db in self._antennas.items():
            if radiated := world.arriving(name):
                below_db = self._below_dipole_db()
                signal += through(radiated, lambda hz, loss=site_loss_db, below=below_db: ratio(-loss(hz) - below))  # type: ignore[misc]
        return signal

    def _below_dipole_db(self) -> float:
        mast, table, planted = (self.world.devices["mast"], self.world.devices["turntable"], self.world.unit.truth)
        polarization = mast.polarization()
        immunity_db: float = SOUND_IMMUNITY_DB if planted.get("immunity") is None else planted["immunity"]
        turned_db = 4 * (1 - math.cos(math.radians(table.position() - WEAK_SIDE_DEG[polarization])))
        raised_db: float = min(8.0, 3 * (mast.position() - BEST_HEIGHT_M[polarization]) ** 2)
        return immunity_db + turned_db + raised_db + (VERTICAL_DB if polarization == "vertical" else 0.0)
