"""A person at a desk, who looks the unit over and measures it with calipers."""

from typing import Any

from simulators.world import ROOM_CELSIUS, Device, Spec, World

BOX_M = {"height": 0.180, "width": 0.140, "depth": 0.055}
WALL_UNIT_M = {"height": 0.110, "width": 0.045, "depth": 0.036, "screw_pitch": 0.0835}


class Inspector(Device):
    """The unit's truth may hold `dimensions` and `defects`. A unit without them is sound."""

    SITE = "inspection"
    ALWAYS = True

    def __init__(self, world: World, spec: Spec) -> None:
        self.world = world
        world.devices["inspection"] = self

    def by_hand(self, action: str, arguments: Spec) -> Any:
        return self.millimetres(**arguments) if "dimension" in arguments else super().by_hand(action, arguments)

    def look(self, item: str) -> bool:
        truth = self.world.unit.truth
        if item == "tilt":
            tilts_db, bands = truth.get("tilt", {}), self.world.unit.spec["bands"]
            if any(band["tilt"] and tilts_db.get(band["name"], tilts_db.get("all")) == 0 for band in bands):
                return False
        return item not in truth.get("defects", ())

    def room_celsius(self) -> float:
        return ROOM_CELSIUS

    def millimetres(self, dimension: str) -> float:
        unit = self.world.unit
        usual = WALL_UNIT_M if unit.spec.get("form") in ("series-unit", "outlet") else WALL_UNIT_M | BOX_M
        planted = unit.truth.get("dimensions", {}).get(dimension)
        return float(round(1e3 * (usual[dimension] if planted is None else planted), 2))
